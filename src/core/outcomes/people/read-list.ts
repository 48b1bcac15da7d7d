// Reads a whole list, and accounts for each of its rows.
import type { Directory } from '../../directory/directory';
import { sameText } from '../../ldap/values/text';
import { RecentPerOwner } from '../../common/cache';
import { looksLikePerson, shapeOf } from './cell-text';
import { Finder, NOBODY } from './finder';
import { identify } from './identify';
import {
  isSkipped,
  isUnchecked,
  keyOf,
  type ListPart,
  type ListRow,
  type PeopleList,
  type ReadList,
  ROW_STATUSES,
  type RowStatus,
} from './list';
import { hasKnownGivenName, mentionsIn, strangerIn } from './mentions';
import { type ReadPart, readPart } from './read-part';
import { checkRowCount, filledCells } from './rows';

/** Both lists, and each as it was before the last change. */
const recent = new RecentPerOwner<ReadList>(4);

/**
 * Who is on a list. That does not depend on the filters, so the answer is kept across edits. Throws a `LimitError`
 * for a list with too many rows or columns.
 */
export function readList(directory: Directory, { parts }: PeopleList): ReadList {
  return recent.of(directory, JSON.stringify(parts), () => readParts(new Finder(directory), parts));
}

function readParts(finder: Finder, parts: readonly ListPart[]): ReadList {
  const read = parts.map((part, index) => readPart(finder, part, index));
  const isEmptySheet = read.map(
    (part, index) => parts[index].sheet !== undefined && !hasPeople(finder, part),
  );
  const skipsSheets = isEmptySheet.includes(false);
  const rows = read.flatMap((part) => part.rows.splice(0));
  checkRowCount(rows.length);
  rows.forEach((row, at) => {
    const correction = parts[row.part].corrections?.[keyOf(row)];
    if (correction !== undefined) rows[at] = corrected(finder, row, correction);
    else if (skipsSheets && isEmptySheet[row.part])
      rows[at] = { ...row, status: 'other sheet', entries: NOBODY, why: undefined, ignored: row.given };
  });
  catchIgnoredPeople(finder, rows);
  markRepeats(rows, read);

  const counts = Object.fromEntries(ROW_STATUSES.map((status) => [status, 0])) as Record<RowStatus, number>;
  for (const { status } of rows) counts[status]++;
  const tables = read.flatMap(({ table }, part) =>
    table && !(skipsSheets && isEmptySheet[part])
      ? { part, columns: table.columnUses, hasSeveralPeople: table.hasSeveralPeople, chosen: table.chosen }
      : [],
  );
  return { rows, counts, tables };
}

/** A workbook may have sheets of instructions or of rooms. A sheet of people who are all unknown is not one of them. */
function hasPeople(finder: Finder, { rows, table }: ReadPart): boolean {
  const unknown = rows.filter(isUnchecked);
  if (unknown.length === 0 || (table?.hasPeopleColumn && rows.some(({ status }) => status === 'header')))
    return true;
  if (rows.some(({ entries }) => entries.some((entry) => finder.users.has(entry)))) return true;
  const cells = unknown.flatMap(({ source, given }) => (source ? filledCells(source) : given));
  const isPlainlyPerson = (cell: string): boolean =>
    /^\S+@\S+$/.test(cell) || shapeOf(cell) === 'account' || hasKnownGivenName(finder, cell);
  return (
    cells.some(isPlainlyPerson) ||
    unknown.filter(({ given }) => looksLikePerson(given) || shapeOf(given) === 'number').length * 2 >=
      unknown.length
  );
}

function corrected(finder: Finder, { part, line, place, given, source }: ListRow, name: string): ListRow {
  const row = { part, line, place, given, source, isCorrected: true };
  return name === ''
    ? { ...row, status: 'struck out', entries: NOBODY }
    : { ...identify(finder, [finder.find(name)]), ...row };
}

/** Ignored text that names somebody who is not otherwise on the list makes its row not found. */
function catchIgnoredPeople(finder: Finder, rows: ListRow[]): void {
  const listed = new Set<number>();
  for (const { status, entries } of rows) if (status === 'found') listed.add(entries[0]);
  rows.forEach((row, at) => {
    if (!row.ignored || isUnchecked(row)) return;
    for (const { text, entries } of mentionsIn(finder, row.ignored)) {
      if (entries.some((entry) => listed.has(entry))) continue;
      const why = `It ${isSkipped(row) ? '' : 'also '}names ${text}, who is not otherwise on the list.`;
      rows[at] = { ...row, status: 'not found', entries: isSkipped(row) ? entries : row.entries, why };
      return;
    }
    const stranger = strangerIn(finder, row.ignored);
    if (stranger)
      rows[at] = { ...row, status: 'not found', why: `It names ${stranger}, who is not in the export.` };
  });
}

function markRepeats(rows: ListRow[], parts: readonly ReadPart[]): void {
  const firsts = new Map<number | string, number>();
  const departmentOf = ({ part, source }: ListRow): string =>
    (source && parts[part].table?.departmentIn(source)) ?? '';
  rows.forEach((row, at) => {
    if (row.status !== 'found' && !isUnchecked(row)) return;
    // Two rows for an ambiguous name may well be the two people who have it.
    if (row.status === 'ambiguous') return;
    const key =
      row.status === 'found' ? row.entries[0] : (row.source?.cells.join() ?? '') + row.given.toLowerCase();
    const first = firsts.get(key);
    if (first === undefined) return void firsts.set(key, at);
    const [own, earlier] = [departmentOf(row), departmentOf(rows[first])];
    const mayBeNamesake =
      Boolean(own && earlier) &&
      !sameText(own, earlier) &&
      !row.isCorrected &&
      shapeOf(row.given) === 'full name';
    const entries = row.status === 'found' ? row.entries : NOBODY;
    rows[at] = mayBeNamesake
      ? { ...row, status: 'repeat', mayBeNamesake }
      : { ...row, status: 'repeat', entries };
  });
}
