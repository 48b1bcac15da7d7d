import { sameText } from '../../ldap/values/text';
import { looksLikePerson, shapeOf } from './cell-text';
import { findPeopleColumns } from './column-roles';
import { cellIn, type Column, columnsOf, matchesIn } from './columns';
import type { Finder, Match } from './finder';
import { isTotal } from './header';
import type { ColumnUse, RowStatus } from './list';
import { hasKnownGivenName } from './mentions';
import { filledCells, type Row } from './rows';
import { groupByPerson } from './same-person';

/** What a row of a table holds: people, each with the cells that describe them, or the reason why it has none. */
export type RowContents =
  | { readonly people: readonly (readonly Match[])[]; readonly ignored: string }
  | { readonly status: RowStatus; readonly why?: string };

const NO_COLUMN = 'No column seems to name people. Choose one.';
const NO_NAME = 'It has no name in the columns that were used.';
const TOO_LONG = 'It has more cells than the header. A comma in a cell needs quotes around that cell.';

/** A list whose rows have the same columns. */
export class Table {
  readonly columns: readonly Column[];
  /** Of the headings and numbers that the user asked for, those that this table has. */
  readonly chosen: readonly string[];
  private readonly header?: Row;
  /** Each describes one person. They include those that the user left out. */
  private readonly groups: readonly (readonly Column[])[];
  private readonly used: ReadonlySet<Column>;
  /** The columns that are searched for people who are not otherwise on the list. */
  private readonly searched: readonly Column[];

  constructor(
    private readonly finder: Finder,
    rows: readonly Row[],
    headerAt: number,
    private readonly isCommaSeparated: boolean,
    asked: readonly string[] = [],
  ) {
    this.header = rows[headerAt];
    this.columns = columnsOf(
      finder,
      this.header,
      rows.slice(headerAt + 1).filter((row) => !this.statusOf(row)),
    );
    const answersTo = (name: string, { indexes }: Column): boolean =>
      indexes.some(
        (index) => name === String(index + 1) || sameText(name, this.header?.cells[index] || '\0'),
      );
    this.chosen = asked.filter((name) => this.columns.some((column) => answersTo(name, column)));
    const picked = new Set(
      this.columns.filter((column) => this.chosen.some((name) => answersTo(name, column))),
    );

    const found = findPeopleColumns(finder, this.columns);
    const people = new Set([...found.people, ...picked]);
    const numbers = found.numbers.filter((column) => !people.has(column));
    this.groups = groupByPerson(
      finder,
      this.columns.filter((column) => people.has(column)),
      numbers,
    );
    this.used = picked.size > 0 ? picked : new Set(this.groups.flat());
    this.searched =
      picked.size > 0
        ? []
        : this.columns.filter((column) => !this.used.has(column) && column.role !== 'manager');
  }

  get hasPeopleColumn(): boolean {
    return this.used.size > 0;
  }

  get hasSeveralPeople(): boolean {
    return this.chosen.length === 0 && this.groups.length > 1;
  }

  get columnUses(): ColumnUse[] {
    return this.columns.map((column) => ({
      numbers: column.indexes.map((index) => index + 1),
      title: column.title,
      example: column.rows.length > 0 ? cellIn(column, column.rows[0]) : '',
      isUsed: this.used.has(column),
    }));
  }

  /** The row's cell under a heading such as "Department". */
  departmentIn(row: Row): string {
    const column = this.columns.find(({ role }) => role === 'department');
    return column ? cellIn(column, row) : '';
  }

  contentsOf(row: Row): RowContents {
    const { header, finder, groups, used } = this;
    const status =
      this.statusOf(row) ??
      (header && row.line < header.line && !this.isPerson(row, header) ? 'title' : undefined);
    if (status) return { status };
    if (used.size === 0) return { status: 'not found', why: NO_COLUMN };
    if (
      this.isCommaSeparated &&
      header &&
      header.cells.length > 1 &&
      row.cells.slice(header.cells.length).some(Boolean)
    )
      return { status: 'not found', why: TOO_LONG };

    const present = groups.filter((group) => group.some((column) => cellIn(column, row)));
    const wanted = present
      .filter((group) => group.some((column) => used.has(column)))
      .map((group) =>
        group.filter((column) => used.has(column)).map((column) => matchesIn(finder, column, row)),
      );
    // With only "Deputy" chosen, a row that has a warden and no deputy is not a person who went missing.
    if (wanted.length === 0 && present.length > 0) return { status: 'no name' };
    if (wanted.length === 0 || wanted.some((cells) => cells.flat().length === 0))
      return { status: 'not found', why: NO_NAME };
    return {
      // If a cell holds several names, nothing tells which of them the other cells describe. Each must then be found.
      people: wanted.flatMap((cells) =>
        cells.some(({ length }) => length > 1) ? cells.flat().map((match) => [match]) : [cells.flat()],
      ),
      ignored: this.searched.flatMap((column) => cellIn(column, row) || []).join(', '),
    };
  }

  /** A printed list repeats its header on each page. */
  private statusOf(row: Row): 'header' | 'total' | undefined {
    const text = filledCells(row).join(' ');
    if (
      this.header &&
      row.cells.length === this.header.cells.length &&
      text === filledCells(this.header).join(' ')
    )
      return 'header';
    return isTotal(text) ? 'total' : undefined;
  }

  /** For a row above the header, as after a sort that took the header along. */
  private isPerson(row: Row, header: Row): boolean {
    const { finder } = this;
    const filled = filledCells(row).length;
    const isFull = filled > 1 && filled >= filledCells(header).length;
    const isLabelled = filledCells(row)[0].endsWith(':');
    return (
      !isLabelled &&
      [...this.used].some((column) => {
        const cell = cellIn(column, row);
        const isKnown = matchesIn(finder, column, row).some((match) => finder.hasUser(match));
        const isPlain = ['account', 'dn'].includes(shapeOf(cell)) || /^\S+@\S+$/.test(cell);
        return isKnown || isPlain || hasKnownGivenName(finder, cell) || (isFull && looksLikePerson(cell));
      })
    );
  }
}
