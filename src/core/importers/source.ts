import { codePageDecoder } from '../text/code-page';
import { type Encoding, type EncodingMark, isCodePage } from '../text/encoding';
import { LimitError } from '../common/errors';
import type { Span } from '../text/span';

/** A smaller file is read on one thread, because starting another would cost more time than it saves. */
export const LEAST_SHARED_BYTES = 200_000_000;
export const MAX_FILE_BYTES = 4 * 1024 ** 3;

/** A file's bytes in chunks. Each chunk is valid only until the next one is requested. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A file's bytes. `open` is called for each pass over them. */
export interface ByteSource {
  readonly size: number;
  readonly open: () => Chunks;
}

/** A file of which any part can be read. */
export interface SeekableSource extends ByteSource {
  readonly open: (span?: Span) => Chunks;
}

export function fileChanged(): Error {
  return new Error('The file changed while it was being read.');
}

export function checkFileSize(size: number): void {
  if (size > MAX_FILE_BYTES) throw new LimitError('The export is past the size limit of 4 GB.');
}

/** The first bytes: as many as there are, up to `length`, however the chunks are cut. */
export async function readHead(chunks: Chunks, length: number): Promise<Uint8Array> {
  const head = new Uint8Array(length);
  let filled = 0;
  for await (const chunk of chunks) {
    const part = chunk.subarray(0, length - filled);
    head.set(part, filled);
    filled += part.length;
    if (filled === length) break;
  }
  return head.subarray(0, filled);
}

/**
 * Passes on a file's chunks without its byte-order mark. `read` is the offset of the first chunk in the file.
 * `onChunk` gets the number of bytes read so far, and may throw to stop.
 */
export async function* chunksOf(
  chunks: Chunks,
  { bom }: EncodingMark,
  onChunk: (bytesRead: number) => void | Promise<void>,
  read = 0,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    checkFileSize(read + chunk.length);
    yield chunk.subarray(Math.max(0, bom - read));
    await onChunk((read += chunk.length));
  }
}

/** Decodes a stream chunk by chunk; a call without a chunk ends it. What is undecodable becomes U+FFFD. */
export function streamDecoder(encoding: Encoding): (chunk?: Uint8Array) => string {
  if (isCodePage(encoding)) return codePageDecoder(encoding);
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
}
