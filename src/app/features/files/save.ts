import { bytesToSave } from '../../../core/document/document';
import { secretsIn } from '../../../core/document/secrets';
import { confirm } from '../../store/dialogs';
import { hideNewSecrets, noteSaved } from '../../store/document-actions';
import { notify, reportError } from '../../store/notices';
import {
  currentDocument,
  currentState,
  currentWorkspace,
  type DiskFile,
  watchWorkspace,
} from '../../store/state';
import { download, isAbort, xmlBlob } from '../../ui/files/file-access';
import { fetchedAhead } from '../../ui/on-demand';
import { askForOriginal } from './original';

const guard = fetchedAhead(() => import('./guard'));

const HOLDS_PASSWORDS =
  'The file holds passwords, so do not attach it to a ticket. Use “Report” or “Download without passwords” instead.';

/** Writes the bytes somewhere, and says what it did; `undefined` if the user backed out. */
type Destination = (bytes: Uint8Array) => Promise<{ done: string; disk?: DiskFile } | undefined>;

/** Just after a reload the draft is still being read, and an empty document is open meanwhile. */
function firstDocumentOpened(): Promise<void> {
  return new Promise((resolve) => {
    const stopWatching = watchWorkspace(({ documentKey }) => {
      if (documentKey === 0) return;
      stopWatching();
      resolve();
    });
  });
}

async function saveTo(destination: Destination): Promise<void> {
  try {
    if (currentWorkspace().documentKey === 0) await firstDocumentOpened();
    if (currentDocument().awaitsOriginal && !(await askForOriginal())) return;
    hideNewSecrets();
    const document = currentDocument();
    const bytes = bytesToSave(document);
    const check = await (await guard()).checkBeforeSaving(document);
    const result = check && (await destination(bytes));
    if (!result) return;
    const { done, disk } = result;
    noteSaved(document, disk);
    const { unchecked, warnings } = check;
    const cautions = [
      ...(unchecked ? [`The check for lost users did not run: ${unchecked}.`] : []),
      ...warnings,
    ];
    const hasSecrets = !disk && secretsIn(document.text).length > 0;
    const message = [done, ...cautions, ...(hasSecrets ? [HOLDS_PASSWORDS] : [])].join(' ');
    notify({ topic: 'save', severity: cautions.length > 0 ? 'warning' : 'success', message });
  } catch (error) {
    if (!isAbort(error)) reportError(error, 'The file was not saved, and your work is still here.', 'save');
  }
}

const asDownload: Destination = (bytes) => {
  const { name } = currentDocument();
  download(name, xmlBlob(bytes));
  return Promise.resolve({ done: `Downloaded ${name}.` });
};

async function isUnchangedOrMayOverwrite({ handle, bytes }: DiskFile): Promise<boolean> {
  const now = new Uint8Array(await (await handle.getFile()).arrayBuffer());
  if (now.length === bytes.length && now.every((byte, at) => byte === bytes[at])) return true;
  return confirm(
    'The file has changed on disk',
    `${handle.name} was changed by someone else since you opened it. Saving would overwrite that change.`,
    'Overwrite',
  );
}

const inPlace: Destination = async (bytes) => {
  const [{ disk }, { name }] = [currentState(), currentDocument()];
  if (disk && !(await isUnchangedOrMayOverwrite(disk))) return undefined;
  const handle = disk?.handle ?? (await window.showSaveFilePicker?.({ suggestedName: name }));
  if (!handle) return asDownload(bytes);
  try {
    // The browser writes to a copy, and swaps it in only on `close`.
    const stream = await handle.createWritable();
    await stream.write(bytes.slice());
    await stream.close();
  } catch (error) {
    throw new Error(
      `${handle.name} could not be written (${(error as Error).message}). Download XML still works.`,
      { cause: error },
    );
  }
  return { done: `Saved ${handle.name}.`, disk: { handle, bytes } };
};

export function downloadDocument(): Promise<void> {
  return saveTo(asDownload);
}

/** Saves to the opened file where the browser allows that, and otherwise downloads it. */
export function saveDocument(): Promise<void> {
  return saveTo(inPlace);
}
