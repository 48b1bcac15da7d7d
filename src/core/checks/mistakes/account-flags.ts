import { treeOf } from '../../filters/ldap-filter';
import type { Assertion } from '../../filters/table';
import { groupBy } from '../../common/group-by';
import { sameAttribute } from '../../ldap/syntax/attribute';
import {
  ALL_BITS,
  allOf,
  anyOf,
  type Filter,
  isJunction,
  matchesRule,
  not,
  rewritten,
} from '../../ldap/syntax/filter';
import { ACCOUNT_DISABLED, IS_DISABLED, NORMAL_ACCOUNT } from '../../ldap/schema/flags';
import { printFilter } from '../../ldap/syntax/print';
import type { Check, CheckContext } from '../context';
import { at, syncedAs } from '../finding';
import { type Remedy, remedy } from '../fixes/remedy';
import { listAsLdap, withTest } from '../fixes/rewrite';
import { NEVER_STORED_BITS } from './misleading-attribute';

/** SAM_GROUP_OBJECT. */
const SECURITY_GROUP_TYPE = '268435456';
/** Every group has one of these bits: global, domain local, universal, or one of the two for applications. */
const SCOPE_BITS = 0x3e;
const SECURITY_BIT = 0x80000000;

export const notDisabledTest: Check = function* (context) {
  for (const assertion of context.assertions) {
    const { clause, negated } = assertion;
    if (!negated || clause.type !== '=' || clause.value !== SECURITY_GROUP_TYPE) continue;
    if (!sameAttribute(clause.attribute, 'sAMAccountType')) continue;
    yield {
      code: 'not-disabled-test',
      message:
        'The sync client\'s manual gives this filter as "exclude disabled users", so it is an easy one to copy, but the number ' +
        'stands for security groups: it leaves those out and keeps disabled users.',
      ...at(assertion),
      causes: [syncedAs('disabled')],
      remedies: () => [withTest(context, assertion, 'Test the "disabled" flag instead', IS_DISABLED)],
    };
  }
};

/** An attribute whose number is a set of flags. */
interface Flags {
  readonly attribute: string;
  readonly message: string;
  readonly isMistake: (type: string, number: number) => boolean;
  /** What the author of some numbers most likely meant. */
  readonly meantBy: (numbers: readonly number[]) => Filter | undefined;
}

const FLAGS: readonly Flags[] = [
  {
    attribute: 'userAccountControl',
    message:
      'userAccountControl is a set of flags, so comparing it with whole numbers misses accounts that have other flags set.',
    isMistake: (type) => type !== 'extensible',
    meantBy: accountsMeant,
  },
  {
    attribute: 'groupType',
    message: "groupType always holds the group's scope too, so it never equals this number.",
    isMistake: (type, number) => type === '=' && (number & SCOPE_BITS) === 0,
    meantBy: groupsMeant,
  },
];

/** The flags that the numbers have in common. */
function accountsMeant(numbers: readonly number[]): Filter | undefined {
  const hasBits = (bits: number): Filter => matchesRule('userAccountControl', ALL_BITS, String(bits));
  const common = numbers.reduce((bits, number) => bits & number) >>> 0;
  if (common & ACCOUNT_DISABLED) return IS_DISABLED;
  if (common === 0 || common & NEVER_STORED_BITS) return undefined;
  const allEnabled = numbers.every((number) => !(number & ACCOUNT_DISABLED));
  const bits = common === NORMAL_ACCOUNT ? common : (common & ~NORMAL_ACCOUNT) >>> 0;
  // Without the flag of a normal account, the number is one flag and says nothing of "disabled".
  return allEnabled && common & NORMAL_ACCOUNT ? allOf([hasBits(bits), not(IS_DISABLED)]) : hasBits(bits);
}

/**
 * The test for the kinds of group that the numbers stand for. 0 stands for a distribution group.
 */
function groupsMeant(numbers: readonly number[]): Filter {
  const hasBits = (bits: number): Filter => matchesRule('groupType', ALL_BITS, String(bits >>> 0));
  return anyOf(numbers.map((number) => (number === 0 ? not(hasBits(SECURITY_BIT)) : hasBits(number))));
}

export const flagsEquality: Check = function* (context) {
  for (const filter of context.filters) {
    for (const flags of FLAGS) {
      const mistakes = context
        .assertionsOn(filter, flags.attribute)
        .filter(
          ({ clause }) =>
            'value' in clause &&
            /^-?\d+$/.test(clause.value) &&
            flags.isMistake(clause.type, Number(clause.value)),
        );
      for (const group of groupBy(mistakes, ({ negated }) => negated).values()) {
        yield {
          code: 'flags-equality',
          message: flags.message,
          ...at(group[0]),
          about: group,
          remedies: () => [asBitTest(context, flags, group)],
        };
      }
    }
  }
};

function asBitTest(context: CheckContext, flags: Flags, group: readonly Assertion[]): Remedy | undefined {
  const values = group.flatMap(({ clause }) => (clause.type === '=' ? clause.value : []));
  const test = values.length === group.length ? flags.meantBy(values.map(Number)) : undefined;
  const [first] = group;
  if (!test) return undefined;
  const label = test === IS_DISABLED ? 'Test the "disabled" flag' : 'Test the flags';
  if (first.list) return listAsLdap(context, first.filter, first.list, label, values, test);
  const clauses = new Set<Filter>(group.map(({ clause }) => clause));
  const tree = rewritten(treeOf(first.filter.spec), (part) => (clauses.has(part) ? test : undefined));
  return remedy(label, first.filter, { ...first.filter.spec, text: printFilter(withoutRepeats(tree)) });
}

function withoutRepeats(filter: Filter): Filter {
  return rewritten(filter, (part) => {
    if (!isJunction(part)) return undefined;
    const distinct = new Map(
      part.filters.map(withoutRepeats).map((operand) => [printFilter(operand), operand]),
    );
    return (part.type === 'and' ? allOf : anyOf)([...distinct.values()]);
  });
}
