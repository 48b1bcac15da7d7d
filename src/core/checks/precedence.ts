import type { Check } from './context';

export interface CheckRow {
  readonly check: Check;
  /**
   * The checks that give a more specific cause. A finding is not reported if one of them has explained the same
   * subject, or if a check that they lose to has.
   */
  readonly losesTo?: readonly Check[];
  /** It looks at one filter at a time, so it can run while other filters have errors. */
  readonly isLocal?: true;
  /** It finds something that makes a preview misleading, so the commands that preview print it too. */
  readonly isCaution?: true;
}

export interface RankedCheck extends CheckRow {
  /** All the checks that it loses to, directly or through another. */
  readonly winners: ReadonlySet<Check>;
}

/** The checks in an order in which each runs after all that it loses to. */
export function ranked(rows: readonly CheckRow[]): RankedCheck[] {
  const done = new Map<Check, RankedCheck>();
  const rank = (row: CheckRow): RankedCheck => {
    const known = done.get(row.check);
    if (known) return known;
    const above = rows.filter(({ check }) => row.losesTo?.includes(check)).map(rank);
    const result = { ...row, winners: new Set(above.flatMap(({ check, winners }) => [check, ...winners])) };
    done.set(row.check, result);
    return result;
  };
  rows.forEach(rank);
  return [...done.values()];
}
