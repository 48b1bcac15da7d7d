import { InputError } from '../common/errors';

export const EXPORT_CSV = 'Export-Csv export.csv -NoTypeInformation -Encoding UTF8';
export const LDIFDE = 'ldifde -u -f export.ldf';

const NOT_TEXT: readonly (readonly [signature: string, advice: string])[] = [
  ['PK\x03\x04', `an Excel workbook or a ZIP archive. Save it as CSV, unpack it, or run: ${LDIFDE}`],
  ['\xd0\xcf\x11\xe0', `an Excel workbook. Save it as CSV, or run: ${LDIFDE}`],
  ['\x1f\x8b', 'a gzip archive. Unpack it first.'],
  ['\xff\xfe\0\0', 'UTF-32. Save it as UTF-8 first.'],
  ['\0\0\xfe\xff', 'UTF-32. Save it as UTF-8 first.'],
];

/** Throws for a file whose first bytes show that it is no text that Filtree reads. */
export function refuseOtherFormats(head: Uint8Array): void {
  const start = String.fromCharCode(...head.subarray(0, 4));
  const advice = NOT_TEXT.find(([signature]) => start.startsWith(signature))?.[1];
  if (advice) throw new InputError(`This file is ${advice}`);
}

/** A tool whose output is meant for a screen, and cannot be used as an export. */
export interface OtherTool {
  readonly name: string;
  /** Matches a line that identifies the tool, because no export has it before its first entry or its header. */
  readonly sure?: RegExp;
  /** Matches a line that could also be a title. It identifies the tool only if no entry or header follows. */
  readonly likely?: RegExp;
  /** Matches the line after what looked like a `dn:` line or a header, and shows that it came from this tool. */
  readonly following?: RegExp;
  readonly isPowerShell?: boolean;
}

const UNDERLINE = /^ *-{2,}(?: +-+)* *$/;

export const OTHER_TOOLS: readonly OtherTool[] = [
  {
    name: 'AdFind',
    sure: /^AdFind V\d|^Using server: \S+:\d+$/,
    likely: /^>[\w;=-]+: /,
    following: /^>[\w;=-]+: /,
  },
  {
    name: 'ldp.exe',
    sure: /^Expanding base\b|^Getting \d+ entries|^ldap_search_\w+\(ld,|^>> Dn: /,
    following: /^\t[\w;=-]+(?: \(\d+\))?: .*; ?$|^\s*\d+> [\w;=-]+: /,
  },
  { name: 'dsquery', likely: /^ADsPath: |^"(?:cn|ou|dc|uid)=(?:[^"\\]|\\.){1,1000}" *$/i },
  {
    name: 'Format-List',
    sure: /^(?:DistinguishedName|CanonicalName|ObjectClass|SamAccountName|PropertyNames) +: /i,
    likely: /^[\w-]+ +:(?: |$)/,
    isPowerShell: true,
  },
  { name: 'Format-Table', likely: UNDERLINE, following: UNDERLINE, isPowerShell: true },
];

/** This format is recognized by the start of the file, because the whole file may be one line. */
export const CLIXML = {
  name: 'Export-Clixml',
  sign: /^(?:#< CLIXML|(?:<\?xml[^>]*>\s*)?<Objs[\s>])/,
  isPowerShell: true,
};

export function refusalOf({ name, isPowerShell }: OtherTool, line: number): InputError {
  const advice = isPowerShell
    ? `End the command with this instead: | ${EXPORT_CSV}`
    : `Run this instead: ${LDIFDE}`;
  return new InputError(`This is the output of ${name}, which shortens or changes values. ${advice}`, {
    line,
  });
}
