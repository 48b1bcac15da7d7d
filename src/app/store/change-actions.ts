import { withOther } from '../../core/workspace/state';
import { update } from './state';
import { showTab } from './view-actions';

/** Shows the Changes tab: against the file as it was opened, or against the earlier export. */
export function showChanges(against: 'opened' | 'export'): void {
  update(({ workspace, view }) => ({
    workspace: withOther(workspace, undefined),
    view: { ...view, showsEditsOnly: against === 'opened' },
  }));
  showTab('changes');
}
