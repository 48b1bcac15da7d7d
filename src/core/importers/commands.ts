import { domainOf, formatDn, hexEscaped, tryParseDn } from '../ldap/dn';
import { powerShellProperty } from '../ldap/syntax/powershell';
import { schemaAttribute } from '../ldap/schema/schema';
import { POWERSHELL } from './csv/dialect';

export interface ExportRequest {
  readonly root: string;
  /** Empty where it is not known. */
  readonly server: string;
  /** Plain attribute names, which no shell needs quoted. */
  readonly attributes: readonly string[];
  readonly allGroups: boolean;
}

export interface ExportCommands {
  readonly ldifde: string;
  readonly powerShell: string;
  readonly ldapsearch: string;
}

/**
 * A server's address. The port is absent if it is 389 or 636. For a Global Catalog it is always the port without
 * TLS.
 */
interface Address {
  readonly host: string;
  readonly port?: string;
}

const HOST = /^[a-z0-9][a-z0-9.-]*$/i;
const GLOBAL_CATALOG = { port: '3268', securePort: '3269' };

const withPort = (host: string, port?: string): string => (port ? `${host}:${port}` : host);

interface Search {
  readonly base: string;
  readonly filter: string;
}

/** The commands that export what a preview needs; `undefined` if the root is no DN. */
export function exportCommands({
  root,
  server,
  attributes,
  allGroups,
}: ExportRequest): ExportCommands | undefined {
  const dn = tryParseDn(root);
  if (!dn) return undefined;
  const domain = domainOf(dn);
  const searches: Search[] = [{ base: formatDn(dn), filter: '(objectClass=*)' }];
  if (allGroups && domain.length > 0 && domain.length < dn.length)
    searches.push({ base: formatDn(domain), filter: '(objectClass=group)' });

  const dnsName =
    [domain.map(([{ value }]) => value).join('.')].find((name) => HOST.test(name)) ?? 'example.com';
  const address = addressOf(server) ?? { host: dnsName };
  return {
    ldifde: ldifde(searches, address, attributes),
    powerShell: powerShell(searches, address, attributes),
    ldapsearch: ldapsearch(searches, address, dnsName, attributes),
  };
}

/** Takes `dc1`, `dc1:636` or `LDAPS://dc1:636/`. `undefined` for anything that a shell could misread. */
function addressOf(server: string): Address | undefined {
  const [, host = '', port = '389'] =
    /^(?:(?:ldaps?|gc):\/\/)?([^:/]+)(?::(\d{1,5}))?(?:\/.*)?$/i.exec(server) ?? [];
  if (!HOST.test(host)) return undefined;
  if (/^gc:/i.test(server) || port === GLOBAL_CATALOG.securePort) return { host, port: GLOBAL_CATALOG.port };
  return port === '389' || port === '636' ? { host } : { host, port };
}

/** `cmd.exe` has no quoting for some characters, so those are written as the DN's own `\XX` escapes. */
function cmdQuoted(dn: string): string {
  return `"${dn.replace(/\\([\\"])|[%!$`“”„]/g, (found, escaped?: string) => hexEscaped(escaped ?? found))}"`;
}

function ldifde(searches: readonly Search[], { host, port }: Address, attributes: readonly string[]): string {
  const files = searches.length === 1 ? ['export.ldf'] : ['part1.ldf', 'part2.ldf'];
  const lines = searches.map(
    ({ base, filter }, index) =>
      `ldifde -f ${files[index]} -u -s ${host}${port ? ` -t ${port}` : ''} -d ${cmdQuoted(base)} -p SubTree -r "${filter}" -l "${attributes.join(',')}"`,
  );
  return [...lines, ...(files.length > 1 ? [`copy /b ${files.join(' + ')} export.ldf`] : [])].join('\n');
}

/** PowerShell takes curly single quotes for straight ones. */
const psQuoted = (text: string): string => `'${text.replace(/['‘’‚‛]/g, '$&$&')}'`;

/**
 * Whether PowerShell can export the attribute. An OID is not a property, and a friendly name such as `Surname` would
 * be read back as another attribute.
 */
const isProperty = (attribute: string): boolean =>
  /^[a-z]/i.test(attribute) && !powerShellProperty(attribute);

/** How a cell is worked out; `undefined` where `Export-Csv` writes the property well as it is. */
function psCell(attribute: string): string | undefined {
  const known = schemaAttribute(attribute);
  const values = `$_.${psQuoted(attribute)}`;
  const joins = POWERSHELL.joiningOf(attribute) !== 'none';
  // `Export-Csv` would write a date in the machine's regional format and time zone.
  if (known?.syntax === 'time' && (joins || known.singleValued))
    return `@(foreach ($time in ${values}) { $time.ToUniversalTime().ToString('u') }) -join ';'`;
  // The module turns SIDs and the entry's GUID into text. Other bytes come out as a type's name, and so as unknown.
  if (known?.syntax === 'binary' && !known.sid) return undefined;
  if (known?.singleValued && known.inBaseSchema) return undefined;
  if (joins || known?.singleValued) return `${values} -join ';'`;
  // A `;` in this column is read as text, so several values must show as unknown and not as one.
  return `if (@(${values}).Count -gt 1) { 'System.Object[]' } else { ${values} }`;
}

function psColumn(attribute: string): string {
  const cell = psCell(attribute);
  return cell ? `@{Name=${psQuoted(attribute)}; Expression={ ${cell} }}` : psQuoted(attribute);
}

/**
 * The PowerShell script. It is one block that stops at any error and writes the file last, so a failed query leaves
 * no incomplete export. An attribute that the forest's schema lacks is left out, because `Get-ADObject` would fail
 * on it. It gets no column either, because an empty column would mean that it exists and nobody has it.
 */
function powerShell(
  searches: readonly Search[],
  { host, port }: Address,
  attributes: readonly string[],
): string {
  const properties = attributes.filter(isProperty);
  const plain = properties.filter((name) => !psCell(name));
  const columns = [
    ['DistinguishedName', ...plain].map(psQuoted).join(', '),
    ...properties.filter(psCell).map(psColumn),
  ];
  // A Global Catalog's port gives only a part of the schema's own attributes.
  const schemaServer = port === GLOBAL_CATALOG.port ? psQuoted(host) : '$server';
  const lines = [
    "$ErrorActionPreference = 'Stop'",
    `$server = ${psQuoted(withPort(host, port))}`,
    `$schema = (Get-ADRootDSE -Server ${schemaServer} -ErrorAction Stop).schemaNamingContext`,
    `[string[]]$properties = foreach ($name in ${properties.map(psQuoted).join(', ')}) {`,
    `  if (Get-ADObject -Server ${schemaServer} -SearchBase $schema -LDAPFilter "(&(attributeID=*)(lDAPDisplayName=$name))" -ErrorAction Stop) { $name }`,
    '  else { Write-Warning "This forest has no attribute $name, so it is left out." }',
    '}',
    `$columns = ${columns.join(',\n    ')}`,
    '$entries = @(',
    ...searches.map(
      ({ base, filter }) =>
        `  Get-ADObject -Server $server -SearchBase ${psQuoted(base)} -SearchScope Subtree -LDAPFilter '${filter}' -Properties $properties -ErrorAction Stop`,
    ),
    ')',
    "$rows = $entries | Select-Object -Property $columns | Select-Object -Property (@('DistinguishedName') + $properties)",
    '$rows | Export-Csv -Path export.csv -NoTypeInformation -Encoding UTF8',
  ];
  return ['& {', ...lines.map((line) => `  ${line}`), '}'].join('\n');
}

const shQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Without `-L`, so that a `result:` line shows if the server cut the answer short. */
function ldapsearch(
  searches: readonly Search[],
  { host, port }: Address,
  domain: string,
  attributes: readonly string[],
): string {
  const url = `ldaps://${withPort(host, port === GLOBAL_CATALOG.port ? GLOBAL_CATALOG.securePort : port)}`;
  return searches
    .map(
      ({ base, filter }, index) =>
        `ldapsearch -H ${url} -x -D 'SYNC-ACCOUNT@${domain}' -W -E pr=1000/noprompt -b ${shQuoted(base)} '${filter}' ${attributes.join(' ')} ${index > 0 ? '>>' : '>'} export.ldif`,
    )
    .join('\n');
}
