import { hasNode } from '../../../core/config/follow';
import type { Integration } from '../../../core/config/model';
import type { NodePath } from '../../../core/filters/path';
import { askEngine } from '../../store/keep-results';
import { run } from '../../store/notices';
import { currentView, watchWorkspace } from '../../store/state';
import { selectNode } from '../../store/view-actions';

/** Selects the nearest remaining ancestor, if the selected branch is in neither the config nor the export. */
async function selectNearestRemaining({ root }: Integration, selected: NodePath): Promise<void> {
  let path = selected;
  while (!hasNode(root, path) && (await askEngine('containersAt', path)).length === 0)
    path = path.slice(0, -1);
  if (path !== selected && currentView().path === selected) selectNode(path);
}

/** Keeps the selection valid when a node is removed or another export is opened. */
export function keepSelectionValid(): void {
  watchWorkspace((...states) => {
    const [after, before] = states.map(({ document }) =>
      document.lastIntegrations.at(document.integrationIndex),
    );
    const { path } = currentView();
    const isNewExport =
      states[0].loads.loaded !== states[1].loads.loaded && states[0].loads.loaded !== undefined;
    const wasNode = before !== undefined && before !== after && hasNode(before.root, path);
    if (after && (wasNode || isNewExport) && !hasNode(after.root, path))
      run(selectNearestRemaining(after, path));
  });
}
