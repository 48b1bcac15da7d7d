import type { Bitset } from '../directory/bitset';
import { groupBy } from '../common/group-by';
import type { Preview } from '../preview/preview';
import { Reasons } from '../preview/reasons/reason';
import { SyncChange } from '../preview/changes/sync-change';
import { counted } from '../text/words';
import {
  branchesIn,
  liesBelow,
  restingOnReadings,
  setOf,
  spokenNames,
  stillMissing,
  subtreesOf,
  waysTo,
} from './entry-sets';
import { exclude } from './exclude';
import { include, type Opening, withBranchesBelow } from './include';
import { keepOnly } from './keep-only';
import { type Obstacle, obstaclesTo } from './obstacles';
import { Trial } from './trial';
import type { CombinedRequest } from './request';

/** Whose result a request is allowed to change. */
export interface Limits {
  readonly mayGain?: Bitset;
  /** These must not be synced afterwards. */
  readonly mustLose?: Bitset;
  /** Besides `mustLose`, only these may be lost. */
  readonly mayLose?: Bitset;
}

/** Changes that the preview has shown to do just what was asked. */
export interface ExactEdit {
  readonly trial: Trial;
  readonly limits: Required<Limits>;
  /** The excluded people who only lost an exception. */
  readonly withoutException: readonly number[];
}

/**
 * Why the trial does more or less than the request allows, or depends on an assumption. `undefined`
 * if it is exact.
 */
export function flawIn({ before, preview: after }: Trial, limits: Limits): string | undefined {
  const none = setOf(before, []);
  const { mayGain = none, mustLose = none, mayLose = none } = limits;
  const { gained, lost } = SyncChange.between(before, after).entries;
  const wrong = gained
    .without(mayGain)
    .or(lost.without(mustLose).without(mayLose))
    .or(after.synced.and(mustLose));
  const spoken = (entries: Bitset): string =>
    `${counted(entries.count(), 'entry', 'entries')} (${spokenNames(after, [...entries.toArray()])})`;
  if (!wrong.isEmpty()) return `No exact edit was found. The nearest one gets ${spoken(wrong)} wrong.`;
  if (after === before) return undefined;
  const doubts = restingOnReadings(after).without(mayGain).without(restingOnReadings(before).without(lost));
  return doubts.isEmpty()
    ? undefined
    : `No exact edit was found. With the nearest one, the result for ${spoken(doubts)} would depend on an assumption.`;
}

/**
 * The exact edit for requests that are made together, or what stands in its way. The entries lie at or below the root,
 * and none is both included and excluded.
 *
 * `only` is written first. The other requests follow from the top of the tree down, so that one about an entry inside
 * a requested branch comes later, and wins. The result is checked once, on the final config.
 */
export function exactEdit(before: Preview, request: CombinedRequest): ExactEdit | Obstacle[] {
  const included = request.whole ? withBranchesBelow(before, request.include) : request.include;
  const obstacles = obstaclesTo(before, included);
  if (obstacles.length > 0) return obstacles;

  const writer = new RequestWriter(before, request);
  writer.writeOnly();
  for (const level of levelsOf(before, request)) {
    writer.writeExclusions(level.exclude);
    writer.writeInclusions(level.include);
  }
  const { trial, limits } = writer;

  // A container that a transform empties and deletes may have nobody to show that it is in.
  const { walk, syncable, directory } = trial.preview;
  const missing = stillMissing(trial.preview, included).filter(
    (entry) =>
      !limits.mustLose.has(entry) &&
      (!walk.passed.has(entry) || syncable.count(directory.tree.descendants(entry)) === 0),
  );
  if (missing.length > 0) {
    const cause = new Reasons(trial.preview).of(missing[0]).text;
    return [
      { entries: missing, reason: `${spokenNames(before, missing)} cannot be included exactly: ${cause}.` },
    ];
  }
  const reason = flawIn(trial, limits);
  return reason ? [{ entries: [...request.only, ...request.include, ...request.exclude], reason }] : writer;
}

/** The included and excluded entries, by how many other requested entries lie above each. */
function levelsOf(before: Preview, request: CombinedRequest): { include: number[]; exclude: number[] }[] {
  const [included, excluded] = [new Set(request.include), new Set(request.exclude)];
  const branches = branchesIn(before);
  const requestedAbove = (entry: number): number[] =>
    [before.root, ...before.stepsTo(entry)]
      .slice(0, -1)
      .filter((step) => included.has(step) || excluded.has(step));
  // Excluding a branch inside an excluded one would write a node that the sync never reaches.
  const isNeedless = (entry: number): boolean => {
    const above = excluded.has(entry) && branches.has(entry) ? requestedAbove(entry).at(-1) : undefined;
    return (
      above !== undefined &&
      excluded.has(above) &&
      !request.only.some((kept) => liesBelow(before, kept, above))
    );
  };
  const entries = [...included, ...excluded]
    .filter((entry) => !isNeedless(entry))
    .sort((one, other) => one - other);
  return [...groupBy(entries, (entry) => requestedAbove(entry).length)]
    .sort(([one], [other]) => one - other)
    .map(([, level]) => ({
      include: level.filter((entry) => included.has(entry)),
      exclude: level.filter((entry) => excluded.has(entry)),
    }));
}

/** Writes the parts of a request into a trial, and keeps track of whose result they may change. */
class RequestWriter implements ExactEdit {
  readonly trial: Trial;
  readonly limits: Record<keyof Limits, Bitset>;
  readonly withoutException: number[] = [];
  /** What `only` keeps. An included branch around one of its entries is kept whole. */
  private readonly kept: readonly number[];

  constructor(
    private readonly before: Preview,
    private readonly request: CombinedRequest,
  ) {
    this.trial = new Trial(before);
    const none = setOf(before, []);
    this.limits = { mayGain: none, mustLose: none, mayLose: none };
    const { rule, only, include: included } = request;
    this.kept = [
      ...only,
      ...included.filter((branch) => only.some((entry) => liesBelow(before, entry, branch))),
    ];
    const branches = branchesIn(before);
    if (rule)
      this.trial.facts.rule = { ...rule, people: new Set(included.filter((entry) => !branches.has(entry))) };
  }

  writeOnly(): void {
    const { before, kept } = this;
    if (kept.length === 0) return;
    keepOnly(this.trial, kept);
    this.leaveOut(waysTo(before, kept).keep.complement());
  }

  writeExclusions(entries: readonly number[]): void {
    const { before, trial, limits } = this;
    const plain = entries.filter((entry) => {
      // An excluded branch keeps what `only` names inside it.
      const kept = this.kept.filter((one) => liesBelow(before, one, entry));
      if (kept.length === 0) return true;
      keepOnly(trial, kept, entry);
      this.leaveOut(subtreesOf(before, [entry]).without(waysTo(before, kept).keep));
      return false;
    });
    if (plain.length === 0) return;
    const { closed, withoutException } = exclude(trial, plain, this.request.alwaysExcludes);
    this.leaveOut(subtreesOf(before, plain));
    limits.mayLose = limits.mayLose.or(setOf(before, closed));
    this.withoutException.push(...withoutException);
  }

  writeInclusions(entries: readonly number[]): void {
    if (entries.length === 0) return;
    const { before, limits } = this;
    const { whole, rule } = this.request;
    include(this.trial, whole ? withBranchesBelow(before, entries) : entries, (branch) =>
      this.openingOf(branch),
    );
    const { keep } = waysTo(before, entries);
    limits.mustLose = limits.mustLose.without(keep);
    limits.mayGain = limits.mayGain.or(keep);
    if (rule)
      limits.mayGain = limits.mayGain.or(
        before.directory.select(rule.filter).possible.without(limits.mustLose),
      );
  }

  private leaveOut(entries: Bitset): void {
    const { limits } = this;
    limits.mustLose = limits.mustLose.or(entries);
    limits.mayGain = limits.mayGain.without(entries);
  }

  private openingOf(branch: number): Opening {
    const { before, request } = this;
    if (request.whole) return 'whole';
    const isAlone = ![...request.include, ...request.exclude].some((entry) =>
      liesBelow(before, entry, branch),
    );
    return isAlone && !before.scenario.enters(branch) ? 'as-it-was' : 'for-everyone';
  }
}
