import type { Integration } from '../../config/model';
import { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import { attempt } from '../../common/errors';
import type { Settings } from '../../filters/settings';
import { oncePer } from '../../common/cache';
import type { Change } from './difference';
import { type Kinds, kindsOf } from '../kinds';
import { type BadLogins, badLogins } from '../logins';
import { Preview } from '../preview';
import { type Renumbering, SAME_EXPORT, SyncChange, type Synced, syncedIn } from './sync-change';
import type { ExportMatch } from './export-match';
import { isOn, type Stop, stopBetween } from './switches';

/** A config and an export, as they were before a change or are after it. A `Preview` is made for it where it can be. */
export interface Side {
  readonly directory: Directory;
  readonly settings: Settings;
  /** Absent where the file does not have it. */
  readonly integration?: Integration;
  /** Absent where the integration's root is not in the export. */
  readonly preview?: Preview;
}

/** For an integration without errors. */
export function sideOf(directory: Directory, integration: Integration | undefined, settings: Settings): Side {
  const preview = integration && attempt(() => new Preview(directory, integration, settings));
  return { directory, settings, integration, preview: preview instanceof Preview ? preview : undefined };
}

export function sideIn(preview: Preview): Side {
  const { directory, integration, settings } = preview;
  return { directory, integration, settings, preview };
}

export function kindsOn({ directory, integration }: Side): Kinds {
  return kindsOf(directory, integration?.classRows);
}

/** The client starts at the file's own root, whichever root the user has chosen to look at. */
export function underOwnRoot(settings: Settings, integration: Integration | undefined): Settings {
  return integration?.rootDn && settings.root ? { ...settings, root: '' } : settings;
}

export const badLoginsIn = oncePer((preview: Preview): BadLogins => badLogins(preview));

/**
 * What becomes of one integration's sync between a before and an after, as the client would run it. The config may
 * differ, the export, or both. Lost entries have the earlier export's numbers, and gained ones the later export's.
 */
export class Comparison {
  readonly stop?: Stop;
  /** It is on now, and was off or absent before. */
  readonly isStarted: boolean;
  readonly renumbering: Renumbering;
  readonly syncedBefore: Synced;
  readonly syncedAfter: Synced;
  /** The users who still pass the filters, but whose login has become empty or shared. They are among the lost. */
  readonly lostByLogin: Bitset;
  readonly users: Change;
  /** Of every kind. They include those who are synced on both sides, but as users on only one. */
  readonly entries: Change;

  /** `match` is needed where the two sides have different exports. */
  constructor(
    readonly before: Side,
    readonly after: Side,
    readonly match?: ExportMatch,
  ) {
    const isRootMissing = before.preview && after.integration && !after.preview;
    this.stop =
      stopBetween(before.integration, after.integration) ?? ((isRootMissing && 'root missing') || undefined);
    this.isStarted = !isOn(before.integration) && isOn(after.integration);
    this.renumbering = match ?? SAME_EXPORT;
    this.syncedBefore = syncedOn(before, this.isStarted);
    this.syncedAfter = syncedOn(after, this.stop !== undefined);
    const { entries, users } = new SyncChange(this.syncedBefore, this.syncedAfter, this.renumbering);
    this.lostByLogin = this.findLostByLogin();
    this.users = { gained: users.gained, lost: users.lost.or(this.lostByLogin) };
    const { gained, lost } = match ? this.withoutUnlisted(entries, match) : entries;
    this.entries = { gained: gained.or(users.gained), lost: lost.or(this.users.lost) };
  }

  /** How many users arrive after the change. */
  get usersAfter(): number {
    return this.syncedAfter.users.count() - this.lostByLogin.count();
  }

  /** The later number of an earlier entry; negative if the later export lacks it. */
  laterOf(entry: number): number {
    return this.match ? this.match.laterOf[entry] : entry;
  }

  /** The earlier number of a later entry; negative if it is new. */
  earlierOf(entry: number): number {
    return this.match ? this.match.earlierOf[entry] : entry;
  }

  private findLostByLogin(): Bitset {
    const none = new Bitset(this.before.directory.size);
    const [before, after] = [this.before.preview, this.after.preview];
    if (!before || !after || before === after || this.stop) return none;
    const failingIn = (preview: Preview): Bitset =>
      badLoginsIn(preview).empty.or(badLoginsIn(preview).shared);
    const failing = failingIn(after);
    if (failing.isEmpty()) return none;
    const lost = this.renumbering.toBefore(failing).and(this.syncedBefore.users);
    // Someone whose shared login becomes empty is worse off too.
    const emptied = this.renumbering.toBefore(badLoginsIn(after).empty).without(badLoginsIn(before).empty);
    return lost.without(failingIn(before).without(emptied));
  }

  /** An export may list a container that the other one only implies by its DNs. That is no change in the directory. */
  private withoutUnlisted({ gained, lost }: Change, match: ExportMatch): Change {
    const [before, after] = [this.before, this.after].map(({ directory, preview }) =>
      preview && !this.stop && !this.isStarted ? preview.walk.passed.and(directory.implied) : new Bitset(0),
    );
    return { gained: gained.without(match.toAfter(before)), lost: lost.without(match.toBefore(after)) };
  }
}

function syncedOn({ directory, preview }: Side, syncsNobody: boolean): Synced {
  if (preview && !syncsNobody) return syncedIn(preview);
  const nobody = new Bitset(directory.size);
  return { entries: nobody, users: nobody };
}
