import {
  chooseIntegration,
  type ConfigDocument,
  hideTypedSecrets,
  markSaved,
} from '../../core/document/document';
import { changeText, endUndoGroup, redo, undo } from '../../core/document/history';
import { withDocument, withOpened, withOther } from '../../core/workspace/state';
import { dismiss } from './notices';
import { currentDocument, type DiskFile, update } from './state';

function changeDocument(change: (document: ConfigDocument) => ConfigDocument): void {
  update(({ workspace }) => ({ workspace: withDocument(workspace, change(workspace.document)) }));
}

/** Makes a document the present one. The caller has asked about unsaved work. */
export function showDocument(document: ConfigDocument, disk?: DiskFile): void {
  for (const topic of ['error', 'save', 'open', 'starter']) dismiss(topic);
  update(({ workspace }) => ({ workspace: withOpened(workspace, document), disk }));
}

/** The restored draft, now with its secrets. */
export function attachOriginal(document: ConfigDocument, disk?: DiskFile): void {
  update(({ workspace }) => ({ workspace: withDocument(workspace, document), disk }));
}

export function showIntegration(index: number): void {
  changeDocument((document) => chooseIntegration(document, index));
}

export function typeText(text: string, undoGroup?: string): void {
  changeDocument((document) => changeText(document, text, undoGroup));
}

export const finishTyping = (): void => changeDocument(endUndoGroup);
export const hideNewSecrets = (): void => changeDocument(hideTypedSecrets);
export const undoEdit = (): void => changeDocument(undo);
export const redoEdit = (): void => changeDocument(redo);

/** `saved` is the document as it was written. Nothing is noted if another file was opened meanwhile. */
export function noteSaved(saved: ConfigDocument, disk?: DiskFile): void {
  if (currentDocument().openedIntegrations !== saved.openedIntegrations) return;
  changeDocument((document) => markSaved(document, saved, disk?.handle.name));
  if (disk) update(() => ({ disk }));
}

/** Without a config, changes are shown against the file as it was opened. */
export function compareWith(other: ConfigDocument | undefined): void {
  update(({ workspace }) => ({ workspace: withOther(workspace, other) }));
}
