import Add from '@mui/icons-material/Add';
import type { ReactNode } from 'react';
import { liftOutEdits } from '../../../core/config/edit/lift-out';
import { type Transform, type TransformSpec, UP } from '../../../core/config/transform';
import { isWithin, type NodePath } from '../../../core/filters/path';
import { showDialog } from '../../store/dialogs';
import { run } from '../../store/notices';
import { requestEdit } from '../../store/request-edit';
import { useView } from '../../store/state';
import { mayLeaveForm, openForm } from '../../store/view-actions';
import { ActionMenu } from '../../ui/controls/action-menu';
import type { Action } from '../../ui/controls/menu-view';
import { onDemand } from '../../ui/on-demand';
import { useFocusAfterRemoval } from '../../ui/rule-card';

const TransformCards = onDemand(() => import('./transform-cards'));

async function addLiftOut(path: NodePath): Promise<void> {
  const chosen = (await mayLeaveForm()) && (await showDialog('liftOut', { path }));
  if (chosen) await requestEdit(liftOutEdits(path, chosen.container, chosen.inheritable));
}

function additions(path: NodePath): Action[] {
  const opening = (type: string, destination: string) => (): void => {
    const blank: TransformSpec = { type, inheritable: true, target: '', destination };
    openForm({ transform: { blank } });
  };
  return [
    { label: 'Move entries up', run: opening('move', UP) },
    { label: 'Delete entries', run: opening('delete', '') },
    {
      label: 'Move the contents out of a container, and remove it…',
      run: () => run(addLiftOut(path)),
      startsGroup: true,
    },
  ];
}

/** What runs at a node after the filters: the transforms that it inherits, and then its own. */
export function NodeTransforms({
  path,
  transforms,
}: {
  readonly path: NodePath;
  readonly transforms: readonly Transform[];
}): ReactNode {
  const isAdding = useView(({ form }) => form?.transform !== undefined && form.transform.id === undefined);
  const running = transforms
    .filter((one) => isWithin(path, one.path) && (one.inheritable || one.path.length === path.length))
    .sort((one, other) => one.path.length - other.path.length);
  const count = running.length + Number(isAdding);
  const section = useFocusAfterRemoval(count);
  return (
    <section ref={section} className="cards" aria-label="Transforms">
      <div className="row">
        <h3 className="grow">Transforms, after the filters</h3>
        <ActionMenu label="Add transform" startIcon={<Add />} actions={additions(path)}>
          Add transform
        </ActionMenu>
      </div>
      {count > 0 && <TransformCards path={path} transforms={running} />}
    </section>
  );
}
