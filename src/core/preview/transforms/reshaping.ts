import { type Transform, transformsKey } from '../../config/transform';
import { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import { groupBy } from '../../common/group-by';
import { RecentPerOwner } from '../../common/cache';
import { type EntryGroup, type EntryGroups, Transformer } from './transformer';
import { parentsBelow } from '../walk/walk';

/** The entry that a transform deleted, and that transform's id. */
export interface Deletion {
  readonly entry: number;
  readonly transformId: number;
}

/**
 * What the transforms do to each entry below a root, if the filters keep it. That depends on the entry's
 * ancestors alone, and the filters keep those too. So one reshaping holds for all filters and assumptions.
 */
export class Reshaping {
  /** The targets of a delete. */
  readonly deleted: Bitset;
  /** The targets of a delete, and all that was in them when it ran. */
  readonly removed: Bitset;
  /** The entries that a target named. The transforms treat all their other siblings alike. */
  readonly namedEntries: Bitset;

  constructor(
    private readonly directory: Directory,
    private readonly root: number,
    private readonly groups: EntryGroups,
  ) {
    this.namedEntries = Bitset.of(directory.size, groups.byEntry.keys());
    this.deleted = this.entriesIn(({ deletedBy }) => deletedBy !== undefined);
    this.removed = this.withContents(this.deleted);
  }

  /** For a deleted entry, the parent that it had by then. */
  parentOf(entry: number): number {
    return this.groupOf(entry)?.parent ?? this.directory.tree.parent(entry);
  }

  /** The ids of the transforms that moved the entry itself, in order. */
  movesOf(entry: number): readonly number[] {
    return this.groupOf(entry)?.movedBy ?? [];
  }

  /** For a removed entry: the nearest deleted one, which is the entry itself or held it. */
  deletionOf(entry: number): Deletion | undefined {
    if (!this.removed.has(entry)) return undefined;
    const transformId = this.groupOf(entry)?.deletedBy;
    return transformId === undefined ? this.deletionOf(this.parentOf(entry)) : { entry, transformId };
  }

  /** The targets that a transform moved or deleted. */
  targetsOf(id: number): Bitset {
    return this.entriesIn(({ movedBy, deletedBy }) => deletedBy === id || movedBy.includes(id));
  }

  /** The targets that a move left alone, because it would have taken them above the root. */
  skippedBy(id: number): Bitset {
    return this.entriesIn(({ skippedBy }) => skippedBy.includes(id));
  }

  /** The entries whose `deletionOf` names this transform. */
  removedBy(id: number): Bitset {
    const own = this.entriesIn(({ deletedBy }) => deletedBy === id);
    return this.withContents(own, this.deleted.without(own));
  }

  /** The entries, and all that ends up below them. The search stops at the `others`. */
  withContents(entries: Bitset, others?: Bitset): Bitset {
    const all = entries.copy();
    if (all.isEmpty()) return all;
    const { byEntry, byOrigin } = this.groups;
    const apart = groupBy(byEntry, ([, { origin }]) => origin);
    const rests = this.namedEntries.complement();
    const open = others?.complement();
    // A parent is an ancestor in the directory too, so it is decided before its children.
    for (const origin of [this.root, ...parentsBelow(this.directory, this.root)]) {
      const children = this.directory.tree.children(origin);
      const groups = apart.get(origin) ?? [];
      if (all.has(byOrigin.get(origin)?.parent ?? origin)) {
        all.addSpan(children);
        all.keepWithin(children, rests);
      }
      for (const [entry, { parent }] of groups) if (entries.has(entry) || all.has(parent)) all.add(entry);
      if (open) all.keepWithin(children, open);
    }
    return all;
  }

  /** How many of the entries each container has as its children afterwards. */
  countByParent(entries: Bitset): Map<number, number> {
    const counts = new Map<number, number>();
    const add = (parent: number, count: number): void =>
      void counts.set(parent, (counts.get(parent) ?? 0) + count);
    const rests = entries.without(this.namedEntries);
    for (const origin of [this.root, ...parentsBelow(this.directory, this.root)])
      add(
        this.groups.byOrigin.get(origin)?.parent ?? origin,
        rests.count(this.directory.tree.children(origin)),
      );
    for (const [entry, { parent }] of this.groups.byEntry) if (entries.has(entry)) add(parent, 1);
    return counts;
  }

  private entriesIn(test: (group: EntryGroup) => boolean): Bitset {
    const { size, tree } = this.directory;
    const [rests, apart] = [new Bitset(size), new Bitset(size)];
    for (const group of this.groups.byOrigin.values())
      if (test(group)) rests.addSpan(tree.children(group.origin));
    for (const [entry, group] of this.groups.byEntry) if (test(group)) apart.add(entry);
    return rests.without(this.namedEntries).or(apart);
  }

  private groupOf(entry: number): EntryGroup | undefined {
    return this.groups.byEntry.get(entry) ?? this.groups.byOrigin.get(this.directory.tree.parent(entry));
  }
}

/** Enough for the config, the file as it was opened, one to compare with and a few other integrations. */
const kept = new RecentPerOwner<Reshaping>(8);

/** `undefined` without transforms. The same ones give the same object, so an edit of a filter runs none again. */
export function reshapingOf(
  directory: Directory,
  root: number,
  transforms: readonly Transform[],
): Reshaping | undefined {
  if (transforms.length === 0) return undefined;
  return kept.of(
    directory,
    root + transformsKey(transforms),
    () => new Reshaping(directory, root, new Transformer(directory, root, transforms)),
  );
}
