import { attempt, InputError } from '../errors';
import type { Preview } from '../preview/preview';
import { counted, joinWords } from '../words';
import { closedBranches, lengthenRanges, removeCauses, removeDeletions } from './broader';
import { missingAccountCautions, newcomersIn, notSyncedCautions, stillLeftOut } from './cautions';
import {
  ancestorsOf,
  branchesIn,
  liesBelow,
  notPassing,
  spokenNames,
  stillMissing,
  subtreesOf,
  waysTo,
} from './entry-sets';
import { type ExactEdit, exactEdit } from './exact';
import { include, withBranchesBelow } from './include';
import type { Obstacle } from './obstacles';
import { proposalOf } from './proposal';
import { checkRoot, Trial } from './trial';
import { offerForValues } from './values';
import type { CombinedRequest, EntryRequest, Offer, Proposal, EditRequest } from './request';

/** A list of more names than this is no useful alternative. */
const MAX_EXCLUDED_BY_NAME = 200;
const NOTHING = { kind: 'combined', only: [], include: [], exclude: [] } as const;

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

/** Any request about entries in one form. Its lists are sorted, so the order of asking cannot matter. */
export function combined(request: EntryRequest | CombinedRequest): CombinedRequest {
  const all: CombinedRequest =
    request.kind === 'combined' ? request : { ...request, ...NOTHING, [request.kind]: request.entries };
  const sorted = (entries: readonly number[]): number[] =>
    [...new Set(entries)].sort((one, other) => one - other);
  return { ...all, only: sorted(all.only), include: sorted(all.include), exclude: sorted(all.exclude) };
}

function offerForEntries(preview: Preview, asked: CombinedRequest): Offer {
  const { root } = preview;
  if (asked.only.length + asked.include.length + asked.exclude.length === 0)
    return { refusal: 'Nobody is selected.', broader: [] };
  if (asked.exclude.some((entry) => entry === root || liesBelow(preview, root, entry)))
    return {
      refusal: 'The root of the sync cannot be excluded, because no filter applies to it.',
      broader: [],
    };

  const isInside = (entry: number): boolean => entry === root || preview.isBelowRoot(entry);
  const excluded = new Set(asked.exclude);
  const wanted = [...new Set([...asked.only, ...asked.include])];
  const outside = wanted.filter((entry) => !isInside(entry) && !excluded.has(entry));
  const request = {
    ...asked,
    only: asked.only.filter(isInside),
    include: asked.include.filter((entry) => isInside(entry) && !excluded.has(entry)),
    exclude: asked.exclude.filter(isInside),
  };
  const offers = new Offers(preview, request);
  const exact =
    outside.length > 0
      ? [
          {
            entries: outside,
            reason: `No filter can reach ${spokenNames(preview, outside)}, outside the root of the sync.`,
          },
        ]
      : exactEdit(preview, request);
  if (Array.isArray(exact))
    return { refusal: exact.map(({ reason }) => reason).join(' '), broader: offers.otherWays(exact) };

  const contested = wanted.filter((entry) => excluded.has(entry));
  if (contested.length > 0)
    exact.trial.cautions.add(
      `You asked both to sync and to exclude ${spokenNames(preview, contested)}. Excluding wins.`,
    );
  const unreached = asked.exclude.filter((entry) => !isInside(entry));
  if (unreached.length > 0)
    exact.trial.remarks.add(
      `Nothing is written for ${spokenNames(preview, unreached)}, outside the root of the sync.`,
    );
  const proposal = attempt(() =>
    describe(exact, request, labelOf(preview, { ...asked, include: request.include })),
  );
  return proposal instanceof InputError
    ? { refusal: proposal.message, broader: offers.otherWays([]) }
    : { exact: { ...proposal, ...tickingOf(preview, request) }, broader: offers.otherWays(exact, proposal) };
}

/** `Sync only Sales, exclude EMEA and include Ada Berg`. */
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

const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Marks an untick and the tick that reverses it, so that the tick can restore the earlier text exactly. */
function tickingOf(preview: Preview, request: CombinedRequest): Pick<Proposal, 'undoGroup' | 'reverses'> {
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

/** The proposal for a trial that was made for the request. `named` are those whom the user asked about. */
function describe(
  { trial, limits }: Pick<ExactEdit, 'trial'> & Partial<ExactEdit>,
  { only, include: included, exclude: excluded }: CombinedRequest,
  label: string,
  named: readonly number[] = [...only, ...included, ...excluded],
): Proposal {
  const { before, preview: after } = trial;
  const branches = branchesIn(before);
  const parents = [
    ...notPassing(before, included),
    ...included,
    ...excluded.filter((entry) => branches.has(entry)),
  ]
    .filter((entry) => entry !== before.root)
    .map((entry) => before.directory.tree.parent(entry));
  const newcomers = newcomersIn(
    after,
    [...ancestorsOf(before, only), ...parents],
    [...only, ...included, ...excluded],
  );
  const meant = limits && limits.mayGain.or(limits.mustLose).or(limits.mayLose);
  const proposal = proposalOf(trial, label, named, newcomers, meant);

  const opened = included.filter((entry) => branches.has(entry));
  const inside = subtreesOf(before, opened);
  const isWritten = proposal.edits.length > 0 && !trial.facts.rule;
  return {
    ...proposal,
    cautions: [
      ...proposal.cautions,
      ...notSyncedCautions(
        after,
        only.filter((entry) => !excluded.includes(entry)),
      ),
      ...(isWritten && limits ? missingAccountCautions(before, [...only, ...included, ...excluded]) : []),
    ],
    remarks: [
      ...proposal.remarks,
      ...stillLeftOut(after, opened, limits ? inside.without(limits.mustLose) : inside),
    ],
  };
}

/** Another way to meet a request. It gives nothing where it does not apply. */
type Way = () => Proposal | undefined;

/** Finds the other ways for a request whose entries lie at or below the root. */
class Offers {
  constructor(
    private readonly before: Preview,
    private readonly request: CombinedRequest,
  ) {}

  /** Each differs from the exact edit and from the ways before it. */
  otherWays(exact: ExactEdit | readonly Obstacle[], proposal?: Proposal): Proposal[] {
    const { only, include: included, exclude: excluded } = this.request;
    const obstacles = 'trial' in exact ? [] : exact;
    const ways = [
      ...(only.length > 0 ? this.waysToKeepOnly() : []),
      ...(included.length > 0 ? this.waysToInclude(obstacles) : []),
      ...(excluded.length > 0 ? this.waysToExclude('trial' in exact ? exact : undefined) : []),
    ];
    const seen = new Set(['[]', JSON.stringify(proposal?.edits ?? [])]);
    return ways.flatMap((way) => {
      const other = attempt(way);
      if (!other || other instanceof InputError) return [];
      return seen.size === seen.add(JSON.stringify(other.edits)).size ? [] : other;
    });
  }

  /** The exact edit for a changed request. */
  private instead(changes: Partial<CombinedRequest>, label: string): Proposal | undefined {
    const { only, include: included, exclude: excluded } = this.request;
    const request = combined({ ...this.request, ...changes });
    const exact = exactEdit(this.before, request);
    return Array.isArray(exact)
      ? undefined
      : describe(exact, request, label, [...only, ...included, ...excluded]);
  }

  private waysToKeepOnly(): Way[] {
    const { before, request } = this;
    const alsoIncluding: Way = () => {
      const missing = stillMissing(before, request.only).filter((entry) => !request.exclude.includes(entry));
      if (missing.length === 0) return undefined;
      return this.instead(
        { include: [...request.include, ...missing] },
        `Also include ${spokenNames(before, missing)}`,
      );
    };
    const excludingTheOthers: Way = () => {
      const { containers, keep } = waysTo(before, request.only);
      const open = new Set(containers.filter((container) => before.scenario.enters(container)));
      const others = before.walk.passed
        .without(keep)
        .toArray()
        .filter((entry) => open.has(before.directory.tree.parent(entry)));
      if (others.length > MAX_EXCLUDED_BY_NAME) return undefined;
      const exclude = [...request.exclude, ...others.filter((entry) => !request.include.includes(entry))];
      return this.instead({ only: [], exclude }, 'Exclude the others one by one, so that new OUs are synced');
    };
    return [alsoIncluding, excludingTheOthers];
  }

  private waysToExclude(exact?: ExactEdit): Way[] {
    const { before, request } = this;
    const byAccountToo: Way = () =>
      exact?.withoutException.length
        ? this.instead({ alwaysExcludes: true }, 'Also exclude by account, so that it holds whatever changes')
        : undefined;
    const theirPeople: Way = () => {
      if (exact) return undefined;
      const { user, group } = before.kinds.entries;
      const people = subtreesOf(before, request.exclude)
        .and(user.or(group))
        .without(subtreesOf(before, request.include));
      if (people.isEmpty() || people.count() > MAX_EXCLUDED_BY_NAME) return undefined;
      return this.instead(
        { exclude: [...people.toArray()] },
        'Exclude the accounts that are there today, but not later ones',
      );
    };
    return [byAccountToo, theirPeople];
  }

  private waysToInclude(obstacles: readonly Obstacle[]): Way[] {
    const { before, request } = this;
    const { include: entries, whole } = request;
    const thosePossible: Way = () => {
      if (obstacles.length === 0) return undefined;
      // Each try may show further obstacles.
      for (let [rest, found] = [entries, obstacles]; ;) {
        const blocked = new Set(found.flatMap((obstacle) => obstacle.entries));
        const fewer = rest.filter((entry) => !blocked.has(entry));
        if (fewer.length === 0 || (fewer.length === rest.length && found !== obstacles)) return undefined;
        const possible = { ...request, include: fewer };
        const tried = exactEdit(before, possible);
        if (!Array.isArray(tried))
          return describe(
            tried,
            possible,
            `Include only the ${counted(fewer.length, 'entry', 'entries')} that can be included`,
          );
        [rest, found] = [fewer, tried];
      }
    };
    const theirBranches: Way = () => {
      const closed = closedBranches(before, entries).filter((branch) => !request.exclude.includes(branch));
      if (closed.length === 0) return undefined;
      return this.instead(
        { include: [...closed, ...entries] },
        `Include all of ${spokenNames(before, closed)}`,
      );
    };
    const branchesBelow: Way = () => {
      const branches = branchesIn(before);
      if (whole || !entries.some((entry) => branches.has(entry))) return undefined;
      const label =
        withBranchesBelow(before, entries).length > entries.length
          ? 'with every branch below'
          : 'with everyone in it';
      return this.instead({ whole: true }, `Include ${spokenNames(before, entries)} ${label}`);
    };
    const changing =
      (change: (trial: Trial) => string[], summary: string): Way =>
      () => {
        // These change filters for everyone, and could undo the other parts of a request.
        if (request.only.length + request.exclude.length > 0) return undefined;
        const trial = new Trial(before);
        const done = [...new Set(change(trial))];
        if (done.length === 0 || stillMissing(trial.preview, entries).length > 0) return undefined;
        if (done.length > 1) trial.remarks.add(`This will ${joinWords(done, 'and')}.`);
        return describe({ trial }, request, done.length === 1 ? capitalized(done[0]) : summary);
      };
    const pastObstacles = (trial: Trial): string[] => {
      const done = [
        ...lengthenRanges(trial, entries),
        ...removeDeletions(trial, stillMissing(before, entries)),
      ];
      if (done.length > 0) include(trial, entries, () => 'for-everyone');
      return done;
    };
    return [
      thosePossible,
      theirBranches,
      branchesBelow,
      changing(pastObstacles, 'Change the rules that allow no exception'),
      changing(
        (trial) => removeCauses(trial, entries),
        `Remove the filters that leave ${spokenNames(before, entries)} out`,
      ),
    ];
  }
}
