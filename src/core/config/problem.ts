import type { NodePath } from '../filters/path';
import type { FilterSpec } from '../filters/table';
import type { Span, Splice } from '../text/span';
import type { Edit } from './edit/edit';

export type Severity = 'error' | 'warning' | 'note';

export const SEVERITIES = {
  'xml-syntax': 'error',
  'invalid-filter': 'error',
  'invalid-date': 'error',
  'ldap-syntax': 'error',
  'unsearchable-attribute': 'error',
  'ldap-nonstandard': 'note',
  spelling: 'note',
  'drops-containers': 'warning',
  'admits-computers': 'warning',
  'not-disabled-test': 'warning',
  'include-has-no-effect': 'warning',
  'star-has-no-effect': 'warning',
  'conflicting-value': 'warning',
  'partial-wildcard': 'warning',
  'within-ignored': 'warning',
  'dn-wildcard': 'warning',
  'partial-dn': 'warning',
  'primary-group': 'warning',
  'flags-equality': 'warning',
  'never-expires': 'warning',
  'bad-assertion': 'warning',
  'xml-encoding': 'warning',
  'nested-members': 'note',
  'not-an-attribute': 'warning',
  'suspect-value': 'warning',
  'constant-logic': 'warning',
  'misleading-attribute': 'warning',
  'admits-nobody': 'warning',
  'not-a-group': 'warning',
  'wrong-class': 'warning',
  'text-order': 'warning',
  'partial-export': 'warning',
  'unexpected-entries': 'note',
  'unknown-attribute': 'warning',
  'lacks-target': 'warning',
  'unknown-node': 'warning',
  'unreachable-node': 'warning',
  'deletes-users': 'warning',
  'stale-name': 'warning',
  'no-effect': 'warning',
  'bad-login': 'warning',
  'no-login': 'warning',
  'existing-users-only': 'note',
  'unused-value': 'note',
  duplicate: 'note',
  'transforms-not-previewed': 'note',
} as const satisfies Record<string, Severity>;

export type ProblemCode = keyof typeof SEVERITIES;

/** How many users a change adds to the sync, and how many it removes. */
export interface Effect {
  readonly gained: number;
  readonly lost: number;
}

/** A kind of synced entry that admins seldom mean to sync, or that will not arrive as they expect. */
export type UnexpectedKind =
  | 'disabled'
  | 'expired'
  | 'system-mailbox'
  | 'not-a-person'
  | 'contact'
  | 'foreign-principal'
  | 'shared-mail'
  | 'empty-login'
  | 'shared-login';

export interface Fix {
  /** The text of its button, such as `Exclude computer`. */
  readonly label: string;
  /** Applied in order, as one undo step. */
  readonly edits: readonly Edit[];
  /** It is known only for the fixes that the checks make, and only if there is a preview. */
  readonly effect?: Effect;
}

export interface Problem {
  readonly code: ProblemCode;
  readonly severity: Severity;
  /** Plain words on the effect, with the number of people affected where it is known. */
  readonly message: string;
  readonly span: Span;
  /** The node and the filter or transform that it is about, where there is one. */
  readonly path?: NodePath;
  readonly filterId?: number;
  readonly transformId?: number;
  /** The field of the filter, for an error that its form shows there. */
  readonly field?: string;
  /** Whether it is about XML that the preview ignores. */
  readonly isIgnoredMarkup?: boolean;
  /** For `unknown-attribute`: the export did not ask for it, so another export may have it. */
  readonly isNotExported?: boolean;
  /** The users who would be gained or lost by a fix, or without the test. It is known only with an export. */
  readonly affected?: number;
  /** What `unexpected-entries` or `bad-login` counts. `unexpectedEntries` lists those entries. */
  readonly unexpected?: UnexpectedKind;
  readonly fixes: readonly Fix[];
}

export type ProblemDetails = Omit<Problem, 'code' | 'severity' | 'message' | 'fixes'> &
  Partial<Pick<Problem, 'fixes' | 'severity'>>;

export function problem(code: ProblemCode, message: string, details: ProblemDetails): Problem {
  const { severity = SEVERITIES[code], fixes = [] } = details;
  return { code, message, ...details, severity, fixes };
}

export function isError({ severity }: Problem): boolean {
  return severity === 'error';
}

/** Errors first, then warnings, then notes; each in the order of the file. */
export function bySeverity(problems: readonly Problem[]): Problem[] {
  const rank = ({ severity }: Problem): number => ['error', 'warning', 'note'].indexOf(severity);
  return problems.toSorted((one, other) => rank(one) - rank(other) || one.span.start - other.span.start);
}

/** A fix that changes the raw XML. All splices use positions in the current text. */
export function textFix(label: string, splices: readonly Splice[]): Fix {
  const lastFirst = splices.toSorted((one, other) => other.span.start - one.span.start);
  return { label, edits: lastFirst.map((splice) => ({ kind: 'replace-text', ...splice })) };
}

export function specFix(label: string, id: number, spec: FilterSpec): Fix {
  return { label, edits: [{ kind: 'update-filter', id, spec }] };
}
