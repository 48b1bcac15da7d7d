import type { Edit } from '../../core/config/edit/edit';
import { InputError } from '../../core/common/errors';
import type { OfferedFix } from '../../core/workspace/questions/answers';
import type { OfferedProposal } from '../../core/workspace/questions/request-questions';
import { reportError } from './notices';
import { currentDocument } from './state';

type Editing = typeof import('./editing');

/** Tells the user if the edit fails. Resolves to whether it worked. */
async function withWriter(edit: (editing: Editing) => void): Promise<boolean> {
  try {
    edit(await import('./editing'));
    return true;
  } catch (error) {
    reportError(error);
    return false;
  }
}

/** Applies edits that were made for the present text, as one undo step. */
export function requestEdit(edits: readonly Edit[]): Promise<boolean> {
  const { parsed } = currentDocument();
  return withWriter(({ editNow }) => {
    if (currentDocument().parsed !== parsed)
      throw new InputError('The config changed meanwhile. Try that again.');
    editNow(edits);
  });
}

export function requestFix(fix: OfferedFix): Promise<boolean> {
  return withWriter(({ fixNow }) => fixNow(fix));
}

export function requestProposal(proposal: OfferedProposal): Promise<boolean> {
  return withWriter(({ proposeNow }) => proposeNow(proposal));
}
