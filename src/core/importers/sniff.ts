import { InputError } from '../common/errors';
import { CLIXML, EXPORT_CSV, OTHER_TOOLS, type OtherTool } from './other-tools';

export { refuseOtherFormats } from './other-tools';

/** A config was opened as an export, or an export as a config. */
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
  readonly kind: 'CSV';
  readonly delimiter: string;
  /** The header's line, counted from 1. */
  readonly line: number;
  /** Where that line starts in the text. */
  readonly offset: number;
  readonly newline: '\n' | '\r';
  /** PowerShell's `#TYPE` line, or empty. */
  readonly type: string;
}

export type TextKind =
  | CsvHeader
  | { readonly kind: 'LDIF' | 'JSON' | 'XML' | 'workbook' | 'unknown' }
  | { readonly kind: 'other tool'; readonly tool: OtherTool; readonly line: number };

/** `ldapsearch -W` prints this, and it gets into a file that also takes standard error. */
export const PASSWORD_PROMPT = /^Enter LDAP Password: */;
const LINE = /([^\r\n]*)(\r\n|\r|\n|$)/g;

export function isDnHeader(cell: string): boolean {
  return /^(?:dn|distinguished[ _]?name)$/i.test(cell);
}

export function isCanonicalNameHeader(cell: string): boolean {
  return /^canonical[ _]?name$/i.test(cell);
}

export function noDnColumn(): InputError {
  return new InputError(
    'This is neither LDIF (no dn: line) nor CSV or JSON with a DN, DistinguishedName or CanonicalName column. ' +
      `Add DistinguishedName to the export, as in: Get-ADUser -Filter * -Properties mail | Select-Object DistinguishedName, ObjectClass, mail | ${EXPORT_CSV}`,
    { line: 1 },
  );
}

/** Tells from a file's first lines what it is. */
export function sniffExport(head: string): TextKind {
  const start = head.trimStart();
  if (CLIXML.sign.test(start)) return { kind: 'other tool', tool: CLIXML, line: 1 };
  if (start.startsWith('<')) return { kind: start.includes('progid="Excel.Sheet"') ? 'workbook' : 'XML' };
  if (/^(?:\[\s*[{\]]|\{\s*["}])/.test(start)) return { kind: 'JSON' };
  let [type, line, hasContent] = ['', 0, false];
  let likely: TextKind | undefined;
  const toolBy = (sign: 'sure' | 'likely' | 'following', text: string): TextKind | undefined => {
    const tool = OTHER_TOOLS.find((other) => other[sign]?.test(text));
    return tool && { kind: 'other tool', tool, line };
  };

  for (const { 0: whole, 1: written, 2: end, index: offset } of head.matchAll(LINE)) {
    line++;
    const text = written.replace(PASSWORD_PROMPT, '');
    const sure = toolBy('sure', text);
    if (sure) return sure;
    const unlessOtherTool = (kind: TextKind): TextKind =>
      toolBy('following', /^[^\r\n]*/.exec(head.slice(offset + whole.length))?.[0] ?? '') ?? kind;
    if (/^dn *:/i.test(text)) return unlessOtherTool({ kind: 'LDIF' });
    if (/^"?#TYPE /i.test(text)) type = text;
    if (/^"?#/.test(text)) continue;
    const delimiter = delimiterOf(text);
    if (delimiter)
      return unlessOtherTool({
        kind: 'CSV',
        delimiter,
        line,
        offset,
        newline: end === '\r' ? end : '\n',
        type,
      });
    likely ??= toolBy('likely', text);
    // An LDIF file without entries may still have empty lines, folded lines and lines such as `version: 1`.
    if (!/^(?:$| |[a-z]+: )/i.test(text)) hasContent = true;
  }
  return likely ?? { kind: hasContent || type ? 'unknown' : 'LDIF' };
}

/** Whether a text that was given as a config is an export, or some tool's listing of a directory. */
export function looksLikeExport(text: string): boolean {
  const head = text.slice(0, 64 * 1024);
  const { kind } = sniffExport(head);
  if (kind === 'LDIF') return /^dn *:/im.test(head);
  if (kind === 'JSON') return /"(?:dn|distinguishedName|canonicalName)"\s*:/i.test(head);
  if (kind === 'other tool') return CLIXML.sign.test(head.trimStart()) || !/^ *<[a-z?]/im.test(head);
  return kind === 'CSV';
}

/**
 * The delimiter with which this line is a header that has a DN or CanonicalName column. A single column gets the
 * tab, which no DN contains.
 */
function delimiterOf(line: string): string | undefined {
  return ['\t', ',', ';', '|'].find((delimiter) =>
    line
      .split(delimiter)
      .map((cell) => cell.replaceAll('"', '').trim())
      .some((cell) => isDnHeader(cell) || isCanonicalNameHeader(cell)),
  );
}
