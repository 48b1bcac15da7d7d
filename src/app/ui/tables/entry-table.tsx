import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { describeDoubts } from '../../../core/preview/doubts/doubts';
import type { Span } from '../../../core/text/span';
import type { ListedEntry, RowWindow } from '../../../core/workspace/views/entry-rows';
import { showEntry } from '../../store/view-actions';
import { verdictBeforeReason } from '../marks';
import { VirtualList } from './virtual-list';
import './entry-table.css';

const ROW_HEIGHT = 28;
const MIN_WIDTH_SHARE = 0.8;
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
  /** The rows that the worker has sent, which are those in view. */
  readonly visible: RowWindow<Row>;
  readonly onVisible: (span: Span) => void;
  /** The full text about a row, shown below the table because the cells may be too narrow. */
  readonly describe: (row: Row) => string;
  /** Called for the space bar. */
  readonly onToggle?: (row: Row) => void;
  /** Called for a click or Enter. By default they open the row's entry. */
  readonly onOpen?: (row: Row) => void;
}

/** The result, its reason and why it is uncertain, worded to follow the entry's name. */
export function describeVerdict({ verdict, reason, uncertain, notExported }: ListedEntry): string {
  const doubts = uncertain.length > 0 ? ` This is uncertain: ${describeDoubts(uncertain, notExported)}.` : '';
  return `is ${verdictBeforeReason(verdict)}: ${reason}.${doubts}`;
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
  visible,
  onVisible,
  describe,
  onToggle,
  onOpen,
}: EntryTableProps<Row>): ReactNode {
  const [active, setActive] = useState(-1);
  const [pointedAt, setPointedAt] = useState<number>();
  const rowAt = (index: number): Row | undefined =>
    index < visible.start ? undefined : visible.rows.at(index - visible.start);
  const open = (index: number): void => {
    const row = rowAt(index);
    setActive(index);
    if (row && onOpen) onOpen(row);
    else if (row?.entry !== undefined) showEntry(row.entry);
  };
  const handleKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    // Otherwise the same key would scroll, or press the button that takes the focus.
    event.preventDefault();
    const row = rowAt(active);
    if (event.key === 'Enter') open(Math.max(0, active));
    else if (row) onToggle?.(row);
  };
  const minWidthOf = ({ width, isFixed }: TableColumn<Row>): number =>
    isFixed ? width : Math.round(width * MIN_WIDTH_SHARE);
  const gridTemplateColumns = columns
    .map((column) =>
      column.isFixed ? `${column.width}px` : `minmax(${minWidthOf(column)}px, ${column.width}fr)`,
    )
    .join(' ');
  const minWidth = columns.reduce((sum, column) => sum + minWidthOf(column), 0);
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
        count={visible.total}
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
