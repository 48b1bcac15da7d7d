import { noteOnUnfiltered, stateOf } from '../../core/config/integrations';
import type { Integration } from '../../core/config/model';
import { readConfigFile } from '../../core/document/config-file';
import { chooseIntegration, type ConfigDocument, openDocument } from '../../core/document/document';
import { describeError, InputError } from '../../core/common/errors';
import { WrongKindError } from '../../core/importers/sniff';
import { counted } from '../../core/text/words';
import { type PickedFile, showDialog } from './dialogs';
import type { DiskFile } from './state';

export interface PickedConfig {
  readonly document: ConfigDocument;
  readonly disk?: DiskFile;
}

/** Throws for a file that is refused: a `WrongKindError` for an export, else an error that names the file. */
export async function readPickedConfig({ file, handle }: PickedFile): Promise<PickedConfig> {
  try {
    let bytes = new Uint8Array();
    const read = async (length: number): Promise<Uint8Array> =>
      (bytes = new Uint8Array(await file.slice(0, length).arrayBuffer()));
    const document = openDocument(await readConfigFile(file.name, file.size, read), Math.random());
    return { document, disk: handle && { handle, bytes } };
  } catch (error) {
    throw error instanceof WrongKindError ? error : new InputError(describeError(error, file.name));
  }
}

export async function askForConfig(
  title: string,
  message: string,
  label: string,
): Promise<PickedConfig | undefined> {
  const picked = await showDialog('file', { title, message, label });
  return picked && readPickedConfig(picked);
}

function describeIntegration(integration: Integration): string {
  const { rootDn, server, filters, transforms } = integration;
  const transformCount = transforms.length > 0 && counted(transforms.length, 'transform');
  return [rootDn, server, counted(filters.length, 'filter'), transformCount, stateOf(integration)]
    .filter(Boolean)
    .join(' · ');
}

/** Asks which integration to open if there are several. Resolves to `undefined` if the user cancels. */
export async function askForIntegration(
  document: ConfigDocument,
  title = 'Which integration?',
): Promise<ConfigDocument | undefined> {
  return document.parsed.integrations.length < 2 ? document : showIntegrations(document, title);
}

/** Names every integration of the file, also those that have no filters to choose. */
export async function showIntegrations(
  document: ConfigDocument,
  title = 'Which integration?',
): Promise<ConfigDocument | undefined> {
  const { integrations, unfiltered } = document.parsed;
  const notes = unfiltered.map(noteOnUnfiltered);
  const choices = integrations.map((integration, index) => ({
    label: `Integration ${index + 1}`,
    detail: describeIntegration(integration),
  }));
  const index = await showDialog('choice', { title, choices, notes });
  return index === undefined ? index : chooseIntegration(document, index);
}
