/** A half-open range: of UTF-16 offsets in a text, or of entry numbers in a directory. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function splice(text: string, span: Span, replacement: string): string {
  return text.slice(0, span.start) + replacement + text.slice(span.end);
}

export interface Splice {
  readonly span: Span;
  readonly text: string;
}

export function insertion(at: number, text: string): Splice {
  return { span: { start: at, end: at }, text };
}

/** Applies splices that do not overlap, all by their places in the given text. */
export function spliceAll(text: string, splices: readonly Splice[]): string {
  let [result, at] = ['', 0];
  for (const { span, text: replacement } of splices.toSorted(
    (one, other) => one.span.start - other.span.start || one.span.end - other.span.end,
  )) {
    result += text.slice(at, Math.max(at, span.start)) + replacement;
    at = span.end;
  }
  return result + text.slice(at);
}

/** Gives the line and column of any offset in the text. */
export function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), (match) => match.index + match[0].length)];
  return (offset) => {
    let index = 0;
    for (let step = 2 ** 30; step >= 1; step /= 2) if (starts[index + step] <= offset) index += step;
    return { line: index + 1, column: offset - starts[index] + 1 };
  };
}
