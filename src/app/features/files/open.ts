import { blankDocument, isDirty, openDocument } from '../../../core/document/document';
import { DRY_RUN_HEAD_BYTES, isDryRun, startsAsDryRun } from '../../../core/importers/dry-run/recognise';
import { WrongKindError } from '../../../core/importers/sniff';
import { declaredFormat } from '../../../core/xml/file-format';
import { confirm, type PickedFile, showDialog } from '../../store/dialogs';
import { showDocument } from '../../store/document-actions';
import { openDryRun } from '../../store/dry-run-actions';
import { openExport } from '../../store/export-actions';
import { notify, reportError, run } from '../../store/notices';
import { askForIntegration, type PickedConfig, readPickedConfig } from '../../store/picked-config';
import { currentDocument } from '../../store/state';
import { mayLeaveForm } from '../../store/view-actions';
import { pickWithHandle } from '../../ui/files/file-access';
import { openPickedExport } from './last-export';

export async function mayDiscardWork(): Promise<boolean> {
  const document = currentDocument();
  if (!isDirty(document)) return mayLeaveForm();
  return confirm(
    'Discard unsaved changes?',
    `${document.name} has changes that are not saved.`,
    'Discard changes',
  );
}

/** Resolves to whether it was opened. */
async function open({ document, disk }: PickedConfig): Promise<boolean> {
  const chosen = await askForIntegration(document);
  if (!chosen || !(await mayDiscardWork())) return false;
  showDocument(chosen, disk);
  return true;
}

/** Tells the user that a file was opened as another kind than they asked for. */
export function notifyOfFileKind(name: string, kind: string): void {
  notify({ topic: 'open', severity: 'info', message: `${name} is ${kind}, so it was opened as one.` });
}

/** A file that cannot be read is left to the config's reader, which says why. */
function holdsDryRun(file: File): Promise<boolean> {
  const head = file.slice(0, DRY_RUN_HEAD_BYTES).arrayBuffer();
  return head.then(
    (bytes) => isDryRun(new Uint8Array(bytes)),
    () => false,
  );
}

/** A file that is refused leaves the present work as it was. An export or a dry run is recognised, and loaded as one. */
export async function openConfigFile(
  picked: PickedFile,
  givenAs: 'config' | 'export' | 'either' = 'config',
): Promise<void> {
  if (await holdsDryRun(picked.file)) return run(openDryRun(picked.file));
  try {
    if ((await open(await readPickedConfig(picked))) && givenAs === 'export')
      notifyOfFileKind(picked.file.name, 'a config');
  } catch (error) {
    if (error instanceof WrongKindError && givenAs !== 'export')
      openPickedExport(picked, givenAs === 'config');
    else reportError(error, '', 'open');
  }
}

export function pickAndOpenConfig(): Promise<void> {
  return pickWithHandle((picked) => openConfigFile(picked));
}

export async function pasteConfig(): Promise<void> {
  const text = await showDialog('text', {
    title: 'Open pasted XML',
    label: 'XML',
    action: 'Open',
    multiline: true,
  });
  if (text) await openPastedText(text);
}

export async function openPastedText(text: string): Promise<void> {
  if (startsAsDryRun(text)) return openDryRun(new File([text], 'pasted dry run'));
  try {
    const file = { name: 'pasted.xml', xml: text.replace(/^\ufeff/, ''), format: declaredFormat(text) };
    await open({ document: openDocument(file, Math.random()) });
  } catch (error) {
    if (error instanceof WrongKindError) openExport({ file: new File([text], 'pasted export') });
    else reportError(error, 'The pasted text cannot be opened.', 'open');
  }
}

export function startBlank(): Promise<boolean> {
  return open({ document: blankDocument(Math.random()) });
}
