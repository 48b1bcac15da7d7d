// The first step in reading a list: splitting its text into rows of cells. It knows nothing of the directory.
import { LimitError } from '../../common/errors';
import { formatCount } from '../../text/words';

export const MAX_COLUMNS = 1000;
/** No export has more entries than this. */
export const MAX_ROWS = 2_000_000;

export interface Row {
  /** From 1. */
  readonly line: number;
  /** Trimmed and unquoted. A placeholder such as `n/a` is the empty text. */
  readonly cells: readonly string[];
}

/** Where several divide equally many rows, the first of them is taken. */
const DIVIDERS = ['\t', ';', '|', ','] as const;
const ROWS_TO_FIND_DIVIDER = 200;

/** What PowerShell and Excel put before a CSV's first row. */
const PREAMBLE = /^(?:#TYPE .*|"?sep=.?"?)$/i;
const PLACEHOLDER = /^(?:[\p{P}\p{S}\s]*|n\/a|n\.a\.|tbd|tba|tbc)$/iu;
/** A name in another script, after a save in the wrong code page. */
const LOST_NAME = /\?[ ,]+\?/;

export const isPlaceholder = (cell: string): boolean => PLACEHOLDER.test(cell) && !LOST_NAME.test(cell);
export const filledCells = ({ cells }: Row): string[] => cells.filter(Boolean);
export const textOf = (row: Row): string => filledCells(row).join(', ');

/** Without the invisible marks that come along from mail, web pages and fixed-width exports. */
function cleaned(raw: string): string {
  const text = raw
    .replace(/[\0\u00ad\u200b\u200e\u200f\u202a-\u202e\ufeff]/g, '')
    .replaceAll('\u00a0', ' ')
    .trim();
  const inner = /^=?"([^]*)"$/.exec(text)?.[1];
  const isQuoted = inner !== undefined && !inner.replaceAll('""', '').includes('"');
  return isQuoted ? inner.replaceAll('""', '"').trim() : text;
}

/**
 * A CSV reader would not do: Outlook's `"Berg, Ada" <ada@example.com>` goes on after its closing quote, and a DN holds
 * commas without any quotes.
 */
function cellPattern(dividers: string): RegExp {
  const dn = String.raw` *(?:cn|ou|uid|dc)=(?:\\.|, *[a-z]+=|[^${dividers}\n]){0,4000}`;
  const quoted = String.raw` *"[^"]*(?:""[^"]*){0,4000}"(?= *(?:[${dividers}\n<]|$))`;
  return new RegExp(`(?:${dn}|${quoted})?[^${dividers}\\n]*`, 'iy');
}

/** Every row that has text, with its cells as they stand between the dividers. */
function* rawRows(list: string, dividers: string): Generator<Row> {
  const text = list.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const pattern = cellPattern(dividers);
  for (let [at, line] = [0, 1]; at < text.length; line++) {
    const [start, firstLine] = [at, line];
    const cells: string[] = [];
    do {
      pattern.lastIndex = at;
      const [cell] = pattern.exec(text) ?? [''];
      cells.push(cell);
      at += cell.length + 1;
      if (cell.includes('\n')) line += cell.split('\n').length - 1;
    } while (at <= text.length && text[at - 1] !== '\n');
    if (at - start > 1 && !(firstLine <= 2 && PREAMBLE.test(text.slice(start, at - 1))))
      yield { line: firstLine, cells };
  }
}

/** `undefined` for a row with nothing in it. */
function cleanedRow({ line, cells: raw }: Row): Row | undefined {
  const texts = raw.map(cleaned);
  // Question marks alone may be a name whose letters were lost, and that row must not vanish.
  if (texts.every(isPlaceholder))
    return texts.some((text) => text.includes('??')) ? { line, cells: texts } : undefined;
  return { line, cells: texts.map((text) => (isPlaceholder(text) ? '' : text)) };
}

/** The rows that are not empty. Each character of `dividers` ends a cell. */
export function* rowsOf(text: string, dividers: string): Generator<Row> {
  // In a CSV whose header has no space after its commas, a row that is too long may hold `Berg, Ada` without quotes.
  let plainWidth: number | undefined;
  for (const raw of rawRows(text, dividers)) {
    if (dividers === ',' && raw.cells.length > 1)
      plainWidth ??= raw.cells.some((cell) => cell.startsWith(' ')) ? Infinity : raw.cells.length;
    const row = cleanedRow(raw.cells.length > (plainWidth ?? Infinity) ? withSpacedCommas(raw) : raw);
    if (row) yield row;
  }
}

function withSpacedCommas({ line, cells }: Row): Row {
  const joined: string[] = [];
  for (const cell of cells) {
    if (joined.length > 0 && cell.startsWith(' ')) joined[joined.length - 1] += `,${cell}`;
    else joined.push(cell);
  }
  return { line, cells: joined };
}

export function firstRows(text: string, dividers: string): Row[] {
  const rows: Row[] = [];
  for (const row of rowsOf(text, dividers)) if (rows.push(row) === ROWS_TO_FIND_DIVIDER) break;
  return rows;
}

/** The character that divides the most rows; `undefined` if none divides any. */
export function dividerOf(text: string): string | undefined {
  const counts = DIVIDERS.map((divider) =>
    text.includes(divider) ? firstRows(text, divider).filter(({ cells }) => cells.length > 1).length : 0,
  );
  const most = Math.max(...counts);
  return most > 0 ? DIVIDERS[counts.indexOf(most)] : undefined;
}

export function checkColumnCount(count: number, line?: number): void {
  if (count > MAX_COLUMNS)
    throw new LimitError(
      `The list is past the limit of ${formatCount(MAX_COLUMNS)} columns.`,
      line === undefined ? undefined : { line },
    );
}

export function checkRowCount(count: number): void {
  if (count > MAX_ROWS) throw new LimitError(`The list is past the limit of ${formatCount(MAX_ROWS)} rows.`);
}
