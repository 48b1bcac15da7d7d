// Reads one file, sheet or pasted text: as a table where it is one, and else as a run of names.
import { looksLikePerson, startsAsMailField, unquoted } from './cell-text';
import { type Finder, type Match, NOBODY } from './finder';
import { findHeader, isTotal } from './header';
import { identify } from './identify';
import type { ListPart, ListRow, RowStatus } from './list';
import {
  checkColumnCount,
  checkRowCount,
  dividerOf,
  filledCells,
  firstRows,
  type Row,
  rowsOf,
  textOf,
} from './rows';
import { Table } from './table';

export interface ReadPart {
  readonly rows: ListRow[];
  readonly table?: Table;
}

/** In a run of names, a comma may be part of a name, so the finder decides whether it divides two. */
const NAME_DIVIDERS = '\t;';

/** Whether the commas stand inside names, as in `Berg, Ada`, and not between columns. */
function hasCommasInNames(finder: Finder, text: string, rows: readonly Row[]): boolean {
  const lines = firstRows(text, NAME_DIVIDERS)
    .flatMap(filledCells)
    .filter((line) => line.includes(','));
  const isOneName = (line: string): boolean => {
    const [match, ...more] = finder.findEach(line);
    return more.length === 0 && match.entries.length > 0 && !(match.owner && /\S,\S/.test(match.owner));
  };
  // If nobody is found, the lines are names as long as their halves could not be people by themselves.
  const hasOnlyHalves = ({ cells }: Row): boolean => cells.length === 2 && !cells.some(looksLikePerson);
  return lines.some(isOneName) || (rows.every(hasOnlyHalves) && lines.every((line) => line.includes(', ')));
}

/** What divides the cells if the text is a table, and `undefined` if it is a run of names. */
function tableDividers(finder: Finder, text: string): string | undefined {
  const divider = dividerOf(text);
  const rows = firstRows(text, divider ?? NAME_DIVIDERS);
  const headerAt = findHeader(finder, rows);
  // Under a single heading, a comma is part of a name.
  if (headerAt >= 0)
    return divider && (divider !== ',' || rows[headerAt].cells.length > 1) ? divider : NAME_DIVIDERS;
  if (!divider || rows.length < 2 || rows.some(({ cells }) => startsAsMailField(cells[0]))) return undefined;
  // Excel leaves the last cells of a row out if they are empty, but a CSV's rows are all as long.
  if (divider !== '\t' && rows.some(({ cells }) => cells.length !== rows[0].cells.length)) return undefined;
  return divider === ',' && hasCommasInNames(finder, text, rows) ? undefined : divider;
}

class PartReader {
  readonly rows: ListRow[] = [];

  constructor(
    private readonly finder: Finder,
    private readonly part: number,
  ) {}

  readNames(text: string): void {
    for (const row of rowsOf(text, NAME_DIVIDERS)) {
      if (isTotal(filledCells(row).join(' '))) this.addWhole(row, 'total');
      else
        for (const cell of filledCells(row).filter(unquoted))
          for (const match of this.finder.findEach(cell)) this.addPerson(row.line, [match]);
    }
  }

  readTable(table: Table, rows: readonly Row[]): void {
    for (const row of rows) {
      const contents = table.contentsOf(row);
      if ('status' in contents) this.addWhole(row, contents.status, contents.why);
      else
        contents.people.forEach((cells, at) =>
          this.addPerson(row.line, cells, row, at === 0 ? contents.ignored : ''),
        );
    }
  }

  private addWhole(source: Row, status: RowStatus, why?: string): void {
    const given = textOf(source);
    const ignored = status === 'no name' ? undefined : given;
    this.rows.push({
      part: this.part,
      line: source.line,
      place: 0,
      given,
      status,
      entries: NOBODY,
      why,
      ignored,
      source,
    });
  }

  private addPerson(line: number, cells: readonly Match[], source?: Row, otherCells = ''): void {
    const { finder, rows, part } = this;
    const identity = identify(
      finder,
      cells.map((match) => withoutContainers(finder, match)),
    );
    const { status, entries, match } = identity;
    const last = rows.at(-1);
    const place = last?.line === line ? last.place + 1 : 0;
    const given = cells.map(({ text }) => text).join(', ');
    const ignored = [identity.ignored, otherCells].filter(Boolean).join(', ');
    const isPlain =
      cells.length === 1 &&
      !ignored &&
      !identity.why &&
      (status !== 'found' || !(match.isLoose || match.domain || match.similar?.length));
    const { why, otherName } = identity;
    checkRowCount(
      rows.push(
        isPlain
          ? { part, line, place, given, status, entries, source }
          : { part, line, place, given, status, entries, source, match, why, otherName, ignored },
      ),
    );
  }
}

/** `Sales` means the OU only if no group or user has that name. */
function withoutContainers({ containers }: Finder, match: Match): Match {
  if (match.entries.length < 2) return match;
  const entries = match.entries.filter((entry) => !containers.has(entry));
  return entries.length > 0 ? { ...match, entries } : match;
}

/** Throws a `LimitError` for a list with too many rows or columns. */
export function readPart(finder: Finder, { text, columns }: ListPart, index: number): ReadPart {
  const reader = new PartReader(finder, index);
  const dividers = tableDividers(finder, text);
  if (!dividers) {
    reader.readNames(text);
    return { rows: reader.rows };
  }
  const rows: Row[] = [];
  for (const row of rowsOf(text, dividers)) {
    checkRowCount(rows.push(row));
    checkColumnCount(row.cells.findLastIndex(Boolean) + 1, row.line);
  }
  const table = new Table(finder, rows, findHeader(finder, rows), dividers === ',', columns);
  reader.readTable(table, rows);
  return { rows: reader.rows, table };
}
