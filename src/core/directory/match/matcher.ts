import { groupBy } from '../../common/group-by';
import { ANR_NAMES, expandAnr, isAnr, SIGNS_OF_EXCHANGE } from '../../ldap/schema/anr';
import { attributeKey } from '../../ldap/syntax/attribute';
import { isEvaluable } from '../../ldap/schema/evaluable';
import {
  type Clause,
  type Comparison,
  type Filter,
  isJunction,
  type Junction,
} from '../../ldap/syntax/filter';
import { printFilter } from '../../ldap/syntax/print';
import { oncePer } from '../../common/cache';
import { Bitset } from '../bitset';
import type { Selection, UnknownData } from '../directory';
import type { StoredColumns } from '../stored-columns';
import { selectClause, selectEqual } from './match-clause';
import { atLeast, combined, exactly, negated } from './selection';
import { SelectionCache } from './selection-cache';

/** An AND or OR of more operands than this is too long to print and evaluate again for each node that inherits it. */
const LONG_JUNCTION = 512;
const ANR_KEYS = new Set(ANR_NAMES.map(attributeKey));

/** `UnknownData`, with attribute keys in place of names, and only those that really were not exported. */
interface UnknownKeys {
  readonly lostValues: boolean;
  readonly notExported: ReadonlySet<string>;
}

const LOST_VALUES: UnknownKeys = { lostValues: true, notExported: new Set() };

/**
 * Evaluates filters for all entries at once. Three-valued logic needs no third set: NOT is pushed down to
 * the clauses, and an Undefined clause selects nothing, negated or not. Results are kept by their text, so
 * an edit costs only the clauses that it changed.
 */
export class Matcher {
  private readonly byObject = new WeakMap<Filter, Selection>();
  private readonly byText = new SelectionCache();
  private readonly numberOf = oncePer<Junction, number>(() => this.longJunctions++);
  private longJunctions = 0;
  private readonly all: Selection;
  private readonly none: Selection;

  constructor(private readonly store: StoredColumns) {
    this.all = exactly(Bitset.ofSpan(store.size));
    this.none = exactly(new Bitset(store.size));
  }

  select(filter: Filter): Selection {
    const known = this.byObject.get(filter);
    if (known) return known;
    const selection = this.byText.of(`whole ${this.keyOf(filter)}`, () =>
      this.where(filter, true, LOST_VALUES),
    );
    this.byObject.set(filter, selection);
    return selection;
  }

  selectWith(filter: Filter, { lostValues, notExported }: UnknownData): Selection {
    const keys = notExported.filter((name) => this.store.coverage(name) === 'not-exported').map(attributeKey);
    if (keys.length === 0) return lostValues ? this.select(filter) : exactly(this.select(filter).matching);
    return this.byText.of(`with ${lostValues} ${keys.join()} ${this.keyOf(filter)}`, () =>
      this.where(filter, true, { lostValues, notExported: new Set(keys) }),
    );
  }

  /** The entries for which the filter is `outcome`. */
  private where(filter: Filter, outcome: boolean, unknowns: UnknownKeys): Selection {
    if (filter.type === 'not') return this.where(filter.filter, !outcome, unknowns);
    if (isJunction(filter)) return this.cachedJunction(filter, outcome, unknowns);
    if (!isEvaluable(filter, this.store.syntaxOf)) return this.none;
    const expanded = isAnr(filter.attribute) && expandAnr(filter, this.hasExchange);
    if (expanded) {
      // Only the main name attributes count as unknown. Hardly anyone has the others that `anr` searches.
      const notExported = new Set([...ANR_KEYS].filter((key) => unknowns.notExported.has(key)));
      return this.where(expanded, outcome, { ...unknowns, notExported });
    }
    const stored = this.byText.of(printFilter(filter), () => selectClause(this.store, filter));
    const selection = this.bounded(stored, filter.attribute, unknowns);
    return outcome ? selection : negated(selection);
  }

  /** A key for the cache. Filters with equal keys are equal. */
  private keyOf(filter: Filter): string {
    if (filter.type === 'not') return `(!${this.keyOf(filter.filter)})`;
    if (!isJunction(filter)) return printFilter(filter);
    if (filter.filters.length > LONG_JUNCTION) return `#${this.numberOf(filter)}`;
    return `(${filter.type}${filter.filters.map((operand) => this.keyOf(operand)).join('')})`;
  }

  private cachedJunction(junction: Junction, outcome: boolean, unknowns: UnknownKeys): Selection {
    const evaluate = (): Selection => this.junction(junction, outcome, unknowns);
    if (junction.filters.length <= LONG_JUNCTION) return evaluate();
    const { lostValues, notExported } = unknowns;
    return this.byText.of(
      `${this.keyOf(junction)} ${outcome} ${lostValues} ${[...notExported].join()}`,
      evaluate,
    );
  }

  private junction({ type, filters }: Junction, outcome: boolean, unknowns: UnknownKeys): Selection {
    const operator = operatorOf(type, outcome);
    let result: Selection | undefined;
    const join = (part: Selection): Selection => (result = result ? combined(operator, result, part) : part);
    // However many values an attribute is compared with, its column is read once.
    const comparisons: Comparison[] = [];
    for (const filter of filters) {
      const clause = type === 'or' ? filter : filter.type === 'not' ? filter.filter : undefined;
      if (clause?.type === '=' && this.isPlain(clause)) comparisons.push(clause);
      else join(this.where(filter, outcome, unknowns));
    }
    for (const [attribute, list] of groupBy(comparisons, (clause) => attributeKey(clause.attribute))) {
      const values = list.map(({ value }) => value);
      const stored = this.byText.of(JSON.stringify([attribute, values]), () =>
        selectEqual(this.store, attribute, values),
      );
      const selection = this.bounded(stored, attribute, unknowns);
      join(operator === 'or' ? selection : negated(selection));
    }
    return result ?? (operator === 'and' ? this.all : this.none);
  }

  /**
   * Adjusts `certain` and `possible` of a clause to the data that counts as unknown. Implied parents have no unknown
   * attributes.
   */
  private bounded(
    selection: Selection,
    attribute: string,
    { lostValues, notExported }: UnknownKeys,
  ): Selection {
    if (notExported.size > 0 && notExported.has(attributeKey(attribute)))
      return atLeast(selection.matching, this.store.implied.complement());
    return lostValues ? selection : exactly(selection.matching);
  }

  private isPlain(clause: Clause): boolean {
    return isEvaluable(clause, this.store.syntaxOf) && !isAnr(clause.attribute);
  }

  private get hasExchange(): boolean {
    return SIGNS_OF_EXCHANGE.some((name) => this.store.column(name)?.holders.isEmpty() === false);
  }
}

/** How the operands' selections combine, by De Morgan's laws. */
function operatorOf(type: Junction['type'], outcome: boolean): 'and' | 'or' {
  return (type === 'and') === outcome ? 'and' : 'or';
}
