import { stateOf } from '../config/integrations';
import { isError } from '../config/problem';
import { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import { InputError } from '../errors';
import { subtreesOf } from '../outcomes/entry-sets';
import { Preview } from '../preview/preview';
import { findRoot } from '../preview/root';
import { formatCount } from '../words';
import type { Steps } from './answers';
import type { Workspace } from './workspace';

/** What another enabled integration does with some entries. */
export interface Elsewhere {
  /** From 1. */
  readonly number: number;
  /** How many of them it syncs for certain. */
  readonly synced: number;
  /** How many more it may sync: their verdict there is uncertain, or it has errors. */
  readonly possibly: number;
  /** A whole sentence. */
  readonly text: string;
}

/** Whom one other integration syncs. */
interface Reach {
  readonly number: number;
  readonly name: string;
  readonly certain: Bitset;
  readonly possible: Bitset;
  readonly whyUnsure: string;
}

const reaches = new WeakMap<Workspace, Reach[]>();

/** Each goes by its own root, since the one that the user chose is for the chosen integration alone. */
function* reachesIn(workspace: Workspace, directory: Directory): Steps<Reach[]> {
  const known = reaches.get(workspace);
  if (known) return known;
  const { others = [], settings } = workspace.input;
  const found: Reach[] = [];
  for (const { number, integration } of others) {
    yield;
    const details = [integration.rootDn, stateOf(integration)].filter(Boolean).join('; ');
    const name = `Integration ${number}${details && ` (${details})`}`;
    try {
      if (integration.problems.some(isError)) {
        const below = directory.tree.descendants(findRoot(directory, integration.rootDn));
        const [certain, possible] = [new Bitset(directory.size), Bitset.ofSpan(directory.size, below)];
        found.push({ number, name, certain, possible, whyUnsure: 'it has errors, so it gets no preview' });
      } else {
        const { synced, uncertain } = new Preview(directory, integration, { ...settings, root: '' });
        const [certain, possible] = [synced.without(uncertain), uncertain];
        found.push({ number, name, certain, possible, whyUnsure: 'its verdict is uncertain' });
      }
    } catch (error) {
      // Its root is not in the export, so no entry of the export lies below it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  reaches.set(workspace, found);
  return found;
}

/** `say` puts a count of the entries into words. Integrations that sync none of them are left out. */
function* elsewhere(
  workspace: Workspace,
  entries: Bitset,
  say: (count: number) => string,
): Steps<Elsewhere[]> {
  const found = workspace.directory ? yield* reachesIn(workspace, workspace.directory) : [];
  return found.flatMap(({ number, name, certain, possible, whyUnsure }) => {
    const [synced, possibly] = [certain, possible].map((set) => set.and(entries).count());
    const parts = [
      synced > 0 && `syncs ${say(synced)}`,
      possibly > 0 && `may sync ${synced > 0 ? 'another ' : ''}${say(possibly)}: ${whyUnsure}`,
    ].filter(Boolean);
    return parts.length > 0 ? [{ number, synced, possibly, text: `${name} ${parts.join(', and ')}.` }] : [];
  });
}

export const ELSEWHERE_QUESTIONS = {
  /** The other enabled integrations that sync one entry. */
  *syncedElsewhere(workspace: Workspace, entry: number): Steps<Elsewhere[]> {
    const { directory } = workspace;
    if (!directory || entry >= directory.size) return [];
    const one = Bitset.of(directory.size, [entry]);
    return yield* elsewhere(workspace, one, () => directory.tree.name(entry));
  },
};

/**
 * For entries that are about to be excluded here, with all below them: who else syncs the users that this
 * integration would lose. Where it would lose no user, the other entries count.
 */
export function* stillSyncedElsewhere(workspace: Workspace, entries: readonly number[]): Steps<Elsewhere[]> {
  const preview = workspace.rows?.preview;
  if (!preview) return [];
  const branches = subtreesOf(preview, entries);
  const users = branches.and(preview.syncedUsers);
  return yield* users.isEmpty()
    ? elsewhere(workspace, branches.and(preview.synced), (count) => `${formatCount(count)} of these entries`)
    : elsewhere(workspace, users, (count) => `${formatCount(count)} of these users`);
}
