import { type KeyboardEvent, type ReactNode, useMemo } from 'react';
import type { Problem, Severity } from '../../../core/config/problem';
import { type NodePath, pathKey } from '../../../core/filters/path';
import { fold } from '../../../core/ldap/text';
import type { Branch } from '../../../core/workspace/branches';
import { useDocument } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale, useProblems, useRootName } from '../../store/use-results';
import { VirtualList } from '../../ui/virtual-list';
import { ancestorKeys, type TreeRow, treeRows } from './rows';
import { TreeItem } from './tree-item';
import './tree.css';

const ROW_HEIGHT = 26;

interface TreeProps {
  readonly label: string;
  readonly path: NodePath;
  readonly expanded: ReadonlySet<string>;
  readonly onSelect: (path: NodePath) => void;
  readonly onExpand: (path: NodePath, isExpanded: boolean) => void;
  /** Only these are shown, with the way to each. */
  readonly found?: readonly NodePath[];
  readonly onMenu?: (row: TreeRow, place: { top: number; left: number }) => void;
  /** With it, branches have checkboxes. */
  readonly onTick?: (branch: Branch) => void;
  /** The branches that are selected together, by key. Ctrl and Shift add to them. */
  readonly marked?: ReadonlyMap<string, Branch>;
  readonly onMark?: (marked: ReadonlyMap<string, Branch>) => void;
  /** Further keys, by name. */
  readonly keys?: Readonly<Partial<Record<string, (row: TreeRow) => void>>>;
}

/** By `pathKey`: of the errors and warnings at each node, and of those in its whole branch. */
function gravestByNode(problems: readonly Problem[]): Record<'at' | 'within', Map<string, Severity>> {
  const [at, within] = [new Map<string, Severity>(), new Map<string, Severity>()];
  // The gravest come first, so they are set last.
  for (const { path, severity } of problems.toReversed()) {
    if (!path || severity === 'note') continue;
    at.set(pathKey(path), severity);
    for (let depth = 0; depth <= path.length; depth++) within.set(pathKey(path.slice(0, depth)), severity);
  }
  return { at, within };
}

/** The directory's containers and the config's nodes as one tree, with the keys of the WAI-ARIA pattern. */
export function Tree({
  label,
  path,
  expanded: opened,
  found,
  onSelect,
  onExpand,
  onMenu,
  onTick,
  marked,
  onMark,
  keys,
}: TreeProps): ReactNode {
  const expanded = useMemo(() => (found ? ancestorKeys(found) : opened), [found, opened]);
  const integration = useDocument(({ reading, lastValid }) => reading.integration ?? lastValid);
  const rootName = useRootName();
  const problems = useProblems();
  const severities = useMemo(() => gravestByNode(problems), [problems]);
  const branch = useAnswer('branches', [[...expanded]]);
  const rows = useMemo(() => {
    const all = treeRows(rootName, integration, branch, expanded);
    const matching = new Set(found?.map(pathKey));
    return found ? all.filter(({ key }) => expanded.has(key) || matching.has(key)) : all;
  }, [rootName, integration, branch, expanded, found]);
  const selected = pathKey(path);
  const active = rows.findIndex(({ key }) => key === selected);

  /** A closed branch answers for the problems inside it. */
  const severityOf = (row: TreeRow): Severity | undefined =>
    row.isNode ? severities[row.isExpanded ? 'at' : 'within'].get(row.key) : undefined;

  const isStale = useIsStale();
  const tickOf = ({ branch: own, path: at }: TreeRow): (() => void) | undefined =>
    onTick && own && at.length > 0 ? () => onTick(own) : undefined;
  const mark = (chosen: readonly TreeRow[], earlier = marked): void => {
    const next = new Map(earlier);
    for (const { key, branch: own, path: at } of chosen)
      if (!next.delete(key) && own && at.length > 0) next.set(key, own);
    onMark?.(next);
  };
  const select = (index: number, keys: { ctrlKey: boolean; metaKey: boolean; shiftKey: boolean }): void => {
    const from = Math.max(0, active);
    if (onMark && keys.shiftKey)
      return mark(rows.slice(Math.min(from, index), Math.max(from, index) + 1), new Map());
    if (onMark && (keys.ctrlKey || keys.metaKey))
      mark(marked?.size || from === index ? [rows[index]] : [rows[from], rows[index]]);
    else onMark?.(new Map());
    if (!marked?.has(rows[index].key) || !(keys.ctrlKey || keys.metaKey)) onSelect(rows[index].path);
  };

  const handleKey = (event: KeyboardEvent): void => {
    const row = rows.at(Math.max(0, active));
    if (row && event.key === ' ' && tickOf(row)) {
      event.preventDefault();
      if (event.ctrlKey || event.shiftKey) mark([row]);
      else if (!isStale) tickOf(row)?.();
      return;
    }
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const startsWithKey = ({ name }: TreeRow): boolean => fold(name).startsWith(fold(key));
    if (key === 'ArrowRight' && row.isExpanded) onSelect(rows.at(active + 1)?.path ?? row.path);
    else if (key === 'ArrowLeft' && !row.isExpanded) onSelect(row.path.slice(0, -1));
    else if (['ArrowRight', 'ArrowLeft', 'Enter', ' '].includes(key)) onExpand(row.path, !row.isExpanded);
    else if (key.length === 1)
      onSelect(([...rows.slice(active + 1), ...rows].find(startsWithKey) ?? row).path);
    else if (keys?.[key]) keys[key](row);
    else return;
    event.preventDefault();
  };

  return (
    <VirtualList
      role="tree"
      isMultiple={onMark !== undefined}
      label={label}
      count={rows.length}
      rowHeight={ROW_HEIGHT}
      active={active}
      onActive={(index) => onSelect(rows[index].path)}
      onKeyDown={handleKey}
      onContextMenu={(event) => {
        // By keyboard the event is the tree's own, and is for the selected row.
        const clicked = (event.target as Element).closest('[role=treeitem]');
        const item = clicked ?? event.currentTarget.querySelector('[aria-selected=true]');
        const row = item && rows.at(Number(item.getAttribute('data-index')));
        if (!item || !row || !onMenu) return;
        event.preventDefault();
        const { bottom, left } = item.getBoundingClientRect();
        onMenu(row, clicked ? { top: event.clientY, left: event.clientX } : { top: bottom, left: left + 40 });
      }}
      renderRow={(index, props) => {
        const row = rows[index];
        return (
          <TreeItem
            key={row.key}
            {...props}
            row={row}
            index={index}
            isSelected={index === active}
            hasDirectory={branch !== undefined}
            severity={severityOf(row)}
            isMarked={marked?.has(row.key) ?? false}
            onTick={tickOf(row)}
            isTickDisabled={isStale}
            onSelect={(keys) => select(index, keys)}
            onToggle={() => onExpand(row.path, !row.isExpanded)}
          />
        );
      }}
    />
  );
}
