import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { counted, formatCount } from '../../../core/text/words';
import type { FailingPerson } from '../../../core/workspace/questions/list-questions';
import type { DialogProps } from '../../store/dialogs';
import { askEngine } from '../../store/keep-results';
import { run } from '../../store/notices';
import { useAnswer } from '../../store/use-answer';
import {
  describeVerdict,
  EntryTable,
  FIRST_ROWS,
  nameCell,
  type TableColumn,
} from '../../ui/tables/entry-table';
import { Modal } from '../../ui/dialogs/modal';
import { RowCheckbox } from '../../ui/tables/row-checkbox';

/** The people who do not get the result that their list expects, each with a checkbox. Closes with the ticked ones. */
export default function FailingDialog({ title, list, onClose }: DialogProps<'failingPeople'>): ReactNode {
  const [toggled, setToggled] = useState<readonly string[]>([]);
  const [span, setSpan] = useState(FIRST_ROWS);
  const people = useAnswer('failingPeople', [list, toggled, span]);
  const isForSynced = list.expectation === 'synced';
  const toggle = ({ dn }: FailingPerson): void =>
    setToggled((dns) => (dns.includes(dn) ? dns.filter((other) => other !== dn) : [...dns, dn]));
  const columns: TableColumn<FailingPerson>[] = [
    {
      key: 'tick',
      heading: <span className="visually-hidden">Ticked</span>,
      width: 34,
      isFixed: true,
      cell: (row) => (
        <RowCheckbox
          className="row-check"
          label={row.name}
          checked={row.isTicked}
          onToggle={() => toggle(row)}
        />
      ),
    },
    {
      key: 'name',
      heading: 'Name',
      width: 200,
      cell: (row) => (
        <>
          {nameCell(row)} {row.through && <span className="muted">in {row.through}</span>}
        </>
      ),
    },
    {
      key: 'marks',
      heading: 'Account',
      width: 190,
      cell: ({ account, marks }) => (
        <>
          {account} <span className="doubt">{marks.join(', ')}</span>
        </>
      ),
    },
    {
      key: 'reason',
      heading: isForSynced ? 'Why not synced' : 'In',
      width: 300,
      cell: (row) => (isForSynced ? row.reason : row.place),
    },
  ];
  return (
    <Modal
      title={title}
      wide
      onClose={onClose}
      onSubmit={() => run(askEngine('tickedPeople', list, toggled).then(onClose))}
      actions={
        <Button type="submit" variant="contained" disabled={!people?.ticked}>
          {isForSynced ? 'Include' : 'Exclude'} {formatCount(people?.ticked ?? 0)}…
        </Button>
      }
    >
      {isForSynced && (
        <p className="muted">
          Disabled and expired accounts are not ticked, as those people have often left.
        </p>
      )}
      {people && people.unchecked > 0 && (
        <p className="doubt">
          This leaves out {counted(people.unchecked, 'name')} that could not be checked. Correct them in the
          list.
        </p>
      )}
      {people && (
        <div className="pane table-of-rows" style={{ '--rows': people.total } as object}>
          <EntryTable
            label={title}
            columns={columns}
            visible={people}
            onVisible={setSpan}
            describe={describeVerdict}
            onToggle={toggle}
            onOpen={toggle}
          />
        </div>
      )}
    </Modal>
  );
}
