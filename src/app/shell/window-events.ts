import { openConfigFile, openPastedText } from '../files/open';
import { type PickedFile, pickWritableFile } from '../files/pick';
import { saveDocument } from '../files/save';
import { useDialogs } from '../state/dialogs';
import { isDirty, redo, undo, useDocument } from '../state/document';
import { run } from '../state/notices';
import { useSettings } from '../state/settings';
import { changeListing } from '../state/view';
import { fetchAllParts } from '../ui/on-demand';

export const SEARCH_ID = 'entry-search';
const CLOCK_MS = 60_000;

export async function pickAndOpenConfig(): Promise<void> {
  const picked = await pickWritableFile();
  if (picked) await openConfigFile(picked);
}

function findPerson(): void {
  changeListing({});
  requestAnimationFrame(() => document.getElementById(SEARCH_ID)?.focus());
}

const isTextField = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.matches('input:not([type=checkbox]), textarea, [contenteditable], [contenteditable] *');

/** Fields that edit the config share its undo; others, such as the search box, keep the browser's. */
const hasOwnUndo = (target: EventTarget | null): boolean =>
  isTextField(target) && !(target as Element).closest('[data-edits-config]');

function onShortcut(event: KeyboardEvent): void {
  if (
    !(event.ctrlKey || event.metaKey) ||
    event.altKey ||
    event.defaultPrevented ||
    useDialogs.getState().dialogs.length > 0
  )
    return;
  const history = hasOwnUndo(event.target) ? {} : { z: event.shiftKey ? redo : undo, y: redo };
  const shortcuts: Record<string, (() => void) | undefined> = {
    o: () => run(pickAndOpenConfig()),
    s: () => run(saveDocument()),
    f: findPerson,
    ...history,
  };
  const shortcut = event.key.length === 1 ? shortcuts[event.key.toLowerCase()] : undefined;
  if (!shortcut) return;
  event.preventDefault();
  shortcut();
}

/** The items must be read before the event ends. */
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
  if (event.type === 'drop' && useDialogs.getState().dialogs.length === 0)
    run(openTransferred(event.dataTransfer));
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || isTextField(target) || useDialogs.getState().dialogs.length > 0) return;
  const text = clipboardData.getData('text/plain');
  if (clipboardData.files.length > 0) run(openTransferred(clipboardData));
  else if (text.trim() !== '') run(openPastedText(text));
}

export function listenToWindow(): void {
  addEventListener('keydown', onShortcut);
  addEventListener('dragover', onDrag, true);
  addEventListener('drop', onDrag, true);
  addEventListener('paste', onPaste);
  addEventListener('beforeunload', (event) => isDirty(useDocument.getState()) && event.preventDefault());
  for (const type of ['pointermove', 'pointerdown', 'keydown'])
    addEventListener(type, fetchAllParts, { once: true });
  setInterval(() => useSettings.setState({ now: Date.now() }), CLOCK_MS);
}
