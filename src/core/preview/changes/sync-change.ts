import type { Effect } from '../../config/problem';
import type { Bitset } from '../../directory/bitset';
import type { Change } from './difference';
import type { Preview } from '../preview';
import type { Region } from '../walk/region';

/** Who is synced before a change, or after it. */
export interface Synced {
  readonly entries: Bitset;
  readonly users: Bitset;
}

/** Finds the same entries on the other side. Those that exist on one side only are left out. */
export interface Renumbering {
  toBefore(entriesAfter: Bitset): Bitset;
  toAfter(entriesBefore: Bitset): Bitset;
}

export const SAME_EXPORT: Renumbering = { toBefore: (entries) => entries, toAfter: (entries) => entries };

export function syncedIn(preview: Preview): Synced {
  return { entries: preview.synced, users: preview.syncedUsers };
}

/**
 * Who is gained and who is lost between a before and an after. Fixes, proposed edits, the Changes tab, saving, `diff`
 * and `drift` all get that from here. Lost entries have the numbers of the earlier export, and gained ones those of
 * the later export.
 */
export class SyncChange {
  /** With a `branch`, both sides hold only its entries, as `Region.cut` numbers them, and nothing else has changed. */
  constructor(
    private readonly before: Synced,
    private readonly after: Synced,
    private readonly renumbering = SAME_EXPORT,
    private readonly branch?: { readonly region: Region; readonly directorySize: number },
  ) {}

  /** Between two previews of one export. */
  static between(before: Preview, after: Preview): SyncChange {
    return new SyncChange(syncedIn(before), syncedIn(after));
  }

  /** Entries of every kind that are synced on one side only. */
  get entries(): Change {
    return this.inWholeDirectory(this.changeOf('entries'));
  }

  /** A user who is still synced, but no longer as a user, is lost. */
  get users(): Change {
    return this.inWholeDirectory(this.changeOf('users'));
  }

  /** The numbers of users. */
  get effect(): Effect {
    const { gained, lost } = this.changeOf('users');
    return { gained: gained.count(), lost: lost.count() };
  }

  /** Whether no entry of any kind is gained or lost. */
  get isEmpty(): boolean {
    const { gained, lost } = this.changeOf('entries');
    return gained.isEmpty() && lost.isEmpty();
  }

  private changeOf(kind: keyof Synced): Change {
    const [before, after] = [this.before[kind], this.after[kind]];
    return {
      gained: after.without(this.renumbering.toAfter(before)),
      lost: before.without(this.renumbering.toBefore(after)),
    };
  }

  private inWholeDirectory(change: Change): Change {
    if (!this.branch) return change;
    const { region, directorySize } = this.branch;
    return {
      gained: region.restore(change.gained, directorySize),
      lost: region.restore(change.lost, directorySize),
    };
  }
}
