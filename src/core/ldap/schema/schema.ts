import { attributeKey, attributeKeys } from '../syntax/attribute';
import { numbered, SCHEMA_EXTENSIONS } from './schema-extensions';
import { BASE_SCHEMA } from './schema-table';

/** `integer` and `filetime` are both 64-bit; `time` is Generalized Time. */
export type Syntax = 'text' | 'int32' | 'integer' | 'filetime' | 'time' | 'dn' | 'boolean' | 'binary';

/** Tells an attribute's syntax, or `undefined` where neither AD's schema nor an export does. */
export type SyntaxOf = (attribute: string) => Syntax | undefined;

export interface SchemaAttribute {
  readonly name: string;
  readonly syntax: Syntax;
  /** Text in which case and accents count: an IA5, Printable or Numeric string. */
  readonly exact: boolean;
  /** Text that is only ever equal or not, such as the name of a class. It takes no wildcard and has no order. */
  readonly identifier: boolean;
  /** Bytes that are a security identifier. */
  readonly sid: boolean;
  readonly singleValued: boolean;
  readonly link: boolean;
  /** Worked out when it is read, and not stored. */
  readonly constructed: boolean;
  /** Ambiguous Name Resolution searches it. */
  readonly anr: boolean;
  /**
   * Whether it is in the Global Catalog by default. An admin, or Exchange's setup, may add others.
   */
  readonly inGlobalCatalog: boolean;
  /** Every forest has it. The others come with Exchange or LAPS. */
  readonly inBaseSchema: boolean;
  /** Admins often filter on it. */
  readonly common: boolean;
}

/** The numbers at which a person can be called or paged. All are in the base schema. */
export const PHONE_ATTRIBUTES: readonly string[] = [
  'telephoneNumber',
  'mobile',
  'homePhone',
  'ipPhone',
  'pager',
  'otherTelephone',
  'otherMobile',
  'otherHomePhone',
  'otherIpPhone',
  'otherPager',
];

const COMMON = attributeKeys(`objectClass objectCategory distinguishedName name cn ou dc o uid sn givenName
  initials middleName displayName description info mail mailNickname proxyAddresses sAMAccountName
  userPrincipalName servicePrincipalName company division department departmentNumber title employeeID
  employeeNumber employeeType physicalDeliveryOfficeName roomNumber street streetAddress postalAddress
  postOfficeBox postalCode l st c co countryCode preferredLanguage ${PHONE_ATTRIBUTES.join(' ')}
  facsimileTelephoneNumber operatingSystem operatingSystemVersion dNSHostName userAccountControl groupType
  sAMAccountType primaryGroupID adminCount uidNumber gidNumber accountExpires pwdLastSet lastLogon
  lastLogonTimestamp lockoutTime whenChanged whenCreated createTimeStamp modifyTimeStamp member memberOf manager
  directReports managedBy showInAdvancedViewOnly isCriticalSystemObject objectGUID objectSid
  msExchHideFromAddressLists msExchRecipientTypeDetails ${numbered('extensionAttribute', 1, 15)}`);

/** The constructed attributes that AD lets a filter test all the same. */
const SEARCHABLE = attributeKeys('anr createTimeStamp modifyTimeStamp msDS-parentdistname');

function attributesOf(table: Readonly<Record<string, string>>, inBaseSchema: boolean): SchemaAttribute[] {
  return Object.entries(table).flatMap(([facts, names]) => {
    const [syntax, ...flags] = facts.split(' ');
    const shared = {
      syntax: syntax as Syntax,
      exact: flags.includes('exact'),
      identifier: flags.includes('identifier'),
      sid: flags.includes('sid'),
      singleValued: flags.includes('single'),
      link: flags.includes('link'),
      constructed: flags.includes('constructed'),
      anr: flags.includes('anr'),
      inGlobalCatalog: flags.includes('catalog'),
      inBaseSchema,
    };
    return names
      .trim()
      .split(/\s+/)
      .map((name) => ({ name, common: COMMON.has(attributeKey(name)), ...shared }));
  });
}

/** Every attribute that Filtree knows, in its usual spelling. The common ones come first. */
export const KNOWN_ATTRIBUTES: readonly SchemaAttribute[] = [
  ...attributesOf(BASE_SCHEMA, true),
  ...attributesOf(SCHEMA_EXTENSIONS, false),
].sort((one, other) => Number(other.common) - Number(one.common));

export const COMMON_ATTRIBUTES: readonly SchemaAttribute[] = KNOWN_ATTRIBUTES.filter(({ common }) => common);

const BY_KEY = new Map(KNOWN_ATTRIBUTES.map((attribute) => [attributeKey(attribute.name), attribute]));

/** In this and the following functions, the name may be in any letter case and may have options. */
export function schemaAttribute(attribute: string): SchemaAttribute | undefined {
  return BY_KEY.get(attributeKey(attribute));
}

export const knownSyntax: SyntaxOf = (attribute) => schemaAttribute(attribute)?.syntax;

/**
 * Gives a name the schema's letter case, such as `whenChanged` for `whenchanged`. An unknown name
 * stays as it is.
 */
export function usualSpelling(attribute: string): string {
  return BY_KEY.get(attribute.toLowerCase())?.name ?? attribute;
}

/** Also false if the schema does not know the attribute. */
export function isSingleValued(attribute: string): boolean {
  return schemaAttribute(attribute)?.singleValued ?? false;
}

export function isLink(attribute: string): boolean {
  return schemaAttribute(attribute)?.link ?? false;
}

export function isConstructed(attribute: string): boolean {
  return schemaAttribute(attribute)?.constructed ?? false;
}

/** Whether AD fails any search whose filter tests this attribute (MS-ADTS 3.1.1.3.1.3.1). */
export function isUnsearchable(attribute: string): boolean {
  return isConstructed(attribute) && !SEARCHABLE.has(attributeKey(attribute));
}

export function isTime(syntax: Syntax | undefined): syntax is 'time' | 'filetime' {
  return syntax === 'time' || syntax === 'filetime';
}

export function isNumber(syntax: Syntax | undefined): syntax is 'int32' | 'integer' | 'filetime' {
  return syntax === 'int32' || syntax === 'integer' || syntax === 'filetime';
}
