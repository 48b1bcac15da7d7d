import type { Bytes } from '../../directory/columns/bytes';
import { ScratchBuffer } from '../../directory/columns/bytes';
import type { ColumnBuilder } from '../../directory/columns/column-builder';
import { NOT_FOUND } from '../../directory/columns/dictionary';
import { attributeKey, attributeKeys, isAttributeName } from '../../ldap/syntax/attribute';
import { nameInDn } from '../../ldap/dn';
import { type BitsProperty, powerShellProperty, type RenamedProperty } from '../../ldap/syntax/powershell';
import { MAX_FILETIME } from '../../ldap/values/time';
import { destinationOf, type LoadTarget, Ranges } from '../destination';
import type { FileFacts } from '../reader';
import { LOST_LETTERS, type Summary } from '../tally';
import { dnOfCanonicalName } from './canonical-name';
import { CellStore } from './cell-store';
import { CellConverter, lossIn } from './cells';
import type { Dialect, Joining } from './dialect';
import { BitsCollector } from './bits-collector';
import type { DateSettings } from './local-dates';

/** PowerShell adds these to any object. They say nothing of the directory. */
const BOOKKEEPING = attributeKeys(`PropertyNames PropertyCount AddedProperties RemovedProperties
  ModifiedProperties PSComputerName PSShowComputerName RunspaceId`);
/** The value that an account has if one of these properties is empty. */
const MEANING_OF_EMPTY = new Map([
  ['PasswordLastSet', '0'],
  ['AccountExpirationDate', String(MAX_FILETIME)],
]);
/** These properties are a single text, even though their attribute can have several values. */
const ONE_TEXT = ['Organization', 'POBox'];
const ONLY_OF_ACCOUNTS = attributeKeys('userAccountControl userPrincipalName givenName sn');
const RID_OF_GROUP = new Map([
  ['domain admins', '512'],
  ['domain users', '513'],
  ['domain guests', '514'],
  ['domain computers', '515'],
  ['domain controllers', '516'],
]);
/** Two question marks, or one next to a letter or digit. */
const LOST_CHARACTER = /\?\?|\w\?|\?\w/;

const NOT_USED: Summary = (names) => `Not used, since no filter could test them: ${names}`;
const NO_RID: Summary = (names) => `PrimaryGroup does not give the group's ID, so ${names} is unknown`;

/** Takes one value. */
export interface ValueSink {
  add(record: number, source: Bytes, start: number, end: number): void;
  /** Adds a value that is already in the directory's format. */
  addExact(record: number, source: Bytes, start: number, end: number): void;
}

/** What becomes of the values under one CSV header or JSON key. */
export interface Field {
  readonly sink: ValueSink;
  readonly joining: Joining;
  /** Absent if the values are not stored directly in one attribute. */
  readonly column: ColumnBuilder | undefined;
  /**
   * Whether it is one of PowerShell's friendly names, such as `Surname`. Such a field is read last, and only if the
   * attribute's own column, which is more exact, had no value.
   */
  readonly isFriendly: boolean;
  readonly whenEmpty: ((record: number) => void) | undefined;
}

const IGNORED: ValueSink = { add: () => undefined, addExact: () => undefined };

function fieldOf(
  sink: ValueSink,
  { joining = 'none', column, isFriendly = false, whenEmpty }: Partial<Field> = {},
): Field {
  return { sink, joining, column, isFriendly, whenEmpty };
}

function textSink(take: (record: number, text: string) => void): ValueSink {
  const add: ValueSink['add'] = (record, source, start, end) => take(record, source.text(start, end));
  return { add, addExact: add };
}

export const UNUSED_FIELD = fieldOf(IGNORED);

/** Writes entries that come as named values: the rows of a CSV, or the objects of JSON. */
export class Fields {
  readonly converter: CellConverter;
  private readonly ranges = new Ranges();
  private readonly knownBits = new Map<string, BitsCollector>();
  private readonly madeDn = new ScratchBuffer();
  /** Where the DN of the current entry stands. */
  private dnSource = this.madeDn.bytes;
  private dnStart = 0;
  private dnEnd = 0;
  private hasMembers = false;
  private hasAccountColumn = false;

  constructor(
    private readonly target: LoadTarget,
    private readonly dialect: Dialect,
    private readonly line: () => number,
    dates: DateSettings,
  ) {
    this.converter = new CellConverter(target.tally, line, dialect, dates);
  }

  /** Whether the values read so far are final, whatever else the file contains. */
  get isSelfContained(): boolean {
    return this.ranges.isEmpty && this.converter.isSelfContained;
  }

  /** The DN of the current entry. */
  readonly dn = (): string => this.dnSource.text(this.dnStart, this.dnEnd);

  /** `label` names the field for the user, where `name` may be empty. */
  fieldNamed(name: string, label = name): Field {
    const property = this.dialect.hasFriendlyNames ? powerShellProperty(name) : undefined;
    if (property?.kind === 'renamed') return this.renamed(property);
    if (property?.kind === 'bits') return this.bits(property);
    if (property?.name === 'PrimaryGroup') return this.primaryGroup();
    if (BOOKKEEPING.has(attributeKey(name))) return UNUSED_FIELD;
    if (!property && isAttributeName(name.split(';')[0].replaceAll('_', '-'))) return this.attribute(name);
    this.target.builder.attributeNames.count(label);
    return fieldOf(
      textSink((_, text) => {
        this.target.tally.warnOf(label.slice(0, 60), NOT_USED);
        this.converter.observe(text);
      }),
    );
  }

  /** Whether the entry's values under this field are to be skipped: see `Field.isFriendly`. */
  isSuperseded({ isFriendly, column }: Field, record: number): boolean {
    return (
      isFriendly && column !== undefined && (column.endsWithValueOf(record) || column.endsWithLossOf(record))
    );
  }

  /**
   * Returns the record, or `NOT_FOUND` for a duplicate. Equal DNs with a `?` stay separate entries, because it may
   * stand for different letters.
   */
  startEntry(source: Bytes, start: number, end: number, hasQuestionMark: boolean): number {
    const { builder, tally } = this.target;
    const record = builder.addEntry(source, start, end);
    this.dnSource = source;
    this.dnStart = start;
    this.dnEnd = end;
    if (hasQuestionMark) this.warnOfLostCharacters('??');
    if (record !== NOT_FOUND) return record;
    if (hasQuestionMark) return builder.addDuplicate(source, start, end);
    tally.duplicate(this.line);
    return record;
  }

  startCanonicalEntry(canonicalName: string, objectClass: string): number {
    this.target.tally.warn(
      "The DNs are made from CanonicalName. The levels of its path are assumed to be OUs, except for AD's default containers such as Users",
    );
    const end = this.madeDn.write(dnOfCanonicalName(canonicalName, /organizationalUnit/i.test(objectClass)));
    return this.startEntry(this.madeDn.bytes, 0, end, canonicalName.includes('?'));
  }

  endEntry(record: number): void {
    if (this.knownBits.size > 0) for (const bits of this.knownBits.values()) bits.store(record, this.dn);
  }

  warnOfLostCharacters(text: string): void {
    if (!LOST_CHARACTER.test(text) || text.includes('://')) return;
    this.target.tally.warn(LOST_LETTERS, this.line);
  }

  finish(): void {
    this.converter.finish();
    this.ranges.markIncomplete(this.target.tally);
  }

  facts(): FileFacts {
    // Only groups have `Members`. So in a file with that column, an entry without a class is an empty group.
    const areGroups = this.hasMembers && !this.hasAccountColumn && !this.target.builder.has('groupType');
    return {
      format: this.dialect.format,
      hasLocalDates: this.converter.dates.usedZone,
      likelyClass: areGroups ? 'group' : undefined,
    };
  }

  private attribute(name: string): Field {
    const { column, discardsValues, range } = destinationOf(this.target, name);
    this.target.builder.attributeNames.request(name);
    this.hasAccountColumn ||= ONLY_OF_ACCOUNTS.has(attributeKey(name));
    if (!column) return UNUSED_FIELD;
    if (discardsValues) {
      const lose = (record: number): void => column.markLost(record);
      return fieldOf({ add: lose, addExact: lose });
    }
    const store = new CellStore(this.converter, column, this.dialect);
    const ranged =
      (method: keyof ValueSink): ValueSink['add'] =>
      (record, source, start, end) => {
        if (range) this.ranges.note(column, record, range);
        store[method](record, source, start, end);
      };
    const sink = range ? { add: ranged('add'), addExact: ranged('addExact') } : store;
    return fieldOf(sink, { column, joining: this.dialect.joiningOf(name) });
  }

  private renamed({ name, attribute }: RenamedProperty): Field {
    this.hasMembers ||= name === 'Members';
    const { sink, column, joining } = this.attribute(attribute);
    const meaning = MEANING_OF_EMPTY.get(name);
    return fieldOf(sink, {
      column,
      isFriendly: true,
      joining: ONE_TEXT.includes(name) ? 'none' : joining,
      whenEmpty: meaning === undefined ? meaning : this.target.builder.valueForAccounts(attribute, meaning),
    });
  }

  private bits(property: BitsProperty): Field {
    const column = this.columnOf(property.attribute);
    const known = this.knownBits.get(column.name) ?? new BitsCollector(column);
    this.knownBits.set(column.name, known);
    const add = this.converter.tolerant(column, (_, text) => known.add(property, text));
    return fieldOf(
      textSink((record, text) => {
        // The attribute's own column is read first, and is exact.
        if (column.endsWithValueOf(record)) return;
        const loss = lossIn(text);
        if (loss) this.converter.markLost(column, record, loss);
        else add(record, text);
      }),
      { isFriendly: true },
    );
  }

  private primaryGroup(): Field {
    const column = this.columnOf('primaryGroupID');
    const sink = textSink((record, dn) => {
      const rid = RID_OF_GROUP.get(nameInDn(dn).toLowerCase());
      if (rid) column.addText(record, rid);
      else this.converter.markLost(column, record, NO_RID);
    });
    return fieldOf(sink, { column, isFriendly: true });
  }

  private columnOf(attribute: string): ColumnBuilder {
    this.attribute(attribute);
    return this.target.builder.column(attribute);
  }
}
