import { fileChanged, type SeekableSource } from '../core/importers/source';
import { pause } from './pause';

const CHUNK_BYTES = 256 * 1024;
const PROGRESS_STEPS = 20;
const PAUSE_EVERY_MS = 10;

/**
 * Keeps the open readers alive. Chromium can garbage-collect a reader during a read, and that read then never ends.
 */
const openReaders = new Set<unknown>();

export class Cancelled extends Error {}

/** Reads a blob into one reused buffer, because allocating new memory takes longer than parsing it. */
async function* chunksOfBlob(blob: Blob): AsyncGenerator<Uint8Array> {
  const reader = byteReader(blob);
  openReaders.add(reader);
  try {
    for (let buffer = new ArrayBuffer(Math.min(CHUNK_BYTES, blob.size + 1)), size = 0; ;) {
      const { value } = await reader.read(new Uint8Array(buffer));
      // A file that changes on disk may just end early.
      if (!value?.length && size !== blob.size) throw fileChanged();
      if (!value?.length) return;
      size += value.length;
      yield value;
      ({ buffer } = value);
    }
  } finally {
    openReaders.delete(reader);
    reader.cancel().catch(() => undefined);
  }
}

/** Safari's streams cannot fill a given buffer. */
function byteReader(blob: Blob): {
  read(into: Uint8Array<ArrayBuffer>): Promise<{ value?: Uint8Array<ArrayBuffer> }>;
  cancel(): Promise<void>;
} {
  try {
    return blob.stream().getReader({ mode: 'byob' });
  } catch {
    return blob.stream().getReader();
  }
}

export function sourceOf(file: File): SeekableSource {
  return { size: file.size, open: (span) => chunksOfBlob(span ? file.slice(span.start, span.end) : file) };
}

/**
 * Returns a function for a reader to call between chunks. It reports progress, lets messages in, and throws
 * `Cancelled` if the load is no longer wanted.
 */
export function checkpointFor(
  file: File,
  onProgress: (share: number) => void,
  isWanted: () => boolean,
): (bytesRead: number) => Promise<void> {
  let shown = 0;
  let pausedAt = 0;
  return async (bytesRead: number): Promise<void> => {
    // Drawing the bar takes time from the load, so it moves in whole steps.
    const share = Math.floor((PROGRESS_STEPS * bytesRead) / file.size) / PROGRESS_STEPS;
    if (share !== shown) onProgress((shown = share));
    if (share === 1 || performance.now() - pausedAt >= PAUSE_EVERY_MS) {
      await pause();
      pausedAt = performance.now();
    }
    if (!isWanted()) throw new Cancelled();
  };
}
