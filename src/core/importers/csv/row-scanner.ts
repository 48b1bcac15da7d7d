import { MAX_ATTRIBUTE_NAMES, tooManyNames } from '../../directory/build/attribute-names';
import { Bytes } from '../../directory/columns/bytes';
import { InputError } from '../../common/errors';
import type { CsvHeader } from '../sniff';

export const HAS_SEPARATOR = 1;
export const HAS_BACKSLASH = 2;
export const HAS_QUESTION_MARK = 4;
export const NOT_ASCII = 8;
const HAS_QUOTE = 16;
/** These two mark the bytes at which the scan stops, in a cell without quotes and in one with quotes. */
const ENDS_BARE = 32;
const ENDS_QUOTED = 64;
const MARKS = ENDS_BARE - 1;

const QUOTE = 0x22;
const SPACE = 0x20;
const [BACKSLASH, QUESTION_MARK] = [0x5c, 0x3f];
/** Excel may pad a row to its 16,384 columns. */
const MAX_CELLS = 10 * MAX_ATTRIBUTE_NAMES;

export const UNFINISHED = -1;

/** A row's cells as ranges of bytes, unquoted and trimmed. It is valid until the next row. */
export class CsvRow {
  bytes = Bytes.ofLength(0);
  count = 0;
  /** How many line ends it has, in its cells and at its end. */
  lines = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /**
   * For each cell, flags such as `HAS_SEPARATOR` for the special bytes in it. Most cells have none, and need no
   * further checks.
   */
  readonly marks: number[] = [];

  isFilled(cell: number): boolean {
    return cell >= 0 && cell < this.count && this.ends[cell] > this.starts[cell];
  }

  text(cell: number): string {
    return this.isFilled(cell) ? this.bytes.text(this.starts[cell], this.ends[cell]) : '';
  }
}

export function unclosedQuote(): InputError {
  return new InputError('A quote in this row is not closed, or text follows it.');
}

/**
 * Finds the cells of a row (RFC 4180), and notes in the same pass which hold a byte that needs a closer look.
 * Blanks may follow a closing quote, and a quote inside a bare cell is text.
 */
export class RowScanner {
  readonly row = new CsvRow();
  private readonly delimiter: number;
  private readonly newline: number;
  /** The flags of every pair of bytes, so that one look-up checks two bytes. */
  private readonly kinds = new Uint8Array(0x10000);

  /** `separator` is what stands between the values in a cell. */
  constructor({ delimiter, newline }: CsvHeader, separator: string) {
    this.delimiter = delimiter.charCodeAt(0);
    this.newline = newline.charCodeAt(0);
    const single = new Uint8Array(0x100).fill(NOT_ASCII, 0x80);
    single[separator.charCodeAt(0)] = HAS_SEPARATOR;
    single[BACKSLASH] = HAS_BACKSLASH;
    single[QUESTION_MARK] = HAS_QUESTION_MARK;
    single[QUOTE] = ENDS_QUOTED;
    single[this.delimiter] |= ENDS_BARE;
    single[this.newline] = ENDS_BARE | ENDS_QUOTED;
    for (let pair = 0; pair < 0x10000; pair++) this.kinds[pair] = single[pair & 0xff] | single[pair >> 8];
  }

  /** Fills `row`, and returns where the next starts, or `UNFINISHED`. A line end must stand at `limit`. */
  scan(bytes: Bytes, from: number, limit: number): number {
    const { row, kinds, delimiter, newline } = this;
    const { starts, ends, marks } = row;
    const { array, view } = bytes;
    let count = 0;
    let lines = 1;
    let at = from;
    do {
      const isQuoted = array[at] === QUOTE;
      const stop = isQuoted ? ENDS_QUOTED : ENDS_BARE;
      const start = isQuoted ? ++at : at;
      let found = 0;
      for (; ; at++) {
        for (; ; at = (at + 4) | 0) {
          const word = view.getInt32(at, true);
          const kind = kinds[word & 0xffff] | kinds[word >>> 16];
          if (kind & stop) break;
          found |= kind;
        }
        for (let kind = kinds[array[at]]; !(kind & stop); kind = kinds[array[++at]]) found |= kind;
        if (!isQuoted || at >= limit) break;
        if (array[at] === newline) lines++;
        else if (array[at + 1] !== QUOTE) break;
        else [found, at] = [found | HAS_QUOTE, at + 1];
      }
      if (count === MAX_CELLS) throw tooManyNames();
      starts[count] = start;
      ends[count] = at;
      marks[count++] = found & MARKS;
      if (isQuoted && at < limit) {
        let hasText = false;
        for (at++; array[at] !== delimiter && array[at] !== newline; at++) hasText ||= !isBlank(array[at]);
        // At the very end of a file, that text may be the mark with which DOS ends one.
        if (hasText && at < limit) throw unclosedQuote();
      }
      if (at >= limit) return UNFINISHED;
    } while (array[at++] !== newline);
    row.bytes = bytes;
    row.count = count;
    row.lines = lines;
    this.tidy(array);
    return at;
  }

  /** Unquotes and trims the cells. It changes the bytes, so it must wait until the row is complete. */
  private tidy(array: Uint8Array): void {
    const { starts, ends, marks, count } = this.row;
    for (let cell = 0; cell < count; cell++) {
      let start = starts[cell];
      let end = marks[cell] & HAS_QUOTE ? undoubleQuotes(array, start, ends[cell]) : ends[cell];
      while (start < end && isBlank(array[start])) start++;
      // A DN may end in an escaped space.
      while (
        end > start &&
        isBlank(array[end - 1]) &&
        !(array[end - 1] === SPACE && array[end - 2] === BACKSLASH)
      )
        end--;
      starts[cell] = start;
      ends[cell] = end;
    }
  }
}

export function isBlank(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || (byte >= 0x09 && byte <= 0x0d));
}

/** Turns each `""` into `"` where the cell stands, and returns its new end. */
function undoubleQuotes(array: Uint8Array, start: number, end: number): number {
  let to = start;
  for (let from = start; from < end; from += array[from] === QUOTE ? 2 : 1) array[to++] = array[from];
  return to;
}
