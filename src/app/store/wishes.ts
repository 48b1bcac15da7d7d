import type { EntryWish, Movement, Proposal } from '../../core/outcomes/wish';
import { describeKinds } from '../../core/preview/kinds';
import type { Branch } from '../../core/workspace/branches';
import type { OfferedProposal, WishRequest } from '../../core/workspace/wish-questions';
import { showDialog } from './dialogs';
import { undoEdit } from './document-actions';
import { askEngine } from './keep-results';
import { dismiss, notify } from './notices';
import { requestProposal } from './request-edit';
import { currentDocument, watchWorkspace } from './state';
import { mayLeaveForm } from './view-actions';

/** `76 users and 2 groups`; containers only where nothing else moves. */
export function describeMovement({ counts }: Movement): string {
  return describeKinds({ ...counts, container: 0 }) || describeKinds(counts);
}

export function describeProposalEffect({ gained, lost }: Proposal): string {
  const [come, go] = [gained, lost].map(describeMovement);
  if (!come && !go) return 'Nobody comes or goes.';
  return [come && `Adds ${come}.`, go && `Drops ${go}.`].filter(Boolean).join(' ');
}

/** `remark` is for what the user has not read in the dialog. */
async function takeProposal(proposal: OfferedProposal, remark = ''): Promise<void> {
  if (!(await requestProposal(proposal))) return;
  const { text } = currentDocument();
  // After any other change, an undo would take back something else.
  const stopWatching = watchWorkspace(({ document }) => {
    if (document.text === text) return;
    stopWatching();
    dismiss('edit');
  });
  notify({
    topic: 'edit',
    severity: 'info',
    message: `Done: ${proposal.label}. ${describeProposalEffect(proposal)} ${remark}`,
    actions: [{ label: 'Take it back', run: undoEdit }],
  });
}

/** Shows the ways to a wish, and makes the edit that the user picks. Resolves to whether they picked one. */
export async function proposeWish(title: string, request: WishRequest): Promise<boolean> {
  const proposal = (await mayLeaveForm()) && (await showDialog('wish', { title, request }));
  if (proposal) await takeProposal(proposal);
  return Boolean(proposal);
}

export function proposeFor(
  kind: EntryWish['kind'],
  entries: readonly number[],
  name: string,
): Promise<boolean> {
  const title =
    kind === 'only' ? `Sync only ${name}` : `${kind === 'include' ? 'Include' : 'Exclude'} ${name}`;
  return proposeWish(title, { kind, entries });
}

let lastToggle: Promise<unknown> = Promise.resolve();

/** Ticks take turns, so that each edit is worked out for the text that the one before has left. */
export function toggleBranch(branch: Branch): Promise<unknown> {
  const toggle = lastToggle.then(() => toggleNow(branch));
  lastToggle = toggle.catch(() => undefined);
  return toggle;
}

/** A tick takes effect at once, unless there is something to choose or to know. */
async function toggleNow({ name, entries, tick }: Branch): Promise<unknown> {
  if (tick === 'mixed')
    return proposeWish(`Include all of ${name}`, { kind: 'include', entries, whole: true });
  const kind = tick === 'ticked' ? 'exclude' : 'include';
  if (!(await mayLeaveForm())) return undefined;
  const { offer, elsewhere } = await askEngine('offerFor', { kind, entries });
  const exact = offer?.exact;
  const isPlain = exact?.edits.length && exact.cautions.length + elsewhere.length === 0;
  return isPlain ? takeProposal(exact, exact.newcomers) : proposeFor(kind, entries, name);
}
