import { groupBy } from '../common/group-by';
import { attributeKey } from '../ldap/syntax/attribute';
import { displayValue } from '../ldap/values/display';
import { absentIfNoAttribute } from '../ldap/schema/evaluable';
import {
  allOf,
  ALWAYS,
  anyOf,
  equals,
  type Filter,
  NEVER,
  not,
  pattern,
  present,
} from '../ldap/syntax/filter';
import { usualSpelling } from '../ldap/schema/schema';
import { textKey } from '../ldap/values/text';
import { oncePer } from '../common/cache';
import { fieldsOf } from './field';
import { type AssertionBase, type FilterType, type Objection, targetFaults } from './filter-type';
import { describeLists, describeMergedLists } from './list-phrases';
import { LIST_NAMES, type ListName, type MergedLists, type MergedValue, mergeLists, STAR } from './merge';
import { describeTargetValue } from './phrases';
import { type PlacedFilter, spanOf, type SpecBase } from './placed-filter';
import { type EntryFacts, hasTarget, orMissing, type RuleBase, type RuleContext, scoped } from './rule';
import { ValueSearch } from './value-search';

export interface AttributeSpec extends SpecBase {
  readonly type: 'attribute';
  readonly target: string;
  /** Trimmed, without the empty ones. */
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

/** The attribute filters of one target and class, merged. */
export interface ListRule extends RuleBase<AttributeSpec>, MergedLists {
  /** An entry passes `test` if it is included and not excluded. */
  readonly isIncluded: Filter;
  readonly isExcluded: Filter;
}

/** A value of a list, seen as the clause that it stands for. */
export interface ListAssertion extends AssertionBase<AttributeSpec> {
  readonly list: ListName;
  readonly index: number;
}

export const ATTRIBUTE_FILTER: FilterType<AttributeSpec, ListRule, ListAssertion> = {
  keyword: 'attribute',
  title: 'Attribute',
  blank: { type: 'attribute', inheritable: true, appliedClass: '', target: '', include: [], exclude: [] },
  fields: fieldsOf<AttributeSpec>({
    target: { place: 'attribute' },
    include: { place: 'list', element: 'include', item: 'value' },
    exclude: { place: 'list', element: 'exclude', item: 'value' },
  }),
  faults: ({ target }) => targetFaults(target),
  clauses: ({ target }) => [present(target)],
  assertions: listAssertions,
  withAttribute: (spec, _, target) => ({ ...spec, target }),
  mergeKey,
  lower: listRule,
  inLdap: ({ appliedClass }, test) => ({ appliedClass, test }),
  describe: describeLists,
  describeRule: describeMergedLists,
  blame,
  objection,
};

/** Equal for attribute filters that merge. */
export function mergeKey({ target, appliedClass }: AttributeSpec): string {
  return JSON.stringify([attributeKey(target), textKey(appliedClass)]);
}

/** Values with a `*` in them are left out: they have their own checks. */
function listAssertions(filter: PlacedFilter<AttributeSpec>): ListAssertion[] {
  return LIST_NAMES.flatMap((list) =>
    filter.spec[list].flatMap((value, index) => {
      if (value.includes(STAR)) return [];
      const clause = equals(filter.spec.target, value);
      return { clause, negated: list === 'exclude', span: spanOf(filter, list, index), filter, list, index };
    }),
  );
}

type Listed = Pick<MergedValue, 'value' | 'isPattern'>;

const clauseOf = (target: string, { value, isPattern }: Listed): Filter =>
  isPattern ? pattern(target, value.split(STAR)) : equals(target, value);

/** Tests a value that the attribute's syntax can hold. */
export function hasValue(target: string, value: Listed): Filter {
  return hasAnyValue(target, [value]);
}

export function hasAnyValue(target: string, values: readonly Listed[]): Filter {
  return hasTarget(target) === NEVER ? NEVER : anyOf(values.map((value) => clauseOf(target, value)));
}

function listRule(
  sources: readonly PlacedFilter<AttributeSpec>[],
  { settings, syntaxOf }: RuleContext,
): ListRule {
  const target = usualSpelling(sources[0].spec.target);
  const lists = mergeLists(sources, syntaxOf(target) ?? 'text', settings.readings);
  const hasListed = (values: readonly MergedValue[]): Filter =>
    hasAnyValue(
      target,
      values.filter(({ status }) => status === 'active'),
    );

  let isIncluded: Filter = ALWAYS;
  if (lists.admits === 'listed') isIncluded = orMissing(target, hasListed(lists.include), settings);
  else if (lists.admits === 'any-value' && settings.readings.missing === 'drop')
    isIncluded = hasTarget(target);
  const isExcluded = hasListed(lists.exclude);
  const test = absentIfNoAttribute(target, allOf([isIncluded, not(isExcluded)]), syntaxOf);
  return {
    type: 'attribute',
    sources,
    target,
    ...lists,
    values: lists.include.concat(lists.exclude),
    isIncluded,
    isExcluded,
    ...scoped(test, sources[0].spec.appliedClass),
  };
}

function includingSource({ sources }: ListRule): PlacedFilter<AttributeSpec> {
  return sources.findLast(({ spec }) => spec.include.length > 0) ?? sources[0];
}

function blame(rule: ListRule): { filterId: number; test?: Filter }[] {
  if (rule.sources.length === 1) return [{ filterId: rule.sources[0].id }];
  const excludes = groupBy(
    rule.exclude.filter(({ status }) => status === 'active'),
    ({ filterId }) => filterId,
  );
  return [
    ...Array.from(excludes, ([filterId, values]) => ({
      filterId,
      test: hasAnyValue(rule.target, values),
    })),
    { filterId: includingSource(rule).id },
  ];
}

function objection(rule: ListRule, entry: EntryFacts): Objection {
  if (entry.holds(rule.isExcluded)) {
    const { value, filterId, isPattern } = searchInExcludes(rule).find(entry.holds);
    const { syntaxOf, settings } = entry.context;
    const shown = isPattern
      ? value
      : displayValue(rule.target, syntaxOf(rule.target), value, settings.timeZone);
    return { text: `the ${rule.target} ${shown} is excluded`, filterId };
  }
  const source = includingSource(rule);
  return { text: describeTargetValue(rule.target, entry, 'which is not included'), filterId: source.id };
}

const searchInExcludes = oncePer(
  ({ target, exclude }: ListRule) =>
    new ValueSearch(
      exclude.filter(({ status }) => status === 'active'),
      (value) => hasValue(target, value),
    ),
);
