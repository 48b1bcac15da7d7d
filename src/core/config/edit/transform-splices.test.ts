import fc from 'fast-check';
import { expect, test } from 'vitest';
import { awkwardText, SEEDED } from '../../testing/arbitraries';
import { config, integrationOf, ldap, move, node, remove, transforms } from '../../testing/configs';
import { followTransform } from '../follow';
import { describeTransform } from '../transform-words';
import { applyEdits } from './apply';
import { liftOutEdits } from './lift-out';

const MOVE = { type: 'move', inheritable: true, target: 'Users/*', destination: '..' };
const edited = (xml, ...edits) => applyEdits(xml, 0, edits);
const lines = (...all) => all.join('\r\n');

test("the recipe writes the manual's pair after the filters, in the file's own layout", () => {
  const [head, tail] = [
    lines('<hierarchyConfig>', '\t<filters/>'),
    lines('\t<node name="A"/>', '</hierarchyConfig>'),
  ];
  expect(edited(lines(head, tail), ...liftOutEdits([], 'Users', true))).toBe(
    lines(
      head,
      '\t<transforms>',
      '\t\t<transform type="move" inheritable="true">',
      '\t\t\t<target>Users/*</target>',
      '\t\t\t<destination>..</destination>',
      '\t\t</transform>',
      '\t\t<transform type="delete" inheritable="true">',
      '\t\t\t<target>Users</target>',
      '\t\t</transform>',
      '\t</transforms>',
      tail,
    ),
  );
});

test.each([[[]], [['Sales', 'EMEA']]])('bare filters get a hierarchy and the nodes of %j', (path) => {
  const { filters, transforms: added } = integrationOf(
    edited(ldap('(mail=*)'), { kind: 'add-transform', path, spec: MOVE }),
  );
  expect([filters.length, added]).toMatchObject([1, [{ ...MOVE, path }]]);
});

test('an update rewrites only what differs', () => {
  const xml = (type, rest) =>
    config(
      '',
      `<transforms><Transform inheritable='TRUE' type='${type}'><!-- why --><Target> Users/* </Target>${rest}</Transform></transforms>`,
    );
  const before = xml('Move', '<destination>..</destination>');
  const update = (change) =>
    edited(before, { kind: 'update-transform', id: 0, spec: { ...MOVE, ...change } });
  expect(update({})).toBe(before);
  expect(update({ destination: '../..' })).toBe(xml('Move', '<destination>../..</destination>'));
  expect(update({ type: 'delete', destination: '' })).toBe(xml('delete', ''));
});

test('ids go by the order of the file, and the last transform takes its list along unless a comment is in it', () => {
  const xml = (inner, outer) => config('', node('Sales', '', inner), outer);
  const before = xml(transforms(remove('A')), transforms('<!-- keep -->', move('B'), remove('C')));
  expect(edited(before, { kind: 'swap-transforms', id: 1, other: 2 })).toBe(
    xml(transforms(remove('A')), transforms('<!-- keep -->', remove('C'), move('B'))),
  );
  expect(edited(before, ...[2, 1, 0].map((id) => ({ kind: 'remove-transform', id })))).toBe(
    xml('', transforms('<!-- keep -->')),
  );
  expect(() => edited(before, { kind: 'remove-transform', id: 3 })).toThrow('no longer in the file');
});

test('any target is read back as it was typed', () => {
  fc.assert(
    fc.property(awkwardText, awkwardText, (first, second) => {
      const added = edited(config(''), { kind: 'add-transform', path: [], spec: { ...MOVE, target: first } });
      const updated = edited(added, { kind: 'update-transform', id: 0, spec: { ...MOVE, target: second } });
      expect([added, updated].map((xml) => integrationOf(xml).transforms[0].target)).toEqual([
        first.trim(),
        second.trim(),
      ]);
    }),
    SEEDED,
  );
});

const read = (...list) => integrationOf(config('', transforms(...list))).transforms;

test('a transform is followed through an edit, a swap and a removal', () => {
  const [a, b] = [move('A/*'), remove('B')];
  const after = [[a, remove('Bee')], [b, a], [b], [a]].map((list) =>
    followTransform(read(a, b), read(...list), 1),
  );
  expect(after).toEqual([1, 0, 0, undefined]);
});

test('each is said in plain words', () => {
  expect(
    read(move('Users/*'), move('*/Temps', '../..'), remove('Users'), remove('Dev*')).map(describeTransform),
  ).toEqual([
    'Move everything in Users up one level',
    'Move Temps in any container up 2 levels',
    'Remove Users, with everything that is still in it',
    'Not previewed: delete Dev*',
  ]);
});
