import { expect, test } from 'vitest';
import { needsOf } from '../config/needs';
import { config, dates, integrationOf, ldap } from '../testing/configs';
import { exportCommands } from './commands';

const request = {
  root: `OU=O'Hara & "Co" 100%,DC=corp,DC=example`,
  server: '',
  attributes: ['mail', 'memberOf'],
  allGroups: false,
};

test('each shell gets the root in its own quoting', () => {
  const { ldifde, powerShell, ldapsearch } = exportCommands(request);
  expect(ldifde).toContain(String.raw`-d "OU=O'Hara & \22Co\22 100\25,DC=corp,DC=example"`);
  expect(powerShell).toContain(String.raw`-SearchBase 'OU=O''Hara & \"Co\" 100%,DC=corp,DC=example'`);
  expect(ldapsearch).toContain(String.raw`-b 'OU=O'\''Hara & \"Co\" 100%,DC=corp,DC=example'`);
});

test('a server name that is no host name is not put into a command', () => {
  expect(exportCommands({ ...request, server: 'dc1 & calc' }).ldifde).toContain('-s corp.example ');
});

test('nested membership adds the groups of the whole domain', () => {
  for (const command of Object.values(exportCommands({ ...request, allGroups: true })))
    expect(command).toMatch(/["']DC=corp,DC=example["'].*\(objectClass=group\)/);
  for (const command of Object.values(exportCommands(request)))
    expect(command).not.toContain('(objectClass=group)');
});

test('the needs are what the filters test, and never a password', () => {
  const needs = needsOf(
    integrationOf(
      config(
        dates('whenchanged', '<within>1</within>') +
          ldap('(|(title=x)(unicodePwd=*)(memberOf:1.2.840.113556.1.4.1941:=CN=a,DC=x))'),
      ),
    ),
  );
  expect(needs).toEqual({
    allGroups: true,
    attributes: expect.arrayContaining(['whenChanged', 'title', 'objectClass']),
  });
  expect(needs.attributes.join()).not.toMatch(/pwd|department/i);
});
