import { describe, expect, test } from 'vitest';
import { config, previewOf } from '../testing/configs';
import { contents, load, loadInSlices, names } from '../testing/directories';

/** A PowerShell CSV whose entries are named A, B, C and so on. */
const table = (headers, ...rows) =>
  [
    `DistinguishedName,${headers}`,
    ...rows.map((row, at) => `"CN=${String.fromCharCode(65 + at)},DC=x",${row}`),
    '',
  ].join('\r\n');
const found = async (content, filter, options) =>
  names((await load(content, options)).directory, filter).join(' ');

describe('deleted objects', () => {
  const live = 'dn: CN=Ada,OU=Staff,DC=x\nobjectClass: user\nmail: ada@x\n\n';
  const other = 'dn: CN=Bo:DEL,OU=Staff,DC=x\nobjectClass: user\nsn: Lind\n\n';
  const tombstone = 'CN=Cy\\0ADEL:1a2b,CN=Deleted Objects,DC=x';

  test.each([
    ['isDeleted', 1, 'dn: CN=Cy,OU=Gone,DC=x\nobjectClass: user\nmail: cy@x\ntitle: Left\nisDeleted: TRUE'],
    ['the DN', 1, `dn: ${tombstone}\nobjectClass: user\nuserAccountControl: 512`],
    ['a DN in base64', 1, `dn:: ${btoa(tombstone.replace('\\0A', '\n'))}\nobjectClass: user`],
    ["the parent's DN", 1, 'dn: CN=Cy,OU=Old\\0aDEL:1a2b,DC=x\nobjectClass: user'],
    [
      'both',
      2,
      `dn: CN=Deleted Objects,DC=x\nobjectClass: container\nisDeleted: TRUE\n\ndn: ${tombstone}\nisDeleted: TRUE`,
    ],
  ])('that are marked by %s are counted, and leave no trace', async (_, count, deleted) => {
    const content = `${live}${deleted}\n\n${other}`;
    const expected = contents((await load(live + other)).directory);
    for (const { directory, report } of [await load(content), await loadInSlices(content, 40)]) {
      expect(contents(directory)).toEqual(expected);
      expect(report).toMatchObject({ entries: 2, implied: 1, skipped: count, lostValues: 0 });
      expect(report.warnings).toEqual([expect.stringContaining(`${count} deleted object`)]);
      expect(directory.tree.find(tombstone)).toBeUndefined();
    }
    expect(await found(content, '(objectClass=user)', { attributes: ['mail'] })).toBe('Ada Bo:DEL');
  });

  test("are known by PowerShell's Deleted, and the rows after them keep their values", async () => {
    const content = table(
      'Deleted,Enabled,PasswordLastSet',
      'True,True,',
      ',False,',
      'False,True,2026-01-01',
    );
    expect(await found(content, '(objectClass=user)')).toBe('B C');
    expect(await found(content, '(&(pwdLastSet=0)(userAccountControl:1.2.840.113556.1.4.803:=2))')).toBe('B');
  });

  test('alone make an empty export', async () => {
    await expect(load(`dn: ${tombstone}\n`)).rejects.toThrow(/empty.*1 deleted object/);
  });
});

test.each([
  ['dn: CN=Ada,OU=Staff,DC=x\nobjectClass: user', 'DC=x', 'user'],
  ['dn: CN=Ada,DC=x\nobjectClass: user\n\ndn: CN=Phones,CN=Ada,DC=x\nobjectClass: container', 'DC=x', 'user'],
  ['dn: CN=Wardens,OU=Staff,DC=x\nobjectClass: group', 'DC=x', 'group'],
  ['dn: uid=ada,ou=People,o=Acme\nobjectClass: posixAccount', 'ou=People,o=Acme', 'user'],
])('an export of one user or group has its root above it: %j', async (content, root, kind) => {
  const { directory } = await load(content);
  const preview = previewOf(config(''), directory);
  expect([directory.tree.dn(preview.root), preview.counts()[kind].synced]).toEqual([root, 1]);
});

describe('a class that is not known', () => {
  const category = (name) => `"CN=${name},CN=Schema,CN=Configuration,DC=x"`;

  test.each([
    ['userAccountControl', '512', 'user', 'person'],
    ['userAccountControl', '4096', 'computer', 'computer'],
    ['Enabled', 'True', 'user', 'person'],
    ['sAMAccountType', '805306368', 'user', 'person'],
    ['sAMAccountType', '268435456', 'group', 'group'],
    ['objectCategory', category('Person'), 'user', 'person'],
    ['objectCategory,userAccountControl', `${category('Acme-Person')},512`, 'user', 'Acme-Person'],
  ])('with %s %s is a kind of %s', async (headers, cells, superclass, categoryName) => {
    const content = table(`objectClass,${headers}`, `acmeThing,${cells}`, 'acmeThing');
    const filter = `(&(objectClass=acmeThing)(objectClass=${superclass})(objectCategory=${categoryName}))`;
    expect(await found(content, filter)).toBe('A');
  });

  test('is read alike when a command stores only some attributes', async () => {
    const content = 'dn: CN=A,DC=x\nobjectClass: acmePerson\nsAMAccountType: 805306368\n';
    expect(await found(content, '(objectClass=user)', { attributes: ['mail'] })).toBe('A');
  });

  test('stays as it is where the export lists its superclasses, or only members', async () => {
    const content =
      'dn: CN=A,DC=x\nobjectClass: top\nobjectClass: acmeThing\nuserAccountControl: 512\n\ndn: CN=B,DC=x\nobjectClass: groupOfNames\nmember: CN=A,DC=x\n';
    expect(await found(content, '(|(objectClass=user)(objectClass=group))')).toBe('');
  });
});

test('without a class, an account name that ends in $ is a computer, unless something surer says otherwise', async () => {
  const content = table('SamAccountName,userAccountControl', 'PC01$,', 'ada,', 'TRUST$,2080');
  expect(await found(content, '(objectClass=computer)')).toBe('A');
  expect(
    await found(`#TYPE Microsoft.ActiveDirectory.Management.ADUser\r\n${content}`, '(objectClass=computer)'),
  ).toBe('');
});

describe('a value that cannot be read', () => {
  test.each([
    ['logonCount', '4', 'n/a', '(logonCount>=1)'],
    ['whenCreated', '2026-01-01', 'soon', '(whenCreated>=20200101000000.0Z)'],
    ['LastLogonDate', '1/22/2026', '#VALUE!', '(lastLogonTimestamp>=1)'],
    ['whenCreated', '1/22/2026', '1/2/2026 34:05', '(whenCreated>=20200101000000.0Z)'],
    ['showInAdvancedViewOnly', 'True', 'perhaps', '(showInAdvancedViewOnly=TRUE)'],
    ['Enabled', 'False', 'n/a', '(userAccountControl:1.2.840.113556.1.4.803:=2)'],
  ])('in %s, beside %s, is unknown: %s', async (header, good, bad, filter) => {
    const content = table(`ObjectClass,${header}`, `user,${bad}`, `user,${good}`, `user,${bad}`);
    for (const { directory, report } of [await load(content), await loadInSlices(content, 20)]) {
      expect(['certain', 'possible'].map((side) => names(directory, filter, side).join(' '))).toEqual([
        'B',
        'A B C',
      ]);
      expect(report.warnings).toEqual([expect.stringMatching(/unknown \(2 times, first at line 2\)/)]);
    }
  });

  test('is unknown in JSON too', async () => {
    const { report } = await load(
      '[{"dn":"CN=A,DC=x","logonCount":1},\n{"dn":"CN=B,DC=x","logonCount":"n/a"}]',
    );
    expect(report.warnings[0]).toMatch(/"n\/a".*unknown \(line 2\)/);
  });

  test('stops the load if no value of its column can be read', async () => {
    await expect(load(table('Enabled', '', 'Ja', 'Nein'))).rejects.toMatchObject({ position: { line: 3 } });
  });
});

test.each([
  ['2024-03-25 오후 3:00:00', '20240325150000'],
  ['2024. 3. 25. 오전 12:05:00', '20240325000500'],
  ['2024/3/25 下午 03:00:00', '20240325150000'],
  ['2024/3/25 上午9:00', '20240325090000'],
  ['2024/03/25 午後 0:30:00', '20240325123000'],
  ['2024/03/25 3:00:00 午後', '20240325150000'],
  ['25/3/2567 15:00:00', '20240325150000'],
  ['29/2/2567 1:00:00', '20240229010000'],
  ['31/12/2499 1:00:00', '24991231010000'],
])('the date %s is %s', async (date, time) => {
  expect(await found(table('whenCreated', date), `(whenCreated=${time}.0Z)`)).toBe('A');
});

test('a Korean date is one in a column that the schema lacks, too', async () => {
  expect(await found(table('hired', '2024-03-25 오후 3:00:00'), '(hired=20240325150000.0Z)')).toBe('A');
});

test.each([
  ['Zo\x82 No\x89l', 'CP850'],
  ['M\x81ller', 'CP850'],
  ['Jos\x82', 'CP850'],
  ['S\xa0nchez', 'CP850'],
  ['M\xfcller', 'Windows-1252'],
  ['O\x92Hara', 'Windows-1252'],
  ['Berg\x96Lind', 'Windows-1252'],
  ['Ada\xa0Berg', 'Windows-1252'],
  ['\x93Bob\x94', 'Windows-1252'],
  [`${'abcdef'.replace(/./g, '$&\x95a;')}M\xfcller`, 'Windows-1252'],
])('the code page of %j is guessed to be %s', async (name, page) => {
  const { report } = await load(Buffer.from(table('ObjectClass,sn', `user,"${name}"`), 'latin1'));
  expect(report.warnings).toEqual([expect.stringContaining(`${page} is a guess`)]);
});

test.each(['\n', '\r\n# extended LDIF\n', '# extended LDIF\n', 'version: 1\n', ''])(
  "ldapsearch's prompt is skipped, with %j after it",
  async (after) => {
    const part = (name) => `Enter LDAP Password: ${after}dn: CN=${name},DC=x\nobjectClass: user\n\n`;
    expect(await found(part('A') + part('B'), '(objectClass=user)')).toBe('A B');
  },
);

describe('JSON', () => {
  const plain = ['A', 'B'].map((name) => ({
    dn: `CN=${name},DC=x`,
    objectClass: ['user'],
    department: name,
  }));
  const nested = plain.map(({ dn, ...attributes }) => ({ attributes, dn }));

  test.each([
    [{ value: plain, Count: 2 }],
    [[{ value: plain, Count: 2 }]],
    [{ '@odata.context': 'x', paging: { next: [1] }, value: plain, more: { value: [{ dn: 'CN=C,DC=x' }] } }],
    [{ entries: nested }],
    [nested],
  ])('%j gives the same entries as a plain list', async (wrapped) => {
    const { directory, report } = await load(JSON.stringify(wrapped), {}, [7]);
    expect(contents(directory)).toEqual(contents((await load(JSON.stringify(plain))).directory));
    expect(report.warnings).toEqual([]);
  });

  test('keeps an attribute that has the name of a wrapping key', async () => {
    expect(await found(JSON.stringify({ ...plain[0], data: ['a'] }), '(data=a)')).toBe('A');
  });

  test("has Python's last date for never", async () => {
    const content = JSON.stringify({ ...plain[0], accountExpires: '9999-12-31 23:59:59.999999+00:00' });
    expect(await found(content, '(accountExpires=9223372036854775807)')).toBe('A');
  });
});

test.each([
  ['<Objs Version="1.1.0.1"><Obj RefId="0"/></Objs>', /Export-Clixml.*Export-Csv/],
  ['#< CLIXML\r\n<Objs Version="1.1.0.1"/>', /Export-Clixml/],
  ['"CN=Berg\\, Ada,DC=x"\r\n"CN=Bo,DC=x"\r\n', /dsquery.*ldifde/],
  ['"CN=Ada,DC=x","user"\r\n', /Add DistinguishedName/],
])('%j is refused with %s', async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});

test('a common value is completed first, also after thousands of distinct ones', async () => {
  const titles = [
    ...Array.from({ length: 2500 }, (_, at) => `Name ${at}`),
    ...Array(5000).fill('Nurse'),
    'NURSE',
  ];
  const { directory } = await load(
    titles.map((title, at) => `dn: CN=${at},DC=x\nobjectClass: user\ntitle: ${title}\n`).join('\n'),
  );
  const suggestions = directory.suggest('title', 'n', 30);
  expect([suggestions.length, suggestions[0]]).toEqual([30, { value: 'Nurse', count: 5001 }]);
});

test('the directory tells whether its export lost letters', async () => {
  const [csv, ldif] = await Promise.all(
    [table('l', 'K?ln'), 'dn: CN=A,DC=x\nl: K?ln\n'].map((content) => load(content)),
  );
  expect([csv.directory.hasLostLetters, ldif.directory.hasLostLetters]).toEqual([true, false]);
});

test('a user cannot be chosen as the root', async () => {
  const { directory } = await load(table('ObjectClass', 'user'));
  expect(() => previewOf(config(''), directory, { root: 'CN=A,DC=x' })).toThrow(/is a user/);
});
