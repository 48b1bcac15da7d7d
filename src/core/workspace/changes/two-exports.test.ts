import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rootEdit } from '../../config/edit/root-edit';
import { editDocument } from '../../document/editing';
import { limitsOfPage, lossQuestion } from '../../document/guard';
import { changesToGuard } from '../../document/integration-changes';
import { changeText } from '../../document/history';
import { measureLoss } from '../../document/loss';
import { Explanations } from '../../preview/changes/explanations';
import { ExportMatch } from '../../preview/changes/export-match';
import { renamedBranches } from '../../preview/changes/renames';
import { SEEDED } from '../../testing/arbitraries';
import {
  company,
  compareFiles,
  dnOf,
  exportOf,
  integrationsOf,
  ldifOf,
  twoExports,
  wholeFile,
} from '../../testing/changing-directories';
import {
  config,
  dates,
  ldap,
  lists,
  node,
  previewOf,
  remove,
  SETTINGS,
  transforms,
} from '../../testing/configs';
import { corp, load } from '../../testing/directories';
import { documentOf } from '../../testing/documents';
import { renamesToFollow } from './follow-renames';
import { endLoad, followZone, startLoad } from '../loads';
import { QUESTIONS } from '../questions/questions';
import { Workspace } from '../workspace';

const HERE = 'inheritable="false"';
const ENABLED = ldap('(!(userAccountControl:1.2.840.113556.1.4.803:=2))');
const BUT_CLOSED = config(ENABLED + lists('name', [], ['Closed'], HERE));
const ONLY_WARD = config(ENABLED + lists('name', ['Ward'], [], HERE));
const IN_WARDENS = config(ldap('(memberOf:1.2.840.113556.1.4.1941:=CN=Wardens,OU=Staff,DC=x)'));
const RECENT = config(dates('whenChanged', '<within>30</within>'));
const set = (name, change) => (people) =>
  Object.assign(people.named(name), typeof change === 'function' ? change(people) : change);
const moveTo = (name, unit) => set(name, ({ named }) => ({ parent: named(unit) }));
const both =
  (...changes) =>
  (people) =>
    changes.forEach((change) => change(people));

function explained({ integrations: [{ comparison }] }) {
  const explanations = new Explanations(comparison);
  return ['gained', 'lost'].flatMap((direction) =>
    Array.from(comparison.users[direction].toArray(), (entry) => explanations.explain(direction, entry)),
  );
}
const causesIn = (files) =>
  [...new Set(explained(files).map(({ change, cause }) => `${change} ${cause}`))].join(', ');

describe.each([true, false])('with GUIDs: %s', (hasGuids) => {
  test.each([
    [
      'a hire',
      BUT_CLOSED,
      ({ add, named }) =>
        add({ kind: 'user', name: 'New', account: 'new', flags: 512, parent: named('Ward') }),
      'gained new',
    ],
    ['a leaver', BUT_CLOSED, set('Ward 1', { isDeleted: true }), 'lost deleted'],
    ['a move out', BUT_CLOSED, moveTo('Ward 1', 'Closed'), 'lost moved'],
    ['a move within', BUT_CLOSED, moveTo('Ward 1', 'Sales'), ''],
    ['a new name', BUT_CLOSED, set('Ward 1', { name: 'Wed' }), ''],
    ['a disabled account', BUT_CLOSED, set('Ward 1', { flags: 514 }), 'lost changed'],
    [
      'a harmless move of a disabled account',
      BUT_CLOSED,
      both(moveTo('Ward 1', 'Sales'), set('Ward 1', { flags: 514 })),
      'lost changed',
    ],
    [
      'a move out of a disabled account',
      BUT_CLOSED,
      both(moveTo('Ward 1', 'Closed'), set('Ward 1', { flags: 514 })),
      'lost moved',
    ],
    [
      'a harmless rename above a disabled account',
      BUT_CLOSED,
      both(set('Ward', { name: 'East' }), set('Ward 1', { flags: 514 })),
      'lost changed',
    ],
    ['a chosen branch that is renamed', ONLY_WARD, set('Ward', { name: 'East' }), 'lost branch'],
    [
      'a move within a renamed branch',
      ONLY_WARD,
      both(set('Ward', { name: 'East' }), moveTo('Ward 1', 'Night')),
      'lost branch',
    ],
    ['an excluded branch that is renamed', BUT_CLOSED, set('Closed', { name: 'Shut' }), 'gained branch'],
    ['a branch that is moved', BUT_CLOSED, moveTo('Night', 'Closed'), 'lost branch'],
    ['a group that is renamed', IN_WARDENS, set('Wardens', { name: 'Marshals' }), 'lost changed'],
  ])('%s', async (_, xml, change, causes) => {
    expect(causesIn(compareFiles(xml, xml, await twoExports(change, { hasGuids })))).toBe(causes);
  });
});

test('a reason is whole sentences, with the values before and after', async () => {
  const match = await twoExports(both(set('Ward 1', { flags: 514 }), moveTo('Ward 2', 'Closed')));
  expect(explained(compareFiles(BUT_CLOSED, BUT_CLOSED, match)).map(({ reason }) => reason)).toEqual([
    expect.stringMatching(
      /^The account was disabled\. The attribute userAccountControl changed from “512 .*” to “514 .*”\. The filter “Leave out disabled accounts” leaves out this user/,
    ),
    expect.stringMatching(
      /^This user was moved from Ward to Closed\. The filter “.*Closed” leaves out the branch Closed\.$/,
    ),
  ]);
});

test('each export is previewed for its own day, and an edit is the last cause', async () => {
  const people = company();
  people.named('Ward 1').changed = '20260501120000.0Z';
  const match = new ExportMatch(await exportOf(people), await exportOf(people));
  expect(causesIn(compareFiles(RECENT, RECENT, match, '2026-05-15'))).toBe('lost aged');
  expect(causesIn(compareFiles(RECENT, RECENT, match))).toBe('');
  expect(causesIn(compareFiles(config(''), RECENT, match))).toBe('lost config');
});

test('an account that was deleted and made again is another one, where GUIDs show that', async () => {
  const again = set('Ward 1', { id: 999 });
  expect(causesIn(compareFiles(BUT_CLOSED, BUT_CLOSED, await twoExports(again)))).toBe(
    'gained new, lost deleted',
  );
  expect(
    causesIn(compareFiles(BUT_CLOSED, BUT_CLOSED, await twoExports(again, {}, { hasGuids: false }))),
  ).toBe('');
});

test('a GUID as text is the same as its bytes, and a container that is only implied is not lost', async () => {
  const { directory: csv } = await load(
    'DN,objectClass,objectGUID\n"CN=Wed,OU=Staff,DC=x",user,30303030-3030-3030-3030-303030303036\n',
  );
  const match = new ExportMatch(await exportOf(company()), csv);
  expect(match.earlier.tree.name(match.earlierOf[csv.tree.find('CN=Wed,OU=Staff,DC=x')])).toBe('Staff 1');
  const { entries } = compareFiles(config(''), config(''), match).integrations[0].comparison;
  expect(entries.lost.has(match.earlier.tree.find('OU=Staff,DC=x'))).toBe(false);
});

test('a container without a GUID is renamed only if most of its people are in one new container', async () => {
  const renamesAfter = async (count) => {
    const split = ({ add, named }) => {
      const [one, other] = ['One', 'Other'].map((name) => add({ kind: 'unit', name }));
      [1, 2, 3, 4].forEach((number) => (named(`Closed ${number}`).parent = number <= count ? one : other));
      named('Closed').isDeleted = true;
    };
    return renamedBranches(await twoExports(split, { hasGuids: false })).map(({ text }) => text);
  };
  expect([await renamesAfter(3), await renamesAfter(2)]).toEqual([
    ['The branch Closed was renamed to One.'],
    [],
  ]);
});

test('the order of the entries does not matter, and an entry without a key is found in a renamed branch', async () => {
  const people = company();
  people.add({ kind: 'contact', name: 'Desk', parent: people.named('Night') });
  for (const hasGuids of [true, false]) {
    const earlier = await exportOf(people, { hasGuids });
    people.named('Night').name = 'Late';
    const match = new ExportMatch(
      earlier,
      await exportOf({ entries: people.entries.toReversed() }, { hasGuids }),
    );
    people.named('Late').name = 'Night';
    const dns = Array.from(match.laterOf, (entry) =>
      match.later.tree.dn(entry).replace('OU=Late', 'OU=Night'),
    );
    expect(dns).toEqual(Array.from(match.laterOf, (_, entry) => earlier.tree.dn(entry)));
  }
});

test('exports of different directories are told apart', async () => {
  expect(new ExportMatch(await exportOf(company()), corp).isSameDirectory).toBe(false);
  expect(new ExportMatch(corp, corp).isSameDirectory).toBe(true);
});

test('what only the later export lacks may lose users, and what both lack does not', async () => {
  const xml = config(lists('title', [], ['Pilot']));
  const possiblyLost = async (...options) =>
    compareFiles(xml, xml, await twoExports(() => undefined, ...options)).integrations[0].loss.possiblyLost;
  expect([await possiblyLost({}, { heading: '' }), await possiblyLost({ heading: '' })]).toEqual([20, 0]);
});

test('logins, addresses and groups are watched for those who stay synced', async () => {
  const xml = wholeFile([config(''), { login: 'mail' }]);
  const byMail = compareFiles(
    xml,
    xml,
    await twoExports(
      both(
        set('Ward 1', { mail: undefined }),
        set('Ward 2', { mail: 'ward3@x' }),
        set('Ward 4', { mail: 'wed@x' }),
      ),
    ),
  );
  expect(explained(byMail).map(({ name, cause }) => `${name} ${cause}`)).toEqual([
    'Ward 1 changed',
    'Ward 2 changed',
    'Ward 3 changed',
  ]);
  expect(byMail.notes).toContainEqual(expect.stringMatching(/login changes for 1 user.*: Ward 4\.$/));

  const files = compareFiles(
    BUT_CLOSED,
    BUT_CLOSED,
    await twoExports(both(set('Wardens', { members: [] }), set('Ward 2', { mail: undefined }))),
  );
  expect(files.notes).toEqual([
    expect.stringMatching(/1 group.*: Wardens\.$/),
    expect.stringMatching(/^No mail address or phone.*: Ward 2\.$/),
  ]);
  expect([
    files.objections({ users: { count: 0 } }).length,
    files.objections({ groups: { count: 0 } }).length,
  ]).toEqual([0, 1]);
});

describe('following a new name', () => {
  const EAST = set('Ward', { name: 'Ward & East' });
  test.each([
    ['a value to keep', ONLY_WARD, EAST],
    ['a value to leave out', BUT_CLOSED, set('Closed', { name: 'Shut' })],
    ['a node', config('', node('Ward', lists('name', [], ['Night']))), EAST],
    [
      'a node and a value at once',
      config(lists('name', ['Ward'], [], HERE), node('Ward', lists('name', [], ['Night']))),
      EAST,
    ],
    [
      'a node that moved',
      config('', node('Ward', '', node('Night', ldap('(cn=Night 1)')))),
      moveTo('Night', 'Staff'),
    ],
    ['a test of ou', config(ldap('(!(ou=Ward))', HERE)), EAST],
    ['a DN in a renamed branch', IN_WARDENS, set('Staff', { name: 'Crew' })],
    ['an account', config(lists('sAMAccountName', [], ['ward1'])), set('Ward 1', { account: 'wed' })],
    ['a transform', config('', transforms(remove('Ward'))), EAST],
    ['the root', wholeFile([config(''), { root: 'OU=Ward,DC=x' }]), EAST],
    [
      'a name that another branch still has',
      config(lists('name', [], ['Night'])),
      (people) => (EAST(people), set('Night', { name: 'Late' })(people)),
    ],
  ])('%s', async (_, xml, change) => {
    const match = await twoExports(change);
    expect(causesIn(compareFiles(xml, xml, match))).not.toBe('');
    const [offer, ...others] = renamesToFollow(match, integrationsOf(xml)[0], '');
    const opened = documentOf(xml);
    const { text } = editDocument(opened, [
      ...(offer.newRoot ? rootEdit(opened.text, 0, offer.newRoot) : []),
      ...offer.edits,
    ]);
    expect([
      others,
      causesIn(compareFiles(xml, text, match)),
      renamesToFollow(match, integrationsOf(text)[0], ''),
    ]).toEqual([[], '', []]);
  });

  test('the old name stays where another entry still has it', async () => {
    const match = await twoExports((people) => {
      people.named('Night').name = 'Late';
      people.add({ kind: 'unit', name: 'Night', parent: people.named('Staff') });
    });
    const [{ edits }] = renamesToFollow(match, integrationsOf(config(lists('name', [], ['Night'])))[0], '');
    expect(edits[0].spec.exclude).toEqual(['Night', 'Late']);
  });
});

describe('the exports that the page holds', () => {
  const result = (hasLocalDates = false) => ({ report: { hasLocalDates }, attributes: [] });
  const opened = (loads, source, outcome = result()) =>
    endLoad(startLoad(loads, source, 'UTC'), loads.lastId + 1, outcome || undefined);
  const filesIn = ({ loaded, earlier }) => [loaded?.file, earlier?.file];
  const two = opened(opened({ lastId: 0 }, { file: 'may' }, result(true)), { file: 'june' });

  test('the one that was in use becomes the earlier one, unless it is read again, fails or is the sample', () => {
    expect(filesIn(two)).toEqual(['june', 'may']);
    expect(filesIn(opened(two, { file: 'june' }))).toEqual(['june', 'may']);
    expect(filesIn(opened(two, { file: 'july' }, false))).toEqual(['june', 'may']);
    expect(filesIn(opened(two, { file: 'july' }))).toEqual(['july', 'june']);
    expect(filesIn(opened(two, { file: 'april', isEarlier: true }))).toEqual(['june', 'april']);
    expect(
      filesIn(opened(opened({ lastId: 0 }, { file: 'sample', isSample: true }), { file: 'may' })),
    ).toEqual(['may', undefined]);
  });

  test('the earlier one is read again in a new time zone, and is dropped if that fails', () => {
    const loading = followZone(two, 'Asia/Tokyo');
    expect(endLoad(loading, loading.lastId, result(true))).toMatchObject({
      loaded: { file: 'june' },
      earlier: { timeZone: 'Asia/Tokyo' },
    });
    expect(endLoad(loading, loading.lastId)).toEqual({ loaded: two.loaded, lastId: loading.lastId });
  });
});

const CONFIGS = [
  config(''),
  BUT_CLOSED,
  ONLY_WARD,
  IN_WARDENS,
  config(lists('name', [], ['Night', 'Staff 1'])),
  config(ENABLED, node('Ward', ldap('(!(cn=*1))'))),
];
const step = fc.record({
  what: fc.constantFrom('hire', 'leave', 'move', 'rename', 'rename unit', 'disable'),
  who: fc.nat(),
  where: fc.nat(),
});

function take({ entries, add }, { what, who, where }, index) {
  const pick = (kind, number) =>
    entries
      .filter((entry) => entry.kind === kind && !entry.isDeleted)
      .at(number % (kind === 'unit' ? 5 : 12));
  const [user, unit] = [pick('user', who), pick('unit', where)];
  if (what === 'hire')
    add({ kind: 'user', name: `Hire ${index}`, account: `hire${index}`, flags: 512, parent: unit });
  if (what === 'leave') user.isDeleted = true;
  if (what === 'move') user.parent = unit;
  if (what === 'rename') user.name = `Renamed ${index}`;
  if (what === 'rename unit') unit.name = `Unit ${index}`;
  if (what === 'disable') user.flags = 514;
}

test('gains and losses are what two independent previews give, and the page and the commands agree', async () => {
  const limits = fc.record({ percent: fc.constantFrom(0, 10, 50), count: fc.constantFrom(0, 3, 500) });
  const xmls = fc.constantFrom(...CONFIGS);
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 8 }),
      fc.boolean(),
      fc.boolean(),
      xmls,
      xmls,
      limits,
      async (steps, hadGuids, hasGuids, xml, edited, limit) => {
        const people = company();
        const snapshot = async (options) => {
          const { directory } = await load(ldifOf(people, options));
          const { syncedUsers } = previewOf(xml, directory);
          const synced = people.entries.filter(
            (entry) => !entry.isDeleted && syncedUsers.has(directory.tree.find(dnOf(entry))),
          );
          return { directory, synced: new Map(synced.map((entry) => [entry, dnOf(entry)])) };
        };
        const before = await snapshot({ hasGuids: hadGuids });
        steps.forEach((one, index) => take(people, one, index));
        const after = await snapshot({ hasGuids });
        const onlyIn = (one, other, sign) =>
          [...one.synced]
            .filter(([entry]) => !other.synced.has(entry))
            .map(([entry, dn]) => `${sign} ${entry.isDeleted ? dn : dnOf(entry)}`);
        const expected = [...onlyIn(after, before, 'gained'), ...onlyIn(before, after, 'lost')].sort();
        const listed = (rows) => rows.map(({ change, dn }) => `${change} ${dn}`).sort();

        const drift = compareFiles(xml, xml, new ExportMatch(before.directory, after.directory));
        expect(listed(explained(drift))).toEqual(expected);
        const input = { revision: 1, parsed: documentOf(xml).parsed, settings: SETTINGS, baselines: {} };
        const page = new Workspace(input, after.directory, undefined, undefined, before.directory);
        const query = { against: 'export', usersOnly: true };
        const rowsOf = (selection) =>
          QUESTIONS.changedEntries(page, { ...query, ...selection }, { start: 0, end: 100 }).rows;
        expect(listed(rowsOf({}))).toEqual(expected);
        const { branches, causes } = QUESTIONS.changes(page, query);
        for (const { entry, gained, lost } of branches)
          expect(rowsOf({ branch: entry })).toHaveLength(gained + lost);
        for (const { cause, gained, lost } of causes) expect(rowsOf({ cause })).toHaveLength(gained + lost);

        const [change] = changesToGuard(changeText(documentOf(xml), edited));
        const question = lossQuestion(change, measureLoss(change, after.directory, SETTINGS), limit);
        const objections = compareFiles(xml, edited, after.directory).objections(limitsOfPage(limit));
        expect(objections.at(0)?.split('. ')[0]).toBe(question?.title);
      },
    ),
    { ...SEEDED, numRuns: 80 },
  );
});
