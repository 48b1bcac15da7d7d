/** Tells Excel that the file is UTF-8. */
const EXCEL_BOM = '\ufeff';
export const ROWS_PER_CHUNK = 2000;
/** What a spreadsheet would run as a formula, or rewrite as a number, a date or a truth value. */
const NOT_KEPT_AS_TEXT = /^(?:\s*[=+\-@＝＋－＠]|[\t\r]|\s*[\d.][\d\s.,:/%eE+-]*$|(?:true|false)$)/i;
/** The characters of RFC 4180, section 2, and those that a reader might trim from a cell without quotes. */
const NEEDS_QUOTES = /[",\r\n\ufeff]|^ | $/;

export function cellOf(text: string): string {
  if (text === '') return text;
  const mark = NOT_KEPT_AS_TEXT.test(text) ? "'" : '';
  if (!mark && !NEEDS_QUOTES.test(text)) return text;
  return `"${mark}${text.includes('"') ? text.replaceAll('"', '""') : text}"`;
}

const lineOf = (cells: readonly string[]): string => `${cells.map(cellOf).join(',')}\r\n`;

/** A table with a row for each entry, in chunks. A spreadsheet takes each cell as the text that it is. */
export function* csv(
  header: readonly string[],
  entries: Int32Array,
  cellsOf: (entry: number) => string[],
): Generator<string> {
  yield EXCEL_BOM + lineOf(header);
  for (let at = 0; at < entries.length; at += ROWS_PER_CHUNK)
    yield Array.from(entries.subarray(at, at + ROWS_PER_CHUNK), (entry) => lineOf(cellsOf(entry))).join('');
}
