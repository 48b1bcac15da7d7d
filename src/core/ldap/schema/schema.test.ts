import { expect, test } from 'vitest';
import { ANR_ATTRIBUTES, ANR_NAMES } from './anr';
import { attributeKey } from '../syntax/attribute';
import {
  COMMON_ATTRIBUTES,
  isUnsearchable,
  KNOWN_ATTRIBUTES,
  PHONE_ATTRIBUTES,
  schemaAttribute,
  usualSpelling,
} from './schema';

test('the whole base schema is known, and no name twice', () => {
  expect(KNOWN_ATTRIBUTES.filter(({ inBaseSchema }) => inBaseSchema)).toHaveLength(1498);
  expect(new Set(KNOWN_ATTRIBUTES.map(({ name }) => attributeKey(name))).size).toBe(KNOWN_ATTRIBUTES.length);
});

test.each([
  ['carLicense', { syntax: 'text', singleValued: false, exact: false, common: false }],
  ['DEPARTMENT;lang-de', { name: 'department', singleValued: true, inGlobalCatalog: false, common: true }],
  ['mail', { inGlobalCatalog: true, anr: false }],
  ['memberOf', { syntax: 'dn', link: true, inGlobalCatalog: true }],
  ['secretary', { syntax: 'dn', link: false }],
  ['objectClass', { syntax: 'text', identifier: true }],
  ['loginShell', { syntax: 'text', exact: true }],
  ['x121Address', { syntax: 'text', exact: true }],
  ['sIDHistory', { syntax: 'binary', sid: true }],
  ['msDS-LastSuccessfulInteractiveLogonTime', { syntax: 'filetime' }],
  ['maxPwdAge', { syntax: 'integer' }],
  ['extensionAttribute15', { syntax: 'text', singleValued: true, inBaseSchema: false }],
  ['msExchRecipientTypeDetails', { syntax: 'integer', inBaseSchema: false }],
])('%s is %j', (name, facts) => expect(schemaAttribute(name)).toMatchObject(facts));

test('a constructed attribute cannot be searched, with a few exceptions', () => {
  const names = [
    'canonicalName',
    'tokengroups',
    'anr',
    'createTimestamp',
    'modifyTimestamp',
    'msDS-parentdistname',
    'cn',
    'acme',
  ];
  expect(names.filter(isUnsearchable)).toEqual(['canonicalName', 'tokengroups']);
});

test('the common attributes come first', () => {
  expect(KNOWN_ATTRIBUTES.slice(0, COMMON_ATTRIBUTES.length)).toEqual(COMMON_ATTRIBUTES);
});

test('the lists of names agree with the schema', () => {
  expect(PHONE_ATTRIBUTES.filter((name) => !schemaAttribute(name)?.inBaseSchema)).toEqual([]);
  expect(ANR_ATTRIBUTES).toEqual(expect.arrayContaining([...ANR_NAMES, 'legacyExchangeDN']));
  expect(['samaccountname', 'acmeCode'].map(usualSpelling)).toEqual(['sAMAccountName', 'acmeCode']);
});
