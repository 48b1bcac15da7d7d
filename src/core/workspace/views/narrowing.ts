import { followFilter } from '../../config/follow';
import type { UnexpectedKind } from '../../config/problem';
import type { NodePath } from '../../filters/path';
import { sameSpec } from '../../filters/spec';
import type { ConfigFilter, FilterSpec } from '../../filters/table';
import { allOf, equals, type Filter, not, present } from '../../ldap/syntax/filter';
import type { Cause } from '../../preview/reasons/causes';
import type { FilterOrValue } from '../../preview/reasons/impact';
import type { Kind } from '../../preview/kinds';
import { joinWords } from '../../text/words';

/** Which entries a filter applies to. */
export interface FilterReach extends Pick<FilterSpec, 'inheritable' | 'appliedClass'> {
  readonly path: NodePath;
  /** If given, an entry must also have one of these classes. */
  readonly classes?: readonly string[];
}

/** One more condition on the entries that are listed. It never touches the config. */
export type Narrowing = { readonly label: string } &
  /** The entries that certainly match the test. */
  (
    | { readonly kind: 'test'; readonly test: Filter }
    /** The entries that match the test in the preview, which treats values that the export lost as absent. */
    | { readonly kind: 'match'; readonly test: Filter }
    /** The entries whose values of the attribute the export did not keep. */
    | { readonly kind: 'lost'; readonly attribute: string }
    | { readonly kind: 'cause'; readonly cause: Cause; readonly onlyKind?: Kind }
    /** The users gained or lost by removing a filter or a value. If there are none, the kind of entry that changes most. */
    | { readonly kind: 'impact'; readonly part: FilterOrValue }
    | { readonly kind: 'checked'; readonly reach: FilterReach }
    /** What a transform moves or removes. */
    | { readonly kind: 'transformed'; readonly id: number }
    /** What is synced below a path of the hierarchy after the transforms. */
    | { readonly kind: 'arriving'; readonly path: NodePath }
    /** The synced users whose login has this fault. */
    | { readonly kind: 'login'; readonly fault: 'empty' | 'shared' | 'unknown' }
    | { readonly kind: 'unexpected'; readonly of: UnexpectedKind }
  );

/** Updates a narrowing's filter id after an edit. Returns `undefined` if the filter is gone, or its values have changed. */
export function followNarrowing(
  narrowing: Narrowing,
  before: readonly ConfigFilter[],
  after: readonly ConfigFilter[],
): Narrowing | undefined {
  if (narrowing.kind === 'cause' && typeof narrowing.cause === 'number') {
    const cause = followFilter(before, after, narrowing.cause);
    return cause === undefined ? cause : { ...narrowing, cause };
  }
  if (narrowing.kind !== 'impact') return narrowing;
  const { part } = narrowing;
  const filterId = followFilter(before, after, part.filterId);
  const isUnchanged = filterId !== undefined && sameSpec(before[part.filterId].spec, after[filterId].spec);
  return isUnchanged ? { ...narrowing, part: { ...part, filterId } } : undefined;
}

export function havingValue(attribute: string, value: string, shown = value): Narrowing {
  return { kind: 'test', label: `${attribute} is ${shown}`, test: equals(attribute, value) };
}

export function lacking(...attributes: string[]): Narrowing {
  return {
    kind: 'test',
    label: `no ${joinWords(attributes, 'or', 4)}`,
    test: allOf(attributes.map((name) => not(present(name)))),
  };
}

export function lostIn(attribute: string): Narrowing {
  return { kind: 'lost', label: `${attribute} is unknown in this export`, attribute };
}
