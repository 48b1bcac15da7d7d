import { attributeKey, attributeKeys } from '../../ldap/syntax/attribute';
import { classChain } from '../../ldap/schema/classes';
import {
  ALL_BITS,
  ALWAYS,
  ANY_BIT,
  type Clause,
  type Filter,
  isJunction,
  isNever,
  NEVER,
  rewritten,
} from '../../ldap/syntax/filter';
import { sameText } from '../../ldap/values/text';
import { categoryNamed } from '../../ldap/values/value';
import { nameInDn } from '../../ldap/dn';

/** A clause's result for every entry of a class, or `undefined` if it depends on the entry. */
export type ClassProfile = (clause: Clause) => boolean | undefined;

/** Simplifies a filter by replacing each clause that the profile decides with true or false. */
export function residue(filter: Filter, profile: ClassProfile): Filter {
  return rewritten(filter, (part) => {
    const outcome = isJunction(part) || part.type === 'not' ? undefined : profile(part);
    return outcome === undefined ? outcome : outcome ? ALWAYS : NEVER;
  });
}

export function canPass(filter: Filter, profile: ClassProfile): boolean {
  return !isNever(residue(filter, profile));
}

function ofClass(className: string, clause: Clause): boolean | undefined {
  if (clause.type !== '=' && clause.type !== '~=') return clause.type === 'present' ? true : undefined;
  if (attributeKey(clause.attribute) === 'objectclass')
    return classChain(className).some((name) => sameText(name, clause.value));
  return (
    categoryNamed(clause.attribute, nameInDn(clause.value)) === categoryNamed(clause.attribute, className)
  );
}

const CLASS_ATTRIBUTES = attributeKeys('objectClass objectCategory');

export function isAboutClass({ attribute }: Clause): boolean {
  return CLASS_ATTRIBUTES.has(attributeKey(attribute));
}

const OU_ATTRIBUTES =
  attributeKeys(`anr ou name distinguishedName msDS-parentdistname description adminDescription displayName objectGUID whenChanged
  whenCreated createTimestamp modifyTimestamp dSCorePropagationData uSNChanged uSNCreated instanceType systemFlags
  showInAdvancedViewOnly isCriticalSystemObject isDeleted managedBy gPLink gPOptions street l st c co countryCode
  postalCode physicalDeliveryOfficeName telephoneNumber businessCategory`);
const PERSON_ATTRIBUTES =
  attributeKeys(`mail mailNickname proxyAddresses givenName sn mobile telephoneNumber userPrincipalName
  employeeID employeeNumber employeeType department title company manager`);
const WORKSTATION = new Map([
  ['samaccounttype', 805306369],
  ['primarygroupid', 515],
  ['useraccountcontrol', 0x1000],
]);

export const AN_OU: ClassProfile = (clause) => {
  const key = attributeKey(clause.attribute);
  if (CLASS_ATTRIBUTES.has(key)) return ofClass('organizationalUnit', clause);
  return OU_ATTRIBUTES.has(key) ? undefined : false;
};

/** An enabled workstation, with no attribute of a person filled in. */
export const A_COMPUTER: ClassProfile = (clause) => {
  const key = attributeKey(clause.attribute);
  if (CLASS_ATTRIBUTES.has(key)) return ofClass('computer', clause);
  if (PERSON_ATTRIBUTES.has(key)) return false;
  if (key === 'operatingsystem' && clause.type === 'present') return true;
  if (key === 'samaccountname' && clause.type === 'substring')
    return !clause.initial && clause.final === '$' ? true : undefined;
  const own = WORKSTATION.get(key);
  if (own === undefined || !('value' in clause)) return undefined;
  const number = Number(clause.value);
  if (clause.type !== 'extensible') return clause.type === '=' ? own === number : undefined;
  return clause.rule === ALL_BITS
    ? (own & number) === number
    : clause.rule === ANY_BIT
      ? (own & number) !== 0
      : undefined;
};
