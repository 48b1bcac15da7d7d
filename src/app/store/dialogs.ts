import { create } from 'zustand';
import type { Edit } from '../../core/config/edit/edit';
import type { NodePath } from '../../core/filters/path';
import type { CodePageChoice } from '../../core/importers/report';
import type { TableSummary } from '../../core/outcomes/people/list';
import type { Expectation } from '../../core/outcomes/people/score';
import type { Recipe } from '../../core/outcomes/recipes';
import type { TreeBranch } from '../../core/workspace/views/branches';
import type { ExpectedList } from '../../core/workspace/questions/list-questions';
import type { ExportSource } from '../../core/workspace/loads';
import type { Narrowing } from '../../core/workspace/views/narrowing';
import type { OfferedProposal, ProposalRequest } from '../../core/workspace/questions/request-questions';

export interface PickedFile {
  readonly file: File;
  /** Where the browser can write it back. */
  readonly handle?: FileSystemFileHandle;
}

export interface AnswerButton {
  readonly value: string;
  readonly label: string;
  readonly color?: 'error';
  /** The default button gets the focus, so it must be the safe answer. */
  readonly isDefault?: boolean;
}

interface DialogKind<Props, Result = never> {
  readonly props: Readonly<Props>;
  readonly result: Result;
}

/** Every dialog, with what it is given and what it gives. The shell knows how to draw each, so any feature may open any. */
export interface DialogKinds {
  question: DialogKind<{ title: string; message: string; answers: readonly AnswerButton[] }, string>;
  /** Gives the index of the choice. */
  choice: DialogKind<
    { title: string; choices: readonly { label: string; detail: string }[]; notes?: readonly string[] },
    number
  >;
  text: DialogKind<
    {
      title: string;
      label: string;
      action: string;
      initial?: string;
      hint?: string;
      multiline?: boolean;
      /** What is wrong with an answer, if anything. */
      fault?: (text: string) => string | undefined;
    },
    string
  >;
  /** Says why a file is wanted before the picker opens. */
  file: DialogKind<{ title: string; message: string; label: string }, PickedFile>;
  /** A node or container; none at or below `except` is offered. */
  place: DialogKind<{ title: string; except?: NodePath }, NodePath>;
  /** Gives the branches that were ticked. */
  branches: DialogKind<object, TreeBranch[]>;
  recipe: DialogKind<{ title: string; input: NonNullable<Recipe['input']> }, string>;
  proposal: DialogKind<{ title: string; request: ProposalRequest }, OfferedProposal>;
  listColumns: DialogKind<{ expectation: Expectation; table: TableSummary }>;
  /** Gives the entries that were ticked. */
  failingPeople: DialogKind<{ title: string; list: ExpectedList }, number[]>;
  starter: DialogKind<object, Edit[]>;
  liftOut: DialogKind<{ path: NodePath }, { container: string; inheritable: boolean }>;
  narrowing: DialogKind<object, Narrowing>;
  /** It reads the source again in the chosen code page. */
  codePage: DialogKind<{ source: ExportSource<File>; choice: CodePageChoice }>;
  settings: DialogKind<object>;
  exportHelp: DialogKind<object>;
  loadReport: DialogKind<object>;
}

export type DialogName = keyof DialogKinds;
export type DialogProps<Name extends DialogName> = DialogKinds[Name]['props'] & {
  readonly onClose: (result?: DialogKinds[Name]['result']) => void;
};

export interface OpenDialog {
  readonly id: number;
  readonly name: DialogName;
  readonly props: DialogProps<DialogName>;
}

const useDialogStore = create<{ readonly dialogs: readonly OpenDialog[] }>(() => ({ dialogs: [] }));
let lastId = 0;

export const useDialogs = (): readonly OpenDialog[] => useDialogStore(({ dialogs }) => dialogs);
export const isDialogOpen = (): boolean => useDialogStore.getState().dialogs.length > 0;

/** Resolves when the dialog closes: with its result, or `undefined` if it was dismissed. */
export function showDialog<Name extends DialogName>(
  name: Name,
  props: DialogKinds[Name]['props'],
): Promise<DialogKinds[Name]['result'] | undefined> {
  return new Promise((resolve) => {
    const id = ++lastId;
    const onClose = (result?: DialogKinds[Name]['result']): void => {
      useDialogStore.setState(({ dialogs }) => ({ dialogs: dialogs.filter((dialog) => dialog.id !== id) }));
      resolve(result);
    };
    useDialogStore.setState(({ dialogs }) => ({
      dialogs: [...dialogs, { id, name, props: { ...props, onClose } }],
    }));
  });
}

/** Asks before a step that loses something. Resolves to whether the user agreed. */
export async function confirm(title: string, message: string, label: string): Promise<boolean> {
  return (
    (await showDialog('question', { title, message, answers: [{ value: 'yes', label, color: 'error' }] })) ===
    'yes'
  );
}

export const showSettings = (): void => void showDialog('settings', {});
export const showExportHelp = (): void => void showDialog('exportHelp', {});
export const showLoadReport = (): void => void showDialog('loadReport', {});
