import type { Effect } from '../../config/problem';
import type { Bitset } from '../../directory/bitset';
import { commonAncestor } from '../../filters/path';
import type { Replacements, Scope } from './plan';
import type { Preview } from '../preview';
import type { Subtree, Scenario } from '../scenario';
import { SAME_EXPORT, SyncChange } from '../changes/sync-change';

/** What would happen in a branch under another scope. Only that branch is walked again. */
export class WhatIf {
  private foundChange?: SyncChange;

  constructor(
    private readonly preview: Preview,
    private readonly subtree: Subtree,
    private readonly scopeIn: (scenario: Scenario) => Scope,
  ) {}

  static replacing(preview: Preview, replacements: Replacements): WhatIf {
    const path = commonAncestor(Array.from(replacements.keys(), (filter) => filter.path));
    return new WhatIf(preview, preview.places.subtreeOf(preview.plan.scopeAt(path)), ({ plan }) =>
      plan.scopeAt(path).with(replacements),
    );
  }

  get change(): SyncChange {
    if (this.foundChange) return this.foundChange;
    const { region } = this.subtree;
    const { scenario, syncable, synced, kinds } = this.preview;
    const users = region.cut(kinds.entries.user);
    const [before, after] = [region.cut(synced), this.passedIn(scenario).and(region.cut(syncable))].map(
      (entries) => ({ entries, users: entries.and(users) }),
    );
    return (this.foundChange = new SyncChange(before, after, SAME_EXPORT, {
      region,
      directorySize: synced.size,
    }));
  }

  /** The entries of the whole directory that would be synced. */
  get synced(): Bitset {
    const { gained, lost } = this.change.entries;
    return this.preview.synced.or(gained).without(lost);
  }

  get effect(): Effect {
    return this.change.effect;
  }

  /** Whether any entry would get the other verdict. */
  get movesAny(): boolean {
    return !this.change.isEmpty;
  }

  /** How many fewer entries would be uncertain. */
  get settled(): number {
    const { scenario, others, syncable, uncertain } = this.preview;
    const { region } = this.subtree;
    const { possible, certain } = others.bounds();
    const own = this.passedIn(scenario);
    const stillUncertain = [...Array.from(others.readings(), (other) => other.scenario), possible, certain]
      .map((other) => this.passedIn(other).xor(own))
      .reduce((all, differing) => all.or(differing));
    return region.cut(uncertain, syncable).count() - stillUncertain.and(region.cut(syncable)).count();
  }

  private passedIn(scenario: Scenario): Bitset {
    return scenario.passedIf(this.subtree, this.scopeIn(scenario));
  }
}
