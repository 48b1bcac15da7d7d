import { attributeKey } from '../ldap/syntax/attribute';
import { ALL_BITS, ANY_BIT, type Clause, type Filter, IN_CHAIN, matchesRule } from '../ldap/syntax/filter';
import { usualSpelling } from '../ldap/schema/schema';

/** The bit that says "locked out", where AD works it out. */
export const LOCKOUT_BIT = 16;
/** True from a lockout until the account is unlocked or next signs in. */
export const WAS_LOCKED_OUT: Filter = { type: '>=', attribute: 'lockoutTime', value: '1' };

const BY_PLACE = 'To choose people by their OU, put the filter on that node, or leave the branch out.';
const BY_GROUP = 'Test memberOf with nested groups instead.';
const ADVICE = new Map([
  ['canonicalname', BY_PLACE],
  ['parentguid', BY_PLACE],
  ['tokengroups', BY_GROUP],
  ['tokengroupsglobalanduniversal', BY_GROUP],
  ['tokengroupsnogcacceptable', BY_GROUP],
  ['msds-tokengroupnames', BY_GROUP],
  ['msds-memberoftransitive', BY_GROUP],
  ['msds-membertransitive', 'Test member with nested groups instead.'],
  ['msds-user-account-control-computed', 'Test lockoutTime or pwdLastSet instead.'],
  ['msds-userpasswordexpirytimecomputed', 'Test pwdLastSet instead.'],
  ['msds-principalname', 'Test sAMAccountName instead.'],
  ['primarygrouptoken', 'Test primaryGroupID on the members instead.'],
  ['structuralobjectclass', 'Test objectClass instead.'],
]);
const STORED_LINKS = new Map([
  ['msds-memberoftransitive', 'memberOf'],
  ['msds-tokengroupnames', 'memberOf'],
  ['msds-membertransitive', 'member'],
]);

export function unsearchableMessage(attribute: string): string {
  const fault =
    `${usualSpelling(attribute)} is a constructed attribute: Active Directory works it out when it is read, and ` +
    'cannot search it, so the whole search would fail.';
  return `${fault} ${ADVICE.get(attributeKey(attribute)) ?? 'Test an attribute that is stored.'}`;
}

/** A filter that tests the same thing on a stored attribute. The list is empty if there is none. */
export function searchableForm(clause: Clause): Filter[] {
  const key = attributeKey(clause.attribute);
  const link = STORED_LINKS.get(key);
  if (link && clause.type === '=' && clause.value.includes('='))
    return [matchesRule(link, IN_CHAIN, clause.value)];
  const testsBits =
    clause.type === '=' || (clause.type === 'extensible' && [ALL_BITS, ANY_BIT].includes(clause.rule));
  const testsLockout =
    key === 'msds-user-account-control-computed' && testsBits && Number(clause.value) === LOCKOUT_BIT;
  return testsLockout ? [WAS_LOCKED_OUT] : [];
}
