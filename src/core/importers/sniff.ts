import { InputError } from '../errors';

/** The file is well enough, but belongs on the other input. */
export class WrongKindError extends InputError {
  constructor(readonly kind: 'config' | 'export') {
    super(
      kind === 'config'
        ? 'This is XML, not a directory export. Open it as the config.'
        : 'This is a directory export, not XML with filters or a hierarchyConfig. Open it as the export.',
    );
  }
}

export interface CsvHeader {
  readonly delimiter: string;
  /** From 1. */
  readonly line: number;
  readonly newline: '\n' | '\r';
  readonly isCsvde: boolean;
  /** PowerShell's `#TYPE` line, or empty. */
  readonly type: string;
}

const CONTAINERS: readonly (readonly [string, string])[] = [
  ['PK\x03\x04', 'an Excel workbook or a ZIP archive. Save it as CSV, or unpack it'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook. Save it as CSV'],
  ['\x1f\x8b', 'a gzip archive. Unpack it'],
  ['\xff\xfe\0\0', 'UTF-32. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32. Save it as UTF-8'],
];

export function refuseOtherFormats(head: Uint8Array): void {
  const start = String.fromCharCode(...head.subarray(0, 4));
  const advice = CONTAINERS.find(([signature]) => start.startsWith(signature))?.[1];
  if (advice) throw new InputError(`This file is ${advice} first.`);
}

export function isDnHeader(cell: string): boolean {
  return /^(?:dn|distinguished[ _]?name)$/i.test(cell);
}

/** Tells from a file's first lines whether it is LDIF or CSV; `undefined` if it is neither. */
export function sniffExport(head: string): 'LDIF' | CsvHeader | undefined {
  if (/^\s*</.test(head)) return undefined;
  let [type, line, hasContent] = ['', 0, false];
  for (const match of head.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)) {
    const [, text, end] = match;
    line++;
    if (/^dn *:/i.test(text)) return 'LDIF';
    if (/^"?#TYPE /i.test(text)) type = text;
    if (/^"?#/.test(text)) continue;
    const delimiter = delimiterOf(text);
    if (delimiter)
      return { delimiter, line, isCsvde: isCsvde(text, head), newline: end === '\r' ? end : '\n', type };
    // What an LDIF file without entries may still hold.
    if (!/^(?:$| |[a-z]+: )/i.test(text)) hasContent = true;
  }
  return hasContent || type ? undefined : 'LDIF';
}

/** Whether a text that was given as a config shows a `dn:` line or a CSV header with a DN column. */
export function looksLikeExport(text: string): boolean {
  const kind = sniffExport(text.slice(0, 64 * 1024));
  return kind === 'LDIF' ? /^dn *:/im.test(text) : kind !== undefined;
}

/** Its first column is `DN`. A file whose columns were moved is known by csvde's own spellings. */
function isCsvde(header: string, head: string): boolean {
  if (/^[\s",;|]*dn\s*(?:[",;|\t]|$)/i.test(header)) return true;
  return /[",;|\t]\s*dn\s*(?:[",;|\t]|$)/i.test(header) && /X'[0-9a-f]+'|\\\\,|\d{14}\.0Z/.test(head);
}

/** The delimiter that makes this line a header with a DN column. A lone column is cut at tabs, which no DN holds. */
function delimiterOf(line: string): string | undefined {
  return ['\t', ',', ';', '|'].find((delimiter) =>
    line.split(delimiter).some((cell) => isDnHeader(cell.replaceAll('"', '').trim())),
  );
}
