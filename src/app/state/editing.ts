// The writer is a large library, so only parts of the page that load on demand import this file directly.
import { applyEdits } from '../../core/config/apply';
import type { Edit } from '../../core/config/edit';
import { readConfig } from '../../core/config/read';
import { InputError } from '../../core/errors';
import { changeText, useDocument } from './document';

export { extractHierarchy, putIntoConfig } from '../../core/config/transplant';

/** One undo step. Throws an `InputError`, and changes nothing, for an edit that cannot be made. */
export function editDocument(edits: readonly Edit[], group?: string): void {
  const { text, integrationIndex, parsed } = useDocument.getState();
  const isRaw = edits.every(({ kind }) => kind === 'replace-text');
  if (!isRaw && !parsed.integration)
    throw new InputError('The XML is not well-formed. Mend it in the XML view first.');
  const edited = applyEdits(text, integrationIndex, edits);
  // Throws where the edit takes the file past a limit.
  if (edits.some(({ kind }) => kind !== 'update-filter')) readConfig(edited);
  changeText(edited, group);
}
