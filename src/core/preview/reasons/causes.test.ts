import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyAssumptions, corpConfig, SEEDED } from '../../testing/arbitraries';
import {
  config,
  FOR_USERS,
  ldap,
  lists,
  namesIn,
  node,
  previewOf,
  remove,
  transforms,
} from '../../testing/configs';
import { corp, directoryOf } from '../../testing/directories';
import { countCauses, entriesOfCause } from './causes';
import { Reasons } from './reason';

const usersOf = ({ kinds, inScope }) => kinds.entries.user.and(inScope);

test('the causes add up to the users who are not synced, and each is the filter that their reason names', () => {
  fc.assert(
    fc.property(corpConfig, anyAssumptions, (xml, readings) => {
      const preview = previewOf(xml, corp, { readings });
      const [users, reasons] = [usersOf(preview), new Reasons(preview)];
      const counts = [...countCauses(preview, users)];
      expect(counts.reduce((sum, [, count]) => sum + count, 0)).toBe(users.without(preview.synced).count());
      for (const [cause, count] of counts) {
        const theirs = entriesOfCause(preview, cause).and(users);
        expect([theirs.count(), theirs.and(preview.synced).count()]).toEqual([count, 0]);
        expect(new Set(Array.from(theirs.toArray(), (user) => reasons.of(user).source.id))).toEqual(
          new Set([cause]),
        );
      }
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

const team = await directoryOf({
  'CN=Ada': 'objectClass: user|mail: a@x',
  'OU=Sales': 'objectClass: organizationalUnit',
  'CN=Bo,OU=Sales': 'objectClass: user|department: Web',
  'CN=Cy,OU=Sales': 'objectClass: user|department: Field',
  'CN=Di,OU=Sales': 'objectClass: user|department: Desk',
  'CN=Crew': 'objectClass: group',
  'CN=Ed,CN=Crew': 'objectClass: user',
});

function causesIn(xml) {
  const preview = previewOf(xml, team, { root: 'DC=x' });
  return Object.fromEntries(
    Array.from(countCauses(preview, preview.inScope).keys(), (cause) => [
      cause,
      namesIn(preview, entriesOfCause(preview, cause)).join(' '),
    ]),
  );
}

test('a dropped branch takes all below it, whatever else they would fail', () => {
  expect(causesIn(config(ldap('(mail=*)') + lists('name', [], ['Sales'])))).toEqual({
    1: 'Bo Cy Di Sales',
    'below a leaf': 'Ed',
  });
});

test('lists that merge share the blame: an exclusion goes to its own filter, and the rest to the one that includes', () => {
  const departments = (include, exclude) => lists('department', include, exclude, FOR_USERS);
  expect(causesIn(config(departments([], ['Web']), node('Sales', departments(['Desk'], []))))).toEqual({
    0: 'Bo',
    1: 'Cy',
    'below a leaf': 'Ed',
  });
});

test('an entry whose class has no row is the fault of no filter', () => {
  const rows = '<classConfig><class objectClass="user" type="USER"/></classConfig>';
  expect(causesIn(`<a>${config('')}${rows}</a>`)).toEqual({ 'no class row': 'Bo Crew Cy Di Ed Sales' });
});

test('a transform is the cause only for those whom the filters keep', () => {
  expect(causesIn(config(lists('name', [], ['Bo', 'Crew']), transforms(remove('Sales'))))).toEqual({
    0: 'Bo Crew Ed',
    transform: 'Cy Di Sales',
  });
});
