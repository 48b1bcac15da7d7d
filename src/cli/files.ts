import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { describeError, InputError } from '../core/common/errors';
import { type SliceThread, withThreads } from '../core/importers/slices/read-ahead';
import type { ByteSource } from '../core/importers/source';
import { chunksOfFile, seekableFile } from './file-chunks';
import type { SliceProgram } from './slice-thread';

/** The build puts it beside this program. */
const THREAD_PROGRAM = 'slice-thread.js';
const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file would be larger than the system allows.',
  EROFS: 'The disk is read-only.',
  ENOTDIR: 'There is no such file or folder.',
};

/** The error, as one about this file. */
export function inFile(error: unknown, file: string): InputError {
  const fault = SYSTEM_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
  return new InputError(fault ? `${file}: ${fault}` : describeError(error, file));
}

function startThread(file: string, size: number): SliceThread {
  const worker = new Worker(new URL(THREAD_PROGRAM, import.meta.url), { workerData: { file, size } });
  // The main thread reads whatever a failed one leaves.
  worker.on('error', () => undefined);
  const thread = wrap<SliceProgram>(nodeEndpoint(worker));
  return { read: (request) => thread(request), stop: () => void worker.terminate() };
}

/** `checkSize` throws for a size past the limit. A pipe can be read only once, so it is held in memory. */
export async function fileSource(file: string, checkSize: (size: number) => void): Promise<ByteSource> {
  const stats = await stat(file);
  checkSize(stats.size);
  if (stats.isFile())
    return withThreads(seekableFile(file, stats.size), availableParallelism(), () =>
      startThread(file, stats.size),
    );
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOfFile(file)) {
    checkSize((size += chunk.length));
    chunks.push(chunk.slice());
  }
  return { size, open: () => chunks };
}
