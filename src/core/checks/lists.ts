import type { AttributeSpec, ConfigFilter } from '../config/model';
import { pathKey } from '../config/path';
import { anyOf, pattern } from '../ldap/filter';
import { isAttributeName } from '../ldap/attribute';
import { type MergedValue, STAR } from '../preview/merge';
import { isOfType } from '../preview/plan';
import type { ListRule } from '../preview/rule';
import { listed } from '../words';
import { type Check, type CheckContext, spanOf } from './context';
import { remedy, withList } from './remedy';
import { listAsLdap } from './rewrite';

/** Each attribute filter, with the merged rules that it takes part in. */
function* attributeFilters(context: CheckContext): Generator<{
  filter: ConfigFilter<AttributeSpec>;
  rules: ListRule[];
  own: (value: MergedValue) => boolean;
}> {
  for (const filter of context.filters) {
    if (!isOfType(filter, 'attribute')) continue;
    const rules = context.rulesWith(filter).filter((rule) => rule.type === 'attribute');
    yield { filter, rules, own: ({ filterId }) => filterId === filter.id };
  }
}

const withoutStar = (values: readonly string[]): string[] => values.filter((value) => value !== STAR);

export const includeHasNoEffect: Check = function* (context) {
  for (const { filter, rules, own } of attributeFilters(context)) {
    const { spec } = filter;
    const swallowed = rules[0].include.filter(({ fate }) => fate === 'swallowed');
    const names = listed(
      swallowed.map(({ value }) => value),
      'and',
    );
    if (swallowed.some(own)) {
      const onlyOwnStar = rules[0].include.every((value) => value.key !== STAR || own(value));
      const fix = onlyOwnStar
        ? remedy('Remove *', filter, withList(spec, 'include', withoutStar))
        : remedy(
            'Exclude *',
            filter,
            withList(spec, 'exclude', (values) => [...values, STAR]),
          );
      const message = `Including ${names} has no effect: the list is merged with a *, which admits every ${spec.target}.`;
      yield context.report({
        code: 'include-has-no-effect',
        message,
        filter,
        span: spanOf(filter, 'include'),
        remedies: [fix],
      });
    } else if (
      spec.include.includes(STAR) &&
      swallowed.some(({ path }) => path.length < filter.path.length)
    ) {
      const message = `This * admits every ${spec.target} here, so the inherited list of ${names} has no effect.`;
      const remedies = [remedy('Remove *', filter, withList(spec, 'include', withoutStar))];
      yield context.report({
        code: 'include-has-no-effect',
        message,
        filter,
        span: spanOf(filter, 'include', spec.include.indexOf(STAR)),
        remedies,
      });
    }
  }
};

export const starHasNoEffect: Check = function* (context) {
  for (const { filter, rules, own } of attributeFilters(context)) {
    const stars = rules.flatMap(({ exclude }) => exclude.filter((value) => own(value) && value.key === STAR));
    if (stars.length === 0 || stars.some(({ fate }) => fate !== 'idle')) continue;
    const message = 'Excluding * drops nobody: it only cancels an included *, and none is included.';
    const remedies = [remedy('Remove *', filter, withList(filter.spec, 'exclude', withoutStar))];
    yield context.report({
      code: 'star-has-no-effect',
      message,
      filter,
      span: spanOf(filter, 'exclude', stars[0].index),
      remedies,
    });
  }
};

export const conflictingValue: Check = function* (context) {
  for (const { filter, rules, own } of attributeFilters(context)) {
    const [{ include, exclude, target }] = rules;
    const included = new Map(include.map((value) => [value.key, value]));
    for (const excluded of new Map(exclude.map((value) => [value.key, value])).values()) {
      const other = included.get(excluded.key);
      // The later of the two filters made the conflict.
      const later =
        other && (other.path.length - excluded.path.length || other.filterId - excluded.filterId) > 0
          ? other
          : excluded;
      if (!other || excluded.key === STAR || !own(later)) continue;
      const reach = context.reachOf(filter);
      const message = `${target} ${later.value} is both included and excluded here, and the manual does not say which wins.`;
      const affected =
        reach && context.preview && context.usersAmong(context.preview.uncertainBy('conflict').and(reach));
      yield context.report({
        code: 'conflicting-value',
        message,
        filter,
        span: spanOf(filter, later.list, later.index),
        affected,
      });
    }
  }
};

export const partialWildcard: Check = function* (context) {
  for (const { filter } of attributeFilters(context)) {
    const { spec } = filter;
    for (const list of ['include', 'exclude'] as const) {
      const patterns = withoutStar(spec[list]).filter((value) => value.includes(STAR));
      if (patterns.length === 0) continue;
      const test = anyOf(patterns.map((value) => pattern(spec.target, value.split(STAR))));
      const isText =
        isAttributeName(spec.target) && (context.plan.lowering.syntaxOf(spec.target) ?? 'text') === 'text';
      yield context.report({
        code: 'partial-wildcard',
        message: `The manual knows * only as a whole value, so ${listed(patterns, 'and')} may match nothing but that very text.`,
        filter,
        span: spanOf(filter, list, spec[list].indexOf(patterns[0])),
        remedies: [
          isText
            ? listAsLdap(context, filter, list, 'Turn it into an LDAP filter', patterns, test)
            : undefined,
        ],
      });
    }
  }
};

export const duplicateFilter: Check = function* (context) {
  const seen = new Set<string>();
  for (const filter of context.filters) {
    if (seen.size < seen.add(JSON.stringify([pathKey(filter.path), filter.spec])).size) continue;
    const message = 'The same filter stands earlier on this node.';
    yield context.report({
      code: 'duplicate',
      message,
      filter,
      remedies: [remedy('Remove the repeat', filter)],
      affected: 0,
    });
  }
};

export const duplicateValue: Check = function* (context) {
  for (const { filter, rules, own } of attributeFilters(context)) {
    for (const list of ['include', 'exclude'] as const) {
      const seen = new Set<string>();
      const repeats = rules[0][list].filter((value) => own(value) && seen.size === seen.add(value.key).size);
      if (repeats.length === 0) continue;
      const indexes = new Set(repeats.map(({ index }) => index));
      yield context.report({
        code: 'duplicate',
        message: `The ${list} list repeats ${listed(
          repeats.map(({ value }) => value),
          'and',
        )}.`,
        filter,
        span: spanOf(filter, list, repeats[0].index),
        remedies: [
          remedy(
            'Remove the repeat',
            filter,
            withList(filter.spec, list, (values) => values.filter((_, index) => !indexes.has(index))),
          ),
        ],
        affected: 0,
      });
    }
  }
};
