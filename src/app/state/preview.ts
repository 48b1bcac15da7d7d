import { create } from 'zustand';
import type { CertaintyOffer } from '../../core/checks/certainty';
import { bySeverity } from '../../core/checks/check';
import type { Problem } from '../../core/config/problem';
import { describeError } from '../../core/errors';
import type { Outcome, Uncertainty } from '../../worker/engine';
import { useDirectory } from './directory';
import { useDocument } from './document';
import { engine } from './engine';
import { run } from './notices';
import { previewSettings, useSettings } from './settings';
import { hasUnwrittenInput, useView } from './view';

/** Counts are never delayed. The slower answers wait this long for the typing to pause. */
const ANALYSIS_DELAY_MS = 150;

export interface PreviewState {
  /** Goes up with each answer of the worker, so that views know to ask again. */
  readonly revision: number;
  /** The last revision whose doubts and problems are known. */
  readonly analysed: number;
  readonly outcome: Outcome;
  readonly uncertainty?: Uncertainty;
  readonly problems: readonly Problem[];
  readonly offers: readonly CertaintyOffer[];
  /** The text in which the problems' places and fixes hold. */
  readonly checkedText?: string;
}

export const usePreview = create<PreviewState>(() => ({
  revision: 0,
  analysed: 0,
  outcome: {},
  problems: [],
  offers: [],
}));

/** All that the worker's answers depend on. */
function inputs(): unknown[] {
  const { parsed, opened } = useDocument.getState();
  const baselines = [opened, useView.getState().other];
  return [
    ...baselines,
    parsed,
    useDirectory.getState().loaded,
    JSON.stringify(previewSettings(useSettings.getState())),
  ];
}

let sent: unknown[] = [];
let sending: Promise<void> | undefined;
let analysisTimer: ReturnType<typeof setTimeout> | undefined;

const isCurrent = (): boolean => inputs().every((input, index) => input === sent[index]);

/** One update is under way at a time; edits that come meanwhile are sent as one. */
async function send(): Promise<void> {
  clearTimeout(analysisTimer);
  while (!isCurrent()) {
    const { sound, opened } = useDocument.getState();
    const { other } = useView.getState();
    const baselines =
      sent.length > 0 && opened === sent[0] && other === sent[1]
        ? undefined
        : { opened, other: other?.integration };
    sent = inputs();
    const update = { integration: sound, settings: previewSettings(useSettings.getState()), baselines };
    const outcome = await engine
      .update(update)
      .catch((error: unknown) => ({ failure: describeError(error) }));
    usePreview.setState(({ revision }) => ({ revision: revision + 1, outcome }));
  }
  sending = undefined;
  analysisTimer = setTimeout(() => run(analyse()), ANALYSIS_DELAY_MS);
}

async function analyse(): Promise<void> {
  const { revision } = usePreview.getState();
  const { parsed, text } = useDocument.getState();
  const isWanted = (): boolean => !sending && usePreview.getState().revision === revision;

  const uncertainty = await engine.uncertainty();
  if (!isWanted()) return;
  usePreview.setState({ uncertainty });
  const found = parsed.integration
    ? await engine.problems(parsed.integration, previewSettings(useSettings.getState()))
    : [];
  const offers = found && parsed.errors.length === 0 ? await engine.certaintyOffers() : [];
  if (!found || !offers || !isWanted()) return;
  usePreview.setState({
    problems: bySeverity([...parsed.fileProblems, ...found]),
    offers,
    checkedText: text,
    analysed: revision,
  });
}

/** The outcome for the document as it is now. */
export async function settledOutcome(): Promise<Outcome> {
  await sending;
  return usePreview.getState().outcome;
}

export function keepPreviewCurrent(): void {
  const check = (): void => {
    if (!sending && !isCurrent()) sending = send();
  };
  useDocument.subscribe(({ opening }, earlier) => {
    if (opening !== earlier.opening)
      usePreview.setState({ outcome: {}, uncertainty: undefined, problems: [], offers: [] });
    check();
  });
  for (const store of [useDirectory, useSettings, useView]) store.subscribe(check);
  check();
}

/** Whether the preview shows an earlier state than the user has typed. */
export function useIsStale(): boolean {
  const hasErrors = useDocument(({ parsed }) => parsed.errors.length > 0);
  return useView(hasUnwrittenInput) || hasErrors;
}
