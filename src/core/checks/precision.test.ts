import { describe, expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { COMPANY, company, companyWith, groupDn, sid } from '../testing/company';
import { config, dates, FOR_USERS, ldap, lists, namesIn, node, previewOf } from '../testing/configs';
import { load } from '../testing/directories';
import { login, problemsIn, wholeConfig } from '../testing/problem-cases';
import { certaintySteps } from './certainty';
import { unexpectedEntries } from './unexpected-entries';

const CHILDREN = 'inheritable="false"';
const ENABLED = ldap('(!(userAccountControl:1.2.840.113556.1.4.803:=2))');
const found = (xml, directory = company) => problemsIn(xml, directory);
const labelsOf = ({ fixes }) => fixes.map(({ label }) => label);
const account = (more) =>
  `objectClass: user|accountExpires: 0|${/userAccountControl/.test(more) ? '' : 'userAccountControl: 512|'}${more}`;
const withOddAccounts = await companyWith(
  ['CN=HealthMailbox0a1b,OU=Servers', account('userAccountControl: 514')],
  ['CN=New Hire,OU=Cargo,OU=Staff', account('department: Cargo')],
);
const aboutFilters = (xml, directory) =>
  found(xml, directory).filter(({ code }) => code !== 'unexpected-entries');

describe('one problem names the mistake, and its first fix ends it', () => {
  test.each([
    [ldap('(!(cn=HeathMailbox*))'), 'unused-value', 'Use HealthMailbox*'],
    [ldap('(!(title=*Contracter*))'), 'unused-value', 'Use *Contractor*'],
    [ldap('(!(department=Crago*))'), 'unused-value', 'Use Cargo*'],
    [lists('objectClass', [], ['computers']), 'unused-value', 'Use computer'],
    [lists('name', [], ['OU=Visitors'], CHILDREN), 'suspect-value', 'Use Visitors'],
    [ldap(`(${groupDn('Wardens')})`), 'suspect-value', 'Test for the members of Wardens'],
    [ldap('(!(mail=kai@port.example))'), 'suspect-value', 'Use kholm@port.example'],
    [ldap('(!(sAMAccountName=kholm@port.example))'), 'suspect-value', 'Use kholm'],
    [
      lists('title', [], ['^External.*'], FOR_USERS),
      'suspect-value',
      'Read it as: title starts with External',
    ],
    [lists('name', [], ['Site Visitors'], CHILDREN), 'stale-name', 'Use Visitors'],
    [lists('cn', [], ['Visitors'], CHILDREN), 'suspect-value', 'Test name instead'],
    [lists('name', [], ['Night'], CHILDREN), 'stale-name', 'Apply it to all levels below'],
    [
      config('', node('Staff', ldap('(title=Officer)', `appliedClass="user" ${CHILDREN}`))),
      'no-effect',
      'Apply it to all levels below',
    ],
    [
      lists('ou', ['Staff'], [], 'appliedClass="organizationalUnit" inheritable="true"'),
      'drops-containers',
      'Apply it to children only',
    ],
    [
      ldap(`(&(mail=*)(!(distinguishedName=OU=Pilots,OU=Staff,${COMPANY})))`),
      'suspect-value',
      'Leave out the branch Pilots',
    ],
    [ldap('(!(distinguishedName=*OU=Pilots,*))'), 'dn-wildcard', 'Leave out the branch Pilots'],
    [ldap('(ou:dn:=Cargo)'), 'dn-wildcard', 'Test for the people directly in Cargo'],
    [ldap('(ou=Cargo)'), 'wrong-class', 'Test for the people directly in Cargo'],
    [
      ldap(`(distinguishedName=OU=Visitors,${COMPANY})`),
      'admits-nobody',
      'Test for the people directly in Visitors',
    ],
    [ldap(`(memberOf=OU=Visitors,${COMPANY})`), 'not-a-group', 'Test for the people directly in Visitors'],
    [ldap(`(memberOf=Wardens,OU=Groups,${COMPANY})`), 'partial-dn', `Use ${groupDn('Wardens')}`],
    [ldap('(objectClass=inetOrgPerson)'), 'wrong-class', 'Use the class user'],
    [ldap('(!(userAccountControl=ACCOUNTDISABLE))'), 'bad-assertion', 'Test the flag 2'],
    [
      ldap('(!(lastLogonTimestamp<=134000000000000000))'),
      'lacks-target',
      'Keep syncing those without lastLogonTimestamp',
    ],
    [
      ldap('(userAccountControl:1.2.840.113556.1.4.803:=2)'),
      'admits-nobody',
      'Leave out disabled accounts instead',
    ],
  ])('%s', (xml, code, label) => {
    const problems = aboutFilters(xml, withOddAccounts);
    expect(problems.map((problem) => [problem.code, problem.fixes.at(0)?.label])).toEqual([[code, label]]);
    expect(aboutFilters(applyEdits(xml, 0, problems[0].fixes[0].edits), withOddAccounts)).toEqual([]);
  });
});

test('a guard on an attribute that was not exported is reported only if a result rests on it', async () => {
  const { directory } = await load('DN,objectClass,mail\n"CN=Ada,DC=x",user,a@x\n"CN=Kai,DC=x",user,k@x\n');
  expect(found(ldap('(|(mail=*)(mobile=*))'), directory)).toEqual([]);
  expect(found(ldap('(!(isDeleted=TRUE))'), directory)).toEqual([]);
  expect(found(ldap('(!(title=Temp*))'), directory)).toMatchObject([
    { code: 'unknown-attribute', isNotExported: true, affected: 0 },
  ]);
});

test.each([
  ['an unknown attribute that changes nothing', ldap('(&(department=Cargo)(!(acmeShift=1)))'), 0],
  ['a test that changes nothing, beside one that does', ldap('(&(department=Cargo)(!(badPwdCount>=3)))'), 0],
  [
    'a test that leaves out all whom the other lets through',
    ldap('(&(department=Cargo)(!(manager=*Berg*)))'),
    4,
  ],
  [
    'a node in a branch that is left out',
    config(lists('name', [], ['Staff'], CHILDREN), node('Staff', ENABLED)),
    undefined,
  ],
  ['a value in both lists', lists('department', ['Cargo', 'Piloting'], ['Cargo'], FOR_USERS), 4],
])('"Affects" counts only the users whose result would change: %s', (_, xml, affected) => {
  const [problem, ...others] = found(xml);
  expect([problem.affected, others]).toEqual([affected, []]);
  expect(problem.message.includes('Affects')).toBe(affected > 0);
});

describe('when nobody is synced', async () => {
  const leavers = await companyWith(['CN=Old Hand,OU=Leavers', account('userAccountControl: 514')]);
  const onlyLeavers = lists('name', ['Leavers'], [], CHILDREN);

  test.each([
    [ENABLED + onlyLeavers, 1, /^No user is synced\. Without this filter, 8 users would be/],
    [onlyLeavers + ENABLED, 0, /^No user is synced/],
    [onlyLeavers, 0, /^Only disabled or expired accounts are synced\. Without this filter, 8 other users/],
  ])('the filter whose removal brings most back is blamed (%#)', (xml, filterId, message) => {
    expect(found(xml, leavers)).toMatchObject([
      { code: 'admits-nobody', filterId, affected: 8, message: expect.stringMatching(message) },
    ]);
  });

  test.each([
    [dates('whenChanged', '<within>3</within>'), true],
    [ldap('(whenChanged>=20260610000000.0Z)'), true],
    [dates('whenChanged', '<from>1/1/2020</from><to>1/1/2021</to>'), false],
  ])("it says whether the export's dates are all old: %s", (xml, isOld) => {
    expect(
      found(xml).map(({ code, message }) => [code, /latest whenChanged is on .*2026/.test(message)]),
    ).toEqual([['admits-nobody', isOld]]);
  });
});

test('an excluded name is stale only if the export lists the containers', async () => {
  const { directory } = await load(
    'DN,objectClass\n"CN=Ada,OU=Staff,DC=x",user\n"CN=Kai,OU=Dock,DC=x",user\n',
  );
  const codes = (...values) => found(lists('name', ...values, CHILDREN), directory).map(({ code }) => code);
  expect([codes([], ['Closed']), codes(['Staff', 'Closed'], [])]).toEqual([['unused-value'], ['stale-name']]);
});

test('accounts that are not people are listed, and one fix leaves them out', async () => {
  const odd = {
    Boss: sid(500),
    Critical: 'isCriticalSystemObject: TRUE',
    Partner: 'userAccountControl: 2080',
    Connector: 'sAMAccountName: MSOL_0a1b',
    AAD_77: 'sn: none',
    'Ada Berg\\0ACNF:1f05': 'sn: Berg',
    Web: 'servicePrincipalName: HTTP/web',
  };
  const directory = await companyWith(
    ...Object.entries(odd).map(([name, more]) => [`CN=${name},OU=Servers`, account(more)]),
  );
  const xml = config('');
  const [{ unexpected, fixes }, ...others] = found(xml, directory);
  expect([unexpected, others]).toEqual(['not-a-person', []]);
  expect(unexpectedEntries(previewOf(xml, directory), unexpected).count()).toBe(7);
  expect([fixes[0].effect, found(applyEdits(xml, 0, fixes[0].edits), directory)]).toEqual([
    { gained: 0, lost: 7 },
    [],
  ]);
});

test('users with an empty or a shared login are named and listed', async () => {
  const directory = await companyWith(
    ['CN=Twin,OU=Staff', account('employeeID: 7100')],
    ['CN=Temp,OU=Staff', account('sn: Temp')],
  );
  const xml = wholeConfig(login('employeeID'));
  const preview = previewOf(xml, directory);
  expect(
    found(xml, directory).map(({ message, unexpected }) => [
      message.split(': ')[1],
      namesIn(preview, unexpectedEntries(preview, unexpected)),
    ]),
  ).toEqual([
    ['Temp.', ['Temp']],
    [expect.stringContaining('Ada Berg'), ['Ada Berg', 'Twin']],
  ]);
});

test('a pattern in a list gets one choice, named by what each way does to the people', () => {
  const xml = lists('title', [], ['External*'], FOR_USERS);
  const [problem] = found(xml);
  expect(labelsOf(problem)).toEqual([
    'Leave out those whose title starts with External',
    'Sync them: remove External*',
  ]);
  expect(problem.fixes.map(({ effect }) => effect.lost)).toEqual([2, 0]);
  expect([...certaintySteps(previewOf(xml, company))].flat()).toEqual([]);
});

test.each([
  [lists('title', ['Officer'], [], FOR_USERS), 'Keep syncing those without title'],
  [
    config(lists('name', [], ['Cargo']), node('Staff', lists('name', ['Cargo', 'Pilots'], [], CHILDREN))),
    'Keep leaving out Cargo',
  ],
])('an offer to end a doubt says what happens to the people: %s', (xml, label) => {
  expect([...certaintySteps(previewOf(xml, withOddAccounts))].flat().map(({ fix }) => fix.label)).toEqual([
    label,
  ]);
});
