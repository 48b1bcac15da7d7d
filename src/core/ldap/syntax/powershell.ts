import { attributeKey } from './attribute';
import { ALL_BITS, type Filter, matchesRule, not } from './filter';
import { ACCOUNT_DISABLED } from '../schema/flags';

/**
 * A property that has the same values as an attribute with another name. A FILETIME is shown as a
 * date.
 */
export interface RenamedProperty {
  readonly kind: 'renamed';
  readonly name: string;
  readonly attribute: string;
}

/**
 * A property such as `Enabled`, whose values stand for some bits of an attribute and say nothing
 * about the other bits.
 */
export interface BitsProperty {
  readonly kind: 'bits';
  readonly name: string;
  readonly attribute: 'userAccountControl' | 'groupType';
  readonly mask: number;
  /** For each value in lower case, the bits of the mask that it sets. */
  readonly bits: ReadonlyMap<string, number>;
}

/** A property that PowerShell calculates. No attribute holds its values. */
export interface ComputedProperty {
  readonly kind: 'computed';
  readonly name: string;
  /** The searchable attribute that comes nearest, where there is one. */
  readonly attribute?: string;
}

/** A property of `Get-ADUser`, `Get-ADGroup` or `Get-ADComputer` that is not named as its attribute is. */
export type PowerShellProperty = RenamedProperty | BitsProperty | ComputedProperty;

const RENAMED = {
  AccountExpirationDate: 'accountExpires',
  AccountLockoutTime: 'lockoutTime',
  AuthenticationPolicy: 'msDS-AssignedAuthNPolicy',
  AuthenticationPolicySilo: 'msDS-AssignedAuthNPolicySilo',
  BadLogonCount: 'badPwdCount',
  Certificates: 'userCertificate',
  City: 'l',
  Country: 'c',
  Created: 'whenCreated',
  Deleted: 'isDeleted',
  EmailAddress: 'mail',
  Fax: 'facsimileTelephoneNumber',
  HomePage: 'wWWHomePage',
  LastBadPasswordAttempt: 'badPasswordTime',
  LastLogonDate: 'lastLogonTimestamp',
  LogonWorkstations: 'userWorkstations',
  Members: 'member',
  MobilePhone: 'mobile',
  Modified: 'whenChanged',
  Office: 'physicalDeliveryOfficeName',
  OfficePhone: 'telephoneNumber',
  Organization: 'o',
  OtherName: 'middleName',
  PasswordLastSet: 'pwdLastSet',
  POBox: 'postOfficeBox',
  ServiceAccount: 'msDS-HostServiceAccount',
  ServicePrincipalNames: 'servicePrincipalName',
  SID: 'objectSid',
  State: 'st',
  Surname: 'sn',
};

/** True where this bit of `userAccountControl` is set (MS-ADTS 2.2.16). */
const ACCOUNT_FLAGS = {
  HomedirRequired: 0x8,
  PasswordNotRequired: 0x20,
  AllowReversiblePasswordEncryption: 0x80,
  PasswordNeverExpires: 0x10000,
  MNSLogonAccount: 0x20000,
  SmartcardLogonRequired: 0x40000,
  TrustedForDelegation: 0x80000,
  AccountNotDelegated: 0x100000,
  UseDESKeyOnly: 0x200000,
  DoesNotRequirePreAuth: 0x400000,
  TrustedToAuthForDelegation: 0x1000000,
};

const COMPUTED = {
  CannotChangePassword: undefined,
  CompoundIdentitySupported: 'msDS-SupportedEncryptionTypes',
  IPv4Address: undefined,
  IPv6Address: undefined,
  KerberosEncryptionType: 'msDS-SupportedEncryptionTypes',
  LinkedGroupPolicyObjects: 'gPLink',
  LockedOut: 'lockoutTime',
  PasswordExpired: 'pwdLastSet',
  PrimaryGroup: 'primaryGroupID',
  PrincipalsAllowedToDelegateToAccount: undefined,
  ProtectedFromAccidentalDeletion: undefined,
};

const SECURITY_GROUP = 0x80000000;

function bitsProperty(
  name: string,
  attribute: BitsProperty['attribute'],
  bits: Readonly<Record<string, number>>,
): BitsProperty {
  const mask = Object.values(bits).reduce((all, bit) => all | bit) >>> 0;
  return { kind: 'bits', name, attribute, mask, bits: new Map(Object.entries(bits)) };
}

const PROPERTIES: readonly PowerShellProperty[] = [
  ...Object.entries(RENAMED).map(([name, attribute]) => ({ kind: 'renamed', name, attribute }) as const),
  ...Object.entries(COMPUTED).map(([name, attribute]) => ({ kind: 'computed', name, attribute }) as const),
  ...Object.entries(ACCOUNT_FLAGS).map(([name, bit]) =>
    bitsProperty(name, 'userAccountControl', { true: bit, false: 0 }),
  ),
  bitsProperty('Enabled', 'userAccountControl', { true: 0, false: ACCOUNT_DISABLED }),
  bitsProperty('GroupCategory', 'groupType', { security: SECURITY_GROUP, distribution: 0 }),
  bitsProperty('GroupScope', 'groupType', { global: 0x2, domainlocal: 0x4, universal: 0x8 }),
];

const BY_KEY = new Map(PROPERTIES.map((property) => [attributeKey(property.name), property]));

/**
 * `Enabled` is the only one of these names that is also in AD's schema, and no account has that
 * attribute.
 */
export function powerShellProperty(name: string): PowerShellProperty | undefined {
  return BY_KEY.get(attributeKey(name));
}

/** What `Enabled=True` or `GroupScope=Global` is in LDAP; `undefined` for a word that the property never has. */
export function bitTestOf({ attribute, mask, bits }: BitsProperty, word: string): Filter | undefined {
  const set = bits.get(word.trim().toLowerCase().replace(/^\$/, ''));
  if (set === undefined) return undefined;
  const test = matchesRule(attribute, ALL_BITS, String(set || mask));
  return set === 0 ? not(test) : test;
}
