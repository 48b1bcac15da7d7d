import { ldapLike } from '../filters/ldap-filter';
import type { Settings } from '../filters/settings';
import type { FilterSpec } from '../filters/table';
import { startOfDay } from '../ldap/values/calendar';
import {
  allOf,
  anyOf,
  equals,
  type Filter,
  IN_CHAIN,
  matchesRule,
  not,
  pattern,
  present,
} from '../ldap/syntax/filter';
import { IS_DISABLED } from '../ldap/schema/flags';
import { ticksFromMs } from '../ldap/values/time';

export interface Recipe {
  readonly title: string;
  /** The value that the user must enter, if there is one. */
  readonly input?: {
    readonly kind: 'group' | 'days' | 'prefix';
    readonly label: string;
    readonly initial: string;
  };
  readonly specs: (input: string, settings: Settings) => FilterSpec[];
}

/** Scoped to users, so that OUs and groups pass untouched. */
const forUsers = (filter: Filter): FilterSpec =>
  ldapLike({ inheritable: true, appliedClass: 'user' }, filter);
const EVERYWHERE = { inheritable: true, appliedClass: '' };

/** A filter that leaves out the users who pass a test. */
export const withoutUsers = (test: Filter): FilterSpec => forUsers(not(test));
/** In LDAP, so that it merges with no list of classes. */
export const withoutClass = (name: string): FilterSpec =>
  ldapLike(EVERYWHERE, not(equals('objectClass', name)));

/** The names that Exchange gives its own mailboxes start with these. */
export const SYSTEM_MAILBOXES: readonly Filter[] = [
  'HealthMailbox',
  'SystemMailbox{',
  'DiscoverySearchMailbox',
  'FederatedEmail.',
  'Migration.8f3e7716',
  'Exchange Online-ApplicationAccount',
].map((start) => pattern('name', [start, '']));

/**
 * Matches accounts that had expired by the start of today. Both values for "never", 0 and the
 * largest number, are outside this range.
 */
export function isExpired({ today, timeZone }: Settings): Filter {
  const expires = (type: '>=' | '<=', ticks: bigint): Filter => ({
    type,
    attribute: 'accountExpires',
    value: String(ticks),
  });
  return allOf([expires('>=', 1n), expires('<=', ticksFromMs(startOfDay(today, timeZone)))]);
}

/** Common filters, written so that they mean the same under every assumption. */
export const RECIPES: readonly Recipe[] = [
  { title: 'Enabled people only', specs: () => [withoutUsers(IS_DISABLED)] },
  // LDAP has no relative dates, so the day is written into the filter.
  { title: 'Not expired by today', specs: (_, settings) => [withoutUsers(isExpired(settings))] },
  {
    title: 'No computers',
    specs: () => [
      { type: 'attribute', ...EVERYWHERE, target: 'objectClass', include: [], exclude: ['computer'] },
    ],
  },
  { title: 'No contacts', specs: () => [withoutClass('contact')] },
  { title: 'No system mailboxes', specs: () => [withoutUsers(anyOf(SYSTEM_MAILBOXES))] },
  { title: 'Has a mail address', specs: () => [forUsers(present('mail'))] },
  { title: 'Has a mobile number', specs: () => [forUsers(present('mobile'))] },
  {
    title: 'Member of a group',
    input: { kind: 'group', label: 'Group', initial: '' },
    specs: (dn) => [forUsers(matchesRule('memberOf', IN_CHAIN, dn))],
  },
  {
    title: 'Signed in recently',
    input: { kind: 'days', label: 'Within days', initial: '90' },
    // A date filter lets those who never signed in pass, so a second filter leaves them out.
    specs: (within) => [
      {
        type: 'date',
        ...EVERYWHERE,
        target: 'lastLogonTimestamp',
        classes: ['user'],
        from: '',
        to: '',
        within,
      },
      forUsers(present('lastLogonTimestamp')),
    ],
  },
  {
    title: 'No service accounts',
    input: { kind: 'prefix', label: 'Account names start with', initial: 'svc-' },
    specs: (prefix) => [withoutUsers(pattern('sAMAccountName', [prefix, '']))],
  },
];
