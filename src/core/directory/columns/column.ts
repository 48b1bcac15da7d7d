import { knownSyntax, type Syntax } from '../../ldap/schema/schema';
import type { OrderedSyntax } from '../../ldap/values/value';
import type { Bitset } from '../bitset';
import type { ByteList } from './byte-list';
import type { ScratchBuffer } from './bytes';
import type { ColumnData, KnownBits } from './column-builder';
import { HolderIndex } from './holder-index';
import { inferSyntax } from './infer-syntax';
import { lowerBound } from './int-list';
import { foldedKeys } from './keys';
import { Links } from './links';
import { NumberIndex } from './number-index';
import { type Hits, TextIndex } from './text-index';
import { entriesOfRecords, type Numbering } from './numbering';

const BLOCK_BITS = 5;

/** One attribute of all entries. Its indexes are made when a filter first needs them. */
export class Column {
  readonly name: string;
  readonly values: ByteList;
  /** The entries that lost values; absent where none did. */
  readonly lost?: Bitset;
  /** The bits that are still known of lost numbers: see `bitsAt`. */
  readonly knownBits?: Column;
  /** The indexes and results that have been built so far. */
  private readonly cached: {
    syntax?: Syntax;
    holders?: Bitset;
    counts?: Int32Array;
    countsOfEqual?: Int32Array;
    text?: TextIndex;
    octets?: TextIndex;
    links?: Links;
    holderIndex?: HolderIndex;
    /** The index of the first pair of each block of 32 records; 0 until it is needed. */
    firstPairs?: Int32Array;
  } = {};
  private readonly numberIndexes: Partial<Record<OrderedSyntax, NumberIndex>> = {};

  constructor(
    readonly data: ColumnData,
    readonly numbering: Numbering,
  ) {
    this.name = data.name;
    this.values = data.values;
    if (data.lost.length > 0) this.lost = entriesOfRecords(numbering, data.lost);
    if (data.knownBits) this.knownBits = new Column(data.knownBits, numbering);
  }

  /** Decodes a value of a `knownBits` column. */
  bitsAt(code: number): KnownBits {
    const [mask, bits] = this.values.text(code).split(' ').map(Number);
    return { mask, bits };
  }

  get syntax(): Syntax {
    return (this.cached.syntax ??= knownSyntax(this.name) ?? inferSyntax(this.values));
  }

  /** The entries that have a value. */
  get holders(): Bitset {
    return (this.cached.holders ??= entriesOfRecords(this.numbering, this.data.records));
  }

  /** The number of entries that have a value or lost one. */
  get holderCount(): number {
    return this.lost ? this.holders.or(this.lost).count() : countDistinct(this.data.records);
  }

  /** For each code, the number of times that it occurs. */
  get counts(): Int32Array {
    if (this.cached.counts) return this.cached.counts;
    const counts = new Int32Array(this.values.length);
    const { codes } = this.data;
    for (let pair = 0; pair < codes.length; pair++) counts[codes[pair]]++;
    return (this.cached.counts = counts);
  }

  /**
   * Like `counts`, but values that compare as equal are counted together, under the code of their commonest
   * spelling. The other codes get 0. In a column that does not check for repeats, even one spelling can have many
   * codes.
   */
  get countsOfEqual(): Int32Array {
    if (this.cached.countsOfEqual) return this.cached.countsOfEqual;
    const { counts } = this;
    const firsts = this.text.firstsOfEqual();
    const commonest = firsts.slice();
    for (let code = 0; code < counts.length; code++)
      if (counts[code] > counts[commonest[firsts[code]]]) commonest[firsts[code]] = code;
    const totals = new Int32Array(counts.length);
    for (let code = 0; code < counts.length; code++) totals[commonest[firsts[code]]] += counts[code];
    return (this.cached.countsOfEqual = totals);
  }

  get text(): TextIndex {
    return (this.cached.text ??= new TextIndex(foldedKeys(this.values)));
  }

  get octets(): TextIndex {
    return (this.cached.octets ??= new TextIndex(this.values));
  }

  get links(): Links {
    return (this.cached.links ??= new Links(this.data, this.numbering));
  }

  numbers(syntax: OrderedSyntax): NumberIndex {
    return (this.numberIndexes[syntax] ??= new NumberIndex(this.values, syntax));
  }

  /** The entries that have a value which is marked in `hits`. */
  holdersOf(hits: Hits): Bitset {
    return (this.cached.holderIndex ??= new HolderIndex(this.data, this.numbering)).holdersOf(hits);
  }

  /** The codes that are marked in `hits` and that at least one of these entries has. */
  heldBy(entries: Bitset, hits: Hits): number[] {
    const { records, codes } = this.data;
    const held = new Set<number>();
    for (let pair = 0; pair < codes.length; pair++) {
      if (hits[codes[pair]] && entries.has(this.numbering.entryOfRecord[records[pair]]))
        held.add(codes[pair]);
    }
    return [...held];
  }

  codesOf(entry: number): Int32Array {
    const record = this.numbering.recordOfEntry[entry];
    return this.data.codes.subarray(this.firstPairFrom(record), this.firstPairFrom(record + 1));
  }

  /** The entry's values, each once. */
  valuesOf(entry: number): string[] {
    const { records, codes } = this.data;
    const record = this.numbering.recordOfEntry[entry];
    const values: string[] = [];
    for (let pair = this.firstPairFrom(record); pair < records.length && records[pair] === record; pair++)
      values.push(this.values.text(codes[pair]));
    return values.length > 1 ? [...new Set(values)] : values;
  }

  /** See `Directory.valueBytes`. */
  copyValue(entry: number, into: ScratchBuffer, at: number): number | undefined {
    const { records, codes } = this.data;
    const record = this.numbering.recordOfEntry[entry];
    const pair = this.firstPairFrom(record);
    if (records[pair] !== record) return at;
    return records[pair + 1] === record ? undefined : this.values.copy(codes[pair], into, at);
  }

  private firstPairOfBlock(block: number): number {
    const firstPairs = (this.cached.firstPairs ??= new Int32Array(
      (this.numbering.entryOfRecord.length >> BLOCK_BITS) + 2,
    ));
    return (firstPairs[block] ||= lowerBound(this.data.records, block << BLOCK_BITS));
  }

  /** The first pair of this record or of a later one. Only the record's own block is searched. */
  private firstPairFrom(record: number): number {
    const { records } = this.data;
    let low = this.firstPairOfBlock(record >> BLOCK_BITS);
    let high = this.firstPairOfBlock((record >> BLOCK_BITS) + 1);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (records[middle] < record) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function countDistinct(ascending: Int32Array): number {
  let count = Math.min(1, ascending.length);
  for (let at = 1; at < ascending.length; at++) count += +(ascending[at] !== ascending[at - 1]);
  return count;
}
