import { TOP } from '../../directory/directory';
import type { Rule } from '../../filters/table';
import type { Preview } from '../preview';
import type { Reasons } from '../reasons/reason';
import { type AttributeChange, attributeChangeIn, statusChange } from './attribute-change';
import type { Cause } from './cause';
import { ABSENT, type ExportMatch } from './export-match';
import { capitalized, thisOne } from './left-out';
import { PlaceTrial } from './place-trial';
import { describeBranchRename, pathIn } from './renames';

export interface FoundCause {
  readonly cause: Cause;
  /** What happened, in whole sentences. It is worked out only where it is shown. */
  readonly describe: () => string;
  /** For the cause `changed`, where the attribute is known. */
  readonly changed?: AttributeChange;
}

/** Finds what happened in the directory to an entry that is in both exports, and that one config syncs from only one. */
export class DirectoryCauses {
  private readonly trial: PlaceTrial;
  private readonly renamedAbove = new Map<number, number>();

  constructor(
    private readonly before: Reasons,
    private readonly after: Reasons,
    private readonly match: ExportMatch,
  ) {
    this.trial = new PlaceTrial(before.preview, after.preview, match);
  }

  /** `entry` has its earlier number. */
  of(entry: number): FoundCause {
    const { match, trial } = this;
    const now = match.laterOf[entry];
    const isGained = this.after.preview.synced.has(now);
    const isBranch = this.before.preview.kindOf(entry) === 'container';
    const oldParent = match.earlier.tree.parent(entry);
    const newParent = match.later.tree.parent(now);

    const renamed = this.renamedAtOrAbove(isBranch ? entry : oldParent);
    const byBranch: FoundCause | undefined =
      renamed === ABSENT
        ? undefined
        : { cause: 'branch', describe: () => describeBranchRename(match, renamed) };
    const stayingPlace = isBranch ? newParent : match.laterOf[oldParent];
    if (byBranch && stayingPlace !== ABSENT && trial.isSyncedIn(stayingPlace, now) === isGained)
      return byBranch;

    const byMove: FoundCause | undefined = match.isMoved(entry)
      ? { cause: 'moved', describe: () => this.describeMove(entry) }
      : undefined;
    if (byMove && trial.isSyncedIn(newParent, now) === isGained) return byMove;

    return (
      this.changedOrAged(entry, isGained) ??
      byMove ??
      byBranch ?? { cause: 'changed', describe: () => 'What the export says about this entry has changed.' }
    );
  }

  /** The nearest container that was renamed or moved, or `ABSENT`. */
  private renamedAtOrAbove(container: number): number {
    if (container <= TOP) return ABSENT;
    let found = this.renamedAbove.get(container);
    if (found === undefined) {
      const { match } = this;
      const isChanged =
        match.laterOf[container] !== ABSENT && (match.isRenamed(container) || match.isMoved(container));
      found = isChanged ? container : this.renamedAtOrAbove(match.earlier.tree.parent(container));
      this.renamedAbove.set(container, found);
    }
    return found;
  }

  private describeMove(entry: number): string {
    const { earlier, later, laterOf } = this.match;
    const from = pathIn(earlier, earlier.tree.parent(entry));
    const to = pathIn(later, later.tree.parent(laterOf[entry]));
    return `${capitalized(thisOne(this.before.preview.kindOf(entry)))} was moved from ${from} to ${to}.`;
  }

  /** Looks at the rules that leave the entry out, on the side where it is not synced. */
  private changedOrAged(entry: number, isGained: boolean): FoundCause | undefined {
    const { match } = this;
    const reasons = isGained ? this.before : this.after;
    const { preview } = reasons;
    const start = isGained ? entry : match.laterOf[entry];
    let aged: FoundCause | undefined;
    for (const step of preview.isBelowRoot(start) ? preview.stepsTo(start) : []) {
      const earlier = isGained ? step : match.earlierOf[step];
      if (earlier === ABSENT || match.laterOf[earlier] === ABSENT || !reasons.failedRule(step)) continue;
      const owner = step === start ? '' : ` of the branch ${preview.directory.tree.name(step)}`;
      for (const rule of failedRules(preview, step)) {
        const changed = attributeChangeIn(match, rule.filter, earlier, preview.settings.timeZone);
        if (changed) {
          const describe = (): string =>
            `${statusChange(match, changed, earlier)}The attribute ${changed.attribute}${owner} changed from “${changed.before}” to “${changed.after}”.`;
          return { cause: 'changed', describe, changed };
        }
        const days = rule.type === 'date' && rule.sources[0].spec.within;
        if (!days || aged) continue;
        const date = (): string => reasons.checker.ownValues(step, rule.target);
        const describe = (): string =>
          `The date in ${rule.target}${owner} (${date()}) is ${isGained ? 'now' : 'no longer'} within the last ${days} days.`;
        aged = { cause: 'aged', describe };
      }
    }
    return aged;
  }
}

function failedRules(preview: Preview, entry: number): Rule[] {
  const { directory } = preview;
  return preview
    .scopeOf(directory.tree.parent(entry))
    .rules.filter(({ filter }) => !directory.select(filter).matching.has(entry));
}
