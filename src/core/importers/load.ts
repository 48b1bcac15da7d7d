import { DirectoryBuilder } from '../directory/builder';
import type { Directory } from '../directory/directory';
import { type EncodingMark, markedEncoding } from '../encoding';
import { InputError } from '../errors';
import { counted } from '../words';
import { CsvReader, noDnColumn } from './csv';
import { classOfTypeLine } from './csv-dialect';
import { LdifReader } from './ldif';
import type { DateOrder } from './local-dates';
import { type ExportFormat, type LoadReport, Tally } from './report';
import { type CsvHeader, refuseOtherFormats, sniffExport, WrongKindError } from './sniff';
import { StrictUtf8 } from './strict-utf8';
import { type ByteSource, checkFileSize, chunksOf, NotUtf8Error, readHead, streamDecoder } from './source';

const HEAD_BYTES = 256 * 1024;

export interface LoadOptions {
  /** For the local dates of a CSV. UTC unless given. */
  readonly timeZone?: string;
  readonly dateOrder?: DateOrder;
  /** Called after each chunk with the bytes read so far. Throw from it to cancel. */
  readonly onProgress?: (bytesRead: number) => void | Promise<void>;
}

export interface LoadedExport {
  readonly directory: Directory;
  readonly report: LoadReport;
}

/** Reads an LDIF or CSV export, telling its format and encoding from the bytes. Throws an `InputError`. */
export async function loadExport(source: ByteSource, options: LoadOptions = {}): Promise<LoadedExport> {
  checkFileSize(source.size);
  const head = await readHead(source, HEAD_BYTES);
  refuseOtherFormats(head);
  const mark = markedEncoding(head);
  const tally = new Tally();
  try {
    return await new Load(source, mark ?? { encoding: 'UTF-8', bom: 0 }, options, new Tally()).run(head);
  } catch (error) {
    if (mark || !(error instanceof NotUtf8Error)) throw error;
    if (error.mixed) {
      const message =
        'The file begins as UTF-8 but does not go on so. It was read as Windows-1252: check accented names';
      tally.warn(message, () => error.position?.line ?? 1);
    }
  }
  return new Load(source, { encoding: 'Windows-1252', bom: 0 }, options, tally).run(head);
}

interface FileFacts {
  readonly format: ExportFormat;
  readonly hasLocalDates: boolean;
  readonly statedClass?: string;
}

/** One pass over the file, in one encoding. */
class Load {
  private readonly builder = new DirectoryBuilder();

  constructor(
    private readonly source: ByteSource,
    private readonly mark: EncodingMark,
    private readonly options: LoadOptions,
    private readonly tally: Tally,
  ) {}

  async run(head: Uint8Array): Promise<LoadedExport> {
    const { builder, tally, mark } = this;
    const text = streamDecoder(mark.encoding)(head.subarray(mark.bom));
    const kind = sniffExport(text);
    if (!kind) throw /^\s*</.test(text) ? new WrongKindError('config') : noDnColumn();
    const { statedClass, ...facts } = await (kind === 'LDIF' ? this.readLdif() : this.readCsv(kind));

    const entries = builder.recordCount;
    if (entries === 0)
      throw new InputError(['The export is empty: it has no entries.', ...tally.warnings()].join(' '));
    const { directory, implied, classless } = builder.finish(statedClass ?? 'user');
    if (classless > 0 && !statedClass) {
      tally.warn(
        `No objectClass is given for ${counted(classless, 'entry', 'entries')}, so the class user is assumed`,
      );
    }
    const report = {
      ...facts,
      ...tally.counts,
      encoding: mark.encoding,
      entries,
      implied,
      warnings: tally.warnings(),
    };
    return { directory, report };
  }

  private async readLdif(): Promise<FileFacts> {
    const reader = new LdifReader(this.builder, this.tally);
    const decode = streamDecoder(this.mark.encoding);
    const encoder = new TextEncoder();
    await this.feed(reader, (chunk) => {
      if (this.mark.encoding !== 'UTF-8') reader.push(encoder.encode(this.noteDamage(decode(chunk))));
      else if (chunk) reader.push(chunk);
    });
    return { format: 'LDIF', hasLocalDates: false };
  }

  private async readCsv(header: CsvHeader): Promise<FileFacts> {
    const { timeZone = 'UTC', dateOrder } = this.options;
    const reader = new CsvReader(this.builder, this.tally, header, timeZone, dateOrder);
    const decode = streamDecoder(this.mark.encoding);
    const strict = this.mark.encoding === 'UTF-8' ? new StrictUtf8() : undefined;
    await this.feed(reader, (chunk) => {
      if (!strict) return reader.rows.push(this.noteDamage(decode(chunk)));
      const { text, valid } = strict.decode(chunk);
      reader.rows.push(text);
      if (!valid) throw new NotUtf8Error(reader.rows.lastLine(), strict.sawNonAscii);
    });
    const statedClass = classOfTypeLine(header.type);
    return { format: reader.dialect.format, hasLocalDates: reader.cells.dates.usedZone, statedClass };
  }

  /** `push` is called once more at the end, without a chunk. Errors get the line that the reader is on. */
  private async feed(
    reader: { line(): number; finish(): void },
    push: (chunk?: Uint8Array) => void,
  ): Promise<void> {
    const located = (step: () => void): void => {
      try {
        step();
      } catch (error) {
        throw error instanceof InputError ? error.at({ line: reader.line() }) : error;
      }
    };
    const onChunk = this.options.onProgress ?? ((): void => undefined);
    for await (const chunk of chunksOf(this.source, this.mark, onChunk)) located(() => push(chunk));
    located(() => {
      push();
      reader.finish();
    });
  }

  private noteDamage(text: string): string {
    if (text.includes('\ufffd')) this.tally.warn('Some characters are damaged, and show as \ufffd');
    return text;
  }
}
