import { Bitset } from '../directory/bitset';
import type { NodePath } from '../filters/path';
import { pathKey } from '../filters/path';
import type { ConfigFilter, Rule } from '../filters/table';
import { groupBy } from '../common/group-by';
import type { Plan, Scope } from '../preview/walk/plan';
import type { Preview } from '../preview/preview';
import { joinWords } from '../text/words';

export function setOf({ directory }: Preview, entries: Iterable<number>): Bitset {
  return Bitset.of(directory.size, entries);
}

/** The entries and all below them. */
export function subtreesOf(preview: Preview, entries: readonly number[]): Bitset {
  const set = setOf(preview, entries);
  for (const entry of entries) set.addSpan(preview.directory.tree.descendants(entry));
  return set;
}

export function childrenOf({ directory }: Preview, parents: Iterable<number>): Bitset {
  const set = new Bitset(directory.size);
  for (const parent of parents) set.addSpan(directory.tree.children(parent));
  return set;
}

/** The entries above these, up to and with the root. */
export function ancestorsOf({ directory: { tree }, root }: Preview, entries: readonly number[]): number[] {
  const found = new Set<number>();
  for (let at of entries) while (at !== root && !found.has((at = tree.parent(at)))) found.add(at);
  return [...found].sort((one, other) => one - other);
}

/** What the tree shows: containers, implied parents, and other entries that the sync could look into. */
export function branchesIn({ kinds, directory }: Pick<Preview, 'kinds' | 'directory'>): Bitset {
  const branches = kinds.entries.container.or(directory.implied);
  for (const parent of directory.tree.parents) if (kinds.entries.other.has(parent)) branches.add(parent);
  return branches;
}

/** The entries that a filter applies to by its node and `inheritable`, whether or not the sync gets to them. */
export function reachOf(preview: Preview, { path, spec }: ConfigFilter): Bitset {
  const { tree, size } = preview.directory;
  const reach = new Bitset(size);
  for (const entry of preview.places.entriesOf(preview.plan.scopeAt(path)))
    reach.addSpan(spec.inheritable ? tree.descendants(entry) : tree.children(entry));
  return reach;
}

/** Entries that belong to one node. */
export interface AtNode {
  readonly path: NodePath;
  readonly scope: Scope;
  readonly entries: readonly number[];
}

/** Groups entries by the node whose filters apply to them, which is that of their parent. */
export function byNode(
  preview: Preview,
  entries: Iterable<number>,
  nodeOf = (entry: number): number => preview.directory.tree.parent(entry),
): AtNode[] {
  const groups = Array.from(groupBy(entries, nodeOf), ([node, own]) => ({ path: preview.pathOf(node), own }));
  return Array.from(groupBy(groups, ({ path }) => pathKey(path)).values(), (twins) => ({
    path: twins[0].path,
    scope: preview.plan.scopeAt(twins[0].path),
    entries: twins.flatMap(({ own }) => own),
  }));
}

/** Groups containers by the node that stands for them. Same-named siblings share one. */
export function nodesOf(preview: Preview, containers: Iterable<number>): AtNode[] {
  return byNode(preview, containers, (entry) => entry);
}

/** The entries, and the containers on the way to them, that do not pass now. */
export function notPassing(preview: Preview, entries: readonly number[]): number[] {
  return [...new Set([...ancestorsOf(preview, entries), ...entries])].filter(
    (entry) => entry !== preview.root && !preview.walk.passed.has(entry),
  );
}

/**
 * For "sync only these": the containers on the way to the entries, and everything that stays
 * synced.
 */
export function waysTo(preview: Preview, entries: readonly number[]): { containers: number[]; keep: Bitset } {
  const keep = subtreesOf(preview, entries);
  const containers = ancestorsOf(preview, entries).filter((entry) => !keep.has(entry));
  for (const container of containers) keep.add(container);
  return { containers, keep };
}

/** Whether the entry lies below the branch, at any depth. */
export function liesBelow({ directory }: Preview, entry: number, branch: number): boolean {
  const { start, end } = directory.tree.descendants(branch);
  return entry >= start && entry < end;
}

/** The entries that pass, or might under another assumption or with a fuller export. */
export function mayPass({ walk, uncertain }: Preview): Bitset {
  return walk.passed.or(uncertain);
}

/** Entries of one node that fail one of its rules. */
export interface Failure extends AtNode {
  readonly rule: Rule;
}

/** An entry that is left out with its branch is checked as if the sync got to it. */
export function failuresOf(
  preview: Preview,
  entries: Iterable<number>,
  plan: Plan = preview.plan,
): Failure[] {
  return byNode(preview, entries).flatMap((node) =>
    plan.scopeAt(node.path).rules.flatMap((rule) => {
      const { matching } = preview.directory.select(rule.filter);
      const failing = node.entries.filter((entry) => !matching.has(entry));
      return failing.length > 0 ? [{ ...node, rule, entries: failing }] : [];
    }),
  );
}

/** The failing entries by the filters that `blame` gives for each rule. */
export function byFilter<Blamed extends ConfigFilter>(
  failures: readonly Failure[],
  blame: (rule: Rule) => readonly Blamed[],
): [Blamed, number[]][] {
  const pairs = failures.flatMap(({ rule, entries }) => blame(rule).map((filter) => ({ filter, entries })));
  return Array.from(
    groupBy(pairs, ({ filter }) => filter),
    ([filter, own]) => [filter, own.flatMap(({ entries }) => entries)],
  );
}

/** The entries whose verdict depends on an assumption about the sync client. */
export function restingOnReadings(preview: Preview): Bitset {
  return preview.doubts.reduce(
    (all, { reading, entries }) => (reading ? all.or(entries) : all),
    new Bitset(preview.directory.size),
  );
}

/** Whether the entry is synced after the transforms. A deleted branch counts if its people were moved out first. */
export function isIn({ root, synced, walk, directory }: Preview, entry: number): boolean {
  return (
    entry === root ||
    synced.has(entry) ||
    (directory.implied.has(entry) && walk.passed.has(entry)) ||
    synced.count(directory.tree.descendants(entry)) > 0
  );
}

/** Those of the entries that are not synced after the transforms. */
export function stillMissing(preview: Preview, entries: readonly number[]): number[] {
  return entries.filter((entry) => !isIn(preview, entry));
}

const MAX_SPOKEN_NAMES = 3;

/** `Ada Berg, Kai Lund and 12 more`. */
export function spokenNames({ directory }: Preview, entries: readonly number[]): string {
  const names = entries.map((entry, index) => (index < MAX_SPOKEN_NAMES ? directory.tree.name(entry) : ''));
  return joinWords(names, 'and', MAX_SPOKEN_NAMES);
}
