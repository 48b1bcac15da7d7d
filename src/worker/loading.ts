import type { AttributeSummary, Directory } from '../core/directory/directory';
import { describeError } from '../core/errors';
import { loadExport, type LoadOptions } from '../core/importers/load';
import { DateOrderError } from '../core/importers/local-dates';
import type { LoadReport } from '../core/importers/report';
import { WrongKindError } from '../core/importers/sniff';
import { pause } from './pause';

const CHUNK_BYTES = 1024 * 1024;

export type LoadOutcome =
  | {
      readonly status: 'loaded';
      readonly report: LoadReport;
      readonly attributes: readonly AttributeSummary[];
    }
  | { readonly status: 'cancelled' }
  | { readonly status: 'is-config' }
  | { readonly status: 'needs-date-order'; readonly example: string }
  | { readonly status: 'failed'; readonly message: string };

export interface LoadRequest extends Omit<LoadOptions, 'onProgress'> {
  readonly file: File;
}

class Cancelled extends Error {}

async function* chunksOfBlob(blob: Blob): AsyncGenerator<Uint8Array> {
  const read = (at: number): Promise<ArrayBuffer> => blob.slice(at, at + CHUNK_BYTES).arrayBuffer();
  // The next chunk is on its way while this one is parsed.
  for (let [at, next] = [0, read(0)]; at < blob.size;) {
    const chunk = await next;
    (next = read((at += CHUNK_BYTES))).catch(() => undefined);
    yield new Uint8Array(chunk);
  }
}

/** Errors lose their class on the way to the page, so each outcome is data. */
export async function loadFile(
  { file, ...options }: LoadRequest,
  onProgress: (share: number) => void,
  isWanted: () => boolean,
): Promise<{ outcome: LoadOutcome; directory?: Directory }> {
  const checkpoint = async (bytesRead: number): Promise<void> => {
    onProgress(bytesRead / file.size);
    await pause();
    if (!isWanted()) throw new Cancelled();
  };
  try {
    const { directory, report } = await loadExport(
      { size: file.size, open: () => chunksOfBlob(file) },
      { ...options, onProgress: checkpoint },
    );
    const { attributes } = directory;
    // Sorted now, behind the progress bar, and not at the first look at the list.
    void directory.byName;
    await checkpoint(file.size);
    return { directory, outcome: { status: 'loaded', report, attributes } };
  } catch (error) {
    if (error instanceof Cancelled) return { outcome: { status: 'cancelled' } };
    if (error instanceof WrongKindError) return { outcome: { status: 'is-config' } };
    if (error instanceof DateOrderError)
      return { outcome: { status: 'needs-date-order', example: error.example } };
    return { outcome: { status: 'failed', message: describeError(error, file.name) } };
  }
}
