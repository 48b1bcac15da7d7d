import type { Bitset } from '../directory/bitset';
import { InputError } from '../errors';
import { changeBetween } from '../preview/difference';
import { describeKinds, KINDS } from '../preview/kinds';
import type { Preview } from '../preview/preview';
import { counted } from '../words';
import { forbiddenCharacter } from '../xml/markup';
import { keepsOnlyNamed } from './choice';
import { branchesIn, byNode, setOf } from './entry-sets';
import { spokenNames } from './obstacles';
import type { Trial } from './trial';
import type { Movement, Proposal } from './wish';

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

/** What a trial does. `named` are the entries of the wish. Throws an `InputError` if XML cannot say it. */
export function proposalOf(
  trial: Trial,
  label: string,
  named: readonly number[],
  newcomers: string,
): Proposal {
  const { before, preview: after, edits } = trial;
  const unwritable = edits
    .flatMap((edit) => (edit.kind === 'add-filter' ? edit.path : []))
    .find((name) => name.trim() === '' || forbiddenCharacter(name));
  if (unwritable !== undefined)
    throw new InputError(`No <node> can have the name ${JSON.stringify(unwritable)}.`);

  const { gained, lost } = changeBetween(before.synced, after.synced);
  const wished = setOf(before, named);
  const doubtful = gained.or(wished).and(after.uncertain).count();
  const doubt = `The verdict on ${counted(doubtful, 'entry', 'entries')} among these is uncertain, because of other filters or of gaps in the export.`;
  return {
    label,
    edits,
    gained: movementOf(after, gained, wished),
    lost: movementOf(before, lost, wished),
    newcomers,
    cautions: [...trial.cautions, ...(doubtful > 0 ? [doubt] : [])],
  };
}

/** What becomes of an entry that is added later to these containers, or to the wished branches. */
export function newcomersIn(
  after: Preview,
  containers: readonly number[],
  wished: readonly number[],
): string {
  const branches = branchesIn(after);
  const places = [...new Set([...wished.filter((entry) => branches.has(entry)), ...containers])];
  const closed = places.filter((entry) => !after.scenario.enters(entry));
  const nodes = byNode(
    after,
    places.filter((entry) => after.scenario.enters(entry)),
    (entry) => entry,
  );
  const [choosing, open] = [true, false].map((chooses) =>
    nodes.filter(({ scope }) => keepsOnlyNamed(scope) === chooses).flatMap(({ entries }) => entries),
  );
  const named = (entries: readonly number[]): string => spokenNames(after, entries) || 'the root';
  return [
    closed.length > 0 && `Whatever is added to ${named(closed)} stays out.`,
    choosing.length > 0 &&
      `A new OU or person right below ${named(choosing)} stays out until it is included.`,
    open.length > 0 && `A new OU or person right below ${named(open)} comes in if it passes the filters.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** `3 users and 1 group`; empty if nobody moves. */
export function describeMovement({ counts }: Movement): string {
  return describeKinds(counts);
}
