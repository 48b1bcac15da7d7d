import { Bitset } from '../../directory/bitset';
import type { Filter } from '../../ldap/syntax/filter';
import { counted, formatCount } from '../../text/words';
import { Implications } from '../implication';
import type { Scope } from '../walk/plan';
import type { Preview } from '../preview';
import { Region } from '../walk/region';
import { ALL_GAPS } from '../doubts/export-gaps';
import { parentsBelow, scopeBelow } from '../walk/walk';

export interface Change {
  readonly gained: Bitset;
  readonly lost: Bitset;
}

export function changeAmong({ gained, lost }: Change, entries: Bitset): Change {
  return { gained: gained.and(entries), lost: lost.and(entries) };
}

/**
 * The users who do not count as lost between two previews, but might be, depending on values that the export lost or
 * lacks. An undecided test that both previews share has the same result in both, so it loses nobody.
 */
export function possiblyLost(before: Preview, after: Preview): Bitset {
  const { directory } = after;
  const { tree } = directory;
  const mayHaveBeenUsers = before.others
    .bounds()
    .possible.walk.passed.and(before.syncable)
    .and(before.kinds.entries.user);
  const stayingUsers = after.kinds.entries.user.and(after.syncable);
  const atRisk = mayHaveBeenUsers
    .without(after.others.bounds().certain.walk.passed.and(stayingUsers))
    .without(before.syncedUsers.without(after.syncedUsers));
  if (atRisk.isEmpty()) return atRisk;

  // Level by level: who passes now whenever they passed before.
  const implications = new Implications((filter) => after.exportGaps.select(filter, ALL_GAPS));
  const filtersOf = (scope?: Scope): Filter[] => scope?.rules.map(({ filter }) => filter) ?? [];
  const kept = new Bitset(directory.size);
  const scopes = new Map<number, Scope>();
  for (const parent of [after.root, ...parentsBelow(directory, after.root)]) {
    const above = kept.has(parent) && after.kinds.trees.has(parent) && scopes.get(tree.parent(parent));
    const scope = parent === after.root ? after.plan.root : above && scopeBelow(directory, above, parent);
    if (!scope || atRisk.count(tree.descendants(parent)) === 0) continue;
    scopes.set(parent, scope);
    const earlier = parent === before.root || before.isBelowRoot(parent) ? before.scopeOf(parent) : undefined;
    const region = new Region([tree.children(parent)]);
    const sure = implications.holdingIn(region, filtersOf(earlier), filtersOf(scope));
    for (const entry of region.entriesOf(sure.and(region.cut(after.kinds.withClassRow)))) kept.add(entry);
  }
  return atRisk.without(kept.and(stayingUsers));
}

/** How many users a change may lose before it needs a second look. An absent limit never trips. */
export interface RemovalLimits {
  readonly count?: number;
  /** Of the users who were synced before. */
  readonly percent?: number;
}

/** The limit that the loss is past, in words; `undefined` if it is within both. */
export function exceededLimit(
  lost: number,
  syncedBefore: number,
  { count, percent }: RemovalLimits,
  noun = 'user',
): string | undefined {
  if (percent !== undefined && lost * 100 > percent * syncedBefore)
    return `${percent}% of the ${counted(syncedBefore, noun)} synced before`;
  return count !== undefined && lost > count ? `the limit of ${formatCount(count)}` : undefined;
}
