import { confirm } from '../../store/dialogs';
import { attachOriginal, showDocument } from '../../store/document-actions';
import { notify } from '../../store/notices';
import { askForConfig } from '../../store/picked-config';
import { currentDocument } from '../../store/state';
import { mayLeaveForm } from '../../store/view-actions';

/** A draft holds no secrets, so it is joined with the file that does. Resolves to whether saving can go on at once. */
export async function askForOriginal(): Promise<boolean> {
  const message = `Drafts are stored without passwords. Choose ${currentDocument().name} again, as you last saved it, and Filtree puts your changes into it.`;
  const original = await askForConfig('The original file is needed', message, 'Original config');
  if (!original) return false;
  const { recover } = await import('../../../core/document/recovery');
  const recovery = recover(currentDocument(), original.document);
  if (recovery.kind === 'same file') {
    attachOriginal(recovery.document, original.disk);
    return true;
  }
  const changed = `${original.document.name} has changed since the draft was made`;
  const loss = `${changed}, so only your filters can be put into it. Your edits outside <hierarchyConfig> would be lost.`;
  if (recovery.losesEdits && !(await confirm('Lose your other edits?', loss, 'Keep only the filters')))
    return false;
  if (!(await mayLeaveForm())) return false;
  showDocument(recovery.document, original.disk);
  const replaced = recovery.replacesChanges ? ', in place of filters that were changed there too' : '';
  notify({
    topic: 'open',
    severity: 'warning',
    message: `${changed}. Your filters are now in it${replaced}, and the rest of the file is unchanged. Check the Changes tab, then save.`,
  });
  return false;
}
