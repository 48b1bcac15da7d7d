import { LimitError } from '../../common/errors';
import type { CsvHeader } from '../sniff';
import { Utf8Check } from '../utf8';
import { ReadBuffer } from '../read-buffer';
import { type CsvRow, isBlank, NOT_ASCII, RowScanner, unclosedQuote, UNFINISHED } from './row-scanner';

/** One cell may list many values, so a row gets more room than a value. */
const MAX_ROW_BYTES = 64 * 1024 * 1024;
const [CR, LF, END_OF_FILE] = [0x0d, 0x0a, 0x1a];

export interface RowHandler {
  onRow(row: CsvRow): void;
  /** Called before the bytes of the rows so far are overwritten. */
  beforeReuse(): void;
}

/** Cuts a stream of UTF-8 into rows, from the header on. */
export class CsvRows {
  /** Where the current row starts, from 1. */
  line: number;
  readonly utf8 = new Utf8Check();
  private readonly scanner: RowScanner;
  private readonly buffer = new ReadBuffer();
  private readonly newline: number;
  private linesToSkip: number;
  private lastSkipped = 0;
  /** An unfinished row is scanned again only once it has doubled, which keeps a long one linear. */
  private retryAt = 0;

  /** `separator` is what stands between the values in a cell. */
  constructor(
    header: CsvHeader,
    separator: string,
    private readonly handler: RowHandler,
  ) {
    this.scanner = new RowScanner(header, separator);
    this.newline = header.newline.charCodeAt(0);
    this.linesToSkip = header.line - 1;
    this.line = header.line;
  }

  push(chunk: Uint8Array): void {
    this.buffer.fill(this.fromHeader(chunk), () => {
      if (this.buffer.length >= this.retryAt) this.readRows();
    });
  }

  /** Reads every complete row. Returns whether no bytes are left over. */
  readRows(): boolean {
    const { buffer, scanner, handler } = this;
    const { row } = scanner;
    buffer.bytes.array[buffer.length] = this.newline;
    let start = 0;
    for (let end; (end = scanner.scan(buffer.bytes, start, buffer.length)) !== UNFINISHED; start = end) {
      if (end - start > MAX_ROW_BYTES) throw rowTooLong();
      for (let cell = 0; cell < row.count; cell++)
        if (row.marks[cell] & NOT_ASCII) this.utf8.check(row.bytes, row.starts[cell], row.ends[cell]);
      handler.onRow(row);
      this.line += row.lines;
    }
    handler.beforeReuse();
    buffer.drop(start);
    if (buffer.length > MAX_ROW_BYTES) throw rowTooLong();
    this.retryAt = Math.min(2 * buffer.length, MAX_ROW_BYTES + 1);
    return buffer.length === 0;
  }

  finish(): void {
    this.readRows();
    const { buffer } = this;
    const { array } = buffer.bytes;
    while (
      buffer.length > 0 &&
      (isBlank(array[buffer.length - 1]) || array[buffer.length - 1] === END_OF_FILE)
    )
      buffer.length--;
    array[buffer.length++] = this.newline;
    if (!this.readRows()) throw unclosedQuote();
  }

  /** The chunk without the lines above the header. */
  private fromHeader(chunk: Uint8Array): Uint8Array {
    let from = 0;
    for (; this.linesToSkip > 0 && from < chunk.length; this.lastSkipped = chunk[from++]) {
      if (chunk[from] === CR || (chunk[from] === LF && this.lastSkipped !== CR)) this.linesToSkip--;
    }
    if (from < chunk.length && this.lastSkipped === CR && chunk[from] === LF) from++;
    if (from < chunk.length || chunk[from - 1] === LF) this.lastSkipped = 0;
    return chunk.subarray(from);
  }
}

function rowTooLong(): LimitError {
  return new LimitError('This row is past the size limit of 64 MB (16 MB a value). Is a quote left open?');
}
