import fc from 'fast-check';
import { expect, test } from 'vitest';
import { config, ldap, previewOf } from '../../testing/configs';
import { directoryOf } from '../../testing/directories';
import { ListCheck } from './check-list';
import { isSkipped } from './list';
import { readList } from './read-list';

const personOf = (given, surname, number) => {
  const account = `${given[0]}${surname}${number}`.toLowerCase().replace('ü', 'ue');
  return {
    given,
    surname,
    account,
    mail: `${account}@x.org`,
    number: String(7000 + number),
    department: ['Care', 'Human Resources', 'Legal'][number % 3],
  };
};
const STAFF = ['Ada', 'Kai', 'Ivy', 'Tom', 'Zoe'].flatMap((given, row) =>
  ['Berg', 'Lund', 'Rühl', 'Tran'].map((surname, column) => personOf(given, surname, row * 4 + column)),
);
const [LEFT_OUT, SYNCED] = [STAFF.slice(0, 4), STAFF.slice(4)];
/** Some share a given name or a surname with the staff. */
const STRANGERS = [personOf('Karl', 'Neu', 90), personOf('Ada', 'Neu', 91), personOf('Mia', 'Berg', 92)];

const directory = await directoryOf({
  'CN=Fire Wardens': 'objectClass: group',
  'CN=Berg': 'objectClass: user|sAMAccountName: berg',
  ...Object.fromEntries(
    STAFF.map((person) => [
      `CN=${person.given} ${person.surname}`,
      `objectClass: user|givenName: ${person.given}|sn: ${person.surname}|sAMAccountName: ${person.account}|mail: ${person.mail}|employeeID: ${person.number}|department: ${person.department}|title: ${LEFT_OUT.includes(person) ? 'Gone' : 'Clerk'}`,
    ]),
  ),
});
const preview = previewOf(config(ldap('(!(title=Gone))')), directory);

const fullName = ({ given, surname }) => `${given} ${surname}`;
/** Headings, and the cells for a person. */
const WAYS = [
  [['Name'], (person) => [fullName(person)]],
  [['Name'], ({ given, surname }) => [`${surname}, ${given}`]],
  [['Full name'], (person) => [`Dr. ${fullName(person).replace('ü', 'ue')}`]],
  [['First name', 'Last name'], ({ given, surname }) => [given, surname]],
  [['Nachname', 'Vorname'], ({ given, surname }) => [surname.toUpperCase(), given]],
  [['E-mail'], ({ mail }) => [mail]],
  [['Account'], ({ account }) => [account]],
  [['Name', 'E-mail'], (person) => [fullName(person), person.mail]],
  [['Employee ID', 'Name'], (person) => [person.number, fullName(person)]],
];
/** A heading, and the cell for a person beside a colleague who is synced. */
const EXTRAS = [
  ['Manager', (_, colleague) => fullName(colleague)],
  ['Supervisor e-mail', (_, colleague) => colleague.mail],
  ['Role', () => 'Fire Wardens'],
  ['Postcode', (_, colleague) => colleague.number],
  ['Department', ({ department }) => department],
  ['Room', ({ number }) => `B${number % 9}`],
];

const anySheet = fc.record({
  way: fc.constantFrom(...WAYS),
  before: fc.shuffledSubarray(EXTRAS, { maxLength: 1 }),
  after: fc.shuffledSubarray(EXTRAS, { maxLength: 3 }),
  people: fc.array(fc.constantFrom(...SYNCED), { minLength: 1, maxLength: 8 }),
  colleagues: fc.infiniteStream(fc.constantFrom(...SYNCED)),
  head: fc.constantFrom('none', 'header', 'title'),
  divider: fc.constantFrom(',', ';', '\t'),
});

function textOf({ way: [headings, cellsOf], before, after, people, colleagues, head, divider }) {
  const row = (person) => {
    const extra = ([, cellOf]) => cellOf(person, colleagues.next().value);
    return [...before.map(extra), ...cellsOf(person), ...after.map(extra)];
  };
  const header = [...before.map(([heading]) => heading), ...headings, ...after.map(([heading]) => heading)];
  const top = { none: [], header: [header], title: [['Wardens in June'], [], header] }[head];
  const quoted = (cell) => (cell.includes(divider) ? `"${cell}"` : cell);
  return [...top, ...people.map(row)].map((cells) => cells.map(quoted).join(divider)).join('\r\n');
}

const checkOf = (text) => new ListCheck(preview, readList(directory, { parts: [{ text }] }), 'synced');
const RUNS = { seed: 18, numRuns: 1000 };

test('under a header, each row is one person, and the counts add up to the rows', () => {
  fc.assert(
    fc.property(anySheet, fc.subarray(STRANGERS), (sheet, strangers) => {
      fc.pre(sheet.head !== 'none');
      const { counts, rows } = checkOf(textOf({ ...sheet, people: [...sheet.people, ...strangers] })).list;
      const distinct = new Set(sheet.people).size;
      expect(Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0))).toEqual({
        header: 1,
        found: distinct,
        ...(sheet.head === 'title' && { title: 1 }),
        ...(sheet.people.length > distinct && { repeat: sheet.people.length - distinct }),
        ...(strangers.length > 0 && { 'not found': strangers.length }),
      });
      const found = rows
        .filter(({ status }) => status === 'found')
        .map(({ entries }) => directory.tree.name(entries[0]));
      expect(found).toEqual([...new Set(sheet.people)].map(fullName));
    }),
    RUNS,
  );
});

test('a sheet with a stranger, or with somebody who is not synced, is never met', () => {
  fc.assert(
    fc.property(anySheet, fc.constantFrom(...STRANGERS, ...LEFT_OUT), fc.nat(), (sheet, odd, at) => {
      const people = sheet.people.toSpliced(at % (sheet.people.length + 1), 0, odd);
      const check = checkOf(textOf({ ...sheet, people }));
      expect(check.score.met).toBeLessThan(check.score.total);
      const lines = new Set(check.list.rows.filter((row) => !isSkipped(row)).map(({ line }) => line));
      expect(lines.size).toBe(people.length);
    }),
    RUNS,
  );
});
