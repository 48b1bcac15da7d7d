import { labelOfTransform, type Transform } from '../../config/transform';
import type { Bitset } from '../../directory/bitset';
import type { ConfigFilter, Rule } from '../../filters/table';
import { distinctAttributes } from '../../ldap/syntax/attribute';
import { oncePer } from '../../common/cache';
import { NOT_EXPORTED } from '../doubts/doubts';
import { EntryChecker } from './entry-checker';
import type { Kind } from '../kinds';
import { openFor } from '../doubts/not-exported';
import type { Scope } from '../walk/plan';
import type { Preview, Verdict } from '../preview';

/** An entry with its verdict, as lists and reports show it. */
export interface EntryRow {
  readonly entry: number;
  readonly dn: string;
  readonly name: string;
  readonly kind: Kind;
  readonly verdict: Verdict;
  readonly reason: string;
  /** What the verdict depends on: assumptions such as `missing=drop`, `lost value` or `not exported`. Empty if it is certain. */
  readonly uncertain: readonly string[];
  /** For the cause `not exported`: the attributes that this verdict rests on. */
  readonly notExported: readonly string[];
}

export interface Reason {
  readonly text: string;
  /** The filter that decided, where one did. */
  readonly source?: ConfigFilter;
  /** The transform that decided, where one did. */
  readonly transform?: Transform;
}

const MOST_SHARED_REASONS = 8;

/** A reason that holds for every entry with these results of some tests. */
interface SharedReason {
  readonly results: readonly (readonly [matching: Bitset, isMatch: boolean])[];
  readonly reason: Reason;
}

/** Gives the short reason for each verdict of a preview. */
export class Reasons {
  readonly checker: EntryChecker;
  private readonly scopes = new Map<number, Scope>();
  /** For each scope's rules, the entries that pass each rule. It is filled in as rules are asked about. */
  private readonly passing = new Map<readonly Rule[], Bitset[]>();
  private readonly cutOffs = new Map<number, Reason>();
  private readonly sharedReasons = oncePer<Rule, SharedReason[]>(() => []);

  constructor(readonly preview: Preview) {
    this.checker = new EntryChecker(preview);
  }

  /** For an entry below the root. Pass an empty list of doubts to avoid waiting for them. */
  row(entry: number, doubts = this.preview.doubts): EntryRow {
    const { preview } = this;
    const { tree } = preview.directory;
    const uncertain = doubts.filter(({ entries }) => entries.has(entry)).map(({ cause }) => cause);
    return {
      entry,
      dn: tree.dn(entry),
      name: tree.name(entry),
      kind: preview.kindOf(entry),
      verdict: preview.verdictOf(entry),
      reason: this.of(entry).text,
      uncertain,
      notExported: uncertain.includes(NOT_EXPORTED) ? this.notExportedFor(entry) : [],
    };
  }

  of(entry: number): Reason {
    const { preview } = this;
    if (!preview.isBelowRoot(entry))
      return { text: entry === preview.root ? 'it is the root of the sync' : 'it is outside the root' };
    if (preview.walk.passed.has(entry)) return this.deletion(entry) ?? { text: 'it passes every filter' };
    const parent = preview.directory.tree.parent(entry);
    if (!preview.walk.reached.has(entry)) return this.cutOffBelow(parent);

    const rule = this.failedRule(entry);
    if (!rule) return { text: 'its class has no row in <classConfig>' };
    return this.reasonFor(rule, entry);
  }

  /** Most entries that fail a rule do so in one of a few ways, so a large report reuses those reasons. */
  private reasonFor(rule: Rule, entry: number): Reason {
    const { preview, checker } = this;
    const shared = this.sharedReasons(rule);
    const known = shared.find(({ results }) => results.every(([set, result]) => set.has(entry) === result));
    if (known) return known.reason;
    const { text, source, tests } = checker.objection(rule, entry);
    const reason = { text: `${text} (filter on ${checker.origin(source)})`, source };
    if (tests && shared.length < MOST_SHARED_REASONS) {
      const sets = tests.map((test) => preview.directory.select(test).matching);
      shared.push({ results: sets.map((set) => [set, set.has(entry)]), reason });
    }
    return reason;
  }

  /** The first rule that an entry below the root fails, whether or not the sync reaches it. */
  failedRule(entry: number): Rule | undefined {
    const rules = this.rulesFor(entry);
    let passing = this.passing.get(rules);
    if (!passing) this.passing.set(rules, (passing = []));
    const { directory } = this.preview;
    return rules.find(({ filter }, at) => !(passing[at] ??= directory.select(filter).matching).has(entry));
  }

  private rulesFor(entry: number): readonly Rule[] {
    const parent = this.preview.directory.tree.parent(entry);
    let scope = this.scopes.get(parent);
    if (!scope) this.scopes.set(parent, (scope = this.preview.scopeOf(parent)));
    return scope.rules;
  }

  private notExportedFor(entry: number): string[] {
    const openAt = (step: number): string[] =>
      openFor(
        this.preview.exportGaps,
        this.rulesFor(step).map(({ filter }) => filter),
        step,
      );
    return distinctAttributes(this.preview.stepsTo(entry).flatMap(openAt));
  }

  private deletion(entry: number): Reason | undefined {
    const { reshaping, integration, directory } = this.preview;
    const deletion = reshaping?.deletionOf(entry);
    if (!deletion) return undefined;
    const transform = integration.transforms[deletion.transformId];
    const what =
      deletion.entry === entry ? 'it out' : `out its branch ${directory.tree.name(deletion.entry)}`;
    const text = `the transform "${labelOfTransform(transform)}" on ${this.checker.origin(transform)} leaves ${what}`;
    return { text, transform };
  }

  private cutOffBelow(parent: number): Reason {
    const { tree } = this.preview.directory;
    const { reached, passed } = this.preview.walk;
    if (!reached.has(parent)) return this.cutOffBelow(tree.parent(parent));
    let reason = this.cutOffs.get(parent);
    if (!reason) {
      const cause = this.of(parent);
      const text = !passed.has(parent)
        ? `its branch ${tree.name(parent)} is left out because ${cause.text}`
        : `the sync does not look below the ${this.preview.kindOf(parent)} ${tree.name(parent)}`;
      this.cutOffs.set(parent, (reason = { text, source: cause.source }));
    }
    return reason;
  }
}
