// The alternatives that are offered beside an exact edit, or in its place if there is none.
import { attempt, InputError } from '../common/errors';
import type { Preview } from '../preview/preview';
import { counted, joinWords } from '../text/words';
import { closedBranches, lengthenRanges, removeCauses, removeDeletions } from './broader';
import { branchesIn, spokenNames, stillMissing, subtreesOf, waysTo } from './entry-sets';
import { type ExactEdit, exactEdit } from './exact';
import { include, withBranchesBelow } from './include';
import type { Obstacle } from './obstacles';
import { proposalForRequest } from './proposal';
import { combined, type CombinedRequest, entriesIn, type Proposal } from './request';
import { Trial } from './trial';

/** A list of more names than this is too long to be a useful alternative. */
const MAX_EXCLUDED_BY_NAME = 200;

/** What came of the search for an exact edit: the edit with its changes to the config, or what prevents one. */
interface ExactResult {
  readonly exact?: ExactEdit;
  readonly edits?: Proposal['edits'];
  readonly obstacles?: readonly Obstacle[];
}

interface Situation extends ExactResult {
  readonly before: Preview;
  readonly request: CombinedRequest;
}

/** One alternative. It returns `undefined` if it does not fit the situation. */
type Way = (situation: Situation) => Proposal | undefined;

/** The alternatives for each part of a request, in the order in which they are offered. */
const WAYS: Readonly<Record<'only' | 'include' | 'exclude', readonly Way[]>> = {
  only: [alsoIncludeThoseLeftOut, excludeTheOthers],
  include: [
    includeThosePossible,
    includeTheirBranches,
    includeBranchesBelow,
    relaxRangesAndTransforms,
    removeFiltersInTheWay,
  ],
  exclude: [alsoExcludeByAccount, excludeTodaysAccounts],
};

/** The request's entries must lie at or below the root. No result repeats the exact edit or an earlier result. */
export function otherWays(before: Preview, request: CombinedRequest, result: ExactResult): Proposal[] {
  const ways = (['only', 'include', 'exclude'] as const).flatMap((part) =>
    request[part].length > 0 ? WAYS[part] : [],
  );
  const seen = new Set([JSON.stringify(result.edits ?? [])]);
  return ways.flatMap((way) => {
    const proposal = attempt(() => way({ before, request, ...result }));
    if (!proposal || proposal instanceof InputError || proposal.edits.length === 0) return [];
    const key = JSON.stringify(proposal.edits);
    if (seen.has(key)) return [];
    seen.add(key);
    return proposal;
  });
}

export const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** The exact edit for a slightly different request, if there is one. */
function withChangedRequest(
  { before, request }: Situation,
  changes: Partial<CombinedRequest>,
  label: string,
): Proposal | undefined {
  const changed = combined({ ...request, ...changes });
  const exact = exactEdit(before, changed);
  return Array.isArray(exact) ? undefined : proposalForRequest(exact, changed, label, entriesIn(request));
}

function alsoIncludeThoseLeftOut(situation: Situation): Proposal | undefined {
  const { before, request } = situation;
  const missing = stillMissing(before, request.only).filter((entry) => !request.exclude.includes(entry));
  if (missing.length === 0) return undefined;
  const label = `Also include ${spokenNames(before, missing)}`;
  return withChangedRequest(situation, { include: [...request.include, ...missing] }, label);
}

function excludeTheOthers(situation: Situation): Proposal | undefined {
  const { before, request } = situation;
  const { containers, keep } = waysTo(before, request.only);
  const open = new Set(containers.filter((container) => before.scenario.enters(container)));
  const others = before.walk.passed
    .without(keep)
    .toArray()
    .filter((entry) => open.has(before.directory.tree.parent(entry)));
  if (others.length > MAX_EXCLUDED_BY_NAME) return undefined;
  const exclude = [...request.exclude, ...others.filter((entry) => !request.include.includes(entry))];
  const label = 'Exclude the others one by one, so that new OUs are synced';
  return withChangedRequest(situation, { only: [], exclude }, label);
}

/** For people whom the exact edit leaves out just by removing their exception. */
function alsoExcludeByAccount(situation: Situation): Proposal | undefined {
  if (!situation.exact?.withoutException.length) return undefined;
  const label = 'Also exclude by account, so that it holds whatever changes';
  return withChangedRequest(situation, { alwaysExcludes: true }, label);
}

/** For a branch that cannot be excluded as a whole. */
function excludeTodaysAccounts(situation: Situation): Proposal | undefined {
  const { before, request, exact } = situation;
  if (exact) return undefined;
  const { user, group } = before.kinds.entries;
  const accounts = subtreesOf(before, request.exclude)
    .and(user.or(group))
    .without(subtreesOf(before, request.include));
  if (accounts.isEmpty() || accounts.count() > MAX_EXCLUDED_BY_NAME) return undefined;
  const label = 'Exclude the accounts that are there today, but not later ones';
  return withChangedRequest(situation, { exclude: [...accounts.toArray()] }, label);
}

/** Skips the entries that cannot be included. Each try may show further ones, so it repeats until an edit is exact. */
function includeThosePossible({ before, request, obstacles = [] }: Situation): Proposal | undefined {
  if (obstacles.length === 0) return undefined;
  let remaining = withoutBlocked(request.include, obstacles);
  while (remaining.length > 0) {
    const smaller = { ...request, include: remaining };
    const exact = exactEdit(before, smaller);
    const label = `Include only the ${counted(remaining.length, 'entry', 'entries')} that can be included`;
    if (!Array.isArray(exact)) return proposalForRequest(exact, smaller, label);
    const fewer = withoutBlocked(remaining, exact);
    if (fewer.length === remaining.length) return undefined;
    remaining = fewer;
  }
  return undefined;
}

function withoutBlocked(entries: readonly number[], obstacles: readonly Obstacle[]): number[] {
  const blocked = new Set(obstacles.flatMap((obstacle) => obstacle.entries));
  return entries.filter((entry) => !blocked.has(entry));
}

function includeTheirBranches(situation: Situation): Proposal | undefined {
  const { before, request } = situation;
  const closed = closedBranches(before, request.include).filter(
    (branch) => !request.exclude.includes(branch),
  );
  if (closed.length === 0) return undefined;
  const label = `Include all of ${spokenNames(before, closed)}`;
  return withChangedRequest(situation, { include: [...closed, ...request.include] }, label);
}

function includeBranchesBelow(situation: Situation): Proposal | undefined {
  const { before, request } = situation;
  const { include: entries, whole } = request;
  const branches = branchesIn(before);
  if (whole || !entries.some((entry) => branches.has(entry))) return undefined;
  const hasBranchesBelow = withBranchesBelow(before, entries).length > entries.length;
  const label = `Include ${spokenNames(before, entries)} ${hasBranchesBelow ? 'with every branch below' : 'with everyone in it'}`;
  return withChangedRequest(situation, { whole: true }, label);
}

/** A range of days and a transform cannot have exceptions, so they are changed for everyone. */
function relaxRangesAndTransforms(situation: Situation): Proposal | undefined {
  const { before, request } = situation;
  return changeForEveryone(situation, 'Change the rules that allow no exception', (trial) => {
    const steps = [
      ...lengthenRanges(trial, request.include),
      ...removeDeletions(trial, stillMissing(before, request.include)),
    ];
    if (steps.length > 0) include(trial, request.include, () => 'for-everyone');
    return steps;
  });
}

function removeFiltersInTheWay(situation: Situation): Proposal | undefined {
  const { before, request } = situation;
  const label = `Remove the filters that leave ${spokenNames(before, request.include)} out`;
  return changeForEveryone(situation, label, (trial) => removeCauses(trial, request.include));
}

/** `change` returns its steps in words. A single step becomes the label, and several get `labelOfSeveral`. */
function changeForEveryone(
  { before, request }: Situation,
  labelOfSeveral: string,
  change: (trial: Trial) => string[],
): Proposal | undefined {
  // Such a change could undo the other parts of the request.
  if (request.only.length + request.exclude.length > 0) return undefined;
  const trial = new Trial(before);
  const steps = [...new Set(change(trial))];
  if (steps.length === 0 || stillMissing(trial.preview, request.include).length > 0) return undefined;
  if (steps.length > 1) trial.remarks.add(`This will ${joinWords(steps, 'and')}.`);
  return proposalForRequest({ trial }, request, steps.length === 1 ? capitalized(steps[0]) : labelOfSeveral);
}
