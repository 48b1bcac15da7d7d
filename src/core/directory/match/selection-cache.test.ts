import { expect, test } from 'vitest';
import { Bitset } from '../bitset';
import { exactly } from './selection';
import { SelectionCache } from './selection-cache';

test('what is in use stays, and what is not makes room', () => {
  const cache = new SelectionCache(10_000);
  const evaluated = [];
  const ask = (key) => cache.of(key, () => (evaluated.push(key), exactly(new Bitset(8000))));
  for (let turn = 0; turn < 50; turn++) ['busy', `once ${turn}`].forEach(ask);
  ['once 49', 'once 0'].forEach(ask);
  expect(evaluated.filter((key, index) => evaluated.indexOf(key) < index)).toEqual(['once 0']);
});
