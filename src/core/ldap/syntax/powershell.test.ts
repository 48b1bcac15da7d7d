import { expect, test } from 'vitest';
import { bitTestOf, powerShellProperty } from './powershell';
import { printFilter } from './print';

test.each([
  ['Enabled', '$true', '(!(userAccountControl:1.2.840.113556.1.4.803:=2))'],
  ['Enabled', 'FALSE', '(userAccountControl:1.2.840.113556.1.4.803:=2)'],
  ['PasswordNeverExpires', 'True', '(userAccountControl:1.2.840.113556.1.4.803:=65536)'],
  ['GroupCategory', 'Distribution', '(!(groupType:1.2.840.113556.1.4.803:=2147483648))'],
  ['GroupScope', 'Universal', '(groupType:1.2.840.113556.1.4.803:=8)'],
  ['GroupScope', 'Wide', undefined],
])('%s=%s is %s in LDAP', (name, value, expected) => {
  const filter = bitTestOf(powerShellProperty(name), value);
  expect(filter && printFilter(filter)).toBe(expected);
});

test('other properties are attributes under another name, or have no LDAP form', () => {
  expect(powerShellProperty('surname')).toMatchObject({ kind: 'renamed', attribute: 'sn' });
  expect(powerShellProperty('LockedOut').kind).toBe('computed');
});

test("an attribute's own name is no property", () => {
  expect(powerShellProperty('Department')).toBeUndefined();
});
