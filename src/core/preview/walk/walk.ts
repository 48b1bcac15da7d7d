import { Bitset } from '../../directory/bitset';
import { lowerBound } from '../../directory/columns/int-list';
import type { Directory } from '../../directory/directory';
import type { Filter } from '../../ldap/syntax/filter';
import { textKey } from '../../ldap/values/text';
import { oncePer } from '../../common/cache';
import type { Span } from '../../text/span';
import type { Scope } from './plan';

/** What a walk needs to know apart from the filters. */
export interface WalkTerms {
  readonly directory: Directory;
  /** The entries whose class has a row in `<classConfig>`. Only these can pass. */
  readonly withClassRow: Bitset;
  /** The entries that the walk may descend into. */
  readonly trees: Bitset;
  readonly passing: (filter: Filter) => Bitset;
}

export interface Walk {
  /** The entries that were checked, because their branch is synced. It includes implied containers. */
  readonly reached: Bitset;
  /** The entries that were checked and passed. */
  readonly passed: Bitset;
}

const nameKeysOf = oncePer<Directory, Map<number, string>>(() => new Map());

/** The `textKey` of a container's name. It is cached, so use it for containers only. */
export function nameKeyOf(directory: Directory, entry: number): string {
  const keys = nameKeysOf(directory);
  const key = keys.get(entry) ?? textKey(directory.tree.name(entry));
  keys.set(entry, key);
  return key;
}

/** The scope that applies to an entry's children, given the scope that applies to the entry. */
export function scopeBelow(directory: Directory, above: Scope, entry: number): Scope {
  if (above.children.size === 0) return above.others;
  return above.children.get(nameKeyOf(directory, entry)) ?? above.others;
}

/** The descendants of an entry that have children, each after its parent. */
export function parentsBelow({ tree }: Directory, entry: number): Int32Array {
  const { start, end } = tree.descendants(entry);
  return tree.parents.subarray(lowerBound(tree.parents, start), lowerBound(tree.parents, end));
}

export function emptyWalk({ size }: Directory): Walk {
  return { reached: new Bitset(size), passed: new Bitset(size) };
}

/** Fewer sets than this stay in the processor's cache. */
const MANY_SETS = 64;
/** Switching to another set takes about as long as checking this many entries against it. */
const ENTRIES_PER_TURN = 512;

/** The sets that a scope's children must all be in. Many sets are merged into one as soon as that saves time. */
class LevelTest {
  private levels = 0;

  constructor(private sets: readonly Bitset[]) {}

  narrow(passed: Bitset, level: Span): void {
    const { size } = passed;
    if (this.sets.length > MANY_SETS && ++this.levels * ENTRIES_PER_TURN > size) {
      const inAll = Bitset.ofSpan(size);
      for (const set of this.sets) inAll.keepWithin({ start: 0, end: size }, set);
      this.sets = [inAll];
    }
    for (const set of this.sets) passed.keepWithin(level, set);
  }
}

/**
 * Walks as the sync does, one level at a time, from some containers that share a scope. Siblings are consecutive,
 * so each rule is applied to a whole level as a range of bits. `into` must be empty below those containers.
 */
export function walk(
  { directory, withClassRow, trees, passing }: WalkTerms,
  starts: readonly number[],
  startScope: Scope,
  into = emptyWalk(directory),
): Walk {
  const { tree } = directory;
  const { reached, passed } = into;
  const scopes = new Map<number, Scope>();
  const tests = new Map<Scope, LevelTest>();
  const checkChildren = (parent: number, scope: Scope): void => {
    const test =
      tests.get(scope) ?? new LevelTest([withClassRow, ...scope.rules.map(({ filter }) => passing(filter))]);
    tests.set(scope, test);
    scopes.set(parent, scope);
    const children = tree.children(parent);
    reached.addSpan(children);
    passed.addSpan(children);
    test.narrow(passed, children);
  };
  for (const start of starts) {
    checkChildren(start, startScope);
    for (const parent of parentsBelow(directory, start)) {
      const above = passed.has(parent) && trees.has(parent) && scopes.get(tree.parent(parent));
      if (above) checkChildren(parent, scopeBelow(directory, above, parent));
    }
  }
  return into;
}
