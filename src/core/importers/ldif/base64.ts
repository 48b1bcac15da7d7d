import type { Bytes } from '../../directory/columns/bytes';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const SEXTETS = Int8Array.from({ length: 256 }, (_, byte) => ALPHABET.indexOf(String.fromCharCode(byte)));
const [PADDING, SPACE] = [0x3d, 0x20];

export const MALFORMED = -1;

/** Decodes base64 where it stands, and returns the new end or `MALFORMED`. */
export function decodeBase64InPlace({ array, view }: Bytes, start: number, end: number): number {
  while (end > start && array[end - 1] === SPACE) end--;
  for (let padding = 0; padding < 2 && end > start && array[end - 1] === PADDING; padding++) end--;
  if ((end - start) % 4 === 1) return MALFORMED;
  let to = start;
  let at = start;
  for (; at + 4 <= end; at += 4, to += 3) {
    const word = view.getInt32(at, true);
    const bits =
      (SEXTETS[word & 0xff] << 18) |
      (SEXTETS[(word >>> 8) & 0xff] << 12) |
      (SEXTETS[(word >>> 16) & 0xff] << 6) |
      SEXTETS[word >>> 24];
    if (bits < 0) return MALFORMED;
    view.setInt32(to, bits << 8);
  }
  for (let bits = 0, bitCount = 0; at < end; at++) {
    const sextet = SEXTETS[array[at]];
    if (sextet < 0) return MALFORMED;
    bits = (bits << 6) | sextet;
    bitCount += 6;
    if (bitCount >= 8) array[to++] = bits >> (bitCount -= 8);
  }
  return to;
}
