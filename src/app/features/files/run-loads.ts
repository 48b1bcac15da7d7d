import { blankDocument } from '../../../core/document/document';
import { describeError } from '../../../core/common/errors';
import { type CodePageChoice, type LoadReport, summarizeReport } from '../../../core/importers/report';
import type { ExportSource, Load } from '../../../core/workspace/loads';
import { hasSampleConfigWithOwnExport } from '../../../core/workspace/state';
import type { LoadOutcome } from '../../../worker/loading';
import { showDialog } from '../../store/dialogs';
import { showDocument } from '../../store/document-actions';
import { engine, loadInEngine } from '../../store/engine';
import { closeEarlierExport, finishLoad, noteProgress, openExport } from '../../store/export-actions';
import { askEngine } from '../../store/keep-results';
import { showList } from '../../store/list-actions';
import { dismiss, notify, run } from '../../store/notices';
import { currentWorkspace, watchWorkspace } from '../../store/state';
import type { Action } from '../../ui/controls/menu-view';
import { rememberExport } from './last-export';
import { openConfigFile, notifyOfFileKind } from './open';

const TOPIC = 'directory';

export function codePageAction(source: ExportSource<File>, choice: CodePageChoice): Action {
  return { label: 'Choose the code page…', run: () => void showDialog('codePage', { source, choice }) };
}

/** A spreadsheet that is not a directory export is often a list of people, such as one from HR. */
function listActions(file: File): Action[] {
  const openAsList = async (): Promise<void> => {
    const { openList } = await import('../../store/open-list');
    dismiss(TOPIC);
    await openList('synced', file);
    showList('synced');
  };
  const isSheet = /\.(?:csv|tsv|txt|xlsx)$/i.test(file.name);
  return isSheet ? [{ label: 'Open it as a list of people', run: () => run(openAsList()) }] : [];
}

async function read(load: Load<File>): Promise<void> {
  const isWanted = (): boolean => currentWorkspace().loads.loading === load;
  noteProgress(0);
  const outcome = await loadInEngine(load, (share) => isWanted() && noteProgress(share)).catch(
    (error: unknown): LoadOutcome => ({
      status: 'failed',
      message: describeError(error, load.file.name),
    }),
  );
  if (!isWanted()) return;
  finishLoad(load.id, outcome.status === 'loaded' ? outcome : undefined);
  if (outcome.status === 'loaded' && !load.isSample) {
    if (!load.isEarlier) rememberExport(load.file);
    notifyOfLoad(load, outcome.report);
    await offerToLeaveSample();
    await stopComparingDifferentDirectories(load);
  }
  if (outcome.status === 'failed') {
    const actions = outcome.codePage ? [codePageAction(load, outcome.codePage)] : listActions(load.file);
    notify({ topic: TOPIC, severity: 'error', message: outcome.message, actions });
  }
  if (outcome.status === 'is-config') await openConfigFile({ file: load.file }, 'export');
  if (outcome.status === 'needs-date-order') await askDateOrder(load, outcome.example);
}

function notifyOfLoad(load: Load<File>, report: LoadReport): void {
  const { warnings, codePage } = report;
  // Referrals are pointers to other servers and not entries, so only “About this export” mentions them.
  const summary = summarizeReport({ ...report, skipped: report.skipped - report.referrals, referrals: 0 });
  const guess = codePage?.isGuess ? codePage : undefined;
  notify({
    topic: TOPIC,
    severity: warnings.length > 0 ? 'warning' : 'success',
    message: `${load.file.name}: ${summary}.`,
    details: warnings,
    actions: guess && [codePageAction(load, guess)],
  });
  if (load.wasGivenAsConfig) notifyOfFileKind(load.file.name, 'a directory export');
}

async function stopComparingDifferentDirectories({ isEarlier }: Load<File>): Promise<void> {
  const { loaded, earlier } = currentWorkspace().loads;
  if (!earlier || (await askEngine('sinceEarlierExport')) !== 'different directories') return;
  if (currentWorkspace().loads.earlier !== earlier) return;
  closeEarlierExport();
  const message = `${loaded?.file.name} and ${earlier.file.name} come from different directories, so they are not compared.`;
  notify({ topic: 'comparison', severity: isEarlier ? 'warning' : 'info', message });
}

/** An unedited sample was closed when the export loaded, so this asks only about an edited one. */
async function offerToLeaveSample(): Promise<void> {
  if (!hasSampleConfigWithOwnExport(currentWorkspace())) return;
  const answer = await showDialog('question', {
    title: "The sample's filters are still open",
    message:
      'They were written for the sample directory, and you have changed them. A new config discards those changes.',
    answers: [
      { value: 'keep', label: 'Keep them', isDefault: true },
      { value: 'blank', label: 'Start a new config', color: 'error' },
    ],
  });
  if (answer === 'blank') showDocument(blankDocument(Math.random()));
}

const DATE_ORDERS = [
  { dateOrder: 'dmy', label: 'Day first', detail: 'day/month/year' },
  { dateOrder: 'mdy', label: 'Month first', detail: 'month/day/year' },
] as const;

async function askDateOrder(load: Load<File>, example: string): Promise<void> {
  const title = `Does the day or the month come first in ${example}?`;
  const index = await showDialog('choice', { title, choices: DATE_ORDERS });
  if (index !== undefined) openExport({ ...load, dateOrder: DATE_ORDERS[index].dateOrder });
}

/** Makes the worker read each export that the user opens, and release each one that is closed or cancelled. */
export function runLoads(): void {
  watchWorkspace(({ loads }, { loads: before }) => {
    const wanted = [loads.loaded?.id, loads.earlier?.id, loads.loading?.id];
    for (const load of [before.loaded, before.earlier, before.loading])
      if (load && !wanted.includes(load.id)) run(engine.release(load.id));
    if (before.loaded && !loads.loaded) dismiss(TOPIC);
    if (loads.loading && loads.loading !== before.loading) run(read(loads.loading));
  });
}
