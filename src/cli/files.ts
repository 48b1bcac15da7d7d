import { type FileReadResult, open, stat } from 'node:fs/promises';
import { describeError, InputError } from '../core/errors';
import type { ByteSource } from '../core/importers/source';

const CHUNK_BYTES = 512 * 1024;
const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
};

/** The error, as one about this file. */
export function inFile(error: unknown, file: string): InputError {
  const fault = SYSTEM_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
  return new InputError(fault ? `${file}: ${fault}` : describeError(error, file));
}

/** Each chunk is valid only until the next, which is read meanwhile on another thread. */
async function* chunksOfFile(file: string): AsyncGenerator<Uint8Array> {
  const handle = await open(file, 'r');
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  const read = (turn: number): Promise<FileReadResult<Uint8Array>> =>
    handle.read(buffers[turn % 2], 0, CHUNK_BYTES, null);
  let next = read(0);
  try {
    for (let turn = 1; ; turn++) {
      const { buffer, bytesRead } = await next;
      if (bytesRead === 0) return;
      (next = read(turn)).catch(() => undefined);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

/** `checkSize` throws for a size past the limit. A pipe can be read only once, so it is held in memory. */
export async function fileSource(file: string, checkSize: (size: number) => void): Promise<ByteSource> {
  const stats = await stat(file);
  checkSize(stats.size);
  if (stats.isFile()) return { size: stats.size, open: () => chunksOfFile(file) };
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOfFile(file)) {
    checkSize((size += chunk.length));
    chunks.push(chunk.slice());
  }
  return { size, open: () => chunks };
}
