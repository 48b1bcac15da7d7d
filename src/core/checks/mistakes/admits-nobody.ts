import { type LdapSpec, treeOf, withParts } from '../../filters/ldap-filter';
import { STAR } from '../../filters/merge';
import { describeFilter } from '../../filters/phrases';
import { type Assertion, type ConfigFilter, isOfType, type Rule, typeOf } from '../../filters/table';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { allOf, anyOf, clausesOf, type Filter, IN_CHAIN, matchesRule } from '../../ldap/syntax/filter';
import { printFilter } from '../../ldap/syntax/print';
import { alternativesIn } from '../../outcomes/ldap-lists';
import type { Scope } from '../../preview/walk/plan';
import type { Preview } from '../../preview/preview';
import { oncePer } from '../../common/cache';
import { counted } from '../../text/words';
import { blameFor, noteOnOldDates } from '../blame';
import { type CheckContext, withExport } from '../context';
import { nameIn, outcomeOf } from '../finding';
import { choosingByOu } from '../fixes/by-ou';
import { forChildrenOnly } from '../fixes/children-only';
import { meantValues } from '../fixes/meant-values';
import { type Remedy, remedy } from '../fixes/remedy';
import { withTest } from '../fixes/rewrite';
import { groupsOf, groupTested } from '../groups';
import { unmatched } from '../held-values';
import { CheckedEntries } from '../checked-entries';
import { dropsByName } from './by-name';
import { includingNested } from './membership';

/** Tests that get a guess at what they were to say. */
const MAX_GUESSED = 3;

const isGroupClass = (name: string): boolean => /group(?:Of\w+)?$/i.test(name);

/** A branch may be open for its groups alone. Only at the root, for all levels, would that leave everyone out. */
function letsGroupsThrough({ path, spec }: ConfigFilter<LdapSpec>): boolean {
  const isForGroups = (test: Filter): boolean =>
    test.type === '=' && sameAttribute(test.attribute, 'objectClass') && isGroupClass(test.value);
  const isForOneBranch = path.length > 0 || !spec.inheritable;
  return isForOneBranch && spec.appliedClass === '' && alternativesIn(treeOf(spec)).some(isForGroups);
}

/**
 * Whether the filter is meant to let users in. A list for one level only picks branches, and an
 * exclude list only leaves out.
 */
function isMeantToAdmit(filter: ConfigFilter): boolean {
  if (isOfType(filter, 'ldap') && letsGroupsThrough(filter)) return false;
  if (!isOfType(filter, 'attribute')) return true;
  return filter.spec.inheritable && filter.spec.include.some((value) => value !== STAR);
}

/** The part of a test that nobody passes: one operand of an AND, or the few that nobody passes together. */
function failingPartOf(test: Filter, checked: CheckedEntries): Filter {
  if (test.type !== 'and') return test;
  const alone = test.filters.find((operand) => checked.mayPass(operand).isEmpty());
  if (alone) return failingPartOf(alone, checked);
  let left = checked.all;
  return allOf(
    test.filters.filter((operand) => {
      const before = left.count();
      left = left.and(checked.mayPass(operand));
      return left.count() < before;
    }),
  );
}

export const admitsNobody = withExport(function* (context, preview) {
  const { directory, kinds, places, walk, inScope } = preview;
  let scopes = 0;
  const numberOf = oncePer<Scope, number>(() => scopes++);
  // Thousands of rules may hold in the same scopes, for the same class.
  const shared = new Map<string, CheckedEntries>();
  const entriesOfKind = (kind: 'user' | 'group'): ((rule: Rule) => CheckedEntries) =>
    oncePer((rule) => {
      const holdsIn = context.scopesWith(rule);
      const key = `${kind} ${holdsIn.map(numberOf).join()} ${printFilter(rule.applies)}`;
      const checked =
        shared.get(key) ??
        new CheckedEntries(
          preview,
          places.childrenIn(holdsIn),
          kinds.entries[kind],
          directory.select(rule.applies).matching,
          walk.reached,
          inScope,
        );
      shared.set(key, checked);
      return checked;
    });
  const entriesFor = { user: entriesOfKind('user'), group: entriesOfKind('group') };

  for (const filter of context.filters.filter(isMeantToAdmit)) {
    const rules = context.rulesWith(filter);
    const [rule] = rules;
    const classes = [rule.appliedClass, ...rule.classes].filter(Boolean);
    const kind = classes.length > 0 && classes.every(isGroupClass) ? 'group' : 'user';
    if (rules.some((one) => !entriesFor[kind](one).mayPass(one.test).isEmpty())) continue;
    const count = rules.reduce((sum, one) => sum + entriesFor[kind](one).all.count(), 0);
    if (count === 0) continue;
    // It may fail only the few users whom another filter has left for it.
    const blamed = kind === 'user' ? blameFor(context)?.filter : undefined;
    const inBranch = context.entriesFor(filter, preview);
    if (blamed && blamed !== filter && !inBranch.mayPass(rule.test).and(inBranch.users()).isEmpty()) continue;
    const culprit = rule.target === '' ? failingPartOf(rule.test, entriesFor[kind](rule)) : undefined;
    if (culprit && dropsByName(culprit)) continue;

    const clauses = new Set(culprit && clausesOf(culprit));
    const tests = context
      .assertionsOf(filter)
      .filter(({ clause, negated }) => (culprit ? clauses.has(clause) : !negated));
    const { ruleContext } = context.plan;
    const asked = culprit
      ? describeFilter(culprit, ruleContext)
      : typeOf(rule).describeRule(rule, ruleContext);
    const whom =
      count === 1
        ? `the only ${kind} that it applies to, who fails`
        : `all ${counted(count, kind)} that it applies to. None passes`;
    yield {
      code: 'admits-nobody',
      message: `This filter leaves out ${whom} the test "${asked}".${noteOnOldDates(context, preview, filter)}`,
      filter,
      span: culprit && tests.at(0)?.span,
      about: [outcomeOf(filter), ...tests],
      followsFrom: culprit ? [] : [nameIn(filter, rule.target)],
      statesCount: true,
      remedies() {
        const fixed = childrenOnly(context, preview, filter);
        if (fixed) return [fixed];
        const guessed = tests.filter(({ negated }) => !negated).slice(0, MAX_GUESSED);
        return [...guessed.flatMap((test) => guessesAt(context, preview, test)), inAnyGroup(filter, culprit)];
      },
    };
  }
});

/** For a filter that picks among its node's branches, and then goes on to apply to the people in them. */
function childrenOnly(context: CheckContext, preview: Preview, filter: ConfigFilter): Remedy | undefined {
  const { spec, path } = filter;
  const { applies, test } = context.ruleOf(filter);
  const children = new CheckedEntries(
    preview,
    preview.places.childrenIn([context.plan.scopeAt(path)]),
    preview.kinds.entries.container,
  );
  if (!spec.inheritable || children.mayPass(applies).and(children.mayPass(test)).isEmpty()) return undefined;
  // OUs that pass for lack of the target are not picked by it.
  const picks = context
    .assertionsOf(filter)
    .some(({ clause, negated }) => !negated && !children.mayPass(clause).isEmpty());
  const offer = picks ? forChildrenOnly(context, preview, filter) : undefined;
  return offer && offer.effectIn(preview).gained > 0 ? offer : undefined;
}

function guessesAt(context: CheckContext, preview: Preview, assertion: Assertion): (Remedy | undefined)[] {
  const { clause, filter } = assertion;
  const checked = context.entriesFor(filter, preview);
  if (groupTested(clause)) return [includingNested(context, preview, assertion)];
  if (unmatched(checked, [assertion]).length === 0) return [];
  if (clause.type !== '=') return meantValues(context, checked, assertion);
  if (sameAttribute(clause.attribute, 'distinguishedName'))
    return [choosingByOu(context, assertion, clause.value)];
  // A test that finds a group, where its members were meant.
  const name = /^(?:cn|name|sAMAccountName)$/i.test(clause.attribute) ? clause.value : '';
  const members = groupsOf(preview.directory)
    .named(name)
    .map((dn) =>
      withTest(context, assertion, `Sync the members of ${dn}`, matchesRule('memberOf', IN_CHAIN, dn)),
    );
  return [...members, ...meantValues(context, checked, assertion)];
}

/** "The members of A and B" means those of either. */
function inAnyGroup(filter: ConfigFilter, culprit?: Filter): Remedy | undefined {
  if (!isOfType(filter, 'ldap') || culprit?.type !== 'and') return undefined;
  const tree = treeOf(filter.spec);
  const isGroupTest = (test: Filter): boolean => 'attribute' in test && groupTested(test) !== undefined;
  if (tree.type !== 'and' || culprit.filters.filter(isGroupTest).length < 2) return undefined;
  const either = allOf([
    ...tree.filters.filter((test) => !isGroupTest(test)),
    anyOf(tree.filters.filter(isGroupTest)),
  ]);
  return remedy('Ask for any of the groups (OR)', filter, withParts(filter.spec, new Map([[tree, either]])));
}
