import { Tab, Tabs } from '@mui/material';
import type { ReactNode } from 'react';
import { ChangesPanel } from '../changes/changes-panel';
import { EntriesPanel } from '../entries/entries-panel';
import { EntryView } from '../entries/entry-view';
import { ProblemsPanel } from '../problems/problems-panel';
import { useProblems } from '../problems/use-problems';
import { type Tab as TabName, useView } from '../state/view';
import { Boundary } from '../ui/boundary';
import { onDemand } from '../ui/on-demand';

const SourceView = onDemand(() => import('../source/source-view'));
const PANELS = { entries: EntriesPanel, changes: ChangesPanel, problems: ProblemsPanel, xml: SourceView };

export function ResultsPanel(): ReactNode {
  const tab = useView((state) => state.tab);
  const entry = useView((state) =>
    state.tab === 'entries' || state.tab === 'changes' ? state.entry : undefined,
  );
  const { length } = useProblems();
  const Content = PANELS[tab];
  const labels = {
    entries: 'Entries',
    changes: 'Changes',
    problems: length > 0 ? `Problems ${length}` : 'Problems',
    xml: 'XML',
  };
  return (
    <section className="pane" aria-label="Results">
      <Tabs
        className="pane-tabs"
        aria-label="Results"
        value={tab}
        onChange={(_, chosen: TabName) => useView.setState({ tab: chosen, entry: undefined })}
      >
        {Object.entries(labels).map(([value, label]) => (
          <Tab key={value} id={`tab-${value}`} value={value} label={label} />
        ))}
      </Tabs>
      <div className="layers" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        {/* The list stays under an open entry, so that it keeps its place. */}
        <div className="pane" inert={entry !== undefined}>
          <Boundary key={tab}>
            <Content />
          </Boundary>
        </div>
        {entry !== undefined && <EntryView key={entry} entry={entry} />}
      </div>
    </section>
  );
}
