// Every count on the page is a link, so each must be the length of the list that it leads to.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseFilter } from '../../ldap/syntax/parse';
import { corpConfig, SEEDED } from '../../testing/arbitraries';
import { config, ldap, lists } from '../../testing/configs';
import { corp, directoryOf, fixture, load } from '../../testing/directories';
import { askerOf } from '../../testing/workspaces';

const SOUND = fixture('configs/sound.xml');
const USERS = { path: [], inheritable: true, appliedClass: 'user' };
const anyPath = fc.constantFrom([], ['Sales'], ['it department', 'Web Team'], ['Nowhere']);
const sum = (numbers) => numbers.reduce((all, number) => all + number, 0);

/** PowerShell writes a list as the name of its type, so the values of Bo's are lost. */
const lossy = (
  await load(
    [
      'DistinguishedName,ObjectClass,mail,otherMobile',
      '"CN=Ada,DC=x",user,a@x,1',
      '"CN=Bo,DC=x",user,,Microsoft.ActiveDirectory.Management.ADPropertyValueCollection',
      '"CN=Cy,DC=x",user,,',
    ].join('\n'),
  )
).directory;

test('each count of the overview is the length of its list', () => {
  fc.assert(
    fc.property(corpConfig, anyPath, (xml, path) => {
      const { ask, length } = askerOf(xml);
      const { users, synced, causes, gaps } = ask('overview', path);
      expect([users, synced, sum(causes.map((cause) => cause.users))]).toEqual(
        ['all', 'synced', 'dropped'].map((show) => length({ path, show })),
      );
      for (const { cause, users } of causes)
        expect(length({ path, narrowings: [{ kind: 'cause', cause }] })).toBe(users);
      for (const { narrowing, users } of gaps)
        expect(length({ path, show: 'synced', narrowings: [narrowing] })).toBe(users);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

describe('reach', () => {
  const gapsIn = (directory) =>
    Object.fromEntries(
      askerOf(config(''), { directory, root: 'DC=x' })
        .ask('overview', [])
        .gaps.map(({ lacks, users }) => [lacks, users]),
    );

  test('takes any phone attribute for a phone number', async () => {
    const directory = await directoryOf({
      'CN=Ada': 'objectClass: user|mail: a@x',
      'CN=Bo': 'objectClass: user|mobile: 1',
      'CN=Cy': 'objectClass: user|telephoneNumber: 2',
      'CN=Di': 'objectClass: user',
      'CN=Crew': 'objectClass: group',
    });
    expect(gapsIn(directory)).toEqual({ mail: 3, phone: 2, both: 1 });
  });

  test('says nothing of what was not exported, or was lost', async () => {
    const directory = await directoryOf({
      'CN=Ada': 'objectClass: user|mail: a@x',
      'CN=Bo': 'objectClass: user',
    });
    expect(gapsIn(directory)).toEqual({ mail: 1 });
    expect(gapsIn(lossy)).toEqual({ mail: 2, phone: 1, both: 1 });
  });
});

describe('a breakdown', () => {
  test.each([
    'department',
    'sn',
    'memberOf',
    'objectClass',
    'objectCategory',
    'userAccountControl',
    'primaryGroupID',
    'proxyAddresses',
    'isCriticalSystemObject',
    'name',
  ])('by %s has the lengths of its lists as counts', (attribute) => {
    const { ask, length } = askerOf(SOUND);
    const { rows, overlaps, more } = ask('breakdown', [], attribute, 40);
    expect(rows.map(({ counts }) => counts)).toEqual(
      rows.map(({ narrowing }) =>
        ['synced', 'dropped'].map((show) => length({ show, narrowings: [narrowing] })),
      ),
    );
    const counted = sum(rows.flatMap(({ counts }) => counts));
    if (overlaps || more > 0) expect(counted + more).toBeGreaterThan(40);
    else expect(counted).toBe(424);
  });

  const table = ({ rows }) => rows.map(({ label, counts }) => `${label} ${counts.join('/')}`);

  test('puts first who loses most, joins spellings, and ends with those who have no value', async () => {
    const people = ['Sales', 'SALES', 'Web', 'Web', 'Web', 'Desk', ''].map((department, index) => [
      `CN=p${index}`,
      `objectClass: user${department && `|department: ${department}`}`,
    ]);
    const { ask } = askerOf(config(lists('name', [], ['p0', 'p6'])), {
      directory: await directoryOf(Object.fromEntries(people)),
    });
    const breakdown = ask('breakdown', [], 'department', 2);
    expect([table(breakdown), breakdown.more]).toEqual([['Sales 1/1', 'Web 3/0', 'No department 0/1'], 1]);
  });

  test('keeps those whose values were lost apart from those who have none', () => {
    const { ask, names } = askerOf(config(''), { directory: lossy });
    const { rows } = ask('breakdown', [], 'otherMobile', 8);
    expect(rows.map(({ label, narrowing }) => [label, ...names({ narrowings: [narrowing] })])).toEqual([
      ['1', 'Ada'],
      ['No otherMobile', 'Cy'],
      ['Unknown in this export', 'Bo'],
    ]);
  });
});

describe('a histogram', () => {
  const checked = (attribute, options) => {
    const { ask, length } = askerOf(config(''), options);
    const { bins, others } = ask('histogram', attribute, USERS);
    const parts = [...bins, ...others];
    expect(parts.map(({ count }) => count)).toEqual(
      parts.map(({ narrowing }) => length({ narrowings: [{ kind: 'checked', reach: USERS }, narrowing] })),
    );
    expect(sum(parts.map(({ count }) => count))).toBe(length({}));
    expect(bins.length).toBeLessThanOrEqual(31);
    return { bins, others };
  };

  test.each([
    ['whenChanged', 'UTC'],
    ['whenCreated', 'Pacific/Kiritimati'],
    ['lastLogonTimestamp', 'America/Los_Angeles'],
    ['accountExpires', 'Asia/Tokyo'],
    ['pwdLastSet', 'UTC'],
  ])('of %s in %s counts each user once, in the bar that lists them', (attribute, timeZone) => {
    checked(attribute, { timeZone });
  });

  test('does so for any spread of dates', async () => {
    const ticks = fc.oneof(
      fc.bigInt(134_200_000_000_000_000n, 134_230_000_000_000_000n),
      fc.bigInt(0n, 2_650_000_000_000_000_000n),
      fc.constantFrom(0n, 1n, 10n ** 12n, 2_650_467_000_000_000_000n, 2n ** 62n, 2n ** 63n - 1n),
    );
    const zone = fc.constantFrom('UTC', 'America/Sao_Paulo', 'Asia/Tokyo');
    await fc.assert(
      fc.asyncProperty(fc.array(ticks, { minLength: 1, maxLength: 4 }), zone, async (values, timeZone) => {
        const people = values.map((value, index) => [
          `CN=p${index}`,
          `objectClass: user|accountExpires: ${value}`,
        ]);
        checked('accountExpires', {
          timeZone,
          root: 'DC=x',
          directory: await directoryOf(Object.fromEntries(people)),
        });
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  test('is not drawn for what is no time, or what nobody has', () => {
    const { ask } = askerOf(config(''));
    expect(['department', 'lockoutTime'].map((name) => ask('histogram', name, USERS))).toEqual([
      undefined,
      undefined,
    ]);
  });
});

test('a builder row counts users and no computers, as the preview judges them', () => {
  for (const [directory, text, count] of [
    [corp, '(objectClass=*)', 424],
    [lossy, '(!(otherMobile=1))', 2],
    [lossy, '(!(title=Pilot))', 3],
  ]) {
    const { ask, length } = askerOf(config(ldap(text)), { directory });
    const test = parseFilter(text).filter;
    expect([ask('matches', test, USERS), length({ narrowings: [{ kind: 'match', test }] })]).toEqual([
      { count, usersOnly: true },
      count,
    ]);
  }
});

test('what a filter drops and keeps is what its link lists, also where no user moves', () => {
  const { ask, rows } = askerOf(
    config(
      lists('objectClass', [], ['computer', 'group']) +
        ldap('(mail=*)', 'appliedClass="person" inheritable="false"'),
    ),
  );
  const part = { filterId: 0 };
  const { gained, lost, kind } = ask('impact', part);
  const listed = rows({ path: undefined, usersOnly: false, narrowings: [{ kind: 'impact', part }] });
  expect(kind).not.toBe('user');
  expect(listed.map((row) => row.kind)).toEqual(Array(gained + lost).fill(kind));
});

test('branches are found by a part of their name', () => {
  expect(askerOf(SOUND).ask('findBranches', 'web t')).toEqual([['IT Department', 'Web Team']]);
});
