import type { Integration } from '../../core/config/model';
import { isError } from '../../core/config/problem';
import { exceededLimit } from '../../core/preview/difference';
import { counted } from '../../core/words';
import { useDirectory } from '../state/directory';
import { chooseIntegration, useDocument } from '../state/document';
import { engine } from '../state/engine';
import { parseDocument } from '../state/parsed';
import { previewSettings, useSettings } from '../state/settings';
import { hasUnwrittenInput, useView } from '../state/view';
import { ask, confirm } from '../ui/questions';

export interface Clearance {
  /** Why the check for removed users did not run; absent if it did. */
  readonly unchecked?: string;
}

/** What an integration says, apart from where it stands in the file. */
const meaningOf = (integration?: Integration): string =>
  JSON.stringify(
    integration && [
      integration.filters.map(({ path, spec }) => [path, spec]),
      integration.rootDn,
      integration.classRows,
    ],
  );

/** Asks first about errors and about a mass removal, in every integration; `undefined` if the user thinks better of it. */
export async function clearForSaving(): Promise<Clearance | undefined> {
  const { parsed, openedText, format, integrationIndex } = useDocument.getState();
  const { integrations } = parsed;
  const where = (index: number): string => (integrations.length > 1 ? `Integration ${index + 1}: ` : '');
  const errors = [
    ...parsed.fileProblems.filter(isError).map(({ message }) => message),
    ...integrations.flatMap(({ problems }, index) =>
      problems.filter(isError).map(({ message }) => where(index) + message),
    ),
  ];
  const risk = `It has ${counted(errors.length, 'error')}, so the sync client may reject it. ${errors[0]}`;
  if (errors.length > 0 && !(await confirm('Save a file with errors?', risk, 'Save anyway')))
    return undefined;
  const unwritten =
    'A field in the open form is unfinished, so it is not in the file. What it held before would be saved.';
  if (hasUnwrittenInput(useView.getState()) && !(await confirm('Save without it?', unwritten, 'Save anyway')))
    return undefined;
  if (integrations.length === 0) return { unchecked: 'the file has errors' };

  const opened = parseDocument({ text: openedText }, format, 0).integrations;
  let clearance: Clearance = {};
  for (const [index, integration] of integrations.entries()) {
    if (index !== integrationIndex && meaningOf(integration) === meaningOf(opened.at(index))) continue;
    const result = await checkRemoval(opened.at(index), integration, index, where(index));
    if (!result) return undefined;
    if (result.unchecked) clearance = result;
  }
  return clearance;
}

async function checkRemoval(
  before: Integration | undefined,
  after: Integration,
  index: number,
  where: string,
): Promise<Clearance | undefined> {
  const { isSample, integrationIndex } = useDocument.getState();
  const { loaded } = useDirectory.getState();
  const unchecked = (reason: string): Clearance => ({
    unchecked: where ? `${reason} (integration ${index + 1})` : reason,
  });
  if (!loaded) return { unchecked: 'no export is loaded' };
  if (loaded.isSample && !isSample) return { unchecked: 'only the sample directory is loaded' };
  if (after.problems.some(isError)) return unchecked('the file has errors');
  if (!before || before.problems.some(isError)) return unchecked('the file had errors when it was opened');

  const state = useSettings.getState();
  const removal = await engine.removal(
    before,
    after,
    previewSettings(index === integrationIndex ? state : { ...state, root: '' }),
  );
  if (!removal) return unchecked('the root is not in the export');
  const limit = exceededLimit(removal.lost, removal.before, {
    percent: state.maxLostPercent,
    count: state.maxLostUsers,
  });
  if (!limit) return {};
  const answer = await ask(
    `${where}${counted(removal.lost, 'user')} would no longer be synced`,
    `That is more than ${limit}. After the next sync they would get no alerts.`,
    [
      { value: 'save', label: 'Save anyway', color: 'error' },
      { value: 'review', label: 'Review changes', isDefault: true },
    ],
  );
  if (answer === 'review' && index !== integrationIndex) chooseIntegration(index);
  if (answer === 'review') useView.setState({ tab: 'changes', entry: undefined, other: undefined });
  return answer === 'save' ? {} : undefined;
}
