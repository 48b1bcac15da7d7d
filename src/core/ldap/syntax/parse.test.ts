import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LimitError } from '../../common/errors';
import { anyFilter, damaged, SEEDED } from '../../testing/arbitraries';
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
    ['(&(!(sn=A)(!(l=B))))', 10, '(&(!(sn=A))(!(l=B)))'],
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

test.each([
  ['((a=b))', 'spare-parentheses', 0, '(a=b)'],
  ['(&((|(a=b)(c=d)))(e=f))', 'spare-parentheses', 2, '(&(|(a=b)(c=d))(e=f))'],
  ['(((a=b)))', 'spare-parentheses', 1, '(a=b)'],
  ['((a=b)', 'unclosed', 0, '(a=b)'],
  ['((a=b)(c=d))', 'missing-junction', 1, '(&(a=b)(c=d))'],
  ['((title=A)(title=B))', 'missing-junction', 1, '(|(title=A)(title=B))'],
  ['(title=A) (title=B)', 'text-after-end', 10, '(|(title=A)(title=B))'],
  ['(&(title=Research and Sales)(c=d)', 'unclosed', 0, '(&(title=Research and Sales)(c=d))'],
  ['(n > 5)', 'strict-order', 2, '(&(n>=5)(!(n=5)))'],
  ['(!n<5)', 'strict-order', 3, '(!(&(n<=5)(!(n=5))))'],
  ['(n<>5)', 'not-equal', 2, '(!(n=5))'],
  ['(n > = 5)', 'split-operator', 2, '(n>=5)'],
  ['(n:1.2.3=5)', 'rule-colon', 2, '(n:1.2.3:=5)'],
  ['(m:1.2.3:CN=a)', 'rule-colon', 2, '(m:1.2.3:=CN=a)'],
  ['(n≥5)', 'typeset-operator', 2, '(n>=5)'],
  ['(&&(a=b)(c=d))', 'infix', 2, '(&(a=b)(c=d))'],
  ['(&amp;(n&gt;=5)(o=R&amp;D))', 'entity', 2, '(&(n>=5)(o=R&D))'],
  ['(&#38;(a=b))', 'entity', 2, '(&(a=b))'],
  ['(“a=b”)', 'quotes', 1, '(a=b)'],
  ['(&(“a”=b)(sn=O’Neil))', 'quotes', 3, '(&(a=b)(sn=O’Neil))'],
  ['(a=b)”', 'quotes', 5, '(a=b)'],
  ['(&(a=b)\u00a0(c=d))', 'invisible', 7, '(&(a=b)(c=d))'],
  ['\u200b(a=b)', 'invisible', 0, '(a=b)'],
  ['(manager=CN=Berg\\\\, Ada,DC=x)', 'escape', 16, '(manager=CN=Berg\\5c, Ada,DC=x)'],
  ['(cn=A \\(old\\))', 'escape', 6, '(cn=A \\28old\\29)'],
  ['(homeDrive=H:\\)', 'escape', 13, '(homeDrive=H:\\5c)'],
  ['(a=b)&(c=d)', 'infix', 5, '(&(a=b)(c=d))'],
  ['((a=b) || (c=d))', 'infix', 7, '(|(a=b)(c=d))'],
  ["Department -eq 'R&D (new)'", 'powershell', 10, '(department=R&D \\28new\\29)'],
  ['(title -like "*Nurse*")', 'powershell', 6, '(title=*Nurse*)'],
  [
    "{Enabled -eq $true -and (City -ne 'Oslo' -or mail -notlike '*')}",
    'powershell',
    0,
    '(&(!(userAccountControl:1.2.840.113556.1.4.803:=2))(|(!(l=Oslo))(!(mail=*))))',
  ],
  ["-not ($_.Surname -eq 'O''Neil')", 'powershell', 0, "(!(sn=O'Neil))"],
  ['"groupType -band 2"', 'powershell', 0, '(groupType:1.2.840.113556.1.4.803:=2)'],
  ['(a=b) -and (c=d)', 'powershell', 6, '(&(a=b)(c=d))'],
  ['whenChanged -gt $since', 'powershell', 11, undefined],
  ["LastLogonDate -gt '1/5/2026'", 'powershell', 13, undefined],
  ['LockedOut -eq $true', 'powershell', 9, undefined],
  ["sn -match '^A'", 'powershell', 2, undefined],
  ["sn -eq 'a' -or sn -eq 'b' -and l -eq 'c'", 'powershell', 2, undefined],
  ["l = 'Oslo' OR l = 'Bergen' AND mail IS NOT NULL", 'sql', 1, '(|(l=Oslo)(&(l=Bergen)(mail=*)))'],
  ["(title NOT LIKE 'Temp%')", 'sql', 6, '(!(title=Temp*))'],
  ["l IN ('Oslo', 'Bergen')", 'sql', 1, '(|(l=Oslo)(l=Bergen))'],
  ['(l=New York) AND (|(a=b)(c=d))', 'sql', 13, '(&(l=New York)(|(a=b)(c=d)))'],
  ['NOT (a=b)', 'sql', 3, '(!(a=b))'],
  ["SELECT cn FROM 'LDAP://DC=x' WHERE sn='A*'", 'sql', 6, '(sn=A*)'],
  ["sn LIKE 'A_'", 'sql', 2, undefined],
])('%j has the fault %s at %i, and is mended to %s', (text, fault, offset, repaired) => {
  expect(tryParseFilter(text)).toMatchObject({ fault, offset });
  expect(repairFilter(text)).toBe(repaired);
});

test.each([
  ["Name -like 'A*'", /PowerShell/],
  ['(a=b) OR (c=d)', /SQL/],
  ['(member=CN=Berg\\, Ada)', /DN.*\\5c,/],
  ['(a=b)\u200b', /U\+200B/],
])('the error in %j names its cause', (text, message) => {
  expect(tryParseFilter(text).message).toMatch(message);
});

test.each(['(info=a < b > = c)', '(o=R&amp;D)', '(cn=“Ada”)', '(info=x -eq y AND z)', '(info=((a)))'])(
  'in a value, %s is no slip',
  (text) => expect(tryParseFilter(text).type).toBe('='),
);

test('text in another language is never mended into something that does not parse', () => {
  const holds = (bytes) => !(tryParseFilter(repairFilter(bytes.toString()) ?? '(a=b)') instanceof Error);
  for (const text of ["{sn -eq 'a' -and -not (l -like 'b*')}", "(sn = 'a' OR (c=d)) AND l NOT IN ('b', 2)"])
    fc.assert(fc.property(damaged(text), holds), { ...SEEDED, numRuns: 500 });
  expect(repairFilter(`${'NOT '.repeat(100_000)}(a=b)`)).toBeUndefined();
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
