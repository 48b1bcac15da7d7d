import type { AttributeSpec } from '../filters/attribute-filter';
import { type LdapSpec, treeOf } from '../filters/ldap-filter';
import { STAR } from '../filters/merge';
import { type ConfigFilter, isOfType } from '../filters/table';
import { groupBy } from '../common/group-by';
import { anyOf, equals, type Filter } from '../ldap/syntax/filter';
import type { Preview } from '../preview/preview';
import {
  allowedBy,
  branchAllowLists,
  childAllowLists,
  clausesIn,
  NOBODY,
  withoutAllowList,
  writeChildAllowList,
} from './allow-lists';
import { branchesIn, byNode, setOf } from './entry-sets';
import { listedIn, namedInNotes, purposeOf } from './filter-notes';
import { alternativeGroupsIn, withoutParts } from './ldap-lists';
import { isAccount, isNaming, namingOnly, valuesNamingOnly } from './naming';
import type { Trial } from './trial';

export interface RemovedExceptions {
  /** The entries that an exception or an allow list named. */
  readonly excepted: ReadonlySet<number>;
  /** Those of them that were on an exclude list before their exception was made. */
  readonly wasExcluded: ReadonlySet<number>;
  /** The containers that were open only for these entries. Their allow lists let nobody in now. */
  readonly emptied: readonly number[];
}

/**
 * Takes the entries out of the allow lists and exceptions that name them. With `isClosing`, the entries are containers
 * that were only on the way to someone.
 */
export function removeExceptions(
  trial: Trial,
  entries: readonly number[],
  isClosing: boolean,
): RemovedExceptions {
  const { preview } = trial;
  const { directory } = preview;
  const branches = branchesIn(preview);
  const [excepted, wasExcluded, emptied] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (const [filter, named] of filtersToShorten(preview, entries)) {
    const scope = preview.plan.scopeAt(filter.path);
    const allowLists = [...childAllowLists(scope), ...branchAllowLists(scope)];
    // The last branch on a list of chosen branches stays there, so that the list still holds when it is ticked again.
    const mayClose =
      allowLists.includes(filter) &&
      filter.path.length > 0 &&
      (isClosing || purposeOf(filter) === 'openedFor' || named.some((entry) => !branches.has(entry)));
    let removed: readonly Filter[] = [];
    if (isOfType(filter, 'attribute')) removed = shortenList(trial, preview, filter, named, mayClose);
    if (isOfType(filter, 'ldap')) removed = shortenLdap(trial, preview, filter, named, mayClose);
    if (removed.length === 0) continue;

    const { matching } = directory.select(anyOf(removed));
    const unnamed = named.filter((entry) => matching.has(entry));
    for (const entry of unnamed) excepted.add(entry);
    for (const entry of namedInNotes(preview, filter, ['wasExcluded'], unnamed)) wasExcluded.add(entry);
    if (!mayClose) continue;
    if (removed.length === clausesIn(filter).length)
      for (const container of preview.places.entriesOf(scope)) emptied.add(container);
    else if (filter.spec.inheritable) {
      const gone = new Set(unnamed);
      for (const parent of new Set(unnamed.map((entry) => directory.tree.parent(entry))))
        if (allowedBy(preview, filter, [parent]).every((child) => gone.has(child))) emptied.add(parent);
    }
  }
  return { excepted, wasExcluded, emptied: [...emptied] };
}

/**
 * The filters that apply to the entries and let someone in by name, each with the entries to take out of it. A branch that has an exception with
 * a note loses only that, and keeps its place on the admin's own lists.
 */
function filtersToShorten(preview: Preview, entries: readonly number[]): [ConfigFilter, number[]][] {
  const branches = branchesIn(preview);
  const pairs = byNode(preview, entries).flatMap(({ scope, entries: children }) => {
    const filters = [...scope.inherited, ...scope.own].filter(({ spec }) =>
      listedIn(spec).some(({ attribute, isExcluded }) => !isExcluded && isNaming(attribute)),
    );
    const containers = children.filter((entry) => branches.has(entry));
    const noted = filters.map(
      (filter) => new Set(namedInNotes(preview, filter, ['openedFor', 'exception'], containers)),
    );
    const hasNote = new Set(noted.flatMap((some) => [...some]));
    return filters.map((filter, index) => ({
      filter,
      named: children.filter((entry) => noted[index].has(entry) || !hasNote.has(entry)),
    }));
  });
  return Array.from(
    groupBy(pairs, ({ filter }) => filter),
    ([filter, own]) => [filter, own.flatMap(({ named }) => named)],
  );
}

/** Returns the tests that were removed. An include list that is left without values would let everyone in. */
function shortenList(
  trial: Trial,
  preview: Preview,
  list: ConfigFilter<AttributeSpec>,
  entries: readonly number[],
  mayBeEmptied: boolean,
): Filter[] {
  const { spec } = list;
  if (spec.include.length === 0) return [];
  const named = valuesNamingOnly(preview, list, spec.target, spec.include, setOf(preview, entries));
  if (named.size === 0) return [];
  const include = spec.include.filter((value) => !named.has(value));
  if (include.length > 0 || widensAnother(preview, list)) trial.replace(list, { ...spec, include });
  else if (mayBeEmptied) trial.replace(list, ...withoutAllowList(list), NOBODY);
  else return [];
  return spec.include.filter((value) => named.has(value)).map((value) => equals(spec.target, value));
}

/** Whether an inherited list goes on restricting without this one. */
function widensAnother({ plan }: Preview, filter: ConfigFilter): boolean {
  const rule = plan
    .scopeAt(filter.path)
    .rules.find(({ sources }) => sources.some(({ id }) => id === filter.id));
  return (rule?.values ?? []).some(
    ({ list, path, value }) => list === 'include' && value !== STAR && path.length < filter.path.length,
  );
}

/** Returns the tests that were removed. An OR keeps its last operand, since it would let everyone in once it is gone. */
function shortenLdap(
  trial: Trial,
  preview: Preview,
  filter: ConfigFilter<LdapSpec>,
  entries: readonly number[],
  mayBeEmptied: boolean,
): Filter[] {
  const groups = mayBeEmptied ? [clausesIn(filter)] : alternativeGroupsIn(treeOf(filter.spec));
  const named: ReadonlySet<Filter> = namingOnly(preview, filter, groups.flat(), setOf(preview, entries));
  const removed = groups
    .filter((group) => mayBeEmptied || group.some((part) => !named.has(part)))
    .flatMap((group) => group.filter((part) => named.has(part)));
  if (removed.length === 0) return [];
  const rest = withoutParts(filter.spec, new Set(removed));
  const scope = preview.plan.scopeAt(filter.path);
  const lists = childAllowLists(scope);
  const hasAccount = (clauses: readonly Filter[]): boolean =>
    clauses.some((clause) => clause.type === '=' && isAccount(clause.attribute));
  const left = rest ? clausesIn({ ...filter, spec: rest }) : [];
  // A list of branches that became LDAP for someone's account is a plain list again without it.
  if (rest && lists.length === 1 && lists[0] === filter && hasAccount(removed) && !hasAccount(left))
    writeChildAllowList(trial, { path: filter.path, scope }, left, lists, purposeOf(filter));
  else trial.replace(filter, rest ?? NOBODY);
  return removed;
}
