import { expect, test } from 'vitest';
import { DEFAULT_ASSUMPTIONS, labelsIn, ASSUMPTION_LABELS } from '../filters/settings';
import { FOR_USERS, lists, previewOf } from '../testing/configs';
import { corp } from '../testing/directories';
import { problemsIn } from '../testing/problem-cases';
import { findProblems } from './check';

const problemsWith = (xml, readings) => {
  const chosen = { ...DEFAULT_ASSUMPTIONS, ...readings };
  const ruledOut = ASSUMPTION_LABELS.filter((label) => !labelsIn(chosen).includes(label));
  const preview = previewOf(xml, corp, { readings: chosen, ruledOut });
  return findProblems(preview.integration, preview.settings, preview).filter(
    ({ code }) => code !== 'unexpected-entries',
  );
};

test('once a dry run has shown patterns to work, one gets no warning', () => {
  const xml = lists('name', [], ['DB*']);
  expect(problemsWith(xml, { wildcard: 'pattern' })).toEqual([]);
  expect(problemsWith(xml, {})).toMatchObject([
    { code: 'partial-wildcard', message: expect.stringContaining('Your dry run showed') },
  ]);
});

test.each([
  ['conflicting-value', lists('department', ['Sales', 'Finance'], ['Sales'], FOR_USERS)],
  ['lacks-target', lists('department', ['Sales'], [], FOR_USERS)],
])('once a reading is settled, %s no longer calls it open', (code, xml) => {
  expect(problemsIn(xml).find((problem) => problem.code === code).message).toContain(
    "the sync client's manual",
  );
  expect(problemsWith(xml, {}).find((problem) => problem.code === code).message).not.toContain(
    "the sync client's manual",
  );
});
