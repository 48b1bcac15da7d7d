import { type ReactNode, useState } from 'react';
import { counted } from '../../../core/text/words';
import type { ChangedEntry } from '../../../core/workspace/changes/change-rows';
import type { BaselineQuery } from '../../../core/workspace/questions/change-questions';
import { useAnswer } from '../../store/use-answer';
import { EntryTable, FIRST_ROWS, nameCell, type TableColumn } from '../../ui/tables/entry-table';
import { ReportButton } from '../../ui/files/report-button';

const SIGNS = { gained: ['+', 'good'], lost: ['−', 'bad'], moved: ['→', 'muted'] } as const;

const COLUMNS: readonly TableColumn<ChangedEntry>[] = [
  {
    key: 'name',
    heading: 'Name',
    width: 140,
    cell: (row) => (
      <>
        <strong className={SIGNS[row.change][1]} role="img" aria-label={row.change}>
          {SIGNS[row.change][0]}
        </strong>{' '}
        {nameCell(row)}
      </>
    ),
  },
  { key: 'account', heading: 'Account', width: 88, cell: ({ account }) => account },
  { key: 'place', heading: 'In', width: 72, cell: ({ place }) => <span className="muted">{place}</span> },
  {
    key: 'cause',
    heading: 'Reason',
    width: 200,
    cell: ({ cause }) => <span className="muted">{cause}</span>,
  },
];

/** Who is gained and lost, each with the cause, or who moves, and from where to where. */
export function ChangedPeople({
  query,
  children,
}: {
  readonly query: BaselineQuery;
  readonly children: ReactNode;
}): ReactNode {
  const [span, setSpan] = useState(FIRST_ROWS);
  const visible = useAnswer('changedEntries', [query, span]);
  return (
    <>
      <div className="toolbar">
        <div className="row">
          <span className="muted">
            {visible &&
              (query.usersOnly ? counted(visible.total, 'user') : counted(visible.total, 'entry', 'entries'))}
          </span>
          {children}
          <span className="grow" />
          <ReportButton name="changes.csv" request={{ changes: query }} />
        </div>
      </div>
      {visible && visible.total > 0 && (
        <EntryTable
          key={JSON.stringify(query)}
          label={query.only === 'moved' ? 'Moved' : 'Gained and lost'}
          columns={COLUMNS}
          visible={visible}
          onVisible={setSpan}
          describe={({ change, cause }) => `is ${change}. ${cause}`}
        />
      )}
    </>
  );
}

export const FEW_CHANGES = 12;

/** Names each of a few changed entries, with its whole reason. */
export function FewChangedPeople({ query }: { readonly query: BaselineQuery }): ReactNode {
  const visible = useAnswer('changedEntries', [query, { start: 0, end: FEW_CHANGES }]);
  return (
    <ul className="figure" aria-label="Who is gained and lost">
      {visible?.rows.map((row) => (
        <li key={`${row.change} ${row.dn}`}>
          <strong className={SIGNS[row.change][1]}>
            {row.name} is {row.change}.
          </strong>{' '}
          {row.cause}
        </li>
      ))}
    </ul>
  );
}
