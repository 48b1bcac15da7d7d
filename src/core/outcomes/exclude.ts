import type { Bitset } from '../directory/bitset';
import type { AttributeSpec } from '../filters/attribute-filter';
import { ldapLike, treeOf } from '../filters/ldap-filter';
import { type ConfigFilter, isOfType } from '../filters/table';
import { groupBy } from '../common/group-by';
import { sameAttribute } from '../ldap/syntax/attribute';
import { allOf, ALWAYS, anyOf, type Comparison, equals, type Filter, not } from '../ldap/syntax/filter';
import { textKey } from '../ldap/values/text';
import type { Preview } from '../preview/preview';
import {
  allowsNobody,
  CHILDREN_ONLY,
  isForChildren,
  NAME_LIST,
  nameListsAt,
  namesEntries,
} from './allow-lists';
import { type AtNode, branchesIn, byNode, failuresOf, mayPass, nodesOf, spokenNames } from './entry-sets';
import { exclusionsIn, withExclusions } from './ldap-lists';
import { isAccount, isListable, isNamingClause, EntryNamer, withValues } from './naming';
import { removeExceptions } from './remove-exceptions';
import type { Trial } from './trial';

const EVERYWHERE = { inheritable: true, appliedClass: '' } as const;

export interface Excluded {
  /** The branches that were open only for the excluded entries, and are left out now. */
  readonly closed: readonly number[];
  /** The people who are left out because their exception is gone, and got no exclusion of their own. */
  readonly withoutException: readonly number[];
}

/**
 * Leaves these entries out, with their branches. One that an exception lets in loses that exception. Any other gets an
 * exclusion even if it is left out anyway, since the other reason may go. With `always`, they all get one.
 */
export function exclude(trial: Trial, entries: readonly number[], always = false): Excluded {
  const branches = branchesIn(trial.before);
  const closed: number[] = [];
  const withoutException: number[] = [];
  for (let [round, isClosing] = [entries, false]; round.length > 0; isClosing = true) {
    const start = trial.preview;
    const { excepted, wasExcluded, emptied } = removeExceptions(trial, round, isClosing);
    const passing = mayPass(trial.preview);
    const failing = new Set(failuresOf(trial.preview, round).flatMap((failure) => failure.entries));
    const isDone = (entry: number): boolean =>
      excepted.has(entry) &&
      !wasExcluded.has(entry) &&
      !passing.has(entry) &&
      (branches.has(entry) ? failing.has(entry) : !always && start.walk.passed.has(entry));
    withoutException.push(...round.filter((entry) => isDone(entry) && !branches.has(entry)));
    writeExclusions(
      trial,
      round.filter((entry) => !isDone(entry)),
      passing,
    );

    for (const { scope } of nodesOf(trial.preview, emptied))
      for (const list of scope.own.filter(allowsNobody)) trial.replace(list);
    closed.push(...emptied.filter((container) => start.walk.passed.has(container)));
    round = emptied;
  }
  if (withoutException.length > 0)
    trial.remarks.add(
      `This removes the exception for ${spokenNames(trial.before, withoutException)}, so the filters apply to them as to anyone else.`,
    );
  if (closed.length > 0)
    trial.remarks.add(
      `${spokenNames(trial.before, closed)} had nobody else to sync, and ${closed.length === 1 ? 'is' : 'are'} left out now.`,
    );
  return { closed, withoutException };
}

/** An account is excluded at the root, so that it stays out wherever it moves. Anything else is excluded at its parent. */
function writeExclusions(trial: Trial, entries: readonly number[], passing: Bitset): void {
  if (entries.length === 0) return;
  const { preview } = trial;
  const names = new EntryNamer(preview, entries);
  const atRoot = excludedBy(
    preview,
    preview.plan.root.own.filter(({ spec }) => spec.inheritable),
    isAccount,
  );
  const accounts = entries.flatMap((entry) => {
    const clause = names.account(entry);
    return clause && (passing.has(entry) || !atRoot.has(entry)) ? [{ entry, clause }] : [];
  });
  excludeAccounts(trial, accounts);
  const others = byNode(
    preview,
    entries.filter((entry) => !names.account(entry)),
  ).flatMap(({ scope, entries: children }) => {
    const here = excludedBy(preview, [...scope.inherited, ...scope.own], () => true);
    return children.filter((entry) => passing.has(entry) || !here.has(entry));
  });
  if (others.length > 0) excludeByName(trial, others);
}

const classTest = ({ spec }: ConfigFilter): Filter =>
  spec.appliedClass ? equals('objectClass', spec.appliedClass) : ALWAYS;

/** The entries that these filters exclude by naming them in one of some attributes. */
function excludedBy(
  { directory }: Preview,
  filters: readonly ConfigFilter[],
  counts: (attribute: string) => boolean,
): Bitset {
  const tests = filters.map((filter) => {
    const { spec } = filter;
    let clauses: readonly Filter[] = [];
    if (spec.type === 'attribute') clauses = spec.exclude.map((value) => equals(spec.target, value));
    if (spec.type === 'ldap') clauses = exclusionsIn(treeOf(spec));
    return allOf([
      classTest(filter),
      anyOf(clauses.filter(isNamingClause).filter(({ attribute }) => counts(attribute))),
    ]);
  });
  return directory.select(anyOf(tests)).matching;
}

/** Tells whether a value can go on an exclude list. One that is also included cannot: the manual does not say which list wins. */
function listableBeside(lists: readonly ConfigFilter<AttributeSpec>[]): (value: string) => boolean {
  const included = new Set(lists.flatMap(({ spec }) => spec.include).map(textKey));
  return (value) => isListable(value) && !included.has(textKey(value));
}

/**
 * Adds the accounts to an existing exclude list if possible, otherwise to a new list, and to an
 * LDAP filter as a last resort.
 */
function excludeAccounts(trial: Trial, accounts: readonly { entry: number; clause: Comparison }[]): void {
  const { directory, integration, plan } = trial.preview;
  const inLdap: Filter[] = [];
  for (const [target, alike] of groupBy(accounts, ({ clause }) => clause.attribute)) {
    const lists = integration.filters
      .filter((filter) => isOfType(filter, 'attribute'))
      .filter(({ spec }) => sameAttribute(spec.target, target));
    const canList = listableBeside(lists);
    inLdap.push(...alike.map(({ clause }) => clause).filter(({ value }) => !canList(value)));
    const usable = lists
      .filter(({ path, spec }) => path.length === 0 && spec.inheritable && spec.exclude.length > 0)
      .map((list) => ({ list, applies: directory.select(classTest(list)).matching }));
    const listed = alike.filter(({ clause }) => canList(clause.value));
    for (const [list, own] of groupBy(
      listed,
      ({ entry }) => usable.find(({ applies }) => applies.has(entry))?.list,
    )) {
      const spec = list?.spec ?? { ...NAME_LIST, ...EVERYWHERE, target };
      const longer = {
        ...spec,
        exclude: withValues(
          spec.exclude,
          own.map(({ clause }) => clause.value),
        ),
      };
      if (list) trial.replace(list, longer);
      else trial.add([], longer);
    }
  }
  excludeInLdap(trial, { path: [], scope: plan.root }, EVERYWHERE, inLdap);
}

/** Excludes each entry among the children of its parent's node. */
export function excludeByName(trial: Trial, entries: readonly number[]): void {
  const { preview } = trial;
  const names = new EntryNamer(preview, entries);
  for (const node of byNode(preview, entries)) {
    const lists = nameListsAt(node.scope);
    const canList = listableBeside(lists);
    const [values, clauses]: [string[], Filter[]] = [[], []];
    for (const entry of node.entries) {
      const name = names.name(entry);
      if (name !== undefined && canList(name)) values.push(name);
      else clauses.push(names.clause(entry, true));
    }
    const list = lists.find(({ spec }) => isForChildren(spec));
    const spec = list?.spec ?? NAME_LIST;
    const longer = { ...spec, exclude: withValues(spec.exclude, values) };
    if (values.length > 0 && list) trial.replace(list, longer);
    else if (values.length > 0) trial.add(node.path, longer);
    excludeInLdap(trial, node, CHILDREN_ONLY, clauses);
  }
}

function excludeInLdap(
  trial: Trial,
  { path, scope }: Pick<AtNode, 'path' | 'scope'>,
  reach: typeof EVERYWHERE | typeof CHILDREN_ONLY,
  clauses: readonly Filter[],
): void {
  if (clauses.length === 0) return;
  const existing = scope.own
    .filter((filter) => isOfType(filter, 'ldap'))
    .find(({ spec }) => {
      const tree = treeOf(spec);
      const hasSameReach = spec.inheritable === reach.inheritable && spec.appliedClass === '';
      return hasSameReach && tree.type === 'not' && namesEntries(tree.filter);
    });
  if (existing) trial.replace(existing, withExclusions(existing.spec, clauses));
  else trial.add(path, ldapLike(reach, not(anyOf(clauses))));
}
