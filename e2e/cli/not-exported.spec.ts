import { expect, test } from '@playwright/test';
import { filtree, scratch } from '../command';

const files = (header) => [
  scratch('mobile.xml', '<filter type="LDAP" appliedClass="user" inheritable="true">(mobile=*)</filter>'),
  scratch('people.csv', `DN,objectClass,${header}\n"CN=Ada,DC=x",user,\n"CN=Kai,DC=x",user,\n`),
];

test('a verdict that rests on what was not exported names it, with the command that exports it', async () => {
  const { lines, stderr } = await filtree(['preview', ...files('mail'), '--format', 'csv']);
  expect(lines[1]).toMatch(/,not exported: mobile\r?$/);
  expect(stderr).toMatch(
    /Uncertain \(not exported: mobile\): 2 entries[^]*export mobile too[^]*'DC=x'[^]*mobile/,
  );
  const { stdout } = await filtree(['preview', ...files('mail'), '--format', 'json']);
  expect(JSON.parse(stdout).entries[0]).toMatchObject({
    dependsOn: ['not exported'],
    notExported: ['mobile'],
  });
  const explained = await filtree(['explain', ...files('mail'), 'CN=Ada,DC=x']);
  expect(explained.lines[1]).toBe('This is uncertain: the result depends on mobile, which was not exported.');
});

test('an empty column leaves no doubt', async () => {
  const { stderr } = await filtree(['preview', ...files('mobile')]);
  expect(stderr).toMatch(/exported but is empty/);
  expect(stderr).not.toMatch(/Uncertain/);
});
