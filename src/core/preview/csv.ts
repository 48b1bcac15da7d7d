/** Tells Excel that the file is UTF-8. */
const EXCEL_BOM = '\ufeff';
const ROWS_PER_CHUNK = 2000;
/** The data of this many rows fits into the processor's cache. */
const ROWS_PER_BATCH = 250;
/** What a spreadsheet would run as a formula, or rewrite as a number, a date or a truth value. */
const NOT_KEPT_AS_TEXT = /^(?:\s*[=+\-@＝＋－＠]|[\t\r]|\s*[\d.][\d\s.,:/%eE+-]*$|(?:true|false)$)/i;
/** The characters of RFC 4180, section 2, and those that a reader might trim from a cell without quotes. */
const NEEDS_QUOTES = /[",\r\n\ufeff]|^ | $/;

function cellOf(text: string): string {
  if (text === '') return text;
  const mark = NOT_KEPT_AS_TEXT.test(text) ? "'" : '';
  if (!mark && !NEEDS_QUOTES.test(text)) return text;
  return `"${mark}${text.includes('"') ? text.replaceAll('"', '""') : text}"`;
}

/**
 * A table with a row for each entry, in chunks. A spreadsheet takes each cell as the text that it is.
 * `prefetch` is told which entries come next: see `Directory.prefetch`.
 */
export function* csv(
  header: readonly string[],
  entries: Int32Array,
  cellsOf: (entry: number) => string[],
  prefetch?: (entries: Int32Array) => void,
): Generator<string> {
  // Many cells repeat the one above them, and need not be checked again.
  const textsAbove = [...header];
  const cellsAbove = header.map(cellOf);
  const lineOf = (texts: readonly string[]): string => {
    let line = '';
    for (let column = 0; column < texts.length; column++) {
      const text = texts[column];
      if (text !== textsAbove[column]) cellsAbove[column] = cellOf((textsAbove[column] = text));
      line += column === 0 ? cellsAbove[0] : `,${cellsAbove[column]}`;
    }
    return `${line}\r\n`;
  };
  let chunk = EXCEL_BOM + lineOf(header);
  for (let row = 0; row < entries.length; row++) {
    if (row % ROWS_PER_CHUNK === 0) {
      yield chunk;
      chunk = '';
    }
    if (row % ROWS_PER_BATCH === 0) prefetch?.(entries.subarray(row, row + ROWS_PER_BATCH));
    chunk += lineOf(cellsOf(entries[row]));
  }
  yield chunk;
}
