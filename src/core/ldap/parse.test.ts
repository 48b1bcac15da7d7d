import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LimitError } from '../errors';
import { anyFilter, damaged, SEEDED } from '../testing/arbitraries';
import { FilterSyntaxError, parseFilter, tryParseFilter } from './parse';
import { printFilter, printForServer } from './print';
import { repairFilter } from './repair';

const withoutSpans = (filter) =>
  JSON.parse(JSON.stringify(filter, (key, value) => (key === 'span' ? undefined : value)));

test('a printed filter parses back to itself, and is strict', () => {
  const holds = (filter) => {
    const parsed = parseFilter(printFilter(filter));
    expect(withoutSpans(parsed.filter)).toEqual(withoutSpans(filter));
    expect(parsed.leniencies).toEqual([]);
  };
  fc.assert(fc.property(anyFilter, holds), { ...SEEDED, numRuns: 1000 });
});

test.each([
  ['(!mail=*)', '(!(mail=*))', ['bare-not']],
  [' objectClass=group ', '(objectClass=group)', ['no-outer-parentheses']],
  ['(name=Managers (all))', '(name=Managers \\28all\\29)', ['raw-parentheses']],
  ['(&\n  (a=b)\t(c=d)\r\n)', '(&(a=b)(c=d))', []],
  ['(sn=M\\c3\\bcller)', '(sn=Müller)', []],
])('%j is accepted as %s', (text, strict, leniencies) => {
  const parsed = parseFilter(text);
  expect([printFilter(parsed.filter), parsed.leniencies.map(({ kind }) => kind)]).toEqual([
    strict,
    leniencies,
  ]);
});

describe('a slip', () => {
  test.each([
    ['(&(a=b)(c=d)', 0, '(&(a=b)(c=d))'],
    ['(&(sn=A))(l=B))', 9, '(&(sn=A)(l=B))'],
    ['(a=b)(c=d)', 5, '(&(a=b)(c=d))'],
    ['(a=b))', 5, '(a=b)'],
    ['(!(sn=A)(l=B))', 8, '(!(|(sn=A)(l=B)))'],
    ['(manager=CN=Berg\\, Ada,DC=x)', 16, '(manager=CN=Berg\\5c, Ada,DC=x)'],
    ['(n<5)', 2, '(&(n<=5)(!(n=5)))'],
    ['(n> =5)', 2, '(n>=5)'],
    ['(n!=5)', 2, '(!(n=5))'],
    ['(mail = *)', 5, '(mail=*)'],
    ['(&amp;(a=b)(c=d))', 2, '(&(a=b)(c=d))'],
    ['“(a=b)”', 0, '(a=b)'],
    ['&(a=b)(c=d)', 0, '(&(a=b)(c=d))'],
    ['(&(a=b(c=d))', 0, undefined],
    ['(a>=b*)', 5, undefined],
    ['', 0, undefined],
  ])('in %j is at %i, and is mended to %s', (text, offset, repaired) => {
    expect(tryParseFilter(text)).toMatchObject({ offset });
    expect(repairFilter(text)).toBe(repaired);
  });
});

test('the string for a server has no (&) or (|)', () => {
  expect(printForServer(parseFilter('(|(&)(|))').filter)).toBe('(|(objectClass=*)(!(objectClass=*)))');
});

test('200 levels and 1 MB are the limits', () => {
  const nested = (depth) => `${'(!'.repeat(depth - 1)}(a=b)${')'.repeat(depth - 1)}`;
  expect(tryParseFilter(nested(200)).type).toBe('not');
  expect(tryParseFilter(nested(201))).toBeInstanceOf(LimitError);
  expect(tryParseFilter(`(a=${'é'.repeat(600_000)})`).message).toMatch(/1 MB/);
});

test('damaged text gives a filter or an error within it, and any repair parses', () => {
  const holds = (bytes) => {
    const text = bytes.toString();
    const result = tryParseFilter(text);
    if (!(result instanceof Error)) {
      expect(tryParseFilter(printFilter(result))).toHaveProperty('type', result.type);
      return;
    }
    expect(result).toBeInstanceOf(FilterSyntaxError);
    expect(result.offset).toBeLessThanOrEqual(text.length);
    expect(tryParseFilter(repairFilter(text) ?? '(a=b)')).not.toBeInstanceOf(Error);
  };
  fc.assert(fc.property(damaged('(&(|(cn=a*b\\2a)(n>=5))(!(x:dn:1.2.3:=y)))'), holds), {
    ...SEEDED,
    numRuns: 2000,
  });
});
