import { Card } from '@mui/material';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Edit } from '../../../core/config/edit/edit';
import { LIST_NAMES } from '../../../core/filters/merge';
import type { NodePath } from '../../../core/filters/path';
import { describeSpec } from '../../../core/filters/spec';
import { type FilterSpec, typeOf } from '../../../core/filters/table';
import { showDialog } from '../../store/dialogs';
import { run } from '../../store/notices';
import { requestEdit } from '../../store/request-edit';
import { currentDocument } from '../../store/state';
import { useRuleContext } from '../../store/use-results';
import { closeForm, mayLeaveForm, openForm, selectNode, showInSource } from '../../store/view-actions';
import { ActionMenu } from '../../ui/action-menu';
import { Boundary } from '../../ui/boundary';
import type { Action } from '../../ui/menu-view';
import { onDemand } from '../../ui/on-demand';
import { steady } from '../../ui/steady';
import { SteadyButton } from '../../ui/steady-controls';
import { Impact } from './impact';
import { Remarks } from './remarks';
import { ValueChips } from './value-chips';

const FilterForm = onDemand(() => import('./forms/filter-form'));

interface FilterCardProps {
  readonly path: NodePath;
  readonly spec: FilterSpec;
  /** Absent for a new filter that is not in the XML yet. */
  readonly id?: number;
  readonly isOpen: boolean;
  /** The ids of its neighbours at the node. */
  readonly before?: number;
  readonly after?: number;
}

async function moveElsewhere(id: number): Promise<void> {
  const to = (await mayLeaveForm()) && (await showDialog('place', { title: 'Move the filter to…' }));
  if (to && (await requestEdit([{ kind: 'move-filter', id, to }]))) selectNode(to);
}

function showXmlOf(id: number): void {
  const filter = currentDocument().reading.integration?.filters.at(id);
  if (filter) showInSource(filter.span);
}

function actionsOf(id: number, before?: number, after?: number): Action[] {
  const editing = (edit: Edit) => (): void => closeForm(() => run(requestEdit([edit])));
  return [
    { label: 'Duplicate', run: editing({ kind: 'duplicate-filter', id }) },
    {
      label: 'Move up',
      run: editing({ kind: 'swap-filters', id, other: before ?? id }),
      disabled: before === undefined,
    },
    {
      label: 'Move down',
      run: editing({ kind: 'swap-filters', id, other: after ?? id }),
      disabled: after === undefined,
    },
    { label: 'Move to another node…', run: () => run(moveElsewhere(id)) },
    { label: 'Show in the XML', run: () => showXmlOf(id) },
    { label: 'Remove', run: editing({ kind: 'remove-filter', id }), startsGroup: true },
  ];
}

export const FilterCard = steady(function FilterCard({
  path,
  spec,
  id,
  isOpen,
  before,
  after,
}: FilterCardProps): ReactNode {
  const ruleContext = useRuleContext();
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isOpen) card.current?.scrollIntoView({ block: 'nearest' });
  }, [isOpen]);
  const { title } = typeOf(spec);
  const isWritten = id !== undefined;
  const words = describeSpec(spec, ruleContext);
  return (
    <Card
      component="article"
      ref={card}
      className={isOpen ? 'card is-open' : 'card'}
      aria-label={'target' in spec ? `${title} filter on ${spec.target}` : `${title} filter`}
      data-filter={id}
    >
      <div className="card-head">
        <h4 className="grow">
          {isWritten ? words : `New ${title === 'LDAP' ? title : title.toLowerCase()} filter`}
        </h4>
        <SteadyButton data-toggle onClick={() => (isOpen ? finish(id) : openForm({ id }))}>
          {isOpen ? 'Done' : 'Edit'}
        </SteadyButton>
        {isWritten && <ActionMenu label="Filter actions" actions={actionsOf(id, before, after)} />}
      </div>
      {isWritten && (
        <p className="row muted small card-facts">
          {title} filter · {spec.inheritable ? 'all levels below' : 'children only'}
          <Impact part={{ filterId: id }} name={words} />
        </p>
      )}
      {isOpen && (
        <Boundary>
          <FilterForm path={path} spec={spec} id={id} onDone={() => finish(id)} />
        </Boundary>
      )}
      {!isOpen &&
        isWritten &&
        spec.type === 'attribute' &&
        spec.include.length + spec.exclude.length > 1 &&
        LIST_NAMES.map((list) => (
          <ValueChips key={list} label={list} values={spec[list]} of={{ filterId: id, list }} />
        ))}
      {isWritten && <Remarks id={id} isOpen={isOpen} />}
    </Card>
  );
});

function finish(id?: number): void {
  const focusCard = (): void =>
    document.querySelector<HTMLElement>(`[data-filter="${id}"] [data-toggle]`)?.focus();
  closeForm(() => requestAnimationFrame(focusCard));
}
