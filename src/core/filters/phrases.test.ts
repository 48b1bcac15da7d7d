// The titles of the cards. Each must be true of the filter, and have only one meaning.
import { expect, test } from 'vitest';
import { config, dates, FOR_USERS, ldap, lists, previewOf } from '../testing/configs';
import { corp } from '../testing/directories';
import { parseFilter } from '../ldap/syntax/parse';
import { describeFilter } from './phrases';
import { describeSpec } from './spec';

function titleOf(filter, readings) {
  const { integration, plan } = previewOf(config(filter), corp, { readings });
  return describeSpec(integration.filters[0].spec, plan.ruleContext);
}

const all = (bits) => `(userAccountControl:1.2.840.113556.1.4.803:=${bits})`;
const any = (bits) => `(userAccountControl:1.2.840.113556.1.4.804:=${bits})`;
const BOTH = 'the flags "disabled" and "password never expires"';
const CREW = 'CN=Crew,DC=x';

test.each([
  ['(mail=*)', 'mail is set'],
  [
    '(&(mail=*)(|(sn=B*)(!(title=*lot))))',
    'mail is set and (sn starts with B or title does not end with lot)',
  ],
  [
    '(&(mail=*)(!(|(sn=*er*)(sn=A*a))))',
    'mail is set and (sn does not contain er and sn does not look like A*a)',
  ],
  ['(&(mail=*)(!(&(sn=Berg)(l=Oslo))))', 'mail is set and (sn is not Berg or l is not Oslo)'],
  ['(&(department=Health and Safety)(mail=*))', 'department is "Health and Safety" and mail is set'],
  ['(|(info=not set)(info=set)(info=Nothing))', 'info is "not set" or info is "set" or info is Nothing'],
  ['(mail=)', 'mail is ""'],
  ['(sn=\\2a)', 'sn is exactly "*"'],
  ['(cn=Berg, *)', 'cn starts with "Berg, "'],
  [`(&(manager=*)(memberOf=${CREW}))`, 'manager is set and it is a direct member of Crew'],
  [`(memberOf:1.2.840.113556.1.4.1941:=${CREW})`, 'it is a member of Crew (nested too)'],
  [
    '(&(logonCount>=1)(!(logonCount>=9)))',
    'logonCount is at least 1 and logonCount is less than 9 (or not set)',
  ],
  ['(whenChanged<=20260101000000.0Z)', 'whenChanged is on or before 2026-01-01 00:00:00'],
  ['(userAccountControl=514)', 'userAccountControl is 514 (disabled, normal account)'],
  [
    `(&(!${all(2)})${all(65536)})`,
    'the account is not disabled and the account is marked "password never expires"',
  ],
  [`(&(mail=*)(!${any(65538)}))`, `mail is set and the account has none of ${BOTH}`],
  [`(&(mail=*)(!${all(65538)}))`, `mail is set and the account does not have all of ${BOTH} at once`],
])('%s means that %s', (text, sentence) => {
  const { plan } = previewOf(config(ldap(text)), corp);
  expect(describeFilter(parseFilter(text).filter, plan.ruleContext)).toBe(sentence);
});

const NESTED = `(memberOf:1.2.840.113556.1.4.1941:=${CREW})`;

test.each([
  [NESTED, 'Only members of Crew (nested too)'],
  [`(memberOf=${CREW})`, 'Only direct members of Crew'],
  [`(!${NESTED})`, 'Leave out members of Crew (nested too)'],
  [`(|${NESTED}(department=Care))`, 'Only users in group Crew (nested too) or whose department is Care'],
  [`(&(mail=*)(!(memberOf=${CREW})))`, 'Only users with mail and not directly in group Crew'],
  ['(|(mail=*)(mobile=*))', 'Only users with mail or mobile'],
  ['(&(!(mail=*))(!(mobile=*)))', 'Only users without mail and without mobile'],
  ['(&(mail=*)(|(sn=B*)(!(l=Oslo))))', 'Only users with mail and (whose sn starts with B or l is not Oslo)'],
  [`(&(mail=*)(!${all(2)}))`, 'Only users with mail and whose account is not disabled'],
  ['(!(distinguishedName=CN=Ada,OU=Sales,DC=x))', 'Leave out users named Ada in Sales'],
  ['(|(l=Oslo)(l=Rome)(l=B*)(l=C*))', 'Only users whose l is Oslo or Rome or l starts with B or C'],
  ['(|(l=Oslo)(!(l=Rome))(l=Bern))', 'Only users whose l is Oslo or l is not Rome or l is Bern'],
  ['(|(l=a)(l=b)(l=c)(l=d)(l=e)(l=f)(l=g))', 'Only users whose l is a or b or c or d or 3 more conditions'],
  [`(|(!${all(2)})(cn=Ada)(cn=Bo))`, 'Leave out disabled accounts, except those whose cn is Ada or Bo'],
  ['(|(!(mail=*))(!(sn=*)))', 'Only users without mail or without sn'],
  ['(anr=Ada)', 'Only users where a name starts with Ada'],
])('%s has the title %s', (text, title) => {
  expect(titleOf(ldap(text))).toBe(title);
});

test.each([
  [ldap(`(!${all(2)})`), 'Leave out disabled accounts'],
  [ldap(`(!${any(65538)})`), `Leave out users whose account has at least one of ${BOTH}`],
  [ldap(`(!${all(65538)})`), `Leave out users whose account has all of ${BOTH} at once`],
  [ldap('(!(|(sn=Berg)(!(mail=*))))'), 'Leave out users whose sn is Berg or without mail'],
  [ldap('(mail=*)', 'inheritable="true"'), 'Only entries with mail'],
  [lists('name', [], ['Users', 'Computers']), 'Leave out anything named Users or Computers'],
  [lists('objectClass', [], ['user', 'computer']), 'Leave out users and computers'],
  [
    lists('objectclass', ['user', 'organizationalUnit'], ['computer']),
    'Only users and OUs, but not computers',
  ],
  [lists('name', ['EMEA'], ['*']), 'Only entries named EMEA, and cancel an inherited *'],
  [lists('name', ['Sales', 'IT'], [], 'inheritable="false"'), 'Only Sales and IT'],
  [
    ldap('(|(!(name=PCs))(distinguishedName=OU=PCs,OU=IT,DC=x))', 'inheritable="true"'),
    'Leave out anything named PCs, except those named PCs in IT',
  ],
  [lists('name', [], ['*']), 'Cancel an inherited * for name'],
  [lists('name', ['*', 'EMEA']), 'Keep any name'],
  [lists('name', ['*'], ['EMEA']), 'Leave out anything named EMEA, and keep any other name'],
  [lists('name', [], ['Berg, Ada', 'Lund']), 'Leave out anything named "Berg, Ada" or Lund'],
  [lists('name', [], ['svc-*']), 'Leave out anything named exactly "svc-*"'],
  [lists('memberOf', [], [CREW], FOR_USERS), 'Leave out users whose memberOf is Crew'],
  [
    lists('l', ['Oslo', 'Bergen'], ['Rome'], FOR_USERS),
    'Only users whose l is Oslo or Bergen (or not set), but not Rome',
  ],
  [
    dates('whenChanged', '<from>1/2/2026</from><to>3/4/2026</to>'),
    'Only users whose whenChanged is from 2 Jan 2026 to 4 Mar 2026',
  ],
  [
    dates('lastLogonTimestamp', '<to>1/2/2026</to>'),
    'Only users who last signed in on or before 2 Jan 2026 (or never)',
  ],
])('a title (%#) says what its filter does', (filter, title) => {
  expect(titleOf(filter)).toBe(title);
});

test('a title follows the assumptions', () => {
  const readings = { missing: 'drop', wildcard: 'pattern' };
  expect(
    [
      lists('l', ['O*'], [], FOR_USERS),
      lists('l', ['*'], [], FOR_USERS),
      lists('l', ['*'], ['Rome'], FOR_USERS),
    ].map((filter) => titleOf(filter, readings)),
  ).toEqual([
    'Only users whose l is like O*',
    'Only users whose l is set',
    'Only users whose l is set, but not Rome',
  ]);
});
