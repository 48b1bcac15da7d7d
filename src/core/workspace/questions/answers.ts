import type { Fix, Problem } from '../../config/problem';

/** A result for one revision of the workspace. It is not valid for any other. */
export interface Answer<Value> {
  readonly revision: number;
  readonly value: Value;
}

export interface OfferedFix extends Fix {
  readonly revision: number;
}

export interface FoundProblem extends Problem {
  readonly fixes: readonly OfferedFix[];
}

export function foundAt(revision: number, problem: Problem): FoundProblem {
  return { ...problem, fixes: problem.fixes.map((fix) => ({ ...fix, revision })) };
}

/** Slow work, which may be paused or dropped after each step. */
export type Steps<Value> = Generator<void, Value>;

/** Gathers the items of every step, and allows a pause after each. */
export function* collecting<Item>(steps: Iterable<readonly Item[]>): Steps<Item[]> {
  const found: (readonly Item[])[] = [];
  for (const items of steps) {
    found.push(items);
    yield;
  }
  return found.flat();
}

export function runToEnd<Value>(steps: Steps<Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
