import type { AttributeSpec } from '../../filters/attribute-filter';
import type { DateSpec } from '../../filters/date-filter';
import { dayRange } from '../../filters/days';
import { type LdapSpec, treeOf } from '../../filters/ldap-filter';
import { type ConfigFilter, isOfType } from '../../filters/table';
import { sameAttribute } from '../../ldap/attribute';
import {
  allOf,
  anyOf,
  type Clause,
  equals,
  type Filter,
  isJunction,
  not,
  rewritten,
} from '../../ldap/filter';
import { printFilter } from '../../ldap/print';
import { MAX_FILETIME } from '../../ldap/time';
import { ordinal } from '../../ldap/value';
import type { Check } from '../context';
import { nameIn, outcomeOf } from '../finding';
import { type Remedy, remedy } from '../fixes/remedy';
import { asLdap } from '../fixes/rewrite';
import { type ClassProfile, residue } from './class-profile';

const EXPIRES = 'accountExpires';
const NEVERS = ['0', String(MAX_FILETIME)];
const IS_NEVER = anyOf(NEVERS.map((never) => equals(EXPIRES, never)));

function expiringAt(ticks: bigint): ClassProfile {
  return (clause) => {
    const bound =
      sameAttribute(clause.attribute, EXPIRES) && 'value' in clause
        ? ordinal('filetime', clause.value)
        : undefined;
    if (bound === undefined || clause.type === 'extensible') return undefined;
    return clause.type === '>=' ? ticks >= bound : clause.type === '<=' ? ticks <= bound : ticks === bound;
  };
}
const [AT_ZERO, AT_MAX] = [expiringAt(0n), expiringAt(MAX_FILETIME)];

/** Whether it is a test of `accountExpires` that one spelling of "never" passes. */
export function matchesNever(clause: Clause): boolean {
  return AT_ZERO(clause) === true || AT_MAX(clause) === true;
}

function tellsNeversApart(filter: Filter): boolean {
  return printFilter(residue(filter, AT_ZERO)) !== printFilter(residue(filter, AT_MAX));
}

/** "Never" is later than any date, unless the clause was written to single out the zero. */
function namingBoth(clause: Clause): Filter | undefined {
  if (AT_ZERO(clause) === AT_MAX(clause) || !('value' in clause)) return undefined;
  if (clause.type === '=') return IS_NEVER;
  const neverPasses = BigInt(clause.value) <= 1n ? AT_ZERO(clause) : AT_MAX(clause);
  return neverPasses ? anyOf([IS_NEVER, clause]) : allOf([not(IS_NEVER), clause]);
}

function withBothNevers(filter: Filter): Filter {
  return rewritten(filter, (part) =>
    isJunction(part) || part.type === 'not' ? undefined : namingBoth(part),
  );
}

export const neverExpires: Check = function* (context) {
  const label = 'Name both spellings of "never"';
  const ofLdap = (filter: ConfigFilter<LdapSpec>): Remedy | undefined => {
    const tree = treeOf(filter.spec);
    return tellsNeversApart(tree)
      ? remedy(label, filter, { ...filter.spec, text: printFilter(withBothNevers(tree)) })
      : undefined;
  };
  const ofDate = (filter: ConfigFilter<DateSpec>): Remedy | undefined => {
    const { from, to } = dayRange(filter.spec, context.plan.ruleContext.settings.today);
    if (!sameAttribute(filter.spec.target, EXPIRES) || (from && to)) return undefined;
    return asLdap(filter, label, withBothNevers(context.ruleOf(filter).test));
  };
  const ofLists = (filter: ConfigFilter<AttributeSpec>): Remedy | undefined => {
    const { target, include, exclude } = filter.spec;
    const lacking = (values: readonly string[]): string[] =>
      NEVERS.some((never) => values.includes(never)) ? NEVERS.filter((never) => !values.includes(never)) : [];
    if (!sameAttribute(target, EXPIRES) || lacking(include).length + lacking(exclude).length === 0)
      return undefined;
    return remedy(label, filter, {
      ...filter.spec,
      include: [...include, ...lacking(include)],
      exclude: [...exclude, ...lacking(exclude)],
    });
  };
  for (const filter of context.filters) {
    if (!context.attributesOf(filter).some((attribute) => sameAttribute(attribute, EXPIRES))) continue;
    const fix =
      (isOfType(filter, 'ldap') && ofLdap(filter)) ||
      (isOfType(filter, 'date') && ofDate(filter)) ||
      (isOfType(filter, 'attribute') && ofLists(filter));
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
