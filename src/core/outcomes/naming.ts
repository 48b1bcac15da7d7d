import type { Bitset } from '../directory/bitset';
import { STAR } from '../filters/merge';
import { pathKey } from '../filters/path';
import type { ConfigFilter } from '../filters/table';
import { groupBy } from '../common/group-by';
import { attributeKey, attributeKeys, sameAttribute } from '../ldap/syntax/attribute';
import { anyOf, type Comparison, equals, type Filter } from '../ldap/syntax/filter';
import { textKey } from '../ldap/values/text';
import type { Preview } from '../preview/preview';
import { compareNames } from '../text/words';
import { forbiddenCharacter } from '../xml/markup';
import { childrenOf, reachOf, setOf } from './entry-sets';

/** The attributes that hold an account name: Active Directory's, and that of other directories. */
export const ACCOUNT_ATTRIBUTES = ['sAMAccountName', 'uid'];
const ACCOUNTS = attributeKeys(ACCOUNT_ATTRIBUTES.join(' '));
/** Many entries can share a value of these, and it changes when an entry is renamed. */
const COMMON_NAMES = attributeKeys('name cn ou');

/** Their values say who an entry is, not what it is like. */
const NAMING = attributeKeys(
  'name cn ou uid sAMAccountName userPrincipalName mail employeeID distinguishedName',
);

export function isAccount(attribute: string): boolean {
  return ACCOUNTS.has(attributeKey(attribute));
}

export function isCommonName(attribute: string): boolean {
  return COMMON_NAMES.has(attributeKey(attribute));
}

/** Whether renaming an entry changes the attribute. */
export function changesWithName(attribute: string): boolean {
  return isCommonName(attribute) || sameAttribute(attribute, 'distinguishedName');
}

export function isNaming(attribute: string): boolean {
  return NAMING.has(attributeKey(attribute));
}

export function isNamingClause(part: Filter): part is Comparison {
  return part.type === '=' && isNaming(part.attribute);
}

/** Whether a `<value>` can hold this text, with the same meaning under every assumption. */
export function isListable(value: string): boolean {
  return (
    value !== '' &&
    value === value.trim() &&
    !value.includes(STAR) &&
    !/\p{Cc}/u.test(value) &&
    !forbiddenCharacter(value)
  );
}

/**
 * For each entry that has one, a value of the attribute that none of the rivals holds. With `placeOf`, only a rival
 * in the same place counts. The attribute is read once, however many entries there are.
 */
export function uniqueValues(
  preview: Preview,
  entries: readonly number[],
  attribute: string,
  rivals: Bitset,
  placeOf: (entry: number) => string = () => '',
): Map<number, string> {
  const { directory } = preview;
  const held = entries.flatMap((entry) =>
    directory
      .read(entry, attribute)
      .values.slice(0, 1)
      .map((value) => [entry, value] as const),
  );
  if (held.length === 0) return new Map();
  const holders = directory.select(anyOf(held.map(([, value]) => equals(attribute, value)))).matching;
  const keyOf = (entry: number, value: string): string => placeOf(entry) + textKey(value);
  const taken = new Set<string>();
  for (const rival of holders.and(rivals).without(setOf(preview, entries)).toArray())
    for (const value of directory.read(rival, attribute).values) taken.add(keyOf(rival, value));
  return new Map(held.filter(([entry, value]) => holders.has(entry) && !taken.has(keyOf(entry, value))));
}

/** Finds the tests by which a filter can identify these entries and no others. */
export class EntryNamer {
  private accounts?: Map<number, Comparison>;
  private names?: Map<number, string>;

  constructor(
    private readonly preview: Preview,
    private readonly entries: readonly number[],
  ) {}

  /** The test for the entry's account name, if no other entry below the root has the same one. */
  account(entry: number): Comparison | undefined {
    return (this.accounts ??= this.findAccounts()).get(entry);
  }

  /** The entry's name, if no other child of its node has the same one. */
  name(entry: number): string | undefined {
    return (this.names ??= this.findNames()).get(entry);
  }

  /** The test that will last longest: the account, else the name in a filter for children only, else the DN. */
  clause(entry: number, isForChildren: boolean): Comparison {
    const account = this.account(entry);
    if (account) return account;
    const name = isForChildren ? this.name(entry) : undefined;
    return name === undefined
      ? equals('distinguishedName', this.preview.directory.tree.dn(entry))
      : equals('name', name);
  }

  private findAccounts(): Map<number, Comparison> {
    const { preview, entries } = this;
    const accounts = new Map<number, Comparison>();
    for (const attribute of ACCOUNT_ATTRIBUTES) {
      const rest = entries.filter((entry) => !accounts.has(entry));
      for (const [entry, value] of uniqueValues(preview, rest, attribute, preview.inScope))
        accounts.set(entry, equals(attribute, value));
    }
    return accounts;
  }

  private findNames(): Map<number, string> {
    const { preview, entries } = this;
    const { tree } = preview.directory;
    const places = new Map<number, string>();
    const placeOf = (entry: number): string => {
      const parent = tree.parent(entry);
      const place = places.get(parent) ?? pathKey(preview.pathOf(parent));
      places.set(parent, place);
      return place;
    };
    const parentNames = new Set(entries.map((entry) => textKey(tree.name(tree.parent(entry)))));
    const namesakes = tree.parents.filter(
      (parent) =>
        (parent === preview.root || preview.isBelowRoot(parent)) &&
        parentNames.has(textKey(tree.name(parent))),
    );
    return uniqueValues(preview, entries, 'name', childrenOf(preview, namesakes), placeOf);
  }
}

/**
 * The clauses of a filter that name some of these entries, and nobody else that the filter applies
 * to.
 */
export function namingOnly(
  preview: Preview,
  filter: ConfigFilter,
  parts: readonly Filter[],
  entries: Bitset,
): Set<Comparison> {
  const byAttribute = groupBy(parts.filter(isNamingClause), ({ attribute }) => attributeKey(attribute));
  if (byAttribute.size === 0) return new Set();
  const reach = reachOf(preview, filter);
  return new Set(
    [...byAttribute].flatMap(([attribute, clauses]) => {
      const values = clauses.map(({ value }) => value);
      const [these, others] = [reach.and(entries), reach.without(entries)].map((among) =>
        preview.directory.holdsEach(among, attribute, values),
      );
      return clauses.filter((_, index) => these[index] && !others[index]);
    }),
  );
}

/** As `namingOnly`, for the values of a list. */
export function valuesNamingOnly(
  preview: Preview,
  filter: ConfigFilter,
  target: string,
  values: readonly string[],
  entries: Bitset,
): Set<string> {
  const clauses = values.filter((value) => !value.includes(STAR)).map((value) => equals(target, value));
  return new Set(Array.from(namingOnly(preview, filter, clauses, entries), ({ value }) => value));
}

/** Adds the values that the list does not have yet. A sorted list stays sorted. */
export function withValues(list: readonly string[], values: Iterable<string>): string[] {
  const keys = new Set(list.map(textKey));
  const added = [...values].filter((value) => keys.size < keys.add(textKey(value)).size).sort(compareNames);
  const isSorted = list.every((value, index) => index === 0 || compareNames(list[index - 1], value) <= 0);
  return isSorted ? [...list, ...added].sort(compareNames) : [...list, ...added];
}
