import { attributeKey } from '../../ldap/syntax/attribute';
import { ByteList, type PackedList } from '../columns/byte-list';
import type { Bytes } from '../columns/bytes';
import type { ColumnBuilder, ColumnSlice } from '../columns/column-builder';
import type { NamesSeen } from './attribute-names';
import { Collector } from './collector';

/** The entries of one slice of a file, as plain data. Their DNs have not been parsed yet. */
export interface SliceEntries {
  readonly dns: PackedList;
  readonly columns: readonly ColumnSlice[];
  readonly attributeNames: NamesSeen;
  /** The records of each call of `valueForAccounts`. */
  readonly accountRecords: readonly Int32Array[];
}

/** Thrown when a slice cannot be read without the part of the file before it. */
export class NotSelfContained extends Error {}

/** Collects a slice's entries, each as if it were new. `DirectoryBuilder.join` finds out whether they are. */
export class SliceBuilder extends Collector {
  private readonly dns = new ByteList();

  /** `unique` holds the keys of the attributes whose values are known not to repeat. */
  constructor(
    wanted: ReadonlySet<string> | undefined,
    private readonly unique: ReadonlySet<string>,
  ) {
    super(wanted);
  }

  override column(attribute: string): ColumnBuilder {
    const column = super.column(attribute);
    column.isUnique ||= this.unique.has(attributeKey(attribute));
    return column;
  }

  override reserve(intervalsLeft: number): void {
    super.reserve(intervalsLeft);
    this.dns.reserve(intervalsLeft);
  }

  addEntry(source: Bytes, start: number, end: number): number {
    return this.dns.push(source, start, end);
  }

  addDuplicate(): never {
    throw new NotSelfContained();
  }

  findRecord(): never {
    throw new NotSelfContained();
  }

  finish(): SliceEntries {
    return {
      dns: this.dns.packed(),
      columns: Array.from(this.columns.values(), (column) => column.asSlice()),
      attributeNames: this.attributeNames.seen(),
      accountRecords: this.accountValues.map(({ records }) => records.view()),
    };
  }
}
