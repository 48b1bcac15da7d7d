import { lowerBound } from '../../core/directory/int-list';

/** CodeMirror counts a CRLF as one position. This translates between its positions and offsets in the file's text. */
export class Offsets {
  private readonly inFile: Int32Array;
  private readonly inEditor: Int32Array;

  constructor(text: string) {
    this.inFile = Int32Array.from(text.matchAll(/\r\n/g), ({ index }) => index);
    this.inEditor = this.inFile.map((offset, before) => offset - before);
  }

  toFile(position: number): number {
    return position + lowerBound(this.inEditor, position);
  }

  toEditor(offset: number): number {
    return offset - lowerBound(this.inFile, offset);
  }
}

export function withLf(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The one replacement that turns a text into another, so that the cursor and the scroll position stay. */
export function replacementBetween(
  before: string,
  after: string,
): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
