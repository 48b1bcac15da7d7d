import { keepsFilterIds } from '../config/follow';
import { otherIntegrations } from '../config/integrations';
import { isError, type Problem } from '../config/problem';
import { blankDocument, type ConfigDocument, isDirty } from '../document/document';
import { InputError } from '../common/errors';
import { type Settings, stillRuledOut } from '../filters/settings';
import { type Day, dayAt } from '../ldap/values/calendar';
import { type Answer, foundAt, type FoundProblem } from './questions/answers';
import type { WorkspaceUpdate } from './host';
import { earlierDayOf, endLoad, followZone, type LoadResult, type Loads, withoutSample } from './loads';
import { DEFAULT_PREFERENCES, type Preferences } from './preferences';
import type { Findings, Outcome, Uncertainty } from './questions/first-questions';

/** The settings as the user chose them. */
export interface Choices extends Preferences {
  /** The day and the root are not stored, because a forgotten one would silently change a later preview. */
  readonly chosenDay?: Day;
  readonly root: string;
  /** Moved on by a timer, so that a page left open overnight follows the calendar. */
  readonly now: number;
}

/** The answers that the whole page shares. */
export interface Results {
  readonly outcome?: Outcome;
  readonly uncertainty?: Uncertainty;
  readonly findings?: Findings;
}

/** A dry run of the client, which the host holds under this id. */
export interface OpenDryRun {
  readonly id: number;
  readonly name: string;
}

interface Inputs<File> {
  readonly document: ConfigDocument;
  /** Goes up with each file or integration that is opened. */
  readonly documentKey: number;
  readonly choices: Choices;
  readonly loads: Loads<File>;
  /** A second config to compare with. It has no errors. */
  readonly other?: ConfigDocument;
  readonly dryRun?: OpenDryRun;
}

/** Everything that the user has opened and set, with the results for exactly that. It is immutable. */
export interface WorkspaceState<File> extends Inputs<File> {
  /** Goes up whenever an answer could change. */
  readonly revision: number;
  /** Goes up whenever a filter's id may stand for another filter than before. */
  readonly filtersKey: number;
  readonly settings: Settings;
  /** The results that have arrived for this revision. */
  readonly results: Results;
  /** The last results for the same document and export. They stay on screen until the new ones arrive, to avoid flicker. */
  readonly outdated: Results;
}

function settingsOf({ chosenDay, now, timeZone, readings, ruledOut, root }: Choices): Settings {
  return { today: chosenDay ?? dayAt(now, timeZone), timeZone, readings, ruledOut, root };
}

export function initialState<File>(document: ConfigDocument, now: number): WorkspaceState<File> {
  const choices = { ...DEFAULT_PREFERENCES, root: '', now };
  const keys = { revision: 1, documentKey: 0, filtersKey: 0 };
  return {
    ...keys,
    document,
    choices,
    settings: settingsOf(choices),
    loads: { lastId: 0 },
    results: {},
    outdated: {},
  };
}

/** The one way to another state, and the one place that decides whether the answers still hold. */
function advance<File>(state: WorkspaceState<File>, change: Partial<Inputs<File>>): WorkspaceState<File> {
  const next = { ...state, ...change };
  const settings = settingsOf(next.choices);
  const hasSameSettings = JSON.stringify(settings) === JSON.stringify(state.settings);
  const hasSameSubject = next.documentKey === state.documentKey && next.loads.loaded === state.loads.loaded;
  const [before, after] = [state.document, next.document];
  if (
    hasSameSubject &&
    hasSameSettings &&
    after.parsed === before.parsed &&
    next.other === state.other &&
    next.loads.earlier === state.loads.earlier &&
    next.dryRun === state.dryRun
  )
    return next;
  const hasSameFilters =
    hasSameSubject &&
    keepsFilterIds(before.parsed.integration?.filters ?? [], after.parsed.integration?.filters ?? []);
  const { findings, ...counts } = { ...state.outdated, ...state.results };
  return {
    ...next,
    revision: state.revision + 1,
    filtersKey: state.filtersKey + Number(!hasSameFilters),
    settings: hasSameSettings ? state.settings : settings,
    results: {},
    outdated: hasSameSubject ? { ...counts, findings: hasSameFilters ? findings : undefined } : {},
  };
}

/** Opens another file or integration. The chosen root and the second config are cleared, since they were for the previous one. */
export function withOpened<File>(
  state: WorkspaceState<File>,
  document: ConfigDocument,
): WorkspaceState<File> {
  const isOtherFile = document.openedIntegrations !== state.document.openedIntegrations;
  return advance(state, {
    document,
    documentKey: state.documentKey + 1,
    choices: { ...state.choices, root: '' },
    loads: isOtherFile && !document.isSample ? withoutSample(state.loads) : state.loads,
    other: undefined,
  });
}

/** The same file, after an edit or another step of the document. */
export function withDocument<File>(
  state: WorkspaceState<File>,
  document: ConfigDocument,
): WorkspaceState<File> {
  if (document === state.document) return state;
  const isSameCount = document.lastIntegrations.length === state.document.lastIntegrations.length;
  if (isSameCount && document.integrationIndex !== state.document.integrationIndex)
    return withOpened(state, document);
  return advance(state, { document, choices: isSameCount ? state.choices : { ...state.choices, root: '' } });
}

export function withChoices<File>(
  state: WorkspaceState<File>,
  change: Partial<Choices>,
): WorkspaceState<File> {
  const choices = { ...state.choices, ...change };
  const { timeZone, readings, ruledOut } = choices;
  return advance(state, {
    choices: { ...choices, ruledOut: stillRuledOut(ruledOut, readings) },
    loads: timeZone === state.choices.timeZone ? state.loads : followZone(state.loads, timeZone),
  });
}

export function withLoads<File>(state: WorkspaceState<File>, loads: Loads<File>): WorkspaceState<File> {
  return advance(state, { loads });
}

/** Ends a load. If it is the user's own export, an unedited sample config is replaced by a blank one. `seed` is the random number that a new document needs. */
export function withEndOfLoad<File>(
  state: WorkspaceState<File>,
  id: number,
  result: LoadResult | undefined,
  seed: number,
): WorkspaceState<File> {
  const next = withLoads(state, endLoad(state.loads, id, result));
  return hasSampleConfigWithOwnExport(next) && !isDirty(next.document)
    ? withOpened(next, blankDocument(seed))
    : next;
}

export function hasSampleConfigWithOwnExport({
  document,
  loads: { loaded },
}: WorkspaceState<unknown>): boolean {
  return document.isSample && loaded !== undefined && !loaded.isSample;
}

/** Throws an `InputError` for a config that has errors. */
export function withOther<File>(
  state: WorkspaceState<File>,
  other: ConfigDocument | undefined,
): WorkspaceState<File> {
  const error = other?.parsed.errors.at(0);
  if (other && error)
    throw new InputError(`${other.name} has an error, so it cannot be previewed. ${error.message}`);
  return advance(state, { other });
}

export function withDryRun<File>(
  state: WorkspaceState<File>,
  dryRun: OpenDryRun | undefined,
): WorkspaceState<File> {
  return advance(state, { dryRun });
}

/** An answer for another revision is dropped. */
export function withResult<File, Name extends keyof Results>(
  state: WorkspaceState<File>,
  name: Name,
  answer: Answer<Results[Name]> | undefined,
): WorkspaceState<File> {
  return answer?.revision === state.revision
    ? { ...state, results: { ...state.results, [name]: answer.value } }
    : state;
}

/** What the host needs for this revision, given the state that it was last sent. */
export function updateFor<File>(state: WorkspaceState<File>, sent?: WorkspaceState<File>): WorkspaceUpdate {
  const { revision, document, other, settings, loads } = state;
  const { integration, fileProblems, errors } = document.parsed;
  const hasBaselines =
    sent !== undefined && sent.document.baseline === document.baseline && sent.other === other;
  return {
    revision,
    parsed: { integration, fileProblems, errors },
    lastValid: document.lastValid,
    others: otherIntegrations(document.lastIntegrations, document.integrationIndex),
    settings,
    baselines: hasBaselines ? undefined : { opened: document.baseline, other: other?.lastValid },
    loadId: loads.loaded?.id,
    earlierLoadId: loads.earlier?.id,
    earlierDay: earlierDayOf(loads, settings.timeZone),
    dryRunId: state.dryRun?.id,
  };
}

/** The problems to show until the checks have run: the current errors, then the previous warnings and notes. */
export function problemsMeanwhile(
  errors: readonly Problem[],
  revision: number,
  findings?: Findings,
): readonly FoundProblem[] {
  // The same list as before, so that thousands of warnings are not sorted through at each keystroke.
  if (findings && errors.length === 0 && !findings.problems.some(isError)) return findings.problems;
  return [
    ...errors.map((error) => foundAt(revision, error)),
    ...(findings?.problems.filter((found) => !isError(found)) ?? []),
  ];
}
