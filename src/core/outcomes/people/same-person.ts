// Tells the columns that describe one person (Name, E-mail) from those that name further people (Warden, Deputy).
import { type Column, matchesIn } from './columns';
import type { Finder, NameKind } from './finder';
import type { Row } from './rows';

/** Enough rows of a column to tell what kind of name it holds. */
const ROWS_FOR_KIND = 100;

const entriesIn = (finder: Finder, column: Column, row: Row): number[] =>
  matchesIn(finder, column, row).flatMap(({ entries }) => entries);

function kindOf(finder: Finder, column: Column): NameKind | undefined {
  const kinds = column.rows.slice(0, ROWS_FOR_KIND).map((row) => matchesIn(finder, column, row)[0].kind);
  const count = (kind: NameKind): number => kinds.filter((other) => other === kind).length;
  return [...new Set(kinds)].sort((one, other) => count(other) - count(one)).at(0);
}

/** Of the rows in which both columns match somebody, how many name the same person and how many do not. */
function compare(finder: Finder, column: Column, other: Column): { same: number; different: number } {
  const counts = { same: 0, different: 0 };
  for (const row of column.rows) {
    const [own, theirs] = [entriesIn(finder, column, row), new Set(entriesIn(finder, other, row))];
    if (own.length > 0 && theirs.size > 0)
      counts[own.some((entry) => theirs.has(entry)) ? 'same' : 'different']++;
  }
  return counts;
}

/**
 * For each column, the earlier one that most often names the same person. This takes one pass over the cells, where
 * comparing every pair of columns would not do for a wide sheet.
 */
function likeliestPartners(finder: Finder, columns: readonly Column[]): Map<Column, Column> {
  const firstNaming = new Map<Row, Map<number, Column>>();
  const partners = new Map<Column, Column>();
  for (const column of columns) {
    const votes = new Map<Column, number>();
    for (const row of column.rows) {
      const entries = entriesIn(finder, column, row);
      if (entries.length === 0) continue;
      const named = firstNaming.get(row) ?? new Map<number, Column>();
      for (const earlier of new Set(entries.flatMap((entry) => named.get(entry) ?? [])))
        votes.set(earlier, (votes.get(earlier) ?? 0) + 1);
      if (column === columns.at(-1)) continue;
      for (const entry of entries) if (!named.has(entry)) named.set(entry, column);
      firstNaming.set(row, named);
    }
    const best = [...votes].sort(([, one], [, other]) => other - one).at(0);
    if (best) partners.set(column, best[0]);
  }
  return partners;
}

/** Each group describes one person. A column of `numbers` is in a group only if it agrees with one. */
export function groupByPerson(
  finder: Finder,
  people: readonly Column[],
  numbers: readonly Column[],
): Column[][] {
  if (people.length === 0 || people.length + numbers.length === 1) return people.map((column) => [column]);
  const all = [...people, ...numbers];
  const kinds = new Map(all.map((column) => [column, kindOf(finder, column)]));
  const partners = likeliestPartners(finder, all);
  const groupOf = new Map<Column, Column[]>();
  const add = (column: Column, group: Column[] = []): void => {
    group.push(column);
    groupOf.set(column, group);
  };
  all.forEach((column, at) => {
    const partner = partners.get(column);
    const { same, different } = partner ? compare(finder, column, partner) : { same: 0, different: 0 };
    const mostlyAgrees =
      same > different || (same === different && partner && kinds.get(partner) !== kinds.get(column));
    const group = partner && mostlyAgrees ? groupOf.get(partner) : undefined;
    // One row number can equal one employee number by chance.
    if (at < people.length || (group && same > different && (same > 1 || column.rows.length <= 2)))
      add(column, group);
  });

  // A name beside an address is one person, even if no row lets that be checked.
  const groups: Column[][] = [];
  for (const group of new Set(groupOf.values())) {
    const last = groups.at(-1);
    const goesWith = (column: Column): boolean =>
      group.every(
        (other) => kinds.get(other) !== kinds.get(column) && compare(finder, other, column).different === 0,
      );
    if (last?.every(goesWith)) last.push(...group);
    else groups.push(group);
  }
  return groups;
}
