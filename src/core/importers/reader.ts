import { InputError } from '../common/errors';
import type { DateOrder } from './csv/local-dates';
import type { ExportFormat } from './report';
import type { CsvHeader } from './sniff';

/** What a reader found out about the file as a whole. */
export interface FileFacts {
  readonly format: ExportFormat;
  readonly hasLocalDates: boolean;
  /** The class of its entries, where the file names one for all. */
  readonly statedClass?: string;
  /** The class that its columns suggest, where that is not `user`. */
  readonly likelyClass?: string;
}

/** Reads one format, from chunks that may be cut anywhere. */
export interface ExportReader {
  /** The line that it is on, from 1. */
  readonly line: () => number;
  push(chunk: Uint8Array): void;
  finish(): void;
  /** Call it after `finish`. */
  facts(): FileFacts;
}

export interface LdifSetup {
  readonly kind: 'LDIF';
}

export interface CsvSetup extends CsvHeader {
  readonly format: ExportFormat;
  /** The header's cells. */
  readonly headers: readonly string[];
  readonly dateOrder?: DateOrder;
}

/** What a reader must know to start in the middle of a file, as plain data. */
export type ReaderSetup = LdifSetup | CsvSetup;

/** What a reader has learnt by the end of a slice, as plain data. */
export interface SliceEnd {
  readonly lines: number;
  readonly sawNonAscii: boolean;
  /** The spellings of attribute names in an LDIF slice. */
  readonly spellings?: readonly Uint8Array[];
  /** The order of day and month in which a CSV's dates were read. */
  readonly dateOrder?: DateOrder;
  readonly hasLocalDates?: boolean;
}

/** A reader whose file can be cut into slices for other threads to read. */
export interface SliceableReader extends ExportReader {
  /** Matches where a record is likely to start. */
  readonly recordStart: RegExp;
  /** `undefined` until enough of the file is read. */
  setup(): ReaderSetup | undefined;
  /**
   * Call it in place of `finish` after reading a slice. Returns `undefined` if the slice cannot be read on its own.
   */
  endSlice(): SliceEnd | undefined;
  /**
   * The number of lines read so far; `undefined` if this reader would read the next slice differently than the other
   * thread did.
   */
  linesBefore(next: SliceEnd): number | undefined;
  /** Goes on as if it had read that slice. */
  skip(next: SliceEnd): void;
}

export function isSliceable(reader: ExportReader): reader is SliceableReader {
  return 'recordStart' in reader;
}

/** No date in the file tells day from month, so the user must. */
export class DateOrderError extends InputError {
  constructor(
    readonly example: string,
    line: number,
  ) {
    super(`No date in this file shows whether "${example}" has the day or the month first.`, { line });
  }
}
