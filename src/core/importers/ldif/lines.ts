import { copyBytes } from '../../directory/columns/bytes';
import { MAX_VALUE_BYTES, valueTooLong } from '../destination';
import { ReadBuffer } from '../read-buffer';

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
/** Room for the longest value in base64, and its name. */
const MAX_LINE_BYTES = Math.ceil(MAX_VALUE_BYTES / 3) * 4 + 1024;
/** The limit for such a line before it is unfolded. */
const MAX_FOLDED_BYTES = 2 * MAX_LINE_BYTES;

/**
 * Splits a stream into LDIF's logical lines. Folded lines are joined inside the buffer, and line ends are left out.
 */
export class LdifLines {
  readonly buffer = new ReadBuffer();
  /** These describe the line that `cut` found last: its end, its number from 1, and whether it is all ASCII. */
  end = 0;
  number = 1;
  isAscii = true;
  /** The number of the line that comes next. */
  nextNumber = 1;

  /** `onLines` must read the buffer up to `limit`, where a line starts. */
  constructor(private readonly onLines: (limit: number) => void) {}

  push(chunk: Uint8Array): void {
    const { buffer } = this;
    buffer.fill(chunk, (start) => {
      this.readUpTo(lastLineStart(buffer.bytes.array, start, buffer.length));
      if (buffer.length > MAX_FOLDED_BYTES) throw valueTooLong().at({ line: this.nextNumber });
    });
  }

  /** Reads the rest of the buffer. Call it only where no continuation line can follow. */
  finish(): void {
    const { buffer } = this;
    const { array } = buffer.bytes;
    if (buffer.length === 0) return;
    if (array[buffer.length - 1] !== LF) array[buffer.length++] = LF;
    array[buffer.length] = LF;
    this.readUpTo(buffer.length);
  }

  /** Cuts the line at `start`, and returns where the next starts. */
  cut(start: number): number {
    const { bytes } = this.buffer;
    const { array, view } = bytes;
    let end = start;
    this.number = this.nextNumber;
    this.isAscii = true;
    for (let at = start, part = start; ;) {
      at = nextUnusualByte(view, at);
      const byte = array[at++];
      if (byte !== LF && byte !== CR) {
        this.isAscii &&= byte < 0x80;
        continue;
      }
      if (part !== end) copyBytes(bytes, part, at - 1, bytes, end);
      end += at - 1 - part;
      this.nextNumber++;
      if (byte === CR && array[at] === LF) at++;
      if (array[at] === SPACE && end > start) part = ++at;
      else if (end - start > MAX_LINE_BYTES) throw valueTooLong();
      else {
        this.end = end;
        return at;
      }
    }
  }

  private readUpTo(limit: number): void {
    if (limit > 0) this.onLines(limit);
    this.buffer.drop(limit);
  }
}

/**
 * The index of the next byte that may be a line end (below 14) or is not ASCII. It tests eight bytes at a time.
 * There must be such a byte.
 */
export function nextUnusualByte(view: DataView, from: number): number {
  for (let at = from; ; at = (at + 8) | 0) {
    const first = view.getInt32(at, true);
    const second = view.getInt32((at + 4) | 0, true);
    // A subtraction may mark bytes above a true one, but the lowest mark is exact.
    const low = ((first - 0x0e0e0e0e) | first) & 0x80808080;
    const high = ((second - 0x0e0e0e0e) | second) & 0x80808080;
    if ((low | high) === 0) continue;
    const marks = low || high;
    return (at + (low ? 0 : 4) + ((31 - Math.clz32(marks & -marks)) >>> 3)) | 0;
  }
}

/** The last place from `from` on at which a logical line is sure to start, or 0. */
function lastLineStart(array: Uint8Array, from: number, length: number): number {
  for (let at = length - 1; at >= Math.max(1, from); at--) {
    const followsEnd = array[at - 1] === LF || (array[at - 1] === CR && array[at] !== LF);
    if (followsEnd && array[at] !== SPACE) return at;
  }
  return 0;
}
