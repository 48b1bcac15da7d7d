import { type FileReadResult, open } from 'node:fs/promises';
import { fileChanged, type SeekableSource } from '../core/importers/source';
import type { Span } from '../core/text/span';

const CHUNK_BYTES = 512 * 1024;

/**
 * The chunks of a whole file, or of a span. Each is valid only until the next is requested, which is read ahead
 * meanwhile.
 */
export async function* chunksOfFile(file: string, span?: Span): AsyncGenerator<Uint8Array> {
  const handle = await open(file, 'r');
  let left = span ? span.end - span.start : Infinity;
  const buffers = [0, 1].map(() => new Uint8Array(Math.min(CHUNK_BYTES, left)));
  const read = (turn: number): Promise<FileReadResult<Uint8Array>> =>
    handle.read(buffers[turn % 2], 0, Math.min(CHUNK_BYTES, left), span ? span.end - left : null);
  let next = read(0);
  try {
    for (let turn = 1; left > 0; turn++) {
      const { buffer, bytesRead } = await next;
      if (bytesRead === 0 && span) throw fileChanged();
      if (bytesRead === 0) return;
      left -= bytesRead;
      (next = read(turn)).catch(() => undefined);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

export function seekableFile(file: string, size: number): SeekableSource {
  return { size, open: (span) => chunksOfFile(file, span) };
}
