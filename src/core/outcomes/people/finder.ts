// The last step in reading a list: looking up one name.
import type { Bitset } from '../../directory/bitset';
import { wordsHash } from '../../directory/columns/word-index';
import type { Directory } from '../../directory/directory';
import { textKey } from '../../ldap/values/text';
import { kindsOf } from '../../preview/kinds';
import {
  addressesIn,
  bareName,
  MAX_NAME_LENGTH,
  piecesOf,
  shapeOf,
  unquoted,
  withoutAddresses,
} from './cell-text';
import { exactForm, isLooselySame, wordsOf } from './spelling';

export const ADDRESS_ATTRIBUTES = ['mail', 'userPrincipalName'];
export const ACCOUNT_ATTRIBUTES = ['sAMAccountName', 'uid'];
const FULL_NAME_ATTRIBUTES = ['displayName', 'name'];

/** What an export must be read with, for names to be found in it. */
export const NAME_ATTRIBUTES = [
  ...ADDRESS_ATTRIBUTES,
  ...ACCOUNT_ATTRIBUTES,
  ...FULL_NAME_ATTRIBUTES,
  ...['proxyAddresses', 'employeeID', 'givenName', 'sn'],
];

/** The ways to name a person, the most reliable first. A `part` is a given name or a surname alone. */
export const NAME_KINDS = ['dn', 'address', 'account', 'number', 'name', 'part'] as const;
export type NameKind = (typeof NAME_KINDS)[number];

/** What one name on a list was found to mean. */
export interface Match {
  readonly text: string;
  readonly kind: NameKind;
  /** The entries that it matches, ascending. */
  readonly entries: readonly number[];
  /** It matches only in another spelling, or without some of its text. */
  readonly isLoose?: boolean;
  /** Other entries that the list's author could have meant, since they match a looser spelling. */
  readonly similar?: readonly number[];
  /** Remarks that were left aside. */
  readonly remarks?: string;
  /** The name beside an address. */
  readonly owner?: string;
  /** What stands before the backslash of an account. */
  readonly domain?: string;
}

export const NOBODY: readonly number[] = [];
const MAX_REMEMBERED = 50_000;

function ascending(...lists: (readonly number[])[]): readonly number[] {
  if (lists.every(({ length }) => length === 0)) return NOBODY;
  return [...new Set(NOBODY.concat(...lists))].sort((one, other) => one - other);
}

/** Looks names up in a directory. */
export class Finder {
  readonly users: Bitset;
  readonly containers: Bitset;
  private readonly remembered = new Map<string, Match>();

  constructor(readonly directory: Directory) {
    ({ user: this.users, container: this.containers } = kindsOf(directory).entries);
  }

  /** For text that may be any kind of name. */
  find(text: string): Match {
    return this.once(text, () => this.lookUp(text, (name) => this.findAny(name)));
  }

  /** For text that can only be a full name, such as a given name with a surname. */
  findFullName(text: string): Match {
    return this.once(`\n${text}`, () => this.lookUp(text, (name) => this.findByName(name)));
  }

  /** One match, or several for a cell that matches nobody as a whole and turns out to be a run of names. */
  findEach(cell: string): Match[] {
    const whole = this.find(cell);
    if (whole.entries.length > 0 && whole.kind !== 'address') return [whole];
    const pieces = piecesOf(cell);
    if (pieces.length < 2) return [whole];
    const matches = pieces.map((piece) => this.find(piece));
    return matches.some(({ entries, kind }) => entries.length > 0 || kind === 'address') ? matches : [whole];
  }

  hasUser({ entries }: Match): boolean {
    return entries.some((entry) => this.users.has(entry));
  }

  /** Whether somebody in the directory has this given name, or this surname. */
  isKnownAs(attribute: 'givenName' | 'sn', word: string): boolean {
    const findOne = (): Match => ({
      text: word,
      kind: 'part',
      entries: this.holders([attribute], word).slice(0, 1),
    });
    return this.once(`\t${attribute} ${word}`, findOne).entries.length > 0;
  }

  /** The entries with a full name whose `wordsHash` is one of these. */
  withNameHashes(hashes: readonly number[]): readonly number[] {
    const { directory } = this;
    const named = FULL_NAME_ATTRIBUTES.map((attribute) => directory.withWords(attribute, hashes));
    return ascending(...named, directory.withFullName(hashes));
  }

  /** Every full name that the directory has for an entry. */
  fullNamesOf(entry: number): string[] {
    const [given, surname] = [this.valuesOf(entry, ['givenName']), this.valuesOf(entry, ['sn'])];
    const joined = given.length > 0 && surname.length > 0 ? [`${given[0]} ${surname[0]}`] : [];
    return [...joined, ...this.valuesOf(entry, FULL_NAME_ATTRIBUTES)];
  }

  valuesOf(entry: number, attributes: readonly string[]): string[] {
    return attributes.flatMap((attribute) => this.directory.read(entry, attribute).values);
  }

  private once(key: string, work: () => Match): Match {
    const known = this.remembered.get(key);
    if (known) return known;
    if (this.remembered.size === MAX_REMEMBERED) this.remembered.clear();
    const match = work();
    this.remembered.set(key, match);
    return match;
  }

  /** Titles, bullets and remarks are taken off only if the text matches nobody with them. */
  private lookUp(text: string, find: (name: string) => Match): Match {
    if (text.length > MAX_NAME_LENGTH) return { text, kind: 'name', entries: NOBODY };
    const given = unquoted(text);
    const whole = find(given);
    if (whole.entries.length > 0 || whole.kind === 'address' || whole.kind === 'dn')
      return given === text ? whole : { ...whole, text };
    const { name, remarks } = bareName(given);
    if (name && name !== given) return { ...find(name), text, remarks, isLoose: true };
    return given === text ? whole : { ...whole, text };
  }

  private findAny(text: string): Match {
    const named = text.includes('=') ? this.directory.tree.find(text) : undefined;
    if (named !== undefined) return { text, kind: 'dn', entries: [named] };
    const shape = shapeOf(text);
    if (shape === 'dn') return { text, kind: 'dn', entries: NOBODY };
    if (shape === 'address') return this.findByAddress(text);
    const [, domain, account] = /^([^\\,=\s]+)\\([^\\]+)$/.exec(text) ?? [];
    if (account) return { text, kind: 'account', entries: this.holders(ACCOUNT_ATTRIBUTES, account), domain };

    const accounts = this.holders(ACCOUNT_ATTRIBUTES, text);
    const number = this.findByNumber(text);
    const name = this.findByName(text);
    const exact = [number, name].filter(({ entries, isLoose }) => entries.length > 0 && !isLoose);
    const entries = ascending(accounts, ...exact.map((match) => match.entries));
    if (entries.length > 0) {
      // `Baum` is more likely a surname than the account `baum`.
      const similar = ascending(
        name.similar ?? [],
        shape === 'capitalised word' ? this.holders(['sn'], text) : [],
      );
      return {
        text,
        kind: accounts.length > 0 && !text.includes(' ') ? 'account' : (exact.at(-1)?.kind ?? 'name'),
        entries,
        similar,
      };
    }
    if (number.entries.length > 0 || shape === 'number') return number;
    return name.entries.length === 0 && (shape === 'account' || shape === 'word')
      ? { ...name, kind: 'account' }
      : name;
  }

  private findByAddress(text: string): Match {
    const [address, ...more] = addressesIn(text);
    const entries =
      more.length > 0
        ? NOBODY
        : ascending(
            this.holders(ADDRESS_ATTRIBUTES, address),
            this.holders(['proxyAddresses'], `smtp:${address}`),
          );
    return { text, kind: 'address', entries, owner: withoutAddresses(text) };
  }

  /** Excel drops the zeros at the start of a number, so `1200` matches both `1200` and `01200`. */
  private findByNumber(given: string): Match {
    const text = given.replace(/^(\d+)\.0$/, '$1');
    if (this.directory.withWords('employeeID', [wordsHash(text)]).length === 0)
      return { text: given, kind: 'number', entries: NOBODY };
    const key = textKey(text);
    const isSame = (value: string): boolean => textKey(value) === key;
    const isPadded = (value: string): boolean =>
      /^\d+$/.test(key) && value.trim() === key.padStart(value.trim().length, '0');
    const exact = this.holders(['employeeID'], text, isSame);
    const padded = this.holders(['employeeID'], text, isPadded);
    return { text: given, kind: 'number', entries: ascending(exact, padded), isLoose: exact.length === 0 };
  }

  private findByName(text: string): Match {
    const candidates = this.withNameHashes([wordsHash(text)]);
    if (candidates.length === 0 || wordsOf(text).length === 0) return { text, kind: 'name', entries: NOBODY };
    const form = exactForm(text);
    const [exact, loose]: number[][] = [[], []];
    for (const entry of candidates) {
      if (this.directory.implied.has(entry)) continue;
      const names = this.fullNamesOf(entry);
      if (names.some((name) => exactForm(name) === form)) exact.push(entry);
      else if (names.some((name) => isLooselySame(name, text))) loose.push(entry);
    }
    if (exact.length > 0) return { text, kind: 'name', entries: exact, similar: loose };
    return { text, kind: 'name', entries: ascending(loose), isLoose: true };
  }

  private holders(
    attributes: readonly string[],
    text: string,
    isSame?: (value: string) => boolean,
  ): readonly number[] {
    const { directory } = this;
    const [hash, key] = [wordsHash(text), textKey(text)];
    const holds = isSame ?? ((value: string) => textKey(value) === key);
    return ascending(
      ...attributes.map((attribute) =>
        directory
          .withWords(attribute, [hash])
          .filter((entry) => directory.read(entry, attribute).values.some(holds)),
      ),
    );
  }
}
