import { checkWellFormedDocument, isDirty } from '../../../core/document/document';
import { confirm } from '../../store/dialogs';
import { showDocument } from '../../store/document-actions';
import { notify } from '../../store/notices';
import { askForConfig, askForIntegration } from '../../store/picked-config';
import { currentDocument } from '../../store/state';
import { mayLeaveForm, showTab } from '../../store/view-actions';
import { download } from '../../ui/files/file-access';

/** Opens a whole config with the present filters in it, as an unsaved edit, so that saving it passes the guard. */
export async function putIntoConfigFile(): Promise<void> {
  const source = currentDocument();
  checkWellFormedDocument(source);
  const message =
    'These filters and nodes replace those of one integration. Its transforms are replaced only if you have transforms too. The rest of the file stays as it is. Nothing is written until you save.';
  const picked = await askForConfig('Put into config file', message, 'Target config');
  const target =
    picked && (await askForIntegration(picked.document, 'Put the filters into which integration?'));
  if (!target) return;
  const { withFiltersOf } = await import('../../../core/document/editing');
  const filled = withFiltersOf(source, target);
  const left = `Only this integration's filters are carried over. ${source.name} itself is not saved.`;
  if (
    source.parsed.kind === 'whole' &&
    isDirty(source) &&
    !(await confirm('Leave this file?', left, 'Continue'))
  )
    return;
  if (!(await mayLeaveForm())) return;
  showDocument(filled, picked.disk);
  showTab('changes');
  notify({
    topic: 'open',
    severity: 'info',
    message: `The filters are now in ${target.name}. Check the changes, then save.`,
  });
}

/** Downloads only the <hierarchyConfig> element. The passwords are elsewhere in the file. */
export async function downloadFiltersOnly(): Promise<void> {
  const { hierarchyOf } = await import('../../../core/document/editing');
  download('hierarchyConfig.xml', new Blob([hierarchyOf(currentDocument())], { type: 'application/xml' }));
  notify({
    topic: 'save',
    severity: 'success',
    message:
      'Downloaded hierarchyConfig.xml. It has only the <hierarchyConfig> part, without the server settings and passwords.',
  });
}
