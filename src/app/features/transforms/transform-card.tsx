import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import type { Edit } from '../../../core/config/edit/edit';
import { fitsForm, type Transform, type TransformSpec, whySkipped } from '../../../core/config/transform';
import { describeTransform } from '../../../core/config/transform-words';
import type { NodePath } from '../../../core/filters/path';
import { run } from '../../store/notices';
import { requestEdit } from '../../store/request-edit';
import { useProblems } from '../../store/use-results';
import { closeForm, openForm, showInSource } from '../../store/view-actions';
import { ActionMenu } from '../../ui/controls/action-menu';
import type { Action } from '../../ui/controls/menu-view';
import { ProblemLine } from '../../ui/problem-line';
import { closeCard, RuleCard } from '../../ui/rule-card';
import { TransformCount } from './transform-count';
import { TransformForm } from './transform-form';

interface TransformCardProps {
  readonly path: NodePath;
  readonly spec: TransformSpec;
  /** Absent for a new transform that is not in the XML yet. */
  readonly transform?: Transform;
  readonly isOpen: boolean;
  /** Its neighbours at the node. */
  readonly before?: Transform;
  readonly after?: Transform;
}

function actionsOf({ id, span }: Transform, before?: Transform, after?: Transform): Action[] {
  const editing = (edit: Edit) => (): void => closeForm(() => run(requestEdit([edit])));
  const swapping = (label: string, other?: Transform): Action => ({
    label,
    run: editing({ kind: 'swap-transforms', id, other: other?.id ?? id }),
    disabled: !other,
  });
  return [
    swapping('Run earlier', before),
    swapping('Run later', after),
    { label: 'Show in the XML', run: () => showInSource(span) },
    { label: 'Remove', run: editing({ kind: 'remove-transform', id }), startsGroup: true },
  ];
}

export function TransformCard({
  path,
  spec,
  transform,
  isOpen,
  before,
  after,
}: TransformCardProps): ReactNode {
  const problems = useProblems().filter(({ transformId }) => transform && transformId === transform.id);
  const hasForm = !transform || fitsForm(transform);
  const cardId = `transform ${transform?.id}`;
  const finish = (): void => closeCard(cardId);
  return (
    <RuleCard
      cardId={cardId}
      label={`Transform: ${spec.type} ${spec.target}`.trim()}
      title={transform ? describeTransform(transform) : 'New transform'}
      isOpen={isOpen}
      controls={
        <>
          {hasForm ? (
            <Button
              data-toggle
              onClick={isOpen ? finish : () => openForm({ transform: { id: transform?.id } })}
            >
              {isOpen ? 'Done' : 'Edit'}
            </Button>
          ) : (
            <Button onClick={() => showInSource(transform.span)}>Edit in the XML</Button>
          )}
          {transform && (
            <ActionMenu label="Transform actions" actions={actionsOf(transform, before, after)} />
          )}
        </>
      }
    >
      {transform && hasForm && (
        <p className="row muted small card-facts">
          {transform.inheritable ? 'Here and in every container below' : 'Here only'}
          {!whySkipped(transform) && <TransformCount transform={transform} />}
        </p>
      )}
      {isOpen && hasForm && <TransformForm path={path} spec={spec} onDone={finish} />}
      {problems.map((problem) => (
        <ProblemLine key={problem.code} problem={problem} />
      ))}
    </RuleCard>
  );
}
