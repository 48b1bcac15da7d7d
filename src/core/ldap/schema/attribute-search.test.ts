import { expect, test } from 'vitest';
import { findAttributes } from './attribute-search';
import { isTime } from './schema';

const EXPORTED = [
  { name: 'mobile', syntax: 'text', count: 3 },
  { name: 'mail', syntax: 'text', count: 9 },
  { name: 'whenChanged', syntax: 'time', count: 12 },
  { name: 'shipName', syntax: 'text', count: 1 },
];
const found = (typed, fits) => findAttributes(typed, EXPORTED, fits).map(({ name }) => name);

test.each([
  ['phone', 'mobile'],
  [' CELL ', 'mobile'],
  ['email', 'mail'],
  ['EmailAddress', 'mail'],
  ['surname', 'sn'],
  ['office', 'physicalDeliveryOfficeName'],
  ['l', 'l'],
  ['group', 'memberOf'],
  ['signed', 'lastLogonTimestamp'],
  ['ship', 'shipName'],
])('"%s" finds %s first', (typed, first) => {
  expect(found(typed)[0]).toBe(first);
});

test('an attribute comes once, with its meaning, and with a count only if it was exported', () => {
  const phones = findAttributes('phone', EXPORTED).filter(({ name }) =>
    ['mobile', 'telephoneNumber'].includes(name),
  );
  expect(phones).toEqual([
    { name: 'mobile', count: 3, meaning: 'mobile or cell phone number' },
    { name: 'telephoneNumber', count: undefined, meaning: 'phone number' },
  ]);
});

test("with nothing typed the export's come first, the commonest on top, and the schema's rare ones not at all", () => {
  expect(found('').slice(0, 4)).toEqual(['whenChanged', 'mail', 'mobile', 'shipName']);
  expect([found('').includes('nTMixedDomain'), found('mixed')]).toEqual([false, ['nTMixedDomain']]);
});

test('what cannot be searched or does not fit is not offered', () => {
  expect(found('canonicalName')).toEqual([]);
  expect(found('', isTime)).toContain('accountExpires');
  expect(found('', isTime)).not.toContain('mail');
});
