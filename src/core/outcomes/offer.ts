import type { Integration } from '../config/model';
import { attempt, InputError } from '../errors';
import type { Preview } from '../preview/preview';
import { counted, joinWords } from '../words';
import { closedBranches, lengthenRanges, liftCauses, removeDeletions } from './broader';
import { ancestorsOf, branchesIn } from './entry-sets';
import { excluding, including, keepingOnly, othersThan, stillMissing, type Verified } from './exact';
import { lackingFor, letIn, withBranchesBelow } from './let-in';
import { type Obstacle, spokenNames } from './obstacles';
import { newcomersIn, proposalOf } from './proposal';
import { Trial } from './trial';
import { offerForValues } from './values';
import type { EntryWish, Offer, Proposal, Wish } from './wish';

/** More names than this are no alternative to a short list. */
const MAX_LEFT_OUT_BY_NAME = 200;
const VERBS = { exclude: 'Exclude', only: 'Sync only', include: 'Include' } as const;

/** The ways to grant a wish. `opened` is the config as its file had it, before any wish. */
export function offerFor(preview: Preview, wish: Wish, opened: Integration = preview.integration): Offer {
  const offer = attempt(() =>
    'entries' in wish
      ? offerForEntries(preview, { ...wish, entries: [...new Set(wish.entries)] }, opened)
      : offerForValues(preview, wish),
  );
  return offer instanceof InputError ? { refusal: offer.message, broader: [] } : offer;
}

function offerForEntries(preview: Preview, wish: EntryWish, opened: Integration): Offer {
  const { kind } = wish;
  const isInside = (entry: number): boolean => entry === preview.root || preview.isBelowRoot(entry);
  const [entries, outside] = [
    wish.entries.filter(isInside),
    wish.entries.filter((entry) => !isInside(entry)),
  ];
  if (wish.entries.length === 0) return { refusal: 'Nobody is chosen.', broader: [] };
  if (kind === 'exclude' && wish.entries.some((entry) => entry === preview.root || holdsRoot(preview, entry)))
    return { refusal: 'The root of the sync cannot be excluded: no filter judges it.', broader: [] };
  const unreachable: Obstacle[] =
    kind === 'exclude' || outside.length === 0
      ? []
      : [
          {
            entries: outside,
            reason: `No filter can reach ${spokenNames(preview, outside)}, outside the root of the sync.`,
          },
        ];

  const offers = new Offers(preview, { ...wish, entries }, opened);
  const exact = unreachable.length > 0 ? unreachable : offers.exact();
  const obstacles = exact instanceof Trial ? [] : exact;
  const label = `${VERBS[kind]} ${wish.whole ? 'all of ' : ''}${spokenNames(preview, wish.entries)}`;
  return {
    ...(exact instanceof Trial
      ? { exact: { ...offers.describe(exact, label), ...untickingOf(preview, wish) } }
      : { refusal: obstacles.map(({ reason }) => reason).join(' ') }),
    broader: entries.length > 0 ? offers.broader(exact) : [],
  };
}

function holdsRoot({ directory, root }: Preview, entry: number): boolean {
  const { start, end } = directory.tree.descendants(entry);
  return root >= start && root < end;
}

/** Lets a ticking be told from any other edit that follows an unticking. */
function untickingOf(
  preview: Preview,
  { kind, entries, whole }: EntryWish,
): Pick<Proposal, 'undoGroup' | 'reverses'> {
  const branches = branchesIn(preview);
  if (whole || !entries.every((entry) => branches.has(entry))) return {};
  const group = `untick ${entries
    .map((entry) => preview.directory.tree.dn(entry))
    .sort()
    .join('\n')}`;
  if (kind === 'include') return { reverses: group };
  return kind === 'exclude' && entries.every((entry) => preview.walk.passed.has(entry))
    ? { undoGroup: group }
    : {};
}

/** A way to grant a wish, with its label. It gives nothing where it does not apply. */
type Way = () => readonly [Verified, string] | undefined;

/** For a wish whose entries lie at or below the root. */
class Offers {
  constructor(
    private readonly before: Preview,
    private readonly wish: EntryWish,
    private readonly opened: Integration,
  ) {}

  exact(): Verified {
    const { before } = this;
    const { kind, entries, whole } = this.wish;
    if (kind === 'exclude') return excluding(before, entries);
    if (kind === 'only') return keepingOnly(before, entries, this.opened);
    return including(before, whole ? withBranchesBelow(before, entries) : entries, whole);
  }

  describe(trial: Trial, label: string): Proposal {
    const { before } = this;
    const { kind, entries } = this.wish;
    const moved = kind === 'include' ? [...lackingFor(before, entries), ...entries] : entries;
    const parents = moved
      .filter((entry) => entry !== before.root)
      .map((entry) => before.directory.tree.parent(entry));
    const containers = kind === 'only' ? ancestorsOf(before, entries) : parents;
    return proposalOf(trial, label, entries, newcomersIn(trial.preview, containers, entries));
  }

  /** Each differs from the exact way and from those before it. */
  broader(exact: Verified): Proposal[] {
    const { kind } = this.wish;
    if (kind === 'exclude') return [];
    const seen = new Set(['[]', exact instanceof Trial ? JSON.stringify(exact.edits) : '']);
    const ways = kind === 'only' ? [this.allButTheOthers] : this.waysToInclude(exact);
    return ways.flatMap((way) => {
      const proposal = attempt(() => {
        const [trial, label = ''] = way() ?? [];
        if (!(trial instanceof Trial) || seen.size === seen.add(JSON.stringify(trial.edits)).size) return [];
        return [this.describe(trial, label)];
      });
      return proposal instanceof InputError ? [] : proposal;
    });
  }

  private readonly allButTheOthers: Way = () => {
    const others = othersThan(this.before, this.wish.entries);
    if (others.length > MAX_LEFT_OUT_BY_NAME) return undefined;
    return [excluding(this.before, others), 'Leave out the others by name, so that new ones come in'];
  };

  private waysToInclude(exact: Verified): Way[] {
    const { before } = this;
    const { entries, whole } = this.wish;
    const possible: Way = () => {
      // Each try may show further obstacles.
      let [rest, tried] = [entries, exact];
      while (!(tried instanceof Trial)) {
        const blocked = new Set(tried.flatMap((obstacle) => obstacle.entries));
        const fewer = rest.filter((entry) => !blocked.has(entry));
        if (fewer.length === 0 || (fewer.length === rest.length && tried !== exact)) return undefined;
        [rest, tried] = [fewer, including(before, fewer)];
      }
      return [tried, `Include only the ${counted(rest.length, 'entry', 'entries')} that can be`];
    };
    const theirBranches: Way = () => {
      const closed = closedBranches(before, entries);
      if (closed.length === 0) return undefined;
      return [including(before, [...closed, ...entries]), `Include all of ${spokenNames(before, closed)}`];
    };
    const branchesBelow: Way = () => {
      const all = withBranchesBelow(before, entries);
      if (whole || all.length === entries.length) return undefined;
      return [
        including(before, all, true),
        `Include ${spokenNames(before, entries)} with every branch below`,
      ];
    };
    const lifting =
      (lift: (trial: Trial) => string[], summary: string): Way =>
      () => {
        const trial = new Trial(before);
        const done = [...new Set(lift(trial))];
        if (done.length === 0 || stillMissing(trial.preview, entries).length > 0) return undefined;
        if (done.length === 1) return [trial, done[0][0].toUpperCase() + done[0].slice(1)];
        trial.cautions.add(`This is to ${joinWords(done, 'and')}.`);
        return [trial, summary];
      };
    const pastObstacles = (trial: Trial): string[] => {
      const done = [
        ...lengthenRanges(trial, entries),
        ...removeDeletions(trial, stillMissing(before, entries)),
      ];
      if (done.length > 0) letIn(trial, entries);
      return done;
    };
    return [
      possible,
      theirBranches,
      branchesBelow,
      lifting(pastObstacles, 'Change what takes no exceptions'),
      lifting(
        (trial) => liftCauses(trial, entries),
        `Lift all that keeps ${spokenNames(before, entries)} out`,
      ),
    ];
  }
}
