import { Button } from '@mui/material';
import { type PickedFile, pickWritableFile } from '../files/pick';
import { showDialog } from '../state/dialogs';
import { run } from '../state/notices';
import { FileInput } from './file-input';
import { Modal } from './modal';

/** Says why a file is wanted before the picker opens. */
export function askForFile(title: string, message: string, label: string): Promise<PickedFile | undefined> {
  return showDialog<PickedFile>((close) => (
    <Modal
      title={title}
      onClose={close}
      actions={
        <Button
          variant="contained"
          autoFocus
          onClick={() => run(pickWritableFile().then((picked) => picked && close(picked)))}
        >
          Choose file…
        </Button>
      }
    >
      <p>{message}</p>
      <FileInput label={label} onFile={(file) => close({ file })} />
    </Modal>
  ));
}
