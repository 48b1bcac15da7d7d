import type { ConfigDocument } from '../../../core/document/document';
import {
  errorQuestion,
  INCOMPLETE_EXPORT,
  isIncomplete,
  type Loss,
  lossQuestion,
  NO_EXPORT,
  NOBODY_QUESTION,
  type Uncounted,
} from '../../../core/document/guard';
import { changesToGuard, type IntegrationChange } from '../../../core/document/integration-changes';
import { meaningOf } from '../../../core/document/pairing';
import { describeError } from '../../../core/common/errors';
import { listQuestion } from '../../../core/outcomes/people/question';
import { showChanges } from '../../store/changes';
import { type AnswerButton, confirm, showDialog, showExportHelp } from '../../store/dialogs';
import { showIntegration } from '../../store/document-actions';
import { askEngine } from '../../store/keep-results';
import { showList } from '../../store/list-actions';
import { currentDocument, currentState, currentView, currentWorkspace } from '../../store/state';
import { hasUnwrittenInput } from '../../store/view';
import { mayLeaveForm } from '../../store/view-actions';

export interface SaveCheck {
  /** Why the check for lost users did not run; absent if it did. */
  readonly unchecked?: string;
  /** Sentences on users who stay synced, but whom an alert may no longer reach. */
  readonly warnings: readonly string[];
}

const GET_EXPORT: AnswerButton = { value: 'export', label: 'Get an export that has it…' };
const ANSWERS: readonly AnswerButton[] = [
  { value: 'save', label: 'Save anyway', color: 'error' },
  { value: 'review', label: 'Review changes', isDefault: true },
];

/** Asks first about errors and about a mass removal, in every integration; `undefined` if the user cancels. */
export async function checkBeforeSaving(document: ConfigDocument): Promise<SaveCheck | undefined> {
  const errors = errorQuestion(document);
  if (errors && !(await confirm(errors.title, errors.message, 'Save anyway'))) return undefined;
  const unwritten =
    'A field in the open form is unfinished, so it is not in the file. Its previous value would be saved.';
  if (hasUnwrittenInput(currentView()) && !(await confirm('Save without it?', unwritten, 'Save anyway')))
    return undefined;
  let unchecked = document.parsed.integration ? undefined : 'the file has errors';
  const warnings: string[] = [];
  const changes = changesToGuard(document);
  let hasAsked = false;
  for (const change of changes) {
    const loss = await lossOf(change, document);
    const { maxLostPercent: percent, maxLostUsers: count } = currentWorkspace().choices;
    const question = lossQuestion(change, loss, { percent, count });
    const answer = question
      ? await showDialog('question', {
          ...question,
          answers: question.notExported?.length ? [GET_EXPORT, ...ANSWERS] : ANSWERS,
        })
      : 'save';
    if (answer === GET_EXPORT.value) showExportHelp();
    if (answer === 'review') await review(change);
    if (answer !== 'save') return undefined;
    hasAsked ||= question !== undefined;
    if ('warnings' in loss) warnings.push(...loss.warnings);
    if ('reason' in loss)
      unchecked = change.isOneOfSeveral ? `${loss.reason} (integration ${change.index + 1})` : loss.reason;
  }
  if (!hasAsked && !(await passesWholeFileChecks(document, changes))) return undefined;
  return (await meetsListsOrMaySave()) ? { unchecked, warnings } : undefined;
}

/** Asks about a config that syncs nobody, and about an edit that was checked against an incomplete export. */
async function passesWholeFileChecks(
  { parsed, integrationIndex, isSample }: ConfigDocument,
  changes: readonly IntegrationChange[],
): Promise<boolean> {
  const { loaded } = currentWorkspace().loads;
  if (!loaded || (loaded.isSample && !isSample) || parsed.integrations.length === 0) return true;
  if (await askEngine('syncsNobody', parsed.integrations, integrationIndex).catch(() => false))
    return confirm(NOBODY_QUESTION.title, NOBODY_QUESTION.message, 'Save anyway');
  const isEdited = changes.some(
    ({ before, after }) => before && after && meaningOf(before) !== meaningOf(after),
  );
  return (
    !isEdited ||
    !isIncomplete(loaded.report) ||
    confirm('Save without a full check?', INCOMPLETE_EXPORT, 'Save anyway')
  );
}

async function meetsListsOrMaySave(): Promise<boolean> {
  const { lists } = currentState();
  if (lists.length === 0) return true;
  const hasErrors = currentDocument().parsed.errors.length > 0;
  const scores = hasErrors ? undefined : await askEngine('listScores', lists).catch(() => undefined);
  if (!scores)
    return confirm(
      'Your lists cannot be checked',
      'There is no preview of this config, so Filtree cannot tell who on your lists is synced.',
      'Save anyway',
    );
  for (const [index, { expectation }] of lists.entries()) {
    const question = listQuestion(expectation, scores[index]);
    const answers = [ANSWERS[0], { value: 'review', label: 'Show the list', isDefault: true }];
    const answer = question ? await showDialog('question', { ...question, answers }) : 'save';
    if (answer === 'review') showList(expectation);
    if (answer !== 'save') return false;
  }
  return true;
}

async function lossOf(
  change: IntegrationChange,
  { isSample, parsed }: ConfigDocument,
): Promise<Loss | Uncounted> {
  const { loaded } = currentWorkspace().loads;
  if (!loaded) return NO_EXPORT;
  if (loaded.isSample && !isSample) return { reason: 'only the sample directory is loaded' };
  return askEngine('loss', change, change.after === parsed.integration).catch((error: unknown) => ({
    reason: describeError(error),
  }));
}

async function review({ index, after }: IntegrationChange): Promise<void> {
  if (after && index !== currentDocument().integrationIndex && (await mayLeaveForm())) showIntegration(index);
  showChanges('opened');
}
