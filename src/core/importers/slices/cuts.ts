import type { EncodingMark } from '../../text/encoding';
import type { Span } from '../../text/span';
import { readHead, type SeekableSource } from '../source';

const SEARCH_BYTES = 32 * 1024;

/** Cuts a file into slices of about `sliceBytes`, each cut moved on to where `recordStart` matches. */
export async function sliceFile(
  source: SeekableSource,
  sliceBytes: number,
  { encoding }: EncodingMark,
  recordStart: RegExp,
): Promise<Span[]> {
  // Both decoders give one character for a fixed number of bytes, so a match's index gives its offset in the file.
  const unit = encoding.startsWith('UTF-16') ? 2 : 1;
  const decoder = new TextDecoder(unit === 2 ? encoding : 'latin1', { ignoreBOM: true });
  const cutNear = async (place: number): Promise<number[]> => {
    const start = place - (place % unit);
    const end = Math.min(source.size, start + SEARCH_BYTES);
    const index = decoder
      .decode(await readHead(source.open({ start, end }), end - start))
      .search(recordStart);
    return index < 0 ? [] : [start + unit * index];
  };
  const places = Array.from(
    { length: Math.ceil(source.size / sliceBytes) - 1 },
    (_, at) => (at + 1) * sliceBytes,
  );
  const cuts = [...new Set((await Promise.all(places.map(cutNear))).flat())].sort(
    (one, other) => one - other,
  );
  return [0, ...cuts].map((start, at) => ({ start, end: cuts.at(at) ?? source.size }));
}
