import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { describeError, InputError } from '../core/errors';
import type { ByteSource } from '../core/importers/source';

const CHUNK_BYTES = 256 * 1024;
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

/** Each chunk is valid only until the next. */
function* chunksOfFile(file: string): Generator<Uint8Array> {
  const descriptor = openSync(file, 'r');
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** `checkSize` throws for a size past the limit. A pipe can be read only once, so it is held in memory. */
export function fileSource(file: string, checkSize: (size: number) => void): ByteSource {
  const stats = statSync(file);
  checkSize(stats.size);
  if (stats.isFile()) return { size: stats.size, open: () => chunksOfFile(file) };
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of chunksOfFile(file)) {
    checkSize((size += chunk.length));
    chunks.push(chunk.slice());
  }
  return { size, open: () => chunks };
}
