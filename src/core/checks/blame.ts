import type { Bitset } from '../directory/bitset';
import type { ConfigFilter } from '../filters/table';
import { dayAt, formatDay } from '../ldap/values/calendar';
import { anyOf, signedClausesOf } from '../ldap/syntax/filter';
import { IS_DISABLED } from '../ldap/schema/flags';
import { isTime, usualSpelling } from '../ldap/schema/schema';
import { isExpired } from '../outcomes/recipes';
import { impactOf } from '../preview/reasons/impact';
import type { Preview } from '../preview/preview';
import { Reasons } from '../preview/reasons/reason';
import { oncePer } from '../common/cache';
import type { CheckContext } from './context';
import { spreadOver } from './held-values';

/**
 * The number of users, spread over the directory, whose reasons for not being synced are looked up.
 */
const MAX_ASKED = 200;
/** Each try walks the filter's branch. */
const MAX_TRIED = 50;

export interface Blame {
  /** The filters that leave out the sampled users. */
  readonly suspects: readonly ConfigFilter[];
  /** The filter whose removal brings most users back, if removing one brings any. */
  readonly filter?: ConfigFilter;
  /**
   * The users that removing `filter` would bring back. Without a `filter`, all the users who are
   * left out.
   */
  readonly users: Bitset;
}

/**
 * Finds the filter to blame if no user is synced, or only disabled and expired ones. `undefined` if
 * other users are synced.
 */
export const blameFor = oncePer((context: CheckContext): Blame | undefined => {
  const { preview } = context;
  if (!preview) return undefined;
  const { directory, kinds, inScope, syncedUsers, settings } = preview;
  const all = kinds.entries.user.and(inScope);
  const active = all.without(directory.select(anyOf([IS_DISABLED, isExpired(settings)])).certain);
  if (syncedUsers.countAmong(active) > 0) return undefined;
  const missed = syncedUsers.isEmpty() ? all : active;
  const reasons = new Reasons(preview);
  const asked = spreadOver(missed, MAX_ASKED);
  const suspects = [...new Set(asked.flatMap((entry) => reasons.of(entry).source ?? []))];
  let best: Blame = { suspects, users: missed };
  for (const filter of [...new Set([...suspects, ...context.filters])].slice(0, MAX_TRIED)) {
    const users = impactOf(preview, { filterId: filter.id }).gained.and(missed);
    if (users.count() > (best.filter ? best.users.count() : 0)) best = { suspects, filter, users };
  }
  return best;
});

/** A sentence to add where every date in the export is before the filter's range; else empty. */
export function noteOnOldDates(
  context: CheckContext,
  { directory, inScope, settings }: Preview,
  filter: ConfigFilter,
): string {
  for (const { clause, negated } of signedClausesOf(context.ruleOf(filter).test)) {
    const { attribute } = clause;
    if (clause.type !== (negated ? '<=' : '>=') || !isTime(directory.syntaxOf(attribute))) continue;
    if (!directory.select({ ...clause, type: '>=' }).possible.isEmpty()) continue;
    const latest = directory.instants(attribute, inScope).reduce((most, ms) => (ms > most ? ms : most), 0);
    if (latest > 0)
      return ` The export's dates are all older than that: the latest ${usualSpelling(attribute)} is on ${formatDay(dayAt(latest, settings.timeZone))}. The export may be old.`;
  }
  return '';
}
