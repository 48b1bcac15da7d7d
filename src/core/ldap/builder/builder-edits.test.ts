import { expect, test } from 'vitest';
import { BLANK_ROW, fromBuilder, toBuilder } from './builder';
import { placeOfRow, withoutItem, withRowAfter } from './builder-edits';
import { parseFilter } from '../syntax/parse';
import { printFilter } from '../syntax/print';

const rowsOf = (text) => toBuilder(parseFilter(text).filter);
const textOf = (rows) => printFilter(fromBuilder(rows));

test.each([
  ['(a=1)', [0], 'or', '(|(a=1)(new=1))', [1]],
  ['(a=1)', [0], 'and', '(&(a=1)(new=1))', [1]],
  ['(|(a=1)(b=1))', [0], 'or', '(|(a=1)(new=1)(b=1))', [1]],
  ['(|(a=1)(b=1))', [1], 'and', '(&(|(a=1)(b=1))(new=1))', [1]],
  ['(&(a=1)(b=1))', [1], 'or', '(&(a=1)(|(b=1)(new=1)))', [1, 1]],
  ['(&(|(a=1)(b=1))(c=1))', [0, 0], 'and', '(&(|(a=1)(b=1))(new=1)(c=1))', [1]],
  ['(&(|(a=1)(b=1))(c=1))', [0, 1], 'or', '(&(|(a=1)(b=1)(new=1))(c=1))', [0, 2]],
  ['(|(&(a=1)(b=1))(c=1))', [0, 1], 'and', '(|(&(a=1)(b=1)(new=1))(c=1))', [0, 2]],
  ['(!(|(a=1)(b=1)))', [1], 'or', '(!(|(a=1)(b=1)(new=1)))', [2]],
  ['(!(|(a=1)(b=1)))', [1], 'and', '(&(!(|(a=1)(b=1)))(new=1))', [1]],
])('in %s, after row %j, "%s" gives %s', (text, place, joiner, expected, newPlace) => {
  const row = { ...BLANK_ROW, attribute: 'new', value: '1' };
  const rows = withRowAfter(rowsOf(text), place, joiner, row);
  expect([textOf(rows), placeOfRow(rows, row)]).toEqual([expected, newPlace]);
});

test.each([
  ['(&(a=1)(|(b=1)(c=1)))', [1, 1], '(&(a=1)(b=1))'],
  ['(&(a=1)(|(b=1)(c=1)))', [0], '(|(b=1)(c=1))'],
  ['(&(a=1)(|(b=1)(c=1)))', [1], '(a=1)'],
  ['(|(a=1)(b=1))', [0], '(b=1)'],
])('%s without item %j has the rows of %s', (text, place, expected) => {
  expect(withoutItem(rowsOf(text), place)).toEqual(rowsOf(expected));
});

test('"none of" keeps its meaning with one row, and a blank row replaces the last one', () => {
  const one = withoutItem(rowsOf('(!(|(a=1)(b=1)))'), [0]);
  expect([textOf(one), withoutItem(one, [0]).items]).toEqual(['(!(b=1))', [BLANK_ROW]]);
});
