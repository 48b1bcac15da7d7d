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

/** How many characters two texts share at their start. */
export function sharedHead(one: string, other: string): number {
  return sharedLength(one, other, (text, from, to) => text.slice(from, to));
}

/** How many characters two texts share at their end. */
export function sharedTail(one: string, other: string): number {
  return sharedLength(one, other, (text, from, to) => text.slice(text.length - to, text.length - from));
}

/** A binary search, because comparing whole strings is much faster than comparing their characters one by one. */
function sharedLength(
  one: string,
  other: string,
  part: (text: string, from: number, to: number) => string,
): number {
  const shorter = Math.min(one.length, other.length);
  let length = 0;
  for (let step = 2 ** 30; step >= 1; step /= 2) {
    const next = length + step;
    if (next <= shorter && part(one, length, next) === part(other, length, next)) length = next;
  }
  return length;
}
