import type { Edit } from '../../core/config/edit/edit';
import { editDocument } from '../../core/document/editing';
import type { OfferedFix } from '../../core/workspace/questions/answers';
import { withDocument } from '../../core/workspace/state';
import type { OfferedProposal } from '../../core/workspace/questions/request-questions';
import { withFix, withProposal } from '../../core/workspace/apply-offer';
import { update } from './state';

// The writer is a large library, so only parts of the page that load on demand import this file directly.

/** One undo step. Throws an `InputError`, and changes nothing, for an edit that cannot be made. */
export function editNow(edits: readonly Edit[], undoGroup?: string): void {
  update(({ workspace }) => ({
    workspace: withDocument(workspace, editDocument(workspace.document, edits, undoGroup)),
  }));
}

export function fixNow(fix: OfferedFix): void {
  update(({ workspace }) => ({ workspace: withFix(workspace, fix) }));
}

export function proposeNow(proposal: OfferedProposal): void {
  update(({ workspace }) => ({ workspace: withProposal(workspace, proposal) }));
}
