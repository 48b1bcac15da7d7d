import { ldapLike, type LdapSpec, treeOf, withParts } from '../../filters/ldap-filter';
import { formatPath, samePath } from '../../filters/path';
import type { RuleContext } from '../../filters/rule';
import { type ConfigFilter, isOfType, type Rule } from '../../filters/table';
import { attributeKey, sameAttribute } from '../../ldap/syntax/attribute';
import { classChain } from '../../ldap/schema/classes';
import { displayValue } from '../../ldap/values/display';
import { allOf, anyOf, type Clause, clausesOf, type Filter, type Junction } from '../../ldap/syntax/filter';
import { usualSpelling } from '../../ldap/schema/schema';
import { sameText, textKey } from '../../ldap/values/text';
import { oncePer } from '../../common/cache';
import type { Check, CheckContext } from '../context';
import { at, type Finding, outcomeOf } from '../finding';
import { type Remedy, remedy, replacing } from '../fixes/remedy';
import { type Clash, demandsOf, demandToo } from './demands';

function valueOf(clause: Clause, { syntaxOf, settings }: RuleContext): string {
  const { attribute } = clause;
  return 'value' in clause
    ? displayValue(attribute, syntaxOf(attribute), clause.value, settings.timeZone)
    : '';
}

const isOnlyAbout = (part: Filter, attribute: string): boolean =>
  clausesOf(part).every((clause) => sameAttribute(clause.attribute, attribute));

/** The operands that test the clash's values are joined by the other operator, and the rest stay. */
function withOtherOperator(junction: Junction, { attribute }: Clause): Filter | undefined {
  const isClashing = (operand: Filter): boolean => {
    const demands = demandsOf(operand)[junction.type === 'and' ? 'ifTrue' : 'ifFalse'];
    return isOnlyAbout(operand, attribute) && [...demands.values()].some(({ size }) => size > 0);
  };
  const clashing = new Set(junction.filters.filter(isClashing));
  const [same, other] = junction.type === 'and' ? [allOf, anyOf] : [anyOf, allOf];
  const rest = junction.filters.filter((operand) => !clashing.has(operand));
  return clashing.size > 1 ? same([...rest, other([...clashing])]) : undefined;
}

export const constantClause: Check = function* (context) {
  for (const filter of context.filters) {
    if (!isOfType(filter, 'ldap')) continue;
    const clashes = new Map<Junction, Clash>();
    demandsOf(treeOf(filter.spec), (junction, clash) => clashes.set(junction, clash));
    const assertions = new Map(
      context.assertionsOf(filter).map((assertion) => [assertion.clause, assertion]),
    );
    for (const [junction, clash] of clashes) {
      const [one, other] = clash.map((clause) => valueOf(clause, context.plan.ruleContext));
      const isNever = junction.type === 'and';
      const effect = isNever
        ? `so none has both ${one} and ${other}, and these tests together are never true`
        : `so everyone is either not ${one} or not ${other}, and these tests together are always true`;
      const about = clash.flatMap((clause) => assertions.get(clause) ?? []);
      yield {
        code: 'constant-logic',
        message: `An entry has only one ${usualSpelling(clash[0].attribute)}, ${effect}.`,
        filter,
        span: about[0].span,
        about,
        causes: [outcomeOf(filter)],
        remedies() {
          const meant = withOtherOperator(junction, clash[0]);
          const label = isNever ? 'Ask for either (OR)' : 'Ask for neither (AND)';
          return [meant && remedy(label, filter, withParts(filter.spec, new Map([[junction, meant]])))];
        },
      };
    }
    yield* alwaysOfItsClass(context, filter);
  }
};

/** `(|(objectClass=user)(memberOf=…))`, in a filter that applies to users only. */
function* alwaysOfItsClass(context: CheckContext, filter: ConfigFilter<LdapSpec>): Generator<Finding> {
  const { appliedClass } = filter.spec;
  const tree = treeOf(filter.spec);
  if (!appliedClass || tree.type !== 'or') return;
  const holdsForAll = (test: Filter): boolean =>
    test.type === '=' &&
    sameAttribute(test.attribute, 'objectClass') &&
    classChain(appliedClass).some((name) => sameText(name, test.value));
  const others = tree.filters.filter(
    (test) => !isOnlyAbout(test, 'objectClass') && !isOnlyAbout(test, 'objectCategory'),
  );
  const assertion = context
    .assertionsOf(filter)
    .find(({ clause }) => tree.filters.includes(clause) && holdsForAll(clause));
  if (!assertion || others.length === 0) return;
  yield {
    code: 'constant-logic',
    message: `Every ${appliedClass} passes this test of the class, and one test is enough under OR, so the filter is always true.`,
    ...at(assertion),
    remedies: () => [remedy('Keep only the other tests', filter, ldapLike(filter.spec, anyOf(others)))],
  };
}

const demandsOfRule = oncePer(({ test }: Rule) => demandsOf(test).ifTrue);

/** Filters that apply to the same entries must all pass. */
export const clashingFilters: Check = function* (context) {
  const { ruleContext } = context.plan;
  const reported = new Set<Rule>();
  for (const scope of context.scopes) {
    const rules = scope.rules.filter((rule) => rule.classes.length === 0 && demandsOfRule(rule).size > 0);
    for (const appliedTo of new Set(rules.map(({ appliedClass }) => textKey(appliedClass)))) {
      const together = rules.filter(
        ({ appliedClass }) => !appliedClass || textKey(appliedClass) === appliedTo,
      );
      const all = new Map<string, ReadonlyMap<string, Clause>>();
      const firstToDemand = new Map<string, Rule>();
      for (const rule of together) {
        const clash = demandToo(all, demandsOfRule(rule));
        for (const key of demandsOfRule(rule).keys())
          if (!firstToDemand.has(key)) firstToDemand.set(key, rule);
        const earlierRule = clash && firstToDemand.get(attributeKey(clash[0].attribute));
        if (!clash || !earlierRule || reported.has(rule)) continue;
        reported.add(rule);
        const [earlier, filter] = [earlierRule, rule].map(({ sources }) => sources[sources.length - 1]);
        const [theirs, ours] = clash.map((clause) => valueOf(clause, ruleContext));
        const { attribute } = clash[0];
        yield {
          code: 'constant-logic',
          message: `An entry has only one ${usualSpelling(attribute)}, but this filter asks for ${ours} and one on ${formatPath(earlier.path)} asks for ${theirs}. Both must pass, so nobody here does.`,
          ...context.atAttribute(filter, attribute),
          causes: [outcomeOf(filter), outcomeOf(earlier)],
          remedies: () => [joinedByOr(earlier, filter, attribute)],
        };
      }
    }
  }
};

/** Only two LDAP filters that apply to the same entries, and test nothing else. */
function joinedByOr(earlier: ConfigFilter, later: ConfigFilter, attribute: string): Remedy | undefined {
  if (!isOfType(earlier, 'ldap') || !isOfType(later, 'ldap') || !samePath(earlier.path, later.path))
    return undefined;
  const [one, other] = [earlier.spec, later.spec];
  const either = anyOf([treeOf(one), treeOf(other)]);
  const applyAlike = one.inheritable === other.inheritable && sameText(one.appliedClass, other.appliedClass);
  if (!applyAlike || !isOnlyAbout(either, attribute)) return undefined;
  const changes = new Map([
    [earlier, [ldapLike(one, either)]],
    [later, []],
  ]);
  return replacing('Join the two with OR', changes);
}
