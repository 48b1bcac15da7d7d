import { Bitset } from '../bitset';
import type { ColumnData } from './column-builder';
import { groupByKey, type Grouping } from './int-list';
import type { Numbering } from './numbering';
import type { Hits } from './text-index';

/**
 * A column that is searched this often gets an index by value. Otherwise each of a config's thousands of nodes would
 * scan all of it.
 */
const SEARCHES_BEFORE_INDEX = 50;
/** The index is used only if at most this share of the pairs match. */
const FEW_PAIRS = 1 / 64;

/** Finds the entries that hold some of a column's values. */
export class HolderIndex {
  /**
   * For a column with few distinct values, such as `objectClass`: one bitset of entries for each code, stored one
   * after another.
   */
  private wordsByCode?: Int32Array;
  private pairsByCode?: Grouping;
  private searches = 0;

  constructor(
    private readonly data: ColumnData,
    private readonly numbering: Numbering,
  ) {}

  holdersOf(hits: Hits): Bitset {
    const { data } = this;
    const { entryOfRecord } = this.numbering;
    const entries = new Bitset(entryOfRecord.length);
    const { words } = entries;
    if (hits.length * words.length <= data.codes.length) {
      this.wordsByCode ??= wordsOfEachCode(data, entryOfRecord, words.length);
      for (let code = hits.indexOf(1); code >= 0; code = hits.indexOf(1, code + 1))
        addWords(words, this.wordsByCode, code * words.length);
      return entries;
    }
    const few = this.fewPairs(hits);
    if (few) for (const pair of few) entries.add(entryOfRecord[data.records[pair]]);
    else addHolders(words, data.records, data.codes, entryOfRecord, hits);
    return entries;
  }

  /** The matching pairs, found through the index; `undefined` if they are many or the column has no index yet. */
  private fewPairs(hits: Hits): number[] | undefined {
    if (++this.searches < SEARCHES_BEFORE_INDEX) return undefined;
    const { codes } = this.data;
    const { starts, indexes } = (this.pairsByCode ??= groupByKey(codes, hits.length));
    const pairs: number[] = [];
    for (let code = hits.indexOf(1); code >= 0; code = hits.indexOf(1, code + 1)) {
      if (pairs.length + starts[code + 1] - starts[code] > codes.length * FEW_PAIRS) return undefined;
      for (let at = starts[code]; at < starts[code + 1]; at++) pairs.push(indexes[at]);
    }
    return pairs;
  }
}

function wordsOfEachCode(
  { values, records, codes }: ColumnData,
  entryOfRecord: Int32Array,
  width: number,
): Int32Array {
  const words = new Int32Array(values.length * width);
  for (let pair = 0; pair < codes.length; pair++) {
    const entry = entryOfRecord[records[pair]];
    words[codes[pair] * width + (entry >>> 5)] |= 1 << entry;
  }
  return words;
}

function addWords(words: Int32Array, source: Int32Array, start: number): void {
  for (let index = 0; index < words.length; index++) words[index] |= source[start + index];
}

function addHolders(
  words: Int32Array,
  records: Int32Array,
  codes: Int32Array,
  entryOfRecord: Int32Array,
  hits: Hits,
): void {
  for (let pair = 0; pair < codes.length; pair++) {
    if (hits[codes[pair]] === 0) continue;
    const entry = entryOfRecord[records[pair]];
    words[entry >>> 5] |= 1 << entry;
  }
}
