import { attributeKey } from './attribute';

/** `integer` and `filetime` are both 64-bit; `time` is Generalized Time. */
export type Syntax = 'text' | 'int32' | 'integer' | 'filetime' | 'time' | 'dn' | 'boolean' | 'binary';

/** Tells an attribute's syntax, or `undefined` where neither AD's schema nor an export does. */
export type SyntaxOf = (attribute: string) => Syntax | undefined;

const NAMES_BY_SYNTAX: Readonly<Record<Syntax, string>> = {
  text: `objectClass name cn ou dc o uid sn givenName initials middleName displayName description info mail
    mailNickname proxyAddresses sAMAccountName userPrincipalName servicePrincipalName company division department
    departmentNumber title employeeID employeeNumber employeeType physicalDeliveryOfficeName roomNumber street
    streetAddress postalAddress postOfficeBox postalCode l st c co telephoneNumber otherTelephone mobile otherMobile
    homePhone otherHomePhone pager otherPager ipPhone otherIpPhone facsimileTelephoneNumber otherFacsimileTelephoneNumber
    telephoneAssistant homePostalAddress operatingSystem
    operatingSystemVersion dNSHostName ${Array.from({ length: 15 }, (_, n) => `extensionAttribute${n + 1}`).join(' ')}`,
  int32: `userAccountControl groupType sAMAccountType primaryGroupID logonCount badPwdCount adminCount instanceType
    systemFlags countryCode uidNumber gidNumber`,
  integer: 'uSNChanged uSNCreated',
  filetime: 'accountExpires pwdLastSet lastLogon lastLogonTimestamp lastLogoff badPasswordTime lockoutTime',
  time: 'whenChanged whenCreated createTimestamp modifyTimestamp dSCorePropagationData',
  dn: 'distinguishedName member memberOf manager directReports managedBy secretary objectCategory',
  boolean: 'showInAdvancedViewOnly isCriticalSystemObject isDeleted',
  binary: 'objectGUID objectSid sIDHistory',
};

export interface SchemaAttribute {
  readonly name: string;
  readonly syntax: Syntax;
}

/** The common attributes of AD's schema, in their usual spelling. */
export const KNOWN_ATTRIBUTES: readonly SchemaAttribute[] = Object.entries(NAMES_BY_SYNTAX).flatMap(
  ([syntax, names]) => names.split(/\s+/).map((name) => ({ name, syntax: syntax as Syntax })),
);

const BY_KEY = new Map(KNOWN_ATTRIBUTES.map((attribute) => [attributeKey(attribute.name), attribute]));

export const knownSyntax: SyntaxOf = (attribute) => BY_KEY.get(attributeKey(attribute))?.syntax;

/** `whenchanged` as `whenChanged`; an unknown name stays as it is. */
export function usualSpelling(attribute: string): string {
  return BY_KEY.get(attribute.toLowerCase())?.name ?? attribute;
}
