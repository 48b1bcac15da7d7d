import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseFilter } from '../ldap/syntax/parse';
import { anyAssumptions, corpConfig, SEEDED } from '../testing/arbitraries';
import { config, dates, FOR_USERS, ldap, lists, namesIn, node, previewOf } from '../testing/configs';
import { corp, directoryOf, DOMAIN, fixture, load } from '../testing/directories';
import { effectiveAt } from './reasons/effective';
import { impactOf } from './reasons/impact';
import { Reasons } from './reasons/reason';
import { traceEntry } from './reasons/trace';

const team = await directoryOf({
  'OU=IT': 'objectClass: organizationalUnit',
  'CN=Sal,OU=IT':
    'objectClass: user|department: Sales|whenChanged: 20260615235959.5Z|lastLogonTimestamp: 134259552000000000',
  'CN=Sec,OU=IT':
    'objectClass: user|department: Security|whenChanged: 20260616000000.0Z|lastLogonTimestamp: 134259551999999999',
  'CN=None,OU=IT': 'objectClass: user',
  'CN=PC,OU=IT': 'objectClass: computer',
  'CN=Queue,CN=PC,OU=IT': 'objectClass: printQueue',
});
const users = (xml, settings) => {
  const preview = previewOf(xml, team, { root: 'DC=x', ...settings });
  return namesIn(preview, preview.syncedUsers).join(' ');
};
const department = (include, exclude) => lists('department', include, exclude, FOR_USERS);

test.each([
  ['an include list', department(['sales']), '', {}, 'None Sal'],
  ['an include list', department(['sales']), '', { missing: 'drop' }, 'Sal'],
  ['a lone *', department(['*']), '', { missing: 'drop' }, 'Sal Sec'],
  ['a union of includes', department(['Sales']), department(['Security']), {}, 'None Sal Sec'],
  ['a * that swallows a list', department(['*']), department(['Sales']), {}, 'None Sal Sec'],
  ['a * that is cancelled', department(['*']), department(['Sales'], ['*']), {}, 'None Sal'],
  ['an excluded * alone', '', department([], ['*']), {}, 'None Sal Sec'],
  ['an exclude that never widens', department(['Sales']), department([], ['Other']), {}, 'None Sal'],
  ['a conflict', department([], ['Sales']), department(['Sales']), {}, 'None'],
  ['a conflict', department([], ['Sales']), department(['Sales']), { conflict: 'nearest' }, 'None Sal'],
  ['a conflict', department([], ['Sales']), department(['Sales']), { conflict: 'cancel' }, 'None Sal Sec'],
  ['a partial wildcard', department([], ['Sa*']), '', {}, 'None Sal Sec'],
  ['a partial wildcard', department([], ['Sa*']), '', { wildcard: 'pattern' }, 'None Sec'],
  ['classes that merge apart', lists('department', ['*']), department(['Sales']), {}, 'None Sal'],
  [
    'a filter that is not passed down',
    lists('department', ['Sales'], [], 'inheritable="false"'),
    '',
    {},
    'None Sal Sec',
  ],
  ['a list of unusable values', lists('whenChanged', ['soon']), '', {}, 'None'],
  ['a target that is no name', lists('first name', ['x'], ['y']), '', {}, 'None Sal Sec'],
  ['an unscoped LDAP filter', ldap('(department=*)', 'inheritable="true"'), '', {}, ''],
  ['a last day that counts in full', dates('whenChanged', '<to>6/15/2026</to>'), '', {}, 'None Sal'],
  ['within on a FILETIME', dates('lastLogonTimestamp', '<within>0</within>'), '', {}, 'None Sal'],
  [
    'within beside from',
    dates('whenChanged', '<from>6/16/2026</from><within>900</within>'),
    '',
    {},
    'None Sec',
  ],
])('%s (%#)', (_, root, it, readings, expected) =>
  expect(users(config(root, node('it', it)), { readings })).toBe(expected),
);

test('days begin in the chosen time zone', () => {
  expect(users(config(dates('whenChanged', '<to>6/15/2026</to>')), { timeZone: 'America/New_York' })).toBe(
    'None Sal Sec',
  );
});

test('computers are counted apart, and the walk does not go below them', () => {
  expect(previewOf(config(''), team, { root: 'DC=x' }).counts()).toMatchObject({
    user: { synced: 3 },
    computer: { synced: 1 },
    other: { 'cut off': 1 },
  });
});

test('the first class row decides, * comes last, and an entry without a row is dropped', () => {
  const withRows = (rows) => previewOf(`<a>${config('')}<classConfig>${rows}</classConfig></a>`, team);
  const everything = withRows(
    '<class objectClass="*" type="TREE"/><class objectClass="computer" type="tree"/><class objectClass="user" type="USER"/>',
  );
  expect(everything.counts()).toMatchObject({ user: { synced: 3 }, other: { synced: 2 } });
  expect(withRows('<class objectClass="group" type="STATICLIST"/>').synced.count()).toBe(0);
});

describe('the root', () => {
  const rootOf = async (...dns) => {
    const { directory } = await load(dns.map((dn) => `dn: ${dn}\n`).join(''));
    return directory.tree.dn(previewOf(config(''), directory).root);
  };
  test('is the single top entry', async () =>
    expect(await rootOf('OU=a,DC=x', 'CN=b,OU=c,OU=a,DC=x')).toBe('OU=a,DC=x'));
  test('else the common domain', async () =>
    expect(await rootOf('CN=a,OU=a,DC=y,DC=x', 'CN=b,OU=a,DC=y,DC=x')).toBe('DC=y,DC=x'));
  test('else the common ancestor', async () =>
    expect(await rootOf('CN=a,OU=a,O=x', 'CN=b,OU=a,O=x')).toBe('OU=a,O=x'));
  test('must be in the export', () =>
    expect(() => previewOf(config(''), team, { root: 'OU=Gone,DC=x' })).toThrow(/OU=Gone/));
  test('leaves the rest outside', () =>
    expect(previewOf(config(''), corp, { root: `OU=IT Department,${DOMAIN}` })).toSatisfy(
      (preview) => preview.outside + preview.inScope.count() === 750,
    ));
});

// These counts are those of a Samba AD server that held corp.ldif.
test.each([
  ['manual-all.xml', {}, 185],
  ['sound.xml', {}, 379],
  ['star-returns.xml', { conflict: 'nearest' }, 680],
  ['random-00.xml', { missing: 'drop' }, 486],
  ['random-00.xml', { conflict: 'cancel' }, 528],
  ['random-01.xml', { missing: 'drop' }, 540],
  ['random-03.xml', { missing: 'drop' }, 249],
])('%s under %j syncs %i entries', (name, readings, synced) => {
  expect(previewOf(fixture(`configs/${name}`), corp, { readings }).synced.count()).toBe(synced);
});
test.each([
  ['sound.xml', 0],
  ['star-returns.xml', 152],
  ['random-02.xml', 4],
  ['random-04.xml', 72],
  ['random-05.xml', 519],
])('%s leaves %i entries uncertain', (name, uncertain) => {
  expect(previewOf(fixture(`configs/${name}`)).uncertain.count()).toBe(uncertain);
});

test('a verdict that rests on a lost value is kept and marked', async () => {
  const { directory } = await load(
    'DistinguishedName,memberOf,mail\n"CN=Lost,DC=x",System.Object[],a\n"CN=Out,DC=x",System.Object[],\n"CN=In,DC=x","CN=G,DC=x",a\n',
  );
  const preview = previewOf(config(ldap('(&(mail=*)(memberOf=CN=G,DC=x))')), directory);
  expect([namesIn(preview, preview.synced), namesIn(preview, preview.uncertain)]).toEqual([['In'], ['Lost']]);
});

test('so is that of an entry whose class was lost', async () => {
  const preview = previewOf(
    config(''),
    (await load('DistinguishedName,ObjectClass\n"CN=Lost,DC=x",System.Object[]\n"CN=Kept,DC=x",user\n'))
      .directory,
  );
  expect(namesIn(preview, preview.uncertain)).toEqual(['Lost']);
});

test('each merged value has its origin and its fate', () => {
  const { plan } = previewOf(
    config(lists('name', ['*', 'a'], ['b']), node('IT', lists('NAME', ['A', 'B'], ['*']))),
    team,
  );
  const fates = effectiveAt(plan, ['it']).rules[0].values.map(
    ({ list, value, path, fate }) => `${list} ${value} /${path} ${fate}`,
  );
  expect(fates).toEqual([
    'include * / cancelled',
    'include a / active',
    'include A /IT duplicate',
    'include B /IT overridden',
    'exclude b / active',
    'exclude * /IT cancelled',
  ]);
});

test('the impact of a value includes those whom it cuts off', () => {
  const preview = previewOf(config(lists('name', [], ['Nobody', 'IT'])), team, { root: 'DC=x' });
  const gained = (index) =>
    namesIn(preview, impactOf(preview, { filterId: 0, value: { list: 'exclude', index } }).gained);
  expect([gained(0), gained(1)]).toEqual([[], ['IT', 'None', 'PC', 'Sal', 'Sec']]);
});

test.each([
  [
    lists('name', [], ['a', 'b', 'it', 'c']),
    'its branch IT is left out because the name it is excluded (filter on x)',
  ],
  [department(['Security']), 'department is Sales, which is not included (filter on x)'],
  [
    ldap('(&(cn=*)(|(mail=*)(!(department=S*))))'),
    'mail is not set and department starts with S (filter on x)',
  ],
  [
    ldap('(!(whenChanged>=soon))'),
    'the test "whenChanged is on or after soon" cannot be evaluated (filter on x)',
  ],
  [
    dates('whenChanged', '<from>7/1/2026</from>'),
    'whenChanged is 2026-06-15 23:59:59, not on or after 1 Jul 2026 (filter on x)',
  ],
])('the reason names what decided (%#)', (filter, reason) => {
  expect(
    new Reasons(previewOf(config(filter), team, { root: 'DC=x' })).of(team.tree.find('CN=Sal,OU=IT,DC=x'))
      .text,
  ).toBe(reason);
});

test('the effective strings, run as one-level searches, find what the preview syncs', () => {
  fc.assert(
    fc.property(corpConfig, anyAssumptions, (xml, readings) => {
      const preview = previewOf(xml, corp, { readings });
      const search = (parent, path) => {
        const { filter, leniencies } = parseFilter(effectiveAt(preview.plan, path).ldap);
        expect(leniencies).toEqual([]);
        const children = [...corp.select(filter).matching.toArray()].filter(
          (entry) => corp.tree.parent(entry) === parent,
        );
        const isEntered = (entry) =>
          corp.tree.children(entry).end > 0 &&
          !corp.read(entry, 'objectClass').values.some((name) => ['user', 'group'].includes(name));
        return [
          ...children,
          ...children.filter(isEntered).flatMap((entry) => search(entry, [...path, corp.tree.name(entry)])),
        ];
      };
      expect(search(preview.root, []).sort((one, other) => one - other)).toEqual([
        ...preview.synced.toArray(),
      ]);
    }),
    { ...SEEDED, numRuns: 80 },
  );
});

test("the trace's verdict is the preview's, and a dropped entry has a deciding filter that fails", () => {
  fc.assert(
    fc.property(corpConfig, anyAssumptions, fc.nat(6), (xml, readings, offset) => {
      const preview = previewOf(xml, corp, { readings });
      const reasons = new Reasons(preview);
      for (const entry of preview.inScope.toArray().filter((_, index) => index % 7 === offset)) {
        const { verdict, deciding, steps } = traceEntry(reasons, entry);
        expect(verdict).toBe(preview.verdictOf(entry));
        const failed = steps.at(-1).rules.filter(({ outcome }) => outcome === 'fail');
        if (verdict === 'dropped') expect(failed[0].sources.map(({ id }) => id)).toContain(deciding.id);
      }
    }),
    { ...SEEDED, numRuns: 60 },
  );
});
