import { Bitset } from '../../directory/bitset';
import { type Directory, TOP } from '../../directory/directory';
import { type NodePath, pathKey } from '../../filters/path';
import { groupBy } from '../../common/group-by';
import { textKey } from '../../ldap/values/text';
import { branchesIn } from '../../outcomes/entry-sets';
import { type Tick, Ticks } from '../../outcomes/ticks';
import type { Kinds } from '../../preview/kinds';
import { type Preview, type Verdict, VERDICTS } from '../../preview/preview';
import { compareNames } from '../../text/words';

/** A container in the page's tree. Same-named siblings are one branch, as they are one node. */
export interface TreeBranch {
  readonly name: string;
  /** The directory entries of this branch: one, unless siblings share the name. */
  readonly entries: readonly number[];
  readonly verdict: Verdict;
  readonly tick: Tick;
  readonly syncedUsers: number;
  readonly users: number;
  readonly hasChildren: boolean;
  /** Only where the branch is expanded. */
  readonly children: readonly TreeBranch[];
}

interface SameNamedEntries {
  readonly name: string;
  readonly entries: number[];
}

/** The containers of a directory by name. It does not depend on the filters, so it outlives edits. */
export class Containers {
  private readonly all: readonly number[];
  private readonly childrenOfEntry: ReadonlyMap<number, number[]>;
  private byName?: ReadonlyMap<string, number[]>;
  private readonly levels = new Map<string, Map<string, SameNamedEntries>>();

  constructor(
    private readonly directory: Directory,
    readonly kinds: Kinds,
  ) {
    this.all = [...branchesIn({ kinds, directory }).toArray()];
    this.childrenOfEntry = groupBy(this.all, (entry) => directory.tree.parent(entry));
  }

  /** A container's name, preceded by its parent's if another container has the same name. */
  distinctName(entry: number): string {
    const { tree } = this.directory;
    this.byName ??= groupBy(this.all, (container) => textKey(tree.name(container)));
    const [name, parent] = [tree.name(entry), tree.parent(entry)];
    const isShared = (this.byName.get(textKey(name))?.length ?? 0) > 1;
    return isShared && parent > TOP ? `${tree.name(parent)}/${name}` : name;
  }

  entriesAt(root: number, path: NodePath): readonly number[] {
    return path.reduce<readonly number[]>(
      (parents, name) => this.below(parents).get(textKey(name))?.entries ?? [],
      [root],
    );
  }

  /** What lies below a path: all of it, or only the first level. */
  within(root: number, path: NodePath, deep = true): Bitset {
    const { tree, size } = this.directory;
    const within = new Bitset(size);
    for (const entry of this.entriesAt(root, path))
      within.addSpan(deep ? tree.descendants(entry) : tree.children(entry));
    return within;
  }

  /** The tree from the root, down through the paths whose `pathKey` is given. */
  branches(preview: Preview, expanded: ReadonlySet<string>): TreeBranch {
    const { tree } = this.directory;
    const [users, synced] = [preview.kinds.entries.user.and(preview.inScope), preview.syncedUsers];
    const ticks = new Ticks(preview, this.all);
    const branch = ({ name, entries }: SameNamedEntries, path: NodePath): TreeBranch => {
      const count = (set: Bitset): number =>
        entries.reduce((sum, entry) => sum + set.count(tree.descendants(entry)), 0);
      const verdicts = entries.map((entry) => (entry === preview.root ? 'synced' : preview.verdictOf(entry)));
      const children = expanded.has(pathKey(path)) ? [...this.below(entries).values()] : [];
      return {
        name,
        entries,
        tick: ticks.of(entries),
        verdict: VERDICTS.find((verdict) => verdicts.includes(verdict)) ?? 'synced',
        syncedUsers: count(synced),
        users: count(users),
        hasChildren: entries.some((entry) => this.childrenOfEntry.has(entry)),
        children: children.map((child) => branch(child, [...path, child.name])),
      };
    };
    return branch({ name: tree.name(preview.root), entries: [preview.root] }, []);
  }

  /** The child containers of these entries, by `textKey` and sorted by name. */
  private below(parents: readonly number[]): Map<string, SameNamedEntries> {
    let level = this.levels.get(parents.join());
    if (level) return level;
    this.levels.set(parents.join(), (level = new Map<string, SameNamedEntries>()));
    const named = parents
      .flatMap((parent) => this.childrenOfEntry.get(parent) ?? [])
      .map((entry) => ({ entry, name: this.directory.tree.name(entry) }));
    for (const { entry, name } of named.sort((one, other) => compareNames(one.name, other.name))) {
      const sameNamed = level.get(textKey(name)) ?? { name, entries: [] };
      sameNamed.entries.push(entry);
      level.set(textKey(name), sameNamed);
    }
    return level;
  }
}
