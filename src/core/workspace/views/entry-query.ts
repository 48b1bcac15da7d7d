import { unexpectedEntries } from '../../checks/unexpected-entries';
import { Bitset } from '../../directory/bitset';
import { undecided } from '../../directory/match/selection';
import type { NodePath } from '../../filters/path';
import { scoped } from '../../filters/rule';
import { allOf, ALWAYS, anyOf, equals, type Filter, pattern, present } from '../../ldap/syntax/filter';
import { Arrival } from '../../preview/transforms/arrival';
import { entriesOfCause } from '../../preview/reasons/causes';
import type { Change } from '../../preview/changes/difference';
import { entriesTransformed, impactOf } from '../../preview/reasons/impact';
import { type Kind, KINDS } from '../../preview/kinds';
import { badLogins } from '../../preview/logins';
import type { Preview } from '../../preview/preview';
import type { Containers } from './branches';
import type { FilterReach, Narrowing } from './narrowing';

export interface EntryQuery {
  /** The branch to list. If absent, the whole directory is listed, including what is outside the root. */
  readonly path?: NodePath;
  readonly search: string;
  readonly show: 'all' | 'synced' | 'dropped' | 'uncertain';
  readonly usersOnly: boolean;
  readonly narrowings: readonly Narrowing[];
  /** By default users come first, and entries are sorted by name. */
  readonly sort?: { readonly attribute: string; readonly descending: boolean };
}

const SEARCHED = ['name', 'displayName', 'sAMAccountName', 'userPrincipalName', 'mail'];

/** Each word must appear in the name, the account or the mail address. A whole DN finds its entry. */
function searchFilter(search: string): Filter {
  const words = search.split(/[\s,]+/).filter(Boolean);
  const byWords = allOf(
    words.map((word) => anyOf(SEARCHED.map((attribute) => pattern(attribute, ['', word, ''])))),
  );
  return search.includes('=') ? anyOf([byWords, equals('distinguishedName', search.trim())]) : byWords;
}

export function narrowed(preview: Preview, entries: Bitset, narrowings: readonly Narrowing[]): Bitset {
  return narrowings.reduce((left, narrowing) => left.and(entriesOfNarrowing(preview, narrowing)), entries);
}

/** The entries that a filter applies to, by their place and their class. */
export function entriesChecked(
  { directory, root, inScope }: Preview,
  { path, inheritable, appliedClass, classes }: FilterReach,
): Bitset {
  const { tree, size } = directory;
  const childrenNamed = (parents: readonly number[], name: string): number[] =>
    [...directory.select(equals('name', name)).matching.toArray()].filter((entry) =>
      parents.includes(tree.parent(entry)),
    );
  const placed = new Bitset(size);
  for (const entry of path.reduce(childrenNamed, [root]))
    placed.addSpan(inheritable ? tree.descendants(entry) : tree.children(entry));
  return placed.and(inScope).and(directory.select(scoped(ALWAYS, appliedClass, classes).applies).matching);
}

/** The kind of entry to report a change in: users, unless no user changes and another kind does. */
export function leadingKind({ kinds }: Preview, { gained, lost }: Change): Kind {
  const moved = gained.or(lost);
  const size = (kind: Kind): number => moved.and(kinds.entries[kind]).count();
  return size('user') > 0
    ? 'user'
    : KINDS.reduce((most, next) => (size(next) > size(most) ? next : most), 'user');
}

function entriesOfNarrowing(preview: Preview, narrowing: Narrowing): Bitset {
  switch (narrowing.kind) {
    case 'test':
      return preview.directory.select(narrowing.test).certain;
    case 'match':
      return preview.directory.select(narrowing.test).matching;
    case 'lost':
      return undecided(preview.directory.select(present(narrowing.attribute)));
    case 'cause': {
      const entries = entriesOfCause(preview, narrowing.cause);
      return narrowing.onlyKind ? entries.and(preview.kinds.entries[narrowing.onlyKind]) : entries;
    }
    case 'checked':
      return entriesChecked(preview, narrowing.reach);
    case 'transformed':
      return entriesTransformed(preview, narrowing.id);
    case 'arriving':
      return new Arrival(preview).within(narrowing.path);
    case 'login':
      return badLogins(preview)[narrowing.fault];
    case 'unexpected':
      return unexpectedEntries(preview, narrowing.of);
    case 'impact': {
      const change = impactOf(preview, narrowing.part);
      return change.gained.or(change.lost).and(preview.kinds.entries[leadingKind(preview, change)]);
    }
  }
}

export function entriesFor(
  preview: Preview,
  containers: Containers,
  { path, search, show, usersOnly, narrowings }: EntryQuery,
): Bitset {
  const { directory } = preview;
  let entries = path
    ? containers.within(preview.root, path).and(preview.inScope)
    : directory.implied.complement();
  if (search.trim()) entries = entries.and(directory.select(searchFilter(search)).matching);
  if (usersOnly) entries = entries.and(preview.kinds.entries.user);
  entries = narrowed(preview, entries, narrowings);
  if (show === 'dropped') return entries.and(preview.inScope).without(preview.synced);
  return show === 'all' ? entries : entries.and(preview[show]);
}

/** Sorts entries for a list. Those without the sort attribute come last in either direction. */
export function inListOrder(
  { directory, kinds }: Preview,
  entries: Bitset,
  sort?: EntryQuery['sort'],
): Int32Array {
  const ordered = new Int32Array(entries.count());
  let filled = 0;
  const append = (order: Int32Array, wanted: Bitset): void => {
    for (let at = 0; at < order.length; at++) if (wanted.has(order[at])) ordered[filled++] = order[at];
  };
  if (sort) append(directory.orderedBy(sort.attribute), entries);
  else append(directory.byName, entries.and(kinds.entries.user));
  if (sort?.descending) ordered.subarray(0, filled).reverse();
  const placed = new Bitset(directory.size);
  for (let at = 0; at < filled; at++) placed.add(ordered[at]);
  append(directory.byName, entries.without(placed));
  return ordered;
}
