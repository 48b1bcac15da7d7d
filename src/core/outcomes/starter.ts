import type { Edit } from '../config/edit/edit';
import { ldapLike } from '../filters/ldap-filter';
import type { FilterSpec } from '../filters/table';
import { attributeKey, sameAttribute } from '../ldap/syntax/attribute';
import { anyOf, equals, type Filter, pattern, present } from '../ldap/syntax/filter';
import { IS_DISABLED } from '../ldap/schema/flags';
import { PHONE_ATTRIBUTES } from '../ldap/schema/schema';
import { joinWords } from '../text/words';
import { withoutUsers } from './recipes';

/** What the first config is to do, beyond keeping people, groups, OUs and containers, and no computers. */
export interface StarterChoices {
  readonly enabledOnly: boolean;
  /** Keeps Active Directory's own accounts and containers, which are left out by default. */
  readonly keepsBuiltIns?: boolean;
  /** Only users with a mail address or a phone. */
  readonly reachableOnly: boolean;
  /** Leaves out the accounts whose names start with this. Empty or absent leaves out none. */
  readonly servicePrefix?: string;
  /** Further filters, each under the comment that says what it is for. */
  readonly more?: readonly { readonly comment: string; readonly spec: FilterSpec }[];
}

const WAYS_TO_REACH = ['mail', ...PHONE_ATTRIBUTES];
const USUAL_WAYS_TO_REACH = ['mail', 'mobile', 'telephoneNumber'];

/** The containers that Active Directory and Exchange create directly below a domain. `Users` often holds people. */
const BUILT_IN_CONTAINERS = [
  'Builtin',
  'Computers',
  'Domain Controllers',
  'ForeignSecurityPrincipals',
  'Keys',
  'Managed Service Accounts',
  'Microsoft Exchange System Objects',
  'Program Data',
  'System',
];
const IS_CRITICAL = equals('isCriticalSystemObject', 'TRUE');

/**
 * The accounts that a domain, its DNS server and Entra Connect create. `isCriticalSystemObject` is
 * tested only if the export has it, because every result would be uncertain otherwise. Every export
 * has the names.
 */
function builtInAccounts(exported: readonly string[] = []): Filter {
  return anyOf([
    ...(exported.some((name) => sameAttribute(name, IS_CRITICAL.attribute)) ? [IS_CRITICAL] : []),
    ...['Administrator', 'Guest', 'DefaultAccount'].map((name) => equals('name', name)),
    ...['krbtgt', 'dns-', 'MSOL_', 'AAD_'].map((start) => pattern('name', [start, ''])),
  ]);
}

/** The attributes that "has a mail address or a phone" tests: those that the export has, else the usual three. */
export function waysToReach(exported: readonly string[] = []): string[] {
  const keys = new Set(exported.map(attributeKey));
  const found = WAYS_TO_REACH.filter((name) => keys.has(attributeKey(name)));
  return found.length > 0 ? found : USUAL_WAYS_TO_REACH;
}

/** A sound first config, as edits to a blank one. `exported` names the export's attributes, if there is one. */
export function starterEdits(choices: StarterChoices, exported?: readonly string[]): Edit[] {
  const edits: Edit[] = [];
  const add = (comment: string, spec: FilterSpec): number =>
    edits.push({ kind: 'add-filter', path: [], spec, comment });
  add('People, groups, OUs and containers only. Computers have the class user too, so they are excluded.', {
    type: 'attribute',
    inheritable: true,
    appliedClass: '',
    target: 'objectClass',
    include: ['user', 'group', 'organizationalUnit', 'container'],
    exclude: ['computer'],
  });
  if (!choices.keepsBuiltIns) {
    add("Active Directory's own containers are left out.", {
      type: 'attribute',
      inheritable: false,
      appliedClass: '',
      target: 'name',
      include: [],
      exclude: BUILT_IN_CONTAINERS,
    });
    add("Active Directory's own accounts are left out.", withoutUsers(builtInAccounts(exported)));
  }
  if (choices.enabledOnly) add('Enabled accounts only.', withoutUsers(IS_DISABLED));
  if (choices.reachableOnly) {
    const ways = waysToReach(exported);
    add(
      `Only people whom an alert can reach, by ${joinWords(ways, 'or', ways.length)}.`,
      ldapLike({ inheritable: true, appliedClass: 'user' }, anyOf(ways.map(present))),
    );
  }
  const prefix = choices.servicePrefix?.trim();
  if (prefix)
    add(
      `No service accounts, whose names start with ${prefix}`,
      withoutUsers(pattern('sAMAccountName', [prefix, ''])),
    );
  for (const { comment, spec } of choices.more ?? []) add(comment, spec);
  return edits;
}
