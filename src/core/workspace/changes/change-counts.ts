import { type Comparison, kindsOn } from '../../preview/changes/comparison';
import { type Change, changeAmong } from '../../preview/changes/difference';
import { type Kind, KINDS } from '../../preview/kinds';
import type { Preview } from '../../preview/preview';
import { leadingKind } from '../views/entry-query';

export interface ChangeCount {
  readonly gained: number;
  readonly lost: number;
}

export function countChange({ gained, lost }: Change): ChangeCount {
  return { gained: gained.count(), lost: lost.count() };
}

/** The users gained and lost. If there are none, it counts the kind of entry that changes most. */
export interface NamedChange extends ChangeCount {
  readonly kind: Kind;
}

export function nameChange(preview: Preview, entries: Change): NamedChange {
  const kind = leadingKind(preview, entries);
  return { kind, ...countChange(changeAmong(entries, preview.kinds.entries[kind])) };
}

/** Counts the gained entries by the kind that they have now, and the lost ones by the kind that they had. */
export function countOfKind({ before, after, entries, users }: Comparison, kind: Kind): ChangeCount {
  if (kind === 'user') return countChange(users);
  return {
    gained: entries.gained.countAmong(kindsOn(after).entries[kind]),
    lost: entries.lost.countAmong(kindsOn(before).entries[kind]),
  };
}

export function headlineOf(comparison: Comparison): NamedChange {
  const size = ({ gained, lost }: ChangeCount): number => gained + lost;
  const users: NamedChange = { kind: 'user', ...countChange(comparison.users) };
  if (size(users) > 0) return users;
  return KINDS.map((kind) => ({ kind, ...countOfKind(comparison, kind) })).reduce((most, next) =>
    size(next) > size(most) ? next : most,
  );
}
