import { type ReactNode, useMemo } from 'react';
import type { Problem, Severity } from '../../../core/config/problem';
import { type NodePath, pathKey } from '../../../core/filters/path';
import type { Tick } from '../../../core/outcomes/ticks';
import type { TreeBranch } from '../../../core/workspace/views/branches';
import { useDocument } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale, useProblems, useRootName } from '../../store/use-results';
import { RowCheckbox } from '../../ui/tables/row-checkbox';
import { type ScreenPoint, TreeList } from '../../ui/tables/tree-list';
import { ancestorKeys, type TreeRow, treeRows } from './rows';
import { TreeItem } from './tree-item';
import './tree.css';

interface TreeProps {
  readonly label: string;
  readonly path: NodePath;
  readonly expanded: ReadonlySet<string>;
  readonly onSelect: (path: NodePath) => void;
  readonly onExpand: (path: NodePath, isExpanded: boolean) => void;
  /** If given, the tree shows only these branches and their ancestors. */
  readonly found?: readonly NodePath[];
  readonly onMenu?: (row: TreeRow, point: ScreenPoint) => void;
  /** Gives each branch below the root a checkbox. */
  readonly checkboxes?: {
    readonly stateOf: (branch: TreeBranch, path: NodePath) => Tick;
    readonly onToggle: (branch: TreeBranch, path: NodePath) => void;
    readonly isLocked?: (path: NodePath) => boolean;
  };
  /** Further keyboard shortcuts, by the name of the key. */
  readonly keys?: Readonly<Partial<Record<string, (row: TreeRow) => void>>>;
  /** Called when the user clicks a branch's count. */
  readonly onList?: (path: NodePath) => void;
}

interface Checkbox {
  readonly state: Tick;
  readonly isDisabled: boolean;
  readonly toggle: () => void;
}

/** The worst error or warning at each node, and within each node's whole branch, by `pathKey`. */
function worstSeverities(problems: readonly Problem[]): Record<'at' | 'within', Map<string, Severity>> {
  const [at, within] = [new Map<string, Severity>(), new Map<string, Severity>()];
  // Problems are sorted with the worst first, so going backwards lets the worst overwrite the rest.
  for (const { path, severity } of problems.toReversed()) {
    if (!path || severity === 'note') continue;
    at.set(pathKey(path), severity);
    for (let depth = 0; depth <= path.length; depth++) within.set(pathKey(path.slice(0, depth)), severity);
  }
  return { at, within };
}

/** The directory's containers and the config's nodes as one tree. */
export function Tree({
  label,
  path,
  expanded: opened,
  found,
  onSelect,
  onExpand,
  onMenu,
  checkboxes,
  keys,
  onList,
}: TreeProps): ReactNode {
  const expanded = useMemo(() => (found ? ancestorKeys(found) : opened), [found, opened]);
  const integration = useDocument(({ parsed, lastValid }) => parsed.integration ?? lastValid);
  const rootName = useRootName();
  const problems = useProblems();
  const isStale = useIsStale();
  const severities = useMemo(() => worstSeverities(problems), [problems]);
  const root = useAnswer('branches', [[...expanded]]);
  const rows = useMemo(() => {
    const all = treeRows(rootName, integration, root, expanded);
    const matching = new Set(found?.map(pathKey));
    return found ? all.filter(({ key }) => expanded.has(key) || matching.has(key)) : all;
  }, [rootName, integration, root, expanded, found]);
  const selectedKey = pathKey(path);

  /** A collapsed branch also shows the problems of the branches inside it. */
  const severityOf = (row: TreeRow): Severity | undefined =>
    row.isNode ? severities[row.isExpanded ? 'at' : 'within'].get(row.key) : undefined;

  const checkboxOf = ({ branch, path: at }: TreeRow): Checkbox | undefined => {
    if (!checkboxes || !branch || at.length === 0) return undefined;
    const isDisabled = isStale || checkboxes.isLocked?.(at) === true;
    const toggle = (): void => {
      if (!isDisabled) checkboxes.onToggle(branch, at);
    };
    return { state: checkboxes.stateOf(branch, at), isDisabled, toggle };
  };

  const actionOfKey = (key: string, row: TreeRow): (() => void) | undefined => {
    const shortcut = keys?.[key];
    return key === ' ' ? checkboxOf(row)?.toggle : shortcut && (() => shortcut(row));
  };

  return (
    <TreeList
      label={label}
      rows={rows}
      selected={rows.findIndex(({ key }) => key === selectedKey)}
      onSelect={(row) => onSelect(row.path)}
      onToggle={(row) => onExpand(row.path, !row.isExpanded)}
      actionOfKey={actionOfKey}
      onMenu={onMenu}
      renderContent={(row) => {
        const checkbox = checkboxOf(row);
        return (
          <>
            <TreeItem
              row={row}
              hasDirectory={root !== undefined}
              severity={severityOf(row)}
              onList={onList}
            />
            {/* The checkbox is drawn first but comes last, so that a screen reader starts with the name. */}
            {checkbox && (
              <RowCheckbox
                className="tick"
                label={`Sync ${row.name}`}
                checked={checkbox.state === 'ticked'}
                indeterminate={checkbox.state === 'mixed'}
                disabled={checkbox.isDisabled}
                onToggle={checkbox.toggle}
              />
            )}
          </>
        );
      }}
    />
  );
}
