import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import type { DialogProps } from '../../store/dialogs';
import { run } from '../../store/notices';
import { pickFile, pickWithHandle, PLAIN_PICKER_HINT } from '../files/file-access';
import { FileInput } from '../files/file-input';
import { Modal } from './modal';

export function FileQuestion({ title, message, label, onClose }: DialogProps<'file'>): ReactNode {
  const actions = (
    <>
      {window.showOpenFilePicker && (
        <Button
          title={PLAIN_PICKER_HINT}
          onClick={() => run(pickFile().then((picked) => picked && onClose(picked)))}
        >
          Choose from a system folder…
        </Button>
      )}
      <Button variant="contained" autoFocus onClick={() => run(pickWithHandle(onClose))}>
        Choose file…
      </Button>
    </>
  );
  return (
    <Modal title={title} onClose={onClose} actions={actions}>
      <p>{message}</p>
      <FileInput label={label} onFile={(file) => onClose({ file })} />
    </Modal>
  );
}
