import type { Integration } from '../config/model';
import type { Bitset } from '../directory/bitset';
import { changeBetween } from '../preview/difference';
import type { Preview } from '../preview/preview';
import { Reasons } from '../preview/reason';
import { counted } from '../words';
import { isIn, restingOnReadings, setOf, subtreesOf } from './entry-sets';
import { leaveOut, mayPass } from './leave-out';
import { letIn } from './let-in';
import { keepOnly, waysTo } from './narrow';
import { type Obstacle, obstaclesTo, spokenNames } from './obstacles';
import { Trial } from './trial';

/** Changes that the preview has shown to do just what was wished, or what stands against that. */
export type Verified = Trial | readonly Obstacle[];

/** What a wish lets change. */
export interface Leeway {
  /** These may come. */
  readonly comers?: Bitset;
  /** These must be gone, and nobody else may go. */
  readonly leavers?: Bitset;
}

/** Why the trial does more or less than the wish allows, or rests on an open reading; `undefined` if it does not. */
export function flawIn({ before, preview: after }: Trial, leeway: Leeway): string | undefined {
  const none = setOf(before, []);
  const { comers = none, leavers = none } = leeway;
  const { gained, lost } = changeBetween(before.synced, after.synced);
  const wrong = gained.without(comers).or(lost.without(leavers)).or(after.synced.and(leavers));
  const spoken = (entries: Bitset): string =>
    `${counted(entries.count(), 'entry', 'entries')} (${spokenNames(after, [...entries.toArray()])})`;
  if (!wrong.isEmpty())
    return `No exact edit was found: the nearest gives ${spoken(wrong)} the wrong verdict.`;
  if (after === before) return undefined;
  const doubts = restingOnReadings(after).without(comers).without(restingOnReadings(before).without(lost));
  return doubts.isEmpty()
    ? undefined
    : `No exact edit was found: with the nearest, the verdict on ${spoken(doubts)} would rest on a point that the manual leaves open.`;
}

function verified(trial: Trial, entries: readonly number[], leeway: Leeway): Verified {
  const reason = flawIn(trial, leeway);
  return reason ? [{ entries, reason }] : trial;
}

export function excluding(before: Preview, entries: readonly number[]): Verified {
  const { tree } = before.directory;
  const [trial, leavers, passing] = [new Trial(before), subtreesOf(before, entries), mayPass(before)];
  leaveOut(
    trial,
    entries.filter((entry) => passing.has(entry) && !leavers.has(tree.parent(entry))),
  );
  return verified(trial, entries, { leavers });
}

export function keepingOnly(before: Preview, entries: readonly number[], opened: Integration): Verified {
  const trial = new Trial(before);
  keepOnly(trial, entries, opened);
  return verified(trial, entries, { leavers: waysTo(before, entries).keep.complement() });
}

/** The same entries as `keepingOnly`, with the others left out by name. */
export function othersThan(before: Preview, entries: readonly number[]): number[] {
  const { containers, keep } = waysTo(before, entries);
  const { tree } = before.directory;
  const ways = new Set(containers.filter((container) => before.scenario.enters(container)));
  return [
    ...before.walk.passed
      .without(keep)
      .toArray()
      .filter((entry) => ways.has(tree.parent(entry))),
  ];
}

export function including(before: Preview, entries: readonly number[], whole = false): Verified {
  const obstacles = obstaclesTo(before, entries);
  if (obstacles.length > 0) return obstacles;
  const trial = new Trial(before);
  letIn(trial, entries, whole);
  // A container that a transform empties and deletes may have nobody to show that it is in.
  const { walk, syncable, directory } = trial.preview;
  const missing = stillMissing(trial.preview, entries).filter(
    (entry) => !walk.passed.has(entry) || syncable.count(directory.tree.descendants(entry)) === 0,
  );
  if (missing.length === 0) return verified(trial, entries, { comers: waysTo(before, entries).keep });
  const cause = new Reasons(trial.preview).of(missing[0]).text;
  return [
    { entries: missing, reason: `${spokenNames(before, missing)} cannot be included exactly: ${cause}.` },
  ];
}

/** Those of the entries that the final verdicts leave out. */
export function stillMissing(preview: Preview, entries: readonly number[]): number[] {
  return entries.filter((entry) => !isIn(preview, entry));
}
