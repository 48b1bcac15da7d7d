// One thing has one number: on its card, in Overview, in the tree and in Changes.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { pathKey } from '../filters/path';
import { RECIPES } from '../outcomes/recipes';
import { integrationOf, SETTINGS } from '../testing/configs';
import { load } from '../testing/directories';
import { askerOf } from '../testing/workspaces';

const sample = (name) => readFileSync(new URL(`../../../public/sample/${name}`, import.meta.url), 'utf8');
const SAMPLE = sample('sample.xml');
const { directory } = await load(sample('sample.ldif'));
const open = (xml, opened = xml) => askerOf(xml, { directory, opened });
const edited = (xml, ...edits) => applyEdits(xml, 0, edits);
const changesFrom = (opened, xml) => open(xml, opened).ask('changes', { against: 'opened', usersOnly: true });

const signedIn = RECIPES.find(({ title }) => title === 'Signed in recently').specs('90', SETTINGS);
const WITH_SIGN_IN = edited(SAMPLE, ...signedIn.map((spec) => ({ kind: 'add-filter', path: [], spec })));

test.each([
  ['the sample', SAMPLE],
  ['the sample with a sign-in filter', WITH_SIGN_IN],
])('in %s, a card has the number of its bar and its list, and the cards add up to the tree', (_, xml) => {
  const { ask, length } = open(xml);
  const cards = integrationOf(xml).filters.map(({ id }) => ({ id, ...ask('leftOutBy', id) }));
  for (const { id, kind, count } of cards) {
    const narrowings = [{ kind: 'cause', cause: id, onlyKind: kind }];
    expect(length({ path: undefined, usersOnly: false, narrowings })).toBe(count);
  }
  const ofUsers = cards.filter(({ kind, count }) => kind === 'user' && count > 0);
  const bars = ask('overview', []).causes.map(({ cause, users }) => [cause, users]);
  expect(new Map(bars)).toEqual(new Map(ofUsers.map(({ id, count }) => [id, count])));
  const { users, syncedUsers } = ask('branches', []);
  expect(ofUsers.reduce((sum, { count }) => sum + count, 0)).toBe(users - syncedUsers);
});

test('a filter that leaves out branches counts the users that the tree shows in them', () => {
  const { ask } = open(SAMPLE);
  const inTree = ask('branches', [pathKey([])])
    .children.filter(({ name }) => ['Former Staff', 'Service Accounts'].includes(name))
    .map(({ syncedUsers, users }) => `${syncedUsers}/${users}`);
  expect([inTree, ask('leftOutBy', 1)]).toEqual([['0/13', '0/4'], { kind: 'user', count: 17 }]);
  expect(ask('overview', ['Former Staff']).causes).toMatchObject([{ cause: 1, users: 13 }]);
});

test('what a removal promises is what Changes then shows', () => {
  for (const { id } of integrationOf(SAMPLE).filters) {
    const { kind, ...promised } = open(SAMPLE).ask('impact', { filterId: id });
    const { total } = changesFrom(SAMPLE, edited(SAMPLE, { kind: 'remove-filter', id }));
    expect(total).toMatchObject(kind === 'user' ? promised : { gained: 0, lost: 0 });
  }
});

test('the two filters of "Signed in recently" have one title and one number, and are removed together', () => {
  const { ask } = open(WITH_SIGN_IN);
  const bars = ask('overview', []).causes.filter(({ title }) => /signed in|lastLogon/.test(title));
  expect(bars).toMatchObject([{ cause: 3, title: 'Only users who last signed in within the last 90 days' }]);
  expect(ask('impact', { filterId: 3 }).gained).toBe(changesFrom(SAMPLE, WITH_SIGN_IN).total.lost);
});

const withTransform = (type, target, destination) =>
  edited(SAMPLE, {
    kind: 'add-transform',
    path: [],
    spec: { type, inheritable: false, target, destination },
  });

test.each(['Operations/*', 'Operations/Contractors', '*/*'])(
  'moving %s moves the users that Changes counts',
  (target) => {
    const xml = withTransform('move', target, '..');
    const { users } = open(xml).ask('transformEffect', 0);
    expect(users).toBeGreaterThan(0);
    expect(users).toBe(changesFrom(SAMPLE, xml).moved);
  },
);

test('a delete removes the users that Changes and Overview count', () => {
  const xml = withTransform('delete', 'Operations', '');
  const { ask } = open(xml);
  const { users } = ask('transformEffect', 0);
  const bar = ask('overview', []).causes.find(({ cause }) => cause === 'transform');
  expect([changesFrom(SAMPLE, xml).total.lost, bar.users]).toEqual([users, users]);
});
