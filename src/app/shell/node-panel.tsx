import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { pathKey } from '../../core/filters/path';
import { EffectiveView } from '../features/effective/effective-view';
import { NodeFilters } from '../features/filters/node-filters';
import { NodeTransforms } from '../features/transforms/node-transforms';
import { NodeHead } from '../features/tree/node-head';
import { StartOffer } from '../features/proposals/start-offer';
import { useDocument, useView } from '../store/state';
import { showInSource } from '../store/view-actions';

/** The selected node: its own filters, those that it inherits, and the merged result. */
export function NodePanel(): ReactNode {
  const path = useView((view) => view.path);
  const { integration, errors } = useDocument(({ parsed }) => parsed);
  return (
    <section className="pane" aria-label="Filters">
      <NodeHead key={pathKey(path)} path={path} />
      {integration ? (
        <div className="pane-body stack node-body">
          {integration.filters.length === 0 && path.length === 0 && <StartOffer />}
          <NodeFilters path={path} integration={integration} />
          <EffectiveView path={path} />
          <NodeTransforms key={pathKey(path)} path={path} transforms={integration.transforms} />
        </div>
      ) : (
        <div className="empty">
          <p>The forms come back as soon as the XML is well-formed.</p>
          <Button onClick={() => showInSource(errors[0].span)}>Show the error in the XML</Button>
        </div>
      )}
    </section>
  );
}
