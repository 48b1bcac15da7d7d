import type { ConfigNode, Integration } from '../../../core/config/model';
import { groupBy } from '../../../core/common/group-by';
import { counted, joinWords } from '../../../core/text/words';
import { countCards } from '../../../core/filters/date-pair';
import { type NodePath, pathKey } from '../../../core/filters/path';
import { fold, textKey } from '../../../core/ldap/values/text';
import type { TreeBranch } from '../../../core/workspace/views/branches';
import type { TreeListRow } from '../../ui/tables/tree-list';

/** One line of the tree: a container of the directory, a node of the config, or both. */
export interface TreeRow extends TreeListRow {
  readonly key: string;
  readonly branch?: TreeBranch;
  readonly isNode: boolean;
  readonly ownFilters: number;
  readonly ownTransforms: number;
  /** Whether a node further down has filters. */
  readonly hasFiltersBelow: boolean;
}

interface Place {
  readonly name: string;
  readonly branch?: TreeBranch;
  readonly nodes: ConfigNode[];
}

const hasFilters = (node: ConfigNode): boolean => node.filters.length > 0 || node.children.some(hasFilters);

/** The directory's containers first, then the nodes that match none. */
function childrenOf({ branch, nodes }: Place): Place[] {
  const places = new Map<string, Place>(
    branch?.children.map((child) => [textKey(child.name), { name: child.name, branch: child, nodes: [] }]),
  );
  for (const node of nodes.flatMap(({ children }) => children)) {
    const place = places.get(textKey(node.name)) ?? { name: node.name, nodes: [] };
    place.nodes.push(node);
    places.set(textKey(node.name), place);
  }
  return [...places.values()];
}

/** `2 filters and 1 transform`; empty for neither. */
export function describeContents(filters: number, transforms: number): string {
  const parts = [
    filters > 0 && counted(filters, 'filter'),
    transforms > 0 && counted(transforms, 'transform'),
  ];
  return joinWords(
    parts.filter((part) => part !== false),
    'and',
  );
}

/** The paths of the config's nodes whose names contain the text. */
export function findNodes(parent: ConfigNode | undefined, text: string): NodePath[] {
  return (parent?.children ?? []).flatMap((node) => [
    ...(fold(node.name).includes(fold(text)) ? [node.path] : []),
    ...findNodes(node, text),
  ]);
}

/** The `pathKey` of every ancestor of these paths. */
export function ancestorKeys(paths: readonly NodePath[]): Set<string> {
  return new Set([
    pathKey([]),
    ...paths.flatMap((path) => path.map((_, depth) => pathKey(path.slice(0, depth)))),
  ]);
}

export function treeRows(
  rootName: string,
  integration: Pick<Integration, 'root' | 'transforms'> | undefined,
  branch: TreeBranch | undefined,
  expanded: ReadonlySet<string>,
): TreeRow[] {
  const rows: TreeRow[] = [];
  const transformsAt = groupBy(integration?.transforms ?? [], ({ path }) => pathKey(path));
  const add = (place: Place, path: NodePath, position: number, siblings: number): void => {
    const { name, nodes } = place;
    const key = pathKey(path);
    const below = nodes.flatMap(({ children }) => children);
    const isExpanded = below.length > 0 || place.branch?.hasChildren ? expanded.has(key) : undefined;
    const ownFilters = nodes.reduce((count, { filters }) => count + countCards(filters), 0);
    rows.push({
      key,
      name,
      path,
      branch: place.branch,
      isNode: nodes.length > 0,
      ownFilters,
      ownTransforms: transformsAt.get(key)?.length ?? 0,
      hasFiltersBelow: below.some(hasFilters),
      isExpanded,
      position,
      siblings,
    });
    if (isExpanded)
      childrenOf(place).forEach((child, index, all) =>
        add(child, [...path, child.name], index + 1, all.length),
      );
  };
  add({ name: rootName, branch, nodes: integration ? [integration.root] : [] }, [], 1, 1);
  return rows;
}
