import type { AttributeSpec } from '../../filters/attribute-filter';
import type { DateSpec } from '../../filters/date-filter';
import { dayRange } from '../../filters/days';
import { type LdapSpec, treeOf } from '../../filters/ldap-filter';
import { type ConfigFilter, isOfType } from '../../filters/table';
import { sameAttribute } from '../../ldap/syntax/attribute';
import {
  allOf,
  anyOf,
  type Clause,
  equals,
  type Filter,
  isJunction,
  not,
  rewritten,
} from '../../ldap/syntax/filter';
import { printFilter } from '../../ldap/syntax/print';
import { MAX_FILETIME } from '../../ldap/values/time';
import { ordinal } from '../../ldap/values/value';
import type { Check, CheckContext } from '../context';
import { nameIn, outcomeOf } from '../finding';
import { type Remedy, remedy } from '../fixes/remedy';
import { asLdap } from '../fixes/rewrite';
import { type ClassProfile, residue } from './class-profile';

// Active Directory stores "never expires" in accountExpires in two ways: as 0, and as the largest 64-bit number.
// A test that lets one of them pass and not the other treats accounts differently for no visible reason.

const EXPIRES = 'accountExpires';
const NEVER_VALUES = ['0', String(MAX_FILETIME)];
const NEVER_EXPIRES = anyOf(NEVER_VALUES.map((value) => equals(EXPIRES, value)));
const FIX_LABEL = 'Name both spellings of "never"';

/** Decides each comparison of `accountExpires` for an account that has this value. It leaves other clauses open. */
function accountWith(expires: bigint): ClassProfile {
  return (clause) => {
    if (!sameAttribute(clause.attribute, EXPIRES) || !('value' in clause)) return undefined;
    const bound = ordinal('filetime', clause.value);
    if (bound === undefined || clause.type === 'extensible') return undefined;
    if (clause.type === '>=') return expires >= bound;
    return clause.type === '<=' ? expires <= bound : expires === bound;
  };
}

const resultForZero = accountWith(0n);
const resultForMax = accountWith(MAX_FILETIME);

/** Whether the clause tests `accountExpires`, and at least one of the two values for "never" passes it. */
export function matchesNever(clause: Clause): boolean {
  return resultForZero(clause) === true || resultForMax(clause) === true;
}

/** Puts each value for "never" into the filter, and compares what is left of it. */
function treatsNeverValuesDifferently(filter: Filter): boolean {
  return printFilter(residue(filter, resultForZero)) !== printFilter(residue(filter, resultForMax));
}

/** The clause, changed to give the same result for both values of "never". `undefined` if it already does. */
function correctedClause(clause: Clause): Filter | undefined {
  if (resultForZero(clause) === resultForMax(clause) || !('value' in clause)) return undefined;
  if (clause.type === '=') return NEVER_EXPIRES;
  // A bound of 0 or 1 was written with the zero in mind. Any other bound is a date, and "never" comes after it.
  const shouldNeverPass = BigInt(clause.value) <= 1n ? resultForZero(clause) : resultForMax(clause);
  return shouldNeverPass ? anyOf([NEVER_EXPIRES, clause]) : allOf([not(NEVER_EXPIRES), clause]);
}

function correctedFilter(filter: Filter): Filter {
  return rewritten(filter, (part) =>
    isJunction(part) || part.type === 'not' ? undefined : correctedClause(part),
  );
}

function fixLdapFilter(filter: ConfigFilter<LdapSpec>): Remedy | undefined {
  const tree = treeOf(filter.spec);
  if (!treatsNeverValuesDifferently(tree)) return undefined;
  return remedy(FIX_LABEL, filter, { ...filter.spec, text: printFilter(correctedFilter(tree)) });
}

/** A range with two ends leaves out both values. One with an open end lets exactly one of them pass. */
function fixDateFilter(context: CheckContext, filter: ConfigFilter<DateSpec>): Remedy | undefined {
  const { from, to } = dayRange(filter.spec, context.plan.ruleContext.settings.today);
  if (!sameAttribute(filter.spec.target, EXPIRES) || (from && to)) return undefined;
  return asLdap(filter, FIX_LABEL, correctedFilter(context.ruleOf(filter).test));
}

/** The other value for "never", if the list has only one of the two. */
function missingNeverValue(list: readonly string[]): string[] {
  const missing = NEVER_VALUES.filter((value) => !list.includes(value));
  return missing.length === 1 ? missing : [];
}

function fixAttributeFilter(filter: ConfigFilter<AttributeSpec>): Remedy | undefined {
  const { target, include, exclude } = filter.spec;
  const [toInclude, toExclude] = [include, exclude].map(missingNeverValue);
  if (!sameAttribute(target, EXPIRES) || toInclude.length + toExclude.length === 0) return undefined;
  return remedy(FIX_LABEL, filter, {
    ...filter.spec,
    include: [...include, ...toInclude],
    exclude: [...exclude, ...toExclude],
  });
}

/** Reports a filter only if there is a fix for it. */
export const neverExpires: Check = function* (context) {
  for (const filter of context.filters) {
    if (!context.attributesOf(filter).some((attribute) => sameAttribute(attribute, EXPIRES))) continue;
    const fix =
      (isOfType(filter, 'ldap') && fixLdapFilter(filter)) ||
      (isOfType(filter, 'date') && fixDateFilter(context, filter)) ||
      (isOfType(filter, 'attribute') && fixAttributeFilter(filter));
    if (!fix) continue;
    yield {
      code: 'never-expires',
      message:
        'An account that never expires has either 0 or the largest number in accountExpires, and this test treats the two differently.',
      filter,
      about: context.assertionsOn(filter, EXPIRES),
      followsFrom: [nameIn(filter, EXPIRES)],
      causes: [outcomeOf(filter)],
      remedies: () => [fix],
    };
  }
};
