import { Bytes } from '../directory/columns/bytes';

/** A piece of this size stays in the processor's cache while it is parsed and stored. */
const PIECE_BYTES = 128 * 1024;
/** Room for a reader's end mark, and for reading whole words past it. */
const PADDING = 16;

/** The bytes of a stream that a reader has yet to use, from place 0 to `length`. The reader may write to them. */
export class ReadBuffer {
  bytes = Bytes.ofLength(1024);
  length = 0;

  /** Appends a chunk one piece at a time, and calls `onPiece` with the start of each. */
  fill(chunk: Uint8Array, onPiece: (start: number) => void): void {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      const piece = chunk.subarray(at, at + PIECE_BYTES);
      const start = this.length;
      this.length += piece.length;
      this.bytes = this.bytes.withRoom(this.length + PADDING, start);
      this.bytes.array.set(piece, start);
      onPiece(start);
    }
  }

  /** Removes the first `count` bytes. */
  drop(count: number): void {
    if (count > 0) this.bytes.array.copyWithin(0, count, this.length);
    this.length = Math.max(0, this.length - count);
  }
}
