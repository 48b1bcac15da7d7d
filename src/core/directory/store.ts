import { ANR_NAMES, isAnr } from '../ldap/schema/anr';
import { attributeKey, attributeKeys, distinctAttributes } from '../ldap/syntax/attribute';
import { isEvaluable } from '../ldap/schema/evaluable';
import { clausesOf, type Filter } from '../ldap/syntax/filter';
import { ACCOUNT_DISABLED } from '../ldap/schema/flags';
import { knownSyntax, type Syntax, usualSpelling } from '../ldap/schema/schema';
import { RecentResults } from '../common/cache';
import type { Bitset } from './bitset';
import { Column } from './columns/column';
import type { ColumnData } from './columns/column-builder';
import { firstValuesOf, instantsIn } from './columns/first-values';
import { groupByKey, lookUp } from './columns/int-list';
import { entriesOfRecords, type Numbering } from './columns/numbering';
import { orderByName, orderByValue } from './columns/order';
import { resembling, suggest } from './columns/suggest';
import { ValueGroups } from './columns/value-groups';
import { WordIndex } from './columns/word-index';
import {
  type AttributeSummary,
  type AttributeValues,
  type BytesOfEntry,
  type Coverage,
  type Directory,
  type DistinctValues,
  type FirstValues,
  type Selection,
  TOP,
  type Tree,
  type UnknownData,
  type ValueCount,
} from './directory';
import { holdsEach } from './match/match-clause';
import { Matcher } from './match/matcher';
import { completedFromInverse, INVERSES, isExportedInFull, membersWithoutBacklink } from './membership';
import { DN_KEY, PARENT_DN_KEY, type StoredColumns } from './stored-columns';

/** Deleted objects are never synced, so these attributes are known to be absent even if they were not exported. */
const ONLY_ON_DELETED = attributeKeys('isDeleted isRecycled');

export interface StoreData {
  readonly numbering: Numbering;
  readonly columns: readonly ColumnData[];
  /** The records from this number on are implied. */
  readonly exported: number;
  readonly hasLostLetters: boolean;
  readonly requests: { wasRequested(attribute: string): boolean };
}

export class Store implements Directory, StoredColumns {
  readonly size: number;
  readonly tree: Tree;
  readonly implied: Bitset;
  readonly hasLostLetters: boolean;
  private readonly recordOfEntry: Int32Array;
  private readonly columns: ReadonlyMap<string, Column>;
  private readonly requests: StoreData['requests'];
  private readonly completed = new Map<string, Column | undefined>();
  private readonly matcher: Matcher;
  private readonly wordIndexes = new Map<string, WordIndex | undefined>();
  private nameOrder?: Int32Array;
  private summaries?: AttributeSummary[];
  /** Each is as large as a column, so only the latest are kept. */
  private readonly orders = new RecentResults((column: Column) => orderByValue(column, this.byName), 2);
  private readonly groups = new RecentResults((column: Column) => new ValueGroups(column), 2);

  constructor({ numbering, columns, exported, requests, hasLostLetters }: StoreData) {
    this.hasLostLetters = hasLostLetters;
    this.size = numbering.entryOfRecord.length;
    this.tree = numbering.tree;
    this.recordOfEntry = numbering.recordOfEntry;
    this.implied = entriesOfRecords(
      numbering,
      Int32Array.from({ length: this.size - exported }, (_, at) => exported + at),
    );
    this.columns = new Map(columns.map((data) => [attributeKey(data.name), new Column(data, numbering)]));
    this.requests = requests;
    this.matcher = new Matcher(this);
  }

  get attributes(): readonly AttributeSummary[] {
    return (this.summaries ??= this.keys().flatMap((key): AttributeSummary[] => {
      if (key === DN_KEY) return [{ name: usualSpelling(key), syntax: 'dn', count: this.size - 1 }];
      const column = this.column(key);
      return column ? [{ name: column.name, syntax: column.syntax, count: column.holderCount }] : [];
    }));
  }

  get byName(): Int32Array {
    const names = this.exportedColumn('name');
    return (this.nameOrder ??= names ? orderByName(names) : new Int32Array(0));
  }

  readonly syntaxOf = (attribute: string): Syntax | undefined =>
    knownSyntax(attribute) ?? this.exportedColumn(attribute)?.syntax;

  exportedColumn(attribute: string): Column | undefined {
    return this.columns.get(attributeKey(attribute));
  }

  column(attribute: string): Column | undefined {
    const key = attributeKey(attribute);
    const own = this.columns.get(key);
    const inverse = INVERSES.has(key) && this.exportedColumn(INVERSES.get(key) ?? '');
    if (!inverse) return own;
    if (!this.completed.has(key)) {
      this.completed.set(
        key,
        isExportedInFull(this, key) ? own : completedFromInverse(usualSpelling(key), own, inverse),
      );
    }
    return this.completed.get(key);
  }

  read(entry: number, attribute: string): AttributeValues {
    const key = attributeKey(attribute);
    if (key === DN_KEY)
      return { name: usualSpelling(key), syntax: 'dn', values: [this.tree.dn(entry)], lost: false };
    if (key === PARENT_DN_KEY) {
      const parent = this.tree.parent(entry);
      const values = parent > TOP ? [this.tree.dn(parent)] : [];
      return { name: usualSpelling(key), syntax: 'dn', values, lost: false };
    }
    const column = this.column(key);
    if (!column)
      return { name: usualSpelling(attribute), syntax: knownSyntax(key) ?? 'text', values: [], lost: false };
    const values = column.valuesOf(entry);
    const read = { name: column.name, syntax: column.syntax, values, lost: column.lost?.has(entry) ?? false };
    const code = key === 'useraccountcontrol' ? column.knownBits?.codesOf(entry).at(0) : undefined;
    const known = code === undefined ? undefined : column.knownBits?.bitsAt(code);
    return known && known.mask & ACCOUNT_DISABLED
      ? { ...read, disabled: (known.bits & ACCOUNT_DISABLED) !== 0 }
      : read;
  }

  valueBytes(attribute: string): BytesOfEntry | undefined {
    const column = attributeKey(attribute) === PARENT_DN_KEY ? undefined : this.column(attribute);
    return column && column.syntax !== 'binary'
      ? (entry, into, at) => column.copyValue(entry, into, at)
      : undefined;
  }

  fileOrder(entries: Int32Array): Int32Array {
    return groupByKey(lookUp(this.recordOfEntry, entries), this.size).indexes;
  }

  readAll(entry: number): AttributeValues[] {
    return this.keys()
      .map((key) => this.read(entry, key))
      .filter(({ values, lost }) => values.length > 0 || lost);
  }

  orderedBy(attribute: string): Int32Array {
    if (['name', DN_KEY].includes(attributeKey(attribute))) return this.byName;
    const column = this.column(attribute);
    return column ? this.orders.of(column) : new Int32Array();
  }

  distinctValues(attribute: string): DistinctValues | undefined {
    const column = this.column(attribute);
    return column && this.groups.of(column);
  }

  instants(attribute: string, among: Bitset): Float64Array {
    const column = this.column(attribute);
    return column ? instantsIn(column, among) : new Float64Array();
  }

  suggest(attribute: string, containing: string, limit: number): ValueCount[] {
    const column = this.column(attribute);
    return column && column.syntax !== 'binary' ? suggest(column, containing, limit) : [];
  }

  resembling(attribute: string, text: string): string[] {
    const column = this.column(attribute);
    return column ? resembling(column, text) : [];
  }

  withWords(attribute: string, hashes: readonly number[]): number[] {
    return this.wordIndex(attribute)?.entriesWith(hashes) ?? [];
  }

  withFullName(hashes: readonly number[]): number[] {
    return this.wordIndex('sn', 'givenName')?.entriesWith(hashes) ?? [];
  }

  private wordIndex(attribute: string, joinedWith?: string): WordIndex | undefined {
    const key = joinedWith ? `${attribute} ${joinedWith}` : attribute;
    if (!this.wordIndexes.has(key)) {
      const [column, joined] = [attribute, joinedWith ?? ''].map((name) => this.exportedColumn(name));
      this.wordIndexes.set(
        key,
        column && (joined || !joinedWith) ? new WordIndex(column, joined) : undefined,
      );
    }
    return this.wordIndexes.get(key);
  }

  holdsEach(entries: Bitset, attribute: string, values: readonly string[]): boolean[] {
    return holdsEach(this, entries, attribute, values);
  }

  firstValues(attribute: string, { ignoresCase = false } = {}): FirstValues | undefined {
    const column = this.exportedColumn(attribute);
    return column && firstValuesOf(column, ignoresCase);
  }

  hasMemberAmong(group: number, entries: Bitset): boolean {
    const column = this.column('member');
    if (!column) return false;
    const { bytes, starts } = column.values;
    return column.codesOf(group).some((code) => {
      const member = column.numbering.tree.findBytes(bytes, starts[code], starts[code + 1]);
      return member >= 0 && entries.has(member);
    });
  }

  membersWithoutBacklink(): Bitset {
    return membersWithoutBacklink(this);
  }

  select(filter: Filter): Selection {
    return this.matcher.select(filter);
  }

  selectWith(filter: Filter, unknowns: UnknownData): Selection {
    return this.matcher.selectWith(filter, unknowns);
  }

  coverage(attribute: string): Coverage {
    const key = attributeKey(attribute);
    if (isAnr(key))
      return ANR_NAMES.some((name) => this.coverage(name) === 'not-exported') ? 'not-exported' : 'present';
    if (key === DN_KEY || key === PARENT_DN_KEY) return 'present';
    if (this.columns.has(key) || this.columns.has(attributeKey(INVERSES.get(key) ?? ''))) return 'present';
    return ONLY_ON_DELETED.has(key) || this.requests.wasRequested(key) ? 'absent' : 'not-exported';
  }

  notExportedIn(filter: Filter): string[] {
    const tested = clausesOf(filter)
      .filter((clause) => isEvaluable(clause, this.syntaxOf))
      .flatMap(({ attribute }) => (isAnr(attribute) ? ANR_NAMES : usualSpelling(attribute.split(';')[0])));
    return distinctAttributes(tested).filter((name) => this.coverage(name) === 'not-exported');
  }

  private keys(): string[] {
    return [...new Set([...this.columns.keys(), ...INVERSES.keys(), DN_KEY])].sort();
  }
}
