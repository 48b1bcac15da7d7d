import { stateOf } from '../../config/integrations';
import { isError } from '../../config/problem';
import { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import { InputError } from '../../common/errors';
import type { CombinedRequest } from '../../outcomes/request';
import { Preview } from '../../preview/preview';
import { findRoot } from '../../preview/walk/root';
import { formatCount } from '../../text/words';
import type { Steps } from './answers';
import type { Workspace } from '../workspace';

/** What another enabled integration does with some entries. */
export interface Elsewhere {
  /** The integration's number, counted from 1. */
  readonly number: number;
  /** How many of them it syncs for certain. */
  readonly synced: number;
  /** How many more it may sync: their verdict there is uncertain, or it has errors. */
  readonly possibly: number;
  /** A whole sentence. */
  readonly text: string;
}

/** The entries that another integration syncs for certain, and those that it may sync. */
interface OtherPreview {
  readonly number: number;
  readonly name: string;
  readonly certain: Bitset;
  readonly possible: Bitset;
  readonly whyUnsure: string;
}

const otherPreviews = new WeakMap<Workspace, OtherPreview[]>();

/** Previews each other integration from its own root, since a root from the settings applies only to the chosen one. */
function* otherPreviewsIn(workspace: Workspace, directory: Directory): Steps<OtherPreview[]> {
  const known = otherPreviews.get(workspace);
  if (known) return known;
  const { others = [], settings } = workspace.input;
  const found: OtherPreview[] = [];
  for (const { number, integration } of others) {
    yield;
    const details = [integration.rootDn, stateOf(integration)].filter(Boolean).join('; ');
    const name = `Integration ${number}${details && ` (${details})`}`;
    try {
      if (integration.problems.some(isError)) {
        const below = directory.tree.descendants(findRoot(directory, integration.rootDn));
        const [certain, possible] = [new Bitset(directory.size), Bitset.ofSpan(directory.size, below)];
        found.push({
          number,
          name,
          certain,
          possible,
          whyUnsure: 'it has errors, so it cannot be previewed',
        });
      } else {
        const { synced, uncertain } = new Preview(directory, integration, { ...settings, root: '' });
        const [certain, possible] = [synced.without(uncertain), uncertain];
        found.push({ number, name, certain, possible, whyUnsure: 'its result is uncertain' });
      }
    } catch (error) {
      // Its root is not in the export, so no entry of the export lies below it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  otherPreviews.set(workspace, found);
  return found;
}

/** `say` puts a count of the entries into words. Integrations that sync none of them are left out. */
function* elsewhere(
  workspace: Workspace,
  entries: Bitset,
  say: (count: number) => string,
): Steps<Elsewhere[]> {
  const found = workspace.directory ? yield* otherPreviewsIn(workspace, workspace.directory) : [];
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
 * The other integrations that sync the users whom a request excludes, whether or not this one syncs them now. Where it
 * excludes no user, the other entries count.
 */
export function* stillSyncedElsewhere(
  workspace: Workspace,
  { include, exclude }: CombinedRequest,
): Steps<Elsewhere[]> {
  const preview = workspace.rows?.preview;
  if (!preview || exclude.length === 0) return [];
  const { tree, size } = preview.directory;
  const [excluded, none] = [new Bitset(size), new Bitset(size)];
  // A parent's number is below its children's, so the more specific request comes later.
  const isExcluded = new Set(exclude);
  for (const entry of [...include, ...exclude].sort((one, other) => one - other))
    for (const span of [{ start: entry, end: entry + 1 }, tree.descendants(entry)]) {
      if (isExcluded.has(entry)) excluded.addSpan(span);
      else excluded.keepWithin(span, none);
    }
  const users = excluded.and(preview.kinds.entries.user);
  return yield* users.isEmpty()
    ? elsewhere(workspace, excluded, (count) => `${formatCount(count)} of these entries`)
    : elsewhere(workspace, users, (count) => `${formatCount(count)} of these users`);
}
