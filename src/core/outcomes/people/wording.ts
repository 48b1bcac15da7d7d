// How a list was read, in words that the page and the command share.
import { counted, formatCount, joinWords } from '../../text/words';

import type { PeopleList, ReadList, RowStatus, TableSummary } from './list';

const MAX_QUOTED_LENGTH = 200;

export const shortened = (text: string): string =>
  text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;

/** The statuses that count as rows of people, in the order in which they are told. */
const COUNTED: readonly (readonly [RowStatus, one: string, many?: string])[] = [
  ['found', 'found'],
  ['repeat', 'repeat', 'repeats'],
  ['not found', 'not found'],
  ['ambiguous', 'ambiguous'],
  ['conflict', 'in conflict'],
  ['struck out', 'struck out'],
];
const SKIPPED_AS: readonly (readonly [RowStatus, one: string, many: string])[] = [
  ['header', 'header', 'headers'],
  ['title', 'title', 'titles'],
  ['total', 'total', 'totals'],
  ['no name', '1 row without a name', 'rows without a name'],
  ['other sheet', '1 row on a sheet without people', 'rows on sheets without people'],
];

/** The pieces of `40 rows: 33 found, 2 repeats; header skipped`. */
export interface RowTally {
  readonly all: string;
  readonly counts: readonly { readonly status: RowStatus; readonly text: string }[];
  /** Empty if nothing was skipped. */
  readonly skipped: string;
}

export function tallyOf({ counts, tables }: Pick<ReadList, 'counts' | 'tables'>): RowTally {
  const present = COUNTED.filter(([status]) => counts[status] > 0);
  const skipped = SKIPPED_AS.filter(([status]) => counts[status] > 0).map(([status, one, many]) =>
    counts[status] === 1 ? one : `${formatCount(counts[status])} ${many}`,
  );
  return {
    all: counted(
      present.reduce((sum, [status]) => sum + counts[status], 0),
      // With a warden and a deputy in each row, there are more names than rows.
      tables.some(({ hasSeveralPeople }) => hasSeveralPeople) ? 'name' : 'row',
    ),
    counts: present.map(([status, one, many = one]) => ({
      status,
      text: counted(counts[status], one, many),
    })),
    skipped: skipped.length > 0 ? `${joinWords(skipped, 'and')} skipped` : '',
  };
}

export function describeTally({ all, counts, skipped }: RowTally): string {
  const found = counts.map(({ text }) => text).join(', ');
  return `${all}${found && `: ${found}`}${skipped && `; ${skipped}`}`;
}

/** `Columns used: Name and E-mail. Not used: Room.` */
export function describeColumns(
  { parts }: PeopleList,
  { part, columns }: TableSummary,
  most = Infinity,
): string {
  const titles = (isUsed: boolean): string =>
    joinWords(
      columns.filter((column) => column.isUsed === isUsed).map(({ title }) => shortened(title)),
      'and',
      most,
    );
  const { sheet } = parts[part];
  const where = sheet !== undefined && parts.length > 1 ? ` on the sheet "${sheet}"` : '';
  return `Columns used${where}: ${titles(true) || 'none'}.${titles(false) && ` Not used: ${titles(false)}.`}`;
}
