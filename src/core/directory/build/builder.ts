import { attempt } from '../../common/errors';
import { Bytes } from '../columns/bytes';
import type { ColumnData } from '../columns/column-builder';
import { NOT_FOUND } from '../columns/dictionary';
import { IntList, lookUp } from '../columns/int-list';
import { numberingOf } from '../columns/numbering';
import type { Directory } from '../directory';
import { Store } from '../store';
import { isKnownClass } from './class-evidence';
import { type CollectedEntries, Collector } from './collector';
import { deletedNodes } from './deleted';
import { type AssumedClass, deriveClasses } from './derive-classes';
import { deriveNames } from './derive-names';
import { MAX_ENTRIES, DnTable, tooManyEntries, TOP_NODE } from './dn-table';
import type { SliceEntries } from './slice-builder';
import { EntryTree } from './tree';

export interface BuiltDirectory {
  readonly directory: Directory;
  /** Parents that the export lacks, not counting the `DC=` ones. */
  readonly implied: number;
  /** The number of entries whose class could not be worked out. */
  readonly classless: number;
  /** Accounts that lack `userAccountControl`, where others have it. */
  readonly accountsWithoutFlags: number;
}

/** Collects a whole export, and makes the directory of it. */
export class DirectoryBuilder extends Collector implements CollectedEntries {
  readonly dnTable = new DnTable();
  readonly nodeOfRecord = new IntList();
  /** Each node's record + 1. It is 0 for a node that only appears as a parent in other DNs. */
  private readonly recordOfNode = new IntList();

  get recordCount(): number {
    return this.nodeOfRecord.length;
  }

  /** The keys of the attributes whose values do not repeat. */
  get uniqueAttributes(): Set<string> {
    return new Set([...this.columns].filter(([, column]) => column.isUnique).map(([key]) => key));
  }

  override reserve(intervalsLeft: number): void {
    super.reserve(intervalsLeft);
    for (const list of [this.dnTable, this.nodeOfRecord, this.recordOfNode]) list.reserve(intervalsLeft);
  }

  addEntry(source: Bytes, start: number, end: number): number {
    const node = this.dnTable.intern(source, start, end);
    return this.recordOf(node) === NOT_FOUND ? this.addExported(node) : NOT_FOUND;
  }

  addDuplicate(source: Bytes, start: number, end: number): number {
    return this.addExported(this.dnTable.duplicateOf(this.dnTable.intern(source, start, end)));
  }

  findRecord(source: Bytes, start: number, end: number): number {
    const node = this.dnTable.find(source, start, end);
    return node === NOT_FOUND ? node : this.recordOf(node);
  }

  /**
   * Adds the entries of the file's next slice. Returns false and adds nothing if the slice has a faulty or repeated
   * DN, or might exceed a limit. The caller must then read that slice itself.
   */
  join({ dns, columns, attributeNames, accountRecords }: SliceEntries): boolean {
    const first = this.recordCount;
    if (!this.attributeNames.hasRoomFor(attributeNames)) return false;
    if (attempt(() => this.addEach(new Bytes(dns.array), dns.starts)) !== true) {
      // The new nodes can stay, because reading the slice again makes the same ones in the same order.
      for (const node of this.nodeOfRecord.view().subarray(first)) this.recordOfNode.items[node] = 0;
      this.nodeOfRecord.length = first;
      return false;
    }
    this.attributeNames.join(attributeNames);
    for (const column of columns) this.column(column.name).join(column, first);
    accountRecords.forEach((records, index) => this.accountValues[index].records.append(records, first));
    return true;
  }

  /** Whether some entry's class is unknown, and attributes that were not stored might show it. */
  lacksClasses(): boolean {
    const classes = this.column('objectClass');
    if (classes.holders(this.recordCount).includes(0)) return true;
    const { named } = this.attributeNames.seen();
    if (!['objectcategory', 'samaccounttype'].some((key) => named.has(key) && !this.wants(key))) return false;
    const { records, codes, dictionary } = classes;
    const { values } = dictionary;
    const isKnown = Uint8Array.from({ length: values.length }, (_, code) =>
      Number(isKnownClass(values.text(code))),
    );
    if (!isKnown.includes(0)) return false;
    const hasKnown = new Uint8Array(this.recordCount);
    for (let pair = 0; pair < records.length; pair++)
      hasKnown[records.items[pair]] |= isKnown[codes.items[pair]];
    return hasKnown.includes(0);
  }

  /**
   * Removes the deleted objects, which are never synced, and returns their number. Call it after all entries are
   * added.
   */
  removeDeleted(): number {
    for (const column of this.columns.values()) column.sortPairs(this.recordCount);
    const isGone = deletedNodes(this);
    if (!isGone) return 0;
    const nodes = this.nodeOfRecord.view().slice();
    this.nodeOfRecord.length = this.recordOfNode.length = 0;
    const newRecords = nodes.map((node) => (isGone[node] ? NOT_FOUND : this.addRecord(node)));
    for (const column of this.columns.values()) column.renumber(newRecords);
    for (const { records } of this.accountValues) records.renumber(newRecords);
    for (let node = isGone.indexOf(1); node >= 0; node = isGone.indexOf(1, node + 1))
      this.dnTable.detach(node);
    return nodes.length - this.recordCount;
  }

  /**
   * Call it after `removeDeleted`. An entry gets `assumedClass` if neither its attributes, its children nor its RDN
   * show a class.
   */
  finish(assumedClass: AssumedClass, hasLostLetters: boolean): BuiltDirectory {
    const exported = this.recordCount;
    for (let node = TOP_NODE; node < this.dnTable.count; node++)
      if (this.recordOf(node) === NOT_FOUND && !this.dnTable.isDetached(node)) this.addRecord(node);
    this.dnTable.trim();

    const tree = new EntryTree(this.dnTable);
    deriveNames(this);
    const { classless, isAccount } = deriveClasses(this, tree, exported, assumedClass);
    for (const { attribute, value, records } of this.accountValues) {
      const column = this.column(attribute);
      for (const record of records.trim()) if (isAccount[record]) column.addText(record, value);
    }
    const accountsWithoutFlags = this.markMissingFlags(isAccount);
    const columns: ColumnData[] = [];
    for (const [key, column] of this.columns) {
      const data = column.finish(this.recordCount);
      if (data.records.length + data.lost.length > 0) columns.push(data);
      this.columns.delete(key);
    }
    const numbering = numberingOf(tree, lookUp(tree.entryOfNode, this.nodeOfRecord.trim()));
    const directory = new Store({
      numbering,
      columns,
      exported,
      requests: this.attributeNames,
      hasLostLetters,
    });
    return { directory, classless, accountsWithoutFlags, implied: this.countImplied(exported) };
  }

  /** Adds an entry for each DN. Stops and returns false at the first one that is already there. */
  private addEach(dns: Bytes, starts: Int32Array): boolean {
    for (let at = 1; at < starts.length; at++)
      if (this.addEntry(dns, starts[at - 1], starts[at]) === NOT_FOUND) return false;
    return true;
  }

  /**
   * Every account has `userAccountControl`, so a missing one means that the exporting account could not read it.
   * Marks those as lost, and returns their number.
   */
  private markMissingFlags(isAccount: Uint8Array): number {
    const column = this.column('userAccountControl');
    if (column.records.length + column.lost.length === 0) {
      if (isAccount.includes(1)) this.attributeNames.markWithheld(column.name);
      return 0;
    }
    const holders = column.holders(this.recordCount);
    const lostBefore = column.lost.length;
    for (let record = 0; record < holders.length; record++)
      if (isAccount[record] && !holders[record]) column.markLost(record);
    return column.lost.length - lostBefore;
  }

  private countImplied(exported: number): number {
    const implied = this.nodeOfRecord.view().subarray(exported);
    return implied.filter((node) => node !== TOP_NODE && !/^dc\s*=/i.test(this.dnTable.rdns.text(node)))
      .length;
  }

  private recordOf(node: number): number {
    return node < this.recordOfNode.length ? this.recordOfNode.items[node] - 1 : NOT_FOUND;
  }

  private addExported(node: number): number {
    if (this.recordCount >= MAX_ENTRIES) throw tooManyEntries();
    return this.addRecord(node);
  }

  private addRecord(node: number): number {
    while (this.recordOfNode.length <= node) this.recordOfNode.push(0);
    this.nodeOfRecord.push(node);
    this.recordOfNode.items[node] = this.recordCount;
    return this.recordCount - 1;
  }
}
