import { CodeTable } from '../text/code-page';
import type { CodePage } from '../text/encoding';
import { InputError } from '../common/errors';
import { type Token, tokensOf } from './markup';

const CODES_AT_ONCE = 8192;

export interface CodePageText {
  readonly text: string;
  /**
   * Some code pages have two byte sequences for one character. These are the less usual ones that
   * the file uses.
   */
  readonly rareSequences: number[];
}

/** A byte that is no character is kept as in `ldap/syntax/octets.ts`. */
export function readCodePage(bytes: Uint8Array, page: CodePage): CodePageText {
  const table = CodeTable.of(page);
  const sequences = new Set<number>();
  const { codes } = table.decode(bytes, true, (sequence) => sequences.add(sequence));
  const characters = new Set([...sequences].map((sequence) => table.character(sequence)));
  if (characters.size < sequences.size)
    throw new InputError(`The file spells one character in two ways of ${page}. Save it as UTF-8 first.`);
  let text = '';
  for (let at = 0; at < codes.length; at += CODES_AT_ONCE)
    text += String.fromCharCode(...codes.subarray(at, at + CODES_AT_ONCE));
  const rareSequences = [...sequences].filter(
    (sequence) => table.sequence(table.character(sequence)) !== sequence,
  );
  return { text, rareSequences };
}

/** A character that the page cannot hold is written as a character reference. */
export function writeCodePage(
  xml: string,
  page: CodePage | 'ASCII',
  rareSequences: readonly number[],
): Uint8Array {
  const table = page === 'ASCII' ? undefined : CodeTable.of(page);
  const rare = new Map(rareSequences.map((sequence) => [table?.character(sequence), sequence]));
  const sequenceOf = (code: number): number | undefined =>
    code < 0x80 ? code : (rare.get(code) ?? table?.sequence(code));
  const fits = (code: number): boolean => sequenceOf(code) !== undefined;
  const text = Array.from(tokensOf(xml), (token) => withReferences(token, fits)).join('');
  const bytes = new Uint8Array(2 * text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const sequence = sequenceOf(text.charCodeAt(at)) ?? 0;
    if (sequence > 0xff) bytes[length++] = sequence >> 8;
    bytes[length++] = sequence;
  }
  return bytes.slice(0, length);
}

function withReferences({ kind, text }: Token, fits: (code: number) => boolean): string {
  return text.replace(/[^\0-\x7f]/gu, (character, at: number) => {
    const code = character.codePointAt(0) ?? 0;
    if (fits(code)) return character;
    const isTag = kind === 'start' || kind === 'empty' || kind === 'end';
    if (isTag && !/["']/.test(text.slice(0, at).replace(/"[^"]*"|'[^']*'/g, ''))) {
      throw new InputError(
        `The file's encoding cannot hold ${character} in the name of an element or attribute.`,
      );
    }
    const reference = `&#x${code.toString(16).toUpperCase()};`;
    // References do not work inside CDATA, so the section is closed around the character.
    return kind === 'cdata' ? `]]>${reference}<![CDATA[` : reference;
  });
}
