import { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import type { Assertion } from '../../filters/table';
import { groupBy } from '../../common/group-by';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { nameInDn } from '../../ldap/dn';
import { anyOf, equals, type Filter, IN_CHAIN, matchesRule, present } from '../../ldap/syntax/filter';
import { sameText } from '../../ldap/values/text';
import { type Kind, KINDS, kindsOf } from '../../preview/kinds';
import type { Preview } from '../../preview/preview';
import { counted } from '../../text/words';
import { type Check, type CheckContext, withExport } from '../context';
import { at } from '../finding';
import { choosingByOu } from '../fixes/by-ou';
import type { Remedy } from '../fixes/remedy';
import { withTest } from '../fixes/rewrite';
import { dnTested, groupsOf, groupTested, ridOf } from '../groups';
import { heldBy } from '../held-values';

const DOMAIN_USERS_RID = '513';

/** A list may name thousands of groups, so a check pauses after this many. */
const GROUPS_IN_STEP = 200;

interface GroupTest {
  readonly assertion: Assertion;
  readonly dn: string;
}

/** What `read` gives for each test of a group, where it gives something. */
function* readGroupTests<Fact>(
  { assertions }: CheckContext,
  read: (dn: string) => Fact | undefined,
): Generator<undefined, (GroupTest & { readonly fact: Fact })[]> {
  const found = [];
  let count = 0;
  for (const assertion of assertions) {
    const dn = groupTested(assertion.clause);
    const fact = dn === undefined ? dn : read(dn);
    if (dn && fact !== undefined) found.push({ assertion, dn, fact });
    if (dn && ++count % GROUPS_IN_STEP === 0) yield;
  }
  return found;
}

export const primaryGroup: Check = function* (context) {
  // An exclusion holds in whichever filter it stands.
  const keyOf = ({ filter, negated }: Assertion, rid?: string): string => `${negated || filter.id} ${rid}`;
  const ridTests = groupBy(
    context.assertions.filter(({ clause }) => sameAttribute(clause.attribute, 'primaryGroupID')),
    (test) => keyOf(test, dnTested(test.clause)),
  );
  const { directory } = context;
  const tests = yield* readGroupTests(context, (dn) => ({
    rid: ridOf(dn, directory),
    isDomainUsers: sameText(nameInDn(dn), 'Domain Users'),
  }));
  const rids = tests.flatMap(({ fact }) => fact.rid || []);
  const primary =
    directory && (yield* heldBy(directory, Bitset.ofSpan(directory.size), 'primaryGroupID', rids));
  for (const { assertion, dn, fact } of tests) {
    const { clause } = assertion;
    const rid = fact.rid && primary?.has(fact.rid) ? fact.rid : fact.isDomainUsers && DOMAIN_USERS_RID;
    if (!rid || ridTests.has(keyOf(assertion, rid))) continue;
    const both = anyOf([clause, equals('primaryGroupID', rid)]);
    yield {
      code: 'primary-group',
      message: `memberOf never lists a person's primary group, so this test misses everyone whose primary group is ${nameInDn(dn)}.`,
      ...at(assertion),
      remedies: () => [withTest(context, assertion, 'Test primaryGroupID too', both)],
    };
  }
};

const NO_GROUP: Readonly<Partial<Record<Kind, string>>> = {
  user: 'a person',
  computer: 'a computer',
  container: 'a container',
  other: 'another kind of entry',
};

/** Why the export suggests that this DN is not a group. `undefined` if nothing does. */
function whyNoGroup(dn: string, directory: Directory): string | undefined {
  const [name, entry] = [nameInDn(dn), directory.tree.find(dn)];
  const isExported = entry !== undefined && !directory.implied.has(entry);
  if (isExported && groupsOf(directory).entries.has(entry)) return undefined;
  if (/^\s*ou\s*=/i.test(dn))
    return `${name} is an OU and not a group, so nobody is a member of it. To choose the people in an OU, use its node.`;
  const kinds = kindsOf(directory);
  if (isExported && !kinds.unknown.has(entry)) {
    const kind = KINDS.find((one) => kinds.entries[one].has(entry)) ?? 'other';
    return `${name} is ${NO_GROUP[kind]} and not a group, so nobody is a member of it.`;
  }
  return !isExported && groupsOf(directory).count > 0
    ? `The export has groups, but not ${dn}. It may have been moved or renamed, and then nobody is a member of it.`
    : undefined;
}

export const notAGroup = withExport(function* (context, { directory }) {
  const suspects = yield* readGroupTests(context, (dn) => whyNoGroup(dn, directory));
  // Somebody's memberOf proves the group, wherever it lies and whatever class it has.
  const proved = yield* heldBy(
    directory,
    Bitset.ofSpan(directory.size),
    'memberOf',
    suspects.map(({ dn }) => dn),
  );
  for (const { assertion, dn, fact: message } of suspects) {
    if (proved.has(dn)) continue;
    yield {
      code: 'not-a-group',
      message,
      ...at(assertion),
      remedies() {
        // If the entry exists, its DN has no typing mistake.
        const [groups, name] = [groupsOf(directory), nameInDn(dn)];
        const meant = directory.tree.find(dn) === undefined ? groups.namedLike(name) : groups.named(name);
        const ofOu = /^\s*ou\s*=/i.test(dn) ? choosingByOu(context, assertion, dn) : undefined;
        return [...meant.map((group) => withGroup(context, assertion, `Use ${group}`, group)), ofOu];
      },
    };
  }
});

/** The users whom a direct test of membership misses, and the test that finds them. */
function nestedIn(
  context: CheckContext,
  preview: Preview,
  assertion: Assertion,
): { missed: number; test: Filter } | undefined {
  const { clause, filter } = assertion;
  const dn = clause.type === 'extensible' && clause.rule !== '' ? undefined : groupTested(clause);
  if (!dn) return undefined;
  const test = matchesRule('memberOf', IN_CHAIN, dn);
  const usersWho = (passes: Filter): Bitset =>
    context.entriesFor(filter, preview).users(preview.directory.select(passes).matching);
  const missed = usersWho(test).without(usersWho(clause)).count();
  return missed > 0 ? { missed, test } : undefined;
}

export function includingNested(
  context: CheckContext,
  preview: Preview,
  assertion: Assertion,
): Remedy | undefined {
  const nested = nestedIn(context, preview, assertion);
  return nested && withTest(context, assertion, 'Include nested groups', nested.test);
}

/** Puts a test of this group in the assertion's place. It takes in nested groups where a direct test would miss people. */
export function withGroup(
  context: CheckContext,
  assertion: Assertion,
  label: string,
  dn: string,
): Remedy | undefined {
  const { clause } = assertion;
  if (!('value' in clause)) return undefined;
  const direct = { ...clause, attribute: 'memberOf', value: dn };
  const nested = context.preview && nestedIn(context, context.preview, { ...assertion, clause: direct });
  return (
    (nested && withTest(context, assertion, `${label} (nested too)`, nested.test)) ??
    withTest(context, assertion, label, direct)
  );
}

export const nestedMembers = withExport(function* (context, preview) {
  const { directory } = preview;
  const tests = yield* readGroupTests(context, nameInDn);
  if (tests.length === 0) return;
  // Following a chain is slow, and finds more only where some member may have members.
  const mayHaveMembers = kindsOf(directory)
    .entries.user.complement()
    .or(directory.select(present('member')).matching);
  const outer = yield* heldBy(
    directory,
    mayHaveMembers,
    'memberOf',
    tests.map(({ dn }) => dn),
  );
  for (const { assertion, fact: group } of tests.filter(({ dn }) => outer.has(dn))) {
    const nested = nestedIn(context, preview, assertion);
    yield;
    if (!nested) continue;
    yield {
      code: 'nested-members',
      message: `memberOf lists direct members only, so this misses ${counted(nested.missed, 'user')} in ${group} through another group.`,
      ...at(assertion),
      remedies: () => [includingNested(context, preview, assertion)],
    };
  }
});
