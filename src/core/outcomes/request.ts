import type { Fix } from '../config/problem';
import type { NodePath } from '../filters/path';
import type { Filter } from '../ldap/syntax/filter';
import type { Kind } from '../preview/kinds';

/** A test that stands for people in the filters, in place of their account names. */
export interface PeopleRule {
  /** It must be true for all of these people. Others who match it may be gained too. */
  readonly filter: Filter;
  /** The rule in words, for the XML comment. */
  readonly label: string;
}

interface RequestOptions {
  /** Every branch below an included one is included too, so that a mixed tick becomes a full one. */
  readonly whole?: boolean;
  /** How the exceptions name the included people. */
  readonly rule?: PeopleRule;
  /** Writes each exclusion even where removing an exception is enough. */
  readonly alwaysExcludes?: boolean;
}

/** One request about people, groups or branches, given by their entry numbers. */
export interface EntryRequest extends RequestOptions {
  readonly kind: 'exclude' | 'only' | 'include';
  readonly entries: readonly number[];
}

/** Requests that are made together. The more specific one wins, and for the same entry `exclude` wins. */
export interface CombinedRequest
  extends RequestOptions, Readonly<Record<EntryRequest['kind'], readonly number[]>> {
  readonly kind: 'combined';
}

const NOTHING = { kind: 'combined', only: [], include: [], exclude: [] } as const;

/** Puts any request about entries into one form. Its lists are sorted, so the order of asking does not matter. */
export function combined(request: EntryRequest | CombinedRequest): CombinedRequest {
  const all: CombinedRequest =
    request.kind === 'combined' ? request : { ...request, ...NOTHING, [request.kind]: request.entries };
  const sorted = (entries: readonly number[]): number[] =>
    [...new Set(entries)].sort((one, other) => one - other);
  return { ...all, only: sorted(all.only), include: sorted(all.include), exclude: sorted(all.exclude) };
}

/** Every entry that the request names. */
export function entriesIn({ only, include, exclude }: CombinedRequest): number[] {
  return [...only, ...include, ...exclude];
}

/** A request about the users who have some values of an attribute. */
export interface ValueRequest {
  readonly kind: 'keep-values' | 'drop-values';
  readonly attribute: string;
  readonly values: readonly string[];
  /** What becomes of the users who lack the attribute. */
  readonly lacking: 'keep' | 'drop';
  /** The branch to which it applies. It applies everywhere if this is absent. */
  readonly path?: NodePath;
}

export type EditRequest = EntryRequest | CombinedRequest | ValueRequest;

/** The entries that an edit gains, or those that it loses. */
export interface Movement {
  readonly counts: Readonly<Record<Kind, number>>;
  /** Those whom the request did not name, without containers. `names` has the first few, users first. */
  readonly others: { readonly count: number; readonly names: readonly string[] };
}

/** Edits that were previewed, with what they do. */
export interface Proposal extends Fix {
  readonly gained: Movement;
  readonly lost: Movement;
  /** What will happen to entries that are added to the directory later. It may be empty. */
  readonly newcomers: string;
  /** What the user must read before applying it, in whole sentences. */
  readonly cautions: readonly string[];
  /** What is good to know, but no reason to stop, in whole sentences. */
  readonly remarks: readonly string[];
  /** Set where this unticks branches. It becomes the edit's undo group, so that ticking them again can be recognised. */
  readonly undoGroup?: string;
  /** Set where this ticks branches: the undo group that unticking them would have had. */
  readonly reverses?: string;
}

/** Has either `exact` or `refusal`. */
export interface Offer<Offered extends Proposal = Proposal> {
  /** It has no edits where the config needs none. */
  readonly exact?: Offered;
  /** Why there is no exact edit. */
  readonly refusal?: string;
  /** Other ways, which do more than was asked, or only the part that can be done. */
  readonly broader: readonly Offered[];
}
