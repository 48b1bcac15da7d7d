import { attributeKey } from '../../ldap/syntax/attribute';
import { categoryKey } from '../../ldap/schema/classes';
import { nameInDn } from '../../ldap/dn';
import { equals } from '../../ldap/syntax/filter';
import { categoryNamed } from '../../ldap/values/value';
import { Bitset } from '../bitset';
import type { Column } from '../columns/column';
import { NOT_FOUND } from '../columns/dictionary';
import type { Selection } from '../directory';
import { INVERSES } from '../membership';
import { atLeast, exactly } from './selection';
import type { StoredColumns } from '../stored-columns';
import type { Hits } from '../columns/text-index';

function entriesNamed(store: StoredColumns, dns: readonly string[]): Bitset {
  return Bitset.of(
    store.size,
    dns.flatMap((dn) => store.tree.find(dn) ?? []),
  );
}

export function selectOwnDn(store: StoredColumns, dns: readonly string[]): Selection {
  return exactly(entriesNamed(store, dns));
}

/** The children of the entries with these DNs. */
export function selectByParent({ size, tree }: StoredColumns, dns: readonly string[]): Selection {
  const children = new Bitset(size);
  for (const parent of dns.flatMap((dn) => tree.find(dn) ?? [])) children.addSpan(tree.children(parent));
  return exactly(children);
}

/** Equality on a column of DNs. A value of `objectCategory` may also be the name of a class. */
export function equalLinks(column: Column, values: readonly string[]): Hits {
  const categories = new Set(values.flatMap((value) => categoryNamed(column.name, value) ?? []));
  const dns = values.filter((value) => categoryNamed(column.name, value) === undefined);
  const hits = dns.length > 0 ? column.links.naming(dns) : new Uint8Array(column.values.length);
  for (let code = 0; categories.size > 0 && code < hits.length; code++) {
    if (categories.has(categoryKey(nameInDn(column.values.text(code))))) hits[code] = 1;
  }
  return hits;
}

function exportedInverse(store: StoredColumns, column: Column): Column | undefined {
  return store.exportedColumn(INVERSES.get(attributeKey(column.name)) ?? '');
}

/** Only groups have members, but any entry may be one. */
function couldHold(store: StoredColumns, column: Column): Bitset {
  return attributeKey(column.name) === 'member'
    ? store.select(equals('objectClass', 'group')).matching
    : store.implied.complement();
}

/**
 * For `member` or `memberOf` when it is derived from the other: the entries that might have one of these DNs (or any
 * DN) although the column does not show it. That happens if the other attribute was lost, or the DN is not in the
 * export.
 */
export function unlistedHolders(
  store: StoredColumns,
  column: Column,
  dns?: readonly string[],
): Bitset | undefined {
  const exported = store.exportedColumn(column.name);
  if (column === exported) return undefined;
  const lost = exportedInverse(store, column)?.lost;
  const isLost = lost && !(dns && entriesNamed(store, dns).and(lost).isEmpty());
  const isMissing = !exported && dns?.some((dn) => store.tree.find(dn) === undefined);
  return isLost || isMissing ? couldHold(store, column) : undefined;
}

/** Rule 1941: the entries from which a chain of links leads to the DN. */
export function selectChain(store: StoredColumns, column: Column, dn: string): Selection {
  const { links } = column;
  const matching = links.leadingTo(column.holdersOf(links.naming([dn])));
  const inverse = exportedInverse(store, column);
  const target = store.tree.find(dn);

  // Members that are missing from the export are mostly people, who have no members of their own. So a missing
  // `memberOf` target is the better sign that a chain is incomplete.
  const isDerived = store.exportedColumn(column.name) === undefined;
  if (
    inverse &&
    (isDerived || (attributeKey(column.name) === 'member' && !inverse.lost && target !== undefined))
  ) {
    const hasGap = target === undefined || meetsGap(store, inverse, target);
    return atLeast(matching, hasGap ? couldHold(store, column) : undefined);
  }
  const gaps = column.holdersOf(links.dangling(store.implied));
  const doubtful = column.lost ? gaps.or(column.lost) : gaps;
  return atLeast(matching, doubtful.isEmpty() ? undefined : links.leadingTo(doubtful));
}

/** Whether following the column's links from an entry meets a lost value, or an entry that the export lacks. */
function meetsGap(store: StoredColumns, column: Column, start: number): boolean {
  const { targets } = column.links;
  const reached = new Set([start]);
  for (const entry of reached) {
    if (entry === NOT_FOUND || store.implied.has(entry) || column.lost?.has(entry)) return true;
    if (column.holders.has(entry)) for (const code of column.codesOf(entry)) reached.add(targets[code]);
  }
  return false;
}
