import type { Bitset } from '../directory/bitset';
import { describeAssumption } from '../filters/settings';
import { titleOf } from '../filters/date-pair';
import { IS_DISABLED } from '../ldap/schema/flags';
import { type Cause, countCauses, OBSTACLES } from '../preview/reasons/causes';
import type { Preview } from '../preview/preview';
import { counted, formatCount } from '../text/words';
import { keepsOnlyNamed } from './allow-lists';
import { branchesIn, nodesOf, spokenNames, stillMissing } from './entry-sets';
import { purposeOf } from './filter-notes';
import { EntryNamer } from './naming';
import { isExpired } from './recipes';

// What to tell the user about an edit, besides who is gained and lost. Each function gives whole sentences.

const MAX_CAUSES = 3;

const spoken = (preview: Preview, entries: Bitset): string => spokenNames(preview, [...entries.toArray()]);

/** Warns if an edit lets in disabled or expired accounts. */
export function unusableAccountCautions(after: Preview, entries: Bitset): string[] {
  const users = entries.and(after.kinds.entries.user);
  if (users.isEmpty()) return [];
  const [disabled, expired] = [IS_DISABLED, isExpired(after.settings)].map((test) =>
    after.directory.select(test).matching.and(users),
  );
  const found = disabled.or(expired);
  if (found.isEmpty()) return [];
  const states = [!disabled.isEmpty() && 'disabled', !expired.isEmpty() && 'expired'].filter(Boolean);
  return [
    found.count() === 1
      ? `The account of ${spoken(after, found)} is ${states.join(' and ')}, and will be synced anyway.`
      : `${formatCount(found.count())} accounts are ${states.join(' or ')}, and will be synced anyway: ${spoken(after, found)}.`,
  ];
}

/**
 * Warns of each other assumption under which the edit would change more than the `expected`
 * entries.
 */
export function assumptionCautions(before: Preview, after: Preview, expected: Bitset): string[] {
  if (after === before) return [];
  const earlier = new Map(
    Array.from(before.others.readings(), ({ label, scenario }) => [label, scenario.walk.passed]),
  );
  return [...after.others.readings()].flatMap(({ label, scenario }) => {
    const was = earlier.get(label)?.and(before.syncable) ?? before.synced;
    const others = scenario.walk.passed.and(after.syncable).xor(was).without(expected);
    return others.isEmpty()
      ? []
      : `If the sync client works as in ${label} (${describeAssumption(label)}), this edit also changes whether ${spoken(after, others)} ${others.count() === 1 ? 'is' : 'are'} synced.`;
  });
}

export function doubtCautions(after: Preview, entries: Bitset): string[] {
  const doubtful = entries.and(after.uncertain);
  return doubtful.isEmpty()
    ? []
    : [
        `The result for ${spoken(after, doubtful)} is uncertain, because of other filters or of gaps in the export.`,
      ];
}

/**
 * Warns if a person in the request has no unique account name, so that the edit must use their
 * name.
 */
export function missingAccountCautions(before: Preview, entries: readonly number[]): string[] {
  const users = entries.filter((entry) => before.kinds.entries.user.has(entry));
  const names = new EntryNamer(before, users);
  const without = users.filter((entry) => !names.account(entry));
  return without.length === 0
    ? []
    : [
        `The export has no unique account name for ${spokenNames(before, without)}, so this edit stops working if they are renamed or moved.`,
      ];
}

/**
 * Warns about entries of a "sync only these" request that are left out now, because that request
 * adds nobody.
 */
export function notSyncedCautions(after: Preview, entries: readonly number[]): string[] {
  const missing = stillMissing(after, entries);
  const [verb, pronoun] = missing.length === 1 ? ['is', 'it'] : ['are', 'them'];
  return missing.length === 0
    ? []
    : [
        `${spokenNames(after, missing)} ${verb} left out now, and this edit does not change that. To sync ${pronoun}, include ${pronoun} too.`,
      ];
}

/** Says who in the included branches is still not synced, and why. */
export function stillLeftOut(after: Preview, branches: readonly number[], inside: Bitset): string[] {
  const users = inside.and(after.kinds.entries.user).and(after.inScope).without(after.synced);
  if (users.isEmpty()) return [];
  const causes = [...countCauses(after, users)].sort(([, one], [, other]) => other - one);
  const parts = causes
    .slice(0, MAX_CAUSES)
    .map(([cause, count]) => `${describeCause(after, cause)} (${formatCount(count)})`);
  const rest = causes.slice(MAX_CAUSES).reduce((sum, [, count]) => sum + count, 0);
  const why = [...parts, ...(rest > 0 ? [`other filters (${formatCount(rest)})`] : [])].join('; ');
  const count = users.count();
  return [
    `${counted(count, 'user')} in ${spokenNames(after, branches)} ${count === 1 ? 'is' : 'are'} still left out (${spoken(after, users)}). Why: ${why}.`,
  ];
}

function describeCause({ integration, plan }: Preview, cause: Cause): string {
  if (typeof cause === 'string') return OBSTACLES[cause][0].toLowerCase() + OBSTACLES[cause].slice(1);
  const filter = integration.filters.find(({ id }) => id === cause);
  if (!filter) return 'a filter';
  if (purposeOf(filter) === 'openedFor')
    return `${filter.path.at(-1)} is open only for its exceptions, until you include it again`;
  return `the filter "${titleOf(filter, integration.filters, plan.ruleContext)}"`;
}

/**
 * Says what will happen to entries that are added to the directory later. `parents` are the
 * containers that the edit is about. That new entries are synced is only worth saying if the
 * request is about branches.
 */
export function newcomersIn(
  after: Preview,
  parents: readonly number[],
  requested: readonly number[],
): string {
  const branches = branchesIn(after);
  const open = [...new Set(parents)].filter((entry) => after.scenario.enters(entry));
  const nodes = nodesOf(after, open);
  const placesThat = (keepOnlyNamed: boolean): number[] =>
    nodes.filter(({ scope }) => keepsOnlyNamed(scope) === keepOnlyNamed).flatMap(({ entries }) => entries);
  const sentence = (places: readonly number[], fate: string): string =>
    `New OUs and people directly in ${spokenNames(after, places) || 'the root'} ${fate}.`;
  if (placesThat(true).length > 0) return sentence(placesThat(true), 'stay out until you include them');
  return open.length > 0 && requested.some((entry) => branches.has(entry))
    ? sentence(open, 'are synced if they pass the filters')
    : '';
}
