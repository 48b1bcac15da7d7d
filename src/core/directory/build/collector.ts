import { attributeKey } from '../../ldap/attribute';
import { usualSpelling } from '../../ldap/schema';
import type { Bytes } from '../columns/bytes';
import { ColumnBuilder } from '../columns/column-builder';
import { IntList } from '../columns/int-list';
import { AttributeNames } from './attribute-names';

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

  /** Starts an entry that is apart from the earlier one of the same DN. */
  abstract addTwin(source: Bytes, start: number, end: number): number;

  /** The record of an entry that was added, or `NOT_FOUND`. */
  abstract findRecord(source: Bytes, start: number, end: number): number;

  /** Makes it, if it is not there. */
  column(attribute: string): ColumnBuilder {
    const key = attributeKey(attribute);
    let column = this.columns.get(key);
    if (!column) this.columns.set(key, (column = new ColumnBuilder(usualSpelling(attribute.split(';')[0]))));
    column.hasOptions ||= attribute.includes(';');
    return column;
  }

  /** Whether any entry has a value of it. */
  has(attribute: string): boolean {
    return (this.columns.get(attributeKey(attribute))?.records.length ?? 0) > 0;
  }

  /** Call it now and then, with how much is still to come for each byte that was read since the last call. */
  reserve(intervalsLeft: number): void {
    for (const column of this.columns.values()) column.reserve(intervalsLeft);
  }

  /** Stores the values that were added for later. A reader calls it before it reuses its buffer. */
  flush(): void {
    for (const column of this.columns.values()) column.flush();
  }

  /** Gives the function that gives a record this value, if it turns out to be an account. */
  valueForAccounts(attribute: string, value: string): (record: number) => void {
    const records = new IntList();
    this.accountValues.push({ attribute, value, records });
    return (record) => records.push(record);
  }
}
