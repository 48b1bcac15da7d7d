import type { ClassRow, SyncType } from '../config/model';
import { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import { undecided } from '../directory/match/selection';
import { anyOf, equals } from '../ldap/syntax/filter';
import { RecentPerOwner } from '../common/cache';
import { counted, joinWords } from '../text/words';

export const KINDS = ['user', 'computer', 'group', 'container', 'other'] as const;
export type Kind = (typeof KINDS)[number];

const rows = (type: SyncType, classes: string): ClassRow[] =>
  classes.split(' ').map((objectClass) => ({ objectClass, type }));

export const DEFAULT_CLASS_ROWS: readonly ClassRow[] = [
  ...rows('USER', 'user inetOrgPerson posixAccount'),
  ...rows('STATICLIST', 'group groupOfNames groupOfUniqueNames posixGroup'),
  ...rows('TREE', '*'),
];
const CONTAINER_CLASSES = [
  'organizationalUnit',
  'container',
  'builtinDomain',
  'domain',
  'domainDNS',
  'organization',
];

/** The first row whose class the entry has decides, and `*` comes last. */
export function inDecidingOrder(classRows: readonly ClassRow[]): ClassRow[] {
  return classRows.toSorted(
    (one, other) => Number(one.objectClass === '*') - Number(other.objectClass === '*'),
  );
}

/** What each entry is to the sync. */
export interface Kinds {
  /** Each entry is of exactly one kind. An entry whose class has no row gets its kind from the default rows. */
  readonly entries: Readonly<Record<Kind, Bitset>>;
  /** The entries that have a row; no other is synced. */
  readonly withClassRow: Bitset;
  /** TREE entries, into which the walk descends. */
  readonly trees: Bitset;
  /** The entries whose class the export lost. */
  readonly unknown: Bitset;
}

/** Enough for the config, the file as it was opened and one to compare with. */
const kept = new RecentPerOwner<Kinds>(4);

/** The same rows give the same object. */
export function kindsOf(directory: Directory, classRows = DEFAULT_CLASS_ROWS): Kinds {
  return kept.of(directory, JSON.stringify(classRows), () => classify(directory, classRows));
}

function classify(directory: Directory, classRows: readonly ClassRow[]): Kinds {
  const having = (...classes: string[]): Bitset =>
    directory.select(anyOf(classes.map((name) => equals('objectClass', name)))).matching;
  const none = new Bitset(directory.size);
  const types = { USER: none, STATICLIST: none, TREE: none };
  let left = none.complement();
  const decide = (table: readonly ClassRow[]): void => {
    for (const { objectClass, type } of inDecidingOrder(table)) {
      const decided = objectClass === '*' ? left : left.and(having(objectClass));
      types[type] = types[type].or(decided);
      left = left.without(decided);
    }
  };
  decide(classRows);
  const [withClassRow, trees] = [left.complement(), types.TREE];
  decide(DEFAULT_CLASS_ROWS);

  const [computers, containers] = [having('computer'), having(...CONTAINER_CLASSES)];
  const entries = {
    user: types.USER.without(computers),
    computer: types.USER.and(computers),
    group: types.STATICLIST,
    container: types.TREE.and(containers),
    other: types.TREE.without(containers),
  };
  const unknown = undecided(directory.select(equals('objectClass', 'user')));
  return { entries, withClassRow, trees, unknown };
}

/** `3 users and 1 group`; empty if all are zero. */
export function describeKinds(counts: Readonly<Record<Kind, number>>): string {
  const parts = KINDS.filter((kind) => counts[kind] > 0).map((kind) =>
    kind === 'other' ? counted(counts[kind], 'other entry', 'other entries') : counted(counts[kind], kind),
  );
  return joinWords(parts, 'and');
}
