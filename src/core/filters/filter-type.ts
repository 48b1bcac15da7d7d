import type { LimitError } from '../common/errors';
import type { Clause, Filter } from '../ldap/syntax/filter';
import { isUnsearchable } from '../ldap/schema/schema';
import type { Span } from '../text/span';
import type { Field } from './field';
import type { PlacedFilter, SpecBase } from './placed-filter';
import type { EntryFacts, RuleBase, RuleContext } from './rule';
import { unsearchableMessage } from './unsearchable';

/** What is wrong in one field of a filter. The file's reader and the forms both use these. */
export interface SpecFault<Spec> {
  /** All but `spelling` are errors. */
  readonly code: 'invalid-filter' | 'invalid-date' | 'ldap-syntax' | 'unsearchable-attribute' | 'spelling';
  readonly field: string;
  readonly message: string;
  /** Where in the field's text the fault is. */
  readonly offset?: number;
  /** Set where the input is past a limit, and so to be refused. */
  readonly limit?: LimitError;
  readonly repair?: { readonly label: string; readonly spec: Spec };
}

/** One test that the user wrote, for the checks to look at. */
export interface AssertionBase<Spec extends SpecBase> {
  readonly filter: PlacedFilter<Spec>;
  readonly clause: Clause;
  readonly negated: boolean;
  readonly span: Span;
}

/** Why an entry fails a rule, and the filter to go to. */
export interface Objection {
  readonly text: string;
  readonly filterId: number;
}

/** An LDAP test, for one class or for all. */
export interface ClassTest {
  readonly appliedClass: string;
  readonly test: Filter;
}

/** All that Filtree knows about one value of `<filter type>`. */
export interface FilterType<Spec extends SpecBase, TypeRule extends RuleBase<Spec>, TypeAssertion> {
  /** As the manual spells it. In lower case it is the spec's `type`. */
  readonly keyword: string;
  readonly title: string;
  /** What a new form starts with. */
  readonly blank: Spec;
  readonly fields: readonly Field[];

  faults(spec: Spec): SpecFault<Spec>[];
  /** A clause for each attribute that it tests, as far as the spec can be read. */
  clauses(spec: Spec): Clause[];
  /** Each test that a filter without errors makes. */
  assertions(filter: PlacedFilter<Spec>): TypeAssertion[];
  /** The spec with one tested attribute replaced by another. */
  withAttribute(spec: Spec, typed: string, meant: string): Spec;

  /** Filters with the same key become one rule. One without a key stands alone. */
  mergeKey(spec: Spec): string | undefined;
  /** Turns filters without errors, given from the root down, into one rule with an LDAP test. */
  lower(sources: readonly PlacedFilter<Spec>[], context: RuleContext): TypeRule;
  /** The LDAP filter that can stand in this one's place, given its test; `undefined` if there is none, or it is one already. */
  inLdap(spec: Spec, test: Filter): ClassTest | undefined;

  /** The filter's title, which leaves aside any filters that it merges with. The spec may have errors. */
  describe(spec: Spec, context: RuleContext): string;
  /** What the rule asks of the entries that it applies to: `name is anything except Computers`. */
  describeRule(rule: TypeRule, context: RuleContext): string;
  /** Which filter an entry that fails the rule counts under: the first in this list that has no test, or whose test holds. */
  blame(rule: TypeRule): { readonly filterId: number; readonly test?: Filter }[];
  /** Says why an entry fails the rule. */
  objection(rule: TypeRule, entry: EntryFacts): Objection;
}

export function targetFaults(target: string): SpecFault<never>[] {
  if (isUnsearchable(target))
    return [{ code: 'unsearchable-attribute', field: 'target', message: unsearchableMessage(target) }];
  const message = 'The filter has no target: name the attribute to test.';
  return target ? [] : [{ code: 'invalid-filter', field: 'target', message }];
}
