// A table's columns, with given names and surnames joined.
import { shapeOf } from './cell-text';
import { type Finder, type Match, NOBODY } from './finder';
import { type HeadingRole, isPlainName, roleOf } from './headings';
import type { Row } from './rows';

export interface Column {
  /** From 0. There are two for a given name with a surname, in that order. */
  readonly indexes: readonly number[];
  /** Empty where it has none. */
  readonly heading: string;
  /** Its heading, or `Column 2`. */
  readonly title: string;
  readonly role?: HeadingRole;
  /** The rows in which it is filled. */
  readonly rows: readonly Row[];
}

export const cellIn = ({ indexes }: Column, { cells }: Row): string =>
  indexes.length === 1 ? (cells[indexes[0]] ?? '') : indexes.flatMap((index) => cells[index] || []).join(' ');

export const isHalfName = ({ role }: Column): boolean => role === 'given' || role === 'surname';

/** The names in a row's cell. A given name or a surname is never looked up alone. */
export function matchesIn(finder: Finder, column: Column, row: Row): Match[] {
  const text = cellIn(column, row);
  if (!text) return [];
  if (isHalfName(column) || column.indexes.some((index) => !row.cells[index]))
    return [{ text, kind: 'part', entries: NOBODY }];
  return column.indexes.length > 1 ? [finder.findFullName(text)] : finder.findEach(text);
}

/** The share of the column's filled cells that pass a test. */
export function shareOf(column: Column, test: (cell: string, row: Row) => boolean): number {
  return column.rows.filter((row) => test(cellIn(column, row), row)).length / Math.max(1, column.rows.length);
}

function joined(given: Column, surname: Column): Column {
  const [left, right] = given.indexes[0] < surname.indexes[0] ? [given, surname] : [surname, given];
  return {
    indexes: [...given.indexes, ...surname.indexes],
    heading: given.heading && surname.heading,
    title: `${left.title} + ${right.title}`,
    role: 'name',
    rows: [...new Set([...given.rows, ...surname.rows])],
  };
}

function fullNameShare(finder: Finder, column: Column): number {
  return shareOf(column, (_, row) =>
    matchesIn(finder, column, row).some((match) => match.kind === 'name' && finder.hasUser(match)),
  );
}

/** Joins each pair of columns that holds given names and surnames. */
function withNamesJoined(finder: Finder, columns: readonly Column[]): Column[] {
  const single = new Set(columns);
  const pairs: Column[] = [];
  const join = (given: Column, surname: Column): void => {
    pairs.push(joined(given, surname));
    single.delete(given);
    single.delete(surname);
  };
  const nearest = (to: Column, test: (column: Column) => boolean): Column | undefined =>
    [...single]
      .filter(test)
      .sort(
        (one, other) => Math.abs(one.indexes[0] - to.indexes[0]) - Math.abs(other.indexes[0] - to.indexes[0]),
      )
      .at(0);

  for (const surname of columns.filter(({ role }) => role === 'surname')) {
    const given = nearest(surname, ({ role }) => role === 'given');
    if (given) join(given, surname);
  }
  // In "Vorname, Name" and in "Name, Surname", the plain "Name" is the other half, unless it holds full names.
  for (const half of [...single].filter(isHalfName)) {
    const other = nearest(half, ({ heading }) => isPlainName(heading));
    if (!other) continue;
    const [given, surname] = half.role === 'given' ? [half, other] : [other, half];
    if (fullNameShare(finder, joined(given, surname)) >= fullNameShare(finder, other)) join(given, surname);
  }

  const isOneWord = (column: Column): boolean =>
    shareOf(column, (cell) => shapeOf(cell) === 'capitalised word') > 0.5;
  const tests = [
    (left: Column, right: Column) => fullNameShare(finder, joined(left, right)) > 0,
    // In `Karl | Baum`, the account `baum` must not stand in for a Karl Baum who is not in the directory.
    (left: Column, right: Column) =>
      isOneWord(left) &&
      isOneWord(right) &&
      [left, right].some(
        (column) =>
          shareOf(
            column,
            (cell) => finder.hasUser(finder.find(cell)) || finder.isKnownAs('givenName', cell),
          ) >= 0.5,
      ),
  ];
  for (const areHalves of tests) {
    columns.slice(1).forEach((right, at) => {
      const left = columns[at];
      if ([left, right].every((column) => single.has(column) && !column.role) && areHalves(left, right))
        join(left, right);
    });
  }
  return [...single, ...pairs].sort((one, other) => Math.min(...one.indexes) - Math.min(...other.indexes));
}

/** The columns that have a heading or a filled cell, from left to right. */
export function columnsOf(finder: Finder, header: Row | undefined, rows: readonly Row[]): Column[] {
  const filled: (Row[] | undefined)[] = header?.cells.map((heading) => (heading ? [] : undefined)) ?? [];
  for (const row of rows) row.cells.forEach((cell, index) => cell && (filled[index] ??= []).push(row));
  const columns = filled.flatMap((rowsFilled, index): Column[] => {
    const heading = header?.cells[index] ?? '';
    const title = heading.replace(/\s+/g, ' ') || `Column ${index + 1}`;
    return rowsFilled ? [{ indexes: [index], heading, title, role: roleOf(heading), rows: rowsFilled }] : [];
  });
  return withNamesJoined(finder, columns);
}
