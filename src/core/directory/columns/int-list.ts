/** A growing list of 32-bit integers. `items` is longer than `length` until `trim`. */
export class IntList {
  items: Int32Array;
  length = 0;
  private readonly forecast = new Forecast();

  constructor(capacity = 16) {
    this.items = new Int32Array(capacity);
  }

  push(item: number): void {
    if (this.length === this.items.length) this.resize(Math.max(16, 2 * this.length));
    this.items[this.length++] = item;
  }

  /** Adds room for so many items, which the caller fills, and returns where it starts. */
  extend(count: number): number {
    const start = this.length;
    if (start + count > this.items.length) this.resize(Math.max(start + count, 2 * start));
    this.length += count;
    return start;
  }

  /** Adds the items, each raised by `offset`. */
  append(added: Int32Array, offset: number): void {
    const start = this.extend(added.length);
    const { items } = this;
    for (let at = 0; at < added.length; at++) items[start + at] = added[at] + offset;
  }

  /** Replaces each item by `table[item]`, and drops it where that is negative. */
  renumber(table: Int32Array): void {
    this.items = lookUp(table, this.view()).filter((item) => item >= 0);
    this.length = this.items.length;
  }

  /** The items so far, not copied. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  /** Makes room for the items that are expected: see `Forecast`. */
  reserve(intervalsLeft: number): void {
    const capacity = this.forecast.capacity(this.length, this.items.length, intervalsLeft);
    if (capacity > this.items.length) this.resize(capacity);
  }

  trim(): Int32Array {
    this.items = trimmed(this.items, this.length);
    return this.items;
  }

  private resize(capacity: number): void {
    const grown = new Int32Array(capacity);
    grown.set(this.view());
    this.items = grown;
  }
}

/** The used part of an array. It is copied only if that frees a good deal of memory. */
export function trimmed<Items extends Int32Array | Uint8Array>(items: Items, used: number): Items {
  return (
    items.buffer.byteLength > 1.35 * used * items.BYTES_PER_ELEMENT
      ? items.slice(0, used)
      : items.subarray(0, used)
  ) as Items;
}

/** Indexes grouped by a key: those of key `k` are `indexes[starts[k]]` up to `indexes[starts[k + 1]]`, in order. */
export interface Grouping {
  readonly starts: Int32Array;
  readonly indexes: Int32Array;
}

/** A stable counting sort. Negative keys are left out. */
export function groupByKey(keys: Int32Array, keyCount: number): Grouping {
  const starts = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) starts[keys[index] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const indexes = new Int32Array(starts[keyCount]);
  for (let index = 0; index < keys.length; index++)
    if (keys[index] >= 0) indexes[next[keys[index]]++] = index;
  return { starts, indexes };
}

/** Returns `table[index]` for each of the indexes. */
export function lookUp(table: Int32Array, indexes: Int32Array): Int32Array {
  const found = new Int32Array(indexes.length);
  for (let at = 0; at < indexes.length; at++) found[at] = table[indexes[at]];
  return found;
}

/** The first index at which an ascending list holds `item` or more. */
export function lowerBound(sorted: Int32Array | Float64Array, item: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < item) low = middle + 1;
    else high = middle;
  }
  return low;
}

const HEADROOM = 1.05;

/**
 * Predicts the final length of a list from its recent growth while a file is read, so that the list is not copied
 * each time that it doubles. At a million entries this saves over a second and a sixth of the peak memory.
 */
export class Forecast {
  private lastUsed = 0;

  /**
   * The capacity that the list will need, or its present `capacity` if that is enough. `intervalsLeft` is the unread
   * part of the file, divided by the part that was read since the last call.
   */
  capacity(used: number, capacity: number, intervalsLeft: number): number {
    const growth = (used - this.lastUsed) * intervalsLeft;
    this.lastUsed = used;
    return used + growth > capacity ? Math.ceil(used + growth * HEADROOM) : capacity;
  }
}
