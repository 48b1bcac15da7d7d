import { Bitset } from '../../directory/bitset';
import { NOT_FOUND } from '../../directory/columns/dictionary';
import { type Directory, TOP, type Tree } from '../../directory/directory';
import { dnKey, parseDn } from '../../ldap/dn';
import { kindsOf } from '../kinds';
import type { Renumbering } from './sync-change';
import { EntryKeys, KEY_ATTRIBUTES } from './entry-keys';

/** In place of an entry that only the other export has. */
export const ABSENT = -1;
const SEVERAL = -2;
/** How many entries may have come or gone in a row, and how often that may fail, before the order is given up. */
const LOOK_AHEAD = 16;
const MOST_MISSES = 2000;
/** Exports that share less than this of the smaller one's entries are of different directories. */
const LEAST_SHARE = 0.1;

export const DIFFERENT_DIRECTORIES =
  'The two exports are of different directories: they share less than a tenth of their entries.';

/** Which entry of a later export is which entry of an earlier one. */
export class ExportMatch implements Renumbering {
  /** For each earlier entry, its number in the later export, or `ABSENT`. */
  readonly laterOf: Int32Array;
  /** The same the other way round. */
  readonly earlierOf: Int32Array;
  readonly isSameDirectory: boolean;
  private pairCount = 0;

  constructor(
    readonly earlier: Directory,
    readonly later: Directory,
  ) {
    this.laterOf = new Int32Array(earlier.size).fill(ABSENT);
    this.earlierOf = new Int32Array(later.size).fill(ABSENT);
    this.pair(TOP, TOP);
    const usedKeys: EntryKeys[] = [];
    for (const attribute of KEY_ATTRIBUTES) {
      const keys = new EntryKeys(
        attribute,
        earlier,
        later,
        this.pairCount > 0.9 * Math.max(earlier.size, later.size),
      );
      if (!keys.isInBothExports) continue;
      if (attribute === 'objectGUID') this.pairInOrder(keys);
      this.pairByKey(keys, usedKeys);
      usedKeys.push(keys);
    }
    this.pairByPlace(usedKeys);
    const [exportedEarlier, exportedLater] = [earlier, later].map(({ implied }) => implied.complement());
    const shared = this.toAfter(exportedEarlier).countAmong(exportedLater);
    this.isSameDirectory = shared >= LEAST_SHARE * Math.min(exportedEarlier.count(), exportedLater.count());
  }

  toAfter(entriesBefore: Bitset): Bitset {
    return renumbered(entriesBefore, this.laterOf, this.later.size);
  }

  toBefore(entriesAfter: Bitset): Bitset {
    return renumbered(entriesAfter, this.earlierOf, this.earlier.size);
  }

  /** Whether an earlier entry that is in both exports has another name now. */
  isRenamed(entry: number): boolean {
    return this.earlier.tree.name(entry) !== this.later.tree.name(this.laterOf[entry]);
  }

  /** Whether an earlier entry that is in both exports is in another container now. */
  isMoved(entry: number): boolean {
    return (
      entry !== TOP &&
      this.laterOf[this.earlier.tree.parent(entry)] !== this.later.tree.parent(this.laterOf[entry])
    );
  }

  private pair(earlier: number, later: number): void {
    this.laterOf[earlier] = later;
    this.earlierOf[later] = earlier;
    this.pairCount++;
  }

  /** Two entries that differ in a more reliable key are not the same, whatever else they share. */
  private pairIfFree(earlier: number, later: number, strongerKeys: readonly EntryKeys[]): boolean {
    if (this.earlierOf[later] !== ABSENT) return false;
    for (const keys of strongerKeys) if (keys.differs(earlier, later)) return false;
    this.pair(earlier, later);
    return true;
  }

  /** Two exports mostly have the same order, and following it is far quicker than looking each key up. */
  private pairInOrder(keys: EntryKeys): void {
    let [earlier, later, misses] = [TOP + 1, TOP + 1, 0];
    for (
      ;
      earlier < this.earlier.size && later < this.later.size && misses < MOST_MISSES;
      earlier++, later++
    ) {
      misses++;
      for (let ahead = 0; ahead < LOOK_AHEAD; ahead++) {
        if (keys.hasSameBytes(earlier + ahead, later)) earlier += ahead;
        else if (keys.hasSameBytes(earlier, later + ahead)) later += ahead;
        else continue;
        this.pair(earlier, later);
        misses = 0;
        break;
      }
    }
  }

  /** A value that several entries of one export share, as accounts of two domains may, decides nothing. */
  private pairByKey(keys: EntryKeys, strongerKeys: readonly EntryKeys[]): void {
    const numbersOf = (side: 0 | 1, pairs: Int32Array): Int32Array => {
      const numbers = new Int32Array(pairs.length).fill(NOT_FOUND);
      for (let entry = 0; entry < pairs.length; entry++)
        if (pairs[entry] === ABSENT) numbers[entry] = keys.numberOf(side, entry);
      return numbers;
    };
    const [earlier, later] = [numbersOf(0, this.laterOf), numbersOf(1, this.earlierOf)].map((numbers) =>
      holdersOf(numbers, keys.count),
    );
    for (let key = 0; key < earlier.length; key++)
      if (earlier[key] >= 0 && later[key] >= 0) this.pairIfFree(earlier[key], later[key], strongerKeys);
  }

  /** Parents come before their children, so an entry without a key is found in a container that was renamed. */
  private pairByPlace(keys: readonly EntryKeys[]): void {
    const [was, is] = [this.earlier.tree, this.later.tree];
    const unpaired = new Map<string, number>();
    for (let entry = TOP + 1; entry < this.later.size; entry++)
      if (this.earlierOf[entry] === ABSENT) unpaired.set(`${is.parent(entry)} ${rdnKeyIn(is, entry)}`, entry);
    const parentsByDn = new Map(Array.from(is.parents, (parent) => [dnKey(parseDn(is.dn(parent))), parent]));
    const withSameDn = new Map(
      Array.from(was.parents, (parent) => [parent, parentsByDn.get(dnKey(parseDn(was.dn(parent))))]),
    );
    for (let entry = TOP + 1; entry < this.earlier.size; entry++) {
      if (this.laterOf[entry] !== ABSENT) continue;
      const [parent, rdn] = [was.parent(entry), rdnKeyIn(was, entry)];
      const tryEntry = (later?: number): boolean =>
        later !== undefined && this.pairIfFree(entry, later, keys);
      if (tryEntry(unpaired.get(`${this.laterOf[parent]} ${rdn}`))) continue;
      if (!tryEntry(unpaired.get(`${withSameDn.get(parent)} ${rdn}`)))
        tryEntry(this.newHomeOfPeopleIn(entry));
    }
  }

  /** The new container that now holds most of the people of one that is gone. */
  private newHomeOfPeopleIn(container: number): number | undefined {
    const [was, is] = [this.earlier.tree, this.later.tree];
    const inside = was.descendants(container);
    if (inside.start === inside.end) return undefined;
    // A container of groups or computers is known by those.
    const { user, group, computer } = kindsOf(this.earlier).entries;
    const people = [user, group, computer].find((kind) => kind.count(inside) > 0);
    if (!people) return undefined;
    const votes = new Map<number, number>();
    for (let entry = inside.start; entry < inside.end; entry++) {
      if (!people.has(entry)) continue;
      let home = this.laterOf[entry];
      for (let step = entry; step !== container && home > TOP; step = was.parent(step))
        home = is.parent(home);
      if (home > TOP) votes.set(home, (votes.get(home) ?? 0) + 1);
    }
    const total = people.count(inside);
    const home = [...votes].find(([, count]) => count * 2 > total)?.[0];
    return home !== undefined && was.find(is.dn(home)) === undefined ? home : undefined;
  }
}

/** Equal for entries with the same RDN, however it is escaped or capitalized. */
function rdnKeyIn(tree: Tree, entry: number): string {
  const dn = tree.dn(entry);
  return `${dn.slice(0, dn.indexOf('=')).trim()}=${tree.name(entry)}`.normalize('NFC').toLowerCase();
}

/** For each key, the entry that has it, or `ABSENT` or `SEVERAL`. */
function holdersOf(numbers: Int32Array, keyCount: number): Int32Array {
  const holders = new Int32Array(keyCount).fill(ABSENT);
  for (let entry = 0; entry < numbers.length; entry++) {
    const key = numbers[entry];
    if (key !== NOT_FOUND) holders[key] = holders[key] === ABSENT ? entry : SEVERAL;
  }
  return holders;
}

function renumbered(entries: Bitset, numbers: Int32Array, size: number): Bitset {
  const result = new Bitset(size);
  const { words } = entries;
  for (let index = 0; index < words.length; index++) {
    for (let word = words[index]; word !== 0; word &= word - 1) {
      const other = numbers[(index << 5) + 31 - Math.clz32(word & -word)];
      if (other !== ABSENT) result.add(other);
    }
  }
  return result;
}
