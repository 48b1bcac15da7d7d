import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { awkwardText, SEEDED } from '../testing/arbitraries';
import { namesIn, previewOf } from '../testing/configs';
import { corp } from '../testing/directories';
import { problemsIn } from '../testing/problem-cases';
import { filtersIn } from '../testing/requests';
import { starterEdits, waysToReach } from './starter';

const BLANK = '<hierarchyConfig>\n  <filters>\n  </filters>\n</hierarchyConfig>\n';
const EXPORTED = corp.attributes.map(({ name }) => name);
const ALL = { enabledOnly: true, reachableOnly: true, servicePrefix: 'svc-' };
const values = (entry, attribute) => corp.read(entry, attribute).values;

test.each([
  ALL,
  { enabledOnly: true, reachableOnly: false },
  { enabledOnly: false, reachableOnly: true },
  {},
])('the first config raises no warning and no doubt, and each filter has a comment: %j', (choices) => {
  for (const directory of [corp, null]) {
    const xml = applyEdits(BLANK, 0, starterEdits(choices, directory ? EXPORTED : undefined));
    expect(problemsIn(xml, directory).filter(({ severity }) => severity !== 'note')).toEqual([]);
    expect(xml.match(/<filter [^>]*>\n +<!-- .* -->\n/g)).toHaveLength(filtersIn(xml).length);
    if (directory) expect(previewOf(xml).uncertain.count()).toBe(0);
  }
});

test('it keeps the enabled people whom an alert can reach, and no computers', () => {
  const { synced, kinds, inScope } = previewOf(applyEdits(BLANK, 0, starterEdits(ALL, EXPORTED)));
  const wanted = kinds.entries.user
    .and(inScope)
    .toArray()
    .filter((entry) => !(values(entry, 'userAccountControl')[0] & 2))
    .filter((entry) => !values(entry, 'sAMAccountName')[0].startsWith('svc-'))
    .filter((entry) => values(entry, 'isCriticalSystemObject').length === 0)
    .filter((entry) => ['mail', 'mobile', 'telephoneNumber'].some((name) => values(entry, name).length > 0));
  expect(synced.and(kinds.entries.user.or(kinds.entries.computer)).toArray()).toEqual(wanted);
});

test.each([EXPORTED, undefined])(
  "it leaves out Active Directory's own accounts and containers by default",
  (exported) => {
    const syncedWith = (choices) => {
      const preview = previewOf(applyEdits(BLANK, 0, starterEdits(choices, exported)));
      return namesIn(preview, preview.synced);
    };
    const builtIns = ['Administrator', 'Guest', 'krbtgt', 'dns-dc1', 'System', 'Policies', 'Program Data'];
    expect(syncedWith({})).toContain('Omar Dunn');
    expect(syncedWith({}).filter((name) => builtIns.includes(name))).toEqual([]);
    expect(syncedWith({ keepsBuiltIns: true })).toEqual(expect.arrayContaining(builtIns));
  },
);

test('only the ways to reach people that the export has are tested', () => {
  expect(waysToReach(['sn', 'PAGER', 'mail'])).toEqual(['mail', 'pager']);
  expect(waysToReach()).toEqual(['mail', 'mobile', 'telephoneNumber']);
});

test('any comment leaves the XML well-formed, and the filter as it is', () => {
  const text = fc
    .array(fc.oneof(awkwardText, fc.constantFrom('-', '--', '-->', '\x01', '\ud800')))
    .map((parts) => parts.join(''));
  const [first] = starterEdits({});
  const plain = filtersIn(applyEdits(BLANK, 0, [first]));
  fc.assert(
    fc.property(text, (comment) => {
      expect(filtersIn(applyEdits(BLANK, 0, [{ ...first, comment }]))).toEqual(plain);
    }),
    SEEDED,
  );
});
