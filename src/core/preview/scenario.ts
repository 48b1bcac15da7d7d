import { Bitset } from '../directory/bitset';
import type { Directory, Selection } from '../directory/directory';
import { oncePer } from '../common/cache';
import type { Kinds } from './kinds';
import type { Plan, Scope } from './walk/plan';
import type { Region } from './walk/region';
import { type Gaps, LOST_VALUES_ONLY, type ExportGaps } from './doubts/export-gaps';
import { emptyWalk, walk, type Walk, type WalkTerms } from './walk/walk';

/** What every scenario of one preview shares. */
export interface ScenarioBase {
  readonly directory: Directory;
  readonly root: number;
  readonly kinds: Kinds;
  readonly exportGaps: ExportGaps;
}

/** Containers that share a scope, and all that lies below them. */
export interface Subtree {
  readonly tops: readonly number[];
  readonly region: Region;
}

/** Walks of single branches reuse these sets, so that each need not allocate sets for the whole directory. */
const spareWalkFor = oncePer((directory: Directory) => ({
  ...emptyWalk(directory),
  none: new Bitset(directory.size),
}));

/** The sync under one plan, with what the export lacks taken as absent, as passing or as failing. */
export class Scenario {
  readonly walk: Walk;
  private readonly terms: WalkTerms;

  constructor(
    private readonly base: ScenarioBase,
    readonly plan: Plan,
    side: keyof Selection = 'matching',
    gaps: Gaps = LOST_VALUES_ONLY,
  ) {
    const { directory, kinds, root, exportGaps } = base;
    const bounded = (set: Bitset): Bitset => {
      if (side === 'matching' || !gaps.lostValues) return set;
      return side === 'possible' ? set.or(kinds.unknown) : set.without(kinds.unknown);
    };
    this.terms = {
      directory,
      withClassRow: bounded(kinds.withClassRow),
      trees: bounded(kinds.trees),
      passing: (filter) => exportGaps.select(filter, gaps)[side],
    };
    this.walk = walk(this.terms, [root], plan.root);
  }

  /** Whether the sync looks at the entry's children. */
  enters(entry: number): boolean {
    return entry === this.base.root || (this.walk.passed.has(entry) && this.terms.trees.has(entry));
  }

  /** Who would pass in a branch if it had another scope, as a cut of its region. */
  passedIf({ tops, region }: Subtree, scope: Scope): Bitset {
    const spare = spareWalkFor(this.base.directory);
    for (const span of region.spans) spare.passed.keepWithin(span, spare.none);
    const entered = tops.filter((top) => this.enters(top));
    return region.cut(walk(this.terms, entered, scope, spare).passed);
  }
}
