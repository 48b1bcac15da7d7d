// What the text of one cell shows by itself, before anyone is looked up.
import { firstRows, isPlaceholder } from './rows';

const ADDRESS_CHARACTER = String.raw`[^\s<>()[\]",;:/@]`;
const ADDRESS = `${ADDRESS_CHARACTER}+@${ADDRESS_CHARACTER}+`;
const ADDRESSES = new RegExp(`(?<!${ADDRESS_CHARACTER})${ADDRESS}`, 'g');
const DN = /^(?:cn|ou|uid|dc)=/i;
/** A longer cell is no single name. */
export const MAX_NAME_LENGTH = 1000;

/** Each address once, in small letters. */
export function addressesIn(text: string): string[] {
  if (!text.includes('@')) return [];
  const found = text.match(ADDRESSES) ?? [];
  return [...new Set(found.map((address) => address.toLowerCase().replace(/^['‘“]|['’”]?\.?$/g, '')))];
}

/** `Berg, Ada` for `"Berg, Ada" <mailto:ada@example.com>`. */
export function withoutAddresses(text: string): string {
  const rest = text.replace(ADDRESSES, '').replace(/\b(?:mailto|smtp):|[<>]/gi, '');
  return unquoted(rest.replace(/\(\s*\)|\[\s*\]/g, '').replace(/^[\s,:–-]+|[\s,:–-]+$/g, ''));
}

const MAIL_FIELD = /^(?:to|cc|bcc|an|kopie)\s*:\s*/i;
export const startsAsMailField = (text: string): boolean => MAIL_FIELD.test(text);

/** Without a leading `To:` or `Cc:`, and without quotes of any kind. */
export function unquoted(text: string): string {
  return text
    .replace(MAIL_FIELD, '')
    .replace(/^["'“„‘«]+(.*?)["'”“’»]+$/, '$1')
    .trim();
}

const BULLET =
  /^(?:[-–—*•·▪◦●○■□☐☑✓>\uf0b7]+\s*|\[[ x]?\]\s*|\(?\d{1,4}[.)]\s*(?=\D)|\d{1,4}\s+(?=\p{L})|\(?[a-z]\)\s+)/iu;
const REMARK = /\([^()]*\)|\[[^[\]]*\]/g;
const TITLE =
  /(?<=^|, ?)(?:(?:dr|prof|mr|mrs|ms|miss|mx|sir|rev|capt|cpt|sgt|lt|col|maj|herr|frau|mme|mlle|doctor|professor|dipl\.?-\p{L}+)(?:\.-ing)?(?:\. ?| )(?:(?:med|rer|nat|phil|jur|dent)\. ?)*)+/iu;
const DEGREE = /(?:, ?(?:m\.?d|ph\.? ?d|r\.?n|mba|msc|bsc|dds|cpa|esq|np|dr|prof)\.?)+$/i;

/** The name without a bullet, a title or remarks in brackets, and those remarks. */
export function bareName(text: string): { name: string; remarks: string } {
  const name = text.replace(BULLET, '').replace(REMARK, ' ').replace(/\s+/g, ' ').trim();
  return {
    name: unquoted(
      unquoted(name)
        .replace(DEGREE, '')
        .replace(TITLE, '')
        .replace(/[ ,.*]{1,3}$/, ''),
    ),
    remarks: text.match(REMARK)?.join(' ') ?? '',
  };
}

export type Shape =
  'address' | 'dn' | 'number' | 'full name' | 'account' | 'capitalised word' | 'word' | 'other';

const NAME_WORD = String.raw`[\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*`;
const PARTICLE = 'van|von|der|den|de|del|da|di|du|la|le|ten|ter|zu|bin|al|el';
const FULL_NAME = new RegExp(
  `^(?:(?:${PARTICLE}) )*${NAME_WORD}(?:(?:, ?| )(?:(?:${PARTICLE}) )*${NAME_WORD}){1,3}$`,
  'u',
);
/** `CORP\aberg`, `aberg12` or `ada.berg`. A plain `aberg` could be any word. */
const ACCOUNT = /^(?:[\w.-]+\\\S+|\p{Ll}{3,}\d+|\p{L}+[._]\p{L}{2,}\d*)$/u;

export function shapeOf(cell: string): Shape {
  if (cell.length > MAX_NAME_LENGTH) return 'other';
  if (DN.test(cell)) return 'dn';
  if (addressesIn(cell).length > 0) return 'address';
  if (/^\d+(?:\.0)?$/.test(cell)) return 'number';
  if (ACCOUNT.test(cell)) return 'account';
  if (/^[\p{L}\p{M}'’-]+$/u.test(cell)) return /^\p{Ll}/u.test(cell) ? 'word' : 'capitalised word';
  return FULL_NAME.test(bareName(cell).name) ? 'full name' : 'other';
}

export const isPersonShape = (shape: Shape): boolean =>
  shape === 'address' || shape === 'dn' || shape === 'full name' || shape === 'account';
export const looksLikePerson = (cell: string): boolean => isPersonShape(shapeOf(cell));

/** Quotes and brackets come first, so that a divider inside them is not taken for one. */
const NAME_DIVIDERS =
  /"[^"]{0,200}"|\([^()]{0,200}\)|<[^<>]{0,200}>|\bn\/a\b|([;/\n\t]| (?:&|\+|and|und) )/gi;
const COMMA_AFTER_ADDRESS = /(?<=@[^\s,]{1,200} {0,3}),|(?<=@\S{1,200})\s+(?=[^\s<([]{1,200}@)/;

function dividedAtCommas(text: string): string[] {
  // A comma before an address in brackets belongs to its owner's name.
  if (text.includes('@'))
    return text
      .split(COMMA_AFTER_ADDRESS)
      .flatMap((piece) => (/[<([]/.test(piece) ? piece : piece.split(',')));
  const pieces = text.split(/,(?![^()]{0,200}\))/).map((piece) => piece.trim());
  // `Berg, Ada` is one name, even if somebody has the account `berg`.
  return pieces.length > 2 || pieces.every(looksLikePerson) ? pieces : [text];
}

/** The names that a cell would hold if it were a run of names. */
export function piecesOf(cell: string): string[] {
  if (DN.test(cell)) return cell.split(/\s*[;\n]\s*(?=(?:cn|ou|uid)=)/i);
  if (!/[;/,&+\n\t ]/.test(cell)) return [cell];
  return cell
    .replace(NAME_DIVIDERS, (whole, divider?: string) => (divider ? '\n' : whole))
    .split('\n')
    .flatMap(dividedAtCommas)
    .map((piece) => piece.trim())
    .filter((piece) => !isPlaceholder(piece));
}

/** Whether text that is pasted into a search box is a list, rather than one name or an LDAP filter. */
export function isSeveralNames(text: string): boolean {
  const cells = firstRows(text.slice(0, 2000), '\t;').flatMap((row) => row.cells.filter(Boolean));
  return !/^\s*\(/.test(text) && (cells.length > 1 || addressesIn(cells.join()).length > 1);
}
