import { attributeKey } from '../ldap/attribute';
import { decodeHexEscapes } from '../ldap/octets';
import type { ExportFormat } from './report';

/** How one tool spells headers and cells. */
export interface CsvDialect {
  readonly format: ExportFormat;
  /** The attribute behind a header; `undefined` for a column that is none. */
  attributeOf(header: string): string | undefined;
  /** Gives the function that cuts one of this attribute's cells into values. */
  splitter(attribute: string): (cell: string) => string[];
  unescapeDn(cell: string): string;
}

/** Cuts at each `;` that no backslash escapes, and leaves the escapes in. */
function splitUnescaped(cell: string): string[] {
  if (!cell.includes('\\;')) return cell.split(';');
  return cell.match(/(?:\\[^]|[^;])+/g) ?? [];
}

function csvdeValue(text: string): string {
  if (text.startsWith("X'") && /^X'[0-9a-f]*'$/i.test(text) && text.length % 2 === 1) {
    return text.length === 3 ? '' : decodeHexEscapes(text.slice(2, -1).replace(/../g, '\\$&'));
  }
  return text.includes('\\') ? text.replace(/\\([\\;])/g, '$1') : text;
}

export const CSVDE: CsvDialect = {
  format: 'csvde CSV',
  attributeOf: (header) => header,
  splitter: () => (cell) => (cell.includes(';') ? splitUnescaped(cell).map(csvdeValue) : [csvdeValue(cell)]),
  unescapeDn: csvdeValue,
};

const FRIENDLY_NAMES = new Map(
  Object.entries({
    surname: 'sn',
    emailaddress: 'mail',
    city: 'l',
    state: 'st',
    country: 'c',
    office: 'physicalDeliveryOfficeName',
    officephone: 'telephoneNumber',
    mobilephone: 'mobile',
    created: 'whenCreated',
    modified: 'whenChanged',
    sid: 'objectSid',
    fax: 'facsimileTelephoneNumber',
    pobox: 'postOfficeBox',
    members: 'member',
    lastlogondate: 'lastLogonTimestamp',
  }),
);

/** PowerShell computes these. No server knows them, so a filter on one must not match in the preview. */
const COMPUTED = new Set(
  `AccountExpirationDate AccountLockoutTime AccountNotDelegated AllowReversiblePasswordEncryption BadLogonCount
  CannotChangePassword CanonicalName Deleted DoesNotRequirePreAuth GroupCategory GroupScope HomedirRequired
  LastBadPasswordAttempt LockedOut MNSLogonAccount PasswordExpired PasswordLastSet PasswordNeverExpires
  PasswordNotRequired PrimaryGroup ProtectedFromAccidentalDeletion SmartcardLogonRequired TrustedForDelegation
  TrustedToAuthForDelegation UseDESKeyOnly PropertyNames PropertyCount AddedProperties RemovedProperties
  ModifiedProperties PSComputerName PSShowComputerName RunspaceId`
    .split(/\s+/)
    .map(attributeKey),
);

/** The attributes whose values are joined by `;` in a PowerShell export. Any other keeps its `;`. */
export const JOINED_ATTRIBUTES = [
  'member',
  'memberOf',
  'proxyAddresses',
  'objectClass',
  'directReports',
  'servicePrincipalName',
];
const JOINED_DNS = ['member', 'memberof', 'directreports'];

export const POWERSHELL: CsvDialect = {
  format: 'PowerShell CSV',
  attributeOf: (header) =>
    COMPUTED.has(attributeKey(header)) ? undefined : (FRIENDLY_NAMES.get(attributeKey(header)) ?? header),
  splitter(attribute) {
    const key = attributeKey(attribute);
    if (JOINED_DNS.includes(key)) return splitUnescaped;
    return JOINED_ATTRIBUTES.some((joined) => attributeKey(joined) === key)
      ? (cell) => cell.split(';')
      : (cell) => [cell];
  },
  unescapeDn: (cell) => cell,
};

const CLASS_OF_TYPE = new Map([
  ['aduser', 'user'],
  ['adgroup', 'group'],
  ['adcomputer', 'computer'],
  ['adorganizationalunit', 'organizationalUnit'],
  ['adserviceaccount', 'msDS-ManagedServiceAccount'],
]);

/** The class that a `#TYPE` line names. */
export function classOfTypeLine(line: string): string | undefined {
  return CLASS_OF_TYPE.get(/\.(AD[a-z]+)\W*$/i.exec(line)?.[1].toLowerCase() ?? '');
}
