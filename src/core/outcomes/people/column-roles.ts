// The second step in reading a list: finding which columns of a table name people.
import { textKey } from '../../ldap/values/text';
import { isPersonShape, type Shape, shapeOf } from './cell-text';
import { cellIn, type Column, isHalfName, matchesIn, shareOf } from './columns';
import type { Finder } from './finder';
import { isHelperHeading } from './headings';
import { hasKnownGivenName } from './mentions';

/** A column that repeats these is about the row's person, however much `Human Resources` looks like a name. */
export const DESCRIBING_ATTRIBUTES =
  'department division company title description employeeType l st co streetAddress physicalDeliveryOfficeName'.split(
    ' ',
  );

/** What the cells of a column turned out to be. */
interface Contents {
  readonly column: Column;
  /** How many cells match a user, and how many different users that makes. */
  readonly matching: number;
  readonly users: number;
  readonly matchingShapes: ReadonlySet<Shape>;
  /** The shapes of the cells that match nothing, not even a group or an OU. */
  readonly unknownShapes: readonly Shape[];
}

function contentsOf(finder: Finder, column: Column): Contents {
  const isNoPerson = column.role === 'other' || column.role === 'department';
  const [users, matchingShapes, unknownShapes] = [new Set<number>(), new Set<Shape>(), [] as Shape[]];
  let matching = 0;
  for (const row of column.role === 'manager' ? [] : column.rows) {
    const matches = matchesIn(finder, column, row);
    const match = matches.find((each) => finder.hasUser(each));
    const shape = shapeOf((match ?? matches[0]).text);
    // Under "Department", `Sales` is not the mailbox that has that account.
    if (match && (!isNoPerson || isPersonShape(shape))) {
      matching++;
      users.add(match.entries[0]);
      matchingShapes.add(shape);
    } else if (matches.every(({ entries }) => entries.length === 0)) unknownShapes.push(shape);
  }
  return { column, matching, users: users.size, matchingShapes, unknownShapes };
}

/** Makes a test of whether a column holds the department, the site or the like of the people in `main`. */
function ownValuesTest(finder: Finder, main: Column): (column: Column) => boolean {
  const { tree } = finder.directory;
  const known = new Map<number, Set<string>>();
  const valuesOf = (entry: number): Set<string> => {
    let values = known.get(entry);
    if (values) return values;
    known.set(entry, (values = new Set(finder.valuesOf(entry, DESCRIBING_ATTRIBUTES).map(textKey))));
    for (let above = tree.parent(entry); above > 0; above = tree.parent(above))
      values.add(textKey(tree.name(above)));
    return values;
  };
  return (column) => {
    const answers = column.rows.flatMap((row) => {
      const entries = matchesIn(finder, main, row).at(0)?.entries ?? [];
      return entries.length === 1 ? valuesOf(entries[0]).has(textKey(cellIn(column, row))) : [];
    });
    return column !== main && answers.includes(true) && answers.filter(Boolean).length * 2 >= answers.length;
  };
}

const holdsNumbers = (column: Column): boolean => shareOf(column, (cell) => shapeOf(cell) === 'number') > 0.5;

/** `undefined` where the heading leaves it to the cells. */
function answerOfHeading(finder: Finder, column: Column, all: readonly Column[]): boolean | undefined {
  if (isHalfName(column))
    return isHelperHeading(column.heading) || all.every(({ indexes }) => indexes.length === 1);
  // Under "E-mail" there may be only yes and no.
  if (column.role === 'address')
    return column.rows.length === 0 || shareOf(column, (cell) => cell.includes('@')) > 0 || undefined;
  if (column.role === 'number')
    return (
      finder.directory.coverage('employeeID') !== 'not-exported' ||
      shareOf(column, (cell) => finder.hasUser(finder.find(cell))) > 0
    );
  return column.role === 'name' || (column.role === 'manager' ? false : undefined);
}

function answerOfCells(
  finder: Finder,
  { column, matching, matchingShapes, unknownShapes }: Contents,
): boolean {
  const { role, heading, rows } = column;
  if (matching * 2 > rows.length) return true;
  const alike = unknownShapes.filter(
    (shape) => isPersonShape(shape) || (shape !== 'other' && matchingShapes.has(shape)),
  ).length;
  if (matching > 0) return !heading || role === 'maybe person' || alike * 2 >= rows.length - matching;
  // Nobody in it is in the directory, which is just what a list is meant to show.
  const isHalfOfName = (cell: string): boolean =>
    cell.length > 2 && (finder.isKnownAs('sn', cell) || finder.isKnownAs('givenName', cell));
  if (role === 'maybe person') return alike > 0 || shareOf(column, isHalfOfName) >= 0.5;
  if (role || alike * 2 < Math.max(1, rows.length)) return false;
  return !heading || shareOf(column, (cell) => hasKnownGivenName(finder, cell)) >= 0.5;
}

export interface PeopleColumns {
  readonly people: readonly Column[];
  /** Columns of numbers with no heading for an employee number. They count only if they agree with another column. */
  readonly numbers: readonly Column[];
}

export function findPeopleColumns(finder: Finder, columns: readonly Column[]): PeopleColumns {
  const filled = columns.filter(({ rows }) => rows.length > 0);
  if (filled.length === 1 && filled[0].role !== 'manager') return { people: filled, numbers: [] };
  const byHeading = new Map(columns.map((column) => [column, answerOfHeading(finder, column, columns)]));
  const numbers = filled.filter((column) => byHeading.get(column) === undefined && holdsNumbers(column));
  const left = new Set(numbers);
  const contents = filled.filter((column) => !left.has(column)).map((column) => contentsOf(finder, column));
  const main = contents.toSorted((one, other) => other.users - one.users).at(0);
  const holdsOwnValues = main ? ownValuesTest(finder, main.column) : () => false;
  const counts = (each: Contents): boolean =>
    byHeading.get(each.column) ?? (answerOfCells(finder, each) && !holdsOwnValues(each.column));
  const people = new Set(contents.filter(counts).map(({ column }) => column));

  // Where nothing shows the lines to be a table, as in `aberg;gone`, plain words are accounts like their neighbours.
  const rest = contents.filter(({ column }) => !people.has(column));
  const looksLikeMain = ({ column, unknownShapes }: Contents): boolean =>
    !column.heading &&
    unknownShapes.length === new Set(column.rows.map((row) => cellIn(column, row))).size &&
    unknownShapes.every((shape) => shape === 'word' && main?.matchingShapes.has(shape)) &&
    !holdsOwnValues(column);
  if (rest.every(looksLikeMain)) for (const { column } of rest) people.add(column);
  return {
    people: columns.filter((column) => people.has(column)),
    numbers: numbers.filter(({ role }) => role !== 'other' && role !== 'department'),
  };
}
