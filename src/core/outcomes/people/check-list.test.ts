import { expect, test } from 'vitest';
import { config, ldap, previewOf } from '../../testing/configs';
import { directoryOf } from '../../testing/directories';
import { ListCheck } from './check-list';
import { readList } from './read-list';
import { ListResults, listsCsv } from './results';

const user = (account, name, more = '') => {
  const [given, surname] = name.split(' ');
  return `objectClass: user|sAMAccountName: ${account}|givenName: ${given}|sn: ${surname}|userAccountControl: 512|mail: ${account}@x.org${more}`;
};
const LEFT_OUT = '|title: Gone';
const port = await directoryOf({
  'OU=Dock': 'objectClass: organizationalUnit',
  'CN=Crew': 'objectClass: group|member: CN=Night,DC=x|member: CN=Ada Berg,DC=x',
  'CN=Night': 'objectClass: group|member: CN=Ole Baum,OU=Dock,DC=x',
  'CN=Day': 'objectClass: group|member: CN=Ada Berg,DC=x',
  'CN=Everyone': 'objectClass: group|objectSid:: AQIAAAAAAAUVAAAAAQIAAA==',
  'CN=Ada Berg': user('aberg', 'Ada Berg'),
  'CN=Ole Baum,OU=Dock': user('obaum', 'Ole Baum', `${LEFT_OUT}|primaryGroupID: 513`),
  'CN=Eli Baum': user('baum', 'Eli Baum'),
  'CN=Tom Ruhl': user('truhl', 'Tom Ruhl'),
  'CN=Tom Rühl': user('truehl', 'Tom Rühl', LEFT_OUT),
  'CN=Jonathan Vance': user('jvance12', 'Jonathan Vance'),
  'CN=Kai Lund': user('klund', 'Kai Lund').replace('512', '514'),
  'CN=Ivy Tran': user('itran', 'Ivy Tran', '|accountExpires: 130000000000000000'),
  'CN=Cy Nyman': user('cnyman', 'Cy Nyman').replace(/\|mail.*/, ''),
  'CN=Zoe Dam': user('zdam', 'Zoe Dam').replace(/mail.*/, 'mobile: 555'),
});
const XML = config(ldap('(!(title=Gone))'));
const checkOf = (text, { expectation = 'synced', xml = XML, directory = port } = {}) =>
  new ListCheck(previewOf(xml, directory), readList(directory, { parts: [{ text }] }), expectation);
const warnings = (text, options) => {
  const check = checkOf(text, options);
  return [
    ...check.generalWarnings,
    ...check.list.rows.flatMap((row) => check.warningsOf(row)).map((each) => each.text),
  ];
};

test.each([
  ['klund', /disabled/],
  ['itran', /expired/],
  ['cnyman', /no mail address and no phone/],
  ['OTHER\\aberg', /OTHER seems to be another domain/],
  ['Crew', /Of its 2 members, 1 is not synced: Ole Baum/],
  ['Dock', /1 is not synced: Ole Baum/],
  ['Everyone', /1 is not synced: Ole Baum/],
  ['Tom Ruhl', /could also mean Tom Rühl, who is not synced/],
  ['Baum', /could also mean Ole Baum/],
  ['Name,E-mail\nAnna Berg,aberg@x.org', /says "Anna Berg", but "aberg@x.org" belongs to Ada Berg/],
  ['Name,Department\nAda Berg,Care\nAda Berg,Legal', /may be two people/],
])('%j is met, with a warning', (text, warning) => {
  expect(checkOf(text).score).toMatchObject({ broken: 0, misfits: 0, warnings: 1 });
  expect(warnings(text)).toEqual([expect.stringMatching(warning)]);
});

test.each([
  'aberg',
  'zdam',
  'X\\aberg',
  'Day',
  'baum',
  'Name,E-mail\nA. Berg,aberg@x.org',
  'Name,E-mail\nAda M. Berg,aberg@x.org',
  'Name,Floor\nAda Berg,1\nAda Berg,2',
])('%j is met, with no warning', (text) =>
  expect(checkOf(text).score).toEqual({ met: 1, broken: 0, misfits: 0, total: 1, warnings: 0 }),
);

test('an uncertain result gets a warning', () => {
  expect(warnings('aberg', { xml: config(ldap('(!(carLicense=x))')) })).toEqual([
    expect.stringMatching(/uncertain/),
  ]);
});

test('an export without addresses and phones gets one warning, not one for each person', async () => {
  const directory = await directoryOf({ 'CN=a': 'objectClass: user', 'CN=b': 'objectClass: user' });
  expect(warnings('a\nb', { directory, xml: config('') })).toEqual([
    expect.stringMatching(/cannot tell whom/),
  ]);
});

test('someone who must not be synced needs no address', () => {
  expect(warnings('cnyman', { expectation: 'not-synced' })).toEqual([]);
});

test('the members of a group that are left out can be put right, though they are not listed', () => {
  const names = checkOf('Crew\ntruehl').failing.map(({ entry, through }) =>
    [entry, through].map((each) => each && port.tree.name(each)),
  );
  expect(names).toEqual([
    ['Tom Rühl', undefined],
    ['Ole Baum', 'Crew'],
  ]);
});

test.each([
  ['Ada Breg', 'Ada Berg (aberg)'],
  ['Berg, Adda', 'Ada Berg (aberg)'],
  ['AdaBerg', 'Ada Berg (aberg)'],
  ['jvance21', 'Jonathan Vance (jvance12)'],
  ['Jon Vance', 'Jonathan Vance (jvance12)'],
  ['aberg@x.com', 'Ada Berg (aberg)'],
])('%s is not found, and %s is suggested', (text, name) => {
  const check = checkOf(text);
  expect(check.score).toMatchObject({ met: 0, misfits: 1 });
  expect(new ListResults(check).suggestionFor(check.list.rows[0])).toBe(`Did you mean ${name}?`);
});

test('the CSV has every row with its result, as text that no spreadsheet will run', () => {
  const text = 'Name\naberg\n=SUM(A1)\nobaum\nAda Berg';
  const lines = [
    ...listsCsv([{ name: 'a', list: { parts: [{ text }] }, results: new ListResults(checkOf(text)) }]),
  ]
    .join('')
    .trim()
    .split('\r\n');
  expect(lines.slice(1).map((line) => line.split(',').slice(3, 6).join())).toEqual([
    'Name,skipped (header),',
    'aberg,synced,yes',
    `"'=SUM(A1)",not found,`,
    'obaum,not synced,no',
    'Ada Berg,repeat,',
  ]);
});
