import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { EVERY_CHILD, stepsOf, targetFault } from '../../../core/config/transform';
import { forbiddenCharacter } from '../../../core/xml/markup';
import type { DialogProps } from '../../store/dialogs';
import { Modal } from '../../ui/dialogs/modal';
import { InheritableField, TargetField } from './target-field';

function faultOf(container: string): string | undefined {
  const character = forbiddenCharacter(container);
  if (character) return `XML cannot hold the character ${character}.`;
  // A * would go on to remove what was just moved out.
  return container && (targetFault(container) || stepsOf(container).at(-1) === EVERY_CHILD)
    ? 'Enter the whole name of a container, or a path that ends in one.'
    : undefined;
}

export default function LiftOutDialog({ path, onClose }: DialogProps<'liftOut'>): ReactNode {
  const [typed, setTyped] = useState('');
  const [inheritable, setInheritable] = useState(true);
  const container = typed.trim();
  const isReady = container !== '' && !faultOf(container);
  return (
    <Modal
      title="Move the contents out of a container"
      onClose={onClose}
      onSubmit={() => isReady && onClose({ container, inheritable })}
      actions={
        <Button type="submit" variant="contained" disabled={!isReady}>
          Add
        </Button>
      }
    >
      <p>
        This adds two transforms. The first moves everything in the container up one level, and the second
        removes the container.
      </p>
      <TargetField
        label="Container"
        placeholder="Users"
        autoFocus
        error={faultOf(container)}
        reach={{ path, inheritable }}
        value={typed}
        onChange={setTyped}
      />
      <InheritableField value={inheritable} onChange={setInheritable} />
    </Modal>
  );
}
