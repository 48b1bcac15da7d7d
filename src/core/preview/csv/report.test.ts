import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { SEEDED } from '../../testing/arbitraries';
import { config, ldap, lists, previewOf } from '../../testing/configs';
import { corp, directoryOf, load } from '../../testing/directories';
import { csv } from './csv';
import { exceededLimit } from '../changes/difference';
import { labelOfDoubt } from '../doubts/doubts';
import { Reasons } from '../reasons/reason';
import { columnValues, entriesCsv } from './report';

const directory = await directoryOf(
  Object.fromEntries(
    ['=1\\+1', '@x', '007', 'Berg\\, \\"Ada\\"'].map((name) => [`CN=${name}`, 'objectClass: user']),
  ),
);
const reasonsOf = (excluded) => new Reasons(previewOf(config(lists('name', [], excluded)), directory));
const rows = (chunks) =>
  Papa.parse(Buffer.concat([...chunks]).toString(), { header: true, skipEmptyLines: true }).data;

test('what a spreadsheet would run or rewrite stays text', () => {
  const reasons = reasonsOf([]);
  expect(rows(entriesCsv(reasons, reasons.preview.inScope.toArray())).map(({ name }) => name)).toEqual([
    "'=1+1",
    "'@x",
    "'007",
    'Berg, "Ada"',
  ]);
});

test('cells that are copied as bytes are the same as cells that are written from text', async () => {
  const units = [...'aaeé ,"=1.\t\x7f\x85\xa0\ufeff＠語😀', 'TRUE', 'false'].map((text) => Buffer.from(text));
  const value = fc
    .array(fc.constantFrom(...units, Buffer.of(0xc3)), { minLength: 1, maxLength: 4 })
    .map((parts) => Buffer.concat(parts));
  const name = fc.string({
    unit: fc.constantFrom(...'aaeé語\x85=1', '\\,', '\\\\', '\\"', 'a b', 'true'),
    minLength: 1,
  });
  const line = (attribute, bytes) => `${attribute}:: ${Buffer.from(bytes).toString('base64')}\n`;
  const people = fc.array(fc.tuple(name, name, fc.array(value, { maxLength: 2 })), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(people, async (drawn) => {
      const records = drawn.map(
        ([cn, ou, titles]) =>
          line('dn', `CN=${cn},OU=${ou},DC=x`) + titles.map((title) => line('title', title)).join(''),
      );
      const { directory } = await load(['dn: DC=x\n', ...records].join('\n'));
      const reasons = new Reasons(previewOf(config(lists('title', ['a', 'é'], [])), directory));
      const entries = reasons.preview.inScope.toArray().reverse();
      const header = ['dn', 'name', 'kind', 'verdict', 'reason', 'uncertain', 'title'];
      const fromText = csv(header, entries, (entry) => {
        const { dn, name, kind, verdict, reason, uncertain, notExported } = reasons.row(entry);
        const doubts = uncertain.map((cause) => labelOfDoubt(cause, notExported));
        const titles = columnValues(directory, entry, 'title');
        return [dn, name, kind, verdict, reason, doubts.join('; '), titles.join('; ')];
      });
      expect(Buffer.concat([...entriesCsv(reasons, entries, ['title'])]).toString('latin1')).toBe(
        Buffer.from([...fromText].join('')).toString('latin1'),
      );
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

test('a reason that is reused is the one that the entry would get alone', () => {
  const filters = [
    lists('department', [], ['Sales', 'Finance']),
    ldap('(|(objectClass=organizationalUnit)(&(mail=*)(!(title=*a*))(!(sn=*e*))))'),
  ];
  const preview = previewOf(config(filters.join('')), corp);
  const reasons = new Reasons(preview);
  const entries = [...preview.inScope.toArray()];
  const texts = entries.map((entry) => reasons.of(entry).text);
  expect(texts).toEqual(entries.map((entry) => new Reasons(preview).of(entry).text));
  expect(new Set(texts).size).toBeGreaterThan(4);
});

test('a report of several chunks keeps the order that was asked for', async () => {
  const names = Array.from({ length: 4500 }, (_, at) => `${at} x`);
  const { directory } = await load(names.map((name) => `dn: CN=${name},DC=x\n\n`).join(''));
  const reasons = new Reasons(previewOf(config(''), directory));
  const entries = reasons.preview.inScope.toArray().reverse();
  expect(rows(entriesCsv(reasons, entries)).map(({ name }) => name)).toEqual(names.toReversed());
});

test.each([
  [20, 100, false],
  [21, 100, true],
  [500, 10_000, false],
  [501, 10_000, true],
  [0, 0, false],
])('losing %i of %i trips the guard: %s', (lost, before, trips) => {
  expect(exceededLimit(lost, before, { percent: 20, count: 500 }) !== undefined).toBe(trips);
});
