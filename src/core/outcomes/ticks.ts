import { Bitset } from '../directory/bitset';
import type { Preview } from '../preview/preview';
import { branchAllowLists, childAllowLists } from './allow-lists';
import { isIn, subtreesOf } from './entry-sets';

export type Tick = 'ticked' | 'unticked' | 'mixed';

/**
 * The ticks of a preview's branches. One is mixed if a branch below it is unticked, or if it or one below it keeps
 * only some of its children by name. People whom other filters leave out do not change the tick.
 */
export class Ticks {
  /** The branches that are not fully synced. Every branch above one of these gets a mixed tick. */
  private readonly partial: Bitset;

  /** `branches` is what `branchesIn` gives, which outlives edits. */
  constructor(
    private readonly preview: Preview,
    branches: readonly number[],
  ) {
    const { directory, plan, walk } = preview;
    const { tree } = directory;
    this.partial = new Bitset(directory.size);
    for (const branch of branches)
      if (preview.isBelowRoot(branch) && !isIn(preview, branch)) this.partial.add(branch);
    for (const scope of plan.root.withDescendants()) {
      const forBranch = branchAllowLists(scope).filter((list) => scope.own.includes(list));
      for (const { id, spec } of [...childAllowLists(scope), ...forBranch]) {
        const rule = scope.rules.find(({ sources }) => sources.some((source) => source.id === id));
        const tops = preview.places.entriesOf(scope);
        const below = spec.inheritable ? subtreesOf(preview, tops) : undefined;
        for (const entry of below ? branches.filter((branch) => below.has(branch)) : tops) {
          const children = tree.children(entry);
          // This is checked only where the sync reaches, because the rule's matches are already
          // cached there.
          const checked = walk.reached.count(children);
          if (rule && checked > 0 && directory.select(rule.filter).matching.count(children) < checked)
            this.partial.add(entry);
        }
      }
    }
  }

  /** For the same-named siblings that one branch of the tree stands for. */
  of(entries: readonly number[]): Tick {
    if (!entries.some((entry) => isIn(this.preview, entry))) return 'unticked';
    const { tree } = this.preview.directory;
    const isPartial = (entry: number): boolean =>
      this.partial.has(entry) || this.partial.count(tree.descendants(entry)) > 0;
    return entries.some(isPartial) ? 'mixed' : 'ticked';
  }
}
