import { Button } from '@mui/material';
import { showDialog } from '../state/dialogs';
import { Modal } from './modal';
import type { TextQuestionProps } from './text-question';
import { onDemand } from './on-demand';

const TextQuestion = onDemand(() => import('./text-question'));

interface Answer<Value> {
  readonly value: Value;
  readonly label: string;
  readonly color?: 'error';
  /** It has the focus, so it must be the safe one. */
  readonly isDefault?: boolean;
}

export function ask<const Value extends string>(
  title: string,
  message: string,
  answers: readonly Answer<Value>[],
): Promise<Value | undefined> {
  return showDialog<Value>((close) => (
    <Modal
      title={title}
      onClose={close}
      actions={answers.map(({ value, label, color, isDefault }) => (
        <Button
          key={value}
          color={color}
          variant={isDefault ? 'contained' : 'text'}
          autoFocus={isDefault}
          onClick={() => close(value)}
        >
          {label}
        </Button>
      ))}
    >
      <p>{message}</p>
    </Modal>
  ));
}

/** For a step that loses something. */
export async function confirm(title: string, message: string, label: string): Promise<boolean> {
  return (await ask(title, message, [{ value: 'yes', label, color: 'error' }])) === 'yes';
}

export function choose<Value>(
  title: string,
  choices: readonly { value: Value; label: string; detail: string }[],
): Promise<Value | undefined> {
  return showDialog<Value>((close) => (
    <Modal title={title} onClose={close} actions={null}>
      <div className="stack">
        {choices.map(({ value, label, detail }, index) => (
          <Button
            key={label}
            className="choice"
            variant="outlined"
            autoFocus={index === 0}
            onClick={() => close(value)}
          >
            <strong>{label}</strong> <span className="muted">{detail}</span>
          </Button>
        ))}
      </div>
    </Modal>
  ));
}

export function askForText(props: Omit<TextQuestionProps, 'onClose'>): Promise<string | undefined> {
  return showDialog<string>((close) => <TextQuestion {...props} onClose={close} />);
}
