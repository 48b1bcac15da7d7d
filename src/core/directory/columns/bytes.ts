import { bytesToValue, valueToBytes } from '../../ldap/syntax/octets';

const SHORT_TEXT = 64;

/** A buffer of UTF-8 bytes. `array` reads one byte at a time, and `view` reads four, which is faster in loops. */
export class Bytes {
  readonly view: DataView;

  constructor(readonly array: Uint8Array) {
    this.view = new DataView(array.buffer, array.byteOffset, array.length);
  }

  static ofLength(length: number): Bytes {
    return new Bytes(new Uint8Array(length));
  }

  /**
   * Returns this buffer if it has `length` bytes. Otherwise returns a larger one with the same first `used` bytes.
   */
  withRoom(length: number, used: number): Bytes {
    if (length <= this.array.length) return this;
    return this.resized(Math.max(length, Math.min(2 * this.array.length, this.array.length + 2 ** 28)), used);
  }

  /** A new buffer of `length` bytes that starts with the first `used` bytes of this one. */
  resized(length: number, used: number): Bytes {
    const grown = Bytes.ofLength(length);
    grown.array.set(this.array.subarray(0, used));
    return grown;
  }

  /** Decodes a range. Bytes that are not UTF-8 are kept as `ldap/syntax/octets.ts` describes. */
  text(start: number, end: number): string {
    // Short ASCII text is converted here, because calling the decoder would take longer.
    if (end - start <= SHORT_TEXT) {
      const codes = new Array<number>(end - start);
      let bits = 0;
      for (let at = start; at < end; at++) bits |= codes[at - start] = this.array[at];
      if (bits < 0x80) return String.fromCharCode(...codes);
    }
    return bytesToValue(this.array.subarray(start, end));
  }
}

/** A buffer that grows as needed and is used again and again to encode strings as UTF-8. */
export class ScratchBuffer {
  bytes = Bytes.ofLength(256);

  /** Writes the text at `at` and returns its end. Read `bytes` afterwards: it may be a new buffer. */
  write(text: string, at = 0): number {
    this.bytes = this.bytes.withRoom(at + text.length, at);
    const { array } = this.bytes;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f) return this.writeBytes(valueToBytes(text), at);
      array[at + index] = code;
    }
    return at + text.length;
  }

  /** Like `write`, for one byte. */
  writeByte(byte: number, at: number): number {
    this.bytes = this.bytes.withRoom(at + 1, at);
    this.bytes.array[at] = byte;
    return at + 1;
  }

  /** Like `write`, for a range of another buffer. */
  writeRange(source: Bytes, start: number, end: number, at: number): number {
    this.bytes = this.bytes.withRoom(at + end - start, at);
    copyBytes(source, start, end, this.bytes, at);
    return at + end - start;
  }

  /** Like `write`, for bytes that are already encoded. */
  writeBytes(encoded: Uint8Array, at = 0): number {
    this.bytes = this.bytes.withRoom(at + encoded.length, at);
    this.bytes.array.set(encoded, at);
    return at + encoded.length;
  }
}

/** A 32-bit hash of a range, for hash tables. */
export function hashBytes({ array, view }: Bytes, start: number, end: number): number {
  let hash = end - start;
  if (hash < 4) for (let at = start; at < end; at++) hash = (hash << 8) | array[at];
  else {
    for (let at = start; at + 4 < end; at += 4) {
      hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash ^ view.getInt32(end - 4, true), 0x9e3779b1);
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Whether two ranges of the same length hold the same bytes. */
export function sameBytes(
  one: Bytes,
  oneStart: number,
  other: Bytes,
  otherStart: number,
  length: number,
): boolean {
  let at = 0;
  for (; at + 4 < length; at += 4) {
    if (one.view.getInt32(oneStart + at, true) !== other.view.getInt32(otherStart + at, true)) return false;
  }
  // The last four bytes may overlap those before them. That is faster than a loop over the remaining bytes.
  if (length >= 4)
    return (
      one.view.getInt32(oneStart + length - 4, true) === other.view.getInt32(otherStart + length - 4, true)
    );
  for (; at < length; at++) if (one.array[oneStart + at] !== other.array[otherStart + at]) return false;
  return true;
}

/**
 * Copies a range of bytes. For short ranges it is faster than `Uint8Array.set`, which needs a subarray. The two
 * ranges may overlap if `to` is not after `start`.
 */
export function copyBytes(source: Bytes, start: number, end: number, target: Bytes, to: number): void {
  const length = end - start;
  if (length < 4) {
    for (let at = 0; at < length; at++) target.array[to + at] = source.array[start + at];
    return;
  }
  const from = source.view;
  const into = target.view;
  const last = from.getInt32(end - 4, true);
  for (let at = 0; at + 4 < length; at += 4) into.setInt32(to + at, from.getInt32(start + at, true), true);
  into.setInt32(to + length - 4, last, true);
}

/** A byte times this number gives a 32-bit word that holds that byte four times. */
export const EACH_BYTE = 0x01010101;

/** Whether any of the word's four bytes is zero. */
export function hasZeroByte(word: number): boolean {
  return ((word - EACH_BYTE) & ~word & 0x80808080) !== 0;
}

/** The index of the first such byte in the range, or `end` if there is none. */
export function indexOfByte({ array, view }: Bytes, byte: number, start: number, end: number): number {
  const four = Math.imul(byte, EACH_BYTE);
  let at = start;
  while (at + 4 <= end && !hasZeroByte(view.getInt32(at, true) ^ four)) at += 4;
  while (at < end && array[at] !== byte) at++;
  return at;
}

/** Maps each byte to itself, except that A to Z become a to z. */
export const ASCII_LOWER_CASE = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte,
);
