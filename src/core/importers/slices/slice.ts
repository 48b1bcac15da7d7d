import { NotSelfContained, SliceBuilder, type SliceEntries } from '../../directory/build/slice-builder';
import type { Encoding } from '../../text/encoding';
import { InputError } from '../../common/errors';
import type { Span } from '../../text/span';
import { LdifReader } from '../ldif/ldif';
import type { ReaderSetup, SliceEnd } from '../reader';
import type { SeekableSource } from '../source';
import { type Tallied, Tally } from '../tally';
import { Transcoder } from '../utf8';

/** What another thread needs to read a slice, apart from the file itself. */
export interface SliceRequest {
  readonly span: Span;
  readonly encoding: Encoding;
  readonly setup: ReaderSetup;
  readonly wanted?: ReadonlySet<string>;
  readonly unique: ReadonlySet<string>;
  readonly timeZone?: string;
}

/** The result of reading one slice of a file on its own, as plain data. */
export interface Slice {
  readonly entries: SliceEntries;
  readonly tally: Tallied;
  readonly end: SliceEnd;
  readonly isDamaged: boolean;
}

/** Reads one slice. Returns `undefined` if it has an error, or cannot be read without the rest of the file. */
export async function readSlice(
  source: SeekableSource,
  { span, encoding, setup, wanted, unique, timeZone }: SliceRequest,
): Promise<Slice | undefined> {
  const target = { builder: new SliceBuilder(wanted, unique), tally: new Tally() };
  const transcoder = new Transcoder(encoding, setup.kind === 'LDIF');
  const reader =
    setup.kind === 'LDIF'
      ? new LdifReader(target, transcoder.decodeLine)
      : (await import('../table-readers')).csvSliceReader(target, setup, timeZone);
  try {
    let isFirst = true;
    for await (const chunk of source.open(span)) {
      reader.push(transcoder.transcode(chunk));
      if (isFirst) target.builder.reserve((span.end - span.start) / chunk.length - 1);
      isFirst = false;
    }
    reader.push(transcoder.transcode());
    const end = reader.endSlice();
    return (
      end && { entries: target.builder.finish(), tally: target.tally, end, isDamaged: transcoder.isDamaged }
    );
  } catch (error) {
    if (error instanceof InputError || error instanceof NotSelfContained) return undefined;
    throw error;
  }
}

/** The large buffers of a slice, which can be moved to another thread in place of being copied. */
export function buffersOf(slice: Slice | undefined): ArrayBuffer[] {
  if (!slice) return [];
  const { dns, columns } = slice.entries;
  const arrays = columns.flatMap(({ values, records, codes }) => [
    values.array,
    values.starts,
    records,
    codes,
  ]);
  return [dns.array, dns.starts, ...arrays].map(({ buffer }) => buffer as ArrayBuffer);
}
