import {
  labelsIn,
  ASSUMPTION_LABELS,
  type AssumptionLabel,
  type Assumptions,
  ASSUMPTIONS,
  type Settings,
  stillRuledOut,
} from '../../filters/settings';

export const COMBINATIONS: readonly Assumptions[] = ASSUMPTIONS.missing.flatMap((missing) =>
  ASSUMPTIONS.conflict.flatMap((conflict) =>
    ASSUMPTIONS.wildcard.map((wildcard) => ({ missing, conflict, wildcard })),
  ),
);

export interface Trial {
  readonly readings: Assumptions;
  /** How many entries only one of the client and the preview syncs. */
  readonly differences: number;
}

/** What to change in the settings after a dry run. */
export interface AssumptionsOffer {
  readonly readings: Assumptions;
  /** All that is ruled out afterwards. Only a fit without any difference adds to it. */
  readonly ruledOut: readonly AssumptionLabel[];
  readonly switched: readonly AssumptionLabel[];
  readonly newlyRuledOut: readonly AssumptionLabel[];
  /** Every fitting combination has a value that an earlier dry run ruled out. */
  readonly contradicts: boolean;
}

export interface Fit {
  /** The fewest differences that any combination has. The combinations with this number are the ones that fit. */
  readonly differences: number;
  /** The values that are in some fitting combination. */
  readonly values: readonly AssumptionLabel[];
  /** The fitting combination that is nearest to the present one. */
  readonly nearest: Assumptions;
  /** Absent where it would change nothing. */
  readonly offer?: AssumptionsOffer;
}

/** The values of `to` that `from` does not have. */
export function switchedIn(to: Assumptions, from: Assumptions): AssumptionLabel[] {
  return labelsIn(to).filter((label) => !labelsIn(from).includes(label));
}

/** The combination that switches the fewest assumptions. In a tie, the one that is closest to the defaults wins. */
export function nearestTo(present: Assumptions, combinations: readonly Assumptions[]): Assumptions {
  const distance = (readings: Assumptions): number => switchedIn(readings, present).length;
  return combinations.reduce((best, next) => (distance(next) < distance(best) ? next : best));
}

function valuesIn(combinations: readonly Assumptions[]): AssumptionLabel[] {
  const used = combinations.flatMap(labelsIn);
  return ASSUMPTION_LABELS.filter((label) => used.includes(label));
}

/** Dry runs add up while they agree with one another. One that contradicts the earlier ones takes their place. */
export function fitOf(
  trials: readonly Trial[],
  { readings: present, ruledOut: earlier = [] }: Settings,
): Fit {
  const differences = Math.min(...trials.map((trial) => trial.differences));
  const fitting = trials.filter((trial) => trial.differences === differences).map(({ readings }) => readings);
  const allowed = fitting.filter((readings) => labelsIn(readings).every((label) => !earlier.includes(label)));
  const contradicts = allowed.length === 0;
  const candidates = contradicts ? fitting : allowed;
  const nearest = nearestTo(present, candidates);
  const open = valuesIn(candidates);
  const ruledOut =
    differences === 0
      ? ASSUMPTION_LABELS.filter((label) => !open.includes(label))
      : stillRuledOut(earlier, nearest);
  const switched = switchedIn(nearest, present);
  const newlyRuledOut = ruledOut.filter((label) => !earlier.includes(label));
  const offer = { readings: nearest, ruledOut, switched, newlyRuledOut, contradicts };
  const changesAny = switched.length + newlyRuledOut.length > 0;
  return { differences, values: valuesIn(fitting), nearest, offer: changesAny ? offer : undefined };
}
