import type { Directory } from '../directory/directory';
import { pathKey } from '../filters/path';
import { spanOf } from '../filters/placed-filter';
import { type Assertion, type ConfigFilter, type Rule, typeOf } from '../filters/table';
import { groupBy } from '../common/group-by';
import { attributeKey, distinctAttributes } from '../ldap/syntax/attribute';
import { printFilter } from '../ldap/syntax/print';
import type { Plan, Scope } from '../preview/walk/plan';
import type { Preview } from '../preview/preview';
import { oncePer } from '../common/cache';
import type { Span } from '../text/span';
import { type Finding, nameIn, type Subject } from './finding';
import { CheckedEntries } from './checked-entries';

/**
 * A check yields its findings. During long work it also yields `undefined`, which lets the caller
 * pause.
 */
export type Check = (context: CheckContext) => Iterable<Finding | undefined>;

/** A check that finds nothing without an export. */
export function withExport(
  check: (context: CheckContext, preview: Preview) => Iterable<Finding | undefined>,
): Check {
  return (context) => (context.preview ? check(context, context.preview) : []);
}

/** What the checks look at. `preview` is absent where no export is loaded. */
export class CheckContext {
  readonly directory?: Directory;
  /** The scopes of all nodes, parents first. */
  readonly scopes: readonly Scope[];
  /** The filters that have no errors. */
  readonly filters: readonly ConfigFilter[];
  readonly assertions: readonly Assertion[];

  readonly assertionsOf = oncePer((filter: ConfigFilter): readonly Assertion[] =>
    typeOf(filter.spec).assertions(filter),
  );
  /** The names that a filter tests, each once. */
  readonly attributesOf = oncePer(({ spec }: ConfigFilter): readonly string[] => {
    const names = typeOf(spec)
      .clauses(spec)
      .map(({ attribute }) => attribute);
    return distinctAttributes(names.filter((name) => name !== ''));
  });
  private readonly assertionsByAttribute = oncePer((filter: ConfigFilter) =>
    groupBy(this.assertionsOf(filter), ({ clause }) => attributeKey(clause.attribute)),
  );
  private readonly checked = new Map<string, CheckedEntries>();
  private uses?: { scopes: Map<Rule, { scope: Scope }[]>; rules: Map<number, { rule: Rule }[]> };

  constructor(
    readonly plan: Plan,
    readonly preview?: Preview,
  ) {
    this.directory = preview?.directory;
    this.scopes = [...plan.root.withDescendants()];
    this.filters = plan.integration.filters.filter((filter) => !plan.replacements.has(filter));
    this.assertions = this.filters.flatMap(this.assertionsOf);
  }

  assertionsOn(filter: ConfigFilter, attribute: string): readonly Assertion[] {
    return this.assertionsByAttribute(filter).get(attributeKey(attribute)) ?? [];
  }

  /** The place and the subjects of a finding about an attribute, with all its tests in one filter. */
  atAttribute(
    filter: ConfigFilter,
    attribute: string,
  ): { filter: ConfigFilter; span: Span; about: Subject[] } {
    const tests = this.assertionsOn(filter, attribute);
    const span = this.ruleOf(filter).target === '' ? tests.at(0)?.span : spanOf(filter, 'target');
    return { filter, span: span ?? filter.span, about: [nameIn(filter, attribute), ...tests] };
  }

  /** The rule that a filter is part of on its own node. */
  ruleOf({ id }: ConfigFilter): Rule {
    return (this.usesOfRules.rules.get(id) ?? [])[0].rule;
  }

  /** Each distinct rule in which the filter takes part, that of its own node first. */
  rulesWith({ id }: ConfigFilter): Rule[] {
    return this.usesOfRules.rules.get(id)?.map(({ rule }) => rule) ?? [];
  }

  /** The scopes in which a rule holds, those of children without a node included. */
  scopesWith(rule: Rule): Scope[] {
    return this.usesOfRules.scopes.get(rule)?.map(({ scope }) => scope) ?? [];
  }

  /** The entries that the filter applies to by their place and class, whether or not the sync reaches them. */
  entriesFor(filter: ConfigFilter, preview: Preview): CheckedEntries {
    const { path, spec } = filter;
    const { applies } = this.ruleOf(filter);
    // Cached, because thousands of filters may apply to the same entries.
    const key = `${spec.inheritable} ${pathKey(path)} ${printFilter(applies)}`;
    let checked = this.checked.get(key);
    if (!checked) {
      const scope = this.plan.scopeAt(path);
      const { places, directory } = preview;
      const region = spec.inheritable ? places.subtreeOf(scope).region : places.childrenIn([scope]);
      this.checked.set(
        key,
        (checked = new CheckedEntries(preview, region, directory.select(applies).possible)),
      );
    }
    return checked;
  }

  private get usesOfRules(): NonNullable<CheckContext['uses']> {
    if (this.uses) return this.uses;
    const scopes = groupBy(
      this.scopes
        .flatMap((scope) => [scope, scope.others])
        .flatMap((scope) => scope.rules.map((rule) => ({ scope, rule }))),
      ({ rule }) => rule,
    );
    const rules = groupBy(
      [...scopes.keys()].flatMap((rule) => rule.sources.map(({ id }) => ({ id, rule }))),
      ({ id }) => id,
    );
    return (this.uses = { scopes, rules });
  }
}
