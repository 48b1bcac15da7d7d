import { textKey } from '../ldap/values/text';

/** The names of the nodes from the root down; the root's path is empty. */
export type NodePath = readonly string[];

/** Equal for paths that name the same node. */
export function pathKey(path: NodePath): string {
  return JSON.stringify(path.map(textKey));
}

export function samePath(one: NodePath, other: NodePath): boolean {
  return pathKey(one) === pathKey(other);
}

/** Whether `path` is `ancestor` or lies below it. */
export function isWithin(path: NodePath, ancestor: NodePath): boolean {
  return samePath(path.slice(0, ancestor.length), ancestor);
}

/** `Sales / EMEA`, or the given name for the root. */
export function formatPath(path: NodePath, rootName = 'the root'): string {
  return path.length > 0 ? path.join(' / ') : rootName;
}

/** The deepest path that all of these lie within. */
export function commonAncestor(paths: readonly NodePath[]): NodePath {
  let ancestor = paths.at(0) ?? [];
  for (const path of paths) while (!isWithin(path, ancestor)) ancestor = ancestor.slice(0, -1);
  return ancestor;
}
