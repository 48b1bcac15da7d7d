// Examples of edits that must do what was meant, go on doing it, and explain themselves.
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { parseFilter } from '../ldap/syntax/parse';
import { config, dates, FOR_USERS, ldap, lists, namesIn, node, previewOf } from '../testing/configs';
import { corp, directoryOf, fixture, load } from '../testing/directories';
import { problemsIn } from '../testing/problem-cases';
import { entryOf, filtersIn, afterRequests, requestOf } from '../testing/requests';
import { branchesIn } from './entry-sets';
import { offerFor } from './offer';
import { Ticks } from './ticks';

const OU = 'objectClass: organizationalUnit';
const user = (account, more = '', flags = 512) =>
  `objectClass: user|sAMAccountName: ${account}|userAccountControl: ${flags}${more}`;
const port = await directoryOf({
  'OU=Dock': OU,
  'OU=Night,OU=Dock': OU,
  'OU=Tower': OU,
  'CN=Ada Berg,OU=Dock': user('ada', '|mail: ada@x|department: Cargo'),
  'CN=Eli Moss,OU=Dock': user('eli', '|department: Legal|whenChanged: 20260301000000.0Z'),
  'CN=Ivo Lund,OU=Night,OU=Dock': user('ivo', '|mail: ivo@x|department: Cargo'),
  'CN=Jun Sato,OU=Night,OU=Dock': user('jun', '|mail: jun@x|department: Cargo'),
  'CN=Kai Dunn,OU=Tower': user('kai', '|mail: kai@x|department: Legal|accountExpires: 130000000000000000'),
  'CN=Mia Park,OU=Tower': user('mia', '|mail: mia@x|department: Cargo', 514),
});
const [DOCK, NIGHT] = ['OU=Dock', 'OU=Night,OU=Dock'];
const HERE = 'inheritable="false"';
const DISABLED = '(userAccountControl:1.2.840.113556.1.4.803:=2)';
const BLANK = config('');
const ENABLED = config(ldap(`(!${DISABLED})`));
const DOCK_CLOSED = config(lists('name', [], ['Dock'], HERE));

const offer = (xml, request, settings) => offerFor(previewOf(xml, port, settings), requestOf(request, port));
const after = (xml, ...requests) => afterRequests(xml, requests, port);
const usersOf = (xml) => {
  const preview = previewOf(xml, port);
  return namesIn(preview, preview.syncedUsers)
    .map((name) => name.split(' ')[0])
    .join(' ');
};
const commentsOf = (xml) => Array.from(xml.matchAll(/<!-- (.*?) -->/g), ([, text]) => text);
const together = (requests) => ({
  kind: 'combined',
  ...Object.fromEntries(
    ['only', 'include', 'exclude'].map((kind) => [
      kind,
      (requests[kind] ?? []).map((who) => entryOf(who, port)),
    ]),
  ),
});

describe('requests that are made together', () => {
  test.each([
    [BLANK, { exclude: [DOCK], include: ['ivo'] }, 'Ivo Kai Mia'],
    [DOCK_CLOSED, { include: [DOCK], exclude: ['ivo'] }, 'Ada Eli Jun Kai Mia'],
    [DOCK_CLOSED, { include: ['ivo', DOCK] }, 'Ada Eli Ivo Jun Kai Mia'],
    [BLANK, { exclude: [DOCK, 'jun'], include: [NIGHT] }, 'Ivo Kai Mia'],
    [BLANK, { only: [NIGHT], exclude: [DOCK] }, 'Ivo Jun'],
    [BLANK, { only: [NIGHT], include: [DOCK, 'kai'] }, 'Ada Eli Ivo Jun Kai'],
  ])('%#: %j', (xml, requests, users) => expect(usersOf(after(xml, together(requests)))).toBe(users));

  test('exclude wins for the same entry, and that is said', () => {
    const { edits, cautions } = offer(BLANK, together({ include: ['ada'], exclude: ['ada'] })).exact;
    expect(usersOf(applyEdits(BLANK, 0, edits))).not.toContain('Ada');
    expect(cautions).toEqual(['You asked both to sync and to exclude Ada Berg. Excluding wins.']);
  });
});

describe('a branch that is opened for someone', () => {
  test('opens for everyone when it or a branch above it is included', () => {
    const nightClosed = after(BLANK, ['exclude', NIGHT]);
    for (const xml of [DOCK_CLOSED, nightClosed])
      expect(filtersIn(after(xml, ['include', 'ivo'], ['include', DOCK]))).toEqual([]);
    expect(offer(after(nightClosed, ['include', 'ivo']), ['include', DOCK]).exact.remarks).toEqual([
      expect.stringContaining('opens Night for everyone'),
    ]);
  });

  test('closes again when they are excluded, with every exclusion that was in the way', () => {
    const xml = after(BLANK, ['exclude', NIGHT], ['exclude', 'ivo'], ['exclude', DOCK]);
    expect(filtersIn(after(xml, ['include', 'ivo'], ['exclude', 'ivo'])).sort()).toEqual(
      filtersIn(xml).sort(),
    );
  });

  test('comes back as it was after unticking and ticking, and says who is still left out', () => {
    const xml = after(BLANK, ['exclude', NIGHT], ['include', 'ivo']);
    const { edits, remarks } = offer(after(xml, ['exclude', DOCK]), ['include', DOCK]).exact;
    expect(filtersIn(applyEdits(after(xml, ['exclude', DOCK]), 0, edits))).toEqual(filtersIn(xml));
    expect(remarks.join()).toMatch(/1 user in Dock is still left out \(Jun Sato\).*Night is open only for/);
  });

  test("keeps the admin's own choice of branches for when it is included again", () => {
    const xml = config('', node('Dock', lists('name', ['Night'], [], HERE)));
    const requests = [
      ['exclude', DOCK],
      ['include', 'ivo'],
      ['include', 'ada'],
      ['exclude', 'ivo'],
      ['exclude', 'ada'],
      ['include', DOCK],
    ];
    expect(usersOf(after(xml, ...requests))).toBe('Ivo Jun Kai Mia');
  });

  test('gets a warning when an OU beside an account on its list is renamed', () => {
    const xml = after(DOCK_CLOSED, ['include', 'ada', 'ivo']).replace('(name=Night)', '(name=Nights)');
    const stale = problemsIn(xml, port).filter(({ severity }) => severity !== 'note');
    expect(stale.map(({ code, fixes }) => [code, fixes[0]?.label])).toEqual([['stale-name', 'Use Night']]);
  });

  test('gets no warning for a node that its list of accounts leaves out', () => {
    const xml = after(BLANK, ['exclude', NIGHT], ['include', 'ivo'], ['exclude', DOCK], ['include', 'ada']);
    expect(xml).toContain('<node name="Night">');
    expect(problemsIn(xml, port).filter(({ severity }) => severity !== 'note')).toEqual([]);
  });

  test('gets no false warning from the checks', () => {
    const xml = afterRequests(fixture('configs/sound.xml'), [
      ['exclude', 'OU=Sales'],
      ['include', 'zabara305', 'jmoss290'],
    ]);
    expect(problemsIn(xml, corp).filter(({ severity }) => severity !== 'note')).toEqual([]);
  });
});

describe('what the earlier release wrote', () => {
  const only = (...names) => lists('name', names, [], HERE);
  const BY_NAME = config('', node('Dock', only('Night'), node('Night', only('Ivo Lund'))));
  const NOBODY = config(lists('name', [], ['Dock'], HERE), node('Dock', ldap('(!(name=*))', HERE)));
  const FOR_BRANCH = config(
    '',
    node(
      'Dock',
      ldap('(|(distinguishedName=OU=Night,OU=Dock,DC=x)(sAMAccountName=ivo))', 'inheritable="true"'),
    ),
  );

  test.each([BY_NAME, FOR_BRANCH])('has the right ticks, and can be extended and removed: %#', (xml) => {
    const preview = previewOf(xml, port);
    const ticks = new Ticks(preview, [...branchesIn(preview).toArray()]);
    expect([DOCK, NIGHT, 'OU=Tower'].map((dn) => ticks.of([entryOf(dn, port)]))).toEqual([
      'mixed',
      'mixed',
      'ticked',
    ]);
    expect(usersOf(after(xml, ['include', 'jun']))).toBe('Ivo Jun Kai Mia');
    expect(filtersIn(after(xml, ['exclude', 'ivo']))).toEqual(['/ name -Dock']);
    expect(filtersIn(after(xml, ['include', DOCK]))).toEqual([]);
  });

  test('names people by account once its list of names is touched', () => {
    expect(filtersIn(after(BY_NAME, ['include', 'jun']))[1]).toBe(
      'Dock/Night/ (|(sAMAccountName=ivo)(sAMAccountName=jun))',
    );
    expect(filtersIn(after(BY_NAME, ['include', 'ivo']))[1]).toBe('Dock/Night/ (sAMAccountName=ivo)');
  });

  test('loses a filter that lets nobody in when its branch is ticked', () => {
    expect(filtersIn(after(NOBODY, ['include', DOCK]))).toEqual([]);
  });

  test('gets a comment for its exceptions when another is added', () => {
    const xml = ldap('(|(department=Cargo)(sAMAccountName=eli))');
    expect(commentsOf(after(xml, ['include', 'kai']))).toEqual([
      '[Exception for: Eli Moss (eli); Kai Dunn (kai)]',
    ]);
  });
});

test.each([
  [`(&(mail=*)(!${DISABLED}))`, `(&(|(mail=*)(sAMAccountName=eli))(!${DISABLED}))`],
  [`(&\n (mail=*)\n (!${DISABLED})\n)`, `(&\n (|(mail=*)(sAMAccountName=eli))\n (!${DISABLED})\n)`],
  [`(!(|${DISABLED}(department=Legal)))`, `(&(!${DISABLED})(|(!(department=Legal))(sAMAccountName=eli)))`],
  [
    `(|(title=Chief)(&(mail=*)(!${DISABLED})))`,
    `(|(title=Chief)(&(|(mail=*)(sAMAccountName=eli))(!${DISABLED})))`,
  ],
  ['(!(&(department=Legal)(cn=E*)))', '(|(!(&(department=Legal)(cn=E*)))(sAMAccountName=eli))'],
])('an exception covers only the tests that the person fails: %s', (before, expected) => {
  expect(filtersIn(after(ldap(before), ['include', 'eli']))).toEqual([`/** user ${expected}`]);
});

test('people can be included by a rule in place of their names', () => {
  const rule = { filter: parseFilter('(department=Cargo)').filter, label: 'everyone in Cargo' };
  const request = (...names) => ({ ...requestOf(['include', ...names], port), rule });
  const opened = after(DOCK_CLOSED, request('ada', 'ivo', 'jun'));
  expect(filtersIn(opened)).toEqual([
    'Dock/ (|(name=Night)(department=Cargo))',
    'Dock/Night/ (department=Cargo)',
  ]);
  expect([usersOf(opened), opened.includes('sAMAccountName')]).toEqual(['Ada Ivo Jun Kai Mia', false]);
  expect(commentsOf(opened).at(-1)).toBe('[This branch is left out, except for: everyone in Cargo]');
  expect(filtersIn(after(opened, ['include', DOCK]))).toEqual([]);
});

test('a branch that is limited by a rule keeps that rule when it is included', () => {
  const rule = ldap('(department=Cargo)', HERE).replace('>', '><!-- [Only these are synced: Cargo] -->');
  expect(offer(config('', node('Tower', rule)), ['include', 'OU=Tower']).exact.edits).toEqual([]);
});

describe('comments', () => {
  const COMMENTED = ENABLED.replace('<![CDATA[', '<!-- Enabled accounts only. --><![CDATA[');

  test("an exception is added to the admin's comment, and goes with the exception", () => {
    const xml = after(COMMENTED, ['include', 'mia']);
    expect(commentsOf(xml)).toEqual(['Enabled accounts only. [Exception for: Mia Park (mia)]']);
    expect(after(xml, ['exclude', 'mia'])).toBe(COMMENTED);
  });

  test('every filter that a request writes says what it is for', () => {
    const xml = after(
      BLANK,
      ['only', DOCK],
      ['exclude', NIGHT],
      ['exclude', 'ada', 'eli'],
      ['include', 'ivo'],
      ['include', 'ada'],
    );
    expect(commentsOf(xml)).toEqual([
      '[Only these are synced: Dock]',
      '[Excluded: Eli Moss (eli)]',
      '[This branch is left out, except for: Ivo Lund (ivo)]',
    ]);
  });

  test('a branch that is ticked past an inherited rule is named with its path', () => {
    expect(commentsOf(after(lists('name', [], ['Night']), ['include', NIGHT]))).toEqual([
      '[Exception for: Dock / Night]',
    ]);
  });

  test('a comment that an edit makes false is put right', () => {
    const list = lists('name', [], ['Dock', 'Tower'], HERE);
    const inside = config(list.replace('<exclude>', '<!-- No alerts for the Tower --><exclude>'));
    expect(commentsOf(after(inside, ['include', 'OU=Tower']))).toEqual([
      'No alerts for the Tower [No longer in this filter: Tower]',
    ]);
    const above = `<filters>\n  <!-- Closed sites -->\n  ${list}\n  ${ldap('(mail=*)')}\n</filters>`;
    expect(commentsOf(after(above, ['include', DOCK, 'OU=Tower']))).toEqual([
      'Closed sites [A filter that stood here was removed]',
    ]);
    const range = dates('whenChanged', '<within>30</within>').replace(
      '>',
      '><!-- Changed in the last 30 days -->',
    );
    expect(commentsOf(applyEdits(range, 0, offer(range, ['include', 'eli']).broader[0].edits))).toEqual([
      'Changed in the last 30 days [No longer in this filter: within 30]',
    ]);
  });

  test('a note is still kept up to date after an editor has wrapped it', () => {
    const wrapped = after(COMMENTED, ['include', 'mia']).replace(
      'Exception for: Mia ',
      'Exception\r\n  for: Mia\r\n  ',
    );
    expect(wrapped).toContain('\r\n');
    expect(after(wrapped, ['exclude', 'mia'])).toBe(COMMENTED);
  });

  test('no name can break out of a comment', async () => {
    const odd = await directoryOf({ 'CN=A--\\>]\\; [B-': user('a--b', '', 514) });
    const xml = afterRequests(ENABLED, [['include', 'a--b']], odd);
    expect(previewOf(xml, odd).syncedUsers.count()).toBe(1);
    expect(afterRequests(xml, [['exclude', 'a--b']], odd)).toBe(ENABLED);
  });
});

describe('what the proposal says', () => {
  test('that an included account is disabled or expired', () => {
    expect(offer(ENABLED, ['include', 'mia']).exact.cautions).toEqual([
      expect.stringMatching(/Mia Park is disabled/),
    ]);
    expect(offer(ldap('(department=Cargo)'), ['include', 'kai']).exact.cautions).toEqual([
      expect.stringMatching(/Kai Dunn is expired/),
    ]);
    expect(offer(ldap('(mail=*)'), ['include', 'eli']).exact.cautions).toEqual([]);
  });

  test('that one of "only these" is left out, and how to include it', () => {
    const { exact, broader } = offer(DOCK_CLOSED, ['only', DOCK, 'OU=Tower']);
    expect(exact.cautions).toEqual([expect.stringMatching(/^Dock is left out now/)]);
    expect([broader[0].label, broader[0].gained.counts.user]).toEqual(['Also include Dock', 4]);
  });

  test('that other people change under another assumption', () => {
    const xml = config(
      lists('department', [], ['Legal'], FOR_USERS),
      node('Tower', lists('department', ['Legal', 'Cargo'], [], FOR_USERS)),
    );
    expect(offer(xml, ['include', 'eli']).exact.cautions).toContainEqual(
      expect.stringMatching(/conflict=nearest .* this edit also changes whether Kai Dunn is synced/),
    );
  });

  test('that removing an exception is all that happens, with an exclusion as another way', () => {
    const xml = after(ENABLED, ['include', 'mia']);
    const { exact, broader } = offer(xml, ['exclude', 'mia']);
    expect(exact.remarks.join()).toContain('removes the exception for Mia Park');
    expect(filtersIn(applyEdits(xml, 0, broader[0].edits))).toEqual([
      ...filtersIn(ENABLED),
      '/** sAMAccountName -mia',
    ]);
  });

  test('that someone has no account name to go by', async () => {
    const nameless = await directoryOf({ 'CN=Ada': 'objectClass: user' });
    const { cautions } = offerFor(
      previewOf(BLANK, nameless),
      requestOf(['exclude', 'CN=Ada'], nameless),
    ).exact;
    expect(cautions).toEqual([expect.stringMatching(/no unique account name for Ada/)]);
  });
});

describe('what is refused', () => {
  test("any edit under another root than the file's", () => {
    const xml = `<integration><adParameters><rootDistinguishedNode>DC=x</rootDistinguishedNode></adParameters>${BLANK}</integration>`;
    const values = { kind: 'drop-values', attribute: 'department', values: ['Legal'], lacking: 'keep' };
    for (const request of [['only', NIGHT], values])
      expect(offer(xml, request, { root: 'OU=Dock,DC=x' })).toEqual({
        refusal: expect.stringMatching(/root OU=Dock,DC=x, .* is DC=x/),
        broader: [],
      });
    expect(offer(xml, ['only', NIGHT], { root: 'dc=X' }).exact).toBeDefined();
  });

  test('a name whose letters the export lost, but not a real question mark', async () => {
    const { directory } = await load(
      '"DistinguishedName","ObjectClass","sAMAccountName","department"\n"OU=K?ln,DC=x","organizationalUnit","",""\n"OU=Bonn,DC=x","organizationalUnit","",""\n"CN=J?rg,OU=K?ln,DC=x","user","joerg","B?ro"\n',
    );
    const tried = (request, xml = BLANK) =>
      offerFor(previewOf(xml, directory), requestOf(request, directory));
    const values = { kind: 'keep-values', attribute: 'department', values: ['B?ro'], lacking: 'drop' };
    for (const request of [['exclude', 'OU=K?ln'], ['only', 'OU=K?ln'], values])
      expect(tried(request).refusal).toContain('"?"');
    expect(tried(['include', 'joerg'], lists('name', ['Bonn'], [], HERE)).refusal).toContain('K?ln');
    expect(tried(['exclude', 'OU=K?ln']).broader.map(({ lost }) => lost.counts.user)).toEqual([1]);
    expect(tried(['exclude', 'joerg']).exact.lost.counts.user).toBe(1);

    const asked = await directoryOf({ 'OU=Keep?': OU, 'OU=Yard': OU });
    expect(filtersIn(afterRequests(BLANK, [['exclude', 'OU=Keep?']], asked))).toEqual(['/ name -Keep?']);
  });
});
