import { attempt, InputError, LimitError } from '../common/errors';
import { OID } from './syntax/attribute';
import { decodeHexEscapes, toHex, valueToBytes } from './syntax/octets';
import { fold } from './values/text';

export const MAX_DN_DEPTH = 100;

export interface NamePart {
  readonly attribute: string;
  /** Unescaped. */
  readonly value: string;
}

/** One level of a DN; it has several parts only where they are joined by `+`. */
export type Rdn = readonly NamePart[];
/** The entry's own RDN comes first. */
export type Dn = readonly Rdn[];

export class DnSyntaxError extends InputError {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(`Not a valid DN: ${message} at character ${offset + 1}.`);
  }
}

const TYPE = new RegExp(` *(${OID}) *= *`, 'y');
const ESCAPES = /(?:\\[0-9a-f]{2})+|\\(.)/gis;
const ESCAPE = /\\(?:[0-9a-f]{2}|[ "#+,;<=>\\/])/iy;

/** Parses an RFC 4514 DN, allowing spaces around its separators. The empty text is the empty DN. */
export function parseDn(text: string): Dn {
  if (text.trim() === '') return [];
  const dn: NamePart[][] = [[]];
  for (let at = 0; ;) {
    TYPE.lastIndex = at;
    const type = TYPE.exec(text);
    if (!type) throw new DnSyntaxError('expected a name and =, such as CN=', at);
    const { value, end } = readValue(text, TYPE.lastIndex);
    dn[dn.length - 1].push({ attribute: type[1], value });
    if (end === text.length) return dn;
    if (text[end] === ',' && dn.push([]) > MAX_DN_DEPTH) {
      throw new LimitError(`A DN is nested past the limit of ${MAX_DN_DEPTH} levels deep.`);
    }
    at = end + 1;
  }
}

function readValue(text: string, start: number): { value: string; end: number } {
  let end = start;
  let significantEnd = start;
  let escaped = false;
  while (end < text.length && text[end] !== ',' && text[end] !== '+') {
    if (text[end] === '\\') {
      ESCAPE.lastIndex = end;
      if (!ESCAPE.test(text)) throw new DnSyntaxError('a backslash escapes nothing', end);
      significantEnd = end = ESCAPE.lastIndex;
      escaped = true;
    } else if (text[end++] !== ' ') significantEnd = end;
  }
  if (significantEnd === start) throw new DnSyntaxError('a value is missing', start);
  const raw = text.slice(start, significantEnd);
  const value = escaped ? raw.replace(ESCAPES, (run, one?: string) => one ?? decodeHexEscapes(run)) : raw;
  return { value, end };
}

/** The parsed DN, or `undefined` if the text is empty or not a DN. */
export function tryParseDn(text: string): Dn | undefined {
  // Most text is not a DN, and creating an error is slow.
  if (!text.includes('=')) return undefined;
  const dn = attempt(() => parseDn(text));
  return dn instanceof InputError || dn.length === 0 ? undefined : dn;
}

/** A character as a DN's `\XX` escapes. */
export function hexEscaped(character: string): string {
  return toHex(valueToBytes(character), '\\').toUpperCase();
}

/** Escapes the control characters and raw bytes in a DN, or in part of one. */
export function escapeUnprintable(text: string): string {
  // This first test is faster than the replacement, and rules out most text.
  if (!/[^ -~\xa0-\udc7f]/.test(text)) return text;
  return text.replace(/[\p{Cc}\udc80-\udcff]/gu, hexEscaped);
}

function escapeDnValue(value: string): string {
  if (/^\w(?:[\w .-]*\w)?$/.test(value)) return value;
  return escapeUnprintable(value.replace(/["+,;<>\\]|^[ #]| $/g, '\\$&'));
}

export function formatRdn(rdn: Rdn): string {
  return rdn.map(({ attribute, value }) => `${attribute}=${escapeDnValue(value)}`).join('+');
}

export function formatDn(dn: Dn): string {
  return dn.map(formatRdn).join(',');
}

/** Equal for RDNs that name the same entry, under the given comparison of text. */
export function rdnKey(rdn: Rdn, normalize: (text: string) => string = fold): string {
  const parts = rdn.map((part) => `${part.attribute.toLowerCase()}=${escapeDnValue(normalize(part.value))}`);
  return parts.sort().join('+');
}

export function dnKey(dn: Dn): string {
  return dn.map((rdn) => rdnKey(rdn)).join(',');
}

/** The value of a DN's first RDN, which is the entry's name; other text is returned as it is. */
export function nameInDn(text: string): string {
  return tryParseDn(text)?.[0][0].value ?? text;
}

/** The `DC=` levels at the end of a DN. */
export function domainOf(dn: Dn): Dn {
  return dn.slice(dn.findLastIndex(([{ attribute }]) => attribute.toLowerCase() !== 'dc') + 1);
}
