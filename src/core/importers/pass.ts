import { DirectoryBuilder } from '../directory/build/builder';
import { SIGNS_OF_OTHER_SERVERS } from '../directory/build/derive-classes';
import type { Directory } from '../directory/directory';
import { INVERSES } from '../directory/membership';
import type { EncodingMark } from '../encoding';
import { InputError } from '../errors';
import { attributeKey } from '../ldap/attribute';
import { counted } from '../words';
import type { DateSettings } from './csv/local-dates';
import { LdifReader } from './ldif/ldif';
import { LDIFDE, refusalOf } from './other-tools';
import { type ExportReader, isSliceable, type SliceableReader } from './reader';
import type { LoadReport } from './report';
import { sliceFile } from './slices/cuts';
import { ReadAhead, type SharedSource } from './slices/read-ahead';
import type { Slice } from './slices/slice';
import { noDnColumn, sniffExport, type TextKind, WrongKindError } from './sniff';
import { type ByteSource, type Chunks, chunksOf, streamDecoder } from './source';
import { Tally } from './tally';
import { Transcoder } from './transcoder';

/** Room for the rest of the file is reserved up to so many times, and at least so many bytes apart. */
const [MOST_RESERVATIONS, RESERVATION_BYTES] = [64, 2 * 1024 * 1024];
/** The reading of other attributes depends on these. */
const ALWAYS_WANTED = ['objectClass', 'name', 'userAccountControl', ...SIGNS_OF_OTHER_SERVERS];

export interface PassOptions extends DateSettings {
  /**
   * Of an LDIF file, only these need be stored, which is quicker. The others then count as not exported.
   * CSV and JSON are read whole: any column may settle their dates.
   */
  readonly attributes?: readonly string[];
  /** Called after each chunk with the bytes read so far. Throw from it to cancel. */
  readonly onProgress?: (bytesRead: number) => void | Promise<void>;
}

export interface LoadedExport {
  readonly directory: Directory;
  readonly report: LoadReport;
}

/** One pass over a file, in one encoding. */
export class Pass {
  private readonly builder: DirectoryBuilder;
  private readonly tally = new Tally();
  private readonly text: string;
  private readonly found: TextKind;
  private readonly transcoder: Transcoder;
  private reservedAt = 0;

  private constructor(
    private readonly source: ByteSource | SharedSource,
    head: Uint8Array,
    private readonly mark: EncodingMark,
    private readonly options: PassOptions,
  ) {
    const text = streamDecoder(mark.encoding)(head.subarray(mark.bom));
    const found = sniffExport(text);
    const asked = options.attributes?.flatMap((name) => [name, INVERSES.get(attributeKey(name)) ?? name]);
    const wanted =
      asked && found.kind === 'LDIF' ? new Set([...asked, ...ALWAYS_WANTED].map(attributeKey)) : undefined;
    this.builder = new DirectoryBuilder(wanted);
    this.transcoder = new Transcoder(mark.encoding, found.kind === 'LDIF');
    [this.text, this.found] = [text, found];
  }

  static async read(
    source: ByteSource,
    head: Uint8Array,
    mark: EncodingMark,
    options: PassOptions,
  ): Promise<LoadedExport> {
    const pass = new Pass(source, head, mark, options);
    const reader = await pass.openReader();
    await pass.feed(reader);
    // The attributes that were left out may tell the classes that the file does not give.
    return pass.builder.wanted && pass.builder.lacksClasses()
      ? Pass.read(source, head, mark, { ...options, attributes: undefined })
      : pass.finish(reader);
  }

  private async openReader(): Promise<ExportReader> {
    const { found, text, options } = this;
    const target = { builder: this.builder, tally: this.tally };
    switch (found.kind) {
      case 'LDIF':
        return new LdifReader(target, this.transcoder.decodeLine);
      case 'CSV':
        return (await import('./table-readers')).csvReader(target, found, text, options);
      case 'JSON':
        return (await import('./table-readers')).jsonReader(target, options);
      case 'XML':
        throw new WrongKindError('config');
      case 'workbook':
        throw new InputError(`This file is an Excel workbook. Save it as CSV, or run: ${LDIFDE}`);
      case 'other tool':
        throw refusalOf(found.tool, found.line);
      case 'unknown':
        throw noDnColumn();
    }
  }

  /** Gives the reader the file. Its errors get the line that it is on. */
  private async feed(reader: ExportReader): Promise<void> {
    const { source } = this;
    try {
      if ('startThread' in source && isSliceable(reader)) await this.feedInSlices(reader, source);
      else await this.feedChunks(reader, source.open());
      reader.push(this.transcoder.transcode());
      reader.finish();
    } catch (error) {
      throw error instanceof InputError ? error.at({ line: reader.line() }) : error;
    }
  }

  private async feedChunks(
    reader: ExportReader,
    chunks: Chunks,
    start = 0,
    afterEach?: () => void,
  ): Promise<void> {
    for await (const chunk of chunksOf(chunks, this.mark, (read) => this.noteProgress(read), start)) {
      reader.push(this.transcoder.transcode(chunk));
      afterEach?.();
    }
  }

  /** The result is that of reading the file from its start to its end, and so is the first error. */
  private async feedInSlices(reader: SliceableReader, source: SharedSource): Promise<void> {
    const { mark, builder, options } = this;
    const spans = await sliceFile(source, source.sliceBytes, mark, reader.recordStart);
    const ahead = new ReadAhead(source, spans, (span) => {
      const setup = reader.setup();
      return (
        setup && {
          span,
          setup,
          encoding: mark.encoding,
          wanted: builder.wanted,
          unique: builder.uniqueAttributes,
          timeZone: options.timeZone,
        }
      );
    });
    try {
      for (const [index, span] of spans.entries()) {
        const slice = ahead.reach(index);
        if (slice && this.join(reader, slice)) await this.noteProgress(span.end);
        else await this.feedChunks(reader, source.open(span), span.start, () => ahead.employ());
      }
    } finally {
      ahead.stop();
    }
  }

  /** Takes a slice that another thread read, unless the reader would read it otherwise. */
  private join(reader: SliceableReader, { entries, tally, end, isDamaged }: Slice): boolean {
    const linesBefore = reader.linesBefore(end);
    if (linesBefore === undefined || !this.builder.join(entries)) return false;
    reader.skip(end);
    this.tally.join(tally, linesBefore);
    this.transcoder.isDamaged ||= isDamaged;
    return true;
  }

  private finish(reader: ExportReader): LoadedExport {
    const { builder, tally } = this;
    if (this.transcoder.isDamaged) tally.warn('Some characters are damaged, and show as \ufffd');
    const entries = builder.recordCount;
    if (entries === 0)
      throw new InputError(['The export is empty: it has no entries.', ...tally.warnings()].join(' '));
    const { format, hasLocalDates, statedClass, likelyClass = 'user' } = reader.facts();
    const { directory, implied, classless, accountsWithoutFlags } = builder.finish(
      statedClass ?? likelyClass,
    );
    if (classless > 0 && !statedClass)
      tally.warn(
        `No objectClass is given for ${counted(classless, 'entry', 'entries')}, so the class ${likelyClass} is assumed`,
      );
    if (accountsWithoutFlags > 0) {
      tally.counts.lostValues += accountsWithoutFlags;
      tally.warn(
        `userAccountControl is unknown for ${counted(accountsWithoutFlags, 'account')}: the exporting account may not be allowed to read it`,
      );
    }
    const { encoding } = this.mark;
    return {
      directory,
      report: {
        format,
        encoding,
        hasLocalDates,
        entries,
        implied,
        ...tally.counts,
        warnings: tally.warnings(),
      },
    };
  }

  private async noteProgress(bytesRead: number): Promise<void> {
    const interval = bytesRead - this.reservedAt;
    if (interval >= Math.max(RESERVATION_BYTES, this.source.size / MOST_RESERVATIONS)) {
      this.reservedAt = bytesRead;
      this.builder.reserve((this.source.size - bytesRead) / interval);
    }
    await this.options.onProgress?.(bytesRead);
  }
}
