import { type ReactNode, useState } from 'react';
import { samePath } from '../../../core/filters/path';
import { counted } from '../../../core/text/words';
import type { ArrivingBranch } from '../../../core/workspace/questions/arrival-questions';
import { useDocument, useView } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale } from '../../store/use-results';
import { withExpanded } from '../../store/view';
import { listEntries, selectNode } from '../../store/view-actions';
import { TreeList } from '../../ui/tables/tree-list';
import './arrival.css';

function list({ path }: ArrivingBranch): void {
  const label = `arrives in ${['', ...path, ''].join('/')}`;
  listEntries({ place: 'everywhere', narrowings: [{ kind: 'arriving', path, label }] });
}

/** Only what is synced, after the transforms. Choosing a container selects its place in the directory. */
export default function ArrivalTree(): ReactNode {
  const selected = useView(({ path }) => path);
  const openInDirectory = useView((view) => view.expanded);
  const [expanded, setExpanded] = useState(openInDirectory);
  const hasTransforms = useDocument(({ lastValid }) => Boolean(lastValid?.transforms.length));
  const rows = useAnswer('arrival', [[...expanded]]) ?? [];
  return (
    <nav className={useIsStale() ? 'pane is-stale' : 'pane'} aria-label="Hierarchy">
      <TreeList
        label="The hierarchy as it will arrive"
        rows={rows}
        selected={rows.findIndex(({ source }) => samePath(source, selected))}
        onSelect={({ source }) => selectNode(source)}
        onToggle={({ path, isExpanded }) => setExpanded(withExpanded(expanded, path, !isExpanded))}
        actionOfKey={(key, row) => (key === 'Enter' ? () => list(row) : undefined)}
        renderContent={(row) => (
          <>
            <span className="clip grow" title={row.name}>
              {row.name}
            </span>
            <span
              className="count"
              title="Counts all levels below. Click, or press Enter, to list them."
              onClick={(event) => {
                event.stopPropagation();
                selectNode(row.source, () => list(row));
              }}
            >
              {[row.users > 0 && counted(row.users, 'user'), row.groups > 0 && counted(row.groups, 'group')]
                .filter(Boolean)
                .join(', ')}
            </span>
          </>
        )}
      />
      <p className="arrival-note muted small">
        Only what is synced{hasTransforms && ', after the transforms'}. This follows the vendor’s manual, and
        was not tested against the sync client.
      </p>
    </nav>
  );
}
