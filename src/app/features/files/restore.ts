import { type Draft, lacksTypedSecret, restoreDraft } from '../../../core/document/draft';
import { confirm } from '../../store/dialogs';
import { showDocument } from '../../store/document-actions';
import { dismiss, notify, reportError, run } from '../../store/notices';
import { currentWorkspace } from '../../store/state';
import { discardDraft, type StoredDraft, abandonedDrafts, storeDraft } from './drafts';
import { mayDiscardWork } from './open';
import { loadSampleDirectory, openSample } from './sample';

async function restore(key: string, draft: Draft): Promise<void> {
  const document = restoreDraft(draft, Math.random());
  showDocument(document);
  const lost = lacksTypedSecret(document);
  notify({
    topic: 'open',
    severity: lost ? 'warning' : 'info',
    message: `Your unsaved changes to ${draft.name} were restored.`,
    details: lost
      ? ['Drafts are stored without passwords. Type the password that you changed again, in the XML tab.']
      : [],
  });
  // The old copy goes only once the new one is safe.
  if (await storeDraft()) await discardDraft(key);
  if (draft.isSample) await loadSampleDirectory();
}

function offer({ key, draft }: StoredDraft): void {
  const topic = `draft ${key}`;
  const discard = async (): Promise<void> => {
    if (!(await confirm('Discard this draft?', 'Its changes cannot be brought back.', 'Discard draft')))
      return;
    await discardDraft(key);
    dismiss(topic);
  };
  const discarding = { label: 'Discard', run: () => run(discard()) };
  if (draft instanceof Error) {
    return notify({
      topic,
      severity: 'warning',
      message: `A stored draft cannot be read, and was left as it is. ${draft.message}`,
      actions: [discarding],
    });
  }
  const take = async (): Promise<void> => {
    if (!(await mayDiscardWork())) return;
    dismiss(topic);
    await restore(key, draft);
  };
  const message = `There are unsaved changes to ${draft.name}, from ${new Date(draft.changedAt).toLocaleString()}.`;
  notify({
    topic,
    severity: 'warning',
    message,
    actions: [{ label: 'Restore', run: () => run(take()) }, discarding],
  });
}

/** Opens this tab's draft after a reload, and otherwise the sample. Offers the drafts of tabs that were closed. */
export async function openFirstDocument(): Promise<void> {
  const left = await abandonedDrafts().catch((error: unknown) => {
    reportError(error, "The browser's storage cannot be read, so no drafts are kept.", 'storage');
    return [];
  });
  const isUntouched = currentWorkspace().documentKey === 0;
  const own = isUntouched ? left.find(({ isOwn }) => isOwn) : undefined;
  for (const other of left) if (other !== own) offer(other);
  if (own && !(own.draft instanceof Error)) await restore(own.key, own.draft);
  else if (isUntouched) await openSample();
}
