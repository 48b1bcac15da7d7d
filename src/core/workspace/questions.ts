import type { Integration } from '../config/model';
import type { Effect } from '../config/problem';
import { Bitset } from '../directory/bitset';
import type { ValueCount } from '../directory/directory';
import { type IntegrationChange, type Loss, NO_EXPORT, type Uncounted } from '../document/guard';
import { measureLoss } from '../document/loss';
import { changeBetween } from '../preview/difference';
import { Preview } from '../preview/preview';
import type { Span } from '../span';
import type { Steps } from './answers';
import { ARRIVAL_QUESTIONS } from './arrival-questions';
import type { Breakdown } from './breakdown';
import { type BranchChange, type ChangeCount, type ChangedEntry, type ChangeQuery } from './comparison';
import { complete } from './completion';
import { DRY_RUN_QUESTIONS } from './dry-run-questions';
import { ELSEWHERE_QUESTIONS } from './elsewhere';
import { type EntryDetail, type ListedEntry, type RowWindow, windowOf } from './entry-rows';
import { FIRST_QUESTIONS } from './first-questions';
import { LIST_QUESTIONS } from './list-questions';
import type { EntryQuery } from './listing';
import { WISH_QUESTIONS } from './wish-questions';
import type { BaselineName, Workspace } from './workspace';

export interface BaselineQuery extends ChangeQuery {
  readonly against: BaselineName;
}

/**
 * What the page may ask of a workspace. Each answer is plain data of a bounded size, and `undefined` where it needs
 * a preview and there is none. A slow one is worked out in steps.
 */
export const QUESTIONS = {
  ...FIRST_QUESTIONS,
  ...LIST_QUESTIONS,
  ...WISH_QUESTIONS,
  ...DRY_RUN_QUESTIONS,
  ...ARRIVAL_QUESTIONS,
  ...ELSEWHERE_QUESTIONS,

  entries(
    { rows }: Workspace,
    query: EntryQuery,
    columns: readonly string[],
    span: Span,
  ): RowWindow<ListedEntry> | undefined {
    return rows && windowOf(rows.matching(query), span, (entry) => rows.row(entry, columns));
  },

  detail({ rows }: Workspace, entry: number): EntryDetail | undefined {
    return rows?.detail(entry);
  },

  suggestions({ directory }: Workspace, attribute: string, typed: string): ValueCount[] {
    return directory ? complete(directory, attribute, typed) : [];
  },

  /** `null` where the other config has no preview. */
  changes(
    workspace: Workspace,
    query: BaselineQuery,
  ): { total: ChangeCount; moved: number; branches: BranchChange[] } | null {
    const comparison = workspace.comparedWith(query.against);
    return comparison
      ? {
          total: comparison.total(query),
          moved: comparison.moved(query).count(),
          branches: comparison.branches(query),
        }
      : null;
  },

  changesBy(
    workspace: Workspace,
    query: BaselineQuery,
    attribute: string,
    limit: number,
  ): Breakdown | undefined {
    return workspace.comparedWith(query.against)?.breakdown(query, attribute, limit);
  },

  changedEntries(
    workspace: Workspace,
    query: BaselineQuery,
    span: Span,
  ): RowWindow<ChangedEntry> | undefined {
    return workspace.comparedWith(query.against)?.rows(query, span);
  },

  /** What another version of the chosen integration would do to the users. Without a preview, all of them are gained. */
  *effectOf(workspace: Workspace, integration: Integration): Steps<Effect | undefined> {
    yield;
    const after = workspace.previewOf(integration);
    if (!(after instanceof Preview)) return undefined;
    const before = workspace.rows?.preview.syncedUsers ?? new Bitset(after.directory.size);
    const { gained, lost } = changeBetween(before, after.syncedUsers);
    return { gained: gained.count(), lost: lost.count() };
  },

  /** The root that the user chose holds for the chosen integration alone. */
  loss(
    { directory, input: { settings } }: Workspace,
    change: IntegrationChange,
    isChosen: boolean,
  ): Loss | Uncounted {
    return directory
      ? measureLoss(change, directory, isChosen ? settings : { ...settings, root: '' })
      : NO_EXPORT;
  },
};

export type Question = keyof typeof QUESTIONS;
export type ArgumentsOf<Name extends Question> =
  Parameters<(typeof QUESTIONS)[Name]> extends [Workspace, ...infer Rest] ? Rest : never;
export type AnswerTo<Name extends Question> = Finished<ReturnType<(typeof QUESTIONS)[Name]>>;
type Finished<Result> = Result extends Steps<infer Value> ? Value : Result;
