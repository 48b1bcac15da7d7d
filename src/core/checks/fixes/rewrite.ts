import { type AttributeSpec, hasValue, type ListRule } from '../../filters/attribute-filter';
import { ldapLike, treeOf, withParts } from '../../filters/ldap-filter';
import { type ListName, STAR } from '../../filters/merge';
import { hasTarget } from '../../filters/rule';
import { type Assertion, type ConfigFilter, isOfType, typeOf } from '../../filters/table';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { allOf, anyOf, type Filter, isJunction, not } from '../../ldap/syntax/filter';
import { hasRawBytes } from '../../ldap/syntax/octets';
import type { CheckContext } from '../context';
import { type FilterRemedy, remedy } from './remedy';

export function withList(
  spec: AttributeSpec,
  list: ListName,
  change: (values: readonly string[]) => readonly string[],
): AttributeSpec {
  return { ...spec, [list]: change(spec[list]) };
}

/** The values of a list on this target that say what the test says, if any do. */
function asValues(target: string, test: Filter): string[] | undefined {
  const tests = test.type === 'or' ? test.filters : [test];
  const values = tests.flatMap((one) =>
    one.type === '=' && sameAttribute(one.attribute, target) ? one.value : [],
  );
  const canBeListed = (value: string): boolean =>
    value !== '' && !value.includes(STAR) && !hasRawBytes(value);
  return values.length === tests.length && values.every(canBeListed) ? values : undefined;
}

/** Replaces the assertion's value in its filter. */
export function withValue(
  context: CheckContext,
  assertion: Assertion,
  label: string,
  value: string,
): FilterRemedy | undefined {
  const { clause } = assertion;
  return 'value' in clause ? withTest(context, assertion, label, { ...clause, value }) : undefined;
}

/**
 * Replaces the assertion with any test. If a list of values cannot express the test, the value
 * moves into an LDAP filter.
 */
export function withTest(
  context: CheckContext,
  assertion: Assertion,
  label: string,
  test: Filter,
): FilterRemedy | undefined {
  if (!assertion.list)
    return remedy(
      label,
      assertion.filter,
      withParts(assertion.filter.spec, new Map([[assertion.clause, test]])),
    );
  const { filter, list, index } = assertion;
  const values = asValues(filter.spec.target, test);
  if (!values) return listAsLdap(context, filter, list, label, [filter.spec[list][index]], test);
  const listed = new Set(filter.spec[list]);
  const added = values.filter((value) => !listed.has(value));
  return remedy(
    label,
    filter,
    withList(filter.spec, list, (old) => old.toSpliced(index, 1, ...added)),
  );
}

/** The filter without some of its tests. With none given, or none left, the whole filter goes. */
export function withoutTests(label: string, filter: ConfigFilter, tests: readonly Assertion[]): FilterRemedy {
  if (tests.length === 0) return remedy(label, filter);
  if (isOfType(filter, 'attribute')) {
    const rest = (list: ListName): string[] => {
      const leaving = new Set(tests.map((test) => test.list === list && test.index));
      return filter.spec[list].filter((_, index) => !leaving.has(index));
    };
    return remedy(label, filter, { ...filter.spec, include: rest('include'), exclude: rest('exclude') });
  }
  const leaving = new Set<Filter>(tests.map(({ clause }) => clause));
  const restOf = (part: Filter): Filter[] => {
    if (part.type === 'not') return restOf(part.filter).map(not);
    if (!isJunction(part)) return leaving.has(part) ? [] : [part];
    const filters = part.filters.flatMap(restOf);
    return filters.length > 0 || part.filters.length === 0
      ? [(part.type === 'and' ? allOf : anyOf)(filters)]
      : [];
  };
  const rest = isOfType(filter, 'ldap') ? restOf(treeOf(filter.spec)) : [];
  return remedy(label, filter, ...rest.map((test) => ldapLike(filter.spec, test)));
}

/**
 * Replaces some values of a list by an LDAP test. Excludes can leave one by one. Includes must all go
 * together, which is safe only if no other include list merges with them; else there is no remedy.
 */
export function listAsLdap(
  context: CheckContext,
  filter: ConfigFilter<AttributeSpec>,
  list: ListName,
  label: string,
  replaced: readonly string[],
  test: Filter,
): FilterRemedy | undefined {
  const { spec } = filter;
  const leaving = new Set(replaced);
  const rest = spec[list].filter((value) => !leaving.has(value));
  if (list === 'exclude')
    return remedy(
      label,
      filter,
      withList(spec, list, () => rest),
      ldapLike(spec, not(test)),
    );

  const rules = context.rulesWith(filter).filter((rule): rule is ListRule => rule.type === 'attribute');
  if (
    spec.include.includes(STAR) ||
    rules.some(({ include }) => include.some(({ filterId }) => filterId !== filter.id))
  )
    return undefined;
  const kept = rules[0].include.filter(({ value, status }) => status === 'active' && !leaving.has(value));
  const lacking =
    context.plan.ruleContext.settings.readings.missing === 'pass' ? [not(hasTarget(spec.target))] : [];
  const included = anyOf([...lacking, ...kept.map((value) => hasValue(rules[0].target, value)), test]);
  return remedy(
    label,
    filter,
    withList(spec, list, () => []),
    ldapLike(spec, included),
  );
}

/** The filter as an LDAP filter with this test, where its type allows that. */
export function asLdap(filter: ConfigFilter, label: string, test: Filter): FilterRemedy | undefined {
  const { spec } = filter;
  const inLdap = typeOf(spec).inLdap(spec, test);
  return (
    inLdap && remedy(label, filter, ldapLike({ ...spec, appliedClass: inLdap.appliedClass }, inLdap.test))
  );
}

/** One LDAP filter that says what this one says under the present assumptions, where one can. */
export function sameInLdap(
  context: CheckContext,
  filter: ConfigFilter,
  label: string,
): FilterRemedy | undefined {
  const rules = context.rulesWith(filter);
  return rules.some(({ sources }) => sources.length > 1) ? undefined : asLdap(filter, label, rules[0].test);
}
