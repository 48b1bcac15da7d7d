import { describe, expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import {
  config,
  dates,
  FOR_USERS,
  ldap,
  lists,
  namesIn,
  node,
  previewOf,
  transforms,
  remove,
  move,
} from '../testing/configs';
import { corp, directoryOf, fixture } from '../testing/directories';
import { problemsIn } from '../testing/problem-cases';
import { entryOf, filtersIn, afterRequests, requestOf } from '../testing/requests';
import { branchesIn } from './entry-sets';
import { offerFor } from './offer';
import { Ticks } from './ticks';

const OU = 'objectClass: organizationalUnit';
const user = (account, more = '') => `objectClass: user|sAMAccountName: ${account}${more}`;
const port = await directoryOf({
  'OU=Dock': OU,
  'OU=Old,OU=Dock': OU,
  'OU=Tower': OU,
  'OU=Old,OU=Tower': OU,
  'OU=Yard': OU,
  'CN=Ada,OU=Dock': user('ada', '|department: Cargo|mail: ada@x|whenChanged: 20260610000000.0Z'),
  'CN=Eli,OU=Dock': user('eli', '|department: Legal|whenChanged: 20260301000000.0Z'),
  'CN=Gus,OU=Dock': user('gus', '|department: Legal|whenChanged: 20200101000000.0Z'),
  'CN=Ivo,OU=Old,OU=Dock': user('ivo', '|department: Cargo'),
  'CN=Jun,OU=Old,OU=Dock': user('jun', '|department: Cargo'),
  'CN=Kai,OU=Tower': user('kai', '|department: Pilots|mail: kai@x'),
  'CN=Mia,OU=Old,OU=Tower': user('mia'),
  'CN=Desk,OU=Yard': 'objectClass: contact',
  'CN=K*,OU=Yard': 'objectClass: contact',
});
const BLANK = config('');
const HERE = 'inheritable="false"';
const offer = (xml, request, directory = port) =>
  offerFor(previewOf(xml, directory), requestOf(request, directory));
const usersOf = (xml) => {
  const preview = previewOf(xml, port);
  return namesIn(preview, preview.syncedUsers).join(' ');
};
const writes = (_, xml, requests, filters) =>
  expect(filtersIn(afterRequests(xml, requests, port))).toEqual(filters);

describe('what is written', () => {
  test.each([
    ['a branch, by name at its parent', BLANK, [['exclude', 'OU=Old,OU=Dock']], ['Dock/ name -Old']],
    [
      'people, on one list',
      BLANK,
      [
        ['exclude', 'kai'],
        ['exclude', 'ada'],
      ],
      ['/** sAMAccountName -ada -kai'],
    ],
    [
      'a person at the root, wherever a list of names is',
      BLANK,
      [
        ['exclude', 'OU=Old,OU=Dock'],
        ['exclude', 'ada'],
      ],
      ['/** sAMAccountName -ada', 'Dock/ name -Old'],
    ],
    [
      'a person in an excluded branch, but no branch in it',
      BLANK,
      [['exclude', 'ada', 'OU=Dock', 'OU=Old,OU=Dock']],
      ['/ name -Dock', '/** sAMAccountName -ada'],
    ],
    ['a name with a star', BLANK, [['exclude', 'CN=K*,OU=Yard']], ['Yard/ (!(name=K\\2a))']],
    [
      'off an include list',
      lists('name', ['Dock', 'Tower'], [], HERE),
      [['exclude', 'OU=Dock']],
      ['/ name +Tower'],
    ],
    [
      'the last branch on an allow list',
      lists('name', ['Dock'], [], HERE),
      [['exclude', 'OU=Dock']],
      ['/ name +Dock', '/ (!(name=Dock))'],
    ],
    [
      'an exception taken back',
      ldap('(mail=*)'),
      [
        ['include', 'eli'],
        ['exclude', 'eli'],
      ],
      ['/** user (mail=*)'],
    ],
  ])('exclude %s', writes);

  test.each([
    [
      'an allow list at each level',
      BLANK,
      [['only', 'OU=Old,OU=Dock', 'OU=Yard']],
      ['/ name +Dock +Yard', 'Dock/ name +Old'],
    ],
    [
      'a second time',
      BLANK,
      [
        ['only', 'OU=Dock', 'OU=Yard'],
        ['only', 'OU=Yard'],
      ],
      ['/ name +Yard'],
    ],
    [
      'below an inherited *',
      config(lists('name', ['*'])),
      [['only', 'OU=Dock']],
      ['/** name +*', '/ name +Dock -*'],
    ],
    [
      "beside the file's own exclusion",
      lists('name', [], ['Yard'], HERE),
      [['only', 'OU=Dock']],
      ['/ name -Yard', '/ name +Dock'],
    ],
  ])('only these: %s', writes);

  const NO_OLD = lists('name', [], ['Old', 'Yard']);
  const BUT_DOCKS = '/** (|(!(name=Old))(distinguishedName=OU=Old,OU=Dock,DC=x))';
  test.each([
    [
      'in one OR',
      ldap('(mail=*)'),
      [
        ['include', 'eli'],
        ['include', 'gus'],
      ],
      ['/** user (|(mail=*)(sAMAccountName=eli)(sAMAccountName=gus))'],
    ],
    [
      'past a filter without brackets',
      ldap('mail=*'),
      [['include', 'eli']],
      ['/** user (|(mail=*)(sAMAccountName=eli))'],
    ],
    [
      'by removing what names them',
      ldap('(&(cn=*)(!sAMAccountName=eli))'),
      [['include', 'eli']],
      ['/** user (cn=*)'],
    ],
    [
      'a branch, past a rule for every level',
      NO_OLD,
      [['include', 'OU=Yard']],
      ['/** name -Old', '/** (|(!(name=Yard))(distinguishedName=OU=Yard,DC=x))'],
    ],
    ['one of several namesakes', NO_OLD, [['include', 'OU=Old,OU=Dock']], ['/** name -Yard', BUT_DOCKS]],
    [
      'one person of a dropped branch',
      NO_OLD,
      [['include', 'ivo']],
      ['/** name -Yard', BUT_DOCKS, 'Dock/Old/ (sAMAccountName=ivo)'],
    ],
    [
      'a person, and then their branch',
      NO_OLD,
      [
        ['include', 'ivo'],
        ['include', 'OU=Old,OU=Dock'],
      ],
      ['/** name -Yard', BUT_DOCKS],
    ],
    [
      'everyone in a branch, one by one',
      NO_OLD,
      [
        ['include', 'ivo'],
        ['include', 'jun'],
      ],
      ['/** name -Yard', BUT_DOCKS, 'Dock/Old/ (|(sAMAccountName=ivo)(sAMAccountName=jun))'],
    ],
    [
      'on a list of accounts',
      lists('sAMAccountName', ['ada'], [], FOR_USERS),
      [['include', 'kai']],
      ['/** user sAMAccountName +ada +kai'],
    ],
    [
      'past an include list',
      lists('department', ['Cargo'], [], FOR_USERS),
      [['include', 'eli']],
      ['/** user (|(!(department=*))(department=Cargo)(sAMAccountName=eli))'],
    ],
    [
      'past lists that merge',
      config(
        lists('department', ['Cargo'], [], FOR_USERS),
        node('Tower', lists('department', ['Pilots'], [], FOR_USERS)),
      ),
      [['include', 'eli']],
      [
        '/** user department +Cargo',
        'Tower/** user department +Pilots',
        'Dock/ user department +Legal',
        'Dock/ user (|(!(department=Legal))(sAMAccountName=eli))',
      ],
    ],
    [
      'past fixed dates',
      dates('whenChanged', '<from>6/1/2026</from>'),
      [['include', 'eli']],
      ['/** user (|(!(whenChanged=*))(whenChanged>=20260601000000.0Z)(sAMAccountName=eli))'],
    ],
  ])('include %s', writes);

  test('a filter that becomes LDAP keeps its comment, and the proposal says what that decides', () => {
    const xml = lists('department', ['Cargo'], [], FOR_USERS).replace(
      '<include>',
      '<!-- Ask HR --><include>',
    );
    const { edits, remarks } = offer(xml, ['include', 'eli']).exact;
    expect(applyEdits(xml, 0, edits)).toContain('<!-- Ask HR [Exception for: eli] -->');
    expect(remarks.join()).toMatch(/keeps those who have no department/);
  });

  test('whoever is included does not depend on an assumption, where nobody did before', () => {
    const xml = config(
      lists('name', [], ['Old']) + lists('department', ['Cargo', 'Legal', 'Pilots'], [], FOR_USERS),
    );
    expect(previewOf(afterRequests(xml, [['include', 'mia']], port), port).uncertain.count()).toBe(0);
  });

  test('same-named siblings are told apart', async () => {
    const twins = await directoryOf({
      'OU=A': OU,
      'CN=A': 'objectClass: container',
      'CN=Ada,OU=A': user('ada'),
      'CN=Eli,OU=A': user('eli'),
      'CN=Eli,CN=A': user('eli2'),
    });
    const preview = previewOf(
      afterRequests(
        BLANK,
        [
          ['exclude', 'OU=A'],
          ['include', 'ada'],
        ],
        twins,
      ),
      twins,
    );
    expect(preview.inScope.without(preview.synced).toArray()).toEqual(Int32Array.of(entryOf('eli', twins)));
  });
});

describe('people in very many containers of a closed branch', async () => {
  const units = Array.from({ length: 60 }, (_, unit) => unit);
  const wide = await directoryOf({
    'OU=Far': OU,
    'OU=Near': OU,
    ...Object.fromEntries(
      units.flatMap((unit) => [
        [`OU=U${unit},OU=Far`, OU],
        ...['a', 'b'].map((who) => [`CN=${who}${unit},OU=U${unit},OU=Far`, user(who + unit)]),
      ]),
    ),
  });
  const withOneList = afterRequests(
    BLANK,
    [
      ['exclude', 'OU=Far'],
      ['include', ...units.slice(1).map((unit) => `a${unit}`)],
    ],
    wide,
  );
  const usersAfter = (...requests) => {
    const preview = previewOf(afterRequests(withOneList, requests, wide), wide);
    return namesIn(preview, preview.syncedUsers);
  };

  test('are one filter, which later requests extend and shorten', () => {
    const xml = afterRequests(
      withOneList,
      [
        ['include', 'b0'],
        ['exclude', 'a7'],
      ],
      wide,
    );
    expect(filtersIn(xml)).toEqual([expect.stringMatching(/^Far\/\*\* \(\|.*\(sAMAccountName=b0\)/)]);
    expect([usersAfter().length, xml.includes('=a7)')]).toEqual([59, false]);
  });

  test('leave their containers mixed', () => {
    const preview = previewOf(withOneList, wide);
    const ticks = new Ticks(preview, [...branchesIn(preview).toArray()]);
    expect(['OU=U0,OU=Far', 'OU=U1,OU=Far', 'OU=Near'].map((dn) => ticks.of([entryOf(dn, wide)]))).toEqual([
      'unticked',
      'mixed',
      'ticked',
    ]);
  });

  test.each([
    [[['include', 'OU=U1,OU=Far']], ['b1']],
    [[['include', 'OU=U0,OU=Far']], ['a0', 'b0']],
    [[['include', 'OU=Far']], ['a0', ...units.map((unit) => `b${unit}`)]],
    [
      [
        ['exclude', 'OU=U1,OU=Far'],
        ['include', 'OU=U1,OU=Far'],
      ],
      [],
    ],
  ])('behave as a list in each container would: %j', (requests, more) => {
    expect(usersAfter(...requests)).toEqual([...usersAfter(), ...more].sort());
  });
});

describe('the offer', () => {
  const summary = ({ label, gained }) => [label, gained.counts.user, gained.others.names.join(' ')];

  test('has the broader ways beside the exact one', () => {
    const { exact, broader } = offer(lists('name', [], ['Old']), ['include', 'ivo']);
    expect([exact, ...broader].map(summary)).toEqual([
      ['Include Ivo', 1, ''],
      ['Include all of Old', 2, 'Jun'],
      ['Stop excluding Old', 3, 'Jun Mia'],
    ]);
    expect(exact.newcomers).toContain('directly in Old stay out');
  });

  test('refuses an exception to a rolling range, and offers what can be done', () => {
    const xml = config(dates('whenChanged', '<within>30</within>') + lists('name', [], ['Kai']));
    const { exact, refusal, broader } = offer(xml, ['include', 'eli', 'kai']);
    expect([exact, refusal]).toEqual([undefined, expect.stringMatching(/^Eli cannot .* within 30 days/)]);
    expect(broader.map(summary)).toEqual([
      ['Include only the 1 entry that can be included', 1, ''],
      ['Allow 120 days for whenChanged', 2, ''],
      ['Remove the filters that leave Eli and Kai out', 3, 'Gus'],
    ]);
  });

  test('refuses whom a transform deletes, and offers to remove it', () => {
    const xml = config('', transforms(remove('Yard'), remove('Old')));
    const { refusal, broader } = offer(xml, ['include', 'ivo']);
    expect(refusal).toMatch(/^Ivo cannot .* "delete Old"/);
    expect(broader.map(summary)).toEqual([['Remove the transform "delete Old"', 3, 'Jun Mia']]);
    expect(applyEdits(xml, 0, broader[0].edits)).toBe(config('', transforms(remove('Yard'))));
  });

  test('includes someone whom a transform moves out of a container that it deletes', () => {
    const xml = config(lists('name', [], ['Old']), transforms(move('Old/*', '..'), remove('Old')));
    expect(usersOf(afterRequests(xml, [['include', 'ivo']], port))).toBe('Ada Eli Gus Ivo Kai');
  });

  test('says what becomes of newcomers, both ways', () => {
    const { exact, broader } = offer(BLANK, ['only', 'OU=Dock']);
    expect(exact.newcomers).toContain('directly in x stay out');
    expect(broader[0].newcomers).toMatch(/directly in x are synced/);
    expect(filtersIn(applyEdits(BLANK, 0, broader[0].edits))).toEqual(['/ name -Tower -Yard']);
  });

  test('has no edits for what is so already', () => {
    expect(offer(BLANK, ['include', 'ada'])).toMatchObject({ exact: { edits: [] }, broader: [] });
  });

  test('brings a branch back whole only when asked to', () => {
    const xml = afterRequests(BLANK, [['exclude', 'OU=Old,OU=Dock']], port);
    const request = requestOf(['include', 'OU=Dock'], port);
    expect(
      [request, { ...request, whole: true }].map((one) => offer(xml, one).exact.gained.counts.user),
    ).toEqual([0, 2]);
  });

  test('refuses what no filter can do', () => {
    const below = previewOf(BLANK, port, { root: 'OU=Dock,DC=x' });
    expect(offerFor(below, requestOf(['include', 'kai'], port)).refusal).toMatch(/Kai, outside the root/);
    expect(offerFor(below, requestOf(['exclude', 'OU=Dock'], port)).refusal).toMatch(/root/);
    const rows = '<classConfig><class objectClass="organizationalUnit" type="TREE"/></classConfig>';
    expect(offer(`<integration>${BLANK}${rows}</integration>`, ['include', 'ada']).refusal).toMatch(
      /classConfig/,
    );
  });
});

describe('values from a breakdown', () => {
  const request = (kind, values, lacking, path) => ({ kind, attribute: 'department', values, lacking, path });

  test.each([
    [[request('keep-values', ['Cargo'], 'drop')], 'Ada Ivo Jun', ['/** user (department=Cargo)']],
    [
      [request('keep-values', ['Pilots'], 'keep')],
      'Kai Mia',
      ['/** user (|(department=Pilots)(!(department=*)))'],
    ],
    [
      [request('keep-values', ['Cargo', 'Legal'], 'drop'), request('keep-values', ['Legal'], 'drop')],
      'Eli Gus',
      ['/** user (department=Legal)'],
    ],
    [
      [request('drop-values', ['Legal'], 'keep'), request('drop-values', ['Cargo'], 'keep')],
      'Kai Mia',
      ['/** user department -Cargo -Legal'],
    ],
    [
      [request('drop-values', ['Cargo'], 'drop')],
      'Eli Gus Kai',
      ['/** user (department=*)', '/** user department -Cargo'],
    ],
    [
      [request('keep-values', ['Legal'], 'drop', ['Dock'])],
      'Eli Gus Kai Mia',
      ['Dock/** user (department=Legal)'],
    ],
    [
      [request('drop-values', ['C*', 'Legal'], 'keep')],
      'Ada Ivo Jun Kai Mia',
      ['/** user (!(|(department=C\\2a)(department=Legal)))'],
    ],
  ])('%j', (requests, users, filters) => {
    const xml = afterRequests(BLANK, requests, port);
    expect([usersOf(xml), filtersIn(xml), previewOf(xml, port).uncertain.count()]).toEqual([
      users,
      filters,
      0,
    ]);
  });

  test('never bring anyone back', () => {
    const requests = [
      request('keep-values', ['Cargo'], 'drop'),
      request('keep-values', ['Cargo', 'Legal'], 'drop'),
    ];
    expect(usersOf(afterRequests(BLANK, requests, port))).toBe('Ada Ivo Jun');
  });
});

test('ten requests give the example XML that the docs link to, without a warning', () => {
  const xml = afterRequests(fixture('configs/sound.xml'), [
    ['only', 'OU=Sales', 'OU=IT Department', 'OU=Security'],
    ['include', 'OU=Finance'],
    ['exclude', 'OU=Contractors,OU=EMEA,OU=Sales'],
    ['exclude', 'OU=Help Desk,OU=IT Department'],
    ['exclude', 'mcosta319'],
    ['exclude', 'nohara42'],
    ['include', 'jmoss290'],
    ['include', 'CN=Ben Dunn,OU=DB Servers,OU=IT Department'],
    ['include', 'chaas172'],
    ['include', 'OU=Help Desk,OU=IT Department'],
  ]);
  expect(String(fixture('after-ten-requests.xml'))).toContain(xml);
  expect(problemsIn(xml, corp).filter(({ severity }) => severity !== 'note')).toEqual([]);
});
