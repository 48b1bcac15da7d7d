/** A half-open range: of UTF-16 offsets in a text, or of entry numbers in a directory. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function splice(text: string, span: Span, replacement: string): string {
  return text.slice(0, span.start) + replacement + text.slice(span.end);
}
