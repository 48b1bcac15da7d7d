import { ByteList } from './byte-list';
import { type Bytes, hashBytes, sameBytes, ScratchBuffer } from './bytes';
import { Forecast } from './int-list';

export const NOT_FOUND = -1;
const scratch = new ScratchBuffer();

/**
 * Stores each distinct byte string once and numbers it, without making JavaScript strings. The number is its code.
 */
export class Dictionary {
  readonly values = new ByteList();
  /**
   * A hash table with open addressing. Each slot is two numbers: the hash, and the code + 1, or 0 if the slot is
   * empty.
   */
  private slots = new Int32Array(32);
  private count = 0;
  private readonly forecast = new Forecast();

  /** The code of these bytes. They are added if they are new. */
  intern(source: Bytes, start: number, end: number): number {
    const hash = hashBytes(source, start, end);
    const slot = this.slotOf(hash, source, start, end);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    const code = this.values.push(source, start, end);
    this.slots[slot] = hash;
    this.slots[slot + 1] = code + 1;
    if (++this.count * 3 > this.slots.length) this.rehash(2 * this.slots.length);
    return code;
  }

  /** Calls `intern` for many strings at once. The arguments are those of `ByteList.pushEach`. */
  internEach(source: Bytes, ranges: Int32Array, count: number, codes: Int32Array, first: number): void {
    let { slots } = this;
    let { bytes, starts } = this.values;
    for (let at = 0; at < count; at++) {
      const start = ranges[3 * at + 1];
      const end = ranges[3 * at + 2];
      const hash = hashBytes(source, start, end);
      const mask = slots.length - 1;
      let slot = (hash << 1) & mask;
      while (slots[slot] !== hash && slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      let code = slots[slot + 1] - 1;
      const isKnown =
        code !== NOT_FOUND &&
        starts[code + 1] - starts[code] === end - start &&
        sameBytes(bytes, starts[code], source, start, end - start);
      if (!isKnown) {
        code = this.intern(source, start, end);
        ({ slots } = this);
        ({ bytes, starts } = this.values);
      }
      codes[first + at] = code;
    }
  }

  internText(text: string): number {
    const end = scratch.write(text);
    return this.intern(scratch.bytes, 0, end);
  }

  find(source: Bytes, start: number, end: number): number {
    return this.slots[this.slotOf(hashBytes(source, start, end), source, start, end) + 1] - 1;
  }

  findText(text: string): number {
    const end = scratch.write(text);
    return this.find(scratch.bytes, 0, end);
  }

  /** Makes room for the values that are expected: see `Forecast`. */
  reserve(intervalsLeft: number): void {
    this.values.reserve(intervalsLeft);
    // A table that is twice too large slows every look-up, while one that is too small just grows once more.
    const needed = 3 * this.forecast.capacity(this.count, this.slots.length / 3, 0.8 * intervalsLeft);
    if (needed > this.slots.length + 1) this.rehash(2 ** Math.ceil(Math.log2(needed)));
  }

  private slotOf(hash: number, source: Bytes, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const stored = slots[slot + 1];
      if (stored === 0 || (slots[slot] === hash && this.values.holds(stored - 1, source, start, end)))
        return slot;
    }
  }

  private rehash(length: number): void {
    const old = this.slots;
    const slots = new Int32Array(length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
