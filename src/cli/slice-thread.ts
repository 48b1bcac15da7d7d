// The program of a thread that reads slices of one export.
import { parentPort, workerData } from 'node:worker_threads';
import { buffersOf, readSlice, type SliceRequest } from '../core/importers/slices/slice';
import { seekableFile } from './file-chunks';

const { file, size } = workerData as { file: string; size: number };

parentPort?.on('message', (request: SliceRequest) => {
  void readSlice(seekableFile(file, size), request).then((slice) =>
    parentPort?.postMessage({ start: request.span.start, slice }, buffersOf(slice)),
  );
});
