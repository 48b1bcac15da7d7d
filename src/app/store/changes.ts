import { useMemo } from 'react';
import { changesToGuard, type IntegrationChange } from '../../core/document/integration-changes';
import { WrongKindError } from '../../core/importers/sniff';
import type { Against } from '../../core/workspace/questions/change-questions';
import { withOther } from '../../core/workspace/state';
import { showDialog } from './dialogs';
import { compareWith } from './document-actions';
import { openExport } from './export-actions';
import { notify } from './notices';
import { askForIntegration, readPickedConfig } from './picked-config';
import { type AppState, currentWorkspace, update, useApp, useDocument } from './state';
import { showTab } from './view-actions';

/** Shows the Changes tab: against the file as it was opened, or against the earlier export. */
export function showChanges(against: 'opened' | 'export'): void {
  update(({ workspace, view }) => ({
    workspace: withOther(workspace, undefined),
    view: { ...view, showsEditsOnly: against === 'opened' },
  }));
  showTab('changes');
}

/** Asks for a second config or an earlier export, and shows the changes since that file. */
export async function compareWithFile(): Promise<void> {
  const picked = await showDialog('file', {
    title: 'Compare with another config or an earlier export',
    message: 'You will see who is gained and lost compared with that file. The file is not changed.',
    label: 'Second config or earlier export',
  });
  if (!picked) return;
  try {
    const other = await askForIntegration((await readPickedConfig(picked)).document);
    if (!other) return;
    compareWith(other);
    showTab('changes');
  } catch (error) {
    if (!(error instanceof WrongKindError)) throw error;
    const { loaded } = currentWorkspace().loads;
    if (!loaded || loaded.isSample)
      return notify({
        topic: 'directory',
        severity: 'warning',
        message: 'Open the newer export first, and then compare it with the earlier one.',
      });
    openExport({ file: picked.file, isEarlier: true });
    showChanges('export');
  }
}

/** What the Changes tab and the report compare with. */
export function againstIn({ workspace, view }: AppState): Against {
  if (workspace.other) return 'other';
  return workspace.loads.earlier && !view.showsEditsOnly ? 'export' : 'opened';
}

export const useAgainst = (): Against => useApp(againstIn);

/** The chosen integration, and each other that was changed, switched off or removed since the file was opened. */
export function useIntegrationChanges(): readonly IntegrationChange[] {
  const document = useDocument((present) => present);
  return useMemo(() => changesToGuard(document), [document]);
}
