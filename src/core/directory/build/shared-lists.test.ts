import { expect, test } from 'vitest';
import { withSharedLists } from './shared-lists';

const column = (name, records, codes) => ({
  name,
  records: Int32Array.from(records),
  codes: Int32Array.from(codes),
});

test('equal lists become one, and lists that only start and end alike stay apart', () => {
  const given = [
    column('cn', [0, 1, 2, 3, 4], [0, 1, 2, 3, 4]),
    column('sn', [1, 2, 5, 7], [0, 1, 2, 3]),
    column('title', [1, 2, 5, 7], [0, 2, 1, 3]),
    column('mail', [1, 3, 5, 7], [0, 0, 1, 1]),
  ];
  const [cn, sn, title, mail] = withSharedLists(given);
  expect([cn, sn, title, mail]).toEqual(given);
  expect(sn.codes.buffer).toBe(cn.records.buffer);
  expect(title.records.buffer).toBe(sn.records.buffer);
});
