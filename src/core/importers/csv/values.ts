import { type Bytes, copyBytes, indexOfByte } from '../../directory/columns/bytes';
import { InputError } from '../../common/errors';
import type { Joining } from './dialect';

/** A value that is not valid for its attribute. The rest of the file may still be valid. */
export class UnreadableValue extends InputError {}

const [BACKSLASH, SEMICOLON, APOSTROPHE, CAPITAL_X] = [0x5c, 0x3b, 0x27, 0x58];
const NIBBLES = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** Where the value that starts at `start` ends, in a cell that ends at `end`. */
export function endOfValue(
  source: Bytes,
  start: number,
  end: number,
  separator: number,
  joining: Joining,
): number {
  for (
    let at = indexOfByte(source, separator, start, end);
    ;
    at = indexOfByte(source, separator, at + 1, end)
  ) {
    let backslashes = 0;
    while (
      joining === 'escaped' &&
      at - backslashes > start &&
      source.array[at - backslashes - 1] === BACKSLASH
    )
      backslashes++;
    if (at === end || (joining === 'dns' ? startsDn(source, at + 1, end) : backslashes % 2 === 0)) return at;
  }
}

function startsDn(source: Bytes, start: number, end: number): boolean {
  return /^[a-z]+=/i.test(source.text(start, Math.min(end, start + 16)));
}

export function isHexValue({ array }: Bytes, start: number, end: number): boolean {
  if (array[start] !== CAPITAL_X || end - start < 3 || (end - start) % 2 === 0) return false;
  if (array[start + 1] !== APOSTROPHE || array[end - 1] !== APOSTROPHE) return false;
  let nibbles = 0;
  for (let at = start + 2; at < end - 1; at++) nibbles |= NIBBLES[array[at]];
  return nibbles >= 0;
}

/** Decodes `X'hex'` where it stands, and returns its new end. */
export function decodeHexValue({ array }: Bytes, start: number, end: number): number {
  let to = start;
  for (let at = start + 2; at < end - 1; at += 2)
    array[to++] = (NIBBLES[array[at]] << 4) | NIBBLES[array[at + 1]];
  return to;
}

/** Turns `\\` and `\;` into the character, where the value stands, and returns its new end. A DN's own `\,` stays. */
export function unescapeValue(source: Bytes, start: number, end: number): number {
  const { array } = source;
  let to = indexOfByte(source, BACKSLASH, start, end);
  for (let at = to; at < end;) {
    if (at + 1 < end && (array[at + 1] === BACKSLASH || array[at + 1] === SEMICOLON)) at++;
    const next = indexOfByte(source, BACKSLASH, at + 1, end);
    copyBytes(source, at, next, source, to);
    to += next - at;
    at = next;
  }
  return to;
}
