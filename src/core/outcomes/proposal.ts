import type { Bitset } from '../directory/bitset';
import { InputError } from '../common/errors';
import { KINDS } from '../preview/kinds';
import type { Preview } from '../preview/preview';
import { SyncChange } from '../preview/changes/sync-change';
import { forbiddenCharacter } from '../xml/markup';
import {
  assumptionCautions,
  doubtCautions,
  missingAccountCautions,
  newcomersIn,
  notSyncedCautions,
  stillLeftOut,
  unusableAccountCautions,
} from './cautions';
import { ancestorsOf, branchesIn, notPassing, setOf, subtreesOf } from './entry-sets';
import type { ExactEdit } from './exact';
import { listedIn } from './filter-notes';
import type { Trial } from './trial';
import { type CombinedRequest, entriesIn, type Movement, type Proposal } from './request';

const MAX_NAMES = 5;

function movementOf({ kinds, directory }: Preview, entries: Bitset, named: Bitset): Movement {
  const others = entries.without(named).without(kinds.entries.container);
  const names = [others.and(kinds.entries.user), others.without(kinds.entries.user)]
    .flatMap((some) => [...some.toArray().subarray(0, MAX_NAMES)])
    .slice(0, MAX_NAMES)
    .map((entry) => directory.tree.name(entry));
  const counts = Object.fromEntries(KINDS.map((kind) => [kind, entries.and(kinds.entries[kind]).count()]));
  return { counts: counts as Movement['counts'], others: { count: others.count(), names } };
}

/**
 * Previews a trial, and says what it does. `named` are the entries that the request names, and `meant` is everyone
 * whom it is about, if that is more. Throws an `InputError` if the trial cannot be written as it was previewed.
 */
export function proposalOf(
  trial: Trial,
  label: string,
  named: readonly number[],
  newcomers: string,
  meant?: Bitset,
): Proposal {
  checkWritable(trial);
  const { before, preview: after } = trial;
  const { gained, lost } = SyncChange.between(before, after).entries;
  const requested = setOf(before, named);
  // The people in an included branch pass the same filters as everyone else, so they need no warning.
  const letIn = meant && !trial.facts.rule ? requested : requested.or(gained);
  const expected = gained.or(lost).or(meant ?? requested);
  return {
    label,
    edits: trial.edits,
    gained: movementOf(after, gained, requested),
    lost: movementOf(before, lost, requested),
    newcomers,
    cautions: [
      ...unusableAccountCautions(after, letIn.and(after.synced)),
      ...trial.cautions,
      ...assumptionCautions(before, after, expected),
      ...doubtCautions(after, gained.or(requested)),
    ],
    remarks: [...trial.remarks],
  };
}

function checkWritable({ before, changes }: Trial): void {
  const nodeNames = changes.flatMap(({ old, now }) => (old ? [] : now.path));
  const unwritable = nodeNames.find((name) => name.trim() === '' || forbiddenCharacter(name));
  if (unwritable !== undefined)
    throw new InputError(`No <node> can have the name ${JSON.stringify(unwritable)}.`);
  if (!before.directory.hasLostLetters) return;

  const newValues = changes.flatMap(({ old, now }) => {
    const known = new Set(old ? listedIn(old.spec).map(({ value }) => value) : []);
    return listedIn(now.spec)
      .map(({ value }) => value)
      .filter((value) => !known.has(value));
  });
  const damaged = [...changes.flatMap(({ now }) => now.path), ...newValues].find((text) =>
    text.includes('?'),
  );
  if (damaged !== undefined)
    throw new InputError(
      `The export has "?" in place of some letters of "${damaged}", so a filter with that name would not match in the real directory. ` +
        'Export again with -Encoding UTF8.',
    );
}

/**
 * The proposal for a trial that was made for a request about entries. `limits` is absent if the trial changes filters
 * for everyone. `named` are the entries that the user asked about.
 */
export function proposalForRequest(
  { trial, limits }: Pick<ExactEdit, 'trial'> & Partial<ExactEdit>,
  request: CombinedRequest,
  label: string,
  named: readonly number[] = entriesIn(request),
): Proposal {
  const { only, include, exclude } = request;
  const { before, preview: after } = trial;
  const newcomers = newcomersIn(after, containersChangedBy(before, request), entriesIn(request));
  const mayChange = limits && limits.mayGain.or(limits.mustLose).or(limits.mayLose);
  const proposal = proposalOf(trial, label, named, newcomers, mayChange);

  const branches = branchesIn(before);
  const includedBranches = include.filter((entry) => branches.has(entry));
  const inside = subtreesOf(before, includedBranches);
  const namesAccounts = limits && proposal.edits.length > 0 && !trial.facts.rule;
  return {
    ...proposal,
    cautions: [
      ...proposal.cautions,
      ...notSyncedCautions(
        after,
        only.filter((entry) => !exclude.includes(entry)),
      ),
      ...(namesAccounts ? missingAccountCautions(before, entriesIn(request)) : []),
    ],
    remarks: [
      ...proposal.remarks,
      ...stillLeftOut(after, includedBranches, limits ? inside.without(limits.mustLose) : inside),
    ],
  };
}

/** The containers in which the request changes which children are synced. */
function containersChangedBy(before: Preview, { only, include, exclude }: CombinedRequest): number[] {
  const branches = branchesIn(before);
  const parents = [
    ...notPassing(before, include),
    ...include,
    ...exclude.filter((entry) => branches.has(entry)),
  ]
    .filter((entry) => entry !== before.root)
    .map((entry) => before.directory.tree.parent(entry));
  return [...ancestorsOf(before, only), ...parents];
}
