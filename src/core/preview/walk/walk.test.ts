import { expect, test } from 'vitest';
import { config, ldap, namesIn, previewOf } from '../../testing/configs';

test('a hundred filters on one node sync what one filter that joins them does', () => {
  const tests = Array.from({ length: 100 }, (_, index) => `(!(sAMAccountName=*${100 + 3 * index}))`);
  const [apart, joined, none] = [
    tests.map((text) => ldap(text)).join(''),
    ldap(`(&${tests.join('')})`),
    '',
  ].map((filters) => {
    const preview = previewOf(config(filters));
    return namesIn(preview, preview.synced);
  });
  expect(apart).toEqual(joined);
  expect(apart.length).toBeLessThan(none.length);
});
