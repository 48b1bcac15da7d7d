import { type Directory, TOP } from '../directory/directory';
import { InputError } from '../errors';
import { parseDn } from '../ldap/dn';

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

/** The single top entry if all others lie below it; else the common `DC=` suffix; else the common ancestor. */
function inferRoot({ tree, implied }: Directory): number {
  const isDomain = (entry: number): boolean => /^\s*dc\s*=/i.test(tree.dn(entry));
  let [ancestor, domain] = [TOP, TOP];
  while (implied.has(ancestor)) {
    const { start, end } = tree.children(ancestor);
    if (end - start !== 1) return domain === TOP ? ancestor : domain;
    if (domain === ancestor && isDomain(start)) domain = start;
    ancestor = start;
  }
  return ancestor;
}
