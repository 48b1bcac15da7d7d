import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { config, lists, previewOf } from '../testing/configs';
import { directoryOf } from '../testing/directories';
import { exceededLimit } from './difference';
import { Reasons } from './reason';
import { entriesCsv } from './report';

const directory = await directoryOf(
  Object.fromEntries(
    ['=1\\+1', '@x', '007', 'Berg\\, \\"Ada\\"'].map((name) => [`CN=${name}`, 'objectClass: user']),
  ),
);
const reasonsOf = (excluded) => new Reasons(previewOf(config(lists('name', [], excluded)), directory));
const rows = (chunks) => Papa.parse([...chunks].join(''), { header: true, skipEmptyLines: true }).data;

test('what a spreadsheet would run or rewrite stays text', () => {
  const reasons = reasonsOf([]);
  expect(rows(entriesCsv(reasons, reasons.preview.inScope.toArray())).map(({ name }) => name)).toEqual([
    "'=1+1",
    "'@x",
    "'007",
    'Berg, "Ada"',
  ]);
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
