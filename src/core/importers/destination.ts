import type { Collector } from '../directory/build/collector';
import type { ColumnBuilder } from '../directory/columns/column-builder';
import { LimitError } from '../common/errors';
import { attributeKey, RANGE_OPTION } from '../ldap/syntax/attribute';
import { isPassword, isPhoto } from '../ldap/schema/private';
import type { Summary, Tally } from './tally';

export const MAX_VALUE_BYTES = 16 * 1024 * 1024;

const NOT_KEPT: Summary = (names) => `The values of ${names} are not kept`;
const SOME_RANGES: Summary = (names) => `The export is incomplete: it holds only some ranges of ${names}`;

export function valueTooLong(): LimitError {
  return new LimitError('A value is past the size limit of 16 MB.');
}

/** Where an attribute's values go. */
export interface Destination {
  /**
   * Absent for attributes that are not wanted, for passwords, and for `distinguishedName`, which the DN already
   * gives.
   */
  readonly column?: ColumnBuilder;
  /** For photos: the column records only that there was a value. */
  readonly discardsValues: boolean;
  /** For `member;range=0-1499`: whether this range is the last. */
  readonly range?: 'open' | 'last';
}

/** What a reader writes to. */
export interface LoadTarget {
  readonly builder: Collector;
  readonly tally: Tally;
}

export function destinationOf({ builder, tally }: LoadTarget, attribute: string): Destination {
  const name = attribute.split(';')[0];
  builder.attributeNames.count(name);
  if (isPassword(name) || isPhoto(name)) tally.warnOf(name, NOT_KEPT);
  const range = RANGE_OPTION.exec(attribute)?.[1];
  return {
    column:
      isPassword(name) || attributeKey(name) === 'distinguishedname' || !builder.wants(name)
        ? undefined
        : builder.column(attribute),
    discardsValues: isPhoto(name),
    range: range === undefined ? range : range === '*' ? 'last' : 'open',
  };
}

/** Follows ranged attributes, which are incomplete until a range ends in `*`. */
export class Ranges {
  private readonly complete = new Map<ColumnBuilder, Map<number, boolean>>();

  get isEmpty(): boolean {
    return this.complete.size === 0;
  }

  note(column: ColumnBuilder, record: number, range: 'open' | 'last'): void {
    const records = this.complete.get(column) ?? new Map<number, boolean>();
    this.complete.set(column, records.set(record, range === 'last' || records.get(record) === true));
  }

  markIncomplete(tally: Tally): void {
    for (const [column, records] of this.complete) {
      for (const [record, complete] of records) {
        if (complete) continue;
        column.markLost(record);
        tally.warnOf(column.name, SOME_RANGES, undefined, 'lostValues');
      }
    }
  }
}
