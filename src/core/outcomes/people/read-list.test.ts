import { describe, expect, test } from 'vitest';
import { directoryOf } from '../../testing/directories';
import { isSeveralNames } from './cell-text';
import { isSkipped, keyOf } from './list';
import { readList } from './read-list';

const user = (account, more = '') =>
  `objectClass: user|sAMAccountName: ${account}|mail: ${account}@x.org${more}`;
const port = await directoryOf({
  'OU=Dock': 'objectClass: organizationalUnit',
  'CN=Cargo': 'objectClass: group|sAMAccountName: Cargo',
  'CN=Ada Berg,OU=Dock': user(
    'aberg',
    '|userPrincipalName: ada@corp|proxyAddresses: SMTP:old@x.org|employeeID: 007',
  ),
  'CN=Lund\\, Kai,OU=Dock': user('klund', '|displayName: Kai Lund'),
  'CN=zoe,OU=Dock': user('berg', '|givenName: Zoe|sn: van Dam'),
  'CN=Eli Moss,OU=Dock': user('emoss'),
  'CN=Eli Moss': user('emoss2'),
  'CN=Tom Rühl': user('truehl', '|givenName: Tom|sn: Rühl|employeeID: 1200|department: Human Resources'),
  'CN=Ole Baum': user('obaum1', '|givenName: Ole|sn: Baum|employeeID: 01200|department: Sales'),
  'CN=Ivy Tran': user('itran', '|givenName: Ivy|sn: Tran|employeeID: 7092'),
  'CN=Sales mailbox': user('sales'),
});
const SIGNS = { 'not found': '?', ambiguous: '*', conflict: '!', 'struck out': '-' };
const rowsOf = (text, more) => readList(port, { parts: [{ text, ...more }] }).rows;
const brief = (rows) => {
  const found = rows.filter(({ status }) => status === 'found');
  return [
    ...found.map(
      ({ entries: [entry] }) => port.read(entry, 'sAMAccountName').values[0] ?? port.tree.name(entry),
    ),
    ...rows.filter(({ status }) => SIGNS[status]).map(({ status, given }) => SIGNS[status] + given),
  ].join(' ');
};
/** The accounts found, then `?name` for each row that is not found, `*name` if ambiguous and `!name` if in conflict. */
const read = (text, more) => brief(rowsOf(text, more));
const skipped = (text, more) =>
  rowsOf(text, more)
    .filter(isSkipped)
    .map(({ status, given }) => `${status}: ${given}`);

describe('a name', () => {
  test.each([
    'aberg',
    ' CORP\\ABERG ',
    'ABerg@X.org',
    'old@x.org',
    'ada@corp',
    'mailto:old@x.org',
    'aberg\0',
    '007',
    'ada  berg',
    'Berg, Ada',
    '"Berg, Ada"',
    'cn=Ada Berg, OU=Dock,DC=x',
    'Somebody <aberg@x.org>',
    '\u200eaberg\u00a0',
    'Ada Berg (aberg@x.org)',
    'Ada Berg [mailto:aberg@x.org]',
    'Ada Berg <aberg@x.org<mailto:aberg@x.org>>',
    "'aberg@x.org'",
    'Cc: “Ada Berg”',
    '• aberg@x.org',
  ])('%j fits', (name) => expect(read(name)).toBe('aberg'));

  test.each([
    ['Zoë van Dam', 'berg'],
    ['CN=Lund\\, Kai,OU=Dock,DC=x', 'klund'],
    ['Eli Moss', '*Eli Moss'],
    ['0007', '?0007'],
    ['1200', '*1200'],
    ['01200', 'obaum1'],
    ['Ada Berg Jr.', '?Ada Berg Jr.'],
    ['Karl Neu <aberg@x.org>', '!Karl Neu <aberg@x.org>'],
    ['Ivy Tran <aberg@x.org>', '!Ivy Tran <aberg@x.org>'],
    ['Ada Berg (deputy: Ivy Tran)', '?Ada Berg (deputy: Ivy Tran)'],
    ['Ada Berg (Deputy Karl Neu)', '?Ada Berg (Deputy Karl Neu)'],
    ['Ada Berg (with Ivy Neu)', '?Ada Berg (with Ivy Neu)'],
    ['????? ????', '?????? ????'],
    ['???', '????'],
    ['Ada Berg (K. Neu)', '?Ada Berg (K. Neu)'],
    ['Karl Neu, Ada Berg <aberg@x.org>', '!Karl Neu, Ada Berg <aberg@x.org>'],
    ['a*', '?a*'],
    ['Berg, Adda', '?Berg, Adda'],
    ['Ada Berg <gone@x.org>', '?Ada Berg <gone@x.org>'],
  ])('%s is never guessed', (name, found) => expect(read(name)).toBe(found));

  test.each([
    ['7', 'aberg'],
    ['Tom Ruehl', 'truehl'],
    ['TOM RUHL', 'truehl'],
    ['RÜHL Tom', 'truehl'],
    ['van Dam Zoe', 'berg'],
    ['Prof. Dr. med. Tom Rühl', 'truehl'],
    ['Rühl, Dr. Tom', 'truehl'],
    ['Rühl, Tom, MD', 'truehl'],
    ['Tom Rühl (Night Shift)', 'truehl'],
    ['12. Tom Rühl', 'truehl'],
    ['- Tom Rühl [IT/Ops]', 'truehl'],
  ])('%s is read loosely, and marked so', (name, found) => {
    expect(read(name)).toBe(found);
    expect(rowsOf(name)[0].match.isLoose).toBe(true);
  });

  test('may be that of a group or an OU', () => expect(read('Cargo\nDock')).toBe('Cargo Dock'));
});

describe('a list', () => {
  test.each([
    'aberg\r\n\r\nklund\r\naberg',
    'aberg; klund;',
    'aberg\tklund',
    'aberg@x.org, klund@x.org',
    'aberg@x.org klund@x.org',
    '"Berg, Ada" <aberg@x.org>; "Lund; Kai" <klund@x.org>',
    '"Berg, Ada" <aberg@x.org>, Lund, Kai <klund@x.org>',
    'Berg, Ada <aberg@x.org>\nLund, Kai <klund@x.org>',
    'Berg, Ada; Lund, Kai',
    'Berg, Ada\nLund, Kai',
    'E-mail\naberg@x.org\nklund@x.org',
    '#TYPE Selected.ADUser\n"SamAccountName"\n"aberg"\n"klund"',
    'Wer;Raum\naberg;B1\nklund;B2',
    'Wardens\n\nName,Room\n"Berg, Ada","B1,\nnorth"\nKai Lund,B2',
    'B1\taberg\t\nB2\tklund\tlate',
    'Name,Department\nAda Berg,Cargo\nKai Lund,Dock',
    'Ada Berg,aberg@x.org\nKay Lund,klund@x.org',
    'B1,CN=Ada Berg,OU=Dock,DC=x\nB2,klund',
    'Ada Berg, Kai Lund',
    'Ada Berg / Kai Lund\nn/a\n---',
    'To: Berg, Ada\nCc: Kai Lund; aberg',
    'Name\nBerg, Ada\nLund, Kai\nTotal: 2',
    'Name,Room\nBerg, Ada,B1\nKai Lund,B2',
    'Name, Vorname\nBerg, Ada\nLund, Kai',
    'Nom;Prénom;Service\nBERG;Ada;Quai\nLUND;Kai;Quai',
    'sep=;\nSurname;Name\nBerg;Ada\nLund;Kai',
    'Name,First name\nAda Berg,Ada\nKai Lund,Kai',
    'Berg\tAda\tB1\nLund\tKai\tB2',
    '1\tAda Berg\n2\tKai Lund',
    'Ada Berg, Kitchen\nKai Lund, Legal',
    '| Name | Room |\n|---|---|\n| Ada Berg | B1 |\n| Kai Lund | B2 |',
    'Name,Line manager\nAda Berg,Ivy Tran\nKai Lund,Ivy Tran',
    'First name,Last name,Manager first name,Manager last name\nAda,Berg,Ivy,Tran\nKai,Lund,Ivy,Tran',
    'Name,Postcode\nAda Berg,7092\nKai Lund,1200',
    'Name,Department\nAda Berg,Sales\nKai Lund,Sales',
    'Name,Site,Next of kin\nAda Berg,North Quay,Tom Berg\nKai Lund,South Quay,Ivy Lund',
    'Name,E-mail,Private e-mail\nAda Berg,aberg@x.org,ada@home.test\nKai Lund,,kai@home.test',
    'Name,Email,SMS\nAda Berg,yes,no\nKai Lund,no,yes',
    'Name,Notes\nAda Berg,covers for Kai Lund\nKai Lund,part time',
    'Name,Room\nAda Berg,B1\nName,Room\nKai Lund,B2\nTotal,2',
    'Staff\nName,Room\nAda Berg,B1\nKai Lund,B2',
    'Floor,Names\n1,"Ada Berg\nKai Lund"',
  ])('%j names two people', (text) => expect(read(text)).toBe('aberg klund'));

  test.each([
    ['aberg; gone', 'aberg ?gone'],
    ['aberg@x.org, gone@x.org', 'aberg ?gone@x.org'],
    ['gone; left', '?gone ?left'],
    ['aberg;gone\nklund', 'aberg klund ?gone'],
    ['aberg;klund\nemoss;gone', 'aberg klund emoss ?gone'],
    ['aberg;klund;gone\nemoss;berg;left', 'aberg klund emoss berg ?gone ?left'],
    ['aberg@x.org;gone@x.org\nklund@x.org;left@x.org', 'aberg klund ?gone@x.org ?left@x.org'],
    ['Berg, Adda\nLund, Kay', '?Berg, Adda ?Lund, Kay'],
    ['Old One,gone@x.org\nAda,aberg@x.org', 'aberg ?Old One, gone@x.org'],
    ['Name,Room\nEli Moss,B1\nNo One,B2', '*Eli Moss ?No One'],
    ['Name,Mail\nEli Moss,emoss@x.org', 'emoss'],
    ['Ada Berg; Karl Neu; Ada Berg', 'aberg ?Karl Neu'],
    ['Karl Neu\tKitchen\nAda Berg\tKitchen', 'aberg ?Karl Neu'],
    ['Karl Neu\tEmail\nAda Berg\tSMS', 'aberg ?Karl Neu'],
    ['Karl Neu\tManager\nAda Berg\tClerk', 'aberg ?Karl Neu'],
    ['Karl Neu;Ada Berg\nEva Neu;Kai Lund', 'aberg klund ?Karl Neu ?Eva Neu'],
    ['Karl\tBerg\nMia\tBerg', '?Karl Berg ?Mia Berg'],
    ['Last name,Room\nBerg,B1', '?Berg'],
    ['First name,Last name\n,Berg\nKai,Lund', 'klund ?Berg'],
    ['Name,Notes\nAda Berg,deputy is Karl Neu\nKai Lund,Deputy Head Chef', 'klund ?Ada Berg'],
    ['Name,Deputy\nAda Berg,Tran\nKai Lund,Baum', 'aberg klund ?Tran ?Baum'],
    ['Name,Deputy ID\nAda Berg,7092\nKai Lund,9', 'aberg itran klund ?9'],
    ['Name,Room\nKai Lund,B1\n,B2', 'klund ?B2'],
    ['Manager,Room\nIvy Tran,B1', '?Ivy Tran, B1'],
    ['Name,Deputy\nAda Berg,Karl Neu\nKai Lund,tbd', 'aberg klund ?Karl Neu'],
    ['Floor,Early,Late\n1,Ada Berg,Tom Neu\n2,Kai Lund,Ivy Neu', 'aberg klund ?Tom Neu ?Ivy Neu'],
    ['Name,Notes\nAda Berg,ask Ivy Tran first\nKai Lund,part time', 'klund ?Ada Berg'],
    ['Name,Notes\nAda Berg,see obaum1\nKai Lund,part time', 'klund ?Ada Berg'],
    ['Checked by Ivy Tran\nName\nAda Berg', 'aberg ?Checked by Ivy Tran'],
    ['Karl Neu,B1\nName,Room\nAda Berg,B2', 'aberg ?Karl Neu'],
    ['Ivy Tran,B1\nName,Room\nAda Berg,B2', 'itran aberg'],
    ['Name,Room\nBerg,Adda,B1', '?Berg, Adda, B1'],
    ['Name,E-mail\nAda Berg,gone@x.org\nKai Lund,klund@x.org', 'klund ?Ada Berg, gone@x.org'],
    ['Name,E-mail\nKarl Neu,aberg@x.org', '!Karl Neu, aberg@x.org'],
    ['Name,E-mail\nIvy Tran,aberg@x.org\nKai Lund,klund@x.org', 'klund !Ivy Tran, aberg@x.org'],
    ['Name,E-mail\nAda Berg / Karl Neu,aberg@x.org', 'aberg ?Karl Neu'],
    ['Employee ID,Name\n1200,Ole Baum\n9,Ada Berg', 'obaum1 ?9, Ada Berg'],
    ['Tom Rühl\tHuman Resources\nOle Baum\tSales', 'truehl obaum1'],
    ['Tom Rühl\t1200\nIvy Tran\t7092\nAda Berg\t9', 'truehl itran ?Ada Berg, 9'],
  ])('%j loses no name in silence', (text, found) => expect(read(text)).toBe(found));

  test('with several people in a row lets the user choose the columns', () => {
    const text = 'Room,Warden,Deputy,Manager\nB1,Ada Berg,Kai Lund,Ivy Tran\nB2,Ole Baum,-,Ivy Tran';
    const [table] = readList(port, { parts: [{ text: text.replace('Warden', 'Name') }] }).tables;
    expect(table.hasSeveralPeople).toBe(true);
    expect(table.columns.map(({ isUsed }) => isUsed)).toEqual([false, true, true, false]);
    expect([[], ['warden'], ['3'], ['Manager']].map((columns) => read(text, { columns }))).toEqual([
      'aberg klund obaum1',
      'aberg obaum1',
      'klund',
      'itran',
    ]);
    expect(skipped(text, { columns: ['Deputy'] })).toContain('no name: B2, Ole Baum, Ivy Tran');
  });

  test('does not skip a person because the chosen column is empty for them', () => {
    expect(read('Name,E-mail\nAda Berg,aberg@x.org\nKai Lund,', { columns: ['E-mail'] })).toBe(
      'aberg ?Kai Lund',
    );
  });

  test('names what it skips, and counts repeats', () => {
    const text = 'Staff list,,June\n\nName,Room,E-mail\nAda Berg,B1,\n,B2,aberg@x.org\nTotal,2,';
    expect(skipped(text)).toEqual([
      'title: Staff list, June',
      'header: Name, Room, E-mail',
      'total: Total, 2',
    ]);
    expect(
      rowsOf(text)
        .map(({ line, status }) => `${line} ${status}`)
        .slice(2, 4),
    ).toEqual(['4 found', '5 repeat']);
  });

  test('takes corrections, and strikes rows out', () => {
    const text = 'Eli Moss; Eli Moss; Karl Neu';
    const [first, second, third] = rowsOf(text).map(keyOf);
    const corrections = { [first]: 'CN=Eli Moss,DC=x', [second]: 'emoss', [third]: '' };
    expect(read(text, { corrections })).toBe('emoss2 emoss -Karl Neu');
    expect(read(text, { corrections: { [first]: 'CN=Gone,DC=x' } })).toBe('?Eli Moss *Eli Moss ?Karl Neu');
  });

  test.each([
    ['Please keep this up to date\nLast changed in June', 'aberg'],
    ['Kitchen\tB1\nLegal\tB2', 'aberg'],
    ['Karl Neu\nEva Neu', 'aberg ?Karl Neu ?Eva Neu'],
    ['Name\nkneu', 'aberg ?kneu'],
    ['Please ask Ivy Tran\nbefore you change this', 'aberg ?Please ask Ivy Tran'],
  ])('skips the sheet %j only if it has no people', (text, found) => {
    const parts = [
      { sheet: 'Staff', text: 'aberg' },
      { sheet: 'More', text },
    ];
    expect(brief(readList(port, { parts }).rows)).toBe(found);
  });

  test('is refused past 1,000 columns', () => {
    expect(() => rowsOf(`Name${',x'.repeat(1000)}\naberg`)).toThrow(/limit of 1,000 columns/);
    expect(read(`Name${',x'.repeat(999)}\naberg`)).toBe('aberg');
  });

  test('may be a header alone', () => expect(read('Name;Room\r\n')).toBe(''));

  test('is resolved once', () => {
    expect(rowsOf('aberg')).toBe(rowsOf('aberg'));
  });
});

test.each([
  ['aberg\nklund', true],
  ['aberg; klund', true],
  ['a@x.org, b@x.org', true],
  ['Berg, Ada', false],
  ['"Berg, Ada" <a@x.org>;', false],
  ['CN=Ada,OU=Dock,DC=x\n', false],
  ['(&(sn=a)\n(mail=*))', false],
])('%j is several names: %s', (text, isSeveral) => expect(isSeveralNames(text)).toBe(isSeveral));
