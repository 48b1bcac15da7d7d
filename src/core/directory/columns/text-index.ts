import { valueToBytes } from '../../ldap/syntax/octets';
import { EACH_BYTE, hashBytes, sameBytes } from './bytes';
import { Dictionary, NOT_FOUND } from './dictionary';
import type { Keys } from './keys';

/** For each code of a column, 1 if its value passes a test. */
export type Hits = Uint8Array;

/**
 * Tests a column's keys for equality, order and substrings. Arguments must be normalized in the same way as the
 * keys.
 */
export class TextIndex {
  private hashes?: Int32Array;

  constructor(readonly keys: Keys) {}

  equalTo(wanted: readonly string[]): Hits {
    const { bytes, starts, length } = this.keys;
    const hashes = (this.hashes ??= hashAll(this.keys));
    const dictionary = new Dictionary();
    // A table of the wanted hashes rules out nearly all other values without comparing their bytes.
    const mask = 2 ** (32 - Math.clz32(Math.max(4096, 64 * wanted.length))) - 1;
    const isWanted = new Uint8Array(mask + 1);
    for (const key of wanted) dictionary.internText(key);
    for (const hash of hashAll(dictionary.values)) isWanted[hash & mask] = 1;

    const hits = new Uint8Array(length);
    for (
      let code = nextMarked(hashes, isWanted, 0);
      code < length;
      code = nextMarked(hashes, isWanted, code + 1)
    )
      if (dictionary.find(bytes, starts[code], starts[code + 1]) !== NOT_FOUND) hits[code] = 1;
    return hits;
  }

  /** For each code, the lowest code that has the same key. */
  firstsOfEqual(): Int32Array {
    const { bytes, starts, length } = this.keys;
    const hashes = (this.hashes ??= hashAll(this.keys));
    // Open addressing, with the code + 1 in each slot.
    const slots = new Int32Array(2 ** (32 - Math.clz32(length + (length >> 1))));
    const mask = slots.length - 1;
    const firsts = new Int32Array(length);
    for (let code = 0; code < length; code++) {
      const size = starts[code + 1] - starts[code];
      let slot = hashes[code] & mask;
      for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
        const other = slots[slot] - 1;
        if (
          hashes[other] === hashes[code] &&
          starts[other + 1] - starts[other] === size &&
          sameBytes(bytes, starts[other], bytes, starts[code], size)
        )
          break;
      }
      firsts[code] = (slots[slot] ||= code + 1) - 1;
    }
    return firsts;
  }

  /** The keys that are at least the bound (`sign` 1) or at most the bound (`sign` -1), compared byte by byte. */
  beyond(bound: string, sign: 1 | -1): Hits {
    const { bytes, starts, length } = this.keys;
    const limit = valueToBytes(bound);
    const hits = new Uint8Array(length);
    for (let code = 0; code < length; code++) {
      const start = starts[code];
      const size = starts[code + 1] - start;
      let at = 0;
      while (at < size && at < limit.length && bytes.array[start + at] === limit[at]) at++;
      const order =
        at < size && at < limit.length ? bytes.array[start + at] - limit[at] : size - limit.length;
      if (order * sign >= 0) hits[code] = 1;
    }
    return hits;
  }

  /**
   * The keys that match `initial*any*…*final`. Taking each inner part at its first occurrence is always correct, so
   * nothing backtracks.
   */
  matching(initial: string, any: readonly string[], final: string): Hits {
    const [head, tail] = [valueToBytes(initial), valueToBytes(final)];
    const inner = any.filter((part) => part !== '').map(valueToBytes);
    const hits = new Uint8Array(this.keys.length).fill(1);
    if (head.length + tail.length > 0) keepWithEnds(hits, this.keys, head, tail);
    if (inner.length > 0) keepWithParts(hits, this.keys, head.length, inner, tail.length);
    return hits;
  }
}

function keepWithEnds(
  hits: Hits,
  { bytes: { array }, starts }: Keys,
  head: Uint8Array,
  tail: Uint8Array,
): void {
  for (let code = 0; code < hits.length; code++) {
    const start = starts[code];
    const tailStart = starts[code + 1] - tail.length;
    hits[code] = +(
      start + head.length <= tailStart &&
      standsAt(head, array, start) &&
      standsAt(tail, array, tailStart)
    );
  }
}

function keepWithParts(
  hits: Hits,
  { bytes: { array, view }, starts }: Keys,
  before: number,
  parts: readonly Uint8Array[],
  after: number,
): void {
  for (let code = 0; code < hits.length; code++) {
    // The keys are stored one after another, so one search skips all those that lack the first part.
    const found = endOfFirst(parts[0], array, view, starts[code], starts[hits.length]);
    if (found === NOT_FOUND) return void hits.fill(0, code);
    while (starts[code + 1] < found) hits[code++] = 0;
    if (hits[code] === 0) continue;
    const isInside = found - parts[0].length >= starts[code] + before && found <= starts[code + 1] - after;
    let from = isInside ? found : starts[code] + before;
    for (let part = +isInside; part < parts.length && from !== NOT_FOUND; part++)
      from = endOfFirst(parts[part], array, view, from, starts[code + 1] - after);
    hits[code] = +(from !== NOT_FOUND);
  }
}

function standsAt(part: Uint8Array, array: Uint8Array, start: number): boolean {
  for (let at = 0; at < part.length; at++) if (array[start + at] !== part[at]) return false;
  return true;
}

/**
 * The first code from `from` on whose hash is marked in `isWanted`. It is a separate function because V8 optimizes a
 * loop without calls better.
 */
function nextMarked(hashes: Int32Array, isWanted: Uint8Array, from: number): number {
  const mask = isWanted.length - 1;
  let code = from;
  while (code < hashes.length && isWanted[hashes[code] & mask] === 0) code++;
  return code;
}

function hashAll({ bytes, starts, length }: Keys): Int32Array {
  const hashes = new Int32Array(length);
  for (let code = 0; code < length; code++) hashes[code] = hashBytes(bytes, starts[code], starts[code + 1]);
  return hashes;
}

/** Where the needle's first occurrence between `from` and `to` ends, or `NOT_FOUND`. */
function endOfFirst(needle: Uint8Array, array: Uint8Array, view: DataView, from: number, to: number): number {
  const last = needle.length - 1;
  const firsts = Math.imul(needle[0], EACH_BYTE);
  const lasts = Math.imul(needle[last], EACH_BYTE);
  const lastWord = Math.min(to, array.length - 3) - last;
  for (let at = from; at + last < to; at++) {
    // Tests four positions at once. A zero byte in `word` marks a position where the needle's first and last bytes
    // both match.
    for (; at < lastWord; at += 4) {
      const word = (view.getInt32(at, true) ^ firsts) | (view.getInt32(at + last, true) ^ lasts);
      const zeros = (word - EACH_BYTE) & ~word & 0x80808080;
      if (zeros === 0) continue;
      at += (31 - Math.clz32(zeros & -zeros)) >> 3;
      break;
    }
    if (at + last >= to) break;
    if (standsAt(needle, array, at)) return at + last + 1;
  }
  return NOT_FOUND;
}
