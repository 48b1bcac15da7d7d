import type { Bitset } from '../../directory/bitset';
import type { Preview } from '../../preview/preview';
import { compareNames } from '../../text/words';
import { setOf } from '../entry-sets';
import { isUnchecked, type ListRow, type ReadList } from '../people/list';
import { membersOf } from '../people/members';
import { isBeyondChance } from './chance';
import { type Condition, pickedBy, type Rule } from './rule';
import { RuleSearch, type Test } from './search';
import { type Trait, traitsOf } from './traits';

const MAX_RULES = 5;
export const LEAST_PICKED = 5;
/** A rule may get one person wrong for this many that the list has, or that it leaves out. */
const PEOPLE_PER_MISTAKE = 5;

/** The people whom a rule is to pick. */
export interface Wanted {
  readonly people: Bitset;
  /** The rows of their list that could not be checked. Every rule misses them. */
  readonly unchecked: readonly ListRow[];
}

export interface FoundRule {
  readonly rule: Rule;
  /** The wanted people whom it picks, and those whom it does not. */
  readonly picked: Bitset;
  readonly missed: Bitset;
  /** Those whom it picks although they are not wanted. */
  readonly extra: Bitset;
}

/** A group or an OU stands for the users in it. */
export function wantedEntries(preview: Preview, entries: readonly number[]): Wanted {
  const people = setOf(preview, []);
  for (const entry of entries)
    for (const person of membersOf(preview.directory, entry)?.users ?? [entry]) people.add(person);
  return { people, unchecked: [] };
}

export function wantedByList(preview: Preview, { rows }: ReadList): Wanted {
  const found = rows.filter(({ status }) => status === 'found').map(({ entries }) => entries[0]);
  return { people: wantedEntries(preview, found).people, unchecked: rows.filter(isUnchecked) };
}

const KIND_ORDER: readonly Condition['kind'][] = ['attribute', 'group', 'branch'];

function ruleOf(tests: readonly Test[]): Rule {
  return tests
    .map(({ trait: { kind, attribute, textOf }, values, isNegated }) => ({
      kind,
      attribute,
      isNegated,
      values: values.map(textOf).sort(compareNames),
    }))
    .sort(
      (one, other) =>
        Number(one.isNegated) - Number(other.isNegated) ||
        KIND_ORDER.indexOf(one.kind) - KIND_ORDER.indexOf(other.kind),
    );
}

/** Fewest people wrong, then fewest conditions, then fewest values, then fewest negations. */
function rankOf({ rule, missed, extra }: FoundRule): number[] {
  const values = rule.reduce((sum, condition) => sum + condition.values.length, 0);
  return [
    missed.count() + extra.count(),
    rule.length,
    values,
    rule.filter(({ isNegated }) => isNegated).length,
  ];
}

/** The best few rules that pick the wanted people out of `among`. There are none if no rule describes them. */
export function* findRules(
  preview: Preview,
  wanted: Wanted,
  among = preview.syncedUsers,
): Generator<void, FoundRule[]> {
  const [listed, others] = [among.and(wanted.people).toArray(), among.without(wanted.people).toArray()];
  const listSize = wanted.people.count() + wanted.unchecked.length;
  const maxWrong = Math.min(listSize, others.length) / PEOPLE_PER_MISTAKE - (listSize - listed.length);
  if (listed.length < LEAST_PICKED || others.length === 0 || maxWrong < 0) return [];

  const traits: Trait[] = [];
  for (const trait of traitsOf(preview, listed, others)) {
    if (trait) traits.push(trait);
    yield;
  }
  const found: FoundRule[] = [];
  for (const tests of yield* new RuleSearch(traits, listed, others, maxWrong).run()) {
    // The counts that are shown come from the same matching as the preview's.
    const rule = ruleOf(tests);
    const all = pickedBy(preview, rule, among);
    const [picked, extra] = [all.and(wanted.people), all.without(wanted.people)];
    const counts = { listed: picked.count(), others: extra.count() };
    const choices = tests.flatMap(({ trait, values }) => [
      2 * traits.length,
      ...values.map((_, at) => Math.max(1, trait.size / (at + 1))),
    ]);
    const isGood = counts.listed >= LEAST_PICKED && listed.length - counts.listed + counts.others <= maxWrong;
    if (isGood && isBeyondChance(counts, { listed: listed.length, others: others.length }, choices))
      found.push({ rule, picked, extra, missed: wanted.people.without(picked) });
    yield;
  }
  return found
    .map((each) => ({ each, rank: rankOf(each) }))
    .sort((one, other) => one.rank.map((value, at) => value - other.rank[at]).find(Boolean) ?? 0)
    .slice(0, MAX_RULES)
    .map(({ each }) => each);
}
