import type { Bitset } from '../directory/bitset';
import { treeOf } from '../filters/ldap-filter';
import { type ConfigFilter, isOfType } from '../filters/table';
import { anyOf } from '../ldap/syntax/filter';
import type { Scope } from '../preview/walk/plan';
import type { Preview } from '../preview/preview';
import {
  allowedBy,
  allowsNobody,
  branchAllowLists,
  childAllowLists,
  clausesIn,
  extendAllowList,
  isPlainNameList,
  namesEntries,
  withoutAllowList,
} from './allow-lists';
import {
  branchesIn,
  byNode,
  nodesOf,
  notPassing,
  setOf,
  spokenNames,
  subtreesOf,
  waysTo,
} from './entry-sets';
import { makeExceptions } from './exceptions';
import { purposeOf } from './filter-notes';
import { narrow } from './keep-only';
import { alternativesIn } from './ldap-lists';
import { isAccount, EntryNamer } from './naming';
import type { Trial } from './trial';

/** Which allow lists go when a branch is included. */
export type Opening =
  /** Those that let in only named people and the way to them, or nobody, and those that opened a branch for an exception. */
  | 'for-everyone'
  /** The same, but exceptions stay, so that a branch that was unticked comes back as it was. */
  | 'as-it-was'
  /** All of them. */
  | 'whole';

/** The entries, and every branch below them that a transform does not remove with all in it. */
export function withBranchesBelow(preview: Preview, entries: readonly number[]): number[] {
  const { directory, reshaping, syncable } = preview;
  const canBeSynced = (branch: number): boolean =>
    !reshaping?.removed.has(branch) || syncable.count(directory.tree.descendants(branch)) > 0;
  const below = subtreesOf(preview, entries).and(branchesIn(preview)).toArray().filter(canBeSynced);
  return [...new Set([...entries, ...below])];
}

/** Lets the entries in, with the containers on the way to them and nothing else that lies in those. */
export function include(
  trial: Trial,
  entries: readonly number[],
  openingOf: (branch: number) => Opening,
): void {
  const start = trial.preview;
  const { tree } = start.directory;
  const allBranches = branchesIn(start);
  const branches = entries.filter((entry) => allBranches.has(entry));
  for (const { scope, entries: twins } of nodesOf(start, branches))
    removeAllowLists(trial, start, allBranches, scope, openingOf(twins[0]));
  const unguarded = removeInheritedAllowLists(trial, start, branches, openingOf);
  nameByAccount(
    trial,
    entries.filter((entry) => !allBranches.has(entry)),
  );

  const lacking = notPassing(trial.preview, entries);
  // A branch that is ticked below an open one is an ordinary choice, and no exception.
  const ticked = new Set(branches.filter((branch) => start.scenario.enters(tree.parent(branch))));
  for (const entry of lacking) if (!ticked.has(entry)) trial.facts.excepted.add(entry);
  makeExceptions(trial, lacking);

  for (const container of waysTo(start, entries).containers)
    if (!start.scenario.enters(container)) unguarded.add(container);
  narrow(trial, [...unguarded], setOf(start, notPassing(start, entries)).or(start.walk.passed), 'openedFor');
}

/** Removes the allow lists at the node of an included branch, and at all nodes below it. */
function removeAllowLists(
  trial: Trial,
  preview: Preview,
  branches: Bitset,
  top: Scope,
  opening: Opening,
): void {
  /** The containers that let in only named people and the way to them. */
  const forPeopleOnly = new Set<number>();
  const opened: number[] = [];
  for (const scope of [...top.withDescendants()].reverse()) {
    const containers = preview.places.entriesOf(scope);
    const forPeople = [
      ...branchAllowLists(scope).filter((list) => scope.own.includes(list)),
      ...accountListsAt(scope),
    ];
    for (const list of new Set([...childAllowLists(scope), ...forPeople])) {
      const isForPeople =
        namesEachUser(preview, list) &&
        (forPeople.includes(list) ||
          allowedBy(preview, list, containers).every(
            (child) => !branches.has(child) || forPeopleOnly.has(child),
          ));
      const isException = purposeOf(list) === 'openedFor' && !allowsNobody(list);
      if (isException && opening === 'as-it-was') continue;
      if (isForPeople) for (const container of containers) forPeopleOnly.add(container);
      if (!isForPeople && !isException && opening !== 'whole') continue;
      trial.replace(list, ...withoutAllowList(list));
      if (scope !== top && opening === 'for-everyone')
        opened.push(...containers.filter((one) => preview.scenario.enters(one)));
    }
  }
  if (opened.length > 0)
    trial.remarks.add(
      `This also opens ${spokenNames(preview, opened)} for everyone, and not only for the people named there.`,
    );
}

/** A list with a pattern or a rule in it may let in users whom it does not name. A test that keeps the groups does not. */
function namesEachUser({ directory, kinds }: Preview, list: ConfigFilter): boolean {
  if (list.spec.type !== 'ldap') return isPlainNameList(list);
  const rules = clausesIn(list).filter((clause) => !namesEntries(clause));
  return directory.select(anyOf(rules)).matching.countAmong(kinds.entries.user) === 0;
}

/** Hand-written filters below the root that let in only the accounts that they name. */
function accountListsAt({ own, rules }: Scope): ConfigFilter[] {
  return own.filter((filter) => {
    if (filter.path.length === 0) return false;
    if (isOfType(filter, 'ldap'))
      return alternativesIn(treeOf(filter.spec)).every(
        (part) => part.type === '=' && isAccount(part.attribute),
      );
    if (!isOfType(filter, 'attribute') || !isAccount(filter.spec.target) || filter.spec.include.length === 0)
      return false;
    // A list that merges with another one's accounts widens that list, and removing it would lose people.
    const merged = rules.find(({ sources }) => sources.some(({ id }) => id === filter.id));
    return (merged?.values ?? []).every(({ list, filterId }) => list === 'exclude' || filterId === filter.id);
  });
}

/**
 * A branch allow list further up cannot leave one branch below it free, so it is removed. Returns the other containers
 * that it applied to, which need allow lists of their own now.
 */
function removeInheritedAllowLists(
  trial: Trial,
  preview: Preview,
  branches: readonly number[],
  openingOf: (branch: number) => Opening,
): Set<number> {
  const { tree } = preview.directory;
  const freed = subtreesOf(preview, branches);
  const lists = branches.flatMap((branch) => {
    const scope = preview.scopeOf(branch);
    const isKept = (list: ConfigFilter): boolean =>
      openingOf(branch) === 'as-it-was' &&
      purposeOf(list) === 'openedFor' &&
      allowedBy(preview, list, [branch]).length > 0;
    return branchAllowLists(scope).filter((list) => !scope.own.includes(list) && !isKept(list));
  });
  const containers = [...new Set(lists)].flatMap((list) => {
    trial.replace(list);
    const below = subtreesOf(preview, preview.places.entriesOf(preview.plan.scopeAt(list.path)));
    return [
      ...tree.parents.filter((one) => below.has(one) && preview.scenario.enters(one) && !freed.has(one)),
    ];
  });
  return new Set(containers);
}

/** Someone who is let in by a list of names would be lost when renamed, so that list names their account instead. */
function nameByAccount(trial: Trial, people: readonly number[]): void {
  const { preview } = trial;
  const synced = people.filter((entry) => preview.walk.passed.has(entry));
  const names = new EntryNamer(preview, synced);
  for (const { scope, entries } of byNode(preview, synced)) {
    const list = childAllowLists(scope).find(isPlainNameList);
    if (!list) continue;
    const allowed = new Set(allowedBy(preview, list, preview.places.entriesOf(scope)));
    const listed = entries.filter((entry) => allowed.has(entry) && names.account(entry));
    if (listed.length === 0) continue;
    extendAllowList(trial, preview, list, listed);
    trial.remarks.add('A list of names becomes a list of accounts, so that it still holds after a rename.');
  }
}
