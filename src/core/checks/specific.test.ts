import { describe, expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import {
  config,
  dates,
  effectBetween,
  FOR_USERS,
  ldap,
  lists,
  namesIn,
  node,
  previewOf,
} from '../testing/configs';
import { directoryOf, load } from '../testing/directories';
import { problemsIn } from '../testing/problem-cases';
import { findProblems, previewCautions } from './check';
import { MAX_FIXED_ON_NODE } from './reporter';
import { unexpectedEntries } from './unexpected-entries';

const user = (name, more) =>
  `objectClass: user|sAMAccountName: ${name}|mail: ${name}@port.example|lastLogonTimestamp: 134250000000000000|${more}`;
const CREW = 'CN=Crew,OU=*Groups,DC=x';
const port = await directoryOf({
  'OU=Dock': 'objectClass: organizationalUnit',
  'OU=Site 12': 'objectClass: organizationalUnit',
  'OU=Tower': 'objectClass: organizationalUnit',
  'CN=Crew,OU=*Groups': 'objectClass: group|member: CN=Ada,OU=Dock,DC=x',
  'CN=Pilots,OU=*Groups': 'objectClass: group|member: CN=Kai,OU=Tower,DC=x',
  'CN=All,OU=*Groups': `objectClass: group|member: ${CREW}`,
  'CN=Ada,OU=Dock': user('aberg', 'department: Cargo|userAccountControl: 512|lockoutTime: 0|l: Site A'),
  'CN=Eli,OU=Dock': user(
    'eberg',
    'department: Cargo|userAccountControl: 512|lockoutTime: 134250000000000000',
  ),
  'CN=Kai,OU=Tower': user('kholm', 'department: External|userAccountControl: 66048|roomNumber: 1014'),
});
const found = (xml, directory = port) => problemsIn(xml, directory);
const codes = (...args) => found(...args).map(({ code }) => code);
const labels = (...args) => found(...args).flatMap(({ fixes }) => fixes.map(({ label }) => label));
const UNSCOPED = 'inheritable="true"';

describe('one mistake gets one problem', () => {
  test.each([
    [ldap('(Surname=Berg)'), 'not-an-attribute'],
    [ldap('(departmnet=Cargo)'), 'unknown-attribute'],
    [ldap('(department="Cargo")'), 'suspect-value'],
    [ldap('(userAccountControl==512)'), 'suspect-value'],
    [ldap('(memberOf="Crew")'), 'suspect-value'],
    [ldap('(title=%s)'), 'suspect-value'],
    [ldap('DC=x(&(objectClass=user)(mail=*))'), 'suspect-value'],
    [ldap('(memberOf=Crew)'), 'partial-dn'],
    [ldap('(memberOf=*Crew*)'), 'dn-wildcard'],
    [ldap('(ou:dn:=Dock)'), 'dn-wildcard'],
    [ldap('(memberOf=OU=Dock,DC=x)'), 'not-a-group'],
    [ldap('(memberOf=CN=All,OU=\\2aGroups,DC=x)'), 'admits-nobody'],
    [ldap('(ou=Dock)'), 'wrong-class'],
    [ldap('(!(userAccountControl=544))'), 'flags-equality'],
    [ldap('(userAccountControl:1.2.840.113556.1.4.803:=16)'), 'misleading-attribute'],
    [dates('lastLogon', '<within>9</within>'), 'misleading-attribute'],
    [ldap('(&(department=Cargo)(department=Legal))'), 'constant-logic'],
    [ldap('(department=Cargo)') + ldap('(department=External)'), 'constant-logic'],
    [ldap('(department=Crago)'), 'admits-nobody'],
    [lists('department', ['Car*'], [], FOR_USERS), 'partial-wildcard'],
    [lists('lockoutTime', ['soon'], [], FOR_USERS) + ldap('(lockoutTime>=0)'), 'bad-assertion'],
    [config(ldap('(mail=*)', UNSCOPED), node('Dock', '')), 'drops-containers'],
    [lists('objectClass', [], ['user']), 'admits-nobody'],
  ])('%s', (xml, code) => expect(codes(xml)).toEqual([code]));

  test('but two mistakes get two', () => {
    expect(codes(ldap('(&(department="Cargo")(memberOf=Crew))', UNSCOPED)).sort()).toEqual([
      'drops-containers',
      'partial-dn',
      'suspect-value',
    ]);
  });
});

describe('no harmful fix', () => {
  test.each([
    ['a number', ldap('(!(roomNumber=1041))')],
    ['a very short word', ldap('(!(l=Site B))')],
    ['another word', ldap('(!(department=Internal))')],
    ['another person', lists('sAMAccountName', [], ['oberg'], FOR_USERS)],
    ['a very short name', ldap('(!(cm=Ada))')],
    ['the DN of an OU', ldap('(!(dn=OU=Dock,DC=x))')],
    ['a numbered node', config('', node('Site 13', ldap('(mail=*)')))],
    ['a node that exists', config('', node('Tower', ''), node('Towre', ldap('(mail=*)')))],
    ['one that leaves nobody', ldap('(!(mail="*"))')],
  ])('for %s', (_, xml) => expect([codes(xml).length, labels(xml)]).toEqual([1, []]));

  test('an unused number of userAccountControl is not offered another', () => {
    expect(labels(lists('userAccountControl', [], ['544'], FOR_USERS))).toEqual(['Test the flags']);
  });
});

test.each([
  [ldap('(!(userAccountControl:1.2.840.113556.1.4.803:=16))'), 'Ada Kai'],
  [ldap('(!(lockoutTime=*))'), 'Ada Kai'],
  [ldap('(LockedOut=False)'), 'Ada Kai'],
  [ldap(`(memberOf=${CREW})`), 'Ada'],
  [ldap('(memberOf=CN=Pilot,DC=x)'), 'Kai'],
  [ldap('(memberOf=PORT\\5cPilots)'), 'Kai'],
  [ldap('(memberOf=CN=All,OU=\\2aGroups,DC=x)'), 'Ada'],
  [ldap('(&(memberOf=CN=Crew,OU=\\2aGroups,DC=x)(memberOf=CN=Pilots,OU=\\2aGroups,DC=x))'), 'Ada Kai'],
  [ldap('(objectClass=inetOrgPerson)'), 'Ada Eli Kai'],
  [ldap('(department=Cargo)', 'appliedClass="inetOrgPerson" inheritable="true"'), 'Ada Eli'],
  [ldap('(userName=aberg)'), 'Ada'],
  [ldap('(|(ou=Dock)(ou=Site 12))', UNSCOPED), 'Ada Eli'],
  [config('', node('Dcok', ldap('(cn=Ada)'))), 'Ada Kai'],
])('the fix of %s keeps %s', (xml, names) => {
  const [{ edits, effect }] = found(xml)[0].fixes;
  const mended = applyEdits(xml, 0, edits);
  const preview = previewOf(mended, port);
  expect(namesIn(preview, preview.syncedUsers).join(' ')).toBe(names);
  expect([effect, found(mended)]).toEqual([effectBetween(xml, mended, port), []]);
});

test.each([
  ['(canonicalName=x/Dock/*)', '', 'Ada Eli'],
  ['(!(canonicalName=x/Dock/*))', '', 'Kai'],
  ['(canonicalName=x/Dock/*)', 'OU=Tower,DC=x', undefined],
])('%s under the root "%s" becomes a choice of branches', (text, root, names) => {
  const xml = `<a><adParameters><rootDistinguishedNode>${root}</rootDistinguishedNode></adParameters>${config(ldap(text))}</a>`;
  const previews = found(xml)[0].fixes.map(({ edits }) => previewOf(applyEdits(xml, 0, edits), port));
  expect(previews.map((preview) => namesIn(preview, preview.syncedUsers).join(' '))).toEqual(
    names ? [names] : [],
  );
});

describe('an attribute that no entry has', async () => {
  const { directory } = await load(
    'DN,objectClass,mail,mobile\n"CN=Ada,DC=x",user,a@x,\n"CN=Kai,DC=x",user,k@x,\n',
  );
  test.each([
    ['title', /schema but was not exported/],
    ['mobile', /exported but is empty everywhere/],
    ['acmeShift', /not a known attribute/],
  ])('%s', (name, message) => expect(found(ldap(`(${name}=*)`), directory)[0].message).toMatch(message));

  test.each([
    ['departmnet', ['unknown-attribute']],
    ['title', []],
    ['acmeShift', []],
    ['employeeCode', []],
  ])('without an export, %s gives %j', (name, expected) =>
    expect(codes(ldap(`(${name}=*)`), null)).toEqual(expected),
  );
});

test('a value that an entry holds is not suspect, and an invisible character is shown', async () => {
  const odd = await directoryOf({
    'CN=Ada': 'objectClass: user|title: null|l: New\u00a0York|st: New York',
    'CN=Kai': 'objectClass: user',
  });
  expect(codes(ldap('(&(title=null)(l=New\u00a0York))'), odd)).toEqual([]);
  expect(found(ldap('(st=New\u00a0York)'), odd)[0].message).toContain('"New[U+00A0]York"');
});

test('admits-nobody names the clause that nobody passes', () => {
  const xml = ldap('(&(mail=*)(department=Legal))');
  const [{ message, span, affected }] = found(xml);
  expect([xml.slice(span.start, span.end), affected]).toEqual(['(department=Legal)', 3]);
  expect(message).toContain('"department is Legal"');
});

test.each([
  [lists('name', [], ['Dock']), 'note'],
  [lists('name', ['Tower'], [], 'inheritable="false"'), 'note'],
  [ldap('(!(distinguishedName=OU=Dock,DC=x))', UNSCOPED), 'note'],
  [ldap('(!(&(ou=Dock)(objectClass=organizationalUnit)))', UNSCOPED), 'note'],
  [ldap('(|(ou=Tower)(mail=*))', UNSCOPED), 'warning'],
])('a node that %s drops is a %s', (filter, severity) => {
  expect(found(config(filter, node('Dock', '')))).toMatchObject([{ code: 'unreachable-node', severity }]);
});

describe('unexpected entries', async () => {
  const odd = await directoryOf({
    'CN=Ada': 'objectClass: user|mail: desk@x|accountExpires: 0',
    'CN=Kai': 'objectClass: user|mail: DESK@x|accountExpires: 9223372036854775807',
    'CN=Off': 'objectClass: user|mail: off@x|userAccountControl: 514',
    'CN=Old': 'objectClass: user|accountExpires: 130000000000000000',
    'CN=HealthMailbox7': 'objectClass: user',
    'CN=Audit': 'objectClass: user|msExchRecipientTypeDetails: 8388608',
    'CN=Pen Pal': 'objectClass: contact|mail: off@x',
    'CN=S-1-5-11': 'objectClass: foreignSecurityPrincipal',
  });
  const xml = config('');
  const preview = previewOf(xml, odd);

  test('are listed for each note', () => {
    const listed = found(xml, odd).map(({ unexpected }) => [
      unexpected,
      namesIn(preview, unexpectedEntries(preview, unexpected)),
    ]);
    expect(Object.fromEntries(listed)).toEqual({
      disabled: ['Off'],
      expired: ['Old'],
      'system-mailbox': ['Audit', 'HealthMailbox7'],
      contact: ['Pen Pal'],
      'foreign-principal': ['S-1-5-11'],
      'shared-mail': ['Ada', 'Kai'],
    });
  });

  test.each(found(xml, odd).filter(({ fixes }) => fixes.length > 0))(
    '$unexpected: the fix drops just those',
    ({ unexpected, fixes: [{ edits, effect }] }) => {
      const mended = applyEdits(xml, 0, edits);
      expect(preview.synced.without(previewOf(mended, odd).synced)).toEqual(
        unexpectedEntries(preview, unexpected),
      );
      expect(effect).toEqual(effectBetween(xml, mended, odd));
      expect(
        codes(mended, odd).filter((code) => !['unexpected-entries', 'partial-export'].includes(code)),
      ).toEqual([]);
    },
  );
});

test('the cautions of a preview are the tests that say less than they seem to', () => {
  const xml = [
    '(!(City=Oslo))',
    '(!(mail=null))',
    '(!(ou=Dock))',
    '(!(memberOf=OU=Dock,DC=x))',
    '(!(sn2=*))',
    '(!(l=Oslo))',
  ];
  expect(
    previewCautions(previewOf(xml.map((text) => ldap(text)).join(''), port)).map(({ code }) => code),
  ).toEqual(['not-an-attribute', 'suspect-value', 'wrong-class', 'not-a-group', 'unknown-attribute']);
});

test('every one of many like mistakes on a node is listed, and the first have their fixes', () => {
  const values = Array.from({ length: MAX_FIXED_ON_NODE + 5 }, (_, index) => `"Unit ${index}"`);
  const problems = found(lists('department', [], values, FOR_USERS));
  expect([problems.length, problems.filter(({ fixes }) => fixes.length > 0).length]).toEqual([
    values.length,
    MAX_FIXED_ON_NODE,
  ]);
});

test.each([
  ['carLicense', true],
  ['pager', undefined],
])('another export is said to help with %s: %s', async (attribute, isNotExported) => {
  const { directory } = await load('DN,objectClass,pager\n"CN=Ada,DC=x",user,\n');
  const preview = previewOf(config(ldap(`(${attribute}=1)`)), directory);
  const found = findProblems(preview.integration, preview.settings, preview).filter(
    ({ code }) => code === 'unknown-attribute',
  );
  expect(found.map((problem) => problem.isNotExported)).toEqual([isNotExported]);
});
