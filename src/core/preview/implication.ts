import type { Bitset } from '../directory/bitset';
import type { Selection } from '../directory/directory';
import { isExact } from '../directory/match/selection';
import { attributeKey, sameAttribute } from '../ldap/syntax/attribute';
import { allOf, anyOf, type Filter, isJunction, type Junction, not } from '../ldap/syntax/filter';
import { printFilter } from '../ldap/syntax/print';
import { oncePer } from '../common/cache';
import type { Region } from './walk/region';

/** Past this many pairs of parts, two filters are compared by their bounds and their equal parts only. */
const MAX_PAIRS = 2000;

/** With each NOT moved down to a clause, which keeps the meaning in three-valued logic. */
function pushedDown(filter: Filter, negated = false): Filter {
  if (filter.type === 'not') return pushedDown(filter.filter, !negated);
  if (!isJunction(filter)) {
    const clause = { ...filter, attribute: attributeKey(filter.attribute) };
    return negated ? not(clause) : clause;
  }
  const join = (filter.type === 'and') === negated ? anyOf : allOf;
  return join(filter.filters.map((operand) => pushedDown(operand, negated)));
}

/** A test of a value holds only where its attribute is set. */
function needsPresence(test: Filter, other: Filter): boolean {
  if (test.type === 'not' && other.type === 'not') return needsPresence(other.filter, test.filter);
  return other.type === 'present' && 'attribute' in test && sameAttribute(test.attribute, other.attribute);
}

/** One comparison, on the entries of a region. */
interface Comparison {
  readonly region: Region;
  pairsLeft: number;
}

/** Finds the entries that pass some filters whenever they pass others, whatever the export's gaps hide. */
export class Implications {
  private readonly text = oncePer((filter: Filter) => printFilter(filter));
  private readonly plainForm = oncePer((filter: Filter) => pushedDown(filter));

  constructor(private readonly select: (filter: Filter) => Selection) {}

  /** The entries that pass the conclusions whenever they pass the premises, as a cut of the region. It may miss some. */
  holdingIn(region: Region, premises: readonly Filter[], conclusions: readonly Filter[]): Bitset {
    const [premise, conclusion] = [premises, conclusions].map((filters) =>
      allOf(filters.map((filter) => this.plainForm(filter))),
    );
    return this.implies({ region, pairsLeft: MAX_PAIRS }, premise, conclusion);
  }

  private implies(comparison: Comparison, one: Filter, other: Filter): Bitset {
    const { region } = comparison;
    const { all } = region;
    if (this.text(one) === this.text(other) || needsPresence(one, other)) return all;
    const [premise, conclusion] = [this.select(one), this.select(other)];
    const byBounds = all.without(region.cut(premise.possible)).or(region.cut(conclusion.certain));
    if (isExact(premise) || isExact(conclusion) || comparison.pairsLeft-- <= 0) return byBounds;

    const from = (part: Filter): Bitset => this.implies(comparison, part, other);
    const to = (part: Filter): Bitset => this.implies(comparison, one, part);
    const every = (sets: Bitset[]): Bitset => sets.reduce((sure, set) => sure.and(set), all);
    if (other.type === 'and') return byBounds.or(every(this.unshared(other, one).map(to)));
    if (one.type === 'or') return byBounds.or(every(this.unshared(one, other).map(from)));
    const ways = [
      ...(one.type === 'and' ? one.filters.map(from) : []),
      ...(other.type === 'or' ? other.filters.map(to) : []),
    ];
    return ways.reduce((sure, set) => sure.or(set), byBounds);
  }

  /** The operands of a junction that a filter of the same type does not have too. */
  private unshared({ type, filters }: Junction, other: Filter): Filter[] {
    const shared = new Set((other.type === type ? other.filters : []).map((operand) => this.text(operand)));
    return filters.filter((operand) => !shared.has(this.text(operand)));
  }
}
