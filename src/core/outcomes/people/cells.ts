import { decodeCodePage } from '../../code-page';
import { DEFAULT_CODE_PAGE, type Encoding, isCodePage, markedEncoding } from '../../encoding';
import { InputError, LimitError } from '../../errors';

const MAX_BYTES = 10 * 1024 * 1024;

export function checkListSize(size: number): void {
  if (size > MAX_BYTES) throw new LimitError('The list is past the size limit of 10 MB.');
}

export interface ListText {
  readonly text: string;
  /** Set where the file is not Unicode and no code page was given, so that names may be misread. */
  readonly guessedEncoding?: Encoding;
}

/** A list's file as text. `codePage` holds for one that is not Unicode. Throws an `InputError` if it is no text. */
export function decodeList(bytes: Uint8Array, codePage?: Encoding): ListText {
  checkListSize(bytes.length);
  const mark = markedEncoding(bytes);
  const text = new TextDecoder(mark?.encoding ?? 'UTF-8').decode(bytes);
  // eslint-disable-next-line no-control-regex -- these are what sets a workbook or another binary file apart
  if (/[\x01-\x08]/.test(text))
    throw new InputError('This is no text file. From Excel, save the list as CSV, or paste its cells.');
  if (mark || !text.includes('\ufffd')) return { text };
  if (codePage && isCodePage(codePage)) return { text: decodeCodePage(bytes, codePage) };
  return { text: decodeCodePage(bytes, DEFAULT_CODE_PAGE), guessedEncoding: DEFAULT_CODE_PAGE };
}

export interface Row {
  /** From 1. */
  readonly line: number;
  /** As it stands in the list. */
  readonly text: string;
  /** Trimmed and unquoted, with the empty ones. */
  readonly cells: readonly string[];
}

export const DIVIDERS = ['\t', ';', ','] as const;

/** What PowerShell and Excel put before a CSV's first row. */
const PREAMBLE = /^(?:#TYPE .*|"?sep=.?"?)$/i;

/**
 * Cuts a list into the rows that are not empty. A CSV reader would not do: Outlook's `"Berg, Ada" <ada@example.com>`
 * goes on after its closing quote, and a DN holds commas without any quotes.
 */
export function rowsOf(list: string, dividers: string): Row[] {
  const text = list.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const plain = `[^${dividers}\\n]*`;
  const dn = ` *(?:cn|ou|uid|dc)=(?:\\\\.|, *[a-z]+=|[^${dividers}\\n])*`;
  const cell = new RegExp(`${dn}|(?: *"[^"]*(?:""[^"]*)*"(?= *(?:[${dividers}\\n<]|$)))?${plain}`, 'iy');
  const rows: Row[] = [];
  for (let [at, line] = [0, 1]; at < text.length;) {
    const start = at;
    const cells: string[] = [];
    do {
      cell.lastIndex = at;
      const [raw] = cell.exec(text) ?? [''];
      cells.push(unquoted(raw));
      at += raw.length + 1;
    } while (at <= text.length && text[at - 1] !== '\n');
    const whole = text.slice(start, at - 1);
    if (cells.some(Boolean) && !(rows.length === 0 && PREAMBLE.test(whole)))
      rows.push({ line, text: whole.trim(), cells });
    line += whole.split('\n').length;
  }
  return rows;
}

/** Without the invisible marks that come along from mail, web pages and fixed-width exports. */
function unquoted(cell: string): string {
  const text = cell
    .replace(/[\0\u200b\u200e\u200f\u202a-\u202e\ufeff]/g, '')
    .replaceAll('\u00a0', ' ')
    .trim();
  const inner = /^=?"((?:[^"]|"")*)"$/.exec(text)?.[1];
  return inner === undefined ? text : inner.replaceAll('""', '"').trim();
}

const ADDRESS = String.raw`[^\s<>",;@]+@[^\s<>",;@]+`;
const WHOLE_ADDRESS = new RegExp(`^${ADDRESS}$`);
const ADDRESSES = new RegExp(`(?<![^\\s<>",;@])${ADDRESS}`, 'g');

/** The mail address in `ada@example.com`, `Ada <ada@example.com>` and their like. */
export function addressIn(name: string): string | undefined {
  const inner = /<([^<>]*@[^<>]*)>$/.exec(name)?.[1].trim() ?? name;
  const bare = inner.replace(/^'(.*)'$/, '$1').replace(/^(?:mailto|smtp):/i, '');
  return WHOLE_ADDRESS.test(bare) ? bare : undefined;
}

/** The names in a cell: more than one where commas or spaces divide mail addresses. */
export function namesInCell(cell: string): string[] {
  const count = (cell.match(ADDRESSES) ?? []).length;
  if (count === 0 || /^(?:cn|uid)=/i.test(cell)) return cell ? [cell] : [];
  // A comma before an address in angle brackets belongs to its owner's name.
  const pieces = cell.includes('<')
    ? cell.split(new RegExp(`(?<=>|(?:^|[\\s,])${ADDRESS})\\s*,`))
    : cell.split(count > 1 ? /,|(?<=@\S+)\s+(?=\S+@)/ : /,/);
  return pieces.map(unquoted).filter(Boolean);
}

/** The list read as nothing but names. */
export function namesIn(list: string): { line: number; name: string }[] {
  return rowsOf(list, '\t;').flatMap(({ line, cells }) =>
    cells.flatMap(namesInCell).map((name) => ({ line, name })),
  );
}

/** Whether text that is pasted into a search box is a list, rather than one name or an LDAP filter. */
export function isSeveralNames(text: string): boolean {
  return !/^\s*\(/.test(text) && namesIn(text.slice(0, 2000)).length > 1;
}
