import { transfer, wrap } from 'comlink';
import { withThreads, type SliceThread } from '../core/importers/slices/read-ahead';
import { buffersOf, readSlice, type Slice, type SliceRequest } from '../core/importers/slices/slice';
import type { ByteSource } from '../core/importers/source';
import { sourceOf } from './file-source';

/**
 * Has the page start another worker like this one, and gives the port on which that answers. A worker that came
 * from a one-file page cannot find its own script. The page ends them all when the load ends.
 */
export type StartWorker = () => Promise<MessagePort>;

/** Reads one slice in an extra worker, and moves its buffers to the caller. */
export async function readSliceOf(file: File, request: SliceRequest): Promise<Slice | undefined> {
  const slice = await readSlice(sourceOf(file), request);
  return slice && transfer(slice, buffersOf(slice));
}

export function sharedSourceOf(file: File, startWorker: StartWorker): ByteSource {
  return withThreads(sourceOf(file), navigator.hardwareConcurrency, (): SliceThread => {
    const started = startWorker().then((port) => ({
      port,
      other: wrap<{ readSliceOf: typeof readSliceOf }>(port),
    }));
    return {
      async read(request) {
        const { other } = await started;
        return other.readSliceOf(file, request);
      },
      stop: () =>
        void started.then(
          ({ port }) => port.close(),
          () => undefined,
        ),
    };
  });
}
