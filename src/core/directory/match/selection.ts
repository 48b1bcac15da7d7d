import type { Bitset } from '../bitset';
import type { Selection } from '../directory';

/** A selection that does not depend on any unknown value. */
export function exactly(entries: Bitset): Selection {
  return { matching: entries, certain: entries, possible: entries };
}

export function isExact({ certain, possible }: Selection): boolean {
  return certain === possible;
}

/** The entries of which it is unknown whether they match. */
export function undecided({ certain, possible }: Selection): Bitset {
  return possible.without(certain);
}

/** A selection in which `entries` match for certain, and the `doubtful` ones might match too. */
export function atLeast(entries: Bitset, ...doubtful: (Bitset | undefined)[]): Selection {
  const possible = doubtful.reduce<Bitset>(
    (all, more) => (more && !more.isEmpty() ? all.or(more) : all),
    entries,
  );
  return { matching: entries, certain: entries, possible };
}

export function negated(selection: Selection): Selection {
  const matching = selection.matching.complement();
  if (isExact(selection)) return exactly(matching);
  return { matching, certain: selection.possible.complement(), possible: selection.certain.complement() };
}

export function combined(operator: 'and' | 'or', one: Selection, other: Selection): Selection {
  const matching = one.matching[operator](other.matching);
  if (isExact(one) && isExact(other)) return exactly(matching);
  return {
    matching,
    certain: one.certain[operator](other.certain),
    possible: one.possible[operator](other.possible),
  };
}
