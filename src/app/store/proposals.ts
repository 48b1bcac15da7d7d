import { describeEffect } from '../../core/outcomes/movement';
import type { EntryRequest } from '../../core/outcomes/request';
import type { TreeBranch } from '../../core/workspace/views/branches';
import type { OfferedProposal, ProposalRequest } from '../../core/workspace/questions/request-questions';
import { showDialog } from './dialogs';
import { undoEdit } from './document-actions';
import { askEngine } from './keep-results';
import { dismiss, notify } from './notices';
import { requestProposal } from './request-edit';
import { currentDocument, currentWorkspace, watchWorkspace } from './state';
import { mayLeaveForm } from './view-actions';

/** Applies an edit and offers to undo it. `remark` adds what the dialog would have said, if it was skipped. */
async function applyProposal(proposal: OfferedProposal, remark = ''): Promise<void> {
  if (!(await requestProposal(proposal))) return;
  const { text } = currentDocument();
  // After any other change, an undo would reverse something else.
  const stopWatching = watchWorkspace(({ document }) => {
    if (document.text === text) return;
    stopWatching();
    dismiss('edit');
  });
  notify({
    topic: 'edit',
    severity: 'info',
    message: `Done: ${proposal.label}. ${describeEffect(proposal)} ${remark}`,
    actions: [{ label: 'Undo this edit', run: undoEdit }],
  });
}

/** Returns a test of whether the export is still the present one. Entry numbers mean nothing in any other. */
function watchExport(): () => boolean {
  const { loaded } = currentWorkspace().loads;
  return () => currentWorkspace().loads.loaded === loaded;
}

/** Shows the ways to meet a request, and makes the edit that the user picks. Resolves to whether they picked one. */
export async function proposeEdit(title: string, request: ProposalRequest): Promise<boolean> {
  const isSameExport = watchExport();
  const proposal =
    (await mayLeaveForm()) && isSameExport() && (await showDialog('proposal', { title, request }));
  if (proposal) await applyProposal(proposal);
  return Boolean(proposal);
}

export function proposeFor(
  kind: EntryRequest['kind'],
  entries: readonly number[],
  name: string,
): Promise<boolean> {
  const title =
    kind === 'only' ? `Sync only ${name}` : `${kind === 'include' ? 'Include' : 'Exclude'} ${name}`;
  return proposeEdit(title, { kind, entries });
}

let lastToggle: Promise<unknown> = Promise.resolve();

/** Ticks are handled one at a time, so that each edit is based on the result of the previous one. */
export function toggleBranch(branch: TreeBranch): Promise<unknown> {
  const isSameExport = watchExport();
  const toggle = lastToggle.then(() => isSameExport() && toggleNow(branch, isSameExport));
  lastToggle = toggle.catch(() => undefined);
  return toggle;
}

/** Applies a tick at once, unless it comes with a choice or a warning that needs the dialog. */
async function toggleNow({ name, entries, tick }: TreeBranch, isSameExport: () => boolean): Promise<unknown> {
  if (tick === 'mixed')
    return proposeEdit(`Include all of ${name}`, { kind: 'include', entries, whole: true });
  const kind = tick === 'ticked' ? 'exclude' : 'include';
  if (!(await mayLeaveForm()) || !isSameExport()) return undefined;
  const { offer, elsewhere } = await askEngine('offerFor', { kind, entries });
  if (!isSameExport()) return undefined;
  const exact = offer?.exact;
  const isPlain = exact?.edits.length && exact.cautions.length + elsewhere.length === 0;
  return isPlain
    ? applyProposal(exact, [...exact.remarks, exact.newcomers].join(' '))
    : proposeFor(kind, entries, name);
}
