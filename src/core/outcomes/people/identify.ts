// Decides whom the cells that describe one person mean.
import type { Directory } from '../../directory/directory';
import { InputError } from '../../common/errors';
import { counted } from '../../text/words';
import { bareName, looksLikePerson, piecesOf } from './cell-text';
import { ACCOUNT_ATTRIBUTES, type Finder, type Match, NAME_KINDS, NOBODY } from './finder';
import { strangerIn } from './mentions';
import { spellingsOf, wordsOf } from './spelling';

export interface Identity {
  readonly status: 'found' | 'not found' | 'ambiguous' | 'conflict';
  /** The one entry that was found, or else those that the row could mean. */
  readonly entries: readonly number[];
  /** The cell that decided. */
  readonly match: Match;
  /** Why the row is not found or in conflict, where the status alone does not tell. It is a whole sentence. */
  readonly why?: string;
  /** The name on the list, where it is only partly that of the person who was found. */
  readonly otherName?: string;
  /** Text in these cells that played no part. */
  readonly ignored?: string;
}

const strength = ({ kind }: Match): number => NAME_KINDS.indexOf(kind);
const isName = ({ kind }: Match): boolean => kind === 'name' || kind === 'part';

/** How well a name on the list agrees with an entry's own. */
function compareName(finder: Finder, text: string, entry: number): 'same' | 'partly' | 'different' {
  const names = finder
    .fullNamesOf(entry)
    .flatMap(spellingsOf)
    .filter((words) => words.length > 1);
  // An export may know a person by account alone, and then there is nothing to compare.
  if (names.length === 0) return 'same';
  const known = [
    ...names.flat(),
    ...finder.valuesOf(entry, [...ACCOUNT_ATTRIBUTES, 'givenName', 'sn']).flatMap(wordsOf),
  ];
  const spellings = spellingsOf(bareName(text).name);
  if (!spellings.flat().some((word) => word.length > 1 && known.includes(word))) return 'different';
  // `Karl Neu, Ada Berg <ada@example.com>` has all the words of Ada's name, and one more person.
  if (piecesOf(text).filter(looksLikePerson).length > 1) return 'different';
  const isSame = spellings.some(
    (words) =>
      words.every((word) => known.some((own) => own.startsWith(word))) ||
      names.some((own) => own.every((word) => words.includes(word))),
  );
  return isSame ? 'same' : 'partly';
}

/** `Ada Berg <ada@example.com>` says two things, as a name column beside an address column does. */
function withOwners(finder: Finder, matches: readonly Match[]): Match[] {
  return matches.flatMap((match) =>
    match.owner && wordsOf(match.owner).length > 1 ? [match, finder.findFullName(match.owner)] : match,
  );
}

/** The most reliable cell decides. A weaker one can only choose among its entries, or contradict it. */
export function identify(finder: Finder, cells: readonly Match[]): Identity {
  const [only] = cells;
  if (cells.length === 1 && !only.owner && !only.remarks) {
    const { entries } = only;
    return {
      status: entries.length === 1 ? 'found' : entries.length === 0 ? 'not found' : 'ambiguous',
      entries,
      match: only,
    };
  }
  const matches = withOwners(finder, cells).sort((one, other) => strength(one) - strength(other));
  const [match] = matches;
  const matching = matches.filter(({ entries }) => entries.length > 0);
  const candidates = (): readonly number[] =>
    matching.length > 0 ? [...new Set(matching.flatMap(({ entries }) => entries))] : NOBODY;
  const missed = matches.find(({ kind, entries }) => kind === match.kind && entries.length === 0);
  if (missed) {
    const why =
      matching.length > 0 ? `Nobody has "${missed.text}", though "${matching[0].text}" matches.` : undefined;
    return { status: 'not found', entries: candidates(), match: missed, why };
  }

  let { entries } = match;
  for (const other of matching.slice(1)) {
    const theirs = new Set(other.entries);
    entries = entries.filter((entry) => theirs.has(entry));
    if (entries.length === 0)
      return {
        status: 'conflict',
        entries: candidates(),
        match,
        why: `"${match.text}" and "${other.text}" are different people.`,
      };
  }
  if (entries.length > 1) return { status: 'ambiguous', entries, match };

  const unknownNames = matches.filter((other) => isName(other) && other.entries.length === 0);
  const namedAs = (outcome: string): string | undefined =>
    unknownNames.find(({ text }) => compareName(finder, text, entries[0]) === outcome)?.text;
  const different = namedAs('different');
  if (different) {
    const why = `"${match.text}" belongs to ${finder.directory.tree.name(entries[0])}, not to "${different}".`;
    return { status: 'conflict', entries, match, why };
  }
  const remarks = matches.flatMap((each) => each.remarks || []).join(' ');
  const stranger = remarks && strangerIn(finder, remarks, true);
  if (stranger)
    return {
      status: 'not found',
      entries,
      match,
      why: `It also names ${stranger}, who is not in the export.`,
    };
  const ignored = [remarks, ...unknownNames.map(({ text }) => text)].join(' ').trim();
  return { status: 'found', entries, match, otherName: namedAs('partly'), ignored };
}

const MAX_NAMED = 3;

/** Why a name stands for no one entry, as the rest of a sentence that starts with that name. */
export function describeMiss(
  directory: Directory,
  { status, entries, why }: Pick<Identity, 'entries' | 'why'> & { readonly status: string },
): string {
  if (status === 'conflict') return `is in conflict. ${why}`;
  if (status !== 'ambiguous') return why ? `counts as not found. ${why}` : 'was not found in the export.';
  const dns = entries.slice(0, MAX_NAMED).map((entry) => directory.tree.dn(entry));
  return `is ambiguous. It matches ${counted(entries.length, 'entry', 'entries')}: ${dns.join('; ')}${entries.length > dns.length ? '; …' : ''}`;
}

/** The one entry that a name means. Throws an `InputError` if there is none, or several. */
export function entryNamed(finder: Finder, name: string): number {
  const identity = identify(finder, [finder.find(name.trim())]);
  if (identity.status === 'found') return identity.entries[0];
  throw new InputError(`"${name.trim()}" ${describeMiss(finder.directory, identity)}`);
}
