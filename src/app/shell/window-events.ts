import { isDirty } from '../../core/document/document';
import { openConfigFile, openPastedText, pickAndOpenConfig } from '../features/files/open';
import { saveDocument } from '../features/files/save';
import { isDialogOpen, type PickedFile } from '../store/dialogs';
import { redoEdit, undoEdit } from '../store/document-actions';
import { engine } from '../store/engine';
import { addToList } from '../store/list-actions';
import { run } from '../store/notices';
import { changeSettings } from '../store/settings-actions';
import { currentDocument, currentState, currentView, watchView } from '../store/state';
import { closeEntry } from '../store/view-actions';
import { fetchAllParts } from '../ui/on-demand';
import { focusSearchBox } from './search-box';

const CLOCK_MS = 60_000;
const ENTRY_STEP = 'entry';

const isTextField = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.matches('input:not([type=checkbox]), textarea, [contenteditable], [contenteditable] *');

/** Fields that edit the config share its undo; others, such as the search box, keep the browser's. */
const hasOwnUndo = (target: EventTarget | null): boolean =>
  isTextField(target) && !(target as Element).closest('[data-edits-config]');

function onShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented || isDialogOpen()) return;
  const history = hasOwnUndo(event.target) ? {} : { z: event.shiftKey ? redoEdit : undoEdit, y: redoEdit };
  const shortcuts: Record<string, (() => void) | undefined> = {
    o: () => run(pickAndOpenConfig()),
    s: () => run(saveDocument()),
    f: focusSearchBox,
    ...history,
  };
  const shortcut = event.key.length === 1 ? shortcuts[event.key.toLowerCase()] : undefined;
  if (!shortcut) return;
  event.preventDefault();
  shortcut();
}

/** Opens dropped or pasted files. They are collected first, because the browser clears them when the event ends. */
async function openTransferred({ items }: DataTransfer): Promise<void> {
  const pending = [...items].flatMap((item) => {
    const file = item.getAsFile();
    return file ? { file, handle: item.getAsFileSystemHandle?.().catch(() => null) } : [];
  });
  for (const { file, handle } of pending) {
    const found = await handle;
    const picked: PickedFile = {
      file,
      handle: found?.kind === 'file' ? (found as FileSystemFileHandle) : undefined,
    };
    await openConfigFile(picked, 'either');
  }
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type !== 'drop' || isDialogOpen()) return;
  const [file] = event.dataTransfer.files;
  if (file && event.target instanceof Element && event.target.closest('.lists-panel'))
    run(import('../store/open-list').then(({ openList }) => openList(currentView().layout.shownList, file)));
  else run(openTransferred(event.dataTransfer));
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || isTextField(target) || isDialogOpen()) return;
  const text = clipboardData.getData('text/plain');
  if (clipboardData.files.length > 0) run(openTransferred(clipboardData));
  else if (text.trim() === '') return;
  else if (currentView().tab === 'lists' && !/^\s*</.test(text))
    addToList(currentView().layout.shownList, text);
  else run(openPastedText(text));
}

/** A part that cannot be fetched now is tried again when it is needed. */
function fetchTheRest(): void {
  fetchAllParts();
  engine.fetchAllParts().catch(() => undefined);
}

/** Lists of people are never stored, so leaving the page drops them. */
const hasUnsavedWork = (): boolean => isDirty(currentDocument()) || currentState().lists.length > 0;

/** An open entry adds a step to the browser's history, so that Back closes it instead of leaving the page. */
function closeEntryOnBack(): void {
  watchView(({ entry }) => {
    // If an earlier entry was closed without Back, its step is still there and is reused.
    if (entry !== undefined && history.state !== ENTRY_STEP) history.pushState(ENTRY_STEP, '');
  });
  addEventListener('popstate', closeEntry);
}

export function listenToWindow(): void {
  closeEntryOnBack();
  addEventListener('keydown', onShortcut);
  addEventListener('dragover', onDrag, true);
  addEventListener('drop', onDrag, true);
  addEventListener('paste', onPaste);
  addEventListener('beforeunload', (event) => hasUnsavedWork() && event.preventDefault());
  for (const type of ['pointermove', 'pointerdown', 'keydown'])
    addEventListener(type, fetchTheRest, { once: true });
  setInterval(() => changeSettings({ now: Date.now() }), CLOCK_MS);
}
