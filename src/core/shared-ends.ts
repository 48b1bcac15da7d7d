/** How many items two sequences share at their start, and how many of the rest at their end. */
export function sharedEnds<Item>(
  before: ArrayLike<Item>,
  after: ArrayLike<Item>,
  isSame: (one: Item, other: Item) => boolean = Object.is,
): { head: number; tail: number } {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && isSame(before[head], after[head])) head++;
  while (tail < shorter - head && isSame(before[before.length - 1 - tail], after[after.length - 1 - tail]))
    tail++;
  return { head, tail };
}
