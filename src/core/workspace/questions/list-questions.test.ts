import { expect, test } from 'vitest';
import { corp, fixture } from '../../testing/directories';
import { askerOf } from '../../testing/workspaces';

const { ask } = askerOf(fixture('configs/sound.xml'));
const listOf = (text, expectation = 'synced') => ({ parts: [{ text }], expectation });
const ALL = { start: 0, end: 99 };
const LIST = listOf('Name\nmcosta319\njmoss290\nalund64\nnobody\nCara Reyes');

test('a list is scored, and its rows come in their own order', () => {
  expect(ask('listReport', LIST)).toMatchObject({
    score: { met: 1, broken: 2, misfits: 2, total: 5 },
    failing: 2,
  });
  const rows = (selection) => ask('listRows', LIST, selection, ALL).rows;
  expect(rows('all').map(({ line, given, result }) => `${line} ${given} ${result}`)).toEqual([
    '1 Name skipped (header)',
    '2 mcosta319 synced',
    '3 jmoss290 not synced',
    '4 alund64 not synced',
    '5 nobody not found',
    '6 Cara Reyes ambiguous',
  ]);
  expect(rows('broken').map(({ line }) => line)).toEqual([3, 4]);
  expect(rows('ambiguous')[0].candidates).toHaveLength(4);
  expect(ask('listScores', [{ ...LIST, expectation: 'not-synced' }])).toMatchObject([{ met: 2, broken: 1 }]);
});

test('namesakes are told apart by their department too', () => {
  const [{ candidates }] = ask('listRows', LIST, 'ambiguous', ALL).rows;
  const departments = candidates.flatMap(({ label }) => /\(department (.+)\): /.exec(label)?.[1] ?? []);
  expect(departments.sort()).toEqual(['R&D', 'Sales (EMEA)']);
});

test('a disabled account is included only if the user ticks it', () => {
  const { rows, ticked } = ask('failingPeople', LIST, [], ALL);
  const [disabled] = rows.filter(({ marks }) => marks.includes('disabled'));
  expect([ticked, disabled.isTicked]).toEqual([1, false]);
  const accounts = (toggled) =>
    ask('tickedPeople', LIST, toggled).map((entry) => corp.read(entry, 'sAMAccountName').values[0]);
  expect(accounts([])).toEqual(['alund64']);
  expect(accounts([disabled.dn])).toEqual(['jmoss290', 'alund64']);
});

test('a list past a limit is never met', () => {
  const wide = listOf(`Name${',x'.repeat(1000)}\nmcosta319`);
  expect(ask('listReport', wide).failure).toMatch(/line 1: .*1,000 columns/);
  expect(ask('listScores', [wide])).toMatchObject([{ met: 0, total: 1 }]);
});
