import type { Directory } from '../core/directory/directory';
import { describeError } from '../core/common/errors';
import { DateOrderError } from '../core/importers/reader';
import { CodePageError, loadExport } from '../core/importers/load';
import type { CodePageChoice } from '../core/importers/report';
import { WrongKindError } from '../core/importers/sniff';
import type { ByteSource } from '../core/importers/source';
import type { Load, LoadResult } from '../core/workspace/loads';
import { Cancelled, checkpointFor } from './file-source';

export type LoadOutcome =
  | ({ readonly status: 'loaded' } & LoadResult)
  | { readonly status: 'cancelled' }
  | { readonly status: 'is-config' }
  | { readonly status: 'needs-date-order'; readonly example: string }
  | { readonly status: 'failed'; readonly message: string; readonly codePage?: CodePageChoice };

/** Errors lose their class on the way to the page, so each outcome is data. */
export async function loadFile(
  { file, timeZone, dateOrder, encoding }: Load<File>,
  source: ByteSource,
  onProgress: (share: number) => void,
  isWanted: () => boolean,
): Promise<{ outcome: LoadOutcome; directory?: Directory }> {
  const checkpoint = checkpointFor(file, onProgress, isWanted);
  try {
    const { directory, report } = await loadExport(source, {
      timeZone,
      dateOrder,
      encoding,
      onProgress: checkpoint,
    });
    const { attributes } = directory;

    await checkpoint(file.size);
    return { directory, outcome: { status: 'loaded', report, attributes } };
  } catch (error) {
    if (error instanceof Cancelled) return { outcome: { status: 'cancelled' } };
    if (error instanceof WrongKindError) return { outcome: { status: 'is-config' } };
    if (error instanceof DateOrderError)
      return { outcome: { status: 'needs-date-order', example: error.example } };
    return {
      outcome: {
        status: 'failed',
        message: describeError(error, file.name),
        codePage: error instanceof CodePageError ? error.codePage : undefined,
      },
    };
  }
}
