import { labelOfTransform } from '../../config/transform';
import type { NodePath } from '../../filters/path';
import { describeFilter } from '../../filters/phrases';
import type { Truth } from '../../filters/rule';
import { type Rule, typeOf } from '../../filters/table';
import { type Filter, isJunction } from '../../ldap/syntax/filter';
import { printFilter } from '../../ldap/syntax/print';
import type { EntryChecker } from './entry-checker';
import type { Preview, Verdict } from '../preview';
import type { EntryRow, Reasons } from './reason';

/** Longer lists of operands are cut short in a trace. */
const MAX_OPERANDS = 100;

export interface ClauseTrace {
  readonly text: string;
  /** Empty for a junction. */
  readonly ldap: string;
  readonly truth: Truth;
  /** The entry's own value of the attribute. */
  readonly value: string;
  readonly operands: readonly ClauseTrace[];
}

export interface FilterLink {
  readonly id: number;
  readonly path: NodePath;
  readonly origin: string;
}

export interface RuleTrace {
  /** `untouched`: the rule is for another class. */
  readonly outcome: 'pass' | 'fail' | 'untouched';
  readonly test: string;
  readonly value: string;
  readonly sources: readonly FilterLink[];
  /** For an LDAP filter that applies to the entry. */
  readonly clauses?: ClauseTrace;
}

/** How the entry, or one of its ancestors, was checked against the filters. */
export interface StepTrace {
  readonly name: string;
  /** By the filters alone. */
  readonly verdict: Verdict;
  /** It passes them, and a transform then removes it. */
  readonly isRemoved: boolean;
  /** What stops the sync here apart from the filters; empty if nothing does. */
  readonly remark: string;
  /** Failed ones first. A step that is left out with its branch shows the filters that would have applied. */
  readonly rules: readonly RuleTrace[];
}

/** A transform that moved or removed the entry, or a container that holds it. */
export interface TransformTrace extends FilterLink {
  readonly label: string;
  /** `moves it`, `removes Users`. */
  readonly effect: string;
}

export interface Trace extends EntryRow {
  readonly deciding?: FilterLink;
  /** From the root's child down to the entry. */
  readonly steps: readonly StepTrace[];
  /** What happens after the filters, from the outermost container to the entry. Empty if the filters leave it out. */
  readonly transforms: readonly TransformTrace[];
  /** For a synced entry. */
  readonly lineage?: string;
}

/** Explains every step from the root down to an entry. Its verdict is worked out anew, rule by rule. */
export function traceEntry(reasons: Reasons, entry: number): Trace {
  const { preview, checker } = reasons;
  const { tree } = preview.directory;
  let isReached = true;
  const steps = preview.stepsTo(entry).map((step): StepTrace => {
    const rules = preview
      .scopeOf(tree.parent(step))
      .rules.map((rule) => traceRule(preview, checker, rule, step));
    const [hasRow, isEntered] = [
      preview.kinds.withClassRow.has(step),
      step === entry || preview.kinds.trees.has(step),
    ];
    const passes = hasRow && rules.every(({ outcome }) => outcome !== 'fail');
    const verdict = !isReached ? 'cut off' : passes ? 'synced' : 'dropped';
    isReached &&= passes && isEntered;
    const remark = !hasRow
      ? 'Its class has no row in <classConfig>.'
      : isEntered
        ? ''
        : 'The sync does not look below an entry of this kind.';
    const failedFirst = rules.toSorted(
      (one, other) => Number(other.outcome === 'fail') - Number(one.outcome === 'fail'),
    );
    const isRemoved = verdict === 'synced' && preview.verdictOf(step) !== 'synced';
    return { name: tree.name(step), verdict, isRemoved, remark, rules: failedFirst };
  });
  const { source } = reasons.of(entry);
  const deciding = source && { id: source.id, path: source.path, origin: checker.origin(source) };
  const filtered = steps[steps.length - 1].verdict;
  const verdict = filtered === 'synced' ? preview.verdictOf(entry) : filtered;
  return {
    ...reasons.row(entry),
    verdict,
    deciding,
    steps,
    transforms: filtered === 'synced' ? traceTransforms(reasons, entry) : [],
    lineage: verdict === 'synced' ? preview.lineageOf(entry) : undefined,
  };
}

export function describeStep({ verdict, isRemoved }: Pick<StepTrace, 'verdict' | 'isRemoved'>): string {
  if (isRemoved) return 'passes, but a transform leaves it out';
  return { synced: 'synced', dropped: 'left out', 'cut off': 'left out with its branch' }[verdict];
}

function traceTransforms({ preview, checker }: Reasons, entry: number): TransformTrace[] {
  const { reshaping, integration, directory, root } = preview;
  if (!reshaping) return [];
  const traced = (id: number, verb: string, target: number): TransformTrace => {
    const transform = integration.transforms[id];
    const effect = `${verb} ${target === entry ? 'it' : directory.tree.name(target)}`;
    return {
      id,
      path: transform.path,
      origin: checker.origin(transform),
      label: labelOfTransform(transform),
      effect,
    };
  };
  const moves: TransformTrace[] = [];
  for (let at = entry; at !== root; at = reshaping.parentOf(at))
    moves.unshift(...reshaping.movesOf(at).map((id) => traced(id, 'moves', at)));
  const deletion = reshaping.deletionOf(entry);
  return deletion ? [...moves, traced(deletion.transformId, 'removes', deletion.entry)] : moves;
}

function traceRule(preview: Preview, checker: EntryChecker, rule: Rule, entry: number): RuleTrace {
  const outcome = !checker.holds(rule.applies, entry)
    ? 'untouched'
    : checker.holds(rule.test, entry)
      ? 'pass'
      : 'fail';
  const sources = rule.sources.map((source) => ({
    id: source.id,
    path: source.path,
    origin: checker.origin(source),
  }));
  const test = typeOf(rule).describeRule(rule, preview.plan.ruleContext);
  if (outcome === 'untouched') return { outcome, sources, test, value: '' };
  if (rule.target === '')
    return { outcome, sources, test, value: '', clauses: traceClause(preview, checker, rule.test, entry) };
  return { outcome, sources, test, value: checker.ownValues(entry, rule.target) };
}

/** A NOT is folded into the words of what it negates, so that each line reads as the test that it is. */
function traceClause(preview: Preview, checker: EntryChecker, filter: Filter, entry: number): ClauseTrace {
  const truth = checker.truth(filter, entry);
  let [inner, negated] = [filter, false];
  while (inner.type === 'not') [inner, negated] = [inner.filter, !negated];
  if (!isJunction(inner)) {
    const text = describeFilter(filter, preview.plan.ruleContext);
    return {
      text,
      ldap: printFilter(filter),
      truth,
      value: checker.ownValues(entry, inner.attribute),
      operands: [],
    };
  }
  const operands = inner.filters
    .slice(0, MAX_OPERANDS)
    .map((operand) => traceClause(preview, checker, operand, entry));
  const omitted = inner.filters.length - operands.length;
  const quantity = inner.type === 'and' ? (negated ? 'not all' : 'all') : negated ? 'none' : 'at least one';
  return {
    text: `${quantity} of these${omitted > 0 ? ` (${omitted} more are not shown)` : ''}`,
    ldap: '',
    truth,
    value: '',
    operands,
  };
}
