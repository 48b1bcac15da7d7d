import fc from 'fast-check';
import { expect, test } from 'vitest';
import { corpConfig, SEEDED } from '../../testing/arbitraries';
import { config, lists } from '../../testing/configs';
import { directoryOf } from '../../testing/directories';
import { askerOf } from '../../testing/workspaces';

const USERS = { against: 'opened', usersOnly: true };

test('each count of the changes is the length of its list', () => {
  fc.assert(
    fc.property(corpConfig, corpConfig, fc.boolean(), (opened, xml, usersOnly) => {
      const { ask } = askerOf(xml, { opened });
      const query = { ...USERS, usersOnly };
      const lengths = (selection) =>
        ['gained', 'lost'].map(
          (only) => ask('changedEntries', { ...query, ...selection, only }, { start: 0, end: 0 }).total,
        );
      const { total, branches } = ask('changes', query);
      expect(lengths({})).toEqual([total.gained, total.lost]);
      for (const { entry, gained, lost } of branches)
        expect(lengths({ branch: entry })).toEqual([gained, lost]);
      const { rows } = ask('changesBy', query, 'department', 100);
      for (const { narrowing, counts } of rows) expect(lengths({ narrowings: [narrowing] })).toEqual(counts);
      expect(rows.reduce((sum, { counts }) => sum + counts[1], 0)).toBe(total.lost);
    }),
    { ...SEEDED, numRuns: 25 },
  );
});

test('a branch counts all that lies below it, as the tree does', async () => {
  const [unit, user] = ['objectClass: organizationalUnit', 'objectClass: user'];
  const directory = await directoryOf({
    'CN=Top': user,
    'OU=Desk': unit,
    'CN=Ada,OU=Desk': user,
    'OU=Calm': unit,
    'CN=Ed,OU=Calm': user,
    'OU=Sales': unit,
    'CN=Bo,OU=Sales': user,
    'OU=EMEA,OU=Sales': unit,
    'CN=Cy,OU=EMEA,OU=Sales': user,
    'CN=Di,OU=EMEA,OU=Sales': user,
  });
  const without = (...names) => config(lists('name', [], names));
  const { total, branches } = askerOf(without('Sales', 'Top'), { directory, opened: without('Ada') }).ask(
    'changes',
    USERS,
  );
  expect(total).toEqual({ gained: 1, lost: 4 });
  expect(
    branches.map(({ name, depth, gained, lost }) => `${'>'.repeat(depth)}${name} +${gained} -${lost}`),
  ).toEqual(['Sales +0 -3', '>EMEA +0 -2', 'Desk +1 -0']);
});
