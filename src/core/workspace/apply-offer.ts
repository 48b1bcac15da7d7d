import { editDocument } from '../document/editing';
import { changeText } from '../document/history';
import { InputError } from '../common/errors';
import type { OfferedFix } from './questions/answers';
import { withDocument, type WorkspaceState } from './state';
import type { OfferedProposal } from './questions/request-questions';

/** Applies a fix as one undo step. Throws an `InputError` if the fix was made for another revision. */
export function withFix<File>(state: WorkspaceState<File>, fix: OfferedFix): WorkspaceState<File> {
  if (fix.revision !== state.revision)
    throw new InputError(`"${fix.label}" was not applied, because something changed after it was offered.`);
  return withDocument(state, editDocument(state.document, fix.edits));
}

/**
 * Applies a proposal as one undo step. Throws an `InputError` for a proposal that was made for another revision.
 *
 * Ticking a branch straight after unticking it goes back to the earlier text. The edits alone would give the same filters, but
 * cannot know where a name was in its list, or whether an empty `<filters>` or a `<hierarchyConfig>` was there.
 */
export function withProposal<File>(
  state: WorkspaceState<File>,
  proposal: OfferedProposal,
): WorkspaceState<File> {
  const { document } = state;
  if (proposal.revision !== state.revision) return withFix(state, proposal);
  const earlier = document.past.at(-1);
  const goesBack = earlier && proposal.reverses !== undefined && proposal.reverses === document.undoGroup;
  return withDocument(
    state,
    goesBack
      ? changeText(document, earlier.text)
      : editDocument(document, proposal.edits, proposal.undoGroup),
  );
}
