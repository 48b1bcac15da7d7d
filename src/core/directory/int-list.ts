/** A growing list of 32-bit integers. `items` is longer than `length` until `trim`. */
export class IntList {
  items: Int32Array = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) {
      const grown = new Int32Array(Math.max(16, 2 * this.length));
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = item;
  }

  trim(): Int32Array {
    if (this.items.length > this.length) this.items = this.items.slice(0, this.length);
    return this.items;
  }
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

/** `table[index]` for each index. */
export function lookUp(table: Int32Array, indexes: Int32Array): Int32Array {
  const found = new Int32Array(indexes.length);
  for (let at = 0; at < indexes.length; at++) found[at] = table[indexes[at]];
  return found;
}

/** The first index at which an ascending list holds `item` or more. */
export function lowerBound(sorted: Int32Array, item: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < item) low = middle + 1;
    else high = middle;
  }
  return low;
}
