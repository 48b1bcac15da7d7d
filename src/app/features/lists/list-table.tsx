import StrikethroughS from '@mui/icons-material/StrikethroughS';
import Undo from '@mui/icons-material/Undo';
import { IconButton } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { isUnchecked } from '../../../core/outcomes/people/list';
import type { Expectation } from '../../../core/outcomes/people/score';
import type { ExpectedList, RowSelection, ShownRow } from '../../../core/workspace/questions/list-questions';
import { showDialog } from '../../store/dialogs';
import { correctRow } from '../../store/list-actions';
import { run } from '../../store/notices';
import { useAnswer } from '../../store/use-answer';
import { EntryTable, FIRST_ROWS, type TableColumn } from '../../ui/tables/entry-table';
import { Mark } from '../../ui/marks';

const TYPE_A_NAME = 'type';

interface RowProps {
  readonly expectation: Expectation;
  readonly row: ShownRow;
}

const isPerson = (row: ShownRow): boolean =>
  isUnchecked(row) || ['found', 'repeat', 'struck out'].includes(row.status);

/** Strikes a row out, or takes a correction back. */
function toggle(expectation: Expectation, row: ShownRow): void {
  if (isPerson(row)) correctRow(expectation, row, row.isCorrected ? undefined : '');
}

function describe({ result, reason, warnings, source, given, isReadAs }: ShownRow): string {
  const whole = source && source !== given ? `The whole row: ${source}` : '';
  // A disabled account is often both the reason and a warning.
  const further = warnings.filter(({ text }) => !reason.startsWith(text.slice(0, -1)));
  const details = [isReadAs && `Read from "${given}".`, reason, ...further.map(({ text }) => text), whole];
  return `– ${result}. ${details.filter(Boolean).join(' ')}`;
}

function Picker({ expectation, row }: RowProps): ReactNode {
  const pick = async (value: string): Promise<void> => {
    const name =
      value === TYPE_A_NAME
        ? await showDialog('text', {
            title: `Who is "${row.given}"?`,
            label: 'Name, account or mail address',
            action: 'Use this',
            initial: row.given,
          })
        : value;
    if (name?.trim()) correctRow(expectation, row, name.trim());
  };
  return (
    <select
      className="row-picker"
      aria-label={`Who is ${row.given}?`}
      value=""
      onClick={(event) => event.stopPropagation()}
      onChange={({ target }) => run(pick(target.value))}
    >
      <option value="" hidden>
        {row.candidates.length === 0
          ? 'Correct…'
          : row.status === 'not found'
            ? 'Did you mean…'
            : 'Pick one…'}
      </option>
      {row.candidates.map(({ dn, label }) => (
        <option key={dn} value={dn}>
          {label}
        </option>
      ))}
      <option value={TYPE_A_NAME}>Type another name…</option>
    </select>
  );
}

function Result({ row }: { readonly row: ShownRow }): ReactNode {
  const labels = [...new Set(row.warnings.map(({ label }) => label))].join(', ');
  const tone = row.isBroken ? 'bad' : labels || isUnchecked(row) ? 'doubt' : 'muted';
  const mark = row.isBroken ? 'fail' : labels ? 'warning' : row.status === 'found' ? 'pass' : 'untouched';
  return (
    <span className={tone}>
      <Mark of={mark} silent /> {row.result}
      {labels && `, ${labels}`}
      {row.isBroken && row.reason && `: ${row.reason}`}
    </span>
  );
}

function StrikeButton({ expectation, row }: RowProps): ReactNode {
  const label = `${row.isCorrected ? 'Restore' : 'Strike out'} ${row.given}`;
  return (
    <IconButton
      className="row-button"
      aria-label={label}
      title={label}
      // The space bar does the same for the row that the keyboard is on.
      tabIndex={-1}
      onClick={(event) => {
        event.stopPropagation();
        toggle(expectation, row);
      }}
    >
      {row.isCorrected ? <Undo /> : <StrikethroughS />}
    </IconButton>
  );
}

function columnsFor({ expectation, parts }: ExpectedList): TableColumn<ShownRow>[] {
  const hasSheets = parts.length > 1 && parts.some(({ sheet }) => sheet !== undefined);
  return [
    {
      key: 'row',
      heading: 'Row',
      width: hasSheets ? 84 : 46,
      isFixed: true,
      cell: ({ part, line }) => (
        <span className="muted">
          {line} {hasSheets && parts[part].sheet}
        </span>
      ),
    },
    {
      key: 'given',
      heading: 'On the list',
      width: 125,
      cell: ({ given, status }) => (status === 'struck out' ? <s>{given}</s> : given),
    },
    {
      key: 'person',
      heading: 'In the directory',
      width: 125,
      cell: (row) => {
        if (isUnchecked(row)) return <Picker expectation={expectation} row={row} />;
        return (
          row.entry !== undefined && (
            <>
              {row.isReadAs && !row.isCorrected && <span className="muted">read as </span>}
              {row.name}
            </>
          )
        );
      },
    },
    { key: 'result', heading: 'Result', width: 135, cell: (row) => <Result row={row} /> },
    {
      key: 'strike',
      heading: <span className="visually-hidden">Strike out</span>,
      width: 36,
      isFixed: true,
      cell: (row) => isPerson(row) && <StrikeButton expectation={expectation} row={row} />,
    },
  ];
}

/** The rows of a list as they were given, each with its result. */
export function ListTable({
  list,
  selection,
}: {
  readonly list: ExpectedList;
  readonly selection: RowSelection;
}): ReactNode {
  const [span, setSpan] = useState(FIRST_ROWS);
  const visible = useAnswer('listRows', [list, selection, span]);
  return (
    visible && (
      <EntryTable
        label="People on the list"
        columns={columnsFor(list)}
        visible={visible}
        onVisible={setSpan}
        describe={describe}
        onToggle={(row) => toggle(list.expectation, row)}
      />
    )
  );
}
