import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SEEDED } from '../../testing/arbitraries';
import { config, integrationOf, ldap, lists } from '../../testing/configs';
import { directoryOf } from '../../testing/directories';
import { askerOf } from '../../testing/workspaces';
import { followNarrowing, havingValue, lacking } from './narrowing';

const directory = await directoryOf({
  'CN=Di':
    'objectClass: user|sAMAccountName: dlund|title: pilot|logonCount: 10|whenChanged: 20260101003000.0+0100',
  'CN=Crew': 'objectClass: group',
  'CN=Bo':
    'objectClass: user|title: Pilot|logonCount: 9|whenChanged: 20251231234500.0Z|accountExpires: 134259552000000000',
  'CN=Ada': 'objectClass: user|accountExpires: 99999999999999999|otherMobile: 1|otherMobile: 2',
  'CN=Cy': 'objectClass: user|title: Clerk|logonCount: -1|whenChanged: 20250101000000.0Z',
});
const { names, rows } = askerOf(config(lists('name', [], ['Cy'])), { directory });

test.each([
  [undefined, false, 'Ada Bo Cy Di Crew'],
  ['name', false, 'Ada Bo Crew Cy Di'],
  ['name', true, 'Di Cy Crew Bo Ada'],
  ['TITLE', false, 'Cy Bo Di Ada Crew'],
  ['title', true, 'Di Bo Cy Ada Crew'],
  ['logonCount', false, 'Cy Bo Di Ada Crew'],
  ['whenChanged', false, 'Cy Di Bo Ada Crew'],
  ['accountExpires', true, 'Bo Ada Crew Cy Di'],
  ['mobile', true, 'Ada Bo Crew Cy Di'],
])('sorted by %s, downwards %s, the list is %s', (attribute, descending, order) => {
  expect(names({ usersOnly: false, sort: attribute && { attribute, descending } }).join(' ')).toBe(order);
});

test('a long list of text or numbers is sorted as a plain sort would', async () => {
  const value = fc.record({
    title: fc.stringMatching(/^[a-cA-C]{1,4}$/),
    logonCount: fc.integer({ min: -20, max: 2000 }),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(value, { minLength: 30, maxLength: 120 }), async (values) => {
      const people = values.map(({ title, logonCount }, index) => [
        `CN=p${index}`,
        `objectClass: user|title: ${title}|logonCount: ${logonCount}`,
      ]);
      const { rows } = askerOf(config(''), { directory: await directoryOf(Object.fromEntries(people)) });
      const sorted = (attribute) =>
        rows({ sort: { attribute, descending: false } }, [attribute]).map(({ cells }) =>
          cells[0].toLowerCase(),
        );
      expect(sorted('title')).toEqual(values.map(({ title }) => title.toLowerCase()).sort());
      expect(sorted('logonCount').map(Number)).toEqual(
        values.map(({ logonCount }) => logonCount).sort((a, b) => a - b),
      );
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

test('a row has the account, and each column as an admin would say it', () => {
  const cells = rows({}, ['otherMobile', 'whenChanged']).map(({ account, cells }) => [account, ...cells]);
  expect([cells[0], cells[3]]).toEqual([
    ['', '1; 2', ''],
    ['dlund', '', '2025-12-31 23:30:00'],
  ]);
});

test.each([
  [{ narrowings: [havingValue('title', 'PILOT')] }, 'Bo Di'],
  [{ narrowings: [havingValue('title', 'Pil*')] }, ''],
  [{ narrowings: [lacking('title')] }, 'Ada'],
  [{ narrowings: [lacking('otherMobile', 'accountExpires')] }, 'Cy Di'],
  [{ narrowings: [lacking('accountExpires'), havingValue('title', 'Pilot')] }, 'Di'],
  [{ narrowings: [lacking('accountExpires')], show: 'dropped' }, 'Cy'],
  [{ search: 'LUND' }, 'Di'],
  [{ search: 'CN=Bo,DC=x' }, 'Bo'],
])('a narrowed list (%#) holds just those who fit', (query, listed) => {
  expect(names(query).join(' ')).toBe(listed);
});

describe('after an edit, a narrowing', () => {
  const [NAMES, MAIL] = [lists('name', [], ['a', 'b']), ldap('(mail=*)')];
  const followed = (narrowing, after) =>
    followNarrowing(
      narrowing,
      ...[MAIL + NAMES, after].map((filters) => integrationOf(config(filters)).filters),
    );
  const [cause, impact] = [
    { kind: 'cause', cause: 1 },
    { kind: 'impact', part: { filterId: 1, value: { list: 'exclude', index: 1 } } },
  ];

  test('follows its filter', () => {
    expect([followed(cause, NAMES).cause, followed(impact, NAMES).part.filterId]).toEqual([0, 0]);
  });

  test('goes with its filter, or where its value may be another', () => {
    const shorter = MAIL + lists('name', [], ['b']);
    expect([followed(cause, MAIL), followed(impact, shorter), followed(cause, shorter)]).toEqual([
      undefined,
      undefined,
      cause,
    ]);
  });
});
