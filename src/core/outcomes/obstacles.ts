import { formatPath } from '../filters/path';
import type { DateSpec } from '../filters/date-filter';
import { type ConfigFilter, type Rule, typeOf } from '../filters/table';
import type { Preview } from '../preview/preview';
import { counted } from '../text/words';
import { byFilter, failuresOf, notPassing, spokenNames, subtreesOf } from './entry-sets';

/** Why some of the requested entries cannot be included exactly. */
export interface Obstacle {
  readonly entries: readonly number[];
  /** A whole sentence. */
  readonly reason: string;
}

/** The rule's filter, if its range counts back from today. */
export function rollingRangeOf(rule: Rule): readonly ConfigFilter<DateSpec>[] {
  return rule.type === 'date' && !typeOf(rule).inLdap(rule.sources[0].spec, rule.test) ? rule.sources : [];
}

/**
 * The reasons why no filter can include some of these entries. The entries must lie at or below the
 * root.
 */
export function obstaclesTo(preview: Preview, entries: readonly number[]): Obstacle[] {
  const { kinds, directory, root } = preview;
  const lacking = notPassing(preview, entries);
  const behind = (blocked: readonly number[], cause: string): Obstacle[] => {
    const below = subtreesOf(preview, blocked);
    const held = entries.filter((entry) => below.has(entry));
    return held.length > 0
      ? [{ entries: held, reason: `${spokenNames(preview, held)} cannot be included exactly: ${cause}.` }]
      : [];
  };
  const isBelowLeaf = (entry: number): boolean => {
    const parent = directory.tree.parent(entry);
    return parent !== root && kinds.withClassRow.has(parent) && !kinds.trees.has(parent);
  };
  return [
    ...behind(
      lacking.filter((entry) => !kinds.withClassRow.has(entry)),
      '<classConfig> has no row for a class on the way, and a filter cannot change that',
    ),
    ...behind(lacking.filter(isBelowLeaf), 'the sync does not look below a user or a group'),
    ...byFilter(failuresOf(preview, lacking), rollingRangeOf).flatMap(([{ path, spec }, failing]) =>
      behind(
        failing,
        `the filter at ${formatPath(path)} asks for ${spec.target} within ${counted(Number(spec.within), 'day')}. ` +
          'A date filter cannot have exceptions, and an LDAP filter cannot count back from today',
      ),
    ),
  ];
}
