// The two ways to use a rule, each as a previewed edit.
import type { Bitset } from '../../directory/bitset';
import { attempt, InputError } from '../../common/errors';
import { allOf, anyOf, equals } from '../../ldap/syntax/filter';
import { IS_DISABLED } from '../../ldap/schema/flags';
import type { Preview } from '../../preview/preview';
import { counted } from '../../text/words';
import { setOf, spokenNames, stillMissing, waysTo } from '../entry-sets';
import { flawIn, type Limits } from '../exact';
import { include } from '../include';
import { obstaclesTo } from '../obstacles';
import { proposalOf } from '../proposal';
import { isExpired } from '../recipes';
import { Trial } from '../trial';
import { classesOfUsers } from '../values';
import type { Offer, Proposal } from '../request';
import { findRules } from './find-rules';
import { describeRule, filterOf, pickedBy, type Rule } from './rule';
import { writeRule } from './write-rule';

const NEWCOMERS = 'New people for whom the rule holds are synced too.';

/** Users who are not synced, and whose accounts are neither disabled nor expired. */
function leftOutButActive({ directory, inScope, kinds, synced, settings }: Preview): Bitset {
  const inactive = directory.select(anyOf([IS_DISABLED, isExpired(settings)])).matching;
  return inScope.and(kinds.entries.user).without(synced).without(inactive);
}

/** Throws an `InputError` if the preview shows that the trial does more or less than the limits allow. */
function checked(
  trial: Trial,
  label: string,
  included: readonly number[],
  limits: Required<Limits>,
): Proposal {
  const missing = stillMissing(trial.preview, included);
  const flaw =
    missing.length > 0 ? `${spokenNames(trial.before, missing)} cannot be included.` : flawIn(trial, limits);
  if (flaw) throw new InputError(flaw);
  return proposalOf(trial, label, included, NEWCOMERS, limits.mayGain.or(limits.mustLose).or(limits.mayLose));
}

function syncOnly(before: Preview, rule: Rule, wanted: Bitset, byName: readonly number[]): Proposal {
  const { user, group } = before.kinds.entries;
  const trial = new Trial(before);
  writeRule(trial, rule);
  if (byName.length > 0) include(trial, byName, () => 'for-everyone');
  const mayGain = waysTo(before, byName).keep;
  const mustLose = user.without(pickedBy(before, rule, user)).without(mayGain);
  const lost = [...wanted.and(before.synced).without(trial.preview.synced).toArray()];
  if (lost.length > 0)
    trial.cautions.add(
      `The rule misses ${counted(lost.length, 'person', 'people')} of your list, who will no longer be synced: ${spokenNames(before, lost)}.`,
    );
  const label = `Sync only: ${describeRule(before, rule)}${byName.length > 0 ? `; and include ${spokenNames(before, byName)} by name` : ''}`;
  return checked(trial, label, byName, { mayGain, mustLose, mayLose: user.or(group).complement() });
}

/** Narrows the config to a rule. Throws an `InputError` if that cannot be written exactly. */
export function syncOnlyRule(before: Preview, rule: Rule, wanted: Bitset): Proposal {
  return syncOnly(before, rule, wanted, []);
}

/** The first choice also includes by name the wanted people whom the rule misses, unless their accounts are out of use. */
export function offerSyncOnly(before: Preview, rule: Rule, wanted: Bitset): Offer {
  const missed = wanted.without(pickedBy(before, rule, before.syncedUsers));
  const possible = [...missed.and(before.syncedUsers.or(leftOutButActive(before))).toArray()];
  const blocked = new Set(obstaclesTo(before, possible).flatMap(({ entries }) => entries));
  const byName = possible.filter((entry) => !blocked.has(entry));
  const [first, ...rest] = (byName.length > 0 ? [byName, []] : [[]]).map((people) =>
    attempt(() => syncOnly(before, rule, wanted, people)),
  );
  const broader = rest.flatMap((each) => (each instanceof InputError ? [] : each));
  return first instanceof InputError ? { refusal: first.message, broader } : { exact: first, broader };
}

/** Includes people who are not synced by a rule that they share, in place of their names. There is none if no rule fits. */
export function* includeByRule(
  before: Preview,
  entries: readonly number[],
): Generator<void, Proposal | undefined> {
  const people = setOf(before, entries);
  if (obstaclesTo(before, entries).length > 0) return undefined;
  for (const { rule, picked, extra } of yield* findRules(
    before,
    { people, unchecked: [] },
    leftOutButActive(before),
  )) {
    // An exception opens only the branches of the people that it is for, so it needs no test of the branch.
    const tests = rule.filter(({ kind }) => kind !== 'branch').map(filterOf);
    if (tests.length === 0) continue;
    const isUser = anyOf(classesOfUsers(before).map((name) => equals('objectClass', name)));
    const proposal = attempt(() => {
      const trial = new Trial(before);
      const label = describeRule(before, rule);
      trial.facts.rule = { filter: allOf([isUser, ...tests]), label, people: new Set(picked.toArray()) };
      include(trial, entries, () => 'for-everyone');
      const byName = entries.filter((entry) => !picked.has(entry));
      const none = setOf(before, []);
      const mayGain = waysTo(before, entries).keep.or(extra);
      const rest = byName.length > 0 ? `; and ${spokenNames(before, byName)} by name` : '';
      return checked(trial, `Include by a rule: ${label}${rest}`, entries, {
        mayGain,
        mustLose: none,
        mayLose: none,
      });
    });
    if (!(proposal instanceof InputError)) return proposal;
    yield;
  }
  return undefined;
}
