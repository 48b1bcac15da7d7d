// The first write to fresh memory costs more than the reading of what goes there. So a thread that gives its
// columns away is sent their buffers back, and fills them again.

/** Smaller ones come from memory that is in use anyway. */
const LEAST_BYTES = 16 * 1024;
const MOST_KEPT = 512;

const spare: ArrayBuffer[] = [];

/** Nothing else may use them any more. */
export function keepSpare(buffers: readonly ArrayBuffer[]): void {
  spare.push(...buffers.filter(({ byteLength }) => byteLength >= LEAST_BYTES));
  spare.splice(0, spare.length - MOST_KEPT);
  spare.sort((one, other) => one.byteLength - other.byteLength);
}

/** A buffer of at least this size. It may hold old bytes. */
export function bufferOf(bytes: number): ArrayBuffer {
  const index = bytes < LEAST_BYTES ? -1 : spare.findIndex(({ byteLength }) => byteLength >= bytes);
  return index >= 0 && spare[index].byteLength <= 2 * bytes
    ? spare.splice(index, 1)[0]
    : new ArrayBuffer(bytes);
}
