import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { isWithin, type NodePath } from '../../../core/filters/path';
import type { DialogProps } from '../../store/dialogs';
import { currentView } from '../../store/state';
import { withExpanded } from '../../store/view';
import { Modal } from '../../ui/dialogs/modal';
import { Tree } from './tree';

export default function PlaceDialog({ title, except, onClose }: DialogProps<'place'>): ReactNode {
  const [path, setPath] = useState<NodePath>([]);
  const [expanded, setExpanded] = useState(() => currentView().expanded);
  const isAllowed = !except || !isWithin(path, except);
  return (
    <Modal
      title={title}
      onClose={onClose}
      onSubmit={() => isAllowed && onClose(path)}
      actions={
        <Button type="submit" variant="contained" disabled={!isAllowed}>
          Move here
        </Button>
      }
    >
      <div className="pane tree-picker">
        <Tree
          label="Destination"
          path={path}
          expanded={expanded}
          onSelect={setPath}
          onExpand={(at, isOpen) => setExpanded(withExpanded(expanded, at, isOpen))}
        />
      </div>
    </Modal>
  );
}
