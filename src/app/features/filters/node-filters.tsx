import { type ReactNode, useMemo } from 'react';
import type { Integration } from '../../../core/config/model';
import { shownId, titleOf } from '../../../core/filters/date-pair';
import { formatPath, isWithin, type NodePath, pathKey, samePath } from '../../../core/filters/path';
import type { ConfigFilter } from '../../../core/filters/table';
import { useProblems, useRootName, useRuleContext } from '../../store/use-results';
import { goToFilter, selectNode } from '../../store/view-actions';
import { InheritedCard } from '../../ui/rule-card';
import { ProblemLine } from '../../ui/problem-line';
import { TextLink } from '../../ui/controls/text-link';
import { OwnFilters } from './own-filters';
import './filters.css';

/** A node's problems, its own filters and those that it inherits. */
export function NodeFilters({
  path,
  integration,
}: {
  readonly path: NodePath;
  readonly integration: Integration;
}): ReactNode {
  const problems = useProblems().filter(
    (problem) =>
      (problem.filterId ?? problem.transformId) === undefined &&
      !problem.unexpected &&
      problem.path &&
      samePath(problem.path, path),
  );
  const filters = useMemo(
    () => integration.filters.filter((filter) => isWithin(path, filter.path)),
    [integration, path],
  );
  return (
    <>
      {problems.map((problem, index) => (
        <ProblemLine key={index} problem={problem} />
      ))}
      <OwnFilters
        path={path}
        own={filters.filter((filter) => filter.path.length === path.length)}
        filters={integration.filters}
      />
      {path
        .map((_, depth) => path.slice(0, depth))
        .reverse()
        .map((origin) => (
          <Inherited
            key={pathKey(origin)}
            origin={origin}
            inherited={filters.filter(
              ({ id, path, spec }) =>
                path.length === origin.length && spec.inheritable && shownId(id, integration.filters) === id,
            )}
            filters={integration.filters}
          />
        ))}
    </>
  );
}

function Inherited({
  origin,
  inherited,
  filters,
}: {
  readonly origin: NodePath;
  readonly inherited: readonly ConfigFilter[];
  /** All filters of the integration. */
  readonly filters: readonly ConfigFilter[];
}): ReactNode {
  const name = formatPath(origin.slice(-1), useRootName());
  const context = useRuleContext();
  if (inherited.length === 0) return null;
  return (
    <section className="cards" aria-label={`Inherited from ${name}`}>
      <h3>
        Inherited from <TextLink onClick={() => selectNode(origin)}>{name}</TextLink>
      </h3>
      {inherited.map((filter) => (
        <InheritedCard
          key={filter.id}
          id={filter.id}
          title={titleOf(filter, filters, context)}
          onGo={goToFilter}
        />
      ))}
    </section>
  );
}
