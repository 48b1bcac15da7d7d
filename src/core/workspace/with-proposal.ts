import { editDocument } from '../document/editing';
import { changeText } from '../document/history';
import { withFix } from './fixing';
import { withDocument, type WorkspaceState } from './state';
import type { OfferedProposal } from './request-questions';

/**
 * One undo step. Throws an `InputError` for a proposal that was made for another revision.
 *
 * Ticking a branch straight after unticking it goes back to the earlier text. The edits alone would give the same filters, but
 * cannot know where in its list a name stood, or whether an empty `<filters>` or a `<hierarchyConfig>` was there.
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
