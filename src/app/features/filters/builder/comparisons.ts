import { sameAttribute } from '../../../../core/ldap/syntax/attribute';
import type { BuilderRow, Test } from '../../../../core/ldap/builder/builder';
import { flagsOf } from '../../../../core/ldap/schema/flags';
import { isLink, isNumber, isTime, schemaAttribute, type Syntax } from '../../../../core/ldap/schema/schema';

type Wording = Readonly<Record<Test, readonly [plain: string, negated: string]>>;

const WORDING: Wording = {
  is: ['is', 'is not'],
  set: ['is set', 'is not set'],
  starts: ['starts with', 'does not start with'],
  ends: ['ends with', 'does not end with'],
  contains: ['contains', 'does not contain'],
  'at-least': ['is at least', 'is less than, or not set'],
  'at-most': ['is at most', 'is more than, or not set'],
  'all-bits': ['has all of', 'lacks at least one of'],
  'any-bit': ['has any of', 'has none of'],
  chain: ['leads to', 'does not lead to'],
  raw: ['in LDAP', 'not, in LDAP'],
};
const DATE_WORDING: Wording = {
  ...WORDING,
  'at-least': ['is on or after', 'is before, or not set'],
  'at-most': ['is on or before', 'is after, or not set'],
};
const GROUP_WORDING: Wording = {
  ...WORDING,
  is: ['is directly in', 'is not directly in'],
  chain: ['is in (nested too)', 'is not in (nested too)'],
};

export const isMemberOf = (attribute: string): boolean => sameAttribute(attribute, 'memberOf');

/** The tests that make sense for an attribute; the first is the usual one. */
export function testsFor(attribute: string, syntax: Syntax): Test[] {
  if (flagsOf(attribute).length > 0) return ['any-bit', 'all-bits', 'is', 'set'];
  if (isTime(syntax)) return ['at-least', 'at-most', 'is', 'set'];
  if (syntax === 'text')
    return schemaAttribute(attribute)?.identifier
      ? ['is', 'set']
      : ['is', 'set', 'starts', 'ends', 'contains'];
  if (isMemberOf(attribute)) return ['chain', 'is', 'set'];
  if (isLink(attribute)) return ['is', 'chain', 'set'];
  return isNumber(syntax) ? ['is', 'at-least', 'at-most', 'any-bit', 'all-bits', 'set'] : ['is', 'set'];
}

/** For a drop-down. A negated test's value starts with `!`. */
export function testOptions(row: BuilderRow, syntax: Syntax): [string, string][] {
  const wording = isTime(syntax) ? DATE_WORDING : isMemberOf(row.attribute) ? GROUP_WORDING : WORDING;
  return [...new Set([...testsFor(row.attribute, syntax), row.test])].flatMap((test): [string, string][] => [
    [test, wording[test][0]],
    [`!${test}`, wording[test][1]],
  ]);
}
