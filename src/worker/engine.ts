import type { Slice, SliceRequest } from '../core/importers/slices/slice';
import { LEAST_SHARED_BYTES } from '../core/importers/source';
import { type Answer, runToEnd } from '../core/workspace/questions/answers';
import type { Outcome } from '../core/workspace/questions/first-questions';
import { WorkspaceHost, type WorkspaceUpdate } from '../core/workspace/host';
import type { Load } from '../core/workspace/loads';
import type { AnswerTo, ArgumentsOf, Question } from '../core/workspace/questions/questions';
import type { ReportRequest } from '../core/workspace/report/reports';
import type { DryRunOutcome } from './dry-run-loading';
import { loadFile, type LoadOutcome } from './loading';
import { sourceOf } from './file-source';
import { pause } from './pause';
import type { StartWorker } from './slice-threads';

/**
 * The methods that the page calls in the worker. It reads files, and pauses long work so that newer messages get
 * through.
 */
export class Engine {
  private readonly host = new WorkspaceHost();
  private wantedLoad?: number;
  private wantedDryRun?: number;

  /** Reads one slice of a file. It is called in an extra worker that helps with a large load. */
  async readSliceOf(file: File, request: SliceRequest): Promise<Slice | undefined> {
    return (await import('./slice-threads')).readSliceOf(file, request);
  }

  /** A load that succeeds is held until it is released. It counts only once an update names it. */
  async load(
    request: Load<File>,
    onProgress: (share: number) => void,
    startWorker: StartWorker,
  ): Promise<LoadOutcome> {
    this.wantedLoad = request.id;
    const isWanted = (): boolean => this.wantedLoad === request.id;
    const { file } = request;
    // A small file needs no code for several threads, and a large one can do without it if it cannot be fetched.
    const shared =
      file.size < LEAST_SHARED_BYTES
        ? undefined
        : await import('./slice-threads').then(
            ({ sharedSourceOf }) => sharedSourceOf(file, startWorker),
            () => undefined,
          );
    const source = shared ?? sourceOf(file);
    const { outcome, directory } = await loadFile(request, source, onProgress, isWanted);
    if (directory && isWanted()) this.host.hold(request.id, directory);
    return outcome;
  }

  /** Like `load`, but for the sync client's dry run. */
  async loadDryRun(
    id: number,
    file: File,
    loginAttributes: readonly string[],
    onProgress: (share: number) => void,
  ): Promise<DryRunOutcome> {
    this.wantedDryRun = id;
    const isWanted = (): boolean => this.wantedDryRun === id;
    const { loadDryRunFile } = await import('./dry-run-loading');
    const { outcome, reconciler } = await loadDryRunFile(file, loginAttributes, onProgress, isWanted);
    if (reconciler && isWanted()) this.host.holdDryRun(id, reconciler);
    return outcome;
  }

  releaseDryRun(id: number): void {
    if (this.wantedDryRun === id) this.wantedDryRun = undefined;
    this.host.releaseDryRun(id);
  }

  /** Fetches the code that the first screen does not need, so that the server may stop afterwards. */
  async fetchAllParts(): Promise<void> {
    await Promise.all([
      this.host.fetchAllQuestions(),
      import('../core/importers/table-readers'),
      import('../core/workspace/report/reports'),
      import('./dry-run-loading'),
      import('./slice-threads'),
    ]);
  }

  /** Cancels a load, or lets its directory go. */
  release(loadId: number): void {
    if (this.wantedLoad === loadId) this.wantedLoad = undefined;
    this.host.release(loadId);
  }

  /** Answers with the counts at once, since a keystroke waits for them. */
  update(update: WorkspaceUpdate): Answer<Outcome> | undefined {
    this.host.update(update);
    return runToEnd(this.host.answer(update.revision, 'outcome', []));
  }

  async answer<Name extends Question>(
    revision: number,
    name: Name,
    args: ArgumentsOf<Name>,
  ): Promise<Answer<AnswerTo<Name>> | undefined> {
    if (!this.host.canAnswer(name)) await this.host.fetchAllQuestions();
    const steps = this.host.answer(revision, name, args);
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await pause();
    }
  }

  /** Each chunk becomes a blob at once, which the browser may keep on disk, so no report is ever one string. */
  async report(revision: number, request: ReportRequest): Promise<Blob | undefined> {
    const workspace = this.host.at(revision);
    const chunks =
      workspace && (await import('../core/workspace/report/reports')).reportOf(workspace, request);
    if (!chunks) return undefined;
    const parts: Blob[] = [];
    for (const chunk of chunks) {
      if (chunk.length > 0) parts.push(new Blob([chunk]));
      await pause();
    }
    return new Blob(parts, { type: 'text/csv' });
  }
}
