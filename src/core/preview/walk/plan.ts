import type { ConfigNode, Integration } from '../../config/model';
import type { NodePath } from '../../filters/path';
import type { RuleContext } from '../../filters/rule';
import { type ConfigFilter, type FilterSpec, type Rule, typeOf } from '../../filters/table';
import { groupBy } from '../../common/group-by';
import { allOf, type Filter } from '../../ldap/syntax/filter';
import { printForServer } from '../../ldap/syntax/print';
import { textKey } from '../../ldap/values/text';

/** For "what if": the specs that replace some filters. An empty list removes the filter. */
export type Replacements = ReadonlyMap<ConfigFilter, readonly FilterSpec[]>;

/** Turns filters into rules. The same filters give the same `Rule` object at every node, so each is evaluated once. */
class RuleCache {
  private readonly numbers = new Map<ConfigFilter, number>();
  private readonly rules = new Map<string, Rule>();

  constructor(private readonly context: RuleContext) {}

  lower(filters: readonly ConfigFilter[]): Rule[] {
    const groups = groupBy(filters, (filter) => {
      const key = typeOf(filter.spec).mergeKey(filter.spec);
      return key === undefined ? filter : filter.spec.type + key;
    });
    return Array.from(groups.values(), (sources) => {
      const key = sources.map((source) => this.numberOf(source)).join();
      const rule = this.rules.get(key) ?? typeOf(sources[0].spec).lower(sources, this.context);
      this.rules.set(key, rule);
      return rule;
    });
  }

  /** A number for the cache key. The id would not do, because a filter's replacements have the same id. */
  private numberOf(filter: ConfigFilter): number {
    const number = this.numbers.get(filter) ?? this.numbers.size;
    this.numbers.set(filter, number);
    return number;
  }
}

/** What the config says at one place of the tree. Same-named sibling nodes are one scope. */
export class Scope {
  readonly own: readonly ConfigFilter[];
  private readonly passedDown: readonly ConfigFilter[];
  private below?: Map<string, Scope>;
  private lowered?: Rule[];
  private unnamed?: Scope;

  constructor(
    private readonly cache: RuleCache,
    private readonly replacements: Replacements,
    readonly nodes: readonly ConfigNode[],
    readonly inherited: readonly ConfigFilter[],
  ) {
    this.own = nodes
      .flatMap(({ filters }) => filters)
      .flatMap((filter) => replacements.get(filter)?.map((spec) => ({ ...filter, spec })) ?? filter);
    this.passedDown = [...inherited, ...this.own.filter(({ spec }) => spec.inheritable)];
  }

  /** The nodes below, by the `textKey` of their names. */
  get children(): ReadonlyMap<string, Scope> {
    if (this.below) return this.below;
    const twins = groupBy(
      this.nodes.flatMap(({ children }) => children),
      ({ name }) => textKey(name),
    );
    return (this.below = new Map(Array.from(twins, ([key, nodes]) => [key, this.scopeBelow(nodes)])));
  }

  /** The rules that apply to the children here. */
  get rules(): readonly Rule[] {
    return (this.lowered ??= this.cache.lower([...this.inherited, ...this.own]));
  }

  get filter(): Filter {
    return allOf(this.rules.map(({ filter }) => filter));
  }

  /** Strict RFC 4515: as a one-level search, it returns the children that pass. */
  get ldap(): string {
    return printForServer(this.filter);
  }

  /** The scope of every child that has no node of its own. */
  get others(): Scope {
    return (this.unnamed ??= this.nodes.length === 0 ? this : this.scopeBelow([]));
  }

  child(name: string): Scope {
    return this.children.get(textKey(name)) ?? this.others;
  }

  /** This scope and those of all nodes below it, parents first. */
  *withDescendants(): Generator<Scope> {
    yield this;
    for (const child of this.children.values()) yield* child.withDescendants();
  }

  /** The same place, with some filters at or below it replaced. */
  with(replacements: Replacements): Scope {
    return new Scope(this.cache, replacements, this.nodes, this.inherited);
  }

  /** The scope that a child would have with these nodes. */
  scopeBelow(nodes: readonly ConfigNode[]): Scope {
    return new Scope(this.cache, this.replacements, nodes, this.passedDown);
  }
}

/** The rules of a config at each of its nodes, under given settings. It needs no directory. */
export class Plan {
  readonly root: Scope;

  /** Filters that have errors must be replaced. */
  constructor(
    readonly integration: Integration,
    readonly ruleContext: RuleContext,
    readonly replacements: Replacements = new Map(),
  ) {
    this.root = new Scope(new RuleCache(ruleContext), replacements, [integration.root], []);
  }

  scopeAt(path: NodePath): Scope {
    return path.reduce((scope, name) => scope.child(name), this.root);
  }
}
