import type { Bitset } from '../directory/bitset';
import { counted, formatCount } from '../words';
import type { Preview } from './preview';

export interface Change {
  readonly gained: Bitset;
  readonly lost: Bitset;
}

export function changeBetween(before: Bitset, after: Bitset): Change {
  return { gained: after.without(before), lost: before.without(after) };
}

export function changeAmong({ gained, lost }: Change, entries: Bitset): Change {
  return { gained: gained.and(entries), lost: lost.and(entries) };
}

/** Between two previews of one directory. A user who is still synced, but no longer as a user, is lost. */
export function difference(
  before: Preview,
  after: Preview,
): { readonly entries: Change; readonly users: Change } {
  return {
    entries: changeBetween(before.synced, after.synced),
    users: changeBetween(before.syncedUsers, after.syncedUsers),
  };
}

/** How many users a change may lose before it needs a second look. An absent limit never trips. */
export interface RemovalLimits {
  readonly count?: number;
  /** Of the users who were synced before. */
  readonly percent?: number;
}

/** The limit that the loss is past, in words; `undefined` if it is within both. */
export function exceededLimit(
  lost: number,
  syncedBefore: number,
  { count, percent }: RemovalLimits,
): string | undefined {
  if (percent !== undefined && lost * 100 > percent * syncedBefore)
    return `${percent}% of the ${counted(syncedBefore, 'user')} synced before`;
  return count !== undefined && lost > count ? formatCount(count) : undefined;
}
