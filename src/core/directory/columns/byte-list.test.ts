import { expect, test } from 'vitest';
import { LimitError } from '../../common/errors';
import { ByteList } from './byte-list';

test('values that pass 2 GB when a slice is joined are refused, and the earlier ones stay', () => {
  const list = new ByteList();
  const code = list.pushText('Sales');
  // Nothing is written to this buffer, so the system gives it no real memory.
  const array = new Uint8Array(2 ** 31 - 2 ** 22);
  expect(() => list.append({ array, starts: Int32Array.of(0, array.length) })).toThrow(LimitError);
  expect([list.length, list.text(code)]).toEqual([1, 'Sales']);
});
