import { ByteList } from '../../directory/columns/byte-list';
import type { ColumnBuilder } from '../../directory/columns/column-builder';
import { IntList } from '../../directory/columns/int-list';
import { InputError } from '../../common/errors';
import { isAttributeName } from '../../ldap/syntax/attribute';
import { parseGuid, parseSid } from '../../ldap/values/identifiers';
import { knownSyntax } from '../../ldap/schema/schema';
import { formatGeneralizedTime, MAX_FILETIME, ticksFromMs } from '../../ldap/values/time';
import { holdsSids } from '../../ldap/values/value';
import type { Summary, Tally } from '../tally';
import type { Dialect } from './dialect';
import { DateOrderError } from '../reader';
import { type DateSettings, isDateAndTime, LocalDates } from './local-dates';
import { UnreadableValue } from './values';

export type ValueWriter = (record: number, value: string) => void;

const TYPE_NAME =
  /^(?:Microsoft\.ActiveDirectory\.Management\.AD\w+|System\.[\w.]+\[\]|System\.(?:Collections|DirectoryServices|Security)\.\S+)$/;
/** How a spreadsheet saves a long number, after rounding it. */
const EXPONENT = /^-?\d(?:[.,]\d+)?[Ee]\+\d{2,3}$/;
/** The largest FILETIME, cut or rounded to the 15 digits that Excel keeps. */
const ROUNDED_MAXIMUM = /^92233720368547[78]0000$/;
const ZERO_FRACTION = /^-?\d+[.,]00?$/;
const GENERALIZED = /^\d{10,14}(?:[.,]\d+)?(?:Z|[+-]\d{4})$/;
const BASE64 = /^[A-Za-z0-9+/]+={0,2}$/;
/** Python has no later date, so its LDAP libraries write this for the largest FILETIME. */
const PYTHON_MAXIMUM = '9999-12-31 23:59:59.999999';
const TICKS_PER_DAY = 864_000_000_000n;

const LOST_TO_TYPE_NAME: Summary = (names) =>
  `PowerShell wrote a type's name in place of the values of ${names}, so they are unknown`;
const LOST_TO_EXPONENT: Summary = (names) =>
  `A spreadsheet rounded ${names} to a form such as 1.3E+17, so the values are unknown`;
const NO_DN: Summary = (names) =>
  `A value of ${names} is not a DN, so it is unknown. Separate several DNs with ";"`;

/** The dates of one column that cannot be read until another date shows whether the day or the month comes first. */
interface WaitingDates {
  readonly records: IntList;
  readonly texts: ByteList;
  readonly lines: IntList;
}

/** Turns the values that PowerShell and spreadsheets write back into what the directory holds. */
export class CellConverter {
  readonly dates: LocalDates;
  private readonly waiting = new Map<ColumnBuilder, WaitingDates>();
  /** For each column with unreadable values, the error of the first one. */
  private readonly unreadable = new Map<ColumnBuilder, InputError>();
  private firstWaiting?: DateOrderError;

  constructor(
    private readonly tally: Tally,
    private readonly line: () => number,
    private readonly dialect: Dialect,
    settings: DateSettings,
  ) {
    this.dates = new LocalDates(settings);
  }

  /** Whether every value could be read, and no date depended on another for the order of day and month. */
  get isSelfContained(): boolean {
    return this.waiting.size + this.unreadable.size === 0 && !this.dates.decidedBy;
  }

  /** Gives the function that stores one value of this column. */
  writer(column: ColumnBuilder): ValueWriter {
    const store = this.tolerant(column, this.converter(column));
    const holdsDns = knownSyntax(column.name) === 'dn';
    return (record, value) => {
      const loss = lossIn(value) ?? (holdsDns && !isOneDn(value) ? NO_DN : undefined);
      if (loss) this.markLost(column, record, loss);
      else store(record, value);
    };
  }

  /**
   * Wraps `store`, so that a value which it cannot read becomes unknown. `finish` throws if no value of the column
   * could be read.
   */
  tolerant(column: ColumnBuilder, store: ValueWriter, line = this.line): ValueWriter {
    return (record, value) => {
      try {
        store(record, value);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const placed = error.at({ line: line() });
        if (!(error instanceof UnreadableValue)) throw placed;
        const first = this.unreadable.get(column) ?? placed;
        this.unreadable.set(column, first);
        column.markLost(record);
        this.tally.warn(
          `${first.message} A value of ${column.name} that cannot be read is unknown`,
          line,
          'lostValues',
        );
      }
    };
  }

  markLost(column: ColumnBuilder, record: number, why: Summary): void {
    column.markLost(record);
    this.tally.warnOf(column.name, why, this.line, 'lostValues');
  }

  /** A cell that is not stored may still show which of day and month comes first. */
  observe(text: string): void {
    if (isDateAndTime(text)) this.dates.observe(text);
  }

  /** Stores the dates that waited. */
  finish(): void {
    if (this.firstWaiting && !this.dates.order) throw this.firstWaiting;
    for (const [column, { records, texts, lines }] of this.waiting) {
      let at = 0;
      const store = this.tolerant(
        column,
        (record, text) => this.storeDate(column, record, text),
        () => lines.items[at],
      );
      for (; at < records.length; at++) store(records.items[at], texts.text(at));
    }
    for (const [column, error] of this.unreadable) if (!column.hasValues) throw error;
  }

  private converter(column: ColumnBuilder): ValueWriter {
    if (column.name === 'objectClass') return (record, value) => column.addText(record, className(value));
    switch (knownSyntax(column.name)) {
      case 'time':
        return (record, value) =>
          GENERALIZED.test(value) ? column.addText(record, value) : this.storeDate(column, record, value);
      case 'filetime':
        return (record, value) =>
          isInteger(value) || isGrouped(value) || ZERO_FRACTION.test(value)
            ? column.addText(record, integer(column, value))
            : value.startsWith(PYTHON_MAXIMUM)
              ? column.addText(record, String(MAX_FILETIME))
              : this.storeDate(column, record, value);
      case 'int32':
      case 'integer':
        return (record, value) => column.addText(record, integer(column, value));
      case 'binary': {
        const parse = holdsSids(column.name) ? parseSid : parseGuid;
        return (record, value) => {
          const bytes = parse(value) ?? (this.dialect.binary === 'base64' ? fromBase64(value) : undefined);
          if (bytes) column.addBytes(record, bytes);
          else column.addText(record, value);
        };
      }
      case 'boolean':
        return (record, value) => column.addText(record, readBoolean(column.name, value) ? 'TRUE' : 'FALSE');
      case undefined:
        return (record, value) => {
          if (isDateAndTime(value)) this.storeDate(column, record, value);
          else
            column.addText(
              record,
              value === 'True' || value === 'False' ? value.toUpperCase() : unrounded(value),
            );
        };
      default:
        return (record, value) => column.addText(record, value);
    }
  }

  private storeDate(column: ColumnBuilder, record: number, text: string): void {
    const ms = this.dates.read(text);
    if (ms !== undefined)
      return column.addText(
        record,
        knownSyntax(column.name) === 'filetime' ? filetime(ms) : formatGeneralizedTime(ms),
      );
    this.firstWaiting ??= new DateOrderError(text, this.line());
    const waiting = this.waiting.get(column) ?? {
      records: new IntList(),
      texts: new ByteList(),
      lines: new IntList(),
    };
    this.waiting.set(column, waiting);
    waiting.records.push(record);
    waiting.texts.pushText(text);
    waiting.lines.push(this.line());
  }
}

/** The warning to give if the export damaged this value; otherwise `undefined`. */
export function lossIn(value: string): Summary | undefined {
  const first = value[0];
  if ((first === 'M' || first === 'S') && TYPE_NAME.test(value)) return LOST_TO_TYPE_NAME;
  return first <= '9' && EXPONENT.test(value) ? LOST_TO_EXPONENT : undefined;
}

function isOneDn(value: string): boolean {
  return value.includes('=') && !/,dc=[\w-]+[\s|,]+(?:cn|ou)=/i.test(value);
}

/** 0 shown as a date is the start of 1601, in some time zone. */
function filetime(ms: number): string {
  const ticks = ticksFromMs(ms);
  return String(ticks < TICKS_PER_DAY ? 0 : ticks);
}

function fromBase64(value: string): Uint8Array | undefined {
  if (value.length % 4 !== 0 || !BASE64.test(value)) return undefined;
  return Uint8Array.from(atob(value), (character) => character.charCodeAt(0));
}

const isInteger = (value: string): boolean => /^-?\d+$/.test(value);
const isGrouped = (value: string): boolean => /^-?\d{1,3}([,.' \u00a0\u202f])\d{3}(?:\1\d{3})*$/.test(value);
const unrounded = (value: string): string => (ROUNDED_MAXIMUM.test(value) ? String(MAX_FILETIME) : value);

/** A whole number has no fraction, so any separators between groups of three digits can go. */
function integer({ name }: ColumnBuilder, value: string): string {
  if (isInteger(value)) return unrounded(value);
  if (isGrouped(value)) return unrounded(value.replace(/[^\d-]/g, ''));
  if (ZERO_FRACTION.test(value)) return unrounded(value.replace(/[.,]0+$/, ''));
  throw new UnreadableValue(`${name} must be a whole number, but is "${value.slice(0, 60)}".`);
}

function className(value: string): string {
  if (isAttributeName(value.trim())) return value.trim();
  throw new UnreadableValue(`"${value.slice(0, 60)}" is not the name of an objectClass.`);
}

/** Excel saves TRUE and FALSE in its own language. */
const TRUE_WORDS = new Set(
  'true yes 1 wahr vrai verdadero vero waar verdadeiro sant sand sann tosi prawda pravda igaz doğru истина'.split(
    ' ',
  ),
);
const FALSE_WORDS = new Set(
  'false no 0 falsch faux falso onwaar falskt falsk usann epätosi fałsz nepravda hamis yanliş ложь'.split(
    ' ',
  ),
);

export function readBoolean(name: string, value: string): boolean {
  const word = value.toLowerCase();
  if (TRUE_WORDS.has(word)) return true;
  if (FALSE_WORDS.has(word)) return false;
  throw new UnreadableValue(`${name} must be True or False, but is "${value.slice(0, 60)}".`);
}
