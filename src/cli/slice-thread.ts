// The program of a thread that reads slices of one export.
import { parentPort, workerData } from 'node:worker_threads';
import { expose, transfer } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { buffersOf, readSlice, type Slice, type SliceRequest } from '../core/importers/slices/slice';
import { seekableFile } from './file-chunks';

const { file, size } = workerData as { file: string; size: number };

async function read(request: SliceRequest): Promise<Slice | undefined> {
  const slice = await readSlice(seekableFile(file, size), request);
  return slice && transfer(slice, buffersOf(slice));
}

export type SliceProgram = typeof read;

if (parentPort) expose(read, nodeEndpoint(parentPort));
