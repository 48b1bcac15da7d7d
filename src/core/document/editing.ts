import { applyEdits } from '../config/edit/apply';
import type { Edit } from '../config/edit/edit';
import { extractHierarchy, putIntoConfig } from '../config/edit/transplant';
import { readConfig } from '../config/read';
import { InputError } from '../common/errors';
import { checkWellFormedDocument, type ConfigDocument } from './document';
import { changeText } from './history';

/** Applies edits as one undo step. Throws an `InputError` for an edit that cannot be made. */
export function editDocument(
  document: ConfigDocument,
  edits: readonly Edit[],
  undoGroup?: string,
): ConfigDocument {
  if (edits.some(({ kind }) => kind !== 'replace-text')) checkWellFormedDocument(document);
  const edited = changeText(document, applyEdits(document.text, document.integrationIndex, edits), undoGroup);
  // If the edit took the file past a limit, this throws the error that says so.
  if (!edited.parsed.integration) readConfig(edited.text);
  return edited;
}

/**
 * Copies the source's filters into the target's chosen integration, as an unsaved edit. Throws an
 * `InputError` if the target has no place for them.
 */
export function withFiltersOf(source: ConfigDocument, target: ConfigDocument): ConfigDocument {
  checkWellFormedDocument(source);
  const { kind, errors } = target.parsed;
  if (kind === 'ill-formed')
    throw new InputError(`${target.name} cannot take the filters. ${errors[0].message}`);
  if (kind === 'bare' || kind === 'filters')
    throw new InputError(`${target.name} has no <hierarchyConfig> to put the filters into.`);
  return changeText(
    target,
    putIntoConfig(source.text, source.integrationIndex, target.text, target.integrationIndex),
  );
}

/** The chosen integration's `<hierarchyConfig>`, without the rest of the file and so without its secrets. */
export function hierarchyOf(document: ConfigDocument): string {
  checkWellFormedDocument(document);
  return extractHierarchy(document.text, document.integrationIndex);
}
