import { IntList } from './int-list';
import type { Keys } from './keys';

/**
 * Keys are sorted one piece at a time. A piece is a number: the key's next three bytes, and in the lowest three bits
 * how many bytes the key had left. `GOES_ON` there means that more bytes follow.
 */
const PIECE_BYTES = 3;
const LEFT_BITS = 3;
const GOES_ON = PIECE_BYTES + 1;
/** The mask for a piece's bytes, by the number of bytes that the key had left. */
const KEPT_BYTES = Int32Array.of(0, 0xff0000, 0xffff00, 0xffffff, 0xffffff);
const DIGIT_BITS = 8;
const DIGITS = 1 << DIGIT_BITS;
const MAX_INSERTED = 20;

/** For each code, how many keys come before its own, by their bytes. */
export function ranksOfKeys(keys: Keys): Int32Array {
  return new KeySort(keys).run();
}

/**
 * A radix sort of the codes, from the first byte on. A piece of each key is kept beside its code, since fetching
 * from a key misses the cache.
 */
class KeySort {
  private readonly codes: Int32Array;
  private readonly pieces: Int32Array;
  private readonly spareCodes: Int32Array;
  private readonly sparePieces: Int32Array;
  private readonly ranks: Int32Array;
  private readonly ends = new Int32Array(DIGITS);
  /** The ranges that are still to sort, each as its start, its end and the depth of its pieces. */
  private readonly pending = new IntList();

  constructor(private readonly keys: Keys) {
    const column = (): Int32Array => new Int32Array(keys.length);
    [this.codes, this.pieces, this.ranks] = [column(), column(), column()];
    [this.spareCodes, this.sparePieces] = [column(), column()];
  }

  run(): Int32Array {
    const { codes, pending } = this;
    for (let code = 0; code < codes.length; code++) codes[code] = code;
    this.fetch(0, codes.length, 0);
    while (pending.length > 0) {
      const top = (pending.length -= 3);
      this.sort(pending.items[top], pending.items[top + 1], pending.items[top + 2]);
    }
    return this.ranks;
  }

  private sort(start: number, end: number, depth: number): void {
    const { pieces } = this;
    if (end - start > MAX_INSERTED) {
      let differing = 0;
      for (let at = start; at < end; at++) differing |= pieces[at] ^ pieces[start];
      if (differing !== 0)
        return this.distribute(start, end, depth, Math.max(0, 32 - DIGIT_BITS - Math.clz32(differing)));
    } else this.insert(start, end);
    for (let first = start, next = start + 1; next <= end; next++) {
      if (next < end && pieces[next] === pieces[first]) continue;
      if (next - first > 1 && (pieces[first] & GOES_ON) !== 0) this.fetch(first, next, depth + PIECE_BYTES);
      else for (let at = first; at < next; at++) this.ranks[this.codes[at]] = first;
      first = next;
    }
  }

  /**
   * Loads the pieces of a range at this depth. It uses three short loops, because the processor can then overlap
   * their waits for memory.
   */
  private fetch(start: number, end: number, depth: number): void {
    const { codes, pieces, spareCodes: froms, sparePieces: tos } = this;
    const { starts, bytes } = this.keys;
    const { array, view } = bytes;
    for (let at = start; at < end; at++) {
      froms[at] = starts[codes[at]] + depth;
      tos[at] = starts[codes[at] + 1];
    }
    const lastWord = array.length - 4;
    for (let at = start; at < end; at++) {
      const from = froms[at];
      pieces[at] = from <= lastWord ? view.getInt32(from) : wordAtEnd(array, from);
    }
    for (let at = start; at < end; at++) {
      const left = Math.min(tos[at] - froms[at], GOES_ON);
      pieces[at] = (((pieces[at] >>> 8) & KEPT_BYTES[left]) << LEFT_BITS) | left;
    }
    this.postpone(start, end, depth);
  }

  private postpone(start: number, end: number, depth: number): void {
    this.pending.push(start);
    this.pending.push(end);
    this.pending.push(depth);
  }

  private insert(start: number, end: number): void {
    const { codes, pieces } = this;
    for (let next = start + 1; next < end; next++) {
      const code = codes[next];
      const piece = pieces[next];
      let at = next;
      for (; at > start && pieces[at - 1] > piece; at--) {
        codes[at] = codes[at - 1];
        pieces[at] = pieces[at - 1];
      }
      codes[at] = code;
      pieces[at] = piece;
    }
  }

  /** Splits a range by one 8-bit digit of its pieces. The pieces are equal in all higher bits. */
  private distribute(start: number, end: number, depth: number, shift: number): void {
    const { codes, pieces, spareCodes, sparePieces, ends } = this;
    ends.fill(0);
    for (let at = start; at < end; at++) {
      spareCodes[at] = codes[at];
      ends[((sparePieces[at] = pieces[at]) >> shift) & (DIGITS - 1)]++;
    }
    for (let digit = 0, from = start; digit < DIGITS; digit++) {
      const count = ends[digit];
      if (count === 0) continue;
      ends[digit] = from;
      this.postpone(from, (from += count), depth);
    }
    for (let at = start; at < end; at++) {
      const to = ends[(sparePieces[at] >> shift) & (DIGITS - 1)]++;
      codes[to] = spareCodes[at];
      pieces[to] = sparePieces[at];
    }
  }
}

function wordAtEnd(array: Uint8Array, from: number): number {
  return array.subarray(from).reduce((word, byte, at) => word | (byte << (24 - 8 * at)), 0);
}
