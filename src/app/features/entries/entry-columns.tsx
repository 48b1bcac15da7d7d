import Close from '@mui/icons-material/Close';
import { IconButton, TableSortLabel } from '@mui/material';
import type { ReactNode } from 'react';
import type { ListedEntry } from '../../../core/workspace/views/entry-rows';
import type { EntryQuery } from '../../../core/workspace/views/entry-query';
import { changeLayout, changePeopleQuery } from '../../store/view-actions';
import { nameCell, type TableColumn } from '../../ui/tables/entry-table';
import { Mark } from '../../ui/marks';
import { RowCheckbox } from '../../ui/tables/row-checkbox';

type Sort = EntryQuery['sort'];

function reasonCell({ verdict, reason, uncertain }: ListedEntry): ReactNode {
  return (
    <span className="muted">
      {uncertain.length > 0 && <span className="doubt">uncertain · </span>}
      {verdict === 'synced' ? verdict : reason}
    </span>
  );
}

/** A click sorts upwards, the next downwards, and the third goes back to the usual order. */
function sortable(
  attribute: string,
  title: string,
  sort: Sort,
): Pick<TableColumn<ListedEntry>, 'key' | 'heading' | 'sorted'> {
  const own = sort?.attribute === attribute ? sort : undefined;
  const next = own?.descending ? undefined : { attribute, descending: own !== undefined };
  const heading = (
    <TableSortLabel
      active={own !== undefined}
      direction={own?.descending ? 'desc' : 'asc'}
      title={`Sort by ${attribute}`}
      onClick={() => changePeopleQuery({ sort: next })}
    >
      <span className="clip">{title}</span>
    </TableSortLabel>
  );
  return { key: title, heading, sorted: own && (own.descending ? 'descending' : 'ascending') };
}

export function selectionColumn(
  selected: ReadonlySet<number>,
  onToggle: (row: ListedEntry) => void,
): TableColumn<ListedEntry> {
  const cell = (row: ListedEntry): ReactNode => (
    <RowCheckbox
      className="row-check"
      label={`Select ${row.name}`}
      checked={selected.has(row.entry)}
      onToggle={() => onToggle(row)}
    />
  );
  return {
    key: 'selection',
    heading: <span className="visually-hidden">Selected</span>,
    width: 28,
    isFixed: true,
    cell,
  };
}

export function entryColumns(attributes: readonly string[], sort: Sort): TableColumn<ListedEntry>[] {
  const chosen = attributes.map((attribute, index): TableColumn<ListedEntry> => {
    const column = sortable(attribute, attribute, sort);
    const remove = (): void => changeLayout({ columns: attributes.toSpliced(index, 1) });
    const heading = (
      <>
        {column.heading}
        <IconButton aria-label={`Remove the column ${attribute}`} title="Remove this column" onClick={remove}>
          <Close className="mark" />
        </IconButton>
      </>
    );
    return {
      ...column,
      heading,
      width: 136,
      cell: ({ cells }) => <span title={cells.at(index)}>{cells.at(index)}</span>,
    };
  });
  return [
    {
      ...sortable('name', 'Name', sort),
      width: 140,
      cell: (row) => (
        <>
          <Mark of={row.verdict} /> {nameCell(row)}
        </>
      ),
    },
    { ...sortable('sAMAccountName', 'Account', sort), width: 88, cell: ({ account }) => account },
    ...chosen,
    {
      key: 'In',
      heading: 'In',
      width: 72,
      cell: ({ place }) => (
        <span className="muted" title={place}>
          {place}
        </span>
      ),
    },
    { key: 'Reason', heading: 'Reason', width: 180, cell: reasonCell },
  ];
}
