// A beam search for short rules. It adds one condition at a time to the most promising rules so far, and then
// chooses the values of each condition again, now that the other conditions are known.
import { bestValues, type ValueCounts } from './best-values';
import { type Counts, surprise } from './chance';
import { LEAST_EXPLAINED, type Trait } from './traits';

const MAX_CONDITIONS = 3;
/** For each number of conditions: how many rules get a further one, and how many are polished. */
const MAX_EXTENDED = 30;
const MAX_POLISHED = 8;
/** The rules that get a further condition may pick, all together, this many times everyone. That bounds the time. */
const WORK_PER_ROUND = 2;
const LEAST_WORK = 200_000;
/** As a share of the best rule's. A condition that tells less than this is found when it is added last. */
const LEAST_PROMISE = 0.1;

/** A condition, with its values as numbers. */
export interface Test {
  readonly trait: Trait;
  readonly values: readonly number[];
  readonly isNegated: boolean;
}

/** The people whom some tests pick. */
interface Picked {
  readonly listed: Int32Array;
  readonly others: Int32Array;
  readonly counts: Map<Trait, ValueCounts>;
}

/** Its counts are estimates where somebody has several of a test's values. */
interface Candidate extends Counts {
  readonly tests: readonly Test[];
}

export class RuleSearch {
  private readonly all: Counts;
  private readonly known = new Map<string, Picked>();

  /** A rule that misses more than `maxMissed` of the listed people is of no use. */
  constructor(
    private readonly traits: readonly Trait[],
    listed: Int32Array,
    others: Int32Array,
    private readonly maxMissed: number,
  ) {
    this.all = { listed: listed.length, others: others.length };
    this.known.set('', { listed, others, counts: new Map() });
  }

  /** Gives the best rules that it found, each once. It pauses after each pass over the people. */
  *run(): Generator<void, (readonly Test[])[]> {
    const rules: (readonly Test[])[] = [];
    let beam: readonly Candidate[] = [{ tests: [], ...this.all }];
    for (let length = 1; length <= MAX_CONDITIONS; length++) {
      const longer: Candidate[] = [];
      for (const candidate of beam)
        for (const trait of this.traits) {
          longer.push(...this.extended(candidate.tests, trait));
          yield;
        }
      const distinct = this.distinct(longer, ({ tests }) => tests);
      const nearest = distinct
        .filter(({ others }) => others <= this.all.listed)
        .sort((one, other) => this.wrong(one) - this.wrong(other));
      for (const { tests } of nearest.slice(0, MAX_POLISHED)) rules.push(yield* this.polished(tests));
      beam = this.mostPromising(distinct);
    }
    return this.distinct(rules, (tests) => tests).filter(({ length }) => length > 0);
  }

  private wrong({ listed, others }: Counts): number {
    return this.all.listed - listed + others;
  }

  private keyOf(tests: readonly Test[]): string {
    const keys = tests.map(
      ({ trait, values, isNegated }) =>
        `${this.traits.indexOf(trait)} ${isNegated} ${values.toSorted().join()}`,
    );
    return keys.sort().join(';');
  }

  private distinct<Item>(items: readonly Item[], testsOf: (item: Item) => readonly Test[]): Item[] {
    return [...new Map(items.map((item) => [this.keyOf(testsOf(item)), item])).values()];
  }

  private pickedBy(tests: readonly Test[]): Picked {
    const key = this.keyOf(tests);
    const known = this.known.get(key);
    if (known) return known;
    const { trait, values, isNegated } = tests[tests.length - 1];
    const before = this.pickedBy(tests.slice(0, -1));
    const [listed, others] = [before.listed, before.others].map((people) =>
      trait.select(people, values, isNegated),
    );
    const picked = { listed, others, counts: new Map<Trait, ValueCounts>() };
    this.known.set(key, picked);
    return picked;
  }

  private countsOf({ listed, others, counts }: Picked, trait: Trait): ValueCounts {
    const found = counts.get(trait) ?? { listed: trait.count(listed), others: trait.count(others) };
    counts.set(trait, found);
    return found;
  }

  private wrongWith(tests: readonly Test[]): number {
    const { listed, others } = this.pickedBy(tests);
    return this.wrong({ listed: listed.length, others: others.length });
  }

  /** The rule with each good further test of one trait. Only groups, and a branch within a branch, are tested twice. */
  private extended(tests: readonly Test[], trait: Trait): Candidate[] {
    const earlier = tests.filter((test) => test.trait === trait);
    if (earlier.length > 0 && trait.kind === 'attribute') return [];
    const picked = this.pickedBy(tests);
    const counts = this.countsOf(picked, trait);
    const odds = Math.max(1, picked.others.length / picked.listed.length);
    const signs = [false, true].filter(
      (sign) => trait.kind === 'group' || earlier.every(({ isNegated }) => isNegated !== sign),
    );
    return signs.flatMap((isNegated) => {
      const candidates = [1, odds, 2 * odds, 5 * odds]
        .flatMap((weight) => bestValues(trait, counts, isNegated, weight))
        .map((values): Candidate => {
          const [listed, others] = (['listed', 'others'] as const).map((side) => {
            const holders = Math.min(
              picked[side].length,
              values.reduce((sum, value) => sum + counts[side][value], 0),
            );
            return isNegated ? picked[side].length - holders : holders;
          });
          return { tests: [...tests, { trait, values, isNegated }], listed, others };
        });
      return candidates.filter(
        ({ listed, others }) =>
          this.all.listed - listed <= this.maxMissed && picked.others.length - others >= LEAST_EXPLAINED,
      );
    });
  }

  private mostPromising(candidates: readonly Candidate[]): Candidate[] {
    let work = Math.max(LEAST_WORK, WORK_PER_ROUND * (this.all.listed + this.all.others));
    const best = candidates.reduce((most, each) => Math.max(most, surprise(each, this.all)), 0);
    return candidates
      .filter((each) => each.others >= LEAST_EXPLAINED && surprise(each, this.all) >= LEAST_PROMISE * best)
      .sort((one, other) => surprise(other, this.all) - surprise(one, this.all))
      .slice(0, MAX_EXTENDED)
      .filter(({ listed, others }) => (work -= listed + others) >= 0);
  }

  /** Gives each test the best values beside the other tests, and removes one that explains too few people. */
  private *polished(rough: readonly Test[]): Generator<void, readonly Test[]> {
    let tests = rough;
    // Each test gets two turns, since a change to one can change what is best for another.
    for (let turn = 0; turn < 2 * rough.length && tests.length > 0; turn++) {
      const [test, ...rest] = tests;
      const values = bestValues(
        test.trait,
        this.countsOf(this.pickedBy(rest), test.trait),
        test.isNegated,
        1,
      );
      // A group that is as good as the best one stays, since it makes another rule.
      const options = [...(test.trait.kind === 'group' ? [test.values] : []), ...values.slice(-1)];
      const [best] = options
        .map((each) => [...rest, { ...test, values: each }])
        .sort((one, other) => this.wrongWith(one) - this.wrongWith(other)) as [Test[]?];
      tests = best && this.wrongWith(rest) - this.wrongWith(best) >= LEAST_EXPLAINED ? best : rest;
      yield;
    }
    return tests;
  }
}
