import { expect, test } from 'vitest';
import { config, integrationOf, lists } from '../testing/configs';
import { followFilter } from './follow';

const filters = (targets) =>
  integrationOf(config([...targets].map((target) => lists(target, [])).join(''))).filters;

test.each([
  ['abc', 'xabc', 2],
  ['abc', 'bc', 0],
  ['abc', 'axc', 1],
  ['abc', 'axyc', 1],
  ['abc', 'acb', 2],
  ['abc', 'ac', undefined],
  ['abc', 'xyz', undefined],
])('from %s to %s, b goes to %s', (before, after, id) =>
  expect(followFilter(filters(before), filters(after), 1)).toBe(id),
);
