import { Bitset } from '../../directory/bitset';
import { lowerBound } from '../../directory/columns/int-list';
import { shownId } from '../../filters/date-pair';
import { type Rule, typeOf } from '../../filters/table';
import { oncePer } from '../../common/cache';
import type { Span } from '../../text/span';
import { type Kind, KINDS } from '../kinds';
import type { Scope } from '../walk/plan';
import type { Preview } from '../preview';
import { parentsBelow } from '../walk/walk';

/** What keeps an entry from being synced, where no filter does. */
export const OBSTACLES = {
  'no class row': 'Their class has no row in <classConfig>',
  'below a leaf': 'They are below an entry that the sync does not look into',
  transform: 'A delete transform leaves them out',
} as const;

/** The id of the deciding filter, or an obstacle. */
export type Cause = number | keyof typeof OBSTACLES;

/** Which of the entries that fail a rule count under one of its filters: those in `entries`, or else all the rest. */
interface Share {
  readonly cause: Cause;
  readonly passes?: Bitset;
  readonly entries?: Bitset;
}

const REST: Share = { cause: 'no class row' };

function sharesOf({ directory, integration }: Preview, rule: Rule): Share[] {
  const passes = directory.select(rule.filter).matching;
  return typeOf(rule)
    .blame(rule)
    .map(({ filterId, test }) => ({
      cause: shownId(filterId, integration.filters),
      passes,
      entries: test && directory.select(test).matching,
    }));
}

/** A range of entries that one scope applies to. */
interface ScopeRange {
  readonly scope: Scope;
  span: Span;
}

/** The ranges that hold these entries, each as long as it can be. */
function rangesHolding(preview: Preview, parents: readonly number[], entries: Bitset): ScopeRange[] {
  const levels = parents
    .map((parent) => ({ parent, span: preview.directory.tree.children(parent) }))
    .filter(({ span }) => entries.count(span) > 0)
    .sort((one, other) => one.span.start - other.span.start);
  const ranges: ScopeRange[] = [];
  for (const { parent, span } of levels) {
    const [scope, last] = [preview.scopeOf(parent), ranges.at(-1)];
    if (last?.scope === scope) last.span = { start: last.span.start, end: span.end };
    else ranges.push({ scope, span });
  }
  return ranges;
}

/**
 * Calls `visit` with each cause and the entries of `among` that it leaves out, which are the `members` within the
 * span. Each entry comes once, under the first filter that leaves it out.
 */
function visitCauses(
  preview: Preview,
  among: Bitset,
  visit: (cause: Cause, span: Span, members: Bitset) => void,
): void {
  const { directory, walk, kinds, root } = preview;
  const { tree } = directory;
  const parents = parentsBelow(directory, root);
  const shares = oncePer((rule: Rule) => sharesOf(preview, rule));
  const [unexplained, taken] = [walk.reached.without(walk.passed), new Bitset(directory.size)];

  for (const parent of parents)
    if (walk.passed.has(parent) && !kinds.trees.has(parent))
      visit('below a leaf', tree.descendants(parent), among);
  for (const { scope, span } of rangesHolding(preview, [root, ...parents], unexplained)) {
    const branches = parents.subarray(lowerBound(parents, span.start), lowerBound(parents, span.end));
    const ofRules = scope.rules.flatMap((rule) => shares(rule));
    for (const { cause, passes, entries } of [...ofRules, REST]) {
      taken.addSpan(span);
      taken.keepWithin(span, unexplained);
      if (passes) taken.dropWithin(span, passes);
      if (entries) taken.keepWithin(span, entries);
      unexplained.dropWithin(span, taken);
      for (const branch of branches) if (taken.has(branch)) visit(cause, tree.descendants(branch), among);
      taken.keepWithin(span, among);
      visit(cause, span, taken);
    }
  }
  if (preview.reshaping) visit('transform', tree.descendants(root), preview.deleted.and(among));
}

/** How many of these entries each cause keeps from being synced. Each entry counts once. */
export function countCauses(preview: Preview, among: Bitset): Map<Cause, number> {
  const counts = new Map<Cause, number>();
  visitCauses(preview, among, (cause, span, members) => {
    const count = members.count(span);
    if (count > 0) counts.set(cause, (counts.get(cause) ?? 0) + count);
  });
  return counts;
}

/** The number on a filter's card. */
export interface LeftOut {
  readonly kind: Kind;
  readonly count: number;
}

/** Every card asks, so the counts of one preview are worked out once for each kind. */
const countsIn = oncePer((preview: Preview) =>
  oncePer((ofKind: Bitset) => countCauses(preview, ofKind.and(preview.inScope))),
);

/** The users that a filter leaves out. If there are none, the first other kind of entry that it leaves out. */
export function leftOutBy(preview: Preview, filterId: number): LeftOut {
  for (const kind of KINDS) {
    const count = countsIn(preview)(preview.kinds.entries[kind]).get(filterId);
    if (count) return { kind, count };
  }
  return { kind: 'user', count: 0 };
}

export function entriesOfCause(preview: Preview, wanted: Cause): Bitset {
  const entries = new Bitset(preview.directory.size);
  visitCauses(preview, preview.inScope, (cause, { start, end }, members) => {
    if (cause !== wanted) return;
    for (let entry = start; entry < end; entry++) if (members.has(entry)) entries.add(entry);
  });
  return entries;
}
