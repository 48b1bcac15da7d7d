import { lowerBound } from '../../../core/directory/columns/int-list';
import { sharedEnds } from '../../../core/text/shared-ends';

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

/** The one replacement that turns a text into another, so that the cursor and the scroll position stay. */
export function replacementBetween(
  before: string,
  after: string,
): { from: number; to: number; insert: string } {
  const { head, tail } = sharedEnds(before, after);
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
