import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { describeDoubts } from '../../core/preview/doubts';
import type { Span } from '../../core/span';
import type { ListedEntry, RowWindow } from '../../core/workspace/entry-rows';
import { showEntry } from '../store/view-actions';
import { VERDICT_TEXTS } from './marks';
import { VirtualList } from './virtual-list';
import './entry-table.css';

const ROW_HEIGHT = 28;
const LEAST_SHARE = 0.8;
export const FIRST_ROWS: Span = { start: 0, end: 40 };

export interface TableColumn<Row> {
  readonly key: string;
  readonly heading: ReactNode;
  /** In pixels. Unless it is fixed, the column grows in proportion, and shrinks a little before the table scrolls. */
  readonly width: number;
  readonly isFixed?: boolean;
  readonly sorted?: 'ascending' | 'descending';
  readonly cell: (row: Row) => ReactNode;
}

interface EntryTableProps<Row> {
  readonly label: string;
  readonly columns: readonly TableColumn<Row>[];
  readonly window: RowWindow<Row>;
  readonly onVisible: (span: Span) => void;
  /** All that there is to say of a row, which its cells may cut short. */
  readonly describe: (row: Row) => string;
  /** The space bar. */
  readonly onToggle?: (row: Row) => void;
  /** A click or Enter, where that should not show the row's entry. */
  readonly onOpen?: (row: Row) => void;
}

/** The verdict with its reason and its doubts, in whole sentences that follow the entry's name. */
export function describeVerdict({ verdict, reason, uncertain, notExported }: ListedEntry): string {
  const doubts = uncertain.length > 0 ? ` This is uncertain: ${describeDoubts(uncertain, notExported)}.` : '';
  return `is ${VERDICT_TEXTS[verdict]}: ${reason}.${doubts}`;
}

export function nameCell({ name, kind }: ListedEntry): ReactNode {
  return (
    <>
      {name} {kind !== 'user' && <span className="muted">({kind})</span>}
    </>
  );
}

/** One line for each entry, of which the worker sends only those in view. A click or Enter opens one. */
export function EntryTable<Row extends { readonly name: string; readonly entry?: number }>({
  label,
  columns,
  window,
  onVisible,
  describe,
  onToggle,
  onOpen,
}: EntryTableProps<Row>): ReactNode {
  const [active, setActive] = useState(-1);
  const [pointedAt, setPointedAt] = useState<number>();
  const rowAt = (index: number): Row | undefined =>
    index < window.start ? undefined : window.rows.at(index - window.start);
  const open = (index: number): void => {
    const row = rowAt(index);
    setActive(index);
    if (row && onOpen) onOpen(row);
    else if (row?.entry !== undefined) showEntry(row.entry);
  };
  const handleKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    // Else the same key would scroll, or press the button that takes the focus.
    event.preventDefault();
    const row = rowAt(active);
    if (event.key === 'Enter') open(Math.max(0, active));
    else if (row) onToggle?.(row);
  };
  const leastOf = ({ width, isFixed }: TableColumn<Row>): number =>
    isFixed ? width : Math.round(width * LEAST_SHARE);
  const gridTemplateColumns = columns
    .map((column) =>
      column.isFixed ? `${column.width}px` : `minmax(${leastOf(column)}px, ${column.width}fr)`,
    )
    .join(' ');
  const minWidth = columns.reduce((sum, column) => sum + leastOf(column), 0);
  const header = (
    <div
      className="table-row table-head"
      role="row"
      aria-rowindex={1}
      style={{ gridTemplateColumns, minWidth, height: ROW_HEIGHT }}
    >
      {columns.map(({ key, heading, sorted }) => (
        <div key={key} role="columnheader" aria-sort={sorted}>
          {heading}
        </div>
      ))}
    </div>
  );
  const described = rowAt(pointedAt ?? active);
  return (
    <>
      <VirtualList
        role="grid"
        label={label}
        header={header}
        minWidth={minWidth}
        count={window.total}
        rowHeight={ROW_HEIGHT}
        active={active}
        onActive={(index) => {
          setActive(index);
          setPointedAt(undefined);
        }}
        onKeyDown={handleKey}
        onVisible={onVisible}
        renderRow={(index, props) => {
          const row = rowAt(index);
          return (
            <div
              key={index}
              {...props}
              style={{ ...props.style, gridTemplateColumns }}
              className="list-row table-row"
              role="row"
              aria-selected={index === active}
              aria-rowindex={index + 2}
              onClick={() => open(index)}
              onMouseMove={() => setPointedAt(index)}
            >
              {columns.map(({ key, cell }) => (
                <div key={key} role="gridcell" className="clip">
                  {row && cell(row)}
                </div>
              ))}
            </div>
          );
        }}
      />
      <p className="table-foot" role="note" aria-label="The whole reason">
        {described ? (
          <>
            <strong>{described.name}</strong> {describe(described)}
          </>
        ) : (
          <span className="muted">
            Point at a row to read the full reason{onOpen ? '' : ', or click it for details'}.
          </span>
        )}
      </p>
    </>
  );
}
