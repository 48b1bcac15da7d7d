import { attributeKey } from '../syntax/attribute';
import { powerShellProperty } from '../syntax/powershell';
import {
  COMMON_ATTRIBUTES,
  isUnsearchable,
  KNOWN_ATTRIBUTES,
  PHONE_ATTRIBUTES,
  schemaAttribute,
  type Syntax,
  usualSpelling,
} from './schema';

/**
 * Everyday words for some attributes, so that a search finds them. PowerShell's names are found
 * too.
 */
const EVERYDAY_NAMES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(PHONE_ATTRIBUTES.map((name) => [name, 'phone number'])),
  mobile: 'mobile or cell phone number',
  mail: 'email address',
  proxyAddresses: 'further email addresses',
  givenName: 'first name',
  sn: 'surname or last name',
  sAMAccountName: 'account or logon name',
  userPrincipalName: 'sign-in name (UPN)',
  userAccountControl: 'enabled or disabled, and other flags',
  physicalDeliveryOfficeName: 'office',
  l: 'city or location',
  st: 'state or province',
  co: 'country',
  c: 'country code',
  title: 'job title',
  memberOf: 'groups',
  lastLogonTimestamp: 'last sign-in',
  accountExpires: 'expiry date',
  objectClass: 'kind of entry',
};

/** Words that fit several attributes, each with the one that an admin nearly always means. */
const USUAL_MEANINGS = [
  ['groups', 'memberOf'],
  ['signed in', 'lastLogonTimestamp'],
  ['sign-in', 'lastLogonTimestamp'],
  ['logged on', 'lastLogonTimestamp'],
];

export interface AttributeChoice {
  readonly name: string;
  readonly meaning?: string;
  /** The entries that have it; absent if the export lacks it. */
  readonly count?: number;
}

type Candidate = { readonly name: string; readonly syntax: Syntax; readonly count?: number };

/**
 * The attributes that fit what was typed, by name or by meaning: the export's first, then the schema's. The rare
 * ones of the schema show only for typed text.
 */
export function findAttributes(
  typed: string,
  exported: readonly Candidate[],
  fits: (syntax: Syntax) => boolean = () => true,
): AttributeChoice[] {
  const text = typed.trim().toLowerCase();
  const keys = new Set(exported.map(({ name }) => attributeKey(name)));
  const known = (text ? KNOWN_ATTRIBUTES : COMMON_ATTRIBUTES).filter(
    ({ name }) => !keys.has(attributeKey(name)) && !isUnsearchable(name),
  );
  const ofPowerShell = powerShellProperty(text)?.attribute;
  const usual = USUAL_MEANINGS.find(([words]) => text.length >= 4 && words.startsWith(text))?.[1];
  const rank = ({ name, count }: Candidate): number => {
    const at = name.toLowerCase().indexOf(text);
    if (name.toLowerCase() === text || name === ofPowerShell || usualSpelling(name) === usual) return 0;
    if (at < 0 && !meaningOf(name)?.toLowerCase().includes(text)) return -1;
    return (count !== undefined ? 1 : schemaAttribute(name)?.common ? 3 : 5) + Number(at !== 0);
  };
  return [...exported.toSorted((one, other) => (other.count ?? 0) - (one.count ?? 0)), ...known]
    .map((candidate: Candidate) => ({ candidate, order: fits(candidate.syntax) ? rank(candidate) : -1 }))
    .filter(({ order }) => order >= 0)
    .sort((one, other) => one.order - other.order)
    .map(({ candidate: { name, count } }) => ({ name, count, meaning: meaningOf(name) }));
}

function meaningOf(name: string): string | undefined {
  return Object.hasOwn(EVERYDAY_NAMES, usualSpelling(name)) ? EVERYDAY_NAMES[usualSpelling(name)] : undefined;
}
