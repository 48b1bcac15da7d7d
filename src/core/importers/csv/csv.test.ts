import { expect, test } from 'vitest';
import { contents, load, names } from '../../testing/directories';
import { DateOrderError } from '../reader';

const LDIF =
  'dn: CN=Berg\\, Zoë,DC=x\nobjectClass: user\nsn: Berg\ndescription: a; b\\c\nmemberOf: CN=A\\, B,DC=x\nmemberOf: CN=C,DC=x\nwhenChanged: 20260615150405.0Z\nobjectSid:: AQIAAAAAAAUgAAAAIAIAAA==\n';
const hex = (text) => `X'${Buffer.from(text).toString('hex')}'`;
const CSVDE = `DN,objectClass,sn,description,memberOf,whenChanged,objectSid\r\n${hex('CN=Berg\\, Zoë,DC=x')},user,Berg,a\\; b\\\\c,"CN=A\\\\, B,DC=x;CN=C,DC=x",20260615150405.0Z,X'01020000000000052000000020020000'\r\n`;
const powerShell = (date, delimiter = ',') =>
  [
    ['DistinguishedName', 'ObjectClass', 'Surname', 'Description', 'MemberOf', 'Modified', 'SID'],
    ['CN=Berg\\, Zoë,DC=x', 'user', 'Berg', 'a; b\\c', 'CN=A\\, B,DC=x;CN=C,DC=x', date, 'S-1-5-32-544'],
  ]
    .map((cells) => `${cells.map((cell) => `"${cell}"`).join(delimiter)}\r\n`)
    .join('');
const US = powerShell('6/15/2026 3:04:05 PM');
const dated = (...dates) =>
  `DistinguishedName,whenChanged\n${dates.map((date, index) => `"CN=${index},DC=x",${date}\n`).join('')}`;

test.each([
  ['csvde', CSVDE],
  ['csvde with single backslashes in DNs', CSVDE.replace('A\\\\,', 'A\\,')],
  ['csvde -u', Buffer.from(`\ufeff${CSVDE}`, 'utf16le')],
  ['Export-Csv', `#TYPE Selected.Microsoft.ActiveDirectory.Management.ADUser\r\n${US}`],
  ['German Excel', Buffer.from(`sep=;\r\n${powerShell('15.06.2026 15:04:05', ';')};;;;;;\r\n`, 'latin1')],
  ['tabs and a British date', powerShell('15/06/2026 15:04:05', '\t')],
  ['a title, empty rows and capitals', `Result: all staff\n\n${US.replace('Surname', 'SURNAME')}\n\n`],
  ['CR line ends', US.replaceAll('\r\n', '\r')],
  ['an ISO date with an offset', powerShell('2026-06-15T17:04:05+02:00')],
  ['a named month', powerShell('Monday, June 15, 2026 3:04:05\u202fPM')],
  ['a short year', powerShell('15-Jun-26 15:04:05')],
])('%s gives what the LDIF gives', async (_, content) => {
  const { directory, report } = await load(content, { encoding: 'Windows-1252' });
  expect(contents(directory)).toEqual(contents((await load(LDIF)).directory));
  expect(report.warnings).toEqual([]);
});

test('local dates are read in the given zone, summer time included', async () => {
  const { directory } = await load(dated('3/29/2026 1:30:00 AM', '3/29/2026 3:30:00 AM'), {
    timeZone: 'Europe/Berlin',
  });
  expect([
    names(directory, '(whenChanged=20260329003000Z)'),
    names(directory, '(whenChanged=20260329013000Z)'),
  ]).toEqual([['0'], ['1']]);
});

test('a later date settles day and month for an earlier one', async () => {
  expect(
    names((await load(dated('03/04/2026', '13/01/2026'))).directory, '(whenChanged=20260403000000Z)'),
  ).toEqual(['0']);
});

test.each(['Created', 'PasswordLastSet'])(
  'a date in %s settles it too, whatever attributes are asked for',
  async (other) => {
    const { directory } = await load(
      `DistinguishedName,${other},Modified\n"CN=a,DC=x",15/06/2020 10:00:00,03/04/2026 00:00:00\n`,
      { attributes: ['whenChanged'] },
    );
    expect(names(directory, '(whenChanged=20260403000000Z)')).toEqual(['a']);
  },
);

test('dates in an attribute that the schema lacks are times', async () => {
  const { directory } = await load(
    dated('15/06/2026 10:00:00', '25/06/2020 10:00:00').replace('whenChanged', 'msExchWhenMailboxCreated'),
  );
  expect(names(directory, '(msExchWhenMailboxCreated>=20260101000000.0Z)')).toEqual(['0']);
});

test("a DN column that is not the first means csvde only with csvde's spellings", async () => {
  expect((await load('Name,DN,EmailAddress\na,"CN=a,DC=x",m\n')).report.format).toBe('PowerShell CSV');
  expect((await load('sn,DN\na,"CN=a\\\\, b,DC=x"\n')).report.format).toBe('csvde CSV');
});

test('where no date settles it, the order must be given', async () => {
  await expect(load(dated('03/04/2026'))).rejects.toBeInstanceOf(DateOrderError);
  expect(
    names((await load(dated('03/04/2026'), { dateOrder: 'mdy' })).directory, '(whenChanged=20260304000000Z)'),
  ).toEqual(['0']);
});

test.each([
  ['System.Object[]', 'memberOf'],
  ['Microsoft.ActiveDirectory.Management.ADPropertyValueCollection', 'memberOf'],
  ['"CN=F,DC=x CN=G,DC=x"', 'memberOf'],
  ['Sales', 'memberOf'],
  ['1.34154E+17', 'lastLogonTimestamp'],
])('%s in %s is unknown', async (cell, attribute) => {
  const { directory, report } = await load(
    `DistinguishedName,${attribute}\n"CN=a,DC=x",${cell}\n"CN=b,DC=x",\n`,
  );
  expect([
    report.lostValues,
    names(directory, `(${attribute}=*)`),
    names(directory, `(${attribute}=*)`, 'possible'),
  ]).toEqual([1, [], ['a']]);
});

test('the class comes from #TYPE, or is assumed and said so', async () => {
  const rows = 'DistinguishedName\nCN=a,DC=x\n';
  expect(
    names(
      (await load(`#TYPE Microsoft.ActiveDirectory.Management.ADGroup\n${rows}`)).directory,
      '(objectClass=group)',
    ),
  ).toEqual(['a']);
  expect((await load(rows)).report.warnings).toEqual([expect.stringMatching(/user is assumed/)]);
});

test('DNs that collide through "?" stay apart', async () => {
  const { report } = await load('DistinguishedName,ObjectClass\n"CN=??,DC=x",user\n"CN=??,DC=x",user\n');
  expect(report).toMatchObject({
    entries: 2,
    duplicates: 0,
    warnings: [expect.stringMatching(/PowerShell 5.1/)],
  });
});

test('a column that PowerShell computes matches nothing, as on a server', async () => {
  const { directory } = await load('DistinguishedName,Enabled,LockedOut\n"CN=a,DC=x",True,False\n');
  expect(names(directory, '(|(Enabled=*)(LockedOut=*))')).toEqual([]);
});

test.each([
  ['Name,Mail\nAda,a@x\n', 1, /DistinguishedName/],
  ['DN,info\n"CN=a,DC=x","two\nlines"\nCN=b,DC=x,c\n', 4, /needs quotes/],
  ['DN,info\n"CN=a,DC=x","open\n', 2, /quote/],
  ['DistinguishedName,title,sn\nCN=a,OU=b,DC=x,,\n', 2, /needs quotes/],
  ['DN,objectClass\n"CN=a,DC=x",user.\n', 2, /objectClass/],
  ['DN,userAccountControl\n"CN=a,DC=x",n/a\n', 2, /whole number/],
  [dated('13/01/2026', '01/13/2026'), 3, /the other way/],
  [dated('soon'), 2, /not a date/],
  [dated('1/2/2026 34:05', '1/22/2026 34:05'), 2, /not a date/],
  ['DN,info\n"CN=a,DC=x","one\ntwo" three\n', 2, /quote/],
])('%j is refused at line %i', async (content, line, message) => {
  await expect(load(content)).rejects.toMatchObject({
    position: { line },
    message: expect.stringMatching(message),
  });
});

test.each([
  ['"a ""b"""', 'a "b"'],
  ['a "b"', 'a "b"'],
  ['"a,\r\nb" \t', 'a,\r\nb'],
  ['" a "\x1a', 'a'],
])('the cell %j is %j, wherever the chunks are cut', async (cell, value) => {
  for (const size of [1, 2, 3, 1000]) {
    const { directory } = await load(`DistinguishedName,info\r\n"CN=a,DC=x",${cell}`, {}, [size]);
    expect(directory.read(directory.tree.find('CN=a,DC=x'), 'info').values).toEqual([value]);
  }
});

test('a row that spans many chunks leaves the next ones in their place', async () => {
  const long = 'a,""\n'.repeat(50_000);
  const content = `DistinguishedName,info\n"CN=a,DC=x","${long}"\n"CN=b,DC=x","${long}"\nCN=c,DC=x,d\n`;
  await expect(load(content)).rejects.toMatchObject({ position: { line: 100_004 } });
});
