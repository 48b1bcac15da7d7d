// Which values of one trait make the best condition.
import { LEAST_EXPLAINED, type Trait } from './traits';

const MAX_VALUES = 3;

/** For each value of a trait, how many people have it who are on the list, and how many others. */
export interface ValueCounts {
  readonly listed: Int32Array;
  readonly others: Int32Array;
}

/** The branches whose gains add up to most, of which none lies in another. Of two that are as good, the inner one wins. */
function bestBranches({ size, implied = [] }: Trait, gainOf: (value: number) => number): number[] {
  const gainBelow = new Float64Array(size);
  const isBest = new Uint8Array(size);
  for (let branch = size - 1; branch > 0; branch--) {
    // Each further branch has to earn its place.
    const own = gainOf(branch) - (LEAST_EXPLAINED - 0.5);
    isBest[branch] = Number(own > gainBelow[branch]);
    gainBelow[implied[branch].at(1) ?? 0] += Math.max(own, gainBelow[branch]);
  }
  return [...isBest.keys()].filter(
    (branch) => isBest[branch] && implied[branch].findLast((above) => isBest[above]) === branch,
  );
}

/**
 * Sets of values for a condition, the best last. Keeping a listed person is worth `weight` times as much as leaving
 * another out. A high weight suits a rule that will get more conditions, since those cannot bring anybody back.
 */
export function bestValues(
  trait: Trait,
  { listed, others }: ValueCounts,
  isNegated: boolean,
  weight: number,
): number[][] {
  const gainOf = (value: number): number => {
    if (isNegated) return others[value] - weight * listed[value];
    return listed[value] < LEAST_EXPLAINED ? 0 : weight * listed[value] - others[value];
  };
  if (trait.kind === 'branch') return [bestBranches(trait, gainOf)].filter(({ length }) => length > 0);
  const best = [...listed.keys()]
    .filter((value) => gainOf(value) >= LEAST_EXPLAINED)
    .sort((one, other) => gainOf(other) - gainOf(one))
    .slice(0, MAX_VALUES);
  // A condition names one group, but up to three values.
  return trait.kind === 'group'
    ? best.map((value) => [value]).reverse()
    : best.map((_, at) => best.slice(0, at + 1));
}
