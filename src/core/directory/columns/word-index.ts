import { textKey } from '../../ldap/values/text';
import type { Column } from './column';

const byteOf = (letter: string): number => letter.charCodeAt(0);
const [ZERO, NINE, A, E, O, U, Z] = Array.from('09aeouz', byteOf);
const PAST_ASCII = 0x80;
/** In UTF-8, curly quotes and dashes are these two bytes and one more. */
const [PUNCTUATION_FIRST, PUNCTUATION_SECOND] = [0xe2, 0x80];
const NONE = -1;

function mixed(word: number): number {
  const spread = Math.imul(word ^ (word >>> 15), 0x2c1b3c6d);
  return spread ^ (spread >>> 13);
}

function hashOfBytes(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  let word = 0;
  let last = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    const isPunctuation = byte === PUNCTUATION_FIRST && bytes[at + 1] === PUNCTUATION_SECOND;
    if (isPunctuation) at += 2;
    if (
      isPunctuation ||
      !((byte >= A && byte <= Z) || (byte >= ZERO && byte <= NINE) || byte >= PAST_ASCII)
    ) {
      sum = (sum + mixed(word)) | 0;
      word = last = 0;
    } else if (byte === E ? last !== A && last !== O && last !== U : byte !== ZERO || last !== 0) {
      word = Math.imul(word + byte, 0x01000193);
      last = byte;
    }
  }
  return (sum + mixed(word)) | 0;
}

const encoder = new TextEncoder();
/** Only this much of a text is hashed, so a longer text matches nobody. */
const buffer = new Uint8Array(4096);

/**
 * A number that is the same for the spellings of one name. It ignores the order of the words, punctuation, letter
 * case, accents, zeros at the start of a word, and the `e` of `ae`, `oe` and `ue`. The hash of a text is the sum of
 * its words' hashes, as a 32-bit integer.
 */
export function wordsHash(text: string): number {
  // Suggesting a name hashes a thousand spellings of it, and nearly all of those need no folding.
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= PAST_ASCII || (code > NINE && code < A) || at === buffer.length)
      return hashOfBytes(buffer, 0, encoder.encodeInto(textKey(text), buffer).written);
    buffer[at] = code;
  }
  return hashOfBytes(buffer, 0, text.length);
}

/** The `wordsHash` of each value of the column, in the order of `data.codes`. */
function hashesOf({ text: { keys }, data: { codes } }: Column): Int32Array {
  const { bytes, starts, length } = keys;
  const byCode = new Int32Array(length);
  for (let code = 0; code < length; code++)
    byCode[code] = hashOfBytes(bytes.array, starts[code], starts[code + 1]);
  const hashes = new Int32Array(codes.length);
  for (let pair = 0; pair < codes.length; pair++) hashes[pair] = byCode[codes[pair]];
  return hashes;
}

/** Finds the entries that hold a value, by its `wordsHash`. It is a hash table with a chain for each slot. */
export class WordIndex {
  private readonly hashes: Int32Array;
  private readonly firstInSlot: Int32Array;
  private readonly nextInSlot: Int32Array;

  /** With `joined`, each value is taken together with the same entry's value in that column. */
  constructor(
    private readonly column: Column,
    joined?: Column,
  ) {
    const { records } = column.data;
    const hashes = hashesOf(column);
    if (joined) {
      const byRecord = new Int32Array(column.numbering.entryOfRecord.length);
      hashesOf(joined).forEach((hash, pair) => (byRecord[joined.data.records[pair]] = hash));
      for (let pair = 0; pair < hashes.length; pair++) hashes[pair] += byRecord[records[pair]];
    }
    const first = new Int32Array(2 ** (32 - Math.clz32(hashes.length))).fill(NONE);
    const next = new Int32Array(hashes.length);
    for (let pair = hashes.length - 1; pair >= 0; pair--) {
      const slot = hashes[pair] & (first.length - 1);
      next[pair] = first[slot];
      first[slot] = pair;
    }
    [this.hashes, this.firstInSlot, this.nextInSlot] = [hashes, first, next];
  }

  entriesWith(wanted: readonly number[]): number[] {
    const { hashes, firstInSlot, nextInSlot, column } = this;
    const entries: number[] = [];
    for (const hash of wanted)
      for (let pair = firstInSlot[hash & (firstInSlot.length - 1)]; pair !== NONE; pair = nextInSlot[pair])
        if (hashes[pair] === hash) entries.push(column.numbering.entryOfRecord[column.data.records[pair]]);
    return entries;
  }
}
