import type { Bitset } from '../../directory/bitset';
import { alternativesTo, describeAssumption, type AssumptionName } from '../../filters/settings';

import { joinWords } from '../../text/words';
import { Plan } from '../walk/plan';
import { Scenario, type ScenarioBase } from '../scenario';
import { ALL_GAPS, type Gaps, LOST_VALUES_ONLY, NOT_EXPORTED_ONLY } from './export-gaps';

/** The causes of doubt that are not assumptions. */
export const LOST_VALUE = 'lost value';
export const NOT_EXPORTED = 'not exported';
export const TRANSFORM = 'transform';

export interface Doubt {
  /** An assumption such as `missing=drop`, or `LOST_VALUE`, `NOT_EXPORTED` or `TRANSFORM`. */
  readonly cause: string;
  /** The assumption that the cause is a value of. */
  readonly reading?: AssumptionName;
  /** For `NOT_EXPORTED`: the attributes that the verdicts rest on. */
  readonly attributes?: readonly string[];
  /** The entries whose verdict would or might be the opposite. */
  readonly entries: Bitset;
}

/** Why a verdict is uncertain, in words. Give the attributes that were not exported, where they are known. */
export function describeDoubts(causes: readonly string[], notExported: readonly string[] = []): string {
  const lacking = notExported.length > 0 ? joinWords(notExported, 'and') : 'an attribute';
  return causes
    .map((cause) => {
      if (cause === LOST_VALUE) return 'the result depends on a value that the export lost';
      if (cause === TRANSFORM)
        return 'the result depends on a delete transform, which the manual describes only in part';
      if (cause !== NOT_EXPORTED)
        return `the result depends on an assumption, and is the opposite if ${describeAssumption(cause)}`;
      return `the result depends on ${lacking}, which ${notExported.length > 1 ? 'were' : 'was'} not exported`;
    })
    .join('; ');
}

/** The cause in short, for a cell or a count: `not exported: mobile, title`. */
export function labelOfDoubt(cause: string, notExported: readonly string[] = []): string {
  return cause === NOT_EXPORTED && notExported.length > 0 ? `${cause}: ${notExported.join(', ')}` : cause;
}

export type Bounds = Readonly<Record<'possible' | 'certain', Scenario>>;

/** The other ways in which a previewed sync could go. Each is walked on first use. */
export class OtherScenarios {
  private readonly byReading = new Map<string, Scenario>();
  private readonly byGaps = new Map<Gaps, Bounds>();
  private lacking?: boolean;

  constructor(
    private readonly base: ScenarioBase,
    private readonly plan: Plan,
  ) {}

  /** One scenario for each way to switch a single assumption. */
  *readings(): Generator<{ name: AssumptionName; label: string; scenario: Scenario }> {
    const { integration, ruleContext, replacements } = this.plan;
    for (const { name, label, readings } of alternativesTo(ruleContext.settings)) {
      const context = { ...ruleContext, settings: { ...ruleContext.settings, readings } };
      const scenario =
        this.byReading.get(label) ?? new Scenario(this.base, new Plan(integration, context, replacements));
      this.byReading.set(label, scenario);
      yield { name, label, scenario };
    }
  }

  /** Whether a rule tests an attribute that was not exported. */
  get lacksAttributes(): boolean {
    return (this.lacking ??= [...this.plan.root.withDescendants()].some((scope) =>
      [...scope.rules, ...scope.others.rules].some(
        ({ filter }) => this.base.exportGaps.notExportedIn(filter).length > 0,
      ),
    ));
  }

  /** The scenarios in which the export's gaps let the most entries pass, and the fewest. */
  bounds(asked: Gaps = ALL_GAPS): Bounds {
    const gaps = asked === ALL_GAPS && !this.lacksAttributes ? LOST_VALUES_ONLY : asked;
    const bounds = this.byGaps.get(gaps) ?? {
      possible: new Scenario(this.base, this.plan, 'possible', gaps),
      certain: new Scenario(this.base, this.plan, 'certain', gaps),
    };
    this.byGaps.set(gaps, bounds);
    return bounds;
  }

  /** The entries whose verdict rests on each kind of gap. An entry that only both kinds together could change is in both sets. */
  restingOnGaps(): { lostValues: Bitset; notExported?: Bitset } {
    const undecided = (gaps: Gaps): Bitset => {
      const { possible, certain } = this.bounds(gaps);
      return possible.walk.passed.without(certain.walk.passed);
    };
    const lostValues = undecided(LOST_VALUES_ONLY);
    if (!this.lacksAttributes) return { lostValues };
    const notExported = undecided(NOT_EXPORTED_ONLY);
    const onBoth = undecided(ALL_GAPS).without(lostValues).without(notExported);
    return { lostValues: lostValues.or(onBoth), notExported: notExported.or(onBoth) };
  }
}
