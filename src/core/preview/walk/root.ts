import { type Directory, TOP } from '../../directory/directory';
import { InputError } from '../../common/errors';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { parseDn } from '../../ldap/dn';
import { DEFAULT_CLASS_ROWS } from '../kinds';

/** The entry at which the sync starts: the DN that is given, or else what the export suggests. */
export function findRoot(directory: Directory, dn: string): number {
  if (dn.trim() === '') return inferRoot(directory);
  try {
    parseDn(dn);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`The root ${dn} cannot be used. ${error.message}`)
      : error;
  }
  const root = directory.tree.find(dn);
  if (root === undefined) throw new InputError(`The export has no entry at or below the root ${dn}.`);
  return root;
}

/** The classes of people and groups, which hold nobody to sync. */
const LEAF_CLASSES = [
  'person',
  ...DEFAULT_CLASS_ROWS.filter(({ type }) => type !== 'TREE').map(({ objectClass }) => objectClass),
];

const isPersonOrGroup = (directory: Directory, entry: number): boolean =>
  directory
    .read(entry, 'objectClass')
    .values.some((name) => LEAF_CLASSES.some((leaf) => sameAttribute(leaf, name)));

/**
 * The single top entry if all others lie below it, unless it is a person or a group; else the common `DC=` suffix;
 * else the common ancestor.
 */
function inferRoot(directory: Directory): number {
  const { tree, implied } = directory;
  const isDomain = (entry: number): boolean => /^\s*dc\s*=/i.test(tree.dn(entry));
  let [ancestor, domain] = [TOP, TOP];
  while (implied.has(ancestor)) {
    const { start, end } = tree.children(ancestor);
    if (end - start !== 1 || isPersonOrGroup(directory, start)) return domain === TOP ? ancestor : domain;
    if (domain === ancestor && isDomain(start)) domain = start;
    ancestor = start;
  }
  return ancestor;
}
