import { Bitset } from '../../directory/bitset';
import type { NodePath } from '../../filters/path';
import { groupBy } from '../../common/group-by';
import { textKey } from '../../ldap/values/text';
import { hierarchyNameOf } from '../logins';
import type { Preview } from '../preview';
import { Reshaping } from './reshaping';
import { parentsBelow } from '../walk/walk';

const reshapingIn = ({ reshaping, directory, root }: Preview): Reshaping =>
  reshaping ?? new Reshaping(directory, root, { byEntry: new Map(), byOrigin: new Map() });

/** The hierarchy as it will arrive: only what is synced, after the transforms. */
export class Arrival {
  private readonly reshaping: Reshaping;
  /** Ascending, so each comes after its parent. It includes the containers that the export only implies. */
  private readonly containers: readonly number[];
  private readonly byParent: ReadonlyMap<number, number[]>;

  constructor(private readonly preview: Preview) {
    const { directory, root, kinds, walk } = preview;
    this.reshaping = reshapingIn(preview);
    const parents = Bitset.of(directory.size, parentsBelow(directory, root));
    const containers = kinds.entries.container.or(parents.and(kinds.trees));
    this.containers = [...containers.and(walk.passed).without(this.reshaping.removed).toArray()];
    this.byParent = groupBy(this.containers, (entry) => preview.parentAfter(entry));
  }

  /** The containers directly inside some parents, grouped by the `textKey` of their names. */
  below(parents: readonly number[]): Map<string, number[]> {
    return groupBy(
      parents.flatMap((parent) => this.byParent.get(parent) ?? []),
      (entry) => textKey(hierarchyNameOf(this.preview, entry)),
    );
  }

  hasContainers(parent: number): boolean {
    return this.byParent.has(parent);
  }

  /** For the root and each container, how many of the entries arrive at any level below it. */
  totals(entries: Bitset): Map<number, number> {
    const { preview } = this;
    const totals = this.reshaping.countByParent(entries.and(preview.synced));
    for (const container of this.containers.toReversed()) {
      const parent = preview.parentAfter(container);
      totals.set(parent, (totals.get(parent) ?? 0) + (totals.get(container) ?? 0));
    }
    return totals;
  }

  /** What arrives at any level below a path of this hierarchy. */
  within(path: NodePath): Bitset {
    const { directory, root, synced } = this.preview;
    const tops = Bitset.of(
      directory.size,
      path.reduce((parents, name) => this.below(parents).get(textKey(name)) ?? [], [root]),
    );
    return this.reshaping.withContents(tops).without(tops).and(synced);
  }
}

/** The entries that two previews of one directory both sync, but with different lineages. */
export function movedBetween(before: Preview, after: Preview): Bitset {
  const { directory } = after;
  const moved = new Bitset(directory.size);
  if (before.root === after.root && before.reshaping === after.reshaping && before.kinds === after.kinds)
    return moved;
  const both = before.synced.and(after.synced);
  const apart = reshapingIn(before).namedEntries.or(reshapingIn(after).namedEntries);
  const isMoved = (entry: number): boolean => before.lineageOf(entry) !== after.lineageOf(entry);
  const rests = both.without(apart);
  // Siblings that no target named all move alike, so it is enough to check the first.
  for (const parent of directory.tree.parents) {
    const children = directory.tree.children(parent);
    let first = children.start;
    while (first < children.end && !rests.has(first)) first++;
    if (first < children.end && isMoved(first)) moved.addSpan(children);
  }
  const all = moved.and(rests);
  for (const entry of both.and(apart).toArray()) if (isMoved(entry)) all.add(entry);
  return all;
}
