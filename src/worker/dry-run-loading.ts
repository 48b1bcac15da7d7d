import { describeError } from '../core/common/errors';
import { loadDryRun } from '../core/importers/dry-run/load';
import { Reconciler } from '../core/preview/dry-run/reconciler';
import { Cancelled, checkpointFor, sourceOf } from './file-source';

export type DryRunOutcome =
  { readonly status: 'loaded' | 'cancelled' } | { readonly status: 'failed'; readonly message: string };

export async function loadDryRunFile(
  file: File,
  loginAttributes: readonly string[],
  onProgress: (share: number) => void,
  isWanted: () => boolean,
): Promise<{ outcome: DryRunOutcome; reconciler?: Reconciler }> {
  try {
    const dryRun = await loadDryRun(
      sourceOf(file),
      checkpointFor(file, onProgress, isWanted),
      loginAttributes,
    );
    return { outcome: { status: 'loaded' }, reconciler: new Reconciler(dryRun) };
  } catch (error) {
    if (error instanceof Cancelled) return { outcome: { status: 'cancelled' } };
    return { outcome: { status: 'failed', message: describeError(error, file.name) } };
  }
}
