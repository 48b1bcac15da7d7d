import type { ClassRow, Integration } from '../config/model';
import { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import { groupBy } from '../common/group-by';
import { attributeKey } from '../ldap/syntax/attribute';
import { equals, present } from '../ldap/syntax/filter';
import { usualSpelling } from '../ldap/schema/schema';
import { RecentPerOwner } from '../common/cache';
import { inDecidingOrder } from './kinds';

export const DEFAULT_LOGIN = 'sAMAccountName';

/** A directory with a config's class rows. A `Preview` has this shape. */
interface ConfiguredDirectory {
  readonly directory: Directory;
  readonly integration: Pick<Integration, 'classRows'>;
}

interface RowEntries {
  readonly row: ClassRow;
  readonly entries: Bitset;
}

const recentRows = new RecentPerOwner<RowEntries[]>(4);
const NO_ROWS: readonly ClassRow[] = [];
const lastRows = new WeakMap<ConfiguredDirectory, RowEntries[]>();

/** Each `<class>` row, with the entries for which it is the first that fits. */
function entriesByRow(source: ConfiguredDirectory): RowEntries[] {
  const known = lastRows.get(source);
  if (known) return known;
  const { directory, integration } = source;
  const rows = inDecidingOrder(integration.classRows ?? NO_ROWS);
  const found = recentRows.of(directory, JSON.stringify(rows), () => {
    let left = Bitset.ofSpan(directory.size);
    return rows.map((row) => {
      const entries =
        row.objectClass === '*'
          ? left
          : left.and(directory.select(equals('objectClass', row.objectClass)).matching);
      left = left.without(entries);
      return { row, entries };
    });
  });
  lastRows.set(source, found);
  return found;
}

const rowOf = (source: ConfiguredDirectory, entry: number): ClassRow | undefined =>
  entriesByRow(source).find(({ entries }) => entries.has(entry))?.row;

/** The attribute that the alerting system knows the entry by. Where the config names none, the account name is assumed. */
export function loginAttributeOf(source: ConfiguredDirectory, entry: number): string {
  return rowOf(source, entry)?.login || DEFAULT_LOGIN;
}

/** The entry's login. It is empty if the entry has none, and `undefined` if the export does not tell. */
export function loginOf(source: ConfiguredDirectory, entry: number): string | undefined {
  const attribute = loginAttributeOf(source, entry);
  const { values, lost } = source.directory.read(entry, attribute);
  return values.at(0) ?? (lost || source.directory.coverage(attribute) === 'not-exported' ? undefined : '');
}

/** The entry's name in the alerting system's hierarchy: its `nameAttribute` if it has one, else its RDN. */
export function hierarchyNameOf(source: ConfiguredDirectory, entry: number): string {
  const { directory } = source;
  const attribute = rowOf(source, entry)?.nameAttribute;
  return (attribute && directory.read(entry, attribute).values.at(0)) || directory.tree.name(entry);
}

/** Users who pass every filter and still may not arrive. No user is in two of the sets. */
export interface BadLogins {
  /** The login attributes of those users. */
  readonly attributes: readonly string[];
  readonly empty: Bitset;
  /** The alerting system would take those who share a login for one person. */
  readonly shared: Bitset;
  /** The export lost the login, or lacks the attribute. */
  readonly unknown: Bitset;
}

/**
 * The synced users whose login is empty or shared, or those among some other `users`. Only a login that the config
 * names is checked, since a login that Filtree only assumes is no reason for a warning.
 */
export function badLogins(
  preview: ConfiguredDirectory & { readonly syncedUsers: Bitset },
  users = preview.syncedUsers,
): BadLogins {
  const { directory } = preview;
  const none = new Bitset(directory.size);
  const named = entriesByRow(preview).filter(({ row }) => row.type === 'USER' && row.login);
  const groups = Array.from(groupBy(named, ({ row }) => attributeKey(row.login ?? '')).values(), (rows) => ({
    attribute: usualSpelling(rows[0].row.login ?? ''),
    members: rows.reduce((all, { entries }) => all.or(entries), none).and(users),
  }));
  let [empty, shared, unknown] = [none, none, none];
  const attributes: string[] = [];
  for (const { attribute, members } of groups) {
    const { matching, possible } = directory.selectWith(present(attribute), {
      lostValues: true,
      notExported: [attribute],
    });
    const sharing = directory.distinctValues(attribute)?.sharedAmong(members) ?? none.copy();
    for (const other of groups.filter((group) => group.attribute !== attribute)) {
      const holders = members.and(matching).toArray();
      const logins = Array.from(holders, (entry) => directory.read(entry, attribute).values[0]);
      const isHeld = directory.holdsEach(other.members, other.attribute, logins);
      for (const entry of holders.filter((_, index) => isHeld[index])) sharing.add(entry);
    }
    empty = empty.or(members.without(possible));
    unknown = unknown.or(members.and(possible).without(matching));
    shared = shared.or(sharing);
    if (!members.without(matching).or(sharing).isEmpty()) attributes.push(attribute);
  }
  return { attributes, empty, shared, unknown };
}
