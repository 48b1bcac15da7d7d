import { describe, expect, test } from 'vitest';
import { otherIntegrations } from '../../config/integrations';
import { readConfig } from '../../config/read';
import { openDocument } from '../../document/document';
import { changesToGuard } from '../../document/integration-changes';
import { changeText } from '../../document/history';
import { measureLoss } from '../../document/loss';
import { pathKey } from '../../filters/path';
import {
  config,
  FOR_USERS,
  integrationOf,
  ldap,
  lists,
  move,
  node,
  remove,
  SETTINGS,
  transforms,
} from '../../testing/configs';
import { corp, DOMAIN } from '../../testing/directories';
import { runToEnd } from './answers';
import { QUESTIONS } from './questions';
import { Workspace } from '../workspace';

function workspaceOf(xml, opened) {
  const { integrations } = readConfig(xml);
  const parsed = { integration: integrations[0], errors: [], fileProblems: [] };
  const baselines = { opened: opened && integrationOf(opened) };
  const others = otherIntegrations(integrations, 0);
  return new Workspace({ revision: 1, parsed, others, settings: SETTINGS, baselines }, corp);
}
const ALL = { start: 0, end: 1000 };
const listed = (workspace, narrowing) =>
  QUESTIONS.entries(workspace, { search: '', show: 'all', usersOnly: true, narrowings: [narrowing] }, [], ALL)
    .rows;
const inContractors = Array.from(workspaceOf(config('')).rows.preview.syncedUsers.toArray()).filter((entry) =>
  corp.tree.dn(entry).includes(',OU=Contractors,'),
);
const FLAT = config('', transforms(move('Contractors/*'), remove('Contractors')));

test('each transform counts and lists what it moves or removes', () => {
  const workspace = workspaceOf(FLAT);
  expect([0, 1].map((id) => QUESTIONS.transformEffect(workspace, id))).toMatchObject([
    { users: inContractors.length, skipped: 0, matches: true },
    { entries: 2, users: 0 },
  ]);
  expect(
    listed(workspace, { kind: 'transformed', id: 0 })
      .map(({ entry }) => entry)
      .sort(),
  ).toEqual(inContractors.toSorted());
});

test('a target is completed from where the transform would run', () => {
  const complete = (xml, path, inheritable, typed) =>
    QUESTIONS.targetSuggestions(workspaceOf(xml), { path, inheritable }, typed);
  expect(complete(config(''), [], true, 'contra')).toEqual([{ value: 'Contractors', places: 2 }]);
  expect(complete(config(''), [], false, 'contra')).toEqual([]);
  expect(complete(config(''), ['IT Department'], false, '*/c')).toEqual([
    { value: '*/Contractors', places: 1 },
  ]);
  expect(complete(config(lists('name', [], ['Contractors'])), [], true, 'contra')).toEqual([]);
});

test('the hierarchy as it will arrive has what the lineages say', () => {
  const lifted = node(
    'IT Department',
    '',
    transforms(move('Web Team/Contractors', '../..', false), remove('Web Team')),
  );
  const workspace = workspaceOf(config(lists('name', [], ['Finance']), lifted));
  const { preview } = workspace.rows;
  const branches = QUESTIONS.arrival(workspace, [[], ['IT Department'], ['Sales']].map(pathKey));
  const names = branches.map(({ name }) => name);
  expect(names.filter((name) => ['Finance', 'Web Team', 'Contractors'].includes(name))).toEqual([
    'Contractors',
  ]);
  for (const { path, users } of branches) {
    const lineage = ['', ...path, ''].join('/');
    const expected = preview.syncedUsers
      .toArray()
      .filter((entry) => preview.lineageOf(entry).startsWith(lineage));
    expect([users, listed(workspace, { kind: 'arriving', path }).length]).toEqual([
      expected.length,
      expected.length,
    ]);
  }
});

test('those who merely move are counted and listed apart', () => {
  const workspace = workspaceOf(FLAT, config(''));
  const query = { against: 'opened', usersOnly: true };
  const inner = inContractors.length;
  expect(QUESTIONS.changes(workspace, query)).toMatchObject({ total: { gained: 0, lost: 0 }, moved: inner });
  expect(QUESTIONS.changedEntries(workspace, { ...query, only: 'moved' }, ALL).rows).toContainEqual(
    expect.objectContaining({
      change: 'moved',
      cause: 'Its place in the hierarchy changes from /Sales/EMEA/Contractors/ to /Sales/EMEA/.',
    }),
  );
  expect(QUESTIONS.changes(workspaceOf(FLAT, FLAT), query).moved).toBe(0);
});

describe('with several integrations', () => {
  const integration = (hierarchy, root = DOMAIN, enable = true) =>
    `<integration><dataAdapter enable="${enable}"><adParameters><rootDistinguishedNode>${root}</rootDistinguishedNode></adParameters>${hierarchy}</dataAdapter></integration>`;
  const whole = (...all) =>
    `<AtHocDataIntegration><integrations>${all.join('')}</integrations></AtHocDataIntegration>`;
  const CSV =
    '<integration><dataAdapter enable="true"><path>C:\\hr\\people.csv</path></dataAdapter></integration>';
  const SALES = `OU=Sales,${DOMAIN}`;
  const sales = corp.tree.find(SALES);
  const seller = inContractors.find((entry) => corp.tree.dn(entry).endsWith(SALES));
  const xml = whole(
    integration(config('')),
    CSV,
    integration(config(''), DOMAIN, false),
    integration(config(''), `OU=EMEA,${SALES}`),
    integration(config(ldap('(a=')), SALES),
    integration(config(''), 'DC=elsewhere'),
    integration(config(ldap('(title=nobody)'))),
    integration(config(lists('roomNumber', ['1'], [], FOR_USERS)), SALES),
  );

  test('an entry names the enabled ones that sync it, or may', () => {
    expect(runToEnd(QUESTIONS.syncedElsewhere(workspaceOf(xml), seller))).toMatchObject([
      { number: 3, synced: 1, text: `Integration 3 (OU=EMEA,${SALES}) syncs ${corp.tree.name(seller)}.` },
      { number: 4, synced: 0, possibly: 1, text: expect.stringContaining('has errors') },
      { number: 7, synced: 0, possibly: 1, text: expect.stringContaining('uncertain') },
    ]);
  });

  test('a branch that is about to be excluded counts its users', () => {
    const workspace = workspaceOf(xml);
    const inEmea = workspace.rows.usersAt(['Sales', 'EMEA']).count();
    expect(
      runToEnd(QUESTIONS.offerFor(workspace, { kind: 'exclude', entries: [sales] })).elsewhere[0],
    ).toMatchObject({
      number: 3,
      synced: inEmea,
    });
  });

  test('one that reads CSV is named, and takes no number', () => {
    expect(readConfig(xml)).toMatchObject({
      integrations: { length: 7 },
      unfiltered: [{ readsCsv: true, isReading: true }],
    });
    expect(() => readConfig(whole(CSV))).toThrow('reads CSV');
  });

  test('the guard sees a transform that was changed in another one', () => {
    const text = whole(integration(config('')), integration(FLAT));
    const opened = openDocument({ name: 'a.config', xml: text, format: { encoding: 'utf-8' } }, 0.5);
    const changes = changesToGuard(changeText(opened, opened.text.replace('Contractors/*', 'Nowhere/*')));
    expect(changes.map((change) => measureLoss(change, corp, SETTINGS).lost)).toEqual([
      0,
      inContractors.length,
    ]);
  });
});
