import { attempt, describeError, InputError } from '../../common/errors';
import { ListCheck, type Mark } from '../../outcomes/people/check-list';
import {
  isSkipped,
  isUnchecked,
  keyOf,
  type ListRow,
  type PeopleList,
  type ReadList,
  type RowStatus,
} from '../../outcomes/people/list';
import { readList } from '../../outcomes/people/read-list';
import { ListResults, listsCsv, type RowResult } from '../../outcomes/people/results';
import { textOf } from '../../outcomes/people/rows';
import type { Expectation, Score } from '../../outcomes/people/score';
import { shortened } from '../../outcomes/people/wording';
import { pathIn } from '../../preview/changes/renames';
import type { Span } from '../../text/span';
import type { EntryRows, ListedEntry, RowWindow } from '../views/entry-rows';
import type { Workspace } from '../workspace';

/** A list of people who must be synced, or who must not be. */
export interface ExpectedList extends PeopleList {
  readonly expectation: Expectation;
}

export interface ListReport extends Pick<ReadList, 'counts' | 'tables'> {
  readonly score: Score;
  /** How many entries do not get the result that the list expects, including members of listed groups. */
  readonly failing: number;
  readonly generalWarnings: readonly string[];
}

/** Which rows of a list to show. */
export type RowSelection = RowStatus | 'all' | 'skipped' | 'broken' | 'unchecked' | 'warnings';

export interface ShownRow
  extends Omit<RowResult, 'candidates'>, Pick<ListRow, 'part' | 'line' | 'given' | 'status' | 'isCorrected'> {
  /** Identifies the row when the user corrects it. */
  readonly key: string;
  /** The entry's name, or the text of the row if no entry was found. */
  readonly name: string;
  /** The whole row of a table. */
  readonly source?: string;
  readonly isBroken: boolean;
  readonly candidates: readonly { readonly dn: string; readonly label: string }[];
}

/** A person who does not get the result that the list expects. */
export interface FailingPerson extends ListedEntry {
  readonly marks: readonly Mark[];
  /** The listed group or OU that they are in, if they are not on the list themselves. */
  readonly through?: string;
  readonly isTicked: boolean;
}

/** A list past a limit counts as one row that could not be checked. */
const UNREADABLE: Score = { met: 0, broken: 0, misfits: 1, total: 1, warnings: 0 };

export function checkList({ preview, knownDoubts }: EntryRows, list: ExpectedList): ListCheck {
  return new ListCheck(preview, readList(preview.directory, list), list.expectation, knownDoubts);
}

function isSelected(check: ListCheck, row: ListRow, selection: RowSelection): boolean {
  if (selection === 'skipped') return isSkipped(row);
  if (selection === 'unchecked') return isUnchecked(row);
  if (selection === 'broken') return check.isBroken(row);
  if (selection === 'warnings') return check.warningsOf(row).length > 0;
  return selection === 'all' || row.status === selection;
}

function shown(results: ListResults, row: ListRow): ShownRow {
  const { check } = results;
  const { directory } = check.preview;
  const { tree } = directory;
  // An HR sheet knows people by their department, which the OU does not always tell.
  const placeOf = (entry: number): string => {
    const department = directory.read(entry, 'department').values.at(0);
    return `${pathIn(directory, tree.parent(entry))}${department ? ` (department ${department})` : ''}`;
  };
  const stateOf = (entry: number): string[] => [
    check.preview.synced.has(entry) ? 'synced' : 'not synced',
    ...check.marksOf(entry),
  ];
  const { candidates, ...result } = results.of(row);
  const { part, line, status, isCorrected, source } = row;
  const given = shortened(row.given);
  return {
    ...{ ...result, part, line, given, status, isCorrected },
    key: keyOf(row),
    name: result.entry === undefined ? given : results.nameOf(result.entry),
    source: source && shortened(textOf(source)),
    isBroken: check.isBroken(row),
    candidates: candidates.map((entry) => ({
      dn: tree.dn(entry),
      label: `${results.nameOf(entry)} in ${placeOf(entry)}: ${stateOf(entry).join(', ')}`,
    })),
  };
}

/** A disabled or expired account is not included unless the user ticks it. `toggled` has the DNs whose box they changed. */
function withTicks(
  check: ListCheck,
  toggled: readonly string[],
): { entry: number; through?: number; isTicked: boolean }[] {
  const changed = new Set(toggled.map((dn) => check.preview.directory.tree.find(dn)));
  const startsUnticked = (entry: number): boolean =>
    check.expectation === 'synced' &&
    check.marksOf(entry).some((mark) => mark === 'disabled' || mark === 'expired');
  return check.failing.map((person) => ({
    ...person,
    isTicked: startsUnticked(person.entry) === changed.has(person.entry),
  }));
}

export const LIST_QUESTIONS = {
  /** One for each list. It is cheap enough for every keystroke. */
  listScores({ rows }: Workspace, lists: readonly ExpectedList[]): Score[] | undefined {
    const scoreOf = (list: ExpectedList, entryRows: EntryRows): Score => {
      const check = attempt(() => checkList(entryRows, list));
      return check instanceof InputError ? UNREADABLE : check.score;
    };
    return rows && lists.map((list) => scoreOf(list, rows));
  },

  listReport({ rows }: Workspace, list: ExpectedList): ListReport | { failure: string } | undefined {
    const check = rows && attempt(() => checkList(rows, list));
    if (check instanceof InputError) return { failure: describeError(check) };
    if (!check) return undefined;
    const { score, failing, generalWarnings } = check;
    return {
      score,
      counts: check.list.counts,
      tables: check.list.tables,
      failing: failing.length,
      generalWarnings,
    };
  },

  /** In the list's own order. */
  listRows(
    { rows }: Workspace,
    list: ExpectedList,
    selection: RowSelection,
    { start, end }: Span,
  ): RowWindow<ShownRow> | undefined {
    const check = rows && attempt(() => checkList(rows, list));
    if (!(check instanceof ListCheck)) return undefined;
    const selected = check.list.rows.filter((row) => isSelected(check, row, selection));
    const results = new ListResults(check);
    return {
      total: selected.length,
      start,
      rows: selected.slice(start, end).map((row) => shown(results, row)),
    };
  },

  failingPeople(
    { rows }: Workspace,
    list: ExpectedList,
    toggled: readonly string[],
    { start, end }: Span,
  ): (RowWindow<FailingPerson> & { ticked: number; unchecked: number }) | undefined {
    if (!rows) return undefined;
    const check = checkList(rows, list);
    const people = withTicks(check, toggled);
    return {
      total: people.length,
      ticked: people.filter(({ isTicked }) => isTicked).length,
      unchecked: check.score.misfits,
      start,
      rows: people.slice(start, end).map(({ entry, through, isTicked }) => ({
        ...rows.row(entry),
        marks: check.marksOf(entry),
        through: through === undefined ? undefined : rows.preview.directory.tree.name(through),
        isTicked,
      })),
    };
  },

  /** The entries that `failingPeople` shows as ticked. */
  tickedPeople({ rows }: Workspace, list: ExpectedList, toggled: readonly string[]): number[] {
    return rows
      ? withTicks(checkList(rows, list), toggled).flatMap(({ entry, isTicked }) => (isTicked ? entry : []))
      : [];
  },
};

/** Every row with its result. It works out who is uncertain first, since a file cannot be updated later. */
export function listCsv({ preview }: EntryRows, list: ExpectedList): Iterable<string> {
  const check = new ListCheck(preview, readList(preview.directory, list), list.expectation);
  const name = list.expectation === 'synced' ? 'Must be synced' : 'Must not be synced';
  return listsCsv([{ name, list, results: new ListResults(check) }]);
}
