import { Tab, Tabs, useMediaQuery } from '@mui/material';
import type { ComponentType, ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { useRoomForBuilder } from '../features/filters/use-room-for-builder';
import { TreeSwitch } from '../features/transforms/tree-switch';
import { TreePanel } from '../features/tree/tree-panel';
import { useView, useWorkspace } from '../store/state';
import type { PaneName } from '../store/view';
import { showPane } from '../store/view-actions';
import { Boundary } from '../ui/boundary';
import { NodePanel } from './node-panel';
import { ResultsPanel } from './results-panel';

const PANES: Readonly<Record<PaneName, { readonly label: string; readonly Content: ComponentType }>> = {
  tree: { label: 'Branches', Content: () => <TreeSwitch directoryTree={<TreePanel />} /> },
  filters: { label: 'Filters', Content: NodePanel },
  results: { label: 'Results', Content: ResultsPanel },
};

function Pane({ name }: { readonly name: PaneName }): ReactNode {
  const documentKey = useWorkspace((workspace) => workspace.documentKey);
  // The tree holds entry numbers, which are only valid for one export.
  const loadId = useWorkspace(({ loads }) => loads.loaded?.id);
  const { Content } = PANES[name];
  return (
    <Boundary>
      <Content key={`${documentKey} ${name === 'tree' && loadId}`} />
    </Boundary>
  );
}

/** Side by side, or as tabs where the window is narrow or zoomed. */
export function Panes(): ReactNode {
  const isNarrow = useMediaQuery('(max-width: 899px)', { noSsr: true });
  const filtersPanel = useRoomForBuilder();
  if (isNarrow) return <TabbedPanes />;
  return (
    <Group>
      <Panel defaultSize="23%" minSize={180}>
        <Pane name="tree" />
      </Panel>
      <Separator className="separator" aria-label="Resize the tree" />
      <Panel panelRef={filtersPanel} defaultSize="34%" minSize={300}>
        <Pane name="filters" />
      </Panel>
      <Separator className="separator" aria-label="Resize the results" />
      <Panel defaultSize="43%" minSize={300}>
        <Pane name="results" />
      </Panel>
    </Group>
  );
}

function TabbedPanes(): ReactNode {
  const shown = useView(({ pane }) => pane);
  const names = Object.keys(PANES) as PaneName[];
  return (
    <div className="pane">
      <Tabs
        className="pane-tabs pane-switch"
        aria-label="Panes"
        variant="fullWidth"
        value={shown}
        onChange={(_, chosen: PaneName) => showPane(chosen)}
      >
        {names.map((name) => (
          <Tab key={name} id={`pane-${name}`} value={name} label={PANES[name].label} />
        ))}
      </Tabs>
      {/* All stay in the page, so that an open form and each list keep their place. */}
      <div className="layers">
        {names.map((name) => (
          <div key={name} role="tabpanel" aria-labelledby={`pane-${name}`} inert={name !== shown}>
            <Pane name={name} />
          </div>
        ))}
      </div>
    </div>
  );
}
