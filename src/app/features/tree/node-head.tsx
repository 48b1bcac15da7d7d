import type { ReactNode } from 'react';
import { formatPath, type NodePath } from '../../../core/filters/path';
import { run } from '../../store/notices';
import { useDocument } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale, useRootName } from '../../store/use-results';
import { showEntry } from '../../store/view-actions';
import { proposeFor } from '../../store/proposals';
import { ActionMenu } from '../../ui/controls/action-menu';
import { SteadyButton } from '../../ui/controls/steady-controls';
import { Tag } from '../../ui/controls/tag';
import { nodeActions } from './node-actions';

export function NodeHead({ path }: { readonly path: NodePath }): ReactNode {
  const rootName = useRootName();
  const isStale = useIsStale();
  const root = useDocument(({ parsed }) => parsed.integration?.root);
  const containers = useAnswer('containersAt', [path]) ?? [];
  const synced = containers.filter(({ verdict }) => verdict === 'synced').map(({ entry }) => entry);
  const out = synced.length === 0 ? containers.at(0) : undefined;
  const name = formatPath(path.slice(-1), rootName);
  return (
    <div className="pane-head">
      <h2 className="clip" title={formatPath(path, rootName)}>
        {name || '(no name)'}
      </h2>
      <span className="grow clip muted">
        {path.length === 0 ? 'where the sync starts' : `in ${formatPath(path.slice(0, -1), rootName)}`}
      </span>
      {out && (
        <Tag tone="error" title={out.reason} onClick={() => showEntry(out.entry)}>
          Why is it left out?
        </Tag>
      )}
      {containers.length > 0 && (
        <SteadyButton
          disabled={isStale}
          onClick={() =>
            run(
              out
                ? proposeFor(
                    'include',
                    containers.map(({ entry }) => entry),
                    name,
                  )
                : proposeFor('exclude', synced, name),
            )
          }
        >
          {out ? 'Include' : 'Exclude'} this branch…
        </SteadyButton>
      )}
      <ActionMenu label="Node actions" actions={nodeActions(path, root)} />
    </div>
  );
}
