import { type Effect, type Fix, type Problem, problem, type ProblemCode } from '../config/problem';
import { type NodePath, pathKey } from '../filters/path';
import type { Preview } from '../preview/preview';
import { counted } from '../text/words';
import type { Check } from './context';
import type { Finding, Subject } from './finding';
import type { Remedy } from './fixes/remedy';
import { withoutTests } from './fixes/rewrite';
import type { RankedCheck } from './precedence';

/**
 * Counting a fix's effect walks the node's branch. To keep a node with thousands of similar
 * mistakes fast, only this many get fixes at a time. The others get theirs once these are fixed.
 */
export const MAX_FIXED_ON_NODE = 25;

const changedBy = ({ gained, lost }: Effect): number => gained + lost;

/** Turns findings into problems: one for each mistake, with the fixes that are safe and their effects. */
export class Reporter {
  private readonly explainedBy = new Map<Subject, Set<Check>>();
  private readonly walks = new Map<string, number>();

  constructor(private readonly preview?: Preview) {}

  /** `undefined` if a winning check, or an earlier finding of the same check, explains this one. */
  report(finding: Finding, { check, winners }: RankedCheck): Problem | undefined {
    const { code, severity, filter, about = [], causes = [], followsFrom = [], unexpected } = finding;
    const isExplained = (subject: Subject): boolean =>
      [...(this.explainedBy.get(subject) ?? [])].some((other) => other === check || winners.has(other));
    if ([...about, ...followsFrom].some(isExplained)) return undefined;
    for (const subject of [...about, ...causes])
      this.explainedBy.set(subject, (this.explainedBy.get(subject) ?? new Set<Check>()).add(check));

    const path = filter?.path ?? finding.path;
    const isInFull = this.mayWalk(code, path ?? []);
    const fixes = isInFull ? this.fixesOf(finding, path ?? []) : [];
    const affected =
      this.preview && (finding.affected ?? (isInFull ? this.affectedBy(finding, fixes) : undefined));
    const count = affected && !finding.statesCount ? ` Affects ${counted(affected, 'user')}.` : '';
    return problem(code, finding.message + count, {
      span: finding.filter ? (finding.span ?? finding.filter.span) : finding.span,
      severity,
      path,
      filterId: filter?.id,
      transformId: finding.transformId,
      affected,
      fixes,
      ...(unexpected && { unexpected }),
      ...(finding.isNotExported && { isNotExported: true }),
    });
  }

  private mayWalk(code: ProblemCode, path: NodePath): boolean {
    const key = code + pathKey(path);
    const walks = (this.walks.get(key) ?? 0) + 1;
    this.walks.set(key, walks);
    return walks <= MAX_FIXED_ON_NODE;
  }

  private fixesOf({ code, remedies }: Finding, path: NodePath): Fix[] {
    const isAffordable = (offer: Remedy): boolean =>
      offer.path.length >= path.length || this.mayWalk(code, offer.path);
    return (remedies?.() ?? []).flatMap((offer) => (offer && isAffordable(offer) ? this.safeFix(offer) : []));
  }

  /** None for a remedy that would leave nobody synced in its node's branch. */
  private safeFix({ label, edits, path, effectIn }: Remedy): Fix[] {
    const { preview } = this;
    if (!preview) return [{ label, edits }];
    const effect = effectIn(preview);
    const scope = preview.plan.scopeAt(path);
    const { region } = preview.places.subtreeOf(scope);
    const synced = region.cut(preview.synced, preview.kinds.entries.user).count();
    return effect.gained === 0 && effect.lost > 0 && effect.lost === synced ? [] : [{ label, edits, effect }];
  }

  /** The users whom a fix would gain or lose. Without a fix, those whom taking the tests out would. */
  private affectedBy(finding: Finding, fixes: readonly Fix[]): number | undefined {
    const { filter, affectsOnlyByFix, about = [] } = finding;
    if (fixes.length > 0 || affectsOnlyByFix)
      return fixes.map(({ effect }) => (effect ? changedBy(effect) : 0)).find(Boolean) ?? 0;
    const { tests = about.filter((subject) => typeof subject !== 'string') } = finding;
    const without = filter && withoutTests('', tests.at(0)?.filter ?? filter, tests);
    return without && this.preview && changedBy(without.effectIn(this.preview));
  }
}
