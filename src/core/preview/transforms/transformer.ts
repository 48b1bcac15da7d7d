import { EVERY_CHILD, levelsOf, stepsOf, type Transform, whySkipped } from '../../config/transform';
import { lowerBound } from '../../directory/columns/int-list';
import type { Directory } from '../../directory/directory';
import { equals } from '../../ldap/syntax/filter';
import { textKey } from '../../ldap/values/text';
import type { Span } from '../../text/span';
import { nameKeyOf, parentsBelow } from '../walk/walk';

/**
 * Entries that the transforms have treated alike so far. A group is either one entry that a target named, or all the
 * other children of one container. So a `*` takes the same time for five entries as for a million.
 */
export interface EntryGroup {
  /** Their parent in the directory. */
  readonly origin: number;
  /** The one entry of the group. Absent if the group is all the other children of `origin`. */
  readonly entry?: number;
  /** Their parent after the transforms that have run so far. */
  parent: number;
  /** The ids of the transforms that moved them, in order. */
  movedBy: readonly number[];
  /** The ids of the moves that were skipped, because they would have taken the entries above the root. */
  skippedBy: readonly number[];
  /** The id of the transform that deleted them. */
  deletedBy?: number;
}

/** The groups that a transform touched. Every other entry keeps the parent that it has in the directory. */
export interface EntryGroups {
  readonly byEntry: ReadonlyMap<number, EntryGroup>;
  readonly byOrigin: ReadonlyMap<number, EntryGroup>;
}

interface Action {
  readonly id: number;
  readonly inheritable: boolean;
  /** For each step of the target, the entries with that name, ascending; `undefined` for `*`. */
  readonly steps: readonly (Int32Array | undefined)[];
  /** 0 for a delete. */
  readonly levels: number;
}

/** The transforms of one node, and the nodes below it by the `textKey` of their names. */
interface ActionNode {
  readonly own: Action[];
  readonly children: Map<string, ActionNode>;
}

interface Visit {
  readonly node?: ActionNode;
  readonly passedDown: readonly Action[];
}

const within = (sorted: Int32Array, { start, end }: Span): Int32Array =>
  sorted.subarray(lowerBound(sorted, start), lowerBound(sorted, end));

/** Runs transforms on the whole tree below a root. */
export class Transformer implements EntryGroups {
  readonly byEntry = new Map<number, EntryGroup>();
  readonly byOrigin = new Map<number, EntryGroup>();
  /** For each container, the groups that are now in it, except the group of its own unnamed children. */
  private readonly held = new Map<number, Set<EntryGroup>>();
  private readonly named = new Map<string, Int32Array>();

  constructor(
    private readonly directory: Directory,
    private readonly root: number,
    transforms: readonly Transform[],
  ) {
    const { tree } = directory;
    const visits = new Map([[root, this.visit(root, this.actionTree(transforms), [])]]);
    const gone = new Set<number>();
    for (const container of parentsBelow(directory, root)) {
      const above = visits.get(tree.parent(container));
      if (!above) continue;
      const node = above.node?.children.size
        ? above.node.children.get(nameKeyOf(directory, container))
        : undefined;
      // Only the visits to its ancestors can move or delete a container, and those are over.
      const group = this.groupOf(container);
      if (group?.deletedBy !== undefined || gone.has(this.parentOf(container))) gone.add(container);
      visits.set(container, this.visit(container, node, above.passedDown, gone.has(container)));
    }
  }

  private actionTree(transforms: readonly Transform[]): ActionNode {
    const top: ActionNode = { own: [], children: new Map() };
    for (const transform of transforms.filter((one) => !whySkipped(one))) {
      const { id, inheritable, path, target } = transform;
      let node = top;
      for (const key of path.map(textKey)) {
        const child: ActionNode = node.children.get(key) ?? { own: [], children: new Map() };
        node.children.set(key, child);
        node = child;
      }
      const steps = stepsOf(target).map((step) => (step === EVERY_CHILD ? undefined : this.withName(step)));
      node.own.push({ id, inheritable, steps, levels: levelsOf(transform) });
    }
    return top;
  }

  /** The entries whose DN starts with this name. A search finds those without children, since they are many. */
  private withName(name: string): Int32Array {
    const { directory } = this;
    const key = textKey(name);
    let entries = this.named.get(key);
    if (!entries) {
      const found = directory.select(equals('name', name)).matching.toArray();
      const all = [
        ...directory.tree.parents.filter((entry) => nameKeyOf(directory, entry) === key),
        ...found.filter((entry) => textKey(directory.tree.name(entry)) === key),
      ];
      this.named.set(key, (entries = Int32Array.from(new Set(all)).sort()));
    }
    return entries;
  }

  /** A deleted container runs nothing, but what was moved out of it still inherits through it. */
  private visit(
    container: number,
    node: ActionNode | undefined,
    inherited: readonly Action[],
    isDeleted = false,
  ): Visit {
    const actions = node ? [...inherited, ...node.own] : inherited;
    if (!isDeleted) for (const action of actions) this.run(action, container);
    return { node, passedDown: node ? actions.filter(({ inheritable }) => inheritable) : inherited };
  }

  private run(action: Action, container: number): void {
    const { steps } = action;
    let parents = [container];
    for (const step of steps.slice(0, -1))
      parents = parents.flatMap((parent) => this.childrenAmong(parent, step ?? this.directory.tree.parents));
    const last = steps.at(-1);
    const groups = parents.flatMap((parent) =>
      last ? this.childrenAmong(parent, last).map((entry) => this.setApart(entry)) : this.groupsIn(parent),
    );
    for (const group of groups) this.apply(action, group);
  }

  private apply({ id, levels }: Action, group: EntryGroup): void {
    let to = group.parent;
    for (let level = 0; level < levels; level++) {
      if (to === this.root) {
        group.skippedBy = [...group.skippedBy, id];
        return;
      }
      to = this.parentOf(to);
    }
    this.held.get(group.parent)?.delete(group);
    if (levels === 0) group.deletedBy = id;
    else {
      [group.parent, group.movedBy] = [to, [...group.movedBy, id]];
      this.hold(group);
    }
  }

  /** The candidates that are children of the container after the transforms that have run so far. */
  private childrenAmong(container: number, candidates: Int32Array): number[] {
    const { tree } = this.directory;
    // Entries only move up, so all that a container holds are its descendants in the directory.
    const { start, end } = tree.descendants(container);
    const first = lowerBound(candidates, start);
    if (first === candidates.length || candidates[first] >= end) return [];
    return this.groupsIn(container).flatMap(({ origin, entry }) =>
      entry === undefined
        ? [...within(candidates, tree.children(origin))].filter((child) => !this.byEntry.has(child))
        : [...within(candidates, { start: entry, end: entry + 1 })],
    );
  }

  private groupsIn(container: number): EntryGroup[] {
    const own = this.restOf(container);
    const isHere = own.parent === container && own.deletedBy === undefined;
    return [...(isHere ? [own] : []), ...(this.held.get(container) ?? [])];
  }

  private restOf(origin: number): EntryGroup {
    const group = this.byOrigin.get(origin) ?? { origin, parent: origin, movedBy: [], skippedBy: [] };
    this.byOrigin.set(origin, group);
    return group;
  }

  private setApart(entry: number): EntryGroup {
    let group = this.byEntry.get(entry);
    if (!group) {
      this.byEntry.set(entry, (group = { ...this.restOf(this.directory.tree.parent(entry)), entry }));
      this.hold(group);
    }
    return group;
  }

  private hold(group: EntryGroup): void {
    this.held.set(group.parent, (this.held.get(group.parent) ?? new Set<EntryGroup>()).add(group));
  }

  private groupOf(entry: number): EntryGroup | undefined {
    return this.byEntry.get(entry) ?? this.byOrigin.get(this.directory.tree.parent(entry));
  }

  private parentOf(entry: number): number {
    return this.groupOf(entry)?.parent ?? this.directory.tree.parent(entry);
  }
}
