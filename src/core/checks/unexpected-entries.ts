import type { UnexpectedKind } from '../config/problem';
import { Bitset } from '../directory/bitset';
import { ALL_BITS, anyOf, equals, type Filter, matchesRule, pattern, present } from '../ldap/syntax/filter';
import { IS_DISABLED } from '../ldap/schema/flags';
import { isExpired, SYSTEM_MAILBOXES } from '../outcomes/recipes';
import { badLogins } from '../preview/logins';
import type { Preview } from '../preview/preview';
import { sidOf } from './groups';
import { sharedMailIn } from './shared-mail';

/** Values of `msExchRecipientTypeDetails`: system attendant, system, arbitration, discovery, monitoring and audit log. */
const SYSTEM_MAILBOX_TYPES = [13, 14, 23, 29, 39, 42].map((bit) => String(2 ** bit));

/** Administrator, Guest, krbtgt, DefaultAccount and WDAGUtilityAccount. */
const BUILT_IN_RIDS = [500, 501, 502, 503, 504];
const INTERDOMAIN_TRUST = '2048';

/** What shows that an account belongs to the system, to a trust or to a service, or is a leftover of a naming conflict. */
function signsOfNoPerson({ directory, syncedUsers }: Preview): Filter[] {
  const withSids = directory.select(present('objectSid')).certain.and(syncedUsers).toArray();
  const sids = [withSids.at(0), withSids.at(-1)].flatMap((entry) => (entry && sidOf(entry, directory)) || []);
  const domains = [...new Set(sids.map((sid) => sid.replace(/\d+$/, '')))];
  return [
    equals('isCriticalSystemObject', 'TRUE'),
    ...domains.flatMap((domain) => BUILT_IN_RIDS.map((rid) => equals('objectSid', domain + rid))),
    ...['Administrator', 'Guest', 'krbtgt'].map((name) => equals('sAMAccountName', name)),
    matchesRule('userAccountControl', ALL_BITS, INTERDOMAIN_TRUST),
    equals('sAMAccountType', '805306370'),
    ...['sAMAccountName', 'name'].flatMap((name) =>
      ['MSOL_', 'AAD_'].map((start) => pattern(name, [start, ''])),
    ),
    pattern('name', ['', 'CNF:', '']),
    present('servicePrincipalName'),
  ];
}

export const UNEXPECTED_CLASSES = {
  contact: 'contact',
  'foreign-principal': 'foreignSecurityPrincipal',
} as const;

/** The test that finds the users of a kind. It has only the signs that are needed for the synced users. */
export function signsOf(
  preview: Preview,
  kind: 'disabled' | 'expired' | 'system-mailbox' | 'not-a-person',
): Filter {
  if (kind === 'disabled') return IS_DISABLED;
  if (kind === 'expired') return isExpired(preview.settings);
  const { directory, syncedUsers } = preview;
  const signs =
    kind === 'not-a-person'
      ? signsOfNoPerson(preview)
      : [
          ...SYSTEM_MAILBOXES,
          pattern('sAMAccountName', ['HealthMailbox', '']),
          ...SYSTEM_MAILBOX_TYPES.map((type) => equals('msExchRecipientTypeDetails', type)),
        ];
  const needed: Filter[] = [];
  let left = syncedUsers;
  for (const sign of signs) {
    const { certain } = directory.select(sign);
    if (left.countAmong(certain) === 0) continue;
    needed.push(sign);
    left = left.without(certain);
  }
  return anyOf(needed);
}

/** The synced entries that a problem of this kind counts. */
export function unexpectedEntries(preview: Preview, kind: UnexpectedKind): Bitset {
  const { directory, synced, syncedUsers } = preview;
  if (kind === 'contact' || kind === 'foreign-principal')
    return directory.select(equals('objectClass', UNEXPECTED_CLASSES[kind])).certain.and(synced);
  if (kind === 'empty-login' || kind === 'shared-login')
    return badLogins(preview)[kind === 'empty-login' ? 'empty' : 'shared'];
  if (kind !== 'shared-mail') return directory.select(signsOf(preview, kind)).certain.and(syncedUsers);
  const sharing = new Bitset(directory.size);
  for (const sharers of sharedMailIn(directory).sharers) {
    const users = sharers.filter((entry) => syncedUsers.has(entry));
    if (users.length > 1) for (const entry of users) sharing.add(entry);
  }
  return sharing;
}
