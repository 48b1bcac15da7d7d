import type { Span } from '../text/span';

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Masks for the bits below and above an entry's own bit in its 32-bit word. */
const below = (entry: number): number => ~(-1 << entry);
const above = (entry: number): number => -2 << entry;

/** A set of entry numbers below `size`. Only `add`, `addSpan`, `keepWithin` and `dropWithin` change it. */
export class Bitset {
  readonly words: Int32Array;

  constructor(readonly size: number) {
    this.words = new Int32Array((size + 31) >>> 5);
  }

  static of(size: number, entries: Iterable<number>): Bitset {
    const set = new Bitset(size);
    for (const entry of entries) set.add(entry);
    return set;
  }

  static ofSpan(size: number, span: Span = { start: 0, end: size }): Bitset {
    const set = new Bitset(size);
    set.addSpan(span);
    return set;
  }

  has(entry: number): boolean {
    return (this.words[entry >>> 5] & (1 << entry)) !== 0;
  }

  add(entry: number): void {
    this.words[entry >>> 5] |= 1 << entry;
  }

  addSpan({ start, end }: Span): void {
    if (start >= end) return;
    const { words } = this;
    const first = start >>> 5;
    const last = (end - 1) >>> 5;
    words.fill(-1, first + 1, last);
    words[first] |= ~below(start) & (first === last ? ~above(end - 1) : -1);
    if (last > first) words[last] |= ~above(end - 1);
  }

  /** Within the span, keeps only the members that `other` has too. */
  keepWithin(span: Span, other: Bitset): void {
    this.narrowWithin(span, other, 0);
  }

  /** Within the span, drops the members that `other` has too. */
  dropWithin(span: Span, other: Bitset): void {
    this.narrowWithin(span, other, -1);
  }

  count(span: Span = { start: 0, end: this.size }): number {
    if (span.start >= span.end) return 0;
    const { words } = this;
    const first = span.start >>> 5;
    const last = (span.end - 1) >>> 5;
    let count =
      0 - countBits(words[first] & below(span.start)) - countBits(words[last] & above(span.end - 1));
    for (let index = first; index <= last; index++) count += countBits(words[index]);
    return count;
  }

  /** The number of members that `other` has too. */
  countAmong(other: Bitset): number {
    const [own, others] = [this.words, other.words];
    let count = 0;
    for (let index = 0; index < own.length; index++)
      if (own[index] !== 0) count += countBits(own[index] & others[index]);
    return count;
  }

  isEmpty(): boolean {
    for (let index = 0; index < this.words.length; index++) if (this.words[index] !== 0) return false;
    return true;
  }

  copy(): Bitset {
    const copy = new Bitset(this.size);
    copy.words.set(this.words);
    return copy;
  }

  and(other: Bitset): Bitset {
    return this.combined(other, -1, 0, 0);
  }

  or(other: Bitset): Bitset {
    return this.combined(other, -1, -1, -1);
  }

  xor(other: Bitset): Bitset {
    return this.combined(other, 0, -1, -1);
  }

  without(other: Bitset): Bitset {
    return this.combined(other, 0, -1, 0);
  }

  complement(): Bitset {
    return Bitset.ofSpan(this.size).without(this);
  }

  /** The members, ascending. */
  toArray(): Int32Array {
    const members = new Int32Array(this.count());
    let filled = 0;
    for (let index = 0; index < this.words.length; index++) {
      for (let word = this.words[index]; word !== 0; word &= word - 1) {
        members[filled++] = (index << 5) + 31 - Math.clz32(word & -word);
      }
    }
    return members;
  }

  /** `flip` is zero to keep the members of `other`, or all ones to keep the rest. */
  private narrowWithin({ start, end }: Span, { words: others }: Bitset, flip: number): void {
    if (start >= end) return;
    const { words } = this;
    const first = start >>> 5;
    const last = (end - 1) >>> 5;
    const before = words[first] & below(start);
    const after = words[last] & above(end - 1);
    for (let index = first; index <= last; index++) words[index] &= others[index] ^ flip;
    words[first] |= before;
    words[last] |= after;
  }

  /** Each of the three masks is -1 to keep those members, or 0 to drop them. */
  private combined({ words: others }: Bitset, inBoth: number, onlyHere: number, onlyThere: number): Bitset {
    const { words } = this;
    const result = new Bitset(this.size);
    const into = result.words;
    for (let index = 0; index < words.length; index++) {
      const here = words[index];
      const there = others[index];
      into[index] = (here & there & inBoth) | (here & ~there & onlyHere) | (~here & there & onlyThere);
    }
    return result;
  }
}
