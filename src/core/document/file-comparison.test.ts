import { expect, test } from 'vitest';
import {
  company,
  compareFiles,
  exportOf,
  ldifOf,
  twoExports,
  wholeFile,
} from '../testing/changing-directories';
import { config, lists, SETTINGS } from '../testing/configs';
import { load } from '../testing/directories';
import { documentOf, retyped } from '../testing/documents';
import { isIncomplete } from './guard';
import { changesToGuard } from './integration-changes';
import { measureLoss } from './loss';

const directory = await exportOf(company());
const ALL = config('');
const NO_NIGHT = config(lists('name', [], ['Night']));
const [WARD, STAFF, ELSEWHERE] = ['OU=Ward,DC=x', 'OU=Staff,DC=x', 'DC=y'].map((root) => ({ root }));
const NONE = { users: { count: 0 } };

test.each([
  ['the adapter is switched off', [[ALL]], [[ALL, { reads: false }]], /^20 users/],
  ['the synchronizer is switched off', [[ALL]], [[ALL, { sends: false }]], /^20 users/],
  ['it is switched on with fewer users', [[ALL, { sends: false }]], [[NO_NIGHT]], undefined],
  [
    'it is edited while the adapter is off',
    [[ALL, { reads: false }]],
    [[NO_NIGHT, { reads: false }]],
    undefined,
  ],
  ['it is edited for a dry run', [[ALL, { sends: false }]], [[NO_NIGHT, { sends: false }]], /^4 users/],
  ['the root is not in the export', [[ALL]], [[ALL, ELSEWHERE]], /^20 users/],
  ['the login becomes one that the export has empty', [[ALL]], [[ALL, { login: 'title' }]], /^20 users/],
  [
    'integrations change places',
    [
      [ALL, WARD],
      [ALL, STAFF],
    ],
    [
      [ALL, { root: 'ou=staff, dc=x' }],
      [ALL, WARD],
    ],
    undefined,
  ],
  [
    'they change places and one is edited',
    [
      [ALL, WARD],
      [ALL, STAFF],
    ],
    [
      [ALL, STAFF],
      [NO_NIGHT, WARD],
    ],
    /^Integration 2: 4 users/,
  ],
  [
    'one is removed',
    [
      [ALL, WARD],
      [ALL, STAFF],
    ],
    [[ALL, STAFF]],
    /^Integration 1 of the earlier file: 8 users/,
  ],
  [
    'one that was off is removed',
    [
      [ALL, { ...WARD, reads: false }],
      [ALL, STAFF],
    ],
    [[ALL, STAFF]],
    undefined,
  ],
  [
    'one is added',
    [[ALL, STAFF]],
    [
      [ALL, WARD],
      [ALL, STAFF],
    ],
    undefined,
  ],
  ['one of another domain stays as it is', [[ALL], [ALL, ELSEWHERE]], [[ALL], [ALL, ELSEWHERE]], undefined],
  [
    'one of another domain is edited',
    [[ALL], [ALL, ELSEWHERE]],
    [[ALL], [NO_NIGHT, ELSEWHERE]],
    /cannot be counted/,
  ],
])('the guard, where %s', (_, before, after, objection) => {
  const files = compareFiles(wholeFile(...before), wholeFile(...after), directory);
  expect(files.objections(NONE)).toEqual(objection ? [expect.stringMatching(objection)] : []);
  expect(files.objections({})).toEqual([]);
});

test('each integration has the limit to itself', () => {
  const files = compareFiles(
    wholeFile([ALL], [ALL, WARD]),
    wholeFile([NO_NIGHT], [NO_NIGHT, WARD]),
    directory,
  );
  expect(files.objections({ users: { count: 4 } })).toEqual([]);
  expect(files.objections({ users: { percent: 25 } })).toEqual([expect.stringMatching(/^Integration 2/)]);
});

test('between two exports, an integration that is off loses nobody, but one must be on', async () => {
  const match = await twoExports(({ named }) => (named('Ward 1').isDeleted = true));
  const objectionsTo = (...integrations) =>
    compareFiles(wholeFile(...integrations), wholeFile(...integrations), match).objections(NONE);
  expect(objectionsTo([ALL, STAFF], [ALL, { sends: false }])).toEqual([]);
  expect(objectionsTo([ALL, { sends: false }])).toEqual([expect.stringContaining('switched off')]);
});

test("a chosen root does not change the guard's answer for a file that has its own", () => {
  const lostUnderWard = (xml) => {
    const [change] = changesToGuard(
      retyped(documentOf(xml), '<filters>', `<filters>${lists('objectClass', [], ['user'])}`),
    );
    return measureLoss(change, directory, { ...SETTINGS, ...WARD }).lost;
  };
  expect([lostUnderWard(wholeFile([ALL])), lostUnderWard(ALL)]).toEqual([20, 8]);
});

test('an export that the server cut short is incomplete', async () => {
  const endingIn = async (text) =>
    isIncomplete((await load(`${ldifOf(company())}\nsearch: 2\nresult: ${text}\n`)).report);
  expect([await endingIn('4 Size limit exceeded'), await endingIn('0 Success')]).toEqual([true, false]);
});
