import { knownSyntax } from '../../ldap/schema/schema';
import { equalityKey } from '../../ldap/values/value';
import type { ByteList, PackedList } from './byte-list';
import { Bytes, ScratchBuffer } from './bytes';
import { Dictionary } from './dictionary';
import { groupByKey, IntList, lookUp } from './int-list';

/**
 * A 32-bit number that is only partly known. `mask` marks the known bits, and `bits` has their values. Both are
 * signed.
 */
export interface KnownBits {
  readonly mask: number;
  readonly bits: number;
}

/**
 * All values of one attribute. A record is an entry's number in the order of the file, and a code is an index in
 * `values`. Each value of each entry is one pair: the record `records[i]` has the value `codes[i]`. The pairs are
 * sorted by record.
 */
export interface ColumnData {
  readonly name: string;
  readonly values: ByteList;
  readonly records: Int32Array;
  readonly codes: Int32Array;
  /** The records whose values the export lost, in whole or in part. */
  readonly lost: Int32Array;
  /** What is known of a lost number, as the text `mask bits`. */
  readonly knownBits?: ColumnData;
}

/** What one slice of a file adds to a column, as plain data. Its records and codes count from 0. */
export interface ColumnSlice {
  readonly name: string;
  readonly hasOptions: boolean;
  readonly isUnique: boolean;
  readonly values: PackedList;
  readonly records: Int32Array;
  readonly codes: Int32Array;
  readonly lost: Int32Array;
  readonly knownBits?: ColumnSlice;
}

/**
 * Looking up each value in the dictionary is slow, and saves nothing if values never repeat. So a column stops doing
 * it if nearly all of its first `SAMPLE` values differ. It may then store one value under several codes.
 */
const SAMPLE = 2000;
const UNIQUE_RATIO = 1.01;
const MOST_WAITING = 128;
const scratch = new ScratchBuffer();

interface Removal {
  /** The number of pairs when the removal was read. Values that were added later stay. */
  readonly before: number;
  readonly key?: string;
}

/** Collects one attribute's values. Records may come in any order, but ascending ones need no sorting. */
export class ColumnBuilder {
  readonly dictionary = new Dictionary();
  readonly records = new IntList();
  readonly codes = new IntList();
  readonly lost = new IntList();
  private readonly removals = new Map<number, Removal[]>();

  /** Some values came under a name such as `cn;lang-de`. */
  hasOptions = false;
  /** Whether values are stored without checking for repeats: see `SAMPLE`. */
  isUnique = false;
  /** Whether the records have been added in ascending order so far. */
  private isOrdered = true;
  private knownBits?: ColumnBuilder;

  /** The values of `addLater` that are not yet stored: the record, the start and the end of each. */
  private readonly waiting = new Int32Array(3 * MOST_WAITING);
  private waitingEnd = 0;
  private waitingIn = scratch.bytes;

  constructor(readonly name: string) {}

  add(record: number, source: Bytes, start: number, end: number): void {
    this.flush();
    const { dictionary } = this;
    this.addCode(
      record,
      this.isUnique ? dictionary.values.push(source, start, end) : dictionary.intern(source, start, end),
    );
    this.updateIsUnique();
  }

  /**
   * Like `add`, but the value is stored only at the next `flush`, and its bytes must not change until then. Storing
   * many values of one column together is faster than switching between columns.
   */
  addLater(record: number, source: Bytes, start: number, end: number): void {
    if (source !== this.waitingIn || this.waitingEnd === 3 * MOST_WAITING) {
      this.flush();
      this.waitingIn = source;
    }
    const { waiting, waitingEnd } = this;
    waiting[waitingEnd] = record;
    waiting[waitingEnd + 1] = start;
    waiting[waitingEnd + 2] = end;
    this.waitingEnd = waitingEnd + 3;
  }

  flush(): void {
    const { waiting, waitingEnd, dictionary } = this;
    if (waitingEnd === 0) return;
    const count = waitingEnd / 3;
    const first = this.records.extend(count);
    this.codes.extend(count);
    const records = this.records.items;
    const codes = this.codes.items;
    let previous = first > 0 ? records[first - 1] : 0;
    for (let at = 0; at < count; at++) {
      const record = waiting[3 * at];
      if (record < previous) this.isOrdered = false;
      records[first + at] = previous = record;
    }
    if (this.isUnique) dictionary.values.pushEach(this.waitingIn, waiting, count, codes, first);
    else dictionary.internEach(this.waitingIn, waiting, count, codes, first);
    this.waitingEnd = 0;
    this.updateIsUnique();
  }

  /** The column as plain data for another thread. It shares its memory with this builder. */
  asSlice(): ColumnSlice {
    return {
      name: this.name,
      hasOptions: this.hasOptions,
      isUnique: this.isUnique,
      values: this.dictionary.values.packed(),
      records: this.records.view(),
      codes: this.codes.view(),
      lost: this.lost.view(),
      knownBits: this.knownBits?.asSlice(),
    };
  }

  /** Appends the values of a slice. The slice's record 0 becomes `firstRecord`. */
  join(slice: ColumnSlice, firstRecord: number): void {
    const { values, records, codes, lost, knownBits } = slice;
    const { dictionary } = this;
    this.hasOptions ||= slice.hasOptions;
    this.isUnique ||= slice.isUnique && this.codes.length < SAMPLE;
    this.records.append(records, firstRecord);
    this.lost.append(lost, firstRecord);
    if (knownBits) (this.knownBits ??= new ColumnBuilder('')).join(knownBits, firstRecord);
    if (this.isUnique) {
      this.codes.append(codes, dictionary.values.length);
      dictionary.values.append(values);
      return;
    }
    const { starts } = values;
    const bytes = new Bytes(values.array);
    const ownCodes = new Int32Array(starts.length - 1);
    for (let code = 0; code < ownCodes.length; code++)
      ownCodes[code] = dictionary.intern(bytes, starts[code], starts[code + 1]);
    this.codes.append(lookUp(ownCodes, codes), 0);
    this.updateIsUnique();
  }

  addText(record: number, text: string): void {
    const end = scratch.write(text);
    this.add(record, scratch.bytes, 0, end);
  }

  addBytes(record: number, bytes: Uint8Array): void {
    const end = scratch.writeBytes(bytes);
    this.add(record, scratch.bytes, 0, end);
  }

  addCode(record: number, code: number): void {
    const { items, length } = this.records;
    if (length > 0 && record < items[length - 1]) this.isOrdered = false;
    this.records.push(record);
    this.codes.push(code);
  }

  /**
   * Makes room for the expected values: see `Forecast`. A dictionary of repeating values soon stops growing, so it
   * gets none.
   */
  reserve(intervalsLeft: number): void {
    for (const list of [this.records, this.codes]) list.reserve(intervalsLeft);
    if (this.isUnique) this.dictionary.values.reserve(intervalsLeft);
  }

  markLost(record: number): void {
    if (!this.endsWithLossOf(record)) this.lost.push(record);
  }

  /** Records a number of which the export gives only some bits. The value counts as lost. */
  addKnownBits(record: number, { mask, bits }: KnownBits): void {
    (this.knownBits ??= new ColumnBuilder('')).addText(record, `${mask} ${bits}`);
    this.markLost(record);
  }

  /** Whether any record has a value, or some bits of one. */
  get hasValues(): boolean {
    return this.records.length + this.waitingEnd > 0 || this.knownBits !== undefined;
  }

  endsWithValueOf(record: number): boolean {
    if (this.waitingEnd > 0) return this.waiting[this.waitingEnd - 3] === record;
    return this.records.length > 0 && this.records.items[this.records.length - 1] === record;
  }

  endsWithLossOf(record: number): boolean {
    return this.lost.length > 0 && this.lost.items[this.lost.length - 1] === record;
  }

  /** Removes one value from a record, or all of its values so far. It takes effect in `sortPairs`. */
  remove(record: number, value?: string): void {
    this.flush();
    const removals = this.removals.get(record) ?? [];
    removals.push({ before: this.records.length, key: value === undefined ? value : this.keyOf(value) });
    this.removals.set(record, removals);
  }

  /** For each record, 1 if it has a value here or lost one. */
  holders(recordCount: number): Uint8Array {
    const holders = new Uint8Array(recordCount);
    for (const { items, length } of [this.records, this.lost])
      for (let at = 0; at < length; at++) holders[items[at]] = 1;
    return holders;
  }

  /** Applies the removals and sorts the pairs by record. */
  sortPairs(recordCount: number): void {
    const records = this.records.view();
    if (this.removals.size > 0) this.markRemoved(records);
    else if (this.isOrdered) return;
    this.isOrdered = true;
    const { indexes } = groupByKey(records, recordCount);
    for (const list of [this.records, this.codes]) {
      list.items = lookUp(list.items, indexes);
      list.length = indexes.length;
    }
  }

  /** Gives each record its new number, and drops those whose number is negative. Call it after `sortPairs`. */
  renumber(newRecords: Int32Array): void {
    const { records, codes } = this;
    codes.items = codes.view().filter((_, pair) => newRecords[records.items[pair]] >= 0);
    codes.length = codes.items.length;
    for (const list of [records, this.lost]) list.renumber(newRecords);
    this.knownBits?.renumber(newRecords);
  }

  finish(recordCount: number): ColumnData {
    this.sortPairs(recordCount);
    const values = this.dictionary.values.trim();
    return {
      name: this.name,
      values,
      records: this.records.trim(),
      codes: this.codes.trim(),
      lost: this.lost.trim(),
      knownBits: this.knownBits?.finish(recordCount),
    };
  }

  private updateIsUnique(): void {
    const distinct = this.dictionary.values.length;
    this.isUnique ||= distinct >= SAMPLE && this.codes.length < UNIQUE_RATIO * distinct;
  }

  private markRemoved(records: Int32Array): void {
    const limits = new Map<number, Map<string | undefined, number>>();
    for (const [record, removals] of this.removals) {
      limits.set(record, new Map(removals.map(({ key, before }) => [key, before])));
    }
    records.forEach((record, pair) => {
      const before = limits.get(record);
      if (!before) return;
      const key = this.keyOf(this.dictionary.values.text(this.codes.items[pair]));
      if (pair < Math.max(before.get(undefined) ?? 0, before.get(key) ?? 0)) records[pair] = -1;
    });
    this.removals.clear();
  }

  private keyOf(value: string): string {
    return equalityKey(this.name, knownSyntax(this.name) ?? 'text', value) ?? value;
  }
}
