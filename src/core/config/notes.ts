import { oncePer } from '../common/cache';
import { compareNames } from '../text/words';
import { commentText } from './comments';

// A note is the part of a filter's comment that Filtree keeps up to date. It stands in square brackets after whatever
// the admin wrote: `<!-- Enabled accounts only. [Exception for: Ada Berg (aberg); Kai Lund (klund)] -->`.
// Saved files hold these headings, so a heading must stay readable if it is ever reworded.

const HEADINGS = {
  excluded: 'Excluded',
  only: 'Only these are synced',
  /** On the allow list of a branch that was opened just for the entries that it names. */
  openedFor: 'This branch is left out, except for',
  exception: 'Exception for',
  /** Entries that came off an exclude list when their exception was made. Excluding them again puts them back. */
  wasExcluded: 'Excluded before this exception',
  /** Values that the admin's own comment speaks of, and that an edit took out. */
  removed: 'No longer in this filter',
} as const;

export type NoteKind = keyof typeof HEADINGS;
/** The names that each kind of note lists. */
export type Notes = Readonly<Record<NoteKind, readonly string[]>>;

const KINDS = Object.keys(HEADINGS) as NoteKind[];
/** An editor may have wrapped the comment, so any white space can stand between the words. */
const ANY_HEADING = Object.values(HEADINGS)
  .join('|')
  .replaceAll(' ', String.raw`\s+`);
const NOTE = new RegExp(String.raw` ?\[(${ANY_HEADING}):([^\]]*)\]`, 'g');

/** Replaces the characters in a name that would end a note or split it into two names. */
export function noteItem(name: string): string {
  return commentText(name.replaceAll(';', ',').replaceAll('[', '(').replaceAll(']', ')'));
}

const NO_COMMENTS: readonly string[] = [];
/**
 * Parsed notes are cached, because one may name thousands of people and is read at every node below
 * its filter.
 */
const notesIn = oncePer(parseNotes);

export function readNotes(comments = NO_COMMENTS): Notes {
  return notesIn(comments);
}

function parseNotes(comments: readonly string[]): Notes {
  const found = comments.flatMap((comment) => [...comment.matchAll(NOTE)]);
  const itemsOf = (kind: NoteKind): string[] =>
    found.flatMap(([, heading, items]) =>
      commentText(heading) === HEADINGS[kind] ? items.split(';').map(noteItem) : [],
    );
  return Object.fromEntries(KINDS.map((kind) => [kind, itemsOf(kind).filter(Boolean)])) as Record<
    NoteKind,
    string[]
  >;
}

/** The notes as they are written in a comment. Empty if they list nothing. */
export function printNotes(notes: Notes): string {
  return KINDS.filter((kind) => notes[kind].length > 0)
    .map((kind) => `[${HEADINGS[kind]}: ${notes[kind].toSorted(compareNames).join('; ')}]`)
    .join(' ');
}

/** The part of a comment that the admin wrote. */
export function withoutNotes(comment: string): string {
  return comment.replace(NOTE, '');
}
