import { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import { anyOf, equals, IN_CHAIN, matchesRule } from '../../ldap/syntax/filter';
import { formatSid } from '../../ldap/values/identifiers';
import { valueToBytes } from '../../ldap/syntax/octets';
import { kindsOf } from '../../preview/kinds';
import { oncePer } from '../../common/cache';

/** What an export must be read with, for the members of groups to be known. */
export const MEMBER_ATTRIBUTES = ['member', 'memberOf', 'objectSid', 'primaryGroupID'];

export interface Members {
  readonly users: Int32Array;
  /** False if the export may lack some of them. */
  readonly isComplete: boolean;
}

const membersByEntry = oncePer<Directory, Map<number, Members>>(() => new Map());

function findMembers(directory: Directory, entry: number): Members {
  const { user, group } = kindsOf(directory).entries;
  if (!group.has(entry))
    return {
      users: Bitset.ofSpan(directory.size, directory.tree.descendants(entry)).and(user).toArray(),
      isComplete: true,
    };
  // AD does not list the people for whom a group is the primary group.
  const sid = directory.read(entry, 'objectSid').values.at(0);
  const rid = sid && formatSid(valueToBytes(sid))?.split('-').at(-1);
  const nested = matchesRule('memberOf', IN_CHAIN, directory.tree.dn(entry));
  const { matching, possible } = directory.select(
    anyOf(rid ? [nested, equals('primaryGroupID', rid)] : [nested]),
  );
  return {
    users: matching.and(user).toArray(),
    isComplete:
      directory.coverage('memberOf') !== 'not-exported' && possible.without(matching).and(user).isEmpty(),
  };
}

/** The users in a group, nested too, or below a container. It is `undefined` for any other entry. */
export function membersOf(directory: Directory, entry: number): Members | undefined {
  const { group, container } = kindsOf(directory).entries;
  if (!group.has(entry) && !container.has(entry)) return undefined;
  const byEntry = membersByEntry(directory);
  const members = byEntry.get(entry) ?? findMembers(directory, entry);
  byEntry.set(entry, members);
  return members;
}
