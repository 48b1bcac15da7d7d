import { type NodePath, pathKey } from '../../filters/path';
import { Arrival } from '../../preview/transforms/arrival';
import { hierarchyNameOf } from '../../preview/logins';
import { compareNames } from '../../text/words';
import type { Workspace } from '../workspace';

/** A line of the hierarchy as it will arrive. Same-named siblings are one line, as they have one lineage. */
export interface ArrivingBranch {
  readonly name: string;
  /** Its path after the transforms. */
  readonly path: NodePath;
  /** Its path in the directory. */
  readonly source: NodePath;
  /** The synced users at any level below it. */
  readonly users: number;
  readonly groups: number;
  /** Absent where it holds no container. */
  readonly isExpanded?: boolean;
  /** Among its siblings, from 1. */
  readonly position: number;
  readonly siblings: number;
}

export const ARRIVAL_QUESTIONS = {
  /** The visible rows: the root, and the children of each path whose `pathKey` is given. */
  arrival({ rows }: Workspace, expandedKeys: readonly string[]): ArrivingBranch[] | undefined {
    if (!rows) return undefined;
    const { preview } = rows;
    const arrival = new Arrival(preview);
    const { user, group } = preview.kinds.entries;
    const [users, groups, expanded] = [arrival.totals(user), arrival.totals(group), new Set(expandedKeys)];
    const branches: ArrivingBranch[] = [];
    const add = (entries: readonly number[], path: NodePath, position: number, siblings: number): void => {
      const sum = (totals: Map<number, number>): number =>
        entries.reduce((all, entry) => all + (totals.get(entry) ?? 0), 0);
      const hasContainers = entries.some((entry) => arrival.hasContainers(entry));
      const isExpanded = hasContainers ? expanded.has(pathKey(path)) : undefined;
      branches.push({
        name: path.at(-1) ?? rows.reasons.checker.rootName,
        path,
        source: preview.pathOf(entries[0]),
        users: sum(users),
        groups: sum(groups),
        isExpanded,
        position,
        siblings,
      });
      if (!isExpanded) return;
      Array.from(arrival.below(entries).values(), (namesakes) => ({
        namesakes,
        name: hierarchyNameOf(preview, namesakes[0]),
      }))
        .sort((one, other) => compareNames(one.name, other.name))
        .forEach(({ namesakes, name }, index, all) => add(namesakes, [...path, name], index + 1, all.length));
    };
    add([preview.root], [], 1, 1);
    return branches;
  },
};
