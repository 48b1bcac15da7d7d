import type { DirectoryBuilder } from '../directory/builder';
import { Scratch } from '../directory/bytes';
import { NOT_FOUND } from '../directory/dictionary';
import { InputError } from '../errors';
import { attributeKey, isAttributeName } from '../ldap/attribute';
import { destinationOf, Ranges } from './attributes';
import { CsvCells, readBoolean, type ValueWriter } from './csv-cells';
import { CSVDE, type CsvDialect, POWERSHELL } from './csv-dialect';
import { CsvRows } from './csv-rows';
import type { DateOrder } from './local-dates';
import type { Tally } from './report';
import { type CsvHeader, isDnHeader } from './sniff';

/** Two question marks, or one inside a word. */
const LOST_CHARACTER = /\?\?|\w\?|\?\w/;

/** Reads the CSV of `csvde` and of PowerShell's `Export-Csv`, also after a trip through Excel. */
export class CsvReader {
  dialect: CsvDialect = POWERSHELL;
  readonly rows: CsvRows;
  readonly cells: CsvCells;
  readonly line: () => number;
  private readonly ranges = new Ranges();
  private readonly dn = new Scratch();
  private writers?: (ValueWriter | undefined)[];
  private dnColumn = 0;
  private flagsColumn = NOT_FOUND;
  private enabledColumn = NOT_FOUND;

  constructor(
    private readonly builder: DirectoryBuilder,
    private readonly tally: Tally,
    header: CsvHeader,
    timeZone: string,
    dateOrder?: DateOrder,
  ) {
    this.rows = new CsvRows(header, (cells) =>
      this.writers ? this.readRow(cells, this.writers) : this.readHeader(cells),
    );
    this.line = this.rows.line;
    this.cells = new CsvCells(tally, this.line, timeZone, dateOrder);
  }

  finish(): void {
    this.rows.finish();
    this.cells.finish();
    this.ranges.markIncomplete(this.tally);
  }

  private readHeader(cells: string[]): void {
    const headers = cells.map((cell) => cell.replace(/["\s]/g, ''));
    while (headers.at(-1) === '') headers.pop();
    const keys = headers.map(attributeKey);
    this.dnColumn = headers.findIndex(isDnHeader);
    if (this.dnColumn === NOT_FOUND) throw noDnColumn();
    if (keys[this.dnColumn] === 'dn') this.dialect = CSVDE;
    this.flagsColumn = keys.indexOf('useraccountcontrol');
    this.enabledColumn = keys.indexOf('enabled');

    this.writers = headers.map((header, index) => {
      if (index === this.dnColumn || index === this.enabledColumn) return undefined;
      const attribute = this.dialect.attributeOf(header);
      if (attribute === undefined || !isAttributeName(attribute.split(';')[0].replaceAll('_', '-'))) {
        return () =>
          this.tally.warn(
            `Column ${index + 1} (${header.slice(0, 60) || 'no name'}) is no directory attribute, and is not used`,
          );
      }
      // Where a friendly name stands beside the real one, the real one is the more exact.
      return attribute !== header && keys.includes(attributeKey(attribute))
        ? undefined
        : this.cellWriter(attribute);
    });
  }

  private cellWriter(attribute: string): ValueWriter | undefined {
    const { column, discardsValues, range } = destinationOf(this.builder, this.tally, attribute);
    if (!column) return undefined;
    if (discardsValues) return (record) => column.markLost(record);
    const [split, write] = [this.dialect.splitter(attribute), this.cells.writer(column)];
    return (record, cell) => {
      if (range) this.ranges.note(column, record, range);
      if (cell.includes('?')) this.warnOfLostCharacters(cell);
      for (const value of split(cell)) if (value !== '') write(record, value);
    };
  }

  private readRow(cells: string[], writers: readonly (ValueWriter | undefined)[]): void {
    if (cells.findLastIndex((cell) => cell.trim() !== '') >= writers.length) {
      throw new InputError(
        'This row has more cells than the header. A DN needs quotes, since it holds commas.',
      );
    }
    const dn = trimDn(cells[this.dnColumn] ?? '');
    if (dn === '' && cells.every((cell) => cell.trim() === '')) return;
    if (isDnHeader(dn)) return this.tally.warn('A repeated header was passed over', this.line, 'passedOver');
    if (dn === '') throw new InputError('This row has no DN.');
    if (cells.length < writers.length)
      this.tally.warn('A row has fewer cells than the header; the rest count as empty', this.line);

    const record = this.addEntry(this.dialect.unescapeDn(dn));
    if (record === NOT_FOUND) return this.tally.duplicate(this.line);
    for (let index = 0; index < cells.length && index < writers.length; index++) {
      const cell = cells[index].trim();
      if (cell !== '') writers[index]?.(record, cell);
    }
    const enabled = this.enabledColumn === NOT_FOUND ? '' : cells[this.enabledColumn]?.trim();
    if (enabled && !cells[this.flagsColumn]?.trim())
      this.builder.setDisabled(record, !readBoolean('Enabled', enabled));
  }

  private addEntry(dn: string): number {
    const end = this.dn.write(dn);
    const record = this.builder.addEntry(this.dn.bytes, 0, end);
    if (!dn.includes('?')) return record;
    this.warnOfLostCharacters('??');
    return record === NOT_FOUND ? this.builder.addTwin(this.dn.bytes, 0, end) : record;
  }

  private warnOfLostCharacters(cell: string): void {
    if (!LOST_CHARACTER.test(cell) || cell.includes('://')) return;
    const message =
      'A name or value holds "?", which PowerShell 5.1 writes for each non-ASCII character. Export with -Encoding UTF8';
    this.tally.warn(message, this.line);
  }
}

/** A DN may end in an escaped space. */
function trimDn(cell: string): string {
  const dn = cell.trim();
  return dn.endsWith('\\') && cell.includes(`${dn} `) ? `${dn} ` : dn;
}

export function noDnColumn(): InputError {
  return new InputError('This is neither LDIF (no dn: line) nor CSV with a DN or DistinguishedName column.', {
    line: 1,
  });
}
