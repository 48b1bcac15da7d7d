/** Tells Excel that the file is UTF-8. */
const EXCEL_BOM = '\ufeff';
const ROWS_PER_CHUNK = 2000;
/** What a spreadsheet would run as a formula, or rewrite as a number, a date or a truth value. */
const NOT_KEPT_AS_TEXT = /^(?:\s*[=+\-@＝＋－＠]|[\t\r]|\s*[\d.][\d\s.,:/%eE+-]*$|(?:true|false)$)/i;
/** RFC 4180, section 2; and what a reader might take off a bare cell. */
const NEEDS_QUOTES = /[",\r\n\ufeff]|^ | $/;

function cellOf(text: string): string {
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
