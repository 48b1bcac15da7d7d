import { describe, expect, test } from 'vitest';
import { whyUndefined } from '../../ldap/schema/evaluable';
import { parseFilter } from '../../ldap/syntax/parse';
import { equalityKey } from '../../ldap/values/value';
import { Bitset } from '../bitset';
import { directoryOf, names } from '../../testing/directories';

const IN_CHAIN = '1.2.840.113556.1.4.1941';
const ALL_BITS = '1.2.840.113556.1.4.803';

const people = await directoryOf({
  'CN=Ada':
    'objectClass: user|carLicense: 100|loginShell: /bin/Bash|msExchHideFromAddressLists: TRUE|legacyExchangeDN: /o=Corp/cn=a|msDS-PhoneticLastName: Beruku|objectGUID:: //4AKg==|rank: 10|hired: 20200101000000.0Z|vip: TRUE|buddy: CN=Kai,DC=x|mixed: 6|State: on leave',
  'CN=Kai':
    'objectClass: user|carLicense: 20|loginShell: /bin/bash|showInAdvancedViewOnly: True|manager: CN=Ada,DC=x|rank: 9|hired: 20240101000000.0Z|vip: FALSE|mixed: n/a',
});
const matches = (filter, expected) => expect(names(people, filter).join(' ')).toBe(expected);

describe("the schema's syntax", () => {
  test.each([
    ['(carLicense=1*)', 'Ada'],
    ['(carLicense>=15)', 'Kai'],
    ['(loginShell=/bin/bash)', 'Kai'],
    ['(loginShell=*B*)', 'Ada'],
    ['(loginShell<=/bin/a)', 'Ada'],
    ['(msExchHideFromAddressLists=TRUE)', 'Ada'],
    ['(showInAdvancedViewOnly=TRUE)', 'Kai'],
    ['(objectGUID=\\ff*\\2a)', 'Ada'],
    [`(manager:${IN_CHAIN}:=CN=Ada,DC=x)`, 'Kai'],
    ['(anr=beru)', 'Ada'],
    ['(anr=/o=corp/cn=a)', 'Ada'],
    ['(anr=/o=corp)', ''],
    ['(!(createTimestamp>=20200101000000.0Z))', 'Ada Kai'],
    ['(!(Enabled=TRUE))', 'Ada Kai'],
  ])('%s matches %j', matches);

  test('decides which values of a list are the same', () => {
    expect(equalityKey('loginShell', 'text', 'A')).not.toBe(equalityKey('loginShell', 'text', 'a'));
    expect(equalityKey('isDeleted', 'boolean', 'true')).toBeUndefined();
    const everyone = Bitset.ofSpan(people.size);
    expect(people.holdsEach(everyone, 'loginShell', ['/bin/Bash', '/BIN/bash'])).toEqual([true, false]);
    expect(people.holdsEach(everyone, 'showInAdvancedViewOnly', ['TRUE', 'FALSE'])).toEqual([true, false]);
  });
});

describe('a guessed syntax', () => {
  test.each([
    ['(rank>=10)', 'Ada'],
    ['(rank=1*)', 'Ada'],
    ['(!(rank=high))', 'Ada Kai'],
    ['(|(rank=high)(rank=9))', 'Kai'],
    ['(rank=009)', ''],
    ['(rank<=a)', 'Ada Kai'],
    ['(hired=2020*)', 'Ada'],
    ['(hired>=2023)', 'Kai'],
    [`(|(hired:${ALL_BITS}:=1)(hired>=20230101000000Z))`, 'Kai'],
    ['(vip=true)', 'Ada'],
    ['(!(vip=yes))', 'Ada Kai'],
    ['(buddy=cn=kai, dc=x)', 'Ada'],
    ['(buddy=*kai*)', 'Ada'],
    ['(!(buddy=Kai))', 'Ada Kai'],
    ['(buddy>=a)', 'Ada'],
    [`(buddy:${IN_CHAIN}:=CN=Kai,DC=x)`, 'Ada'],
    [`(!(mixed:${ALL_BITS}:=2))`, 'Kai'],
    ['(State=on leave)', 'Ada'],
  ])('%s matches %j', matches);

  test('can hold any value of a list', () => {
    expect(equalityKey('rank', 'integer', 'High')).toBe(equalityKey('rank', 'integer', 'high'));
    expect(people.holdsEach(Bitset.ofSpan(people.size), 'vip', ['true', 'yes'])).toEqual([true, false]);
  });
});

test.each([
  ['(canonicalName=x/Ada)', { kind: 'constructed' }],
  ['(tokenGroups=*)', { kind: 'constructed' }],
  ['(dn=CN=Ada,DC=x)', { kind: 'not-an-attribute' }],
  ['(City=*)', { kind: 'not-an-attribute' }],
  ['(objectClass=*person*)', { kind: 'no-wildcard', syntax: 'text' }],
  ['(isDeleted=T*)', { kind: 'no-wildcard', syntax: 'boolean' }],
  ['(whenCreated=2026*)', { kind: 'no-wildcard', syntax: 'time' }],
  ['(anr=*a)', { kind: 'no-wildcard', syntax: 'text' }],
  ['(objectClass>=a)', { kind: 'no-order', syntax: 'text' }],
  ['(manager<=CN=Ada,DC=x)', { kind: 'no-order', syntax: 'dn' }],
  [`(carLicense:${ALL_BITS}:=4)`, { kind: 'no-bits', syntax: 'text' }],
  [`(rank:${ALL_BITS}:=0x2)`, { kind: 'malformed-value', syntax: 'integer' }],
  ['(msExchHideFromAddressLists=true)', { kind: 'malformed-value', syntax: 'boolean' }],
  ['(pwdLastSet>=1.5)', { kind: 'malformed-value', syntax: 'filetime' }],
  [`(memberOf:${IN_CHAIN}:=Night)`, { kind: 'malformed-value', syntax: 'dn' }],
  [`(distinguishedName:${IN_CHAIN}:=DC=x)`, { kind: 'not-a-link' }],
  [`(secretary:${IN_CHAIN}:=CN=Ada,DC=x)`, { kind: 'not-a-link' }],
  ['(cn:caseExactMatch:=Ada)', { kind: 'unknown-rule' }],
  [`(:${ALL_BITS}:=2)`, { kind: 'rule-without-attribute' }],
])('%s is Undefined, and so is its NOT: %j', (clause, reason) => {
  expect(whyUndefined(parseFilter(clause).filter, people.syntaxOf)).toEqual(reason);
  expect([names(people, clause), names(people, `(!${clause})`)]).toEqual([[], []]);
});

describe("the parent's DN comes from the entry's own", async () => {
  const site = await directoryOf({
    'CN=Ada,OU=Dock': 'objectClass: user',
    'CN=Kai,OU=Crane,OU=Dock': 'objectClass: user',
    'CN=Lea': 'objectClass: user',
  });
  test.each([
    ['(msDS-parentdistname=ou=dock, dc=X)', 'Ada'],
    ['(!(msDS-parentdistname=OU=Dock,DC=x))', 'Kai Lea'],
    ['(|(msDS-parentdistname=DC=x)(msDS-parentdistname=OU=Crane,OU=Dock,DC=x))', 'Kai Lea'],
    ['(msDS-parentdistname=OU=Gone,DC=x)', ''],
    ['(msDS-parentdistname=*)', 'Ada Kai Lea'],
    ['(!(msDS-parentdistname=*Dock*))', ''],
  ])('%s matches %j', (filter, expected) => expect(names(site, filter).join(' ')).toBe(expected));

  test('and is never in doubt', () => {
    const ada = site.tree.find('CN=Ada,OU=Dock,DC=x');
    expect(site.read(ada, 'msDS-parentdistname').values).toEqual(['OU=Dock,DC=x']);
    expect(site.coverage('msDS-parentdistname')).toBe('present');
    const dns = ['OU=Dock,DC=x', 'DC=x', 'OU=Gone,DC=x'];
    expect(site.holdsEach(Bitset.of(site.size, [ada]), 'msDS-parentdistname', dns)).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test.each([
  ['description: none', ''],
  ['mailNickname: harbour', 'Ada Kai'],
  ['legacyExchangeDN: /o=x', 'Ada'],
])('anr searches mail and mailNickname only where Exchange shows: %s', async (line, expected) => {
  const site = await directoryOf({
    'CN=Ada': 'objectClass: user|mail: harbour@x',
    'CN=Kai': `objectClass: user|${line}`,
  });
  expect(names(site, '(anr=harb)').join(' ')).toBe(expected);
});

test('no entry is deleted, even if isDeleted was not exported', async () => {
  expect((await directoryOf({ 'CN=Ada': 'objectClass: user' })).coverage('isDeleted')).toBe('absent');
});
