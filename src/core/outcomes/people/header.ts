// Which rows of a list are not people: the header, the titles above it, and totals.
import { addressesIn, looksLikePerson, shapeOf } from './cell-text';
import type { Finder } from './finder';
import { isUsualHeading } from './headings';
import { filledCells, type Row } from './rows';

/** Titles take a few rows at the most. */
const ROWS_TO_SEARCH = 30;
const ROWS_BELOW = 20;

const namesUser = (finder: Finder, cell: string): boolean =>
  finder.findEach(cell).some((match) => finder.hasUser(match));

function cellsBelow(rows: readonly Row[], at: number, column: number): string[] {
  return rows.slice(at + 1, at + 1 + ROWS_BELOW).flatMap(({ cells }) => cells[column] || []);
}

function hasUsualHeading(finder: Finder, rows: readonly Row[], at: number): boolean {
  const { cells } = rows[at];
  const usual = [...cells.keys()].filter(
    (column) => isUsualHeading(cells[column]) && !namesUser(finder, cells[column]),
  );
  if (usual.length === 0) return false;
  const likePeople = cells.filter((cell) => !isUsualHeading(cell) && looksLikePerson(cell));
  if (likePeople.some((cell) => addressesIn(cell).length > 0 || namesUser(finder, cell))) return false;
  // In `Karl Neu, Email`, the second cell may be how Karl likes to be told. The cells below show which it is.
  const standsAbovePeople = (column: number): boolean =>
    cellsBelow(rows, at, column).some((cell) => namesUser(finder, cell) || shapeOf(cell) === 'address');
  return (
    (likePeople.length === 0 && usual.includes(cells.findIndex(Boolean))) ||
    usual.length > 1 ||
    usual.some(standsAbovePeople)
  );
}

/** Such as `Warden, Deputy` above two columns of names. */
function startsWithLabels(finder: Finder, rows: readonly Row[]): boolean {
  const [first] = rows;
  const isLabel = (cell: string): boolean =>
    /^[\p{L}-]+\.?$/u.test(cell) && !namesUser(finder, cell) && !finder.isKnownAs('givenName', cell);
  const standsAboveData = (column: number): boolean => {
    const shapes = first.cells[column] ? cellsBelow(rows, 0, column).map(shapeOf) : [];
    return (
      shapes.filter((shape) => ['full name', 'address', 'number'].includes(shape)).length * 2 > shapes.length
    );
  };
  return filledCells(first).every(isLabel) && [...first.cells.keys()].filter(standsAboveData).length >= 2;
}

/** The index of the header among the rows, or -1 if there is none. */
export function findHeader(finder: Finder, rows: readonly Row[]): number {
  let rowsWithPeople = 0;
  // One row above the header may name somebody, as "Prepared by" does. After two, the list has begun.
  for (let at = 0; at < Math.min(rows.length, ROWS_TO_SEARCH) && rowsWithPeople < 2; at++) {
    if (hasUsualHeading(finder, rows, at)) {
      const isTitle =
        filledCells(rows[at]).length === 1 && at + 1 < rows.length && hasUsualHeading(finder, rows, at + 1);
      if (!isTitle) return at;
    } else if (filledCells(rows[at]).some((cell) => namesUser(finder, cell))) rowsWithPeople++;
  }
  return rows.length > 1 && startsWithLabels(finder, rows) ? 0 : -1;
}

const PEOPLE = '(?:people|persons|staff|employees|users|members|names|rows|wardens|personen|mitarbeiter)';
const TOTAL = new RegExp(
  String.raw`^(?:(?:(?:grand |sub-?)?totals?|summe|gesamt|anzahl|(?:head)?count|sum(?=\W*\d))(?: (?:number )?(?:of )?${PEOPLE})?[\s:=]*(?:[\d.,\s]+${PEOPLE}?)?|\d+ ${PEOPLE}(?: in total)?)$`,
  'i',
);

/** Whether a row's text is a sum such as `Total: 40`. */
export function isTotal(text: string): boolean {
  return text.length < 200 && TOTAL.test(text);
}
