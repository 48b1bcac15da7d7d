import { expect, test } from 'vitest';
import { contents, load, names } from '../../testing/directories';

const CLEAN = 'dn: CN=Zoë,DC=x\nobjectClass: user\ndescription: 5 € each\n';
const base64 = (text) => Buffer.from(text).toString('base64');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const values = (directory, dn, attribute) => directory.read(directory.tree.find(dn), attribute).values;

test.each([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['no last line end', CLEAN.trim()],
  ['UTF-16LE', utf16(`\ufeff${CLEAN}`)],
  ['UTF-16BE without a mark', utf16(CLEAN).swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
  [
    'a fold inside a character',
    Buffer.from(Buffer.from(CLEAN).toString('latin1').replace('\xc3', '\xc3\n '), 'latin1'),
  ],
  [
    'folded base64 in UTF-16',
    utf16(
      `\ufeffdn:: ${base64('CN=Zoë,DC=x').replace(/...../, '$&\n ')}\nchangetype: add\nobjectClass: user\ndescription: \n 5 € each\n`,
    ),
  ],
  [
    'comments and trailers',
    `version: 1\n# a\n b\n${CLEAN}\nref: ldap://y\n\nsearch: 2\nresult: 0 Success\ncontrol: 1 false\npagedresults: cookie=\n`,
  ],
  ['spaces after a DN and a class', CLEAN.replace('DC=x', 'DC=x ').replace('user', 'user ')],
])('%s gives the clean result', async (_, content) => {
  const { directory, report } = await load(content, { encoding: 'Windows-1252' });
  expect(contents(directory)).toEqual(contents((await load(CLEAN)).directory));
  expect(report.warnings).toEqual([]);
});

test('children may come first, and missing parents are implied with their class', async () => {
  const { directory, report } = await load(
    'dn: CN=Ada,OU=A,CN=B,OU=C,DC=x\nobjectClass: computer\ndn: ou=c, dc=x\nobjectClass: organizationalUnit\n',
  );
  expect(report).toMatchObject({ entries: 2, implied: 2 });
  expect(values(directory, 'OU=A,CN=B,OU=C,DC=x', 'objectClass')).toContain('organizationalUnit');
  expect(values(directory, 'CN=B,OU=C,DC=x', 'objectClass')).toContain('container');
  expect(names(directory, '(&(objectClass=person)(objectCategory=computer)(cn=Ada))')).toEqual(['Ada']);
});

test('an inetOrgPerson is a user only in AD', async () => {
  const person = 'dn: uid=a,DC=x\nobjectClass: inetOrgPerson\n';
  expect(names((await load(person)).directory, '(objectClass=user)')).toEqual(['a']);
  expect(names((await load(`${person}entryUUID: 1\n`)).directory, '(objectClass=user)')).toEqual([]);
});

test('names that differ in an accent stay two entries', async () => {
  const { directory, report } = await load(
    'dn: CN=Müller,DC=x\nsn: a\n\ndn: CN=Muller,DC=x\nsn: b\n\ndn: cn=MÜLLER,DC=x\nsn: c\n',
  );
  expect([report.entries, report.duplicates]).toEqual([2, 1]);
  expect([values(directory, 'CN=müller,DC=x', 'sn'), values(directory, 'CN=muller,DC=x', 'sn')]).toEqual([
    ['a'],
    ['b'],
  ]);
});

test('modify records are applied, and other changes are reported', async () => {
  const { directory, report } = await load(
    [
      'dn: CN=G,DC=x\nobjectClass: group\nmember: CN=a,DC=x\nmember: CN=b,DC=x\nmail: old\ninfo: gone',
      'dn: CN=Other,DC=x\nobjectClass: group\nmember: CN=z,DC=x',
      'dn: CN=G,DC=x\nchangetype: modify\nadd: member\nmember: CN=c,DC=x\n-\ndelete: member\nmember: cn=A,dc=x\n-\nreplace: mail\nmail: new\n-\ndelete: info\n-',
      'dn: CN=Nobody,DC=x\nchangetype: modify\nadd: mail\nmail: x\n-',
      'dn: CN=G,DC=x\nchangetype: delete',
    ].join('\n\n'),
  );
  expect(['member', 'mail', 'info'].map((name) => values(directory, 'CN=G,DC=x', name))).toEqual([
    ['CN=b,DC=x', 'CN=c,DC=x'],
    ['new'],
    [],
  ]);
  expect(report).toMatchObject({ entries: 2, skipped: 2 });
});

test.each([
  ['', true],
  ['member;range=1-*: CN=b,DC=x\n', false],
])('a range is incomplete until one ends in * (%#)', async (rest, lost) => {
  const { directory } = await load(`dn: CN=G,DC=x\nmember;range=0-0: CN=a,DC=x\n${rest}`);
  expect(directory.read(directory.tree.find('CN=G,DC=x'), 'member').lost).toBe(lost);
});

test('passwords and photos are not kept, and a URL is not opened', async () => {
  const { directory, report } = await load(
    'dn: CN=a,DC=x\nuserPassword: hunter2\nms-Mcs-AdmPwd: hunter2\njpegPhoto: hunter2\ninfo:< file:///hunter2\n',
  );
  expect(JSON.stringify([contents(directory), report])).not.toContain('hunter2');
  expect(names(directory, '(info=*)', 'possible')).toEqual(['a']);
});

test('a trailer counts even with no empty line before it', async () => {
  expect((await load(`${CLEAN}search: 2\nresult: 4 Size limit exceeded\n`)).report.warnings).toEqual([
    expect.stringMatching(/incomplete/),
  ]);
});

test("a value under an option does not hide the RDN's", async () => {
  expect(names((await load('dn: CN=A,DC=x\ncn;lang-de: B\n')).directory, '(&(cn=A)(cn=B))')).toEqual(['A']);
});

test('storing only some attributes keeps those, and the other end of a membership', async () => {
  const { directory } = await load(
    'dn: CN=G,DC=x\nobjectClass: group\nmember: CN=a,DC=x\n\ndn: CN=a,DC=x\nobjectClass: user\nsn: s\nmail: m\n',
    {
      attributes: ['memberof', 'SN'],
    },
  );
  expect(names(directory, '(&(memberOf=CN=G,DC=x)(sn=s)(!(mail=*)))')).toEqual(['a']);
});

test('a file large enough for room to be reserved, and for look-ups to stop, reads back whole', async () => {
  const mail = (index) => `${index === 39_999 ? 0 : index}@${'x'.repeat(100)}`;
  const { directory } = await load(
    Array.from({ length: 40_000 }, (_, index) => `dn: CN=Zoë ${index},DC=x\nmail: ${mail(index)}\n`).join(''),
  );
  expect(names(directory, `(mail=${mail(0)})`)).toEqual(['Zoë 0', 'Zoë 39999']);
  expect(values(directory, 'cn=ZOË 23456,DC=x', 'mail')).toEqual([mail(23_456)]);
});

test('a size limit makes the export incomplete', async () => {
  expect((await load(`${CLEAN}\nresult: 4 Size limit exceeded\n`)).report.warnings).toEqual([
    expect.stringMatching(/incomplete.*line 5/),
  ]);
});

test.each([
  [`${CLEAN}a stray line\n`, 4],
  [`${CLEAN}sn:: %%%\n`, 4],
  [`${CLEAN}\nsn: outside\n`, 5],
  [`${CLEAN}info: a\n b\n\ndn: no dn\nsn: x\n`, 7],
  [Buffer.concat([Buffer.from(`\ufeff${CLEAN}sn: `), Buffer.of(0xff)]), 4],
])('a malformed line is an error with its number (%#)', async (content, line) => {
  await expect(load(content)).rejects.toMatchObject({ position: { line } });
});
