import { type PeopleList, resolveList } from '../outcomes/people/resolve';
import { type Expectation, isMet, type Score, scoreOf } from '../outcomes/people/score';
import type { Column } from '../outcomes/people/table';
import type { Span } from '../span';
import type { ListedEntry, RowWindow } from './entry-rows';
import type { Workspace } from './workspace';

/** A list with what it asks for. */
export interface ExpectedList extends PeopleList {
  readonly expectation: Expectation;
}

export interface ListedPerson extends ListedEntry {
  /** As the list has it. */
  readonly listedAs: string;
  readonly line: number;
  readonly isMet: boolean;
}

/** A name that fits nobody or several. */
export interface Misfit {
  readonly name: string;
  readonly line: number;
  /** How many entries it fits. `candidates` has the first few. */
  readonly count: number;
  readonly candidates: readonly ListedEntry[];
}

export interface ListReport {
  readonly score: Score;
  /** The first of them; the score counts all. */
  readonly misfits: readonly Misfit[];
  /** The columns to choose from, where the cells of a row fit different entries. Else there are none. */
  readonly columns: readonly Column[];
}

const MAX_MISFITS = 500;
const MAX_CANDIDATES = 5;

export const LIST_QUESTIONS = {
  /** One for each list. It is cheap enough for every keystroke. */
  listScores({ rows }: Workspace, lists: readonly ExpectedList[]): Score[] | undefined {
    return (
      rows &&
      lists.map((list) => scoreOf(rows.preview, resolveList(rows.preview.directory, list), list.expectation))
    );
  },

  listReport({ rows }: Workspace, list: ExpectedList): ListReport | undefined {
    if (!rows) return undefined;
    const resolved = resolveList(rows.preview.directory, list);
    return {
      score: scoreOf(rows.preview, resolved, list.expectation),
      misfits: resolved.misfits.slice(0, MAX_MISFITS).map(({ name, line, entries }) => ({
        name,
        line,
        count: entries.length,
        candidates: entries.slice(0, MAX_CANDIDATES).map((entry) => rows.row(entry)),
      })),
      columns: resolved.isInDispute ? resolved.columns : [],
    };
  },

  /** Those whose verdict is the wrong one come first. */
  listedPeople(
    { rows }: Workspace,
    list: ExpectedList,
    { start, end }: Span,
  ): RowWindow<ListedPerson> | undefined {
    if (!rows) return undefined;
    const people = resolveList(rows.preview.directory, list)
      .people.map((person) => ({ ...person, isMet: isMet(rows.preview, person.entry, list.expectation) }))
      .sort((one, other) => Number(one.isMet) - Number(other.isMet));
    const shown = people
      .slice(start, end)
      .map(({ name, ...person }) => ({ ...rows.row(person.entry), ...person, listedAs: name }));
    return { total: people.length, start, rows: shown };
  },
};
