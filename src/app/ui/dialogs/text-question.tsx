import { Button, TextField } from '@mui/material';
import { type ReactNode, useState } from 'react';
import type { DialogProps } from '../../store/dialogs';
import { Modal } from './modal';

export default function TextQuestion({
  title,
  label,
  action,
  initial = '',
  hint,
  multiline,
  fault,
  onClose,
}: DialogProps<'text'>): ReactNode {
  const [text, setText] = useState(initial);
  const error = text.trim() === '' ? undefined : fault?.(text);
  const isReady = text.trim() !== '' && !error;
  return (
    <Modal
      title={title}
      onClose={onClose}
      onSubmit={() => isReady && onClose(text)}
      actions={
        <Button type="submit" variant="contained" disabled={!isReady}>
          {action}
        </Button>
      }
    >
      <TextField
        label={label}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onFocus={(event) => event.target.select()}
        error={error !== undefined}
        helperText={error ?? hint}
        multiline={multiline}
        rows={multiline ? 12 : undefined}
        autoFocus
      />
    </Modal>
  );
}
