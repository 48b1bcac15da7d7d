import { equals } from '../ldap/syntax/filter';
import { Bitset } from './bitset';
import { Column } from './columns/column';
import { ColumnBuilder } from './columns/column-builder';
import { NOT_FOUND } from './columns/dictionary';
import type { StoredColumns } from './stored-columns';

/** `member` and `memberOf` are the two ends of one link. */
export const INVERSES: ReadonlyMap<string, string> = new Map([
  ['member', 'memberOf'],
  ['memberof', 'member'],
]);

/**
 * Whether the export gives this attribute in full, so that its inverse adds nothing. If an export has `memberOf`
 * only for users and `member` only for groups, `memberOf` is not complete.
 */
export function isExportedInFull(store: StoredColumns, key: string): boolean {
  const column = store.exportedColumn(key);
  if (!column || column.lost || key === 'member') return column !== undefined && !column.lost;
  const groups = store.select(equals('objectClass', 'group')).matching;
  const { holders } = column;
  return (
    !store.exportedColumn('member') || !(holders.and(groups).isEmpty() || holders.without(groups).isEmpty())
  );
}

/** The column's own values, and those that the other end of the link shows. */
export function completedFromInverse(name: string, own: Column | undefined, inverse: Column): Column {
  const { numbering } = inverse;
  const { tree, entryOfRecord, recordOfEntry } = numbering;
  const builder = new ColumnBuilder(name);
  if (own) {
    const { records, codes, lost } = own.data;
    const { bytes, starts } = own.values;
    records.forEach((record, pair) =>
      builder.add(record, bytes, starts[codes[pair]], starts[codes[pair] + 1]),
    );
    for (const record of lost) builder.markLost(record);
  }
  const codeOfRecord = new Int32Array(entryOfRecord.length).fill(NOT_FOUND);
  const { targets } = inverse.links;
  inverse.data.records.forEach((record, pair) => {
    const target = targets[inverse.data.codes[pair]];
    if (target === NOT_FOUND) return;
    if (codeOfRecord[record] === NOT_FOUND)
      codeOfRecord[record] = builder.dictionary.internText(tree.dn(entryOfRecord[record]));
    builder.addCode(recordOfEntry[target], codeOfRecord[record]);
  });
  return new Column(builder.finish(entryOfRecord.length), numbering);
}

/** See `Directory.membersWithoutBacklink`. Groups are left out, since an export may give `memberOf` for users only. */
export function membersWithoutBacklink(store: StoredColumns): Bitset {
  const [member, memberOf] = [store.exportedColumn('member'), store.exportedColumn('memberOf')];
  const lacking = new Bitset(store.size);
  const groups = store.select(equals('objectClass', 'group')).matching;
  if (!member || !memberOf || memberOf.holders.without(groups).isEmpty()) return lacking;

  // Looking up every member's DN is costly, so only groups with fewer backlinks than members are searched.
  const { targets } = memberOf.links;
  const backlinks = new Int32Array(store.size);
  memberOf.counts.forEach((count, code) => {
    if (targets[code] !== NOT_FOUND) backlinks[targets[code]] += count;
  });
  for (const group of member.holders.toArray()) {
    const members = member.codesOf(group);
    if (members.length <= backlinks[group]) continue;
    for (const code of members) {
      const entry = member.links.targets[code];
      if (entry === NOT_FOUND || memberOf.lost?.has(entry)) continue;
      if (!memberOf.codesOf(entry).some((own) => targets[own] === group)) lacking.add(entry);
    }
  }
  return lacking.without(groups).without(store.implied);
}
