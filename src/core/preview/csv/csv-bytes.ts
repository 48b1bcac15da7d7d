// Writes the same CSV as `csv.ts`, but as UTF-8. Most cells are copied from the directory without becoming strings.
import { ByteList } from '../../directory/columns/byte-list';
import { ASCII_LOWER_CASE, Bytes, copyBytes, ScratchBuffer } from '../../directory/columns/bytes';
import type { BytesOfEntry } from '../../directory/directory';
import { characterLength } from '../../ldap/syntax/octets';
import { cellOf, csv, ROWS_PER_CHUNK } from './csv';

const [LF, CR, SPACE, QUOTE, COMMA] = [0x0a, 0x0d, 0x20, 0x22, 0x2c];
/** This many rows are written in the fastest order, and then put into the order that was asked for. */
const ROWS_PER_BATCH = 250_000;
const MOST_KEPT_TEXTS = 2000;
const [HAS_COMMA, NOT_ASCII, UNUSUAL] = [1, 2, 4];
/** In UTF-8, control characters start with 0xC2, and the byte-order mark and full-width signs with 0xEF. */
const FLAGS = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte < SPACE || [QUOTE, 0x7f, 0xc2, 0xef].includes(byte)) return UNUSUAL;
  return byte === COMMA ? HAS_COMMA : byte >= 0x80 ? NOT_ASCII : 0;
});
/** These stand for bytes that are not UTF-8: see `ldap/syntax/octets.ts`. */
const RAW_BYTES = /[\udc80-\udcff]/gu;
const encoder = new TextEncoder();

export interface CsvColumn {
  readonly header: string;
  readonly text: (entry: number) => string;
  /** A faster way to the same text. Its bytes are used only if they need no escaping. */
  readonly bytes?: BytesOfEntry;
}

/**
 * A table with a row for each entry, in chunks. Some chunks are empty, and only let the caller pause.
 * `fastestOrder` gives the indexes of some entries in the order in which to read them.
 */
export function* csvBytes(
  columns: readonly CsvColumn[],
  entries: Int32Array,
  fastestOrder: (entries: Int32Array) => Int32Array,
): Generator<Uint8Array<ArrayBuffer>> {
  const headers = columns.map(({ header }) => header);
  for (const line of csv(headers, new Int32Array(), () => [])) yield encoder.encode(line);
  const rows = new ScratchBuffer();
  const cells = new TextCells();
  for (let first = 0; first < entries.length; first += ROWS_PER_BATCH) {
    const batch = entries.subarray(first, first + ROWS_PER_BATCH);
    const order = fastestOrder(batch);
    const [starts, ends] = [new Int32Array(batch.length), new Int32Array(batch.length)];
    for (let done = 0, at = 0; done < order.length; done++) {
      if (done > 0 && done % ROWS_PER_CHUNK === 0) yield new Uint8Array();
      const row = order[done];
      starts[row] = at;
      ends[row] = at = writeRow(columns, batch[row], cells, rows, at);
    }
    for (let row = 0; row < batch.length; row += ROWS_PER_CHUNK)
      yield joined(rows.bytes, starts.subarray(row, row + ROWS_PER_CHUNK), ends.subarray(row));
  }
}

/** Writes cells from their text. Most texts come again and again, so each is escaped and encoded only once. */
class TextCells {
  private readonly codes = new Map<string, number>();
  private readonly cells = new ByteList();

  write(text: string, into: ScratchBuffer, at: number): number {
    let code = this.codes.get(text);
    if (code === undefined) {
      // Texts with a date never repeat, and would fill the memory.
      if (this.codes.size === MOST_KEPT_TEXTS) {
        this.codes.clear();
        this.cells.clear();
      }
      code = this.cells.pushText(cellOf(text).replace(RAW_BYTES, '\ufffd'));
      this.codes.set(text, code);
    }
    return this.cells.copy(code, into, at);
  }
}

/** The ranges of `source`, one after another. */
function joined(source: Bytes, starts: Int32Array, ends: Int32Array): Uint8Array<ArrayBuffer> {
  const array = new Uint8Array(starts.reduce((length, start, row) => length + ends[row] - start, 0));
  const target = new Bytes(array);
  for (let row = 0, at = 0; row < starts.length; at += ends[row] - starts[row], row++)
    copyBytes(source, starts[row], ends[row], target, at);
  return array;
}

/** Writes one entry's row at `at`, and returns its end. */
function writeRow(
  columns: readonly CsvColumn[],
  entry: number,
  cells: TextCells,
  buffer: ScratchBuffer,
  at: number,
): number {
  for (const column of columns) {
    // Cells are written one byte late, which leaves room for an opening quote.
    const end = column.bytes?.(entry, buffer, at + 1);
    at = finishCell(buffer, at, end) ?? cells.write(column.text(entry), buffer, at);
    at = buffer.writeByte(COMMA, at);
  }
  return buffer.writeByte(LF, buffer.writeByte(CR, at - 1));
}

/**
 * Makes a cell at `at` of the bytes from `at + 1` to `end`, and returns its end. It returns `undefined` unless they
 * are ordinary text that starts with a letter, for which `cellOf` would add nothing but quotes.
 */
function finishCell(buffer: ScratchBuffer, at: number, end: number | undefined): number | undefined {
  const start = at + 1;
  if (end === undefined) return undefined;
  if (end === start) return at;
  const { bytes } = buffer;
  const { array } = bytes;
  const first = ASCII_LOWER_CASE[array[start]];
  const startsWithLetter = (first >= 0x61 && first <= 0x7a) || (first >= 0xc3 && first < 0xe0);
  const mayBeTrueOrFalse = end - start <= 'false'.length && ASCII_LOWER_CASE[array[end - 1]] === 0x65;
  if (!startsWithLetter || mayBeTrueOrFalse || array[end - 1] === SPACE) return undefined;
  const flags = flagsIn(bytes, start, end);
  if (flags & UNUSUAL || (flags & NOT_ASCII && !isUtf8(array, start, end))) return undefined;
  if (flags & HAS_COMMA) {
    array[at] = QUOTE;
    return buffer.writeByte(QUOTE, end);
  }
  copyBytes(bytes, start, end, bytes, at);
  return end - 1;
}

function flagsIn({ array, view }: Bytes, start: number, end: number): number {
  let flags = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true);
    flags |= FLAGS[word & 0xff] | FLAGS[(word >> 8) & 0xff] | FLAGS[(word >> 16) & 0xff] | FLAGS[word >>> 24];
  }
  for (; at < end; at++) flags |= FLAGS[array[at]];
  return flags;
}

function isUtf8(array: Uint8Array, start: number, end: number): boolean {
  for (let at = start, length; at < end; at += length)
    if ((length = characterLength(array, at, end)) === 0) return false;
  return true;
}
