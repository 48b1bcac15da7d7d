import type { Bitset } from '../../directory/bitset';
import { undecided } from '../../directory/match/selection';
import { displayValue } from '../../ldap/values/display';
import { present } from '../../ldap/syntax/filter';
import type { Preview } from '../../preview/preview';
import { havingValue, lacking, lostIn, type Narrowing } from './narrowing';

export interface BreakdownRow {
  readonly label: string;
  /** Absent in the rows for entries whose value is missing or unknown. */
  readonly value?: string;
  readonly narrowing: Narrowing;
  /** One for each of the two sets. */
  readonly counts: readonly [number, number];
}

/** Two sets of entries, counted by the values of an attribute. */
export interface Breakdown {
  /** Sorted by the second count, largest first. The rows without a value come last. */
  readonly rows: readonly BreakdownRow[];
  /** How many more values there are than rows. */
  readonly more: number;
  /** Someone has several values, so the rows add up to more than the sets. */
  readonly overlaps: boolean;
}

export function breakdownOf(
  { directory, settings }: Preview,
  attribute: string,
  sets: readonly [Bitset, Bitset],
  limit: number,
): Breakdown {
  const values = directory.distinctValues(attribute);
  const [first, second] = sets.map((set) => values?.count(set) ?? new Int32Array());
  const { top, held } = largest(first, second, limit);
  const rows = top.map((index): BreakdownRow => {
    const value = values?.valueAt(index) ?? '';
    const label = displayValue(attribute, directory.syntaxOf(attribute), value, settings.timeZone);
    return {
      label,
      value,
      narrowing: havingValue(attribute, value, label),
      counts: [first[index], second[index]],
    };
  });
  const holders = directory.select(present(attribute));
  const others: [string, Narrowing, Bitset][] = [
    [`No ${attribute}`, lacking(attribute), holders.possible.complement()],
    ['Unknown in this export', lostIn(attribute), undecided(holders)],
  ];
  for (const [label, narrowing, entries] of others) {
    const counts = [sets[0].and(entries).count(), sets[1].and(entries).count()] as const;
    if (counts[0] + counts[1] > 0) rows.push({ label, narrowing, counts });
  }
  return { rows, more: held - top.length, overlaps: values?.overlaps ?? false };
}

/** Finds the top values in one pass, since there may be a million. `held` counts the values that occur in either set. */
function largest(first: Int32Array, second: Int32Array, limit: number): { top: number[]; held: number } {
  const isAhead = (one: number, other: number): boolean =>
    (second[one] - second[other] || first[one] - first[other]) > 0;
  const top: number[] = [];
  let held = 0;
  for (let index = 0; index < first.length; index++) {
    if (first[index] + second[index] === 0) continue;
    held++;
    if (top.length === limit && !isAhead(index, top[limit - 1])) continue;
    top.splice(top.findLastIndex((other) => !isAhead(index, other)) + 1, 0, index);
    if (top.length > limit) top.pop();
  }
  return { top, held };
}
