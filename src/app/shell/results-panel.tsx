import { Tab, Tabs } from '@mui/material';
import type { ComponentType, ReactNode } from 'react';
import { NoPreview } from '../features/directory/no-preview';
import { ExportButtons } from '../features/files/export-buttons';
import { OverviewPanel } from '../features/overview/overview-panel';
import { useView, useWorkspace } from '../store/state';
import { useOutcome, useProblems } from '../store/use-results';
import type { TabName } from '../store/view';
import { showTab } from '../store/view-actions';
import { Boundary } from '../ui/boundary';
import { onDemand } from '../ui/on-demand';

const EntriesPanel = onDemand(() => import('../features/entries/entries-panel'));
const EntryView = onDemand(() => import('../features/entries/entry-view'));
const ListsPanel = onDemand(() => import('../features/lists/lists-panel'));
const ChangesPanel = onDemand(() => import('../features/changes/changes-panel'));
const ProblemsPanel = onDemand(() => import('../features/problems/problems-panel'));
const SourceView = onDemand(() => import('../features/source/source-view'));
const DryRunPanel = onDemand(() => import('../features/dry-run/dry-run-panel'));
const NO_PREVIEW = <NoPreview exportButtons={<ExportButtons isPrimary />} />;
const PANELS: Readonly<
  Record<
    TabName,
    { readonly label: string; readonly Content: ComponentType; readonly needsPreview?: boolean }
  >
> = {
  overview: { label: 'Overview', Content: OverviewPanel, needsPreview: true },
  people: { label: 'People', Content: EntriesPanel, needsPreview: true },
  lists: { label: 'Lists', Content: ListsPanel, needsPreview: true },
  changes: { label: 'Changes', Content: ChangesPanel },
  problems: { label: 'Problems', Content: ProblemsPanel },
  xml: { label: 'XML', Content: SourceView },
  'dry-run': { label: 'Dry run', Content: () => <DryRunPanel noPreview={NO_PREVIEW} /> },
};

/** A component of its own, so that new problems do not draw the whole pane again. */
function WithProblemCount({ label }: { readonly label: string }): ReactNode {
  const { length } = useProblems();
  return length > 0 ? `${label} ${length}` : label;
}

export function ResultsPanel(): ReactNode {
  const tab = useView((view) => view.tab);
  const entry = useView((view) => view.entry);
  const hasPreview = useOutcome(({ summary }) => summary !== undefined);

  // A tab may hold entry numbers, such as those of ticked rows, which mean nothing in another export.
  const loadId = useWorkspace(({ loads }) => loads.loaded?.id);
  const { Content, needsPreview } = PANELS[tab];
  return (
    <section className="pane" aria-label="Results">
      <Tabs
        className="pane-tabs result-tabs"
        aria-label="Results"
        value={tab}
        onChange={(_, chosen: TabName) => showTab(chosen)}
      >
        {Object.entries(PANELS).map(([value, { label }]) => (
          <Tab
            key={value}
            id={`tab-${value}`}
            value={value}
            label={value === 'problems' ? <WithProblemCount label={label} /> : label}
          />
        ))}
      </Tabs>
      <div className="layers" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        {/* The list stays under an open entry, so that it keeps its place. */}
        <div className="pane" inert={entry !== undefined}>
          <Boundary key={tab === 'xml' ? tab : `${tab} ${loadId}`}>
            {needsPreview && !hasPreview ? NO_PREVIEW : <Content />}
          </Boundary>
        </div>
        {entry !== undefined && <EntryView key={entry} entry={entry} />}
      </div>
    </section>
  );
}
