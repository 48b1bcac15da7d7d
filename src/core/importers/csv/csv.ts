import { type Bytes, indexOfByte } from '../../directory/columns/bytes';
import { NOT_FOUND } from '../../directory/columns/dictionary';
import { InputError } from '../../common/errors';
import { attributeKey } from '../../ldap/syntax/attribute';
import { nameInDn } from '../../ldap/dn';
import type { LoadTarget } from '../destination';
import type { CsvSetup, FileFacts, SliceableReader, SliceEnd } from '../reader';
import { type CsvHeader, isCanonicalNameHeader, isDnHeader, noDnColumn } from '../sniff';
import { classOfTypeLine, type Dialect } from './dialect';
import { type Field, Fields, UNUSED_FIELD, type ValueSink } from './fields';
import type { DateSettings } from './local-dates';
import { type CsvRow, HAS_BACKSLASH, HAS_QUESTION_MARK, HAS_SEPARATOR } from './row-scanner';
import { CsvRows } from './rows';
import { decodeHexValue, endOfValue, isHexValue, unescapeValue } from './values';

const [COMMA, BAR] = [0x2c, 0x7c];
const LONGEST_DN_HEADER = 'Distinguished Name'.length;

interface Columns {
  readonly headers: readonly string[];
  readonly fields: readonly Field[];
  /** The indexes of the fields, in the order in which they are read. */
  readonly order: readonly number[];
  /** The column that names the entry. `isCanonical` says that it has canonical names in place of DNs. */
  readonly name: number;
  readonly isCanonical: boolean;
  readonly objectClass: number;
}

/** Reads the CSV of `csvde`, of PowerShell's `Export-Csv` and of Directory Studio, also after a trip through Excel. */
export class CsvReader implements SliceableReader {
  readonly recordStart: RegExp;
  private readonly rows: CsvRows;
  private readonly fields: Fields;
  private readonly statedClass?: string;
  /** Whether the file uses csvde's escapes: `\;`, `\\` and `X'hex'`. */
  private readonly hasEscapes: boolean;
  private readonly separator: number;
  private columns?: Columns;

  /** `headers` are given for a slice, which lacks that row. */
  constructor(
    private readonly target: LoadTarget,
    private readonly header: CsvHeader,
    private readonly dialect: Dialect,
    dates: DateSettings,
    headers?: readonly string[],
  ) {
    this.rows = new CsvRows(header, dialect.separator, {
      onRow: (row) => {
        if (this.columns) this.readRow(row, this.columns);
        else this.columns = this.columnsOf(headersIn(row));
      },
      beforeReuse: () => target.builder.flush(),
    });
    this.fields = new Fields(target, dialect, this.line, dates);
    this.statedClass = classOfTypeLine(header.type);
    this.hasEscapes = dialect.binary === 'hex';
    this.separator = dialect.separator.charCodeAt(0);
    this.columns = headers && this.columnsOf(headers);
    this.recordStart = rowStartOf(header);
  }

  readonly line = (): number => this.rows.line;

  push(chunk: Uint8Array): void {
    this.rows.push(chunk);
  }

  finish(): void {
    this.rows.finish();
    this.fields.finish();
  }

  facts(): FileFacts {
    return { ...this.fields.facts(), statedClass: this.statedClass };
  }

  setup(): CsvSetup | undefined {
    const { header, dialect, columns, fields } = this;
    return (
      columns && {
        ...header,
        format: dialect.format,
        headers: columns.headers,
        dateOrder: fields.converter.dates.order,
      }
    );
  }

  endSlice(): SliceEnd | undefined {
    const { rows, fields } = this;
    if (!rows.readRows() || !fields.isSelfContained) return undefined;
    const { order, usedZone } = fields.converter.dates;
    return {
      lines: rows.line - 1,
      sawNonAscii: rows.utf8.sawNonAscii,
      dateOrder: order,
      hasLocalDates: usedZone,
    };
  }

  linesBefore({ dateOrder }: SliceEnd): number | undefined {
    // A cut inside a quoted cell leaves a row unfinished.
    const isAtRowStart = this.rows.readRows();
    return isAtRowStart && dateOrder === this.fields.converter.dates.order ? this.rows.line - 1 : undefined;
  }

  skip({ lines, sawNonAscii, hasLocalDates = false }: SliceEnd): void {
    this.rows.line += lines;
    this.rows.utf8.sawNonAscii ||= sawNonAscii;
    this.fields.converter.dates.usedZone ||= hasLocalDates;
  }

  private columnsOf(headers: readonly string[]): Columns {
    const isCanonical = !headers.some(isDnHeader);
    const name = headers.findIndex(isCanonical ? isCanonicalNameHeader : isDnHeader);
    if (name === NOT_FOUND) throw noDnColumn();
    const fields = headers.map((header, index) =>
      isDnHeader(header) ? UNUSED_FIELD : this.fields.fieldNamed(header, header || `column ${index + 1}`),
    );
    const order = [...fields.keys()]
      .filter((index) => fields[index] !== UNUSED_FIELD)
      .sort((one, other) => Number(fields[one].isFriendly) - Number(fields[other].isFriendly));
    return {
      headers,
      fields,
      order,
      name,
      isCanonical,
      objectClass: headers.map(attributeKey).indexOf('objectclass'),
    };
  }

  private readRow(row: CsvRow, columns: Columns): void {
    const { fields, order, name, isCanonical } = columns;
    const { tally } = this.target;
    let filled = row.count;
    while (filled > 0 && !row.isFilled(filled - 1)) filled--;
    if (filled === 0) return;
    if (filled > fields.length)
      throw new InputError(
        'This row has more cells than the header. A DN needs quotes, since it holds commas.',
      );
    if (!row.isFilled(name)) throw new InputError(`This row has no ${isCanonical ? 'CanonicalName' : 'DN'}.`);
    const isHeader = isCanonical ? isCanonicalNameHeader : isDnHeader;
    if (row.ends[name] - row.starts[name] <= LONGEST_DN_HEADER && isHeader(row.text(name)))
      return tally.warn('A repeated header was skipped', this.line, 'skipped');
    if (isCutAtCommas(row, name))
      throw new InputError('The DN is split into several cells at its commas. A DN needs quotes.');
    if (row.count < fields.length)
      tally.warn('A row has fewer cells than the header; the rest count as empty', this.line);

    const record = isCanonical
      ? this.fields.startCanonicalEntry(
          row.text(name),
          row.text(columns.objectClass) || (this.statedClass ?? ''),
        )
      : this.startEntry(row, name);
    if (record === NOT_FOUND) return;
    for (let at = 0; at < order.length; at++) {
      const cell = order[at];
      const field = fields[cell];
      if (this.fields.isSuperseded(field, record)) this.observe(row, cell);
      else if (cell < filled && row.ends[cell] > row.starts[cell]) this.readCell(record, row, cell, field);
      else field.whenEmpty?.(record);
    }
    this.fields.endEntry(record);
  }

  private observe(row: CsvRow, cell: number): void {
    const { converter } = this.fields;
    if (!converter.dates.order) converter.observe(row.text(cell));
  }

  private readCell(record: number, row: CsvRow, cell: number, { sink, joining }: Field): void {
    const { bytes } = row;
    const end = row.ends[cell];
    const marks = row.marks[cell];
    if (marks === 0) return this.readValue(record, bytes, row.starts[cell], end, sink);
    if (marks & HAS_QUESTION_MARK) this.fields.warnOfLostCharacters(row.text(cell));
    const isList = joining !== 'none' && marks & HAS_SEPARATOR && !this.isOwnName(row, cell);
    const isEscaped = this.hasEscapes && marks & HAS_BACKSLASH;
    for (let start = row.starts[cell]; start < end;) {
      const valueEnd = isList ? endOfValue(bytes, start, end, this.separator, joining) : end;
      this.readValue(
        record,
        bytes,
        start,
        isEscaped ? unescapeValue(bytes, start, valueEnd) : valueEnd,
        sink,
      );
      start = valueEnd + 1;
    }
  }

  /** Directory Studio has no escape for the `|` in the `ou` of `OU=Sales|North`. */
  private isOwnName(row: CsvRow, cell: number): boolean {
    if (this.separator !== BAR) return false;
    const dn = this.fields.dn();
    return dn.includes('|') && nameInDn(dn) === row.text(cell);
  }

  private readValue(record: number, bytes: Bytes, start: number, end: number, sink: ValueSink): void {
    if (this.hasEscapes && isHexValue(bytes, start, end))
      sink.addExact(record, bytes, start, decodeHexValue(bytes, start, end));
    else if (end > start) sink.add(record, bytes, start, end);
  }

  private startEntry(row: CsvRow, cell: number): number {
    const { bytes } = row;
    const start = row.starts[cell];
    let end = row.ends[cell];
    if (this.hasEscapes && isHexValue(bytes, start, end)) end = decodeHexValue(bytes, start, end);
    else if (this.hasEscapes && row.marks[cell] & HAS_BACKSLASH) end = unescapeValue(bytes, start, end);
    return this.fields.startEntry(bytes, start, end, (row.marks[cell] & HAS_QUESTION_MARK) !== 0);
  }
}

function headersIn(row: CsvRow): string[] {
  const headers = Array.from({ length: row.count }, (_, cell) => row.text(cell).replace(/["\s]/g, ''));
  while (headers.at(-1) === '') headers.pop();
  return headers;
}

/**
 * Matches the likely start of a row: a line that could contain a DN and splits into whole cells. Few lines inside a
 * quoted cell do.
 */
function rowStartOf({ delimiter, newline }: CsvHeader): RegExp {
  const cell = `(?:(?:"[^"]*")+\r?|[^"${delimiter}${newline}]*)`;
  return new RegExp(`(?<=${newline})(?=[^${newline}]*?[=/'])(?:${cell}[${delimiter}])*${cell}${newline}`);
}

/**
 * Whether a DN without quotes was split into several cells. The count of cells does not show that if the row's last
 * cells are empty.
 */
function isCutAtCommas(row: CsvRow, cell: number): boolean {
  const isOneRdn = indexOfByte(row.bytes, COMMA, row.starts[cell], row.ends[cell]) === row.ends[cell];
  return (
    isOneRdn &&
    row.bytes.array[row.ends[cell]] === COMMA &&
    /^(?:ou|cn|dc|o)=[^,]*$/i.test(row.text(cell + 1))
  );
}
