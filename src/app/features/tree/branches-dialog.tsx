import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { isWithin, type NodePath, samePath } from '../../../core/filters/path';
import type { Tick } from '../../../core/outcomes/ticks';
import type { TreeBranch } from '../../../core/workspace/views/branches';
import type { DialogProps } from '../../store/dialogs';
import { currentView } from '../../store/state';
import { withExpanded } from '../../store/view';
import { Modal } from '../../ui/dialogs/modal';
import { Tree } from './tree';

interface Chosen {
  readonly branch: TreeBranch;
  readonly path: NodePath;
}

/** Lets the user tick the only branches that should be synced. */
export default function BranchesDialog({ onClose }: DialogProps<'branches'>): ReactNode {
  const [selected, setSelected] = useState<NodePath>([]);
  const [expanded, setExpanded] = useState(() => currentView().expanded);
  const [chosen, setChosen] = useState<readonly Chosen[]>([]);
  const stateOf = (_: TreeBranch, path: NodePath): Tick => {
    if (chosen.some((other) => isWithin(path, other.path))) return 'ticked';
    return chosen.some((other) => isWithin(other.path, path)) ? 'mixed' : 'unticked';
  };
  const isLocked = (path: NodePath): boolean =>
    chosen.some((other) => isWithin(path.slice(0, -1), other.path));
  const onToggle = (branch: TreeBranch, path: NodePath): void => {
    const others = chosen.filter((other) => !isWithin(other.path, path));
    const wasTicked = chosen.some((other) => samePath(other.path, path));
    setChosen(wasTicked ? others : [...others, { branch, path }]);
  };
  return (
    <Modal
      title="Sync only some branches"
      onClose={onClose}
      onSubmit={() => chosen.length > 0 && onClose(chosen.map(({ branch }) => branch))}
      actions={
        <Button type="submit" variant="contained" disabled={chosen.length === 0}>
          Sync only these…
        </Button>
      }
    >
      <p>
        Tick the branches to keep, each with everything below it. You will see who is left out before anything
        changes.
      </p>
      <div className="pane tree-picker">
        <Tree
          label="Branches to keep"
          path={selected}
          expanded={expanded}
          onSelect={setSelected}
          onExpand={(path, isOpen) => setExpanded(withExpanded(expanded, path, isOpen))}
          checkboxes={{ stateOf, onToggle, isLocked }}
        />
      </div>
    </Modal>
  );
}
