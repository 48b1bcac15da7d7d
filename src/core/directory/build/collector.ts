import { attributeKey } from '../../ldap/syntax/attribute';
import { usualSpelling } from '../../ldap/schema/schema';
import type { Bytes } from '../columns/bytes';
import { ColumnBuilder } from '../columns/column-builder';
import { IntList } from '../columns/int-list';
import { AttributeNames } from './attribute-names';
import type { DnTable } from './dn-table';

/** A value that these records get if they turn out to be accounts. */
interface AccountValue {
  readonly attribute: string;
  readonly value: string;
  readonly records: IntList;
}

/** Takes entries from a reader, in any order. A record is an entry's number in order of arrival. */
export abstract class Collector {
  readonly attributeNames: AttributeNames;
  protected readonly columns = new Map<string, ColumnBuilder>();
  protected readonly accountValues: AccountValue[] = [];

  /** `wanted` holds the keys of the attributes to store; without it, all are. */
  constructor(readonly wanted?: ReadonlySet<string>) {
    this.attributeNames = new AttributeNames(this.wants);
  }

  readonly wants = (attribute: string): boolean => this.wanted?.has(attributeKey(attribute)) ?? true;

  /** Starts an entry and gives its record, or `NOT_FOUND` if that DN was already added. */
  abstract addEntry(source: Bytes, start: number, end: number): number;

  /** Starts a separate entry, although one with the same DN was already added. */
  abstract addDuplicate(source: Bytes, start: number, end: number): number;

  /** The record of an entry that was added, or `NOT_FOUND`. */
  abstract findRecord(source: Bytes, start: number, end: number): number;

  /** The attribute's column. It is created if it does not exist. */
  column(attribute: string): ColumnBuilder {
    const key = attributeKey(attribute);
    let column = this.columns.get(key);
    if (!column) this.columns.set(key, (column = new ColumnBuilder(usualSpelling(attribute.split(';')[0]))));
    column.hasOptions ||= attribute.includes(';');
    return column;
  }

  /** Whether any entry has a value of the attribute. */
  has(attribute: string): boolean {
    return (this.columns.get(attributeKey(attribute))?.records.length ?? 0) > 0;
  }

  /** Makes room for the rest of the file: see `Forecast`. Call it now and then while reading. */
  reserve(intervalsLeft: number): void {
    for (const column of this.columns.values()) column.reserve(intervalsLeft);
  }

  /** Stores the values that were added for later. A reader calls it before it reuses its buffer. */
  flush(): void {
    for (const column of this.columns.values()) column.flush();
  }

  /**
   * Returns a function that notes a record. Each noted record gets this value later, if it turns out to be an
   * account.
   */
  valueForAccounts(attribute: string, value: string): (record: number) => void {
    const records = new IntList();
    this.accountValues.push({ attribute, value, records });
    return (record) => records.push(record);
  }
}

/** An export's entries as they were read, for the steps that derive what it leaves out. */
export interface CollectedEntries {
  readonly dnTable: DnTable;
  readonly nodeOfRecord: IntList;
  readonly recordCount: number;
  /** Which attributes are to be stored or derived. */
  readonly wants: (attribute: string) => boolean;
  /** The attribute's column. It is created if it does not exist. */
  column(attribute: string): ColumnBuilder;
  /** Whether any entry has a value of the attribute. */
  has(attribute: string): boolean;
}
