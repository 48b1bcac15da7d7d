import Papa from 'papaparse';
import { InputError, LimitError } from '../errors';
import type { CsvHeader } from './sniff';

/** One cell may list many values, so a row gets more room than a value. */
const MAX_ROW_CHARACTERS = 64 * 1024 * 1024;

function countOf(character: string, text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && at < end; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Cuts a stream of text into rows, from the header on. A row's last cell may end in the CR of a CRLF. */
export class CsvRows {
  private readonly parser: Papa.Parser;
  private toSkip: number;
  private pending = '';
  /** An unfinished row is parsed again only once it has doubled, which keeps a long one linear. */
  private retryAt = 0;
  private firstLine: number;
  private rows: string[][] = [];
  private row = 0;

  constructor(
    private readonly header: CsvHeader,
    private readonly onRow: (cells: string[]) => void,
  ) {
    this.parser = new Papa.Parser({ delimiter: header.delimiter, newline: header.newline });
    this.toSkip = header.offset;
    this.firstLine = header.line;
  }

  /** Where the current row starts. Counted on demand, since cells may hold line breaks. */
  readonly line = (): number =>
    this.rows
      .slice(0, this.row)
      .reduce((line, cells) => line + 1 + countOf(this.header.newline, cells.join('')), this.firstLine);

  /** The line on which the text so far ends. */
  lastLine(): number {
    return this.firstLine + countOf(this.header.newline, this.pending);
  }

  push(text: string): void {
    this.pending += text.slice(this.toSkip);
    this.toSkip = Math.max(0, this.toSkip - text.length);
    if (this.pending.length >= this.retryAt) this.parse(false);
    if (this.pending.length > MAX_ROW_CHARACTERS) {
      throw new LimitError('This row is past the size limit of 64 MB (16 MB a value). Is a quote left open?');
    }
  }

  finish(): void {
    this.parse(false);
    this.pending = this.pending.replace('\x1a', '').trimEnd();
    this.parse(true);
  }

  private parse(isLast: boolean): void {
    const { data, errors, meta } = this.parser.parse(this.pending, 0, !isLast) as Papa.ParseResult<string[]>;
    this.rows = data;
    // An error in the unfinished row may only be where the chunk was cut.
    const faultyRow = errors.at(0)?.row;
    for (this.row = 0; this.row < data.length; this.row++) {
      if (this.row === faultyRow)
        throw new InputError('A quote in this row is not closed, or text follows it.');
      this.onRow(data[this.row]);
    }
    this.firstLine += countOf(this.header.newline, this.pending, meta.cursor);
    this.rows = [];
    this.pending = this.pending.slice(meta.cursor);
    this.retryAt = Math.min(2 * this.pending.length, MAX_ROW_CHARACTERS);
  }
}
