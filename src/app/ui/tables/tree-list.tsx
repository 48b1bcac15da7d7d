import ChevronRight from '@mui/icons-material/ChevronRight';
import ExpandMore from '@mui/icons-material/ExpandMore';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { type NodePath, pathKey, samePath } from '../../../core/filters/path';
import { fold } from '../../../core/ldap/values/text';
import { VirtualList } from './virtual-list';

const ROW_HEIGHT = 26;
const INDENT = 14;

export interface TreeListRow {
  readonly name: string;
  readonly path: NodePath;
  /** Absent for a row without children. */
  readonly isExpanded?: boolean;
  /** The row's place among its siblings, counted from 1. */
  readonly position: number;
  readonly siblings: number;
}

export interface ScreenPoint {
  readonly top: number;
  readonly left: number;
}

interface TreeListProps<Row> {
  readonly label: string;
  /** The visible rows, each followed by its children if it is expanded. */
  readonly rows: readonly Row[];
  /** The index of the selected row, or -1. */
  readonly selected: number;
  readonly onSelect: (row: Row) => void;
  readonly onToggle: (row: Row) => void;
  /** What a key does to the selected row, where that differs from the usual keys of a tree. */
  readonly actionOfKey?: (key: string, row: Row) => (() => void) | undefined;
  readonly onMenu?: (row: Row, point: ScreenPoint) => void;
  readonly renderContent: (row: Row) => ReactNode;
}

/** A tree of any size, with the keys of the WAI-ARIA tree pattern. */
export function TreeList<Row extends TreeListRow>({
  label,
  rows,
  selected,
  onSelect,
  onToggle,
  actionOfKey,
  onMenu,
  renderContent,
}: TreeListProps<Row>): ReactNode {
  const handleKey = (event: KeyboardEvent): void => {
    const row = rows.at(Math.max(0, selected));
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const ownAction = actionOfKey?.(key, row);
    const isParent = ({ path }: Row): boolean => samePath(path, row.path.slice(0, -1));
    const startsWithKey = ({ name }: Row): boolean => fold(name).startsWith(fold(key));
    if (ownAction) ownAction();
    else if (key === 'ArrowRight' && row.isExpanded) onSelect(rows.at(selected + 1) ?? row);
    else if (key === 'ArrowLeft' && !row.isExpanded) onSelect(rows.find(isParent) ?? row);
    else if (['ArrowRight', 'ArrowLeft', 'Enter', ' '].includes(key)) onToggle(row);
    else if (key.length === 1) onSelect([...rows.slice(selected + 1), ...rows].find(startsWithKey) ?? row);
    else return;
    event.preventDefault();
  };

  const openMenu = (event: MouseEvent): void => {
    // When the keyboard asks for the menu, the event comes from the tree itself and means the selected row.
    const clicked = (event.target as Element).closest('[role=treeitem]');
    const item = clicked ?? event.currentTarget.querySelector('[aria-selected=true]');
    const row = item && rows.at(Number(item.getAttribute('data-index')));
    if (!item || !row || !onMenu) return;
    event.preventDefault();
    const { bottom, left } = item.getBoundingClientRect();
    onMenu(row, clicked ? { top: event.clientY, left: event.clientX } : { top: bottom, left: left + 40 });
  };

  return (
    <VirtualList
      role="tree"
      label={label}
      count={rows.length}
      rowHeight={ROW_HEIGHT}
      active={selected}
      onActive={(index) => onSelect(rows[index])}
      onKeyDown={handleKey}
      onContextMenu={openMenu}
      renderRow={(index, { id, style }) => {
        const row = rows[index];
        return (
          <div
            key={pathKey(row.path)}
            id={id}
            className="list-row tree-row"
            style={{ ...style, paddingLeft: 4 + INDENT * row.path.length }}
            role="treeitem"
            data-index={index}
            aria-level={row.path.length + 1}
            aria-posinset={row.position}
            aria-setsize={row.siblings}
            aria-expanded={row.isExpanded}
            aria-selected={index === selected}
            onClick={() => onSelect(row)}
            onDoubleClick={() => onToggle(row)}
          >
            <span
              className="expander"
              onClick={() => onToggle(row)}
              onDoubleClick={(event) => event.stopPropagation()}
            >
              {row.isExpanded !== undefined && (row.isExpanded ? <ExpandMore /> : <ChevronRight />)}
            </span>
            {renderContent(row)}
          </div>
        );
      }}
    />
  );
}
