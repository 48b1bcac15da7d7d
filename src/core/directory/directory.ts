import type { Filter } from '../ldap/syntax/filter';
import type { Syntax } from '../ldap/schema/schema';
import type { Span } from '../text/span';
import type { Bitset } from './bitset';
import type { ScratchBuffer } from './columns/bytes';
import type { Keys } from './columns/keys';

/** Entry 0 stands above every naming context. It has the empty DN and counts as implied. */
export const TOP = 0;

/**
 * Copies a text of an entry into a buffer at `at`, as the export has it, and returns its end there. It returns
 * `undefined` where more than copying is needed.
 */
export type BytesOfEntry = (entry: number, into: ScratchBuffer, at: number) => number | undefined;

/**
 * Entries are numbered so that the children of an entry are consecutive, and so are all its descendants,
 * children first. A parent's number is below its children's.
 */
export interface Tree {
  /** -1 for `TOP`. */
  parent(entry: number): number;
  children(entry: number): Span;
  descendants(entry: number): Span;
  /** The entries that have children, ascending. */
  readonly parents: Int32Array;
  /** As the export spelled it, with line breaks escaped. */
  dn(entry: number): string;
  /** The unescaped value of the RDN. */
  name(entry: number): string;
  /** Like `dn` and `name`, but control characters and bytes that are not UTF-8 stay as they are. */
  readonly dnBytes: BytesOfEntry;
  readonly nameBytes: BytesOfEntry;
  /** The entry with this DN, compared as DNs are; `undefined` too if the text is no DN. */
  find(dn: string): number | undefined;
}

export interface AttributeSummary {
  readonly name: string;
  readonly syntax: Syntax;
  /** Entries that have it, or lost it in the export. */
  readonly count: number;
}

export interface AttributeValues {
  readonly name: string;
  readonly syntax: Syntax;
  /** Binary values are in the string form of `ldap/syntax/octets.ts`. */
  readonly values: readonly string[];
  /** The export lost some or all of the values. */
  readonly lost: boolean;
  /** For a lost `userAccountControl`: the flag that an `Enabled` column still tells. */
  readonly disabled?: boolean;
}

export interface ValueCount {
  readonly value: string;
  readonly count: number;
}

/** Pairs of an entry and the number of one of its values. The pairs of one entry are consecutive. */
export interface HeldValues {
  readonly entries: Int32Array;
  readonly values: Int32Array;
}

/** The distinct values of an attribute, numbered from 0. Spellings that compare as equal are one value. */
export interface DistinctValues {
  readonly length: number;
  /** Whether some entry has several. */
  readonly overlaps: boolean;
  readonly held: HeldValues;
  valueAt(index: number): string;
  /** For each value, how many of these entries hold it. */
  count(entries: Bitset): Int32Array;
  /** Those of the entries that have a value in common with another of them. */
  sharedAmong(entries: Bitset): Bitset;
}

/** Each entry's first value of one attribute, as bytes, so that two exports can be compared without making strings. */
export interface FirstValues {
  /** For each entry, the number of its value in `values`, or `NOT_FOUND`. */
  readonly codes: Int32Array;
  readonly values: Keys;
}

/** The entries for which a filter is true. The sets are shared with a cache: never change them. */
export interface Selection {
  /** The entries that match if lost values are taken as absent. */
  readonly matching: Bitset;
  /**
   * The entries that match whatever the lost values are. It is the same object as `matching` if they make no
   * difference.
   */
  readonly certain: Bitset;
  /**
   * The entries that might match, depending on the lost values. It is the same object as `matching` if they make no
   * difference.
   */
  readonly possible: Bitset;
}

/**
 * What an export tells of an attribute. `present`: some entry has it or lost it, or it is derived. `absent`: no
 * entry has it, though the export shows that it was asked for. `not-exported`: anyone may have it.
 */
export type Coverage = 'present' | 'absent' | 'not-exported';

/** The data that `certain` and `possible` treat as unknown. Anything else that the export lacks counts as absent. */
export interface UnknownData {
  readonly lostValues: boolean;
  /** Attributes that were not exported. Any other in this list changes nothing. */
  readonly notExported: readonly string[];
}

/** A loaded export. It never changes. Attribute names are taken in any letter case. */
export interface Directory {
  /** The number of entries, including implied ones. */
  readonly size: number;
  readonly tree: Tree;
  /** Parents that the export lacks. */
  readonly implied: Bitset;
  /** The export seems to have `?` in place of letters that are not ASCII. */
  readonly hasLostLetters: boolean;
  /** Exported and derived attributes. */
  readonly attributes: readonly AttributeSummary[];
  /** Every entry but `TOP`, ordered by name. */
  readonly byName: Int32Array;
  /** From AD's schema, else inferred from the export's values. */
  readonly syntaxOf: (attribute: string) => Syntax | undefined;
  /** The entry's values of one attribute; there are none if it lacks it. */
  read(entry: number, attribute: string): AttributeValues;
  /** Copies an entry's value, unless it has several. `undefined` if the attribute is binary or not stored. */
  valueBytes(attribute: string): BytesOfEntry | undefined;
  /**
   * The indexes into `entries`, sorted by where each entry was in the file. Reading many entries in that order is
   * much faster, because their DNs and values are stored in it.
   */
  fileOrder(entries: Int32Array): Int32Array;
  /** Every attribute that the entry has or lost. */
  readAll(entry: number): AttributeValues[];
  /** The entries that have the attribute, ordered by their first value and then by name. */
  orderedBy(attribute: string): Int32Array;
  /** `undefined` where no entry has the attribute. */
  distinctValues(attribute: string): DistinctValues | undefined;
  /** For each of the entries that has this time attribute, its first value in milliseconds since 1970; NaN for "never". */
  instants(attribute: string, among: Bitset): Float64Array;
  /** At most `limit` distinct values that contain the text: prefix matches first, then the commonest. */
  suggest(attribute: string, containing: string, limit: number): ValueCount[];
  /** A few values that differ from the text in one place, as a typo would. */
  resembling(attribute: string, text: string): string[];
  /** The entries with a value whose `wordsHash` is one of these. A few match by chance, so compare their values. */
  withWords(attribute: string, hashes: readonly number[]): number[];
  /** As `withWords`, for the words of `givenName` and `sn` together. */
  withFullName(hashes: readonly number[]): number[];
  /** For each value, whether one of the entries holds an equal one. The syntax must be able to hold them. */
  holdsEach(entries: Bitset, attribute: string, values: readonly string[]): boolean[];
  /** `undefined` where no entry has the attribute. */
  firstValues(attribute: string, options?: { readonly ignoresCase?: boolean }): FirstValues | undefined;
  /** Whether one of these entries is a direct member of the group. */
  hasMemberAmong(group: number, entries: Bitset): boolean;
  /** The entries that a group lists though their own exported `memberOf` lacks it; none unless both were exported. */
  membersWithoutBacklink(): Bitset;
  /** Matches as AD does. Where the filter is Undefined, neither it nor its `{ type: 'not' }` selects the entry. */
  select(filter: Filter): Selection;
  /**
   * Like `select`, but `certain` and `possible` allow for this unknown data. A result can depend on several unknowns
   * together and on none of them alone. So ask with all of them to learn who is uncertain, and with each to learn
   * why.
   */
  selectWith(filter: Filter, unknowns: UnknownData): Selection;
  /** For `anr`, it is `not-exported` if one of the attributes that `anr` searches was not exported. */
  coverage(attribute: string): Coverage;
  /** The attributes that the filter tests and that were not exported, each once. `anr` gives the names that it lacks. */
  notExportedIn(filter: Filter): string[];
}
