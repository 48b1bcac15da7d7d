import { groupBy } from '../common/group-by';
import { takesWildcards } from '../ldap/schema/evaluable';
import type { Syntax } from '../ldap/schema/schema';
import { textKey } from '../ldap/values/text';
import { equalityKey } from '../ldap/values/value';
import type { NodePath } from './path';
import type { PlacedFilter, SpecBase } from './placed-filter';
import type { Assumptions } from './settings';

export const STAR = '*';

export const LIST_NAMES = ['include', 'exclude'] as const;
export type ListName = (typeof LIST_NAMES)[number];
export type ListSpec = SpecBase & { readonly target: string } & Readonly<Record<ListName, readonly string[]>>;

/** The status of a value after the merge. Only an `active` one is tested. `filtree effective` prints these in JSON. */
export type ValueStatus =
  | 'active'
  /** The same value stands earlier in this list. */
  | 'duplicate'
  /** The attribute's syntax cannot hold it. */
  | 'invalid'
  /** It stands in both lists, and left both. */
  | 'cancelled'
  /** An include that the exclude list overrules. */
  | 'overridden'
  /** An exclude that a deeper node includes again. */
  | 'lifted'
  /** An include beside an active `*`. */
  | 'swallowed'
  /** An excluded `*` with no included one to cancel. */
  | 'idle';

export interface MergedValue {
  readonly value: string;
  readonly list: ListName;
  readonly filterId: number;
  /** Its place in that filter's list. */
  readonly index: number;
  readonly path: NodePath;
  /** Equal for values that compare as equal. */
  readonly key: string;
  readonly isPattern: boolean;
  readonly status: ValueStatus;
}

export interface MergedLists {
  readonly include: readonly MergedValue[];
  readonly exclude: readonly MergedValue[];
  /** What the include list still asks: nothing, any value, or one of those listed (which may be none). */
  readonly admits: 'everything' | 'any-value' | 'listed';
}

type Mutable = { -readonly [Key in keyof MergedValue]: MergedValue[Key] };

/** Merges attribute filters of one target and class, given from the root down. */
export function mergeLists(
  filters: readonly PlacedFilter<ListSpec>[],
  syntax: Syntax,
  readings: Assumptions,
): MergedLists {
  const collect = (list: ListName): Mutable[] => {
    const values: Mutable[] = [];
    for (const { id: filterId, path, spec } of filters) {
      spec[list].forEach((value, index) => {
        const { key, isPattern, status } = classify(spec.target, syntax, value, readings.wildcard);
        values.push({ value, list, filterId, index, path, key, isPattern, status });
      });
    }
    return values;
  };
  const [include, exclude] = [collect('include'), collect('exclude')];
  const included = groupBy(include, ({ key }) => key);
  const contested = groupBy(
    exclude.filter(({ key }) => key === STAR || included.has(key)),
    ({ key }) => key,
  );

  for (const [key, excludes] of contested) {
    const includes = included.get(key);
    if (includes) decideConflict(includes, excludes, key === STAR, readings.conflict);
    else setStatus(excludes, 'idle');
  }
  const remaining = include.filter(({ status }) => status !== 'cancelled');
  const hasStar = remaining.some(({ key }) => key === STAR);
  if (hasStar)
    setStatus(
      remaining.filter(({ key, status }) => key !== STAR && status === 'active'),
      'swallowed',
    );
  for (const values of [include, exclude]) {
    const seen = new Set<string>();
    for (const value of values) {
      if (value.status === 'active' && seen.has(value.key)) value.status = 'duplicate';
      seen.add(value.key);
    }
  }
  return { include, exclude, admits: hasStar ? 'any-value' : remaining.length > 0 ? 'listed' : 'everything' };
}

type Classified = Pick<MergedValue, 'key' | 'isPattern' | 'status'>;

function classify(
  target: string,
  syntax: Syntax,
  value: string,
  wildcard: Assumptions['wildcard'],
): Classified {
  if (value === STAR) return { key: STAR, isPattern: false, status: 'active' };
  const isPattern = wildcard === 'pattern' && value.includes(STAR);
  const key = isPattern && !takesWildcards(target) ? undefined : equalityKey(target, syntax, value);
  return {
    key: key === undefined ? `?${textKey(value)}` : `=${key}`,
    isPattern,
    status: key === undefined ? 'invalid' : 'active',
  };
}

function decideConflict(
  includes: Mutable[],
  excludes: Mutable[],
  isStar: boolean,
  conflict: Assumptions['conflict'],
): void {
  const deepest = (values: readonly MergedValue[]): number =>
    values.reduce((depth, { path }) => Math.max(depth, path.length), 0);
  const isValid = includes[0].status !== 'invalid';
  if (conflict === 'nearest' && deepest(includes) > deepest(excludes)) setStatus(excludes, 'lifted');
  else if (isStar || conflict === 'cancel') setStatus([...includes, ...excludes], 'cancelled');
  else if (isValid) setStatus(includes, 'overridden');
}

function setStatus(values: readonly Mutable[], status: ValueStatus): void {
  for (const value of values) value.status = status;
}

/** Why a merged value is struck through. */
export const INACTIVE_REASONS: Readonly<Record<Exclude<ValueStatus, 'active'>, string>> = {
  duplicate: 'already listed',
  invalid: 'not a valid value for this attribute',
  cancelled: 'cancelled: it is in both lists',
  overridden: 'overridden: it is also excluded',
  lifted: 'overridden: a branch further down includes it',
  swallowed: 'no effect beside *',
  idle: 'no effect: no * is included',
};
