import { isAnr } from '../ldap/schema/anr';
import { attributeKey, isAttributeName } from '../ldap/syntax/attribute';
import { allOf, ALWAYS, anyOf, equals, type Filter, NEVER, not, present } from '../ldap/syntax/filter';
import type { SyntaxOf } from '../ldap/schema/schema';
import type { MergedValue } from './merge';
import type { PlacedFilter, SpecBase } from './placed-filter';
import type { Settings } from './settings';

/** What lowering and wording depend on, apart from the filter itself. */
export interface RuleContext {
  readonly settings: Settings;
  readonly syntaxOf: SyntaxOf;
}

interface ScopedTest {
  /** True for the entries that the rule applies to. Others pass untouched. */
  readonly applies: Filter;
  /** What such an entry must be. */
  readonly test: Filter;
  /** The two together: true for the entries that pass. */
  readonly filter: Filter;
  readonly appliedClass: string;
  /** It applies only to entries that have one of these classes too, if there are any. */
  readonly classes: readonly string[];
}

/**
 * What applies to the children of a node: one filter, or several that merge, lowered to an LDAP filter.
 * The preview, the explanation and the effective string all come from it, so they cannot disagree.
 */
export interface RuleBase<Spec extends SpecBase> extends ScopedTest {
  readonly type: Spec['type'];
  /** From the root down. */
  readonly sources: readonly PlacedFilter<Spec>[];
  /** Empty for a rule that may test any number of attributes. It is explained clause by clause. */
  readonly target: string;
  /** For merged lists: every value, with its origin and what became of it. */
  readonly values: readonly MergedValue[];
}

export type Truth = 'true' | 'false' | 'undefined';

/** What a rule may ask about one entry, to say why the entry fails it. */
export interface EntryFacts {
  readonly context: RuleContext;
  readonly holds: (filter: Filter) => boolean;
  readonly truth: (filter: Filter) => Truth;
  readonly has: (attribute: string) => boolean;
  /** The entry's values of an attribute, in words. */
  readonly describe: (attribute: string) => string;
}

const ON_EVERY_ENTRY = ['objectclass', 'name', 'distinguishedname'];

/** True for the entries that have the target. It is never true if the target is not a valid attribute name. */
export function hasTarget(target: string): Filter {
  if (!isAttributeName(target) || isAnr(target)) return NEVER;
  return ON_EVERY_ENTRY.includes(attributeKey(target)) ? ALWAYS : present(target);
}

export function scoped(test: Filter, appliedClass: string, classes: readonly string[] = []): ScopedTest {
  const hasAny = (names: readonly string[]): Filter =>
    names.length > 0 ? anyOf(names.map((name) => equals('objectClass', name))) : ALWAYS;
  const applies = allOf([hasAny(appliedClass ? [appliedClass] : []), hasAny(classes)]);
  return { applies, test, filter: anyOf([not(applies), test]), appliedClass, classes };
}

/** Lets entries without the target pass too, if the assumption `missing` says so. `test` must be false for them. */
export function orMissing(target: string, test: Filter, { readings }: Settings): Filter {
  return readings.missing === 'pass' ? anyOf([not(hasTarget(target)), test]) : test;
}
