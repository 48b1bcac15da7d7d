import { categoryKey, defaultCategory, KNOWN_CLASSES } from '../../ldap/schema/classes';
import { nameInDn } from '../../ldap/dn';
import type { CollectedEntries } from './collector';

/** By `sAMAccountType` (MS-SAMR 2.2.1.9), whose top four bits tell a group from an account. */
const [MACHINE_ACCOUNT, ACCOUNT_KIND] = [0x30000001, 3];
/** The bits of `userAccountControl` for workstations and domain controllers. */
const COMPUTER_FLAGS = 0x3000;

/** Returns the class that one attribute suggests for a record, if any. */
type ClassHint = (record: number) => string | undefined;

const KNOWN_KEYS = new Set(['top', ...KNOWN_CLASSES].map((name) => name.toLowerCase()));

export const isKnownClass = (name: string): boolean => KNOWN_KEYS.has(name.toLowerCase());

/** Works out a record's class from its other attributes. The most reliable ones are tried first. */
export interface ClassEvidence {
  /** For a record without a class. */
  readonly classOf: ClassHint;
  /** For a record whose only class is not known, such as a customer's own kind of user. */
  readonly superclassOf: ClassHint;
  /** Whether a record's account name ends in `$`, as a computer's does, and no flags tell what it is. */
  readonly isNamedAsComputer: (record: number) => boolean;
}

/** Records must be asked about in ascending order. */
export function classEvidence(entries: CollectedEntries): ClassEvidence {
  const byValue = (attribute: string, classOf: (value: string) => string | undefined): ClassHint => {
    const { records, codes, dictionary } = entries.column(attribute);
    const { values } = dictionary;
    // Values that are added later are derived, so they are not evidence.
    const pairs = records.length;
    const classes: (string | undefined)[] = [];
    let pair = 0;
    return (record) => {
      while (pair < pairs && records.items[pair] < record) pair++;
      if (pair === pairs || records.items[pair] !== record) return undefined;
      const code = codes.items[pair];
      return (classes[code] ??= classOf(values.text(code)));
    };
  };
  const byPresence = (objectClass: string, ...attributes: string[]): ClassHint => {
    const holders = attributes.map((attribute) => entries.column(attribute).holders(entries.recordCount));
    return (record) => (holders.some((holds) => holds[record]) ? objectClass : undefined);
  };

  // Users and contacts share a category, but only accounts have these.
  const logonAttributes = ['sAMAccountName', 'sAMAccountType'].filter((attribute) => entries.has(attribute));
  const logon = byPresence('user', 'userAccountControl', ...logonAttributes);
  const category = byValue('objectCategory', classOfCategory);
  const byCategory: ClassHint = (record) => {
    const shown = category(record);
    return shown === 'user' && logonAttributes.length > 0 ? (logon(record) ?? 'contact') : shown;
  };
  const byType = byValue('sAMAccountType', classOfAccountType);
  const byFlags = byValue('userAccountControl', (flags) =>
    Number(flags) & COMPUTER_FLAGS ? 'computer' : 'user',
  );
  const byName = byValue('sAMAccountName', (name) => (name.endsWith('$') ? 'computer' : undefined));
  const group = byPresence('group', 'groupType', 'member');
  const computer = byPresence('computer', 'dNSHostName', 'operatingSystem');
  const account = byPresence('user', 'userAccountControl');
  return {
    classOf: (record) =>
      byCategory(record) ??
      byType(record) ??
      group(record) ??
      (byFlags(record) === 'computer' ? 'computer' : computer(record)),
    superclassOf(record) {
      const shown = byCategory(record);
      return shown && isKnownClass(shown) ? shown : (byType(record) ?? byFlags(record) ?? account(record));
    },
    isNamedAsComputer: (record) => !byFlags(record) && byName(record) !== undefined,
  };
}

function classOfCategory(dn: string): string | undefined {
  const name = dn.includes('=') ? nameInDn(dn) : dn;
  const key = categoryKey(name);
  if (key === 'person') return 'user';
  const known =
    KNOWN_CLASSES.find((objectClass) => categoryKey(objectClass) === key) ??
    KNOWN_CLASSES.find((objectClass) => categoryKey(defaultCategory(objectClass)) === key);
  return known ?? (name.replaceAll('-', '') || undefined);
}

function classOfAccountType(value: string): string | undefined {
  const type = Number(value);
  if (type === MACHINE_ACCOUNT) return 'computer';
  if (type >>> 28 === 0) return undefined;
  return type >>> 28 === ACCOUNT_KIND ? 'user' : 'group';
}
