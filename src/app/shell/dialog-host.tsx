import { type ComponentType, type ReactNode, useEffect } from 'react';
import { type DialogName, type DialogProps, type OpenDialog, useDialogs } from '../store/dialogs';
import { watchWorkspace } from '../store/state';
import { Boundary } from '../ui/boundary';
import { FileQuestion } from '../ui/dialogs/file-question';
import { onDemand } from '../ui/on-demand';
import { ButtonQuestion, ChoiceQuestion } from '../ui/dialogs/questions';

const VIEWS: { readonly [Name in DialogName]: ComponentType<DialogProps<Name>> } = {
  question: ButtonQuestion,
  choice: ChoiceQuestion,
  text: onDemand(() => import('../ui/dialogs/text-question')),
  file: FileQuestion,
  place: onDemand(() => import('../features/tree/place-dialog')),
  branches: onDemand(() => import('../features/tree/branches-dialog')),
  recipe: onDemand(() => import('../features/filters/forms/recipe-dialog')),
  proposal: onDemand(() => import('../features/proposals/proposal-dialog')),
  listColumns: onDemand(() => import('../features/lists/columns-dialog')),
  failingPeople: onDemand(() => import('../features/lists/failing-dialog')),
  starter: onDemand(() => import('../features/proposals/starter-dialog')),
  liftOut: onDemand(() => import('../features/transforms/lift-out-dialog')),
  narrowing: onDemand(() => import('../features/entries/narrowing-dialog')),
  codePage: onDemand(() => import('../features/directory/code-page-dialog')),
  settings: onDemand(() => import('../features/settings/settings-dialog')),
  exportHelp: onDemand(() => import('../features/directory/export-help')),
  loadReport: onDemand(() => import('../features/directory/report-dialog')),
};

/** These hold entry numbers, so they close when another export takes the place of theirs. */
const FOR_ONE_EXPORT: readonly DialogName[] = ['branches', 'proposal', 'failingPeople'];

function DialogView({ name, props }: OpenDialog): ReactNode {
  useEffect(
    () =>
      watchWorkspace(
        ({ loads }, before) =>
          FOR_ONE_EXPORT.includes(name) && loads.loaded !== before.loads.loaded && props.onClose(),
      ),
    [name, props],
  );
  // `showDialog` paired the name with its props.
  const View = VIEWS[name] as ComponentType<typeof props>;
  return <View {...props} />;
}

export function DialogHost(): ReactNode {
  return useDialogs().map((dialog) => (
    <Boundary key={dialog.id}>
      <DialogView {...dialog} />
    </Boundary>
  ));
}
