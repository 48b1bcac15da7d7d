import { expect, test } from 'vitest';
import { config, dates, integrationOf, ldap } from '../testing/configs';
import { needsOf } from './needs';

const needs = (filters) => needsOf(integrationOf(config(filters)));

test('an export needs what the filters test, and what the checks read', () => {
  const { attributes, tested } = needs(
    dates('whenchanged', '<within>1</within>') + ldap('(title;lang-de=x)'),
  );
  expect(tested).toEqual(['title', 'whenChanged']);
  expect(attributes).toEqual(
    expect.arrayContaining([
      ...tested,
      ...['objectClass', 'accountExpires', 'msExchRecipientTypeDetails', 'member', 'primaryGroupID'],
      ...['objectSid', 'telephoneNumber', 'otherMobile'],
    ]),
  );
});

test('and what identifies an entry, and finds the people on a list', () => {
  const describing = [
    'displayName',
    'givenName',
    'sn',
    'userPrincipalName',
    'proxyAddresses',
    'employeeID',
    'department',
  ];
  const { attributes: fewest } = needsOf(integrationOf(config('')), { describesPeople: false });
  expect(fewest).toEqual(expect.arrayContaining(['objectGUID', 'mail', 'userAccountControl']));
  expect(needs('').attributes.filter((name) => !fewest.includes(name))).toEqual(
    expect.arrayContaining(describing),
  );
});

test('but never a password, a photo, the DN or what cannot be searched', () => {
  const filter =
    '(|(unicodePwd=*)(thumbnailPhoto=*)(dn=x)(tokenGroups=*)(canonicalName=x)(modifyTimestamp=*))';
  expect(needs(ldap(filter)).attributes).toEqual([...needs('').attributes, 'modifyTimeStamp'].sort());
});

test("the attribute behind a name of PowerShell's is needed too", () => {
  expect(needs(ldap('(City=Oslo)')).attributes).toContain('l');
});

test.each([
  ['(memberOf=CN=a,DC=x)', true],
  ['(member:1.2.840.113556.1.4.1941:=CN=a,DC=x)', true],
  ['(mail=*)', false],
])("whether %s needs the domain's groups: %s", (filter, expected) => {
  expect(needs(ldap(filter)).allGroups).toBe(expected);
});
