import type { Bitset } from '../directory/bitset';
import { pathKey } from '../filters/path';
import type { Preview } from '../preview/preview';
import {
  allowedBy,
  branchAllowLists,
  childAllowLists,
  clauseMaker,
  writeBranchAllowList,
  writeChildAllowList,
} from './allow-lists';
import {
  ancestorsOf,
  type AtNode,
  byNode,
  childrenOf,
  liesBelow,
  mayPass,
  nodesOf,
  setOf,
  spokenNames,
  subtreesOf,
  waysTo,
} from './entry-sets';
import { excludeByName } from './exclude';
import { purposeOf } from './filter-notes';
import type { Trial } from './trial';

/** With more allow lists than this, a branch is hard to read and slow to preview. It gets one for the whole branch. */
const MAX_CHILD_ALLOW_LISTS = 50;

/** Leaves out all in the branch `top` that lies neither in these entries nor on the way to one. */
export function keepOnly(trial: Trial, entries: readonly number[], top = trial.before.root): void {
  const { preview } = trial;
  const { containers, keep } = waysTo(preview, entries);
  const isInTop = (container: number): boolean => container === top || liesBelow(preview, container, top);
  narrow(
    trial,
    containers.filter((container) => isInTop(container) && preview.scenario.enters(container)),
    keep,
    'only',
  );
}

/**
 * Gives each of the containers an allow list of its children that are to be kept. It gets one even if it has no other
 * children today, so that later ones stay out.
 */
export function narrow(
  trial: Trial,
  containers: readonly number[],
  keep: Bitset,
  purpose: 'only' | 'openedFor',
): void {
  if (containers.length === 0) return;
  const { preview } = trial;
  const children = childrenOf(preview, containers);
  const kept = children.and(keep).and(preview.walk.passed);
  const unwanted = children.and(mayPass(preview)).without(keep);
  const clauseOf = clauseMaker(trial, [...kept.toArray()]);
  const { withNamesakes, large } = specialCasesIn(preview, containers, unwanted);

  for (const node of large) {
    const below = subtreesOf(preview, node.entries).without(setOf(preview, node.entries));
    writeBranchAllowList(
      trial,
      node,
      Array.from(kept.and(below).toArray(), (entry) => clauseOf(entry, false)),
      purpose,
    );
  }

  const ended: number[] = [];
  const inLarge = subtreesOf(
    preview,
    large.flatMap(({ entries }) => entries),
  );
  const keptAt = new Map(
    byNode(preview, kept.toArray()).map(({ path, entries }) => [pathKey(path), entries]),
  );
  for (const node of nodesOf(
    preview,
    containers.filter((one) => !withNamesakes.has(one) && !inLarge.has(one)),
  )) {
    const hasUnwanted = node.entries.some(
      (entry) => unwanted.count(preview.directory.tree.children(entry)) > 0,
    );
    // A branch allow list keeps later children out already.
    if (purpose === 'openedFor' && !hasUnwanted && branchAllowLists(node.scope).length > 0) continue;
    const lists = childAllowLists(node.scope);
    const opened = lists.filter((list) => purposeOf(list) === 'openedFor');
    // A list that had opened this branch shows that the branch was excluded on its own.
    if (opened.length > 0) for (const entry of node.entries) trial.facts.wasExcluded.add(entry);
    ended.push(
      ...opened.flatMap((list) => allowedBy(preview, list, node.entries)).filter((entry) => !keep.has(entry)),
    );
    const clauses = (keptAt.get(pathKey(node.path)) ?? []).map((entry) => clauseOf(entry, true));
    // The admin's own list stays beside an exception, so that it still holds when the exception is gone.
    const replaced = purpose === 'only' ? lists : opened;
    writeChildAllowList(
      trial,
      node,
      clauses,
      replaced,
      opened.length === lists.length && opened.length > 0 ? 'openedFor' : purpose,
    );
  }
  if (ended.length > 0)
    trial.remarks.add(`This ends the earlier exception for ${spokenNames(preview, ended)}.`);
  const rest = childrenOf(preview, withNamesakes).and(unwanted);
  if (!rest.isEmpty()) excludeByName(trial, [...rest.toArray()]);
}

interface SpecialCases {
  /** The containers that share their node with a same-named sibling that must stay as it is. They get no allow list. */
  readonly withNamesakes: ReadonlySet<number>;
  /** The branches that get one allow list for all their containers. */
  readonly large: readonly AtNode[];
}

function specialCasesIn(preview: Preview, containers: readonly number[], unwanted: Bitset): SpecialCases {
  const { tree } = preview.directory;
  const narrowed = setOf(preview, containers);
  const leaving = subtreesOf(preview, [...tree.parents.filter((one) => unwanted.has(one))]);
  const untouched = [...tree.parents].filter(
    (one) =>
      preview.isBelowRoot(one) && preview.scenario.enters(one) && !narrowed.has(one) && !leaving.has(one),
  );
  const keyOf = (entry: number): string => pathKey(preview.pathOf(entry));
  const untouchedNodes = new Set(untouched.map(keyOf));
  const withNamesakes = new Set(containers.filter((container) => untouchedNodes.has(keyOf(container))));

  // A branch allow list can only stand on a branch in which every container is narrowed.
  const mixed = [preview.root, ...ancestorsOf(preview, [...untouched, ...withNamesakes]), ...withNamesakes];
  const mixedNodes = new Set(mixed.map(keyOf));
  const isAllNarrowed = (entry: number): boolean => narrowed.has(entry) && !mixedNodes.has(keyOf(entry));
  const tops = containers.filter((one) => isAllNarrowed(one) && !isAllNarrowed(tree.parent(one)));
  const large = nodesOf(preview, tops).filter(({ entries }) =>
    entries.some((top) => narrowed.count(tree.descendants(top)) > MAX_CHILD_ALLOW_LISTS),
  );
  return { withNamesakes, large };
}
