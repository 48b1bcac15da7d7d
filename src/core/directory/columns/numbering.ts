import { Bitset } from '../bitset';
import type { Tree } from '../directory';
import type { Bytes } from './bytes';

/** The tree, with the methods that only the store uses. */
export interface StoredTree extends Tree {
  /** Like `find`, but takes bytes and returns `NOT_FOUND` if there is no such entry. */
  findBytes(source: Bytes, start: number, end: number): number;
}

/**
 * Translates between records, which are numbered in the order of the file, and entries, which are numbered as `Tree`
 * describes.
 */
export interface Numbering {
  readonly tree: StoredTree;
  readonly entryOfRecord: Int32Array;
  readonly recordOfEntry: Int32Array;
}

export function numberingOf(tree: StoredTree, entryOfRecord: Int32Array): Numbering {
  const recordOfEntry = new Int32Array(entryOfRecord.length);
  for (let record = 0; record < entryOfRecord.length; record++) recordOfEntry[entryOfRecord[record]] = record;
  return { tree, entryOfRecord, recordOfEntry };
}

export function entriesOfRecords({ entryOfRecord }: Numbering, records: Int32Array): Bitset {
  const entries = new Bitset(entryOfRecord.length);
  addEntries(entries.words, entryOfRecord, records);
  return entries;
}

function addEntries(words: Int32Array, entryOfRecord: Int32Array, records: Int32Array): void {
  for (let at = 0; at < records.length; at++) {
    const entry = entryOfRecord[records[at]];
    words[entry >>> 5] |= 1 << entry;
  }
}
