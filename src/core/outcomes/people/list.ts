// A list of people as the user gave it, and as it was read.
import type { Identity } from './identify';
import type { Row } from './rows';

/** One file, one sheet of a workbook, or one piece of pasted text. */
export interface ListPart {
  readonly text: string;
  /** The name of the sheet, if it is one. */
  readonly sheet?: string;
  /** The columns that the user chose, each by its heading or its number from 1. The others are then left out. */
  readonly columns?: readonly string[];
  /** By `keyOf` a row: the name or DN to read in its place, or the empty text to strike it out. */
  readonly corrections?: Readonly<Record<string, string>>;
}

/** It names people, so it is never stored. */
export interface PeopleList {
  readonly parts: readonly ListPart[];
}

/** The rows that keep a list from being met. */
export const UNCHECKED = ['not found', 'ambiguous', 'conflict'] as const;
/** The rows that are not people: `no name` has none in the chosen columns, and `other sheet` is on a sheet without people. */
export const SKIPPED = ['header', 'title', 'total', 'no name', 'other sheet'] as const;
export const ROW_STATUSES = ['found', 'repeat', ...UNCHECKED, 'struck out', ...SKIPPED] as const;
export type RowStatus = (typeof ROW_STATUSES)[number];

/** A row of a list. Where a line names several people, each of them is one. */
export interface ListRow extends Pick<Identity, 'entries' | 'why' | 'otherName' | 'ignored'> {
  /** The index of its part. */
  readonly part: number;
  readonly line: number;
  /** Its place among the rows of its line, from 0. */
  readonly place: number;
  /** The cells that name the person, as the list has them. */
  readonly given: string;
  readonly status: RowStatus;
  /** Left out where it would say nothing but `given`, so that a long list stays small. */
  readonly match?: Identity['match'];
  /** For a table: the whole row. */
  readonly source?: Row;
  /** The user put another name in its place. */
  readonly isCorrected?: boolean;
  /** An earlier row has the same name and another department, so this may be another person. */
  readonly mayBeNamesake?: boolean;
}

export const keyOf = ({ line, place, given }: Pick<ListRow, 'line' | 'place' | 'given'>): string =>
  `${line}.${place} ${given}`;
export const isUnchecked = ({ status }: Pick<ListRow, 'status'>): boolean =>
  (UNCHECKED as readonly string[]).includes(status);
export const isSkipped = ({ status }: Pick<ListRow, 'status'>): boolean =>
  (SKIPPED as readonly string[]).includes(status);

/** A column of a table, as the user is told of it. */
export interface ColumnUse {
  /** From 1. There are two for a given name with a surname. */
  readonly numbers: readonly number[];
  readonly title: string;
  readonly example: string;
  readonly isUsed: boolean;
}

/** How a part was read that is a table. */
export interface TableSummary {
  readonly part: number;
  readonly columns: readonly ColumnUse[];
  /** Each row names several people, and the user has not said which of them count. */
  readonly hasSeveralPeople: boolean;
  /** The columns that the user asked for and that it has. */
  readonly chosen: readonly string[];
}

export interface ReadList {
  readonly rows: readonly ListRow[];
  readonly counts: Readonly<Record<RowStatus, number>>;
  readonly tables: readonly TableSummary[];
}
