import { expect, test } from 'vitest';
import { parseFilter } from '../ldap/syntax/parse';
import { load, names } from '../testing/directories';

const ADA = 'dn: CN=Ada,OU=Staff,DC=x\nobjectClass: user\nsn: Berg\nmemberOf: CN=G,DC=x\n';
const filterOf = (text) => parseFilter(text).filter;

test.each([
  [ADA, 'SN', 'present'],
  [ADA, 'mobile', 'not-exported'],
  ...['cn', 'name', 'distinguishedName', 'objectCategory', 'member'].map((name) => [ADA, name, 'present']),
  [`# requesting: sn mob\n ile\n${ADA}`, 'mobile', 'absent'],
  [`# requesting: sn\n${ADA}`, 'mobile', 'not-exported'],
  [`# requesting: ALL \n${ADA}`, 'mobile', 'absent'],
  [`# requesting: * +\n${ADA}`, 'mobile', 'absent'],
  ...['modifyTimeStamp', 'shoeSize', 'userPassword', 'userAccountControl'].map((name) => [
    `# requesting: ALL\n${ADA}`,
    name,
    'not-exported',
  ]),
  [`# requesting: * shoeSize\n${ADA}`, 'shoeSize', 'absent'],
  ['DistinguishedName,MobilePhone\n"CN=a,DC=x",\n', 'mobile', 'absent'],
  ['DistinguishedName,MobilePhone\n"CN=a,DC=x",\n', 'mail', 'not-exported'],
  ['DistinguishedName,memberOf\n"CN=a,DC=x",System.Object[]\n', 'memberOf', 'present'],
  ['{"DistinguishedName":"CN=a,DC=x","Surname":null}', 'sn', 'absent'],
  [ADA, 'anr', 'not-exported'],
  [`# requesting: givenName displayName sAMAccountName\n${ADA}`, 'anr', 'present'],
])('in %j, %s is %s', async (content, attribute, expected) => {
  expect((await load(content)).directory.coverage(attribute)).toBe(expected);
});

test('an attribute that was left out of the load is never known to be absent', async () => {
  const { directory } = await load(`# requesting: ALL\n${ADA}`, { attributes: ['mobile'] });
  expect(['sn', 'mobile'].map((name) => directory.coverage(name))).toEqual(['not-exported', 'absent']);
});

const { directory } = await load(
  'DistinguishedName,sn,memberOf\n"CN=a,OU=S,DC=x",A,System.Object[]\n"CN=b,OU=S,DC=x",B,\n',
);

function doubtful(text, unknowns) {
  const { certain, possible, matching } = directory.selectWith(filterOf(text), unknowns);
  expect(matching.toArray()).toEqual(directory.select(filterOf(text)).matching.toArray());
  return Array.from(possible.without(certain).toArray(), (entry) => directory.tree.name(entry));
}

test.each([
  ['(mobile=*)', ['a', 'b']],
  ['(!(mobile=1))', ['a', 'b']],
  ['(|(mobile=1)(mobile=2)(sn=A))', ['b']],
  ['(&(sn=A)(mobile=1*))', ['a']],
  ['(memberOf=*)', []],
  ['(title=*)', []],
  ['(mobile:1.2.3:=1)', []],
  ['(anr=A)', ['b']],
])('with mobile and givenName unknown, %s is in doubt for %j', (text, expected) => {
  expect(doubtful(text, { lostValues: false, notExported: ['Mobile', 'givenName', 'sn'] })).toEqual(expected);
});

test('a verdict may rest on a lost value and a missing attribute together', () => {
  const inDoubt = (lostValues, ...notExported) =>
    doubtful('(&(memberOf=*)(mobile=*))', { lostValues, notExported });
  expect([inDoubt(true), inDoubt(false, 'mobile'), inDoubt(true, 'mobile')]).toEqual([[], [], ['a']]);
});

test('anr is in doubt only for the common names', () => {
  expect(doubtful('(anr=Z)', { lostValues: false, notExported: ['proxyAddresses'] })).toEqual([]);
  expect(directory.notExportedIn(filterOf('(|(anr=Z)(MOBILE=1)(mobile=2)(sn=A)(Surname=B))'))).toEqual([
    'displayName',
    'givenName',
    'sAMAccountName',
    'mobile',
  ]);
});

test('where some users have userAccountControl, it is unknown for the other users alone', async () => {
  const { directory: partial, report } = await load(
    'DN,objectClass,userAccountControl\n"CN=a,DC=x",user,512\n"CN=b,DC=x",user,\n"CN=g,DC=x",group,\n',
  );
  const disabled = '(userAccountControl:1.2.840.113556.1.4.803:=2)';
  expect([names(partial, disabled), names(partial, disabled, 'possible')]).toEqual([[], ['b']]);
  expect(report).toMatchObject({
    lostValues: 1,
    warnings: [expect.stringMatching(/unknown for 1 account:/)],
  });
});
