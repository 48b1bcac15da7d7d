import { type ReactNode, useMemo } from 'react';
import type { Integration } from '../../../core/config/model';
import { formatPath, isWithin, type NodePath, pathKey, samePath } from '../../../core/filters/path';
import type { ConfigFilter } from '../../../core/filters/table';
import { useProblems, useRootName } from '../../store/use-results';
import { selectNode } from '../../store/view-actions';
import { ProblemLine } from '../../ui/problem-line';
import { TextLink } from '../../ui/text-link';
import { InheritedCard } from './inherited-card';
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
      <OwnFilters path={path} filters={filters.filter((filter) => filter.path.length === path.length)} />
      {path
        .map((_, depth) => path.slice(0, depth))
        .reverse()
        .map((origin) => (
          <Inherited
            key={pathKey(origin)}
            origin={origin}
            filters={filters.filter(
              (filter) => filter.path.length === origin.length && filter.spec.inheritable,
            )}
          />
        ))}
    </>
  );
}

function Inherited({
  origin,
  filters,
}: {
  readonly origin: NodePath;
  readonly filters: readonly ConfigFilter[];
}): ReactNode {
  const name = formatPath(origin.slice(-1), useRootName());
  if (filters.length === 0) return null;
  return (
    <section className="cards" aria-label={`Inherited from ${name}`}>
      <h3>
        Inherited from <TextLink onClick={() => selectNode(origin)}>{name}</TextLink>
      </h3>
      {filters.map((filter) => (
        <InheritedCard key={filter.id} id={filter.id} spec={filter.spec} />
      ))}
    </section>
  );
}
