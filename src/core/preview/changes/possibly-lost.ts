import { Bitset } from '../../directory/bitset';
import type { Selection } from '../../directory/directory';
import type { Rule } from '../../filters/table';
import { possiblyLost } from './difference';
import { loginAttributeOf } from '../logins';
import type { Scope } from '../walk/plan';
import type { Preview } from '../preview';
import { ALL_GAPS } from '../doubts/export-gaps';
import { badLoginsIn, type Comparison } from './comparison';
import { ABSENT, type ExportMatch } from './export-match';

/** The users who are not counted as lost, but would be for some content of what the exports lack. */
export function possiblyLostIn(comparison: Comparison): Bitset {
  const { match, stop, isStarted, users } = comparison;
  const [before, after] = [comparison.before.preview, comparison.after.preview];
  if (!before || isStarted) return new Bitset(comparison.before.directory.size);
  if (stop || !after) return possibleUsers(before).without(users.lost);
  const byFilters = match ? possiblyLostBetweenExports(before, after, match) : possiblyLost(before, after);
  return byFilters.or(withUnknownLogin(comparison, before, after)).without(users.lost);
}

function possibleUsers({ others, syncable, kinds }: Preview): Bitset {
  return others.bounds().possible.walk.passed.and(syncable).and(kinds.entries.user);
}

/** A login that the export lacks may be empty, unless it is the same unknown login as before. */
function withUnknownLogin(comparison: Comparison, before: Preview, after: Preview): Bitset {
  const staying = comparison.renumbering
    .toBefore(badLoginsIn(after).unknown)
    .and(comparison.syncedBefore.users);
  if (staying.isEmpty()) return staying;
  const { unknown } = badLoginsIn(before);
  const isNewDoubt = (entry: number): boolean =>
    !unknown.has(entry) ||
    loginAttributeOf(before, entry) !== loginAttributeOf(after, comparison.laterOf(entry));
  return Bitset.of(staying.size, staying.toArray().filter(isNewDoubt));
}

/** A rule with who passes it. `key` is equal for rules that come from equal filters, whatever the day. */
interface BoundedRule extends Selection {
  readonly key: string;
}

/** The rules that apply to each container's children, with their bounds. */
function rulesByParent(preview: Preview): (parent: number) => readonly BoundedRule[] {
  const byScope = new Map<Scope, BoundedRule[]>();
  const byParent = new Map<number, BoundedRule[]>();
  const bounded = ({ filter, sources }: Rule): BoundedRule => ({
    ...preview.exportGaps.select(filter, ALL_GAPS),
    key: JSON.stringify(sources.map(({ spec }) => spec)),
  });
  return (parent) => {
    let rules = byParent.get(parent);
    if (rules) return rules;
    const scope = preview.scopeOf(parent);
    rules = byScope.get(scope) ?? scope.rules.map(bounded);
    byScope.set(scope, rules);
    byParent.set(parent, rules);
    return rules;
  };
}

/** A test that neither export can decide for an entry is taken to come out the same in both. */
function possiblyLostBetweenExports(before: Preview, after: Preview, match: ExportMatch): Bitset {
  const staysUser = after.syncable.and(after.kinds.entries.user);
  const surelySynced = after.others.bounds().certain.walk.passed.and(staysUser);
  const atRisk = possibleUsers(before).without(match.toBefore(surelySynced));
  const [rulesBefore, rulesAfter] = [before, after].map(rulesByParent);
  const [was, is] = [match.earlier.tree, match.later.tree];

  const passesIfItDid = (entry: number): boolean => {
    const earlier = match.earlierOf[entry];
    const hasEarlierRules = earlier !== ABSENT && before.isBelowRoot(earlier);
    const wasOpen = (key: string): boolean =>
      hasEarlierRules &&
      rulesBefore(was.parent(earlier)).some(
        (rule) => rule.key === key && rule.possible.has(earlier) && !rule.certain.has(earlier),
      );
    return (
      after.kinds.withClassRow.has(entry) &&
      rulesAfter(is.parent(entry)).every(
        ({ certain, possible, key }) => certain.has(entry) || (possible.has(entry) && wasOpen(key)),
      )
    );
  };
  const entered = new Map([[after.root, true]]);
  const isEntered = (container: number): boolean => {
    const result =
      entered.get(container) ??
      (after.kinds.trees.has(container) && isEntered(is.parent(container)) && passesIfItDid(container));
    entered.set(container, result);
    return result;
  };
  const isKept = (entry: number): boolean =>
    entry !== ABSENT && staysUser.has(entry) && isEntered(is.parent(entry)) && passesIfItDid(entry);
  return Bitset.of(
    atRisk.size,
    atRisk.toArray().filter((entry) => !isKept(match.laterOf[entry])),
  );
}
