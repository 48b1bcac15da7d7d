import type { ProblemCode, Severity, UnexpectedKind } from '../config/problem';
import type { NodePath } from '../filters/path';
import type { Assertion, ConfigFilter } from '../filters/table';
import { attributeKey } from '../ldap/attribute';
import type { Span } from '../span';
import type { Remedy } from './fixes/remedy';

/**
 * What a mistake lies in, or what it leads to. Checks run from the most specific to the most general, and the
 * first finding to explain a subject is the only one that is reported for it.
 */
export type Subject = Assertion | string;

/** That a filter lets the wrong entries through as a whole. */
export const outcomeOf = ({ id }: ConfigFilter): Subject => `outcome of ${id}`;
/** The choice of an attribute in a filter, apart from the values that it is compared with. */
export const nameIn = ({ id }: ConfigFilter, attribute: string): Subject =>
  `${attributeKey(attribute)} in ${id}`;
export const OUS_CUT_OFF: Subject = 'OUs are cut off';
export const USERS_DELETED: Subject = 'a transform deletes users';
export const DISABLED_SYNCED: Subject = 'disabled accounts are synced';

/** What a check found. It becomes a problem unless an earlier finding explains it. */
export type Finding = {
  readonly code: ProblemCode;
  /** Where it is not the code's usual one. */
  readonly severity?: Severity;
  readonly message: string;

  /** It explains these, and is dropped if one of them is explained already. */
  readonly about?: readonly Subject[];
  /** It explains these too. */
  readonly causes?: readonly Subject[];
  /** It is dropped too if one of these is explained. */
  readonly followsFrom?: readonly Subject[];

  /** The safest first. Called only for a finding that is reported. */
  readonly remedies?: () => readonly (Remedy | undefined)[];
  /** Users. Else: those whom a remedy would move, or those whom the filter moves. */
  readonly affected?: number;
  /** As it stands it moves nobody, so only its remedies count. */
  readonly affectsOnlyByFix?: boolean;
  /** The message gives the count itself. */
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
