import { type Transform, transformsKey } from '../config/transform';
import { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import { groupBy } from '../group-by';
import { RecentPerOwner } from '../recent-results';
import { type Lot, type Lots, Transformer } from './transformer';
import { parentsBelow } from './walk';

/** The entry that a transform deleted, and that transform's id. */
export interface Deletion {
  readonly entry: number;
  readonly transformId: number;
}

/**
 * What the transforms do to each entry below a root, should the filters keep it. That depends on the entry's
 * ancestors alone, and the filters keep those too. So one reshaping holds for all filters and readings.
 */
export class Reshaping {
  /** The targets of a delete. */
  readonly deleted: Bitset;
  /** Those, and all that was in them by then. */
  readonly removed: Bitset;
  /** Those that a target named. All other siblings share one fate. */
  readonly entriesApart: Bitset;

  constructor(
    private readonly directory: Directory,
    private readonly root: number,
    private readonly lots: Lots,
  ) {
    this.entriesApart = Bitset.of(directory.size, lots.byEntry.keys());
    this.deleted = this.entriesIn(({ deletedBy }) => deletedBy !== undefined);
    this.removed = this.withContents(this.deleted);
  }

  /** For a deleted entry, the parent that it had by then. */
  parentOf(entry: number): number {
    return this.lotOf(entry)?.parent ?? this.directory.tree.parent(entry);
  }

  /** The ids of the transforms that moved the entry itself, in order. */
  movesOf(entry: number): readonly number[] {
    return this.lotOf(entry)?.movedBy ?? [];
  }

  /** For a removed entry: the nearest deleted one, which is the entry itself or held it. */
  deletionOf(entry: number): Deletion | undefined {
    if (!this.removed.has(entry)) return undefined;
    const transformId = this.lotOf(entry)?.deletedBy;
    return transformId === undefined ? this.deletionOf(this.parentOf(entry)) : { entry, transformId };
  }

  /** The targets that a transform moved or deleted. */
  targetsOf(id: number): Bitset {
    return this.entriesIn(({ movedBy, deletedBy }) => deletedBy === id || movedBy.includes(id));
  }

  /** The targets that a move left alone, as it would have lifted them above the root. */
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
    const { byEntry, byOrigin } = this.lots;
    const apart = groupBy(byEntry, ([, { origin }]) => origin);
    const rests = this.entriesApart.complement();
    const open = others?.complement();
    // A parent is an ancestor in the directory too, so it is decided before its children.
    for (const origin of [this.root, ...parentsBelow(this.directory, this.root)]) {
      const children = this.directory.tree.children(origin);
      const lots = apart.get(origin) ?? [];
      if (all.has(byOrigin.get(origin)?.parent ?? origin)) {
        all.addSpan(children);
        all.keepWithin(children, rests);
      }
      for (const [entry, { parent }] of lots) if (entries.has(entry) || all.has(parent)) all.add(entry);
      if (open) all.keepWithin(children, open);
    }
    return all;
  }

  /** How many of the entries each container has as its children afterwards. */
  countByParent(entries: Bitset): Map<number, number> {
    const counts = new Map<number, number>();
    const add = (parent: number, count: number): void =>
      void counts.set(parent, (counts.get(parent) ?? 0) + count);
    const rests = entries.without(this.entriesApart);
    for (const origin of [this.root, ...parentsBelow(this.directory, this.root)])
      add(
        this.lots.byOrigin.get(origin)?.parent ?? origin,
        rests.count(this.directory.tree.children(origin)),
      );
    for (const [entry, { parent }] of this.lots.byEntry) if (entries.has(entry)) add(parent, 1);
    return counts;
  }

  private entriesIn(test: (lot: Lot) => boolean): Bitset {
    const { size, tree } = this.directory;
    const [rests, apart] = [new Bitset(size), new Bitset(size)];
    for (const lot of this.lots.byOrigin.values()) if (test(lot)) rests.addSpan(tree.children(lot.origin));
    for (const [entry, lot] of this.lots.byEntry) if (test(lot)) apart.add(entry);
    return rests.without(this.entriesApart).or(apart);
  }

  private lotOf(entry: number): Lot | undefined {
    return this.lots.byEntry.get(entry) ?? this.lots.byOrigin.get(this.directory.tree.parent(entry));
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
