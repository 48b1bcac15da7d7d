import type { AttributeSpec } from '../filters/attribute-filter';
import { ldapLike, type LdapSpec, treeOf } from '../filters/ldap-filter';
import { STAR } from '../filters/merge';
import { type ConfigFilter, type FilterSpec, isOfType } from '../filters/table';
import { sameAttribute } from '../ldap/syntax/attribute';
import { anyOf, equals, type Filter, not, present } from '../ldap/syntax/filter';
import { printForServer } from '../ldap/syntax/print';
import { textKey } from '../ldap/values/text';
import type { Scope } from '../preview/walk/plan';
import type { Preview } from '../preview/preview';
import { type AtNode, byFilter, childrenOf, type Failure } from './entry-sets';
import { type Purpose, purposeOf } from './filter-notes';
import { alternativesIn } from './ldap-lists';
import { isAccount, isListable, EntryNamer, withValues } from './naming';
import type { Trial } from './trial';

// An allow list is a filter that lets in only the entries that it names. A child allow list applies to the children of
// its node. A branch allow list is inherited, and stands in for a child allow list at each of very many nodes.

export const CHILDREN_ONLY = { inheritable: false, appliedClass: '' } as const;
export const NAME_LIST: AttributeSpec = {
  type: 'attribute',
  ...CHILDREN_ONLY,
  target: 'name',
  include: [],
  exclude: [],
};
/** The empty allow list. It is LDAP, because an include list without values would let everyone in. */
export const NOBODY = ldapLike(CHILDREN_ONLY, not(present('name')));

export function isForChildren({ inheritable, appliedClass }: FilterSpec): boolean {
  return !inheritable && appliedClass === '';
}

/** Whether the filter is nothing but names, accounts and DNs, joined by OR. */
export function namesEntries(filter: Filter): boolean {
  const isName = (attribute: string): boolean =>
    isAccount(attribute) || ['name', 'distinguishedName'].some((name) => sameAttribute(attribute, name));
  return alternativesIn(filter).every((part) => part.type === '=' && isName(part.attribute));
}

export function allowsNobody({ spec }: ConfigFilter): boolean {
  return spec.type === 'ldap' && isForChildren(spec) && spec.text === NOBODY.text;
}

/** The lists of names that merge at a node, from the root down. */
export function nameListsAt({ inherited, own }: Scope): ConfigFilter<AttributeSpec>[] {
  return [...inherited, ...own]
    .filter((filter) => isOfType(filter, 'attribute'))
    .filter(({ spec }) => spec.appliedClass === '' && sameAttribute(spec.target, 'name'));
}

const includesNames = ({ spec }: ConfigFilter<AttributeSpec>): boolean =>
  spec.include.some((value) => value !== STAR);

const isLdapAllowList = (filter: ConfigFilter<LdapSpec>): boolean =>
  namesEntries(treeOf(filter.spec)) ||
  allowsNobody(filter) ||
  ['openedFor', 'only'].includes(purposeOf(filter) ?? '');

/** A list that merges with the names of another one widens that list, and so is no allow list. */
export function childAllowLists(scope: Scope): ConfigFilter[] {
  const lists = nameListsAt(scope).filter(includesNames);
  const inLdap = scope.own
    .filter((filter) => isOfType(filter, 'ldap'))
    .filter((filter) => isForChildren(filter.spec) && isLdapAllowList(filter));
  return [...(lists.length === 1 && isForChildren(lists[0].spec) ? lists : []), ...inLdap];
}

/** The branch allow lists that apply to a node's children, including inherited ones. */
export function branchAllowLists({ inherited, own }: Scope): ConfigFilter<LdapSpec>[] {
  return [...inherited, ...own]
    .filter((filter) => isOfType(filter, 'ldap'))
    .filter(({ path, spec }) => path.length > 0 && spec.inheritable && spec.appliedClass === '')
    .filter(isLdapAllowList);
}

/** Whether a child of the node passes only if it is named. */
export function keepsOnlyNamed(scope: Scope): boolean {
  return childAllowLists(scope).length + branchAllowLists(scope).length > 0;
}

/** One test for each entry that an allow list names. */
export function clausesIn(list: ConfigFilter): readonly Filter[] {
  const { spec } = list;
  if (spec.type === 'attribute') return spec.include.map((value) => equals(spec.target, value));
  return spec.type === 'ldap' && !allowsNobody(list) ? alternativesIn(treeOf(spec)) : [];
}

/** The children of these containers that an allow list names. */
export function allowedBy(preview: Preview, list: ConfigFilter, containers: Iterable<number>): number[] {
  return [
    ...preview.directory
      .select(anyOf(clausesIn(list)))
      .matching.and(childrenOf(preview, containers))
      .toArray(),
  ];
}

/** What is left of the filter when it is no allow list any more: the values that it excludes. */
export function withoutAllowList({ spec }: ConfigFilter): FilterSpec[] {
  if (spec.type !== 'attribute') return [];
  return [{ ...spec, include: [], exclude: spec.exclude.filter((value) => value !== STAR) }];
}

/** Gives the test that lets one of these entries in: the request's rule if it has one, else the entry's own name. */
export function clauseMaker(
  { preview, facts: { rule } }: Trial,
  entries: readonly number[],
): (entry: number, isForChildren: boolean) => Filter {
  const names = new EntryNamer(preview, entries);
  return (entry, forChildren) => (rule?.people.has(entry) ? rule.filter : names.clause(entry, forChildren));
}

function anyOfDistinct(clauses: readonly Filter[]): Filter {
  return anyOf([...new Map(clauses.map((clause) => [printForServer(clause), clause])).values()]);
}

/** Makes the branch let in only what passes one of the clauses, in its own branch allow list if it has one. */
export function writeBranchAllowList(
  trial: Trial,
  { path, scope }: AtNode,
  clauses: readonly Filter[],
  purpose: Purpose,
): void {
  const spec = ldapLike({ inheritable: true, appliedClass: '' }, anyOfDistinct(clauses));
  const own = branchAllowLists(scope).find((list) => scope.own.includes(list));
  if (own) trial.replace({ ...own, purpose: purposeOf(own) ?? purpose }, spec);
  else trial.add(path, spec, { purpose });
}

/**
 * Makes the node let in only the children that pass one of the clauses, in place of some of its allow lists. It is a
 * list of names where that is enough. A list of accounts would let every OU through, so accounts need LDAP.
 */
export function writeChildAllowList(
  trial: Trial,
  { path, scope }: Pick<AtNode, 'path' | 'scope'>,
  clauses: readonly Filter[],
  replaced: readonly ConfigFilter[],
  purpose: Purpose | undefined,
): void {
  const names = clauses.flatMap((clause) =>
    clause.type === '=' && sameAttribute(clause.attribute, 'name') && isListable(clause.value)
      ? clause.value
      : [],
  );
  const lists = nameListsAt(scope);
  const own = lists.find((list) => replaced.includes(list));
  const others = lists.filter((list) => list !== own);
  const place = own ?? replaced.at(0);
  let specs: FilterSpec[];
  if (clauses.length === 0 || names.length < clauses.length || others.some(includesNames)) {
    specs = [
      clauses.length === 0 ? NOBODY : ldapLike(CHILDREN_ONLY, anyOfDistinct(clauses)),
      ...(own ? withoutAllowList(own) : []),
    ];
  } else {
    const base = own?.spec ?? NAME_LIST;
    const keys = new Set(names.map(textKey));
    const include = withValues(
      base.include.filter((value) => keys.has(textKey(value))),
      names,
    );
    // Excluding `*` is the manual's way to narrow an inherited `*`.
    const cancelsStar = others.some(({ spec }) => spec.include.includes(STAR));
    const exclude = cancelsStar
      ? withValues(base.exclude, [STAR])
      : base.exclude.filter((value) => value !== STAR);
    specs = [{ ...base, include, exclude }];
  }
  for (const list of replaced) trial.replace(list);
  if (place) trial.replace({ ...place, purpose }, ...specs);
  else trial.add(path, specs[0], { purpose });
}

/** A list of plain names can be turned into LDAP. What a value with a `*` means depends on an assumption. */
export function isPlainNameList({ spec }: ConfigFilter): boolean {
  return spec.type === 'attribute' && spec.include.every((value) => !value.includes(STAR));
}

/**
 * Adds children to a list of names, or to the empty list. The people on it are then all named by account, so a list
 * that an earlier release wrote with their names survives a rename.
 */
export function extendAllowList(
  trial: Trial,
  preview: Preview,
  list: ConfigFilter,
  entries: readonly number[],
): void {
  const scope = preview.plan.scopeAt(list.path);
  const { tree } = preview.directory;
  const listed = allowedBy(preview, list, preview.places.entriesOf(scope));
  const names = new EntryNamer(preview, [...listed, ...entries]);
  const addsPeople = entries.some((entry) => names.account(entry));
  const renamed = addsPeople ? listed.filter((entry) => names.account(entry)) : [];
  const staying = new Set(
    listed.filter((entry) => !names.account(entry)).map((entry) => textKey(tree.name(entry))),
  );
  const leaving = new Set(
    renamed.map((entry) => textKey(tree.name(entry))).filter((key) => !staying.has(key)),
  );
  const { rule } = trial.facts;
  const clauses = [
    ...clausesIn(list).filter((clause) => clause.type !== '=' || !leaving.has(textKey(clause.value))),
    ...[...renamed, ...entries].map((entry) =>
      rule?.people.has(entry) ? rule.filter : names.clause(entry, true),
    ),
  ];
  const purpose = allowsNobody(list) && list.path.length > 0 ? 'openedFor' : purposeOf(list);
  writeChildAllowList(trial, { path: list.path, scope }, clauses, [list], purpose);
}

/** Puts the failing entries on the allow lists that cannot take an exception as LDAP does. */
export function addToAllowLists(trial: Trial, failures: readonly Failure[]): void {
  const { preview } = trial;
  const lists = new Set(
    failures
      .flatMap(({ scope }) => childAllowLists(scope))
      .filter((list) => isPlainNameList(list) || allowsNobody(list)),
  );
  const blamed = byFilter<ConfigFilter>(failures, ({ sources }) =>
    sources.filter((source) => lists.has(source)),
  );
  for (const [list, entries] of blamed) extendAllowList(trial, preview, list, entries);
}
