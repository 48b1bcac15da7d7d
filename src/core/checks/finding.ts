import type { ProblemCode, Severity, UnexpectedKind } from '../config/problem';
import type { ListName } from '../filters/merge';
import type { NodePath } from '../filters/path';
import type { Assertion, ConfigFilter } from '../filters/table';
import { attributeKey } from '../ldap/syntax/attribute';
import type { Span } from '../text/span';
import type { Remedy } from './fixes/remedy';

/**
 * What a mistake is in, or what it leads to. Where two checks explain the same subject, `table.ts` says which
 * of them is reported.
 */
export type Subject = Assertion | string;

/** The subject for "this filter as a whole lets the wrong entries through". */
export const outcomeOf = ({ id }: ConfigFilter): Subject => `outcome of ${id}`;
/**
 * The subject for the choice of an attribute in a filter, apart from the values that it is compared
 * with.
 */
export const nameIn = ({ id }: ConfigFilter, attribute: string): Subject =>
  `${attributeKey(attribute)} in ${id}`;
/** The subject for the values of a list that contain a `*`. */
export const patternsIn = ({ id }: ConfigFilter, list: ListName): Subject => `patterns in ${list} of ${id}`;
export const OUS_LEFT_OUT: Subject = 'OUs are left out';
export const USERS_DELETED: Subject = 'a transform deletes users';
export const syncedAs = (kind: UnexpectedKind): Subject => `${kind} accounts are synced`;

/** What a check found. It becomes a problem unless a more specific finding explains it. */
export type Finding = {
  readonly code: ProblemCode;
  /** Set only if it differs from the code's usual severity. */
  readonly severity?: Severity;
  readonly message: string;

  /**
   * The subjects that the finding explains. It is not reported if another finding already explains
   * one of them.
   */
  readonly about?: readonly Subject[];
  /** The consequences of this mistake. Findings about them are not reported once this one is. */
  readonly causes?: readonly Subject[];
  /**
   * Possible causes of this finding. It is not reported if another finding already explains one of
   * them.
   */
  readonly followsFrom?: readonly Subject[];

  /** The possible fixes, the safest first. Called only if the finding is reported. */
  readonly remedies?: () => readonly (Remedy | undefined)[];
  /** The tests to take out for a count of the users affected. By default, those in `about`, or else the whole filter. */
  readonly tests?: readonly Assertion[];
  /** The number of users affected, where the check knows it. */
  readonly affected?: number;
  /** Taking the test out would change nothing, so only its remedies count. */
  readonly affectsOnlyByFix?: boolean;
  /** Whether the message already gives the number of users affected. */
  readonly statesCount?: boolean;
  readonly isNotExported?: boolean;
  readonly unexpected?: UnexpectedKind;
  readonly transformId?: number;
} & (
  | { readonly filter: ConfigFilter; readonly span?: Span; readonly path?: undefined }
  | { readonly filter?: undefined; readonly span: Span; readonly path?: NodePath }
);

/** The place and the subject of a finding about one test. */
export function at(assertion: Assertion): { filter: ConfigFilter; span: Span; about: Subject[] } {
  return { filter: assertion.filter, span: assertion.span, about: [assertion] };
}
