import type { ReactNode } from 'react';
import { LIST_NAMES } from '../../../core/filters/merge';
import type { NodePath } from '../../../core/filters/path';
import { type FilterSpec, typeOf } from '../../../core/filters/table';
import { openForm } from '../../store/view-actions';
import { ActionMenu } from '../../ui/controls/action-menu';
import { Boundary } from '../../ui/boundary';
import { onDemand } from '../../ui/on-demand';
import { closeCard, RuleCard } from '../../ui/rule-card';
import { steady } from '../../ui/steady';
import { SteadyButton } from '../../ui/controls/steady-controls';
import { TextLink } from '../../ui/controls/text-link';
import { filterActions } from './filter-actions';
import { LeftOutCount } from './left-out-count';
import { Remarks } from './remarks';
import { ValueChips } from './value-chips';

const FilterForm = onDemand(() => import('./forms/filter-form'));

interface FilterCardProps {
  readonly path: NodePath;
  readonly spec: FilterSpec;
  /** Absent for a new filter that is not in the XML yet. */
  readonly id?: number;
  readonly title: string;
  readonly isOpen: boolean;
  /** The id of a second filter that this card stands for too. See `partnerOf`. */
  readonly partner?: number;
  /** Whether it is counted on the card before it. */
  readonly isPartner?: boolean;
  /** The ids of the filters on the cards before and after it. */
  readonly before?: readonly number[];
  readonly after?: readonly number[];
}

export const FilterCard = steady(function FilterCard({
  path,
  spec,
  id,
  title,
  isOpen,
  partner,
  isPartner,
  before,
  after,
}: FilterCardProps): ReactNode {
  const type = typeOf(spec).title;
  const isWritten = id !== undefined;
  const ids = [id, partner].filter((one) => one !== undefined);
  const finish = (): void => closeCard(`filter ${id}`);
  return (
    <RuleCard
      cardId={`filter ${id}`}
      label={'target' in spec ? `${type} filter on ${spec.target}` : `${type} filter`}
      title={title}
      isOpen={isOpen}
      controls={
        <>
          <SteadyButton data-toggle onClick={isOpen ? finish : () => openForm({ id })}>
            {isOpen ? 'Done' : 'Edit'}
          </SteadyButton>
          {isWritten && <ActionMenu label="Filter actions" actions={filterActions(ids, before, after)} />}
        </>
      }
    >
      {isWritten && (
        <p className="row muted small card-facts">
          {type} filter · {spec.inheritable ? 'all levels below' : 'children only'}
          {!isPartner && <LeftOutCount id={id} title={title} />}
        </p>
      )}
      {isOpen && (
        <Boundary>
          <FilterForm path={path} spec={spec} id={id} onDone={finish} />
        </Boundary>
      )}
      {isOpen && partner !== undefined && (
        <p className="muted small">
          A second filter leaves out those who have no date at all.{' '}
          <TextLink onClick={() => openForm({ id: partner })}>Show that filter</TextLink>
        </p>
      )}
      {!isOpen &&
        isWritten &&
        spec.type === 'attribute' &&
        spec.include.length + spec.exclude.length > 1 &&
        LIST_NAMES.map((list) => <ValueChips key={list} label={list} values={spec[list]} />)}
      {isWritten && <Remarks ids={ids} isOpen={isOpen} />}
    </RuleCard>
  );
});
