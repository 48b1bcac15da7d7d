import { ldapLike, treeOf } from '../../filters/ldap-filter';
import { type Assertion, type ConfigFilter, isOfType, type Rule } from '../../filters/table';
import { attributeKey, sameAttribute } from '../../ldap/syntax/attribute';
import {
  allOf,
  ALWAYS,
  clausesOf,
  equals,
  type Filter,
  isAlways,
  NEVER,
  operandsOf,
  present,
  rewritten,
  signedClausesOf,
} from '../../ldap/syntax/filter';
import { usualSpelling } from '../../ldap/schema/schema';
import { type Kind, KINDS } from '../../preview/kinds';
import type { Preview } from '../../preview/preview';
import { counted, formatCount, joinWords } from '../../text/words';
import { type CheckContext, withExport } from '../context';
import { at, outcomeOf } from '../finding';
import { choosingByOu } from '../fixes/by-ou';
import { type Remedy, remedy } from '../fixes/remedy';
import { withList, withTest } from '../fixes/rewrite';
import { dnTested, groupsOf } from '../groups';
import { isAboutClass } from './class-profile';
import { withGroup } from './membership';

const USER_CLASS = /^(?:user|person|organizationalPerson|inetOrgPerson|posixAccount)$/i;
const OU = 'organizationalUnit';
const HOLDERS: Readonly<Record<Kind, string>> = {
  user: 'users',
  computer: 'computers',
  group: 'groups',
  container: 'OUs and containers',
  other: 'other entries',
};

const asksForUsers = (test: Filter): boolean =>
  test.type === '=' && /^object(?:Class|Category)$/i.test(test.attribute) && USER_CLASS.test(test.value);

/** The keys of the attributes that a test asks of entries that need not be users. */
function askedOfOthers(test: Filter): string[] {
  if (test.type === 'and' && test.filters.some(asksForUsers)) return [];
  return 'attribute' in test ? [attributeKey(test.attribute)] : operandsOf(test).flatMap(askedOfOthers);
}

/**
 * The attributes that the filter tests only on users, because of its `appliedClass` or a test of
 * the class.
 */
function askedOfUsers(
  attributes: readonly string[],
  { appliedClass, classes, test, target }: Rule,
): readonly string[] {
  const isUserClass = (name: string): boolean => USER_CLASS.test(name);
  if (isUserClass(appliedClass) || (classes.length > 0 && classes.every(isUserClass))) return attributes;
  if (appliedClass || target) return [];
  const ofOthers = new Set(askedOfOthers(test));
  return attributes.filter((name) => !ofOthers.has(attributeKey(name)));
}

/** The kinds of entry that have an attribute; none if an entry of the class `user` does, as computers are. */
function otherHolders({ directory, kinds }: Preview, attribute: string): Kind[] {
  const holders = directory.select(present(attribute)).possible;
  const accounts = directory.select(equals('objectClass', 'user')).possible.or(kinds.entries.user);
  if (accounts.isEmpty() || !holders.and(accounts).isEmpty()) return [];
  return KINDS.filter((kind) => !holders.and(kinds.entries[kind]).isEmpty());
}

export const wrongClass = withExport(function* (context, preview) {
  const holdersOf = new Map<string, Kind[]>();
  for (const filter of context.filters) {
    for (const attribute of askedOfUsers(context.attributesOf(filter), context.ruleOf(filter))) {
      const holders = holdersOf.get(attribute) ?? otherHolders(preview, attribute);
      holdersOf.set(attribute, holders);
      if (holders.length === 0) continue;
      const others = holders.map((kind) => HOLDERS[kind]);
      const advice = sameAttribute(attribute, 'ou')
        ? ' To choose people by their OU, use its node or leave the branch out.'
        : '';
      yield {
        code: 'wrong-class',
        message: `This test is for users, but no user has ${usualSpelling(attribute)}: only ${joinWords(others, 'and')} do.${advice}`,
        ...context.atAttribute(filter, attribute),
        remedies: () => [
          sameAttribute(attribute, 'ou')
            ? (excludingBranch(filter) ?? byOuInstead(context, filter))
            : byMemberOf(context, preview, filter, attribute),
        ],
      };
    }
  }
});

/** Where the filter leaves users out by `ou` and in no other way depends on it, OUs can be asked instead. */
function excludingBranch(filter: ConfigFilter): Remedy | undefined {
  const label = 'Exclude the branch';
  if (isOfType(filter, 'attribute'))
    return filter.spec.include.length === 0
      ? remedy(label, filter, { ...filter.spec, appliedClass: OU })
      : undefined;
  if (!isOfType(filter, 'ldap')) return undefined;
  const tree = treeOf(filter.spec);
  const parts = tree.type === 'and' ? tree.filters : [tree];
  const isOfOu = ({ attribute }: { attribute: string }): boolean => sameAttribute(attribute, 'ou');
  const exclusions = parts.filter((part) => part.type === 'not' && clausesOf(part).every(isOfOu));
  const rest = allOf(parts.filter((part) => !exclusions.includes(part)));
  if (!filter.spec.appliedClass || clausesOf(rest).some(isOfOu)) return undefined;
  const ofOus = ldapLike({ ...filter.spec, appliedClass: OU }, allOf(exclusions));
  return remedy(label, filter, ...(isAlways(rest) ? [] : [ldapLike(filter.spec, rest)]), ofOus);
}

function byOuInstead(context: CheckContext, filter: ConfigFilter): Remedy | undefined {
  const [assertion, ...others] = context.assertionsOn(filter, 'ou');
  return assertion?.clause.type === '=' && others.length === 0
    ? choosingByOu(context, assertion, assertion.clause.value)
    : undefined;
}

/** A group has `member`, and its members have `memberOf`. */
function byMemberOf(
  context: CheckContext,
  { directory }: Preview,
  filter: ConfigFilter,
  attribute: string,
): Remedy | undefined {
  const [assertion, ...others] = context.assertionsOn(filter, attribute);
  if (!sameAttribute(attribute, 'member') || !assertion || others.length > 0) return undefined;
  const group = directory.tree.find(dnTested(assertion.clause) ?? '');
  if (group === undefined || !groupsOf(directory).entries.has(group)) return undefined;
  return withGroup(context, assertion, 'Test memberOf', directory.tree.dn(group));
}

/** What a test asks of an entry's class, if all its other clauses turn out in the entry's favour. */
function classesAskedBy(test: Filter): Filter {
  const others = signedClausesOf(test).filter(({ clause }) => !isAboutClass(clause));
  const outcomes = new Map<Filter, Filter>(
    others.map(({ clause, negated }) => [clause, negated ? NEVER : ALWAYS]),
  );
  return rewritten(test, (part) => outcomes.get(part));
}

/** Guides for other directories ask for `inetOrgPerson`, which hardly anyone has in Active Directory. */
export const rareClass = withExport(function* (context, preview) {
  for (const filter of context.filters) {
    const asked = context
      .assertionsOf(filter)
      .filter(({ clause, negated }) => !negated && clause.type === '=' && isAboutClass(clause));
    if (asked.length === 0) continue;
    const [rule, checked] = [context.ruleOf(filter), context.entriesFor(filter, preview)];
    const users = checked.users();
    const usersWith = (test: Filter): number => checked.mayPass(test).and(users).count();
    const isRare = (test: Filter): boolean => usersWith(test) * 10 < users.count();
    if (!isRare(classesAskedBy(rule.test))) continue;
    // A list of OUs and groups is not meant to let users through.
    const isForUsers = ({ clause }: Assertion): boolean =>
      USER_CLASS.test(rule.appliedClass) || asksForUsers(clause) || usersWith(clause) > 0;
    const rare = asked.filter((test) => isRare(test.clause) && isForUsers(test));
    const first = rare.find(({ clause }) => asksForUsers(clause)) ?? rare.at(0);
    if (first?.clause.type !== '=') continue;
    const holders = usersWith(first.clause);
    yield {
      code: 'wrong-class',
      message: `This filter asks for the class ${first.clause.value}, which ${holders === 0 ? 'none' : `only ${formatCount(holders)}`} of the ${counted(users.count(), 'user')} that it applies to ${holders > 1 ? 'have' : 'has'}.`,
      ...at(first),
      causes: [outcomeOf(filter), ...rare],
      remedies: () => [askingForUsers(context, first)],
    };
  }
});

/** Computers have the class `user` too, so they are kept out. */
function askingForUsers(context: CheckContext, assertion: Assertion): Remedy | undefined {
  const label = 'Use the class user';
  if (!assertion.list)
    return withTest(
      context,
      assertion,
      label,
      allOf([equals('objectCategory', 'person'), equals('objectClass', 'user')]),
    );
  const { filter, index } = assertion;
  const spec = withList(filter.spec, 'include', (values) => values.with(index, 'user'));
  return remedy(
    label,
    filter,
    withList(spec, 'exclude', (values) => [
      ...values.filter((name) => !/^computer$/i.test(name)),
      'computer',
    ]),
  );
}
