import { expect, test } from 'vitest';
import { BLANK_ROW } from './builder';
import { changedRow, unfinishedRows, withFilterText, withRows } from './builder-state';

const row = (attribute, value) => ({ ...BLANK_ROW, attribute, value });
const withItems = (state, ...items) => withRows(state, { ...state.rows, items });

test('finished rows are written at once, beside one that is not', () => {
  const state = withItems(withFilterText(''), row('title', ''), row('sn', 'a'), row('cn', 'b'));
  expect([state.text, unfinishedRows(state.rows)]).toEqual(['(&(sn=a)(cn=b))', [row('title', '')]]);
});

test('a row that is being retyped keeps its last test in the filter', () => {
  const emptied = changedRow(changedRow(row('sn', 'a'), row('sn', '')), row('s n', ''));
  expect(withItems(withFilterText('(sn=a)'), emptied, row('cn', 'b')).text).toBe('(&(sn=a)(cn=b))');
  expect(withItems(withFilterText('(sn=a)'), changedRow(emptied, row('cn', 'c'))).text).toBe('(cn=c)');
});

test('a begun row stays when the text is changed elsewhere', () => {
  const { rows } = withItems(withFilterText(''), row('title', ''), row('sn', 'a'));
  expect(withFilterText('(cn=b)', withFilterText('(cn=', rows).rows).rows.items).toEqual([
    row('cn', 'b'),
    row('title', ''),
  ]);
});
