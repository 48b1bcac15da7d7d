// Whether a rule fits a list better than luck would.

/** Stirling's formula, which is close enough from 2 on. */
function logFactorial(count: number): number {
  return count < 2
    ? 0
    : count * Math.log(count) - count + Math.log(2 * Math.PI * count) / 2 + 1 / (12 * count);
}

const logChoose = (from: number, count: number): number =>
  logFactorial(from) - logFactorial(count) - logFactorial(from - count);

/** Of the people on the list, and of all others. */
export interface Counts {
  readonly listed: number;
  readonly others: number;
}

/**
 * How unlikely it is that a random list would share so many people with those picked: the negative logarithm of the
 * hypergeometric probability. It is 0 where the picked people are no more often on the list than the rest.
 */
export function surprise(picked: Counts, all: Counts): number {
  if (picked.listed * all.others <= picked.others * all.listed) return 0;
  const ways = logChoose(all.listed, picked.listed) + logChoose(all.others, picked.others);
  return logChoose(all.listed + all.others, picked.listed + picked.others) - ways;
}

/** The most random lists, as a share, that may get a rule. */
const FALSE_RULES = 0.01;

/** `choices` has one number for each choice that went into the rule: how many other ways there were to make it. */
export function isBeyondChance(picked: Counts, all: Counts, choices: readonly number[]): boolean {
  return (
    surprise(picked, all) > choices.reduce((sum, count) => sum + Math.log(count), -Math.log(FALSE_RULES))
  );
}
