import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyFilter, corpFilter, SEEDED } from '../../testing/arbitraries';
import { corp, names } from '../../testing/directories';
import { BLANK_ROW, fromBuilder, toBuilder } from './builder';
import { clausesOf } from '../syntax/filter';
import { parseFilter } from '../syntax/parse';
import { printFilter } from '../syntax/print';

const throughBuilder = (text) => printFilter(fromBuilder(toBuilder(parseFilter(text).filter)));

test('text → builder → text keeps where a filter is true and where it is false', () => {
  fc.assert(
    fc.property(corpFilter.map(printFilter), (text) => {
      expect(names(corp, throughBuilder(text))).toEqual(names(corp, text));
      expect(names(corp, `(!${throughBuilder(text)})`)).toEqual(names(corp, `(!${text})`));
    }),
    SEEDED,
  );
});

test('every clause that parses comes through unchanged', () => {
  fc.assert(
    fc.property(anyFilter, (filter) => {
      const after = parseFilter(throughBuilder(printFilter(filter))).filter;
      expect(clausesOf(after).map(printFilter)).toEqual(clausesOf(filter).map(printFilter));
    }),
    SEEDED,
  );
});

test('a value is escaped, and a half-filled row is left out', () => {
  const items = [
    { ...BLANK_ROW, attribute: 'cn', test: 'starts', value: 'a*(b)\\' },
    { ...BLANK_ROW, attribute: 'sn' },
  ];
  expect(printFilter(fromBuilder({ kind: 'group', mode: 'none', items }))).toBe(
    '(!(cn=a\\2a\\28b\\29\\5c*))',
  );
});

test('a negated test of one flag opens as "has none of", so that a second flag lets nobody in', () => {
  const text = '(!(userAccountControl:1.2.840.113556.1.4.803:=2))';
  const [row] = toBuilder(parseFilter(text).filter).items;
  expect([row.test, row.negated, throughBuilder(text)]).toEqual(['any-bit', true, text]);
  const both = printFilter(fromBuilder({ ...row, value: String(2 + 65_536) }));
  expect(names(corp, `(&${both}(!${text}))`)).toEqual([]);
  expect(names(corp, both).length).toBeLessThan(names(corp, text).length);
});

test('a negated test of two flags at once stays that', () => {
  const [row] = toBuilder(parseFilter('(!(userAccountControl:1.2.840.113556.1.4.803:=65538))').filter).items;
  expect([row.test, row.negated]).toEqual(['all-bits', true]);
});
