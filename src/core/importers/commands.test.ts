import { expect, test } from 'vitest';
import { exportCommands } from './commands';

const request = {
  root: `OU=O'Hara & "Co" 100%,DC=corp,DC=example`,
  server: '',
  attributes: ['mail', 'memberOf'],
  allGroups: false,
};

test('each shell gets the root in its own quoting', () => {
  const { ldifde, powerShell, ldapsearch } = exportCommands(request);
  expect(ldifde).toContain(String.raw`-d "OU=O'Hara & \22Co\22 100\25,DC=corp,DC=example"`);
  expect(powerShell).toContain(String.raw`-SearchBase 'OU=O''Hara & \"Co\" 100%,DC=corp,DC=example'`);
  expect(ldapsearch).toContain(String.raw`-b 'OU=O'\''Hara & \"Co\" 100%,DC=corp,DC=example'`);
});

test('a server name that is no host name is not put into a command', () => {
  expect(exportCommands({ ...request, server: 'dc1 & calc' }).ldifde).toContain('-s corp.example ');
});

test('nested membership adds the groups of the whole domain', () => {
  for (const command of Object.values(exportCommands({ ...request, allGroups: true })))
    expect(command).toMatch(/["']DC=corp,DC=example["'].*\(objectClass=group\)/);
  for (const command of Object.values(exportCommands(request)))
    expect(command).not.toContain('(objectClass=group)');
});

const powerShellFor = (...attributes) => exportCommands({ ...request, attributes }).powerShell;

test.each([
  ...['memberOf', 'roomNumber', 'departmentNumber', 'otherMobile', 'sIDHistory'].map((name) => [
    name,
    `$_.'${name}' -join ';'`,
  ]),
  ['extensionAttribute1', `$_.'extensionAttribute1' -join ';'`],
  [
    'whenChanged',
    `@(foreach ($time in $_.'whenChanged') { $time.ToUniversalTime().ToString('u') }) -join ';'`,
  ],
  ['acmeSite', `if (@($_.'acmeSite').Count -gt 1) { 'System.Object[]' } else { $_.'acmeSite' }`],
])("PowerShell's column %s is %s", (attribute, cell) => {
  expect(powerShellFor(attribute)).toContain(`@{Name='${attribute}'; Expression={ ${cell} }}`);
});

test('PowerShell writes single values and bytes as they are', () => {
  expect(powerShellFor('mail', 'objectGUID', 'userCertificate')).toContain(
    `$columns = 'DistinguishedName', 'mail', 'objectGUID', 'userCertificate'\n`,
  );
});

test("PowerShell asks only for names that the forest's schema has, and for none of its own", () => {
  const command = powerShellFor('mail', 'msExchRecipientTypeDetails', 'mial', 'City', 'Enabled', '2.5.4.4');
  expect(command).toMatch(
    /\$properties = foreach \(\$name in 'mail', 'msExchRecipientTypeDetails', 'mial'\) \{\n.*-SearchBase \$schema .*lDAPDisplayName=\$name/,
  );
  expect(command).not.toMatch(/City|Enabled|2\.5\.4\.4/);
});

test('PowerShell keeps only the columns of the names that the forest has', () => {
  expect(powerShellFor('mail', 'msExchHideFromAddressLists')).toMatch(
    /\$rows = .* \| Select-Object -Property \(@\('DistinguishedName'\) \+ \$properties\)\n/,
  );
});

test('PowerShell stops at any error, and writes only after every query has ended', () => {
  const lines = exportCommands({ ...request, allGroups: true }).powerShell.split('\n');
  expect([...lines.slice(0, 2), lines.at(-1)]).toEqual(['& {', "  $ErrorActionPreference = 'Stop'", '}']);
  expect(lines.at(-2)).toMatch(/^ {2}\$rows \| Export-Csv /);
  const queries = lines.filter((line) => line.includes('Get-AD'));
  expect(queries.map((line) => line.includes('-ErrorAction Stop') && !line.includes('|'))).toEqual(
    Array(4).fill(true),
  );
});

test.each([
  ['dc1:636', '-s dc1 -d', 'dc1', 'dc1'],
  ['LDAP://dc1:389/DC=corp', '-s dc1 -d', 'dc1', 'dc1'],
  ['dc1:3269', '-s dc1 -t 3268 -d', 'dc1:3268', 'dc1:3269'],
  ['GC://dc1', '-s dc1 -t 3268 -d', 'dc1:3268', 'dc1:3269'],
  ['dc1:50000', '-s dc1 -t 50000 -d', 'dc1:50000', 'dc1:50000'],
])('the server %s keeps its name', (server, forLdifde, forPowerShell, forLdapsearch) => {
  const { ldifde, powerShell, ldapsearch } = exportCommands({ ...request, server });
  expect(ldifde).toContain(forLdifde);
  expect(powerShell).toContain(`$server = '${forPowerShell}'`);
  expect(ldapsearch).toContain(`-H ldaps://${forLdapsearch} `);
});
