import { typeOf } from '../filters/table';
import { ANR_ATTRIBUTES, isAnr } from '../ldap/schema/anr';
import { attributeKey, attributeKeys, distinctAttributes, isAttributeName } from '../ldap/syntax/attribute';
import { type Clause, IN_CHAIN } from '../ldap/syntax/filter';
import { powerShellProperty } from '../ldap/syntax/powershell';
import { isPassword, isPhoto } from '../ldap/schema/private';
import { isUnsearchable, PHONE_ATTRIBUTES, usualSpelling } from '../ldap/schema/schema';
import type { Integration } from './model';

/** The attributes that the editor itself uses, whatever the filters test. */
const EDITOR_ATTRIBUTES = [
  // To tell entries apart, also across two exports, and to find people.
  ...['objectClass', 'objectGUID', 'name', 'sAMAccountName'],
  // To tell whether an alert can reach them.
  ...['mail', ...PHONE_ATTRIBUTES],
  // For accounts that are disabled, expired or unused, and for mailboxes that are no person's.
  ...['userAccountControl', 'accountExpires', 'lastLogonTimestamp', 'msExchRecipientTypeDetails'],
  // For accounts that are not people.
  ...['isCriticalSystemObject', 'servicePrincipalName'],
  // For membership: both ends show whether one was unreadable, and a primary group is named by its SID.
  ...['memberOf', 'member', 'groupType', 'primaryGroupID', 'objectSid'],
];

/**
 * The preview does not need these. They let users be grouped by department, and found by any name
 * on a list.
 */
const DESCRIBING_ATTRIBUTES = [
  ...['department', 'physicalDeliveryOfficeName'],
  ...['displayName', 'givenName', 'sn', 'userPrincipalName', 'proxyAddresses', 'employeeID'],
];

/**
 * These need not be requested, because every export has each entry's DN, which also gives its
 * parent's.
 */
const OWN_DN = attributeKeys('dn distinguishedName msDS-parentdistname');

export interface Needs {
  /** All the attributes to request. */
  readonly attributes: readonly string[];
  /** The attributes that the config itself names. */
  readonly tested: readonly string[];
  /** A filter tests membership. The group, or one that is nested in it, may lie outside the root. */
  readonly allGroups: boolean;
}

function testedClauses({ filters }: Pick<Integration, 'filters'>): Clause[] {
  return filters.flatMap(({ spec }) => typeOf(spec).clauses(spec));
}

type NeedsSource = Pick<Integration, 'filters'> & Partial<Pick<Integration, 'classRows'>>;

/** The attributes that the config tests or reads: those in its filters, and its login and name attributes. */
export function testedAttributes(integration: NeedsSource): string[] {
  const inClause = ({ attribute }: Clause): readonly string[] =>
    isAnr(attribute) ? ANR_ATTRIBUTES : [attribute];
  const inRows = (integration.classRows ?? []).flatMap(({ login = '', nameAttribute = '' }) => [
    login,
    nameAttribute,
  ]);
  return [...testedClauses(integration).flatMap(inClause), ...inRows].filter(
    (name) => isAttributeName(name) && !isAnr(name),
  );
}

/**
 * The names that can be requested, sorted and without repeats. A constructed attribute such as
 * `tokenGroups` would make the export fail.
 */
function requestable(names: readonly string[]): string[] {
  const allowed = names.filter(
    (name) => !isPassword(name) && !isPhoto(name) && !isUnsearchable(name) && !OWN_DN.has(attributeKey(name)),
  );
  return distinctAttributes(allowed.map((name) => usualSpelling(name.split(';')[0]))).sort();
}

function testsMembership(clause: Clause): boolean {
  return (
    attributeKey(clause.attribute) === 'memberof' ||
    (clause.type === 'extensible' && clause.rule === IN_CHAIN)
  );
}

/**
 * The attributes that an export needs for this config's preview and checks. Passwords are never
 * among them.
 */
export function needsOf(integration: NeedsSource, { describesPeople = true } = {}): Needs {
  const tested = requestable(testedAttributes(integration));
  // Where a filter has `City`, its fix will test `l`.
  const meant = tested.flatMap((name) => powerShellProperty(name)?.attribute ?? []);
  return {
    attributes: requestable([
      ...tested,
      ...meant,
      ...EDITOR_ATTRIBUTES,
      ...(describesPeople ? DESCRIBING_ATTRIBUTES : []),
    ]),
    tested,
    allGroups: testedClauses(integration).some(testsMembership),
  };
}
