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
  /** After `finish`. */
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
  /** Of LDIF's attribute names. */
  readonly spellings?: readonly Uint8Array[];
  /** In which a CSV's dates were read. */
  readonly dateOrder?: DateOrder;
  readonly hasLocalDates?: boolean;
}

/** A reader that can leave slices of its file to others of its kind. */
export interface SliceableReader extends ExportReader {
  /** Matches where a record is likely to start. */
  readonly recordStart: RegExp;
  /** `undefined` until enough of the file is read. */
  setup(): ReaderSetup | undefined;
  /** In place of `finish`, for one that read a slice. `undefined` if that cannot stand alone. */
  endSlice(): SliceEnd | undefined;
  /** The count of lines so far, if this reader would read the slice that comes next just as the other one did. */
  linesBefore(next: SliceEnd): number | undefined;
  /** Goes on as if it had read that slice. */
  skip(next: SliceEnd): void;
}

export function isSliceable(reader: ExportReader): reader is SliceableReader {
  return 'recordStart' in reader;
}
