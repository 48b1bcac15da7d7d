import type { Edit } from '../core/config/edit/edit';
import type { Directory } from '../core/directory/directory';
import { bytesToSave, chooseIntegration, openDocument } from '../core/document/document';
import { InputError } from '../core/common/errors';
import type { Preview } from '../core/preview/preview';
import type { ValidConfig } from './config-file';
import { openWorkspace } from './open-workspace';
import type { SharedOptions } from './options';
import { writeBytes } from './output';

/**
 * Writes the config with these edits as the command's result, in the file's own encoding. Returns
 * the new preview.
 */
export async function writeEditedConfig(
  config: ValidConfig,
  directory: Directory,
  options: SharedOptions,
  edits: readonly Edit[],
): Promise<Preview> {
  // The XML writer is most of the program, and few commands need it.
  const { editDocument } = await import('../core/document/editing');
  const document = editDocument(
    chooseIntegration(openDocument(config.file, Math.random()), config.index),
    edits,
  );
  const after = openWorkspace({ ...config, parsed: document.parsed }, directory, options).currentPreview;
  if (!after) throw new InputError('The edited config would have errors, so nothing was written.');
  await writeBytes(bytesToSave(document));
  return after;
}
