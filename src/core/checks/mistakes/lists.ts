import type { AttributeSpec, ListRule } from '../../filters/attribute-filter';
import { LIST_NAMES, type ListName, type MergedValue, STAR } from '../../filters/merge';
import { describeFilter } from '../../filters/phrases';
import { spanOf } from '../../filters/placed-filter';
import { isSettled, ASSUMPTION_WORDS } from '../../filters/settings';
import { type ConfigFilter, isOfType } from '../../filters/table';
import { groupBy } from '../../common/group-by';
import { isAttributeName } from '../../ldap/syntax/attribute';
import { takesWildcards } from '../../ldap/schema/evaluable';
import { anyOf, equals, type Filter, pattern } from '../../ldap/syntax/filter';
import { oncePer } from '../../common/cache';
import { joinWords } from '../../text/words';
import type { Check, CheckContext } from '../context';
import { outcomeOf, patternsIn } from '../finding';
import { type Remedy, remedy } from '../fixes/remedy';
import { listAsLdap, withList } from '../fixes/rewrite';

const withoutStar = (values: readonly string[]): string[] => values.filter((value) => value !== STAR);
const withStar = (values: readonly string[]): string[] => [...values, STAR];
const isHiddenByStar = ({ status }: MergedValue): boolean => status === 'swallowed';
const hiddenByStarIn = oncePer(({ include }: ListRule) => include.filter(isHiddenByStar));

function named(values: readonly MergedValue[]): string {
  return joinWords(
    values.map(({ value }) => value),
    'and',
  );
}

export const includeHasNoEffect: Check = function* (context) {
  for (const { filter, rules } of listUses(context)) {
    const [{ spec }, [rule]] = [filter, rules];
    const swallowed = ownValues(filter, rule, 'include').filter(isHiddenByStar);
    const inherited = spec.include.includes(STAR)
      ? hiddenByStarIn(rule).filter(({ path }) => path.length < filter.path.length)
      : [];
    if (swallowed.length + inherited.length === 0) continue;
    const isOwnList = swallowed.length > 0;
    const isStarElsewhere = (): boolean =>
      rule.include.some(({ key, filterId }) => key === STAR && filterId !== filter.id);
    yield {
      code: 'include-has-no-effect',
      message: isOwnList
        ? `Including ${named(swallowed)} has no effect: the list is merged with a *, which lets through every ${spec.target}.`
        : `This * lets through every ${spec.target} here, so the inherited list of ${named(inherited)} has no effect.`,
      filter,
      span: spanOf(filter, 'include', isOwnList ? 0 : spec.include.indexOf(STAR)),
      remedies: () => [
        isOwnList && isStarElsewhere()
          ? remedy('Exclude *', filter, withList(spec, 'exclude', withStar))
          : remedy('Remove *', filter, withList(spec, 'include', withoutStar)),
      ],
    };
  }
};

export const starHasNoEffect: Check = function* (context) {
  for (const { filter, rules } of listUses(context)) {
    if (!filter.spec.exclude.includes(STAR)) continue;
    const stars = rules.flatMap((rule) =>
      ownValues(filter, rule, 'exclude').filter(({ key }) => key === STAR),
    );
    if (stars.some(({ status }) => status !== 'idle')) continue;
    yield {
      code: 'star-has-no-effect',
      message: 'Excluding * leaves nobody out. It only cancels an included *, and none is included.',
      filter,
      span: spanOf(filter, 'exclude', stars[0].index),
      remedies: () => [remedy('Remove *', filter, withList(filter.spec, 'exclude', withoutStar))],
    };
  }
};

/** For each value in both lists: the later mention, which made the conflict, and the exclusion. By the later filter's id. */
const conflictsIn = oncePer(
  ({ include, exclude }: ListRule): Map<number, (MergedValue & { excluded: MergedValue })[]> => {
    const included = new Map(include.map((value) => [value.key, value]));
    const later = [...new Map(exclude.map((value) => [value.key, value])).values()].flatMap((excluded) => {
      const other = included.get(excluded.key);
      if (!other || excluded.key === STAR) return [];
      const isIncludedLater =
        (other.path.length - excluded.path.length || other.filterId - excluded.filterId) > 0;
      return { ...(isIncludedLater ? other : excluded), excluded };
    });
    return groupBy(later, ({ filterId }) => filterId);
  },
);

export const conflictingValue: Check = function* (context) {
  const { settings } = context.plan.ruleContext;
  const outcome = isSettled('conflict', settings)
    ? `. Your dry run showed that such a value ${ASSUMPTION_WORDS.conflict[settings.readings.conflict]}`
    : ", and the sync client's manual does not say which wins";
  const exclusionsOf = oncePer((filter: ConfigFilter) =>
    groupBy(context.assertionsOf(filter), (test) => test.list === 'exclude' && test.index),
  );
  for (const { filter, rules } of listUses(context)) {
    const [rule] = rules;
    for (const { value, list, index, excluded } of conflictsIn(rule).get(filter.id) ?? []) {
      yield {
        code: 'conflicting-value',
        message: `${rule.target} ${value} is both included and excluded here${outcome}.`,
        severity: isSettled('conflict', settings) ? 'note' : undefined,
        filter,
        span: spanOf(filter, list, index),
        causes: [outcomeOf(filter)],
        tests: exclusionsOf(context.plan.integration.filters[excluded.filterId]).get(excluded.index),
      };
    }
  }
};

export const partialWildcard: Check = function* (context) {
  const { settings } = context.plan.ruleContext;
  const isKnown = isSettled('wildcard', settings);
  if (isKnown && settings.readings.wildcard === 'pattern') return;
  const lead = isKnown ? 'Your dry run showed that * counts' : "The sync client's manual describes *";
  for (const { filter } of listUses(context)) {
    const { spec } = filter;
    for (const list of LIST_NAMES) {
      const patterns = patternsOf(spec[list]);
      if (patterns.length === 0) continue;
      yield {
        code: 'partial-wildcard',
        message: `${lead} only as a whole value, so ${joinWords(patterns, 'and')} ${isKnown ? 'can' : 'may'} match nothing but that exact text.`,
        filter,
        span: spanOf(filter, list, spec[list].indexOf(patterns[0])),
        followsFrom: [patternsIn(filter, list)],
        causes: list === 'include' ? [outcomeOf(filter)] : [],
        remedies: () => waysToReadPatterns(context, filter, list),
      };
    }
  }
};

/** The values that have a `*` beside other text. */
export function patternsOf(values: readonly string[]): string[] {
  return withoutStar(values).filter((value) => value.includes(STAR));
}

/** The two things that the patterns of a list may mean, each named by what it does to the people. */
function waysToReadPatterns(
  context: CheckContext,
  filter: ConfigFilter<AttributeSpec>,
  list: ListName,
): (Remedy | undefined)[] {
  const { spec } = filter;
  if (!isAttributeName(spec.target) || !takesWildcards(spec.target)) return [];
  const patterns = patternsOf(spec[list]);
  const [verb, opposite] = list === 'include' ? ['Sync', 'Leave them out'] : ['Leave out', 'Sync them'];
  const saying = (test: Filter, only = ''): Remedy | undefined => {
    const label = `${verb} ${only}those whose ${describeFilter(test, context.plan.ruleContext)}`;
    return listAsLdap(context, filter, list, label, patterns, test);
  };
  const asPatterns = saying(anyOf(patterns.map((value) => pattern(spec.target, value.split(STAR)))));
  const exact = anyOf(patterns.map((value) => equals(spec.target, value)));
  if (context.directory?.select(exact).matching.isEmpty() === false)
    return [asPatterns, saying(exact, 'only ')];
  // Nobody has that exact text, so reading it as text is the same as leaving it off the list.
  const rest = spec[list].filter((value) => value === STAR || !value.includes(STAR));
  const label = `${opposite}: remove ${joinWords(patterns, 'and')}`;
  return [
    asPatterns,
    asPatterns && (list === 'exclude' || rest.length > 0)
      ? remedy(
          label,
          filter,
          withList(spec, list, () => rest),
        )
      : undefined,
  ];
}

/** An attribute filter, with the merged rules that it takes part in: that of its own node first. */
export interface ListUse {
  readonly filter: ConfigFilter<AttributeSpec>;
  readonly rules: readonly ListRule[];
}

export function* listUses(context: CheckContext): Generator<ListUse> {
  for (const filter of context.filters) {
    if (!isOfType(filter, 'attribute')) continue;
    yield { filter, rules: context.rulesWith(filter).filter((rule) => rule.type === 'attribute') };
  }
}

/** Thousands of filters may merge into one rule. */
const valuesByFilter = oncePer(({ values }: ListRule) => groupBy(values, ({ filterId }) => filterId));

/** A filter's own values in one of a rule's merged lists. */
export function ownValues({ id }: ConfigFilter, rule: ListRule, list: ListName): MergedValue[] {
  return (valuesByFilter(rule).get(id) ?? []).filter((value) => value.list === list);
}
