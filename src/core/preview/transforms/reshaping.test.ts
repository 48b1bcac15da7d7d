import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sameText } from '../../ldap/values/text';
import { anyAssumptions, corpConfig, SEEDED } from '../../testing/arbitraries';
import {
  config,
  ldap,
  lists,
  move,
  namesIn,
  node,
  previewOf,
  remove,
  transforms,
} from '../../testing/configs';
import { corp, directoryOf } from '../../testing/directories';
import { countCauses } from '../reasons/causes';
import { possiblyLost } from '../changes/difference';
import { SyncChange } from '../changes/sync-change';
import { impactOf } from '../reasons/impact';
import { Reasons } from '../reasons/reason';
import { traceEntry } from '../reasons/trace';

const [OU, USER] = ['objectClass: organizationalUnit', 'objectClass: user'];
const small = await directoryOf({
  'OU=Sales': OU,
  'OU=Users,OU=Sales': OU,
  'CN=Ada,OU=Users,OU=Sales': `${USER}|title: Lead`,
  'CN=Wardens,OU=Users,OU=Sales': 'objectClass: group',
  'OU=Temps,OU=Users,OU=Sales': OU,
  'CN=Kai,OU=Temps,OU=Users,OU=Sales': USER,
  'CN=Eva,OU=Sales': USER,
});
const ROOT = { root: 'DC=x' };
const inSmall = (filters, ...parts) => previewOf(config(filters, ...parts), small, ROOT);
const entryNamed = (name) => small.byName.find((entry) => small.tree.name(entry) === name);
const places = (preview) =>
  Array.from(preview.synced.toArray(), (entry) => preview.lineageOf(entry) + small.tree.name(entry)).sort();

test("the manual's pair lifts everyone out of Users, and removes it", () => {
  const preview = inSmall('', transforms(move('users/*'), remove('USERS')));
  expect(places(preview)).toEqual([
    '/Sales',
    '/Sales/Ada',
    '/Sales/Eva',
    '/Sales/Temps',
    '/Sales/Temps/Kai',
    '/Sales/Wardens',
  ]);
  expect([preview.verdictOf(entryNamed('Users')), preview.doubts]).toEqual(['dropped', []]);
});

describe('a delete', () => {
  const preview = inSmall('', transforms(remove('Users'), move('Users/*')));
  test('drops its target and cuts off all in it, and leaves users and groups uncertain', () => {
    expect(preview.counts()).toMatchObject({
      user: { synced: 1, dropped: 0, 'cut off': 2 },
      container: { synced: 1, dropped: 1, 'cut off': 1 },
    });
    expect(preview.doubts.map(({ cause }) => cause)).toEqual(['transform']);
    expect(namesIn(preview, preview.uncertain)).toEqual(['Ada', 'Kai', 'Wardens']);
  });
  test('is the reason', () => {
    expect(traceEntry(new Reasons(preview), entryNamed('Kai'))).toMatchObject({
      verdict: 'cut off',
      reason: 'the transform "delete Users" on x leaves out its branch Users',
      transforms: [{ id: 0, effect: 'removes Users' }],
      steps: [false, true, true, true].map((isRemoved) => ({ isRemoved })),
      lineage: undefined,
    });
    expect([...countCauses(preview, preview.kinds.entries.user)]).toEqual([['transform', 2]]);
  });
  test('leaves the reason, and no doubt, to a filter that came first', () => {
    const filtered = inSmall(lists('title', [], ['Lead']), transforms(remove('Users')));
    const ada = new Reasons(filtered).row(entryNamed('Ada'));
    expect(ada).toMatchObject({ verdict: 'dropped', reason: expect.stringContaining('Lead'), uncertain: [] });
    expect(impactOf(filtered, { filterId: 0 }).gained.count()).toBe(0);
  });
  test('that both configs have cannot lose anyone by an attribute that was not exported', () => {
    const lost = (...parts) =>
      namesIn(preview, possiblyLost(inSmall('', ...parts), inSmall(ldap('(!(mobile=*))'), ...parts)));
    expect([lost(), lost(transforms(remove('Users')))]).toEqual([['Ada', 'Eva', 'Kai'], ['Eva']]);
  });
});

test('what a container runs goes by its place in the directory, even after it was moved', () => {
  const own = node(
    'Sales',
    '',
    transforms(move('Users/Temps', '../..', false)),
    node('Users', '', node('Temps', '', transforms(move('Kai')))),
  );
  expect(places(inSmall('', own))).toEqual(expect.arrayContaining(['/Temps', '/Kai']));
});

test('a move is skipped only where it would pass the root', () => {
  expect(places(inSmall('', transforms(move('*/*', '../..'))))).toEqual(
    expect.arrayContaining(['/Sales/Eva', '/Sales/Users', '/Ada', '/Temps/Kai']),
  );
});

test('an edit of a filter runs no transform again', () => {
  const pair = transforms(move('Users/*'), remove('Users'));
  expect(inSmall(ldap('(title=*)'), pair).reshaping).toBe(inSmall('', pair).reshaping);
  expect(inSmall('').reshaping).toBeUndefined();
});

const step = fc.constantFrom(
  '*',
  '*',
  '*',
  'IT Department',
  'Web Team',
  'contractors',
  'Sales',
  'EMEA',
  'Computers',
);
const target = fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => steps.join('/'));
const anyMove = fc
  .tuple(target, fc.constantFrom('..', '..', '../..'), fc.boolean())
  .map((parts) => move(...parts));
const anyDelete = fc.tuple(target, fc.boolean()).map((parts) => remove(...parts));
const placed = (transform) =>
  fc
    .array(fc.array(transform, { maxLength: 3 }), { minLength: 4, maxLength: 4 })
    .map((all) => all.map((list) => transforms(...list)))
    .map(
      ([root, it, web, sales]) =>
        root + node('IT Department', '', it, node('Web Team', '', web)) + node('sales', '', sales),
    );
const withMore = (xml, more) => xml.replace('</hierarchyConfig>', `${more}</hierarchyConfig>`);

test('moves alone never change who is synced', () => {
  fc.assert(
    fc.property(corpConfig, placed(anyMove), anyAssumptions, (xml, moves, readings) => {
      const [before, after] = [xml, withMore(xml, moves)].map((text) => previewOf(text, corp, { readings }));
      expect(after.synced.toArray()).toEqual(before.synced.toArray());
      expect([after.counts(), after.uncertain.toArray()]).toEqual([
        before.counts(),
        before.uncertain.toArray(),
      ]);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

/** The rules as they are written, run entry by entry on the tree that the filters left. */
function byTheBook(preview) {
  const { root, integration, walk } = preview;
  const { tree } = corp;
  const kept = [...walk.passed.toArray()];
  const parents = new Map(kept.map((entry) => [entry, tree.parent(entry)]));
  const deletedBy = new Map();
  const deletion = (entry) =>
    entry === root ? undefined : (deletedBy.get(entry) ?? deletion(parents.get(entry)));
  for (const container of [root, ...tree.parents.filter((entry) => parents.has(entry))]) {
    const place = preview.pathOf(container);
    const runs = integration.transforms
      .filter(
        ({ path }) => path.length <= place.length && path.every((name, at) => sameText(name, place[at])),
      )
      .filter(({ path, inheritable }) => inheritable || path.length === place.length)
      .sort((one, other) => one.path.length - other.path.length);
    for (const { id, type, target, destination } of deletion(container) === undefined ? runs : []) {
      let found = [container];
      for (const name of target.split('/')) {
        const above = new Set(found);
        found = kept.filter(
          (entry) =>
            above.has(parents.get(entry)) &&
            !deletedBy.has(entry) &&
            (name === '*' || sameText(name, tree.name(entry))),
        );
      }
      for (const entry of found) {
        const to = destination.split('/').reduce((at) => parents.get(at), parents.get(entry));
        if (type === 'delete') deletedBy.set(entry, id);
        else if (to !== undefined) parents.set(entry, to);
      }
    }
  }
  return kept.map((entry) => [
    parents.get(entry),
    deletion(entry),
    deletedBy.has(entry) ? 'dropped' : deletion(entry) === undefined ? 'synced' : 'cut off',
  ]);
}

test('any transforms give what the rules give entry by entry, and so do the what-ifs', () => {
  fc.assert(
    fc.property(corpConfig, placed(fc.oneof(anyMove, anyMove, anyDelete)), (xml, more) => {
      const preview = previewOf(withMore(xml, more));
      const { reshaping, integration, walk } = preview;
      const removedBy = integration.transforms.map(({ id }) => reshaping.removedBy(id));
      expect(
        Array.from(walk.passed.toArray(), (entry) => {
          const id = reshaping?.deletionOf(entry)?.transformId;
          expect(removedBy.findIndex((set) => set.has(entry))).toBe(id ?? -1);
          return [preview.parentAfter(entry), id, preview.verdictOf(entry)];
        }),
      ).toEqual(byTheBook(preview));
      const [first] = integration.filters;
      if (!first) return;
      const without = previewOf(withMore(xml.slice(0, first.span.start) + xml.slice(first.span.end), more));
      expect(impactOf(preview, { filterId: 0 })).toEqual(SyncChange.between(preview, without).entries);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});
