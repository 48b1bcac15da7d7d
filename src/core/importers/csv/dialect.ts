import Papa from 'papaparse';
import { attributeKey } from '../../ldap/syntax/attribute';
import { isSingleValued, knownSyntax, schemaAttribute } from '../../ldap/schema/schema';
import type { ExportFormat } from '../report';
import type { CsvHeader } from '../sniff';

/**
 * How a cell is split into values. `none`: it is not split. `plain`: at every separator. `escaped`: at separators
 * without a backslash. `dns`: at separators after which a new DN starts.
 */
export type Joining = 'none' | 'plain' | 'escaped' | 'dns';

/** How one tool spells headers and cells. */
export interface Dialect {
  readonly format: ExportFormat;
  /** What stands between the values in a cell. */
  readonly separator: ';' | '|';
  /** Whether DNs and times are written in the directory's own format. */
  readonly isVerbatim: boolean;
  /** A header such as `Surname` is one of PowerShell's properties. */
  readonly hasFriendlyNames: boolean;
  /** How bytes are written, other than GUIDs and SIDs. */
  readonly binary?: 'hex' | 'base64';
  joiningOf(attribute: string): Joining;
}

export const CSVDE: Dialect = {
  format: 'csvde CSV',
  separator: ';',
  isVerbatim: true,
  hasFriendlyNames: true,
  binary: 'hex',
  joiningOf: () => 'escaped',
};

const DIRECTORY_STUDIO: Dialect = {
  format: 'Directory Studio CSV',
  separator: '|',
  isVerbatim: true,
  hasFriendlyNames: false,
  binary: 'base64',
  joiningOf(attribute) {
    if (isSingleValued(attribute)) return 'none';
    return knownSyntax(attribute) === 'dn' ? 'dns' : 'plain';
  },
};

/** The schema allows several of these, but PowerShell gives them as one text. */
const FREE_TEXT = ['description', 'ou'];

export const POWERSHELL: Dialect = {
  format: 'PowerShell CSV',
  separator: ';',
  isVerbatim: false,
  hasFriendlyNames: true,
  joiningOf(attribute) {
    const known = schemaAttribute(attribute);
    if (!known || known.singleValued || FREE_TEXT.includes(attributeKey(attribute))) return 'none';
    return known.syntax === 'dn' ? 'escaped' : 'plain';
  },
};

export function dialectNamed(format: ExportFormat): Dialect {
  return [CSVDE, DIRECTORY_STUDIO].find((dialect) => dialect.format === format) ?? POWERSHELL;
}

/** Tells the tool from the header and the first rows of the file's `head`. */
export function dialectOf({ offset, delimiter, newline }: CsvHeader, head: string): Dialect {
  const text = head.slice(offset);
  const [names, ...rows] = Papa.parse<string[]>(text, { delimiter, newline, preview: 100 }).data;
  const keys = names.map((name) => name.replace(/["\s]/g, '').toLowerCase());
  const classColumn = keys.indexOf('objectclass');
  if (!keys.includes('dn')) return POWERSHELL;
  if (text.startsWith(`dn${delimiter}"`) || rows.some((row) => row[classColumn]?.includes('|')))
    return DIRECTORY_STUDIO;
  // A file whose columns were moved is known by csvde's own spellings.
  return keys.find(Boolean) === 'dn' || /X'[0-9a-f]+'|\\\\,|\d{14}\.0Z/.test(text) ? CSVDE : POWERSHELL;
}

const CLASS_OF_TYPE = new Map([
  ['aduser', 'user'],
  ['adgroup', 'group'],
  ['adcomputer', 'computer'],
  ['adorganizationalunit', 'organizationalUnit'],
  ['adserviceaccount', 'msDS-ManagedServiceAccount'],
]);

/** The class that a `#TYPE` line names. */
export function classOfTypeLine(line: string): string | undefined {
  return CLASS_OF_TYPE.get(/\.(AD[a-z]+)\W*$/i.exec(line)?.[1].toLowerCase() ?? '');
}
