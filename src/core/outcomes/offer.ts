// Answers a request such as "include Ada" or "exclude Sales" with the exact edit, or the reason why there is none, and
// with the other ways to get a similar result.
import { attempt, InputError } from '../common/errors';
import type { Preview } from '../preview/preview';
import { branchesIn, liesBelow, spokenNames } from './entry-sets';
import { type ExactEdit, exactEdit } from './exact';
import type { Obstacle } from './obstacles';
import { capitalized, otherWays } from './other-ways';
import { proposalForRequest } from './proposal';
import {
  combined,
  type CombinedRequest,
  type EditRequest,
  entriesIn,
  type Offer,
  type Proposal,
} from './request';
import { checkRoot } from './trial';
import { offerForValues } from './values';

/** The exact edit for a request, and the other ways to meet it. */
export function offerFor(preview: Preview, request: EditRequest): Offer {
  const offer = attempt(() => {
    checkRoot(preview);
    return 'values' in request
      ? offerForValues(preview, request)
      : offerForEntries(preview, combined(request));
  });
  return offer instanceof InputError ? { refusal: offer.message, broader: [] } : offer;
}

function offerForEntries(preview: Preview, asked: CombinedRequest): Offer {
  const { root } = preview;
  if (entriesIn(asked).length === 0) throw new InputError('Nobody is selected.');
  if (asked.exclude.some((entry) => entry === root || liesBelow(preview, root, entry)))
    throw new InputError('The root of the sync cannot be excluded, because no filter applies to it.');

  // Filters only reach entries below the root. If an entry is both wanted and excluded, excluding wins.
  const isInside = (entry: number): boolean => entry === root || preview.isBelowRoot(entry);
  const excluded = new Set(asked.exclude);
  const wanted = [...new Set([...asked.only, ...asked.include])];
  const request = {
    ...asked,
    only: asked.only.filter(isInside),
    include: asked.include.filter((entry) => isInside(entry) && !excluded.has(entry)),
    exclude: asked.exclude.filter(isInside),
  };
  const refuse = (obstacles: readonly Obstacle[]): Offer => ({
    refusal: obstacles.map(({ reason }) => reason).join(' '),
    broader: otherWays(preview, request, { obstacles }),
  });

  const wantedOutside = wanted.filter((entry) => !isInside(entry) && !excluded.has(entry));
  if (wantedOutside.length > 0) {
    const reason = `No filter can reach ${spokenNames(preview, wantedOutside)}, outside the root of the sync.`;
    return refuse([{ entries: wantedOutside, reason }]);
  }
  const exact = exactEdit(preview, request);
  if (Array.isArray(exact)) return refuse(exact);

  mentionSkipped(
    exact,
    wanted.filter((entry) => excluded.has(entry)),
    asked.exclude.filter((entry) => !isInside(entry)),
  );
  const label = labelOf(preview, { ...asked, include: request.include });
  const proposal = attempt(() => proposalForRequest(exact, request, label));
  if (proposal instanceof InputError)
    return { refusal: proposal.message, broader: otherWays(preview, request, {}) };
  return {
    exact: { ...proposal, ...undoMarkOf(preview, request) },
    broader: otherWays(preview, request, { exact, edits: proposal.edits }),
  };
}

/** Tells the user about the parts of a request that the edit does not carry out. */
function mentionSkipped(
  { trial }: ExactEdit,
  wantedAndExcluded: readonly number[],
  excludedOutside: readonly number[],
): void {
  const { before, cautions, remarks } = trial;
  if (wantedAndExcluded.length > 0)
    cautions.add(
      `You asked both to sync and to exclude ${spokenNames(before, wantedAndExcluded)}. Excluding wins.`,
    );
  if (excludedOutside.length > 0)
    remarks.add(
      `Nothing is written for ${spokenNames(before, excludedOutside)}, outside the root of the sync.`,
    );
}

/** The request in words, such as `Sync only Sales; exclude EMEA; include Ada Berg`. */
function labelOf(preview: Preview, request: CombinedRequest): string {
  const verbs = {
    only: 'sync only',
    exclude: 'exclude',
    include: request.whole ? 'include all of' : 'include',
  };
  const parts = (['only', 'exclude', 'include'] as const)
    .filter((kind) => request[kind].length > 0)
    .map((kind) => `${verbs[kind]} ${spokenNames(preview, request[kind])}`);
  return capitalized(parts.join('; '));
}

/**
 * Unticking branches and ticking the same ones again get the same key. The editor then undoes the first edit, which
 * restores the earlier text exactly. Any other request gets no key.
 */
function undoMarkOf(preview: Preview, request: CombinedRequest): Pick<Proposal, 'undoGroup' | 'reverses'> {
  const { only, include: included, exclude: excluded, whole } = request;
  const entries = [...included, ...excluded];
  const branches = branchesIn(preview);
  const isOneKind = only.length === 0 && (included.length === 0 || excluded.length === 0);
  if (whole || !isOneKind || !entries.every((entry) => branches.has(entry))) return {};
  const group = `untick ${entries
    .map((entry) => preview.directory.tree.dn(entry))
    .sort()
    .join('\n')}`;
  if (included.length > 0) return { reverses: group };
  return entries.every((entry) => preview.walk.passed.has(entry)) ? { undoGroup: group } : {};
}
