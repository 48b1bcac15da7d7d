import { LimitError } from '../../common/errors';
import { Bytes, copyBytes, sameBytes, ScratchBuffer } from './bytes';
import { Forecast, IntList, trimmed } from './int-list';

/** Browsers allocate no larger buffer. */
const MAX_BYTES = 2 ** 31 - 2 ** 22;
const MAX_RESERVED = 2 ** 28;
const scratch = new ScratchBuffer();

/** A `ByteList` as plain data, which can be sent to another thread. */
export interface PackedList {
  readonly array: Uint8Array;
  readonly starts: Int32Array;
}

/**
 * A list of byte strings, stored one after another in one buffer. A string's index in the list is called its code.
 */
export class ByteList {
  bytes: Bytes;
  private readonly offsets: IntList;
  private readonly forecast = new Forecast();
  private used = 0;

  constructor(expectedBytes = 256, expectedCount = 0) {
    this.bytes = Bytes.ofLength(expectedBytes);
    this.offsets = new IntList(expectedCount + 16);
    this.offsets.push(0);
  }

  get length(): number {
    return this.offsets.length - 1;
  }

  /** The string with code `c` is the bytes from `starts[c]` up to `starts[c + 1]`. */
  get starts(): Int32Array {
    return this.offsets.items;
  }

  push(source: Bytes, start: number, end: number): number {
    const used = this.used + end - start;
    if (used > this.bytes.array.length) this.grow(used);
    copyBytes(source, start, end, this.bytes, this.used);
    this.offsets.push((this.used = used));
    return this.offsets.length - 2;
  }

  /**
   * Adds `count` strings of `source`, and writes their codes into `codes` from the index `first` on. `ranges` has
   * three numbers for each string, of which the second is its start and the third its end.
   */
  pushEach(source: Bytes, ranges: Int32Array, count: number, codes: Int32Array, first: number): void {
    let { used } = this;
    for (let at = 0; at < count; at++) used += ranges[3 * at + 2] - ranges[3 * at + 1];
    if (used > this.bytes.array.length) this.grow(used);
    const next = this.offsets.extend(count);
    const { bytes, starts } = this;
    for (let at = 0, to = this.used; at < count; at++) {
      const start = ranges[3 * at + 1];
      const end = ranges[3 * at + 2];
      copyBytes(source, start, end, bytes, to);
      starts[next + at] = to += end - start;
      codes[first + at] = next + at - 1;
    }
    this.used = used;
  }

  append({ array, starts }: PackedList): void {
    const used = this.used + array.length;
    if (used > this.bytes.array.length) this.grow(used);
    this.bytes.array.set(array, this.used);
    this.offsets.append(starts.subarray(1), this.used);
    this.used = used;
  }

  /** The list as plain data. It shares its memory with this list. */
  packed(): PackedList {
    return { array: this.bytes.array.subarray(0, this.used), starts: this.offsets.view() };
  }

  pushText(text: string): number {
    const end = scratch.write(text);
    return this.push(scratch.bytes, 0, end);
  }

  pushBytes(bytes: Uint8Array): number {
    return this.push(new Bytes(bytes), 0, bytes.length);
  }

  /** Empties the list, but keeps its memory for new strings. */
  clear(): void {
    this.offsets.length = 1;
    this.used = 0;
  }

  holds(code: number, source: Bytes, start: number, end: number): boolean {
    const { items } = this.offsets;
    return (
      items[code + 1] - items[code] === end - start &&
      sameBytes(this.bytes, items[code], source, start, end - start)
    );
  }

  text(code: number): string {
    return this.bytes.text(this.starts[code], this.starts[code + 1]);
  }

  /** Copies one string into a buffer at `at`, and returns its end there. */
  copy(code: number, into: ScratchBuffer, at: number): number {
    return into.writeRange(this.bytes, this.starts[code], this.starts[code + 1], at);
  }

  /** Makes room for the strings that are expected: see `Forecast`. */
  reserve(intervalsLeft: number): void {
    const capacity = Math.min(
      MAX_RESERVED,
      this.forecast.capacity(this.used, this.bytes.array.length, intervalsLeft),
    );
    if (capacity > this.bytes.array.length) this.bytes = this.bytes.resized(capacity, this.used);
    this.offsets.reserve(intervalsLeft);
  }

  /** Frees the memory that was reserved for growth. */
  trim(): this {
    this.bytes = new Bytes(trimmed(this.bytes.array, this.used));
    this.offsets.trim();
    return this;
  }

  private grow(length: number): void {
    if (length > MAX_BYTES)
      throw new LimitError("One attribute's distinct values are past the limit of 2 GB.");
    this.bytes = this.bytes.withRoom(length, this.used);
  }
}
