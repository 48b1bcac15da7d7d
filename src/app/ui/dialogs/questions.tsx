import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import type { DialogProps } from '../../store/dialogs';
import { Modal } from './modal';

export function ButtonQuestion({ title, message, answers, onClose }: DialogProps<'question'>): ReactNode {
  const buttons = answers.map(({ value, label, color, isDefault }) => (
    <Button
      key={value}
      color={color}
      variant={isDefault ? 'contained' : 'text'}
      autoFocus={isDefault}
      onClick={() => onClose(value)}
    >
      {label}
    </Button>
  ));
  return (
    <Modal title={title} onClose={onClose} actions={buttons}>
      <p>{message}</p>
    </Modal>
  );
}

export function ChoiceQuestion({ title, choices, notes, onClose }: DialogProps<'choice'>): ReactNode {
  return (
    <Modal title={title} onClose={onClose} actions={null}>
      <div className="stack">
        {choices.map(({ label, detail }, index) => (
          <Button
            key={label}
            className="choice"
            variant="outlined"
            autoFocus={index === 0}
            onClick={() => onClose(index)}
          >
            <strong>{label}</strong> <span className="muted">{detail}</span>
          </Button>
        ))}
        {notes?.map((note, index) => (
          <p key={index} className="muted">
            {note}
          </p>
        ))}
      </div>
    </Modal>
  );
}
