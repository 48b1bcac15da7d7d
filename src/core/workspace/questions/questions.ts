import type { ValueCount } from '../../directory/directory';
import type { Span } from '../../text/span';
import type { Steps } from './answers';
import { ARRIVAL_QUESTIONS } from './arrival-questions';
import { CHANGE_QUESTIONS } from './change-questions';
import { complete } from '../views/completion';
import { DRY_RUN_QUESTIONS } from './dry-run-questions';
import { ELSEWHERE_QUESTIONS } from './elsewhere';
import { type EntryDetail, type ListedEntry, type RowWindow, windowOf } from '../views/entry-rows';
import { FIRST_QUESTIONS } from './first-questions';
import { LIST_QUESTIONS } from './list-questions';
import type { EntryQuery } from '../views/entry-query';
import { RULE_QUESTIONS } from './rule-questions';
import { REQUEST_QUESTIONS } from './request-questions';
import type { Workspace } from '../workspace';

/**
 * What the page may ask of a workspace. Each answer is plain data of a bounded size, and `undefined` where it needs
 * a preview and there is none. A slow one is worked out in steps.
 */
export const QUESTIONS = {
  ...FIRST_QUESTIONS,
  ...CHANGE_QUESTIONS,
  ...LIST_QUESTIONS,
  ...RULE_QUESTIONS,
  ...REQUEST_QUESTIONS,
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
};

export type Question = keyof typeof QUESTIONS;
export type ArgumentsOf<Name extends Question> =
  Parameters<(typeof QUESTIONS)[Name]> extends [Workspace, ...infer Rest] ? Rest : never;
export type AnswerTo<Name extends Question> = Finished<ReturnType<(typeof QUESTIONS)[Name]>>;
type Finished<Result> = Result extends Steps<infer Value> ? Value : Result;
