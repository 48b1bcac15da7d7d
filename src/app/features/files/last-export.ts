// Only a handle to the file is kept, and never its data. The browser asks before the page may read it again.
import { createStore, get, set, type UseStore } from 'idb-keyval';
import { storedFields } from '../../../core/common/stored-version';
import type { PickedFile } from '../../store/dialogs';
import { noteLastExport, openExport } from '../../store/export-actions';
import { reportError, run } from '../../store/notices';
import { currentState } from '../../store/state';
import { pickWithHandle } from '../../ui/files/file-access';

const VERSION = 1;
const KEY = 'export';

let database: UseStore | undefined;
const store = (): UseStore => (database ??= createStore('filtree-handles', 'handles'));
const handles = new WeakMap<File, FileSystemFileHandle>();

export function openPickedExport({ file, handle }: PickedFile, wasGivenAsConfig = false): void {
  if (handle) handles.set(file, handle);
  openExport({ file, wasGivenAsConfig });
}

export function pickAndOpenExport(): void {
  run(pickWithHandle((picked) => openPickedExport(picked)));
}

/** Stores the export's handle. If it has none, the stored one is cleared, so that an older file is not offered instead. */
export function rememberExport(file: File): void {
  const handle = handles.get(file);
  if (!handle && !currentState().lastExport) return;
  noteLastExport(handle);
  // Without storage there is just nothing to offer at the next visit.
  set(KEY, { version: VERSION, handle }, store()).catch(() => undefined);
}

export async function recallLastExport(): Promise<void> {
  try {
    const { handle } = storedFields(await get(KEY, store()), VERSION);
    if (handle instanceof FileSystemFileHandle) noteLastExport(handle);
  } catch {
    noteLastExport(undefined);
  }
}

export async function reopenExport(handle: FileSystemFileHandle): Promise<void> {
  try {
    if ((await handle.requestPermission?.()) !== 'denied')
      openPickedExport({ file: await handle.getFile(), handle });
  } catch (error) {
    reportError(error, `${handle.name} cannot be opened again. It may have been moved.`, 'directory');
  }
}
