import { Button, Checkbox, FormControlLabel } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { shortened } from '../../../core/outcomes/people/wording';
import type { DialogProps } from '../../store/dialogs';
import { partsOf, setList } from '../../store/list-actions';
import { Modal } from '../../ui/dialogs/modal';

/** Lets the user say which columns of a table name the people to check. */
export default function ColumnsDialog({
  expectation,
  table,
  onClose,
}: DialogProps<'listColumns'>): ReactNode {
  const [used, setUsed] = useState(table.columns.map(({ isUsed }) => isUsed));
  const apply = (): void => {
    const columns = table.columns.filter((_, at) => used[at]).map(({ numbers }) => String(numbers[0]));
    setList(
      expectation,
      partsOf(expectation).map((part, index) => (index === table.part ? { ...part, columns } : part)),
    );
    onClose();
  };
  return (
    <Modal
      title="Which columns name the people to check?"
      onClose={onClose}
      onSubmit={apply}
      actions={
        <Button type="submit" variant="contained" disabled={!used.includes(true)}>
          Use these columns
        </Button>
      }
    >
      <div className="column-choices">
        {table.columns.map(({ numbers, title, example }, at) => (
          <FormControlLabel
            key={numbers[0]}
            control={
              <Checkbox checked={used[at]} onChange={(_, isTicked) => setUsed(used.with(at, isTicked))} />
            }
            label={
              <>
                {shortened(title)} <span className="muted">{shortened(example)}</span>
              </>
            }
          />
        ))}
      </div>
    </Modal>
  );
}
