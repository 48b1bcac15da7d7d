import type { Span } from '../../text/span';

interface Spanned {
  /** Where the parser found it. Filters that were built in code have none. */
  readonly span?: Span;
}

export interface Junction extends Spanned {
  readonly type: 'and' | 'or';
  readonly filters: readonly Filter[];
}

export interface Negation extends Spanned {
  readonly type: 'not';
  readonly filter: Filter;
}

/** Values are unescaped, and may hold bytes that are not UTF-8: see `octets.ts`. */
export interface Comparison extends Spanned {
  readonly type: '=' | '~=' | '>=' | '<=';
  readonly attribute: string;
  readonly value: string;
}

export interface Presence extends Spanned {
  readonly type: 'present';
  readonly attribute: string;
}

/** `initial` and `final` are empty where the pattern is open; `any` holds no empty part. */
export interface Substring extends Spanned {
  readonly type: 'substring';
  readonly attribute: string;
  readonly initial: string;
  readonly any: readonly string[];
  readonly final: string;
}

/** Either `attribute` or `rule` may be empty. */
export interface Extensible extends Spanned {
  readonly type: 'extensible';
  readonly attribute: string;
  readonly rule: string;
  readonly dn: boolean;
  readonly value: string;
}

export type Clause = Comparison | Presence | Substring | Extensible;
export type Filter = Junction | Negation | Clause;

/** Active Directory's matching rules (MS-ADTS 3.1.1.3.4.4). */
export const ALL_BITS = '1.2.840.113556.1.4.803';
export const ANY_BIT = '1.2.840.113556.1.4.804';
export const IN_CHAIN = '1.2.840.113556.1.4.1941';

export const ALWAYS: Junction = { type: 'and', filters: [] };
export const NEVER: Junction = { type: 'or', filters: [] };

export function isJunction(filter: Filter): filter is Junction {
  return filter.type === 'and' || filter.type === 'or';
}

export function isAlways(filter: Filter): boolean {
  return filter.type === 'and' && filter.filters.length === 0;
}

export function isNever(filter: Filter): boolean {
  return filter.type === 'or' && filter.filters.length === 0;
}

export function operandsOf(filter: Filter): readonly Filter[] {
  if (isJunction(filter)) return filter.filters;
  return filter.type === 'not' ? [filter.filter] : [];
}

/** The leaves of a filter, left to right. */
export function clausesOf(filter: Filter): Clause[] {
  return isJunction(filter) || filter.type === 'not' ? operandsOf(filter).flatMap(clausesOf) : [filter];
}

/**
 * Rewrites a filter from the top down. Where `replace` returns a filter, it takes the place of that
 * part.
 */
export function rewritten(filter: Filter, replace: (part: Filter) => Filter | undefined): Filter {
  const replacement = replace(filter);
  if (replacement) return replacement;
  if (filter.type === 'not') return not(rewritten(filter.filter, replace));
  if (!isJunction(filter)) return filter;
  return (filter.type === 'and' ? allOf : anyOf)(
    filter.filters.map((operand) => rewritten(operand, replace)),
  );
}

/** The leaves, each with whether it stands under an odd number of NOTs. */
export function signedClausesOf(filter: Filter, negated = false): { clause: Clause; negated: boolean }[] {
  if (filter.type === 'not') return signedClausesOf(filter.filter, !negated);
  return isJunction(filter)
    ? filter.filters.flatMap((operand) => signedClausesOf(operand, negated))
    : [{ clause: filter, negated }];
}

export function equals(attribute: string, value: string): Comparison {
  return { type: '=', attribute, value };
}

export function present(attribute: string): Presence {
  return { type: 'present', attribute };
}

export function matchesRule(attribute: string, rule: string, value: string): Extensible {
  return { type: 'extensible', attribute, rule, dn: false, value };
}

/** The clause for a wildcard pattern. `parts` are the texts between its stars. */
export function pattern(attribute: string, parts: readonly string[]): Substring {
  const any = parts.slice(1, -1).filter((part) => part !== '');
  return { type: 'substring', attribute, initial: parts[0], any, final: parts[parts.length - 1] };
}

// The three builders below fold constants and flatten, which keeps the meaning in three-valued logic too.

export function not(filter: Filter): Filter {
  if (isAlways(filter)) return NEVER;
  if (isNever(filter)) return ALWAYS;
  return filter.type === 'not' ? filter.filter : { type: 'not', filter };
}

export function allOf(filters: readonly Filter[]): Filter {
  return filters.some(isNever) ? NEVER : joined('and', filters);
}

export function anyOf(filters: readonly Filter[]): Filter {
  return filters.some(isAlways) ? ALWAYS : joined('or', filters);
}

function joined(type: Junction['type'], operands: readonly Filter[]): Filter {
  const isFlat = operands.every((filter) => filter.type !== type);
  const filters = isFlat
    ? operands
    : operands.flatMap((filter) => (filter.type === type ? filter.filters : [filter]));
  return filters.length === 1 ? filters[0] : { type, filters };
}
