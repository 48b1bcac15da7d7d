import type { PickedFile } from '../../store/dialogs';
import { notify, run } from '../../store/notices';

interface PickerOptions {
  readonly suggestedName?: string;
}

declare global {
  // The File System Access API, which only Chromium-based browsers have.
  interface Window {
    showOpenFilePicker?: () => Promise<FileSystemFileHandle[]>;
    showSaveFilePicker?: (options: PickerOptions) => Promise<FileSystemFileHandle>;
  }
  interface FileSystemHandle {
    requestPermission?: () => Promise<PermissionState>;
  }
  interface DataTransferItem {
    getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
  }
}

export function isAbort(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

/** Asks for a file to read; `undefined` if the user cancels. */
export function pickFile(): Promise<PickedFile | undefined> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    input.addEventListener('change', () => resolve(input.files?.[0] && { file: input.files[0] }));
    input.addEventListener('cancel', () => resolve(undefined));
    input.click();
  });
}

export const PLAIN_PICKER_HINT = 'For files in Program Files or ProgramData';

/**
 * Asks for a file with a handle, where the browser gives one. That picker refuses system folders, and a refusal
 * cannot be told from Cancel, so the plain one is offered afterwards.
 */
export async function pickWithHandle(onPicked: (picked: PickedFile) => unknown): Promise<void> {
  const pickPlainly = (): Promise<unknown> => pickFile().then((picked) => picked && onPicked(picked));
  if (!window.showOpenFilePicker) return void (await pickPlainly());
  let picked: PickedFile;
  try {
    const [handle] = await window.showOpenFilePicker();
    picked = { file: await handle.getFile(), handle };
  } catch (error) {
    // A policy may forbid the picker, and the plain input then still works.
    if (!isAbort(error)) return void (await pickPlainly());
    return notify({
      topic: 'picker',
      severity: 'info',
      message: 'No file was opened. If the browser blocked the folder, try the plain file chooser.',
      actions: [{ label: 'Use the plain chooser', run: () => run(pickPlainly()) }],
    });
  }
  await onPicked(picked);
}

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function xmlBlob(bytes: Uint8Array): Blob {
  return new Blob([bytes.slice()], { type: 'application/xml' });
}
