import type { DirectoryBuilder } from '../directory/build/builder';
import type { EncodingMark } from '../text/encoding';
import { InputError } from '../common/errors';
import type { Span } from '../text/span';
import { type ExportReader, isSliceable, type SliceableReader } from './reader';
import { sliceFile } from './slices/cuts';
import { ReadAhead, type SharedSource } from './slices/read-ahead';
import type { Slice, SliceRequest } from './slices/slice';
import { type ByteSource, type Chunks, chunksOf } from './source';
import type { Tally } from './tally';
import type { Transcoder } from './utf8';

/** Memory for the rest of the file is reserved at most this often, and at least this many bytes apart. */
const [MOST_RESERVATIONS, RESERVATION_BYTES] = [64, 2 * 1024 * 1024];

export interface FeedOptions {
  readonly timeZone?: string;
  /** Called after each chunk with the bytes read so far. Throw from it to cancel. */
  readonly onProgress?: (bytesRead: number) => void | Promise<void>;
}

/** What the reader writes to, and how the file's bytes become its text. */
interface FeedTarget {
  readonly builder: DirectoryBuilder;
  readonly tally: Tally;
  readonly transcoder: Transcoder;
  readonly mark: EncodingMark;
}

/** Passes a file's bytes to a reader. The result and the first error are the same with and without other threads. */
export class Feeder {
  private reservedAt = 0;

  constructor(
    private readonly source: ByteSource | SharedSource,
    private readonly target: FeedTarget,
    private readonly options: FeedOptions,
  ) {}

  /** Errors get the line that the reader is on. */
  async feed(reader: ExportReader): Promise<void> {
    const { source } = this;
    try {
      if ('startThread' in source && isSliceable(reader)) await this.feedInSlices(reader, source);
      else await this.feedChunks(reader, source.open());
      reader.push(this.target.transcoder.transcode());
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
    const { mark, transcoder } = this.target;
    for await (const chunk of chunksOf(chunks, mark, (read) => this.noteProgress(read), start)) {
      reader.push(transcoder.transcode(chunk));
      afterEach?.();
    }
  }

  private async feedInSlices(reader: SliceableReader, source: SharedSource): Promise<void> {
    const spans = await sliceFile(source, source.sliceBytes, this.target.mark, reader.recordStart);
    const ahead = new ReadAhead(source, spans, (span) => this.requestFor(reader, span));
    try {
      for (const [index, span] of spans.entries()) {
        const slice = ahead.reach(index);
        if (slice && this.join(reader, slice)) await this.noteProgress(span.end);
        else await this.feedChunks(reader, source.open(span), span.start, () => ahead.assignWork());
      }
    } finally {
      ahead.stop();
    }
  }

  private requestFor(reader: SliceableReader, span: Span): SliceRequest | undefined {
    const {
      builder,
      mark: { encoding },
    } = this.target;
    const { timeZone } = this.options;
    const setup = reader.setup();
    return (
      setup && { span, setup, encoding, timeZone, wanted: builder.wanted, unique: builder.uniqueAttributes }
    );
  }

  /**
   * Adds a slice that another thread has read. Returns false if the main reader might read that slice differently.
   */
  private join(reader: SliceableReader, slice: Slice): boolean {
    const { builder, tally, transcoder } = this.target;
    const linesBefore = reader.linesBefore(slice.end);
    if (linesBefore === undefined || !builder.join(slice.entries)) return false;
    reader.skip(slice.end);
    tally.join(slice.tally, linesBefore);
    transcoder.isDamaged ||= slice.isDamaged;
    return true;
  }

  private async noteProgress(bytesRead: number): Promise<void> {
    const interval = bytesRead - this.reservedAt;
    if (interval >= Math.max(RESERVATION_BYTES, this.source.size / MOST_RESERVATIONS)) {
      // A file tends to start with its containers, which say little of the rest.
      this.target.builder.reserve(this.reservedAt === 0 ? 1 : (this.source.size - bytesRead) / interval);
      this.reservedAt = bytesRead;
    }
    await this.options.onProgress?.(bytesRead);
  }
}
