import type { ReactNode } from 'react';
import { create } from 'zustand';

/** Draws a dialog, which calls `close` with its answer or with nothing. */
export type DialogView<Answer> = (close: (answer?: Answer) => void) => ReactNode;

interface OpenDialog {
  readonly id: number;
  readonly content: ReactNode;
}

export const useDialogs = create<{ readonly dialogs: readonly OpenDialog[] }>(() => ({ dialogs: [] }));
let lastId = 0;

/** Resolves when the dialog closes: with its answer, or `undefined` if it was dismissed. */
export function showDialog<Answer = never>(view: DialogView<Answer>): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const id = ++lastId;
    const content = view((answer) => {
      useDialogs.setState(({ dialogs }) => ({ dialogs: dialogs.filter((dialog) => dialog.id !== id) }));
      resolve(answer);
    });
    useDialogs.setState(({ dialogs }) => ({ dialogs: [...dialogs, { id, content }] }));
  });
}
