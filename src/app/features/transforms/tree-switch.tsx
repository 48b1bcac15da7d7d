import type { ReactNode } from 'react';
import { useView } from '../../store/state';
import { useOutcome } from '../../store/use-results';
import { changeLayout } from '../../store/view-actions';
import { onDemand } from '../../ui/on-demand';
import { Segments } from '../../ui/controls/segments';
import './tree-switch.css';

const ArrivalTree = onDemand(() => import('./arrival-tree'));
const TREES = { directory: 'Directory', arrival: 'After the sync' };

/** Shows the directory's tree, or the hierarchy as it will arrive. Without a preview there is no choice. */
export function TreeSwitch({ directoryTree }: { readonly directoryTree: ReactNode }): ReactNode {
  const hasPreview = useOutcome(({ summary }) => summary !== undefined);
  const showsArrival = useView(({ layout }) => layout.showsArrival) && hasPreview;
  return (
    <div className="pane">
      {hasPreview && (
        <div className="tree-switch">
          <Segments
            label="Tree to show"
            value={showsArrival ? 'arrival' : 'directory'}
            options={TREES}
            onChange={(tree) => changeLayout({ showsArrival: tree === 'arrival' })}
          />
        </div>
      )}
      {showsArrival ? <ArrivalTree /> : directoryTree}
    </div>
  );
}
