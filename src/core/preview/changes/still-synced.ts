// What a change does to those who are synced both before and after it. All sets have the later export's numbers.
import { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import { undecided } from '../../directory/match/selection';
import { distinctAttributes } from '../../ldap/syntax/attribute';
import { anyOf, present } from '../../ldap/syntax/filter';
import { PHONE_ATTRIBUTES } from '../../ldap/schema/schema';
import { sameText } from '../../ldap/values/text';
import { DEFAULT_LOGIN, loginOf } from '../logins';
import type { Preview } from '../preview';
import type { Comparison } from './comparison';
import { haveSameBytes } from './entry-keys';

export const CONTACT_ATTRIBUTES = ['mail', ...PHONE_ATTRIBUTES];

function stayingUsers({ renumbering, syncedBefore, syncedAfter, lostByLogin }: Comparison): Bitset {
  return renumbering.toAfter(syncedBefore.users.without(lostByLogin)).and(syncedAfter.users);
}

/** The synced groups that have no synced member, even through a nested group. */
function emptyGroups({ directory, kinds, synced }: Preview): Bitset {
  const { group } = kinds.entries;
  let [empty, members] = [synced.and(group), synced.without(group)];
  while (!members.isEmpty()) {
    const found = members;
    members = Bitset.of(
      empty.size,
      empty.toArray().filter((one) => directory.hasMemberAmong(one, found)),
    );
    empty = empty.without(members);
  }
  return empty;
}

/** The groups that are still synced, but have lost all their synced members. */
export function emptiedGroups(comparison: Comparison): Bitset {
  const { renumbering, syncedBefore, syncedAfter } = comparison;
  const [before, after] = [comparison.before.preview, comparison.after.preview];
  const none = new Bitset(syncedAfter.entries.size);
  if (!before || !after || after.directory.coverage('member') === 'not-exported') return none;
  const unknown = comparison.match ? undecided(after.directory.select(present('member'))) : none;
  const empty = emptyGroups(after).and(syncedAfter.entries).without(unknown);
  if (empty.isEmpty()) return none;
  const hadMembers = syncedBefore.entries.and(before.kinds.entries.group).without(emptyGroups(before));
  return empty.and(renumbering.toAfter(hadMembers));
}

function loginAttributes({ integration: { classRows = [] } }: Preview): string[] {
  const named = classRows.filter(({ type }) => type === 'USER').map(({ login }) => login || DEFAULT_LOGIN);
  return named.length > 0 ? named : [DEFAULT_LOGIN];
}

/** The users whom the alerting system would know by another login, and so take for new people. */
export function changedLogins(comparison: Comparison): Bitset {
  const staying = stayingUsers(comparison);
  const [before, after] = [comparison.before.preview, comparison.after.preview];
  if (!before || !after) return staying;
  const attributes = distinctAttributes([before, after].flatMap(loginAttributes));
  const hasSameRows =
    JSON.stringify(before.integration.classRows) === JSON.stringify(after.integration.classRows);
  if (!comparison.match && (hasSameRows || attributes.length === 1)) return new Bitset(staying.size);
  const isUnchanged =
    attributes.length === 1 ? sameBytesTest(before.directory, after.directory, attributes[0]) : () => false;
  const changed = staying.toArray().filter((entry) => {
    const earlier = comparison.earlierOf(entry);
    if (isUnchanged(earlier, entry)) return false;
    const [was, is] = [loginOf(before, earlier), loginOf(after, entry)];
    return Boolean(was) && is !== undefined && !sameText(was ?? '', is);
  });
  return Bitset.of(staying.size, changed);
}

/** A quick test that spares nearly everyone the comparison as text. It holds too where either export has no such values. */
function sameBytesTest(
  earlier: Directory,
  later: Directory,
  attribute: string,
): (was: number, is: number) => boolean {
  const [one, other] = [earlier, later].map((directory) => directory.firstValues(attribute));
  if (!one || !other) return () => true;
  return (was, is) => haveSameBytes(one, was, other, is);
}

/** The users who had a mail address or a phone number, and now have neither. */
export function leftWithoutContact(comparison: Comparison): Bitset {
  const { match } = comparison;
  if (!match) return new Bitset(comparison.after.directory.size);
  const exported = CONTACT_ATTRIBUTES.filter((name) => match.later.coverage(name) !== 'not-exported');
  const lacking = CONTACT_ATTRIBUTES.filter((name) => !exported.includes(name));
  const having = (directory: Directory, names: readonly string[]): Bitset =>
    directory.select(anyOf(names.map(present))).possible;
  // What the later export was not asked for is taken to be as it was.
  const had = having(match.earlier, exported).without(having(match.earlier, lacking));
  return stayingUsers(comparison).and(match.toAfter(had)).without(having(match.later, exported));
}
