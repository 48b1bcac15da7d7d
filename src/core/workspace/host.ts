import type { Directory } from '../directory/directory';
import type { Reconciler } from '../preview/dry-run/reconciler';
import type { Answer, Steps } from './questions/answers';
import { FIRST_QUESTIONS } from './questions/first-questions';
import type { AnswerTo, ArgumentsOf, Question } from './questions/questions';
import { type Baselines, Workspace, type WorkspaceInput } from './workspace';

/** A new revision, as the page sends it. */
export interface WorkspaceUpdate extends Omit<WorkspaceInput, 'baselines'> {
  /** Sent only when they change. */
  readonly baselines?: Baselines;
  /** The load whose directory is previewed. The page decides which, so the page and the worker cannot disagree. */
  readonly loadId?: number;
  /** The load of the earlier export to compare with. */
  readonly earlierLoadId?: number;
  /** The dry run to compare with. */
  readonly dryRunId?: number;
}

const isSteps = (result: unknown): result is Steps<unknown> =>
  typeof result === 'object' && result !== null && Symbol.iterator in result && 'next' in result;

/** Holds the loaded directories and dry runs and the latest workspace, and answers only questions about that revision. */
export class WorkspaceHost {
  private readonly directories = new Map<number, Directory>();
  private readonly dryRuns = new Map<number, Reconciler>();
  private workspace?: Workspace;
  private questions: Partial<Record<Question, unknown>> = FIRST_QUESTIONS;

  canAnswer(name: Question): boolean {
    return name in this.questions;
  }

  /** Until this has ended, only the questions of the first screen can be asked. */
  async fetchAllQuestions(): Promise<void> {
    this.questions = (await import('./questions/questions')).QUESTIONS;
  }

  hold(loadId: number, directory: Directory): void {
    this.directories.set(loadId, directory);
  }

  release(loadId: number): void {
    this.directories.delete(loadId);
  }

  holdDryRun(id: number, reconciler: Reconciler): void {
    this.dryRuns.set(id, reconciler);
  }

  releaseDryRun(id: number): void {
    this.dryRuns.delete(id);
  }

  update({
    loadId,
    earlierLoadId,
    dryRunId,
    baselines = this.workspace?.input.baselines ?? {},
    ...input
  }: WorkspaceUpdate): void {
    const [directory, earlier] = [loadId, earlierLoadId].map((id) =>
      id === undefined ? id : this.directories.get(id),
    );
    const reconciler = dryRunId === undefined ? undefined : this.dryRuns.get(dryRunId);
    this.workspace = new Workspace({ ...input, baselines }, directory, this.workspace, reconciler, earlier);
  }

  at(revision: number): Workspace | undefined {
    return this.workspace?.revision === revision ? this.workspace : undefined;
  }

  /** Gives `undefined` as soon as another revision is the latest. */
  *answer<Name extends Question>(
    revision: number,
    name: Name,
    args: ArgumentsOf<Name>,
  ): Steps<Answer<AnswerTo<Name>> | undefined> {
    const workspace = this.at(revision);
    if (!workspace) return undefined;
    const result = (this.questions[name] as (workspace: Workspace, ...rest: unknown[]) => unknown)(
      workspace,
      ...args,
    );
    if (!isSteps(result)) return { revision, value: result as AnswerTo<Name> };
    for (;;) {
      const step = result.next();
      if (step.done) return { revision, value: step.value as AnswerTo<Name> };
      yield;
      if (!this.at(revision)) return undefined;
    }
  }
}
