import type { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import { type LdapSpec, treeOf } from '../filters/ldap-filter';
import { groupBy } from '../common/group-by';
import { sameAttribute } from '../ldap/syntax/attribute';
import { type Filter, isJunction, type Junction } from '../ldap/syntax/filter';
import { printForServer } from '../ldap/syntax/print';
import { typed, withOperands } from './ldap-lists';

/**
 * The filter, changed so that these entries pass it. Each gets an exception only from the tests that it fails today,
 * so someone who is let in without a mail address is still left out once their account is disabled.
 * `clauseOf` gives the test that stands for an entry. The rest of the filter stays as it was typed.
 */
export function withExceptions(
  spec: LdapSpec,
  directory: Directory,
  entries: readonly number[],
  clauseOf: (entry: number) => Filter,
): LdapSpec {
  const whole = new Part(spec, directory, treeOf(spec), false);
  const failing = entries.filter((entry) => !whole.passes(entry));
  return failing.length === 0 ? spec : { ...spec, text: whole.withExceptions(failing, clauseOf) };
}

/** Two bounds on one attribute are one test. */
function isRange({ filters }: Junction): boolean {
  const [first, second] = filters;
  const isBound = (filter: Filter): filter is Filter & { attribute: string } =>
    filter.type === '>=' || filter.type === '<=';
  return (
    filters.length === 2 &&
    isBound(first) &&
    isBound(second) &&
    sameAttribute(first.attribute, second.attribute)
  );
}

/** A part of a filter that has to be true, or false if it stands under a NOT. */
class Part {
  /** Absent for a single test. */
  private readonly junction?: Junction;
  /** Whether all of the junction's operands are needed. Otherwise any one is enough. */
  private readonly needsAll: boolean;
  private readonly negatesOperands: boolean;
  private foundOperands?: Part[];
  private passing?: Bitset;

  constructor(
    private readonly spec: LdapSpec,
    private readonly directory: Directory,
    private readonly filter: Filter,
    private readonly isNegated: boolean,
  ) {
    let [inner, negated] = [filter, isNegated];
    while (inner.type === 'not') [inner, negated] = [inner.filter, !negated];
    if (isJunction(inner) && inner.filters.length > 0 && !isRange(inner)) this.junction = inner;
    this.negatesOperands = negated;
    this.needsAll = (inner.type === 'and') !== negated;
  }

  passes(entry: number): boolean {
    const { filter } = this;
    this.passing ??= this.directory.select(this.isNegated ? { type: 'not', filter } : filter).matching;
    return this.passing.has(entry);
  }

  /** The text of this part with exceptions for entries that all fail it. */
  withExceptions(entries: readonly number[], clauseOf: (entry: number) => Filter): string {
    if (entries.length === 0) return this.text;
    const clausesFor = (some: readonly number[]): string =>
      [...new Set(some.map((entry) => printForServer(clauseOf(entry))))].join('');
    if (this.junction && this.needsAll)
      return this.joined((operand) =>
        operand.withExceptions(
          entries.filter((entry) => !operand.passes(entry)),
          clauseOf,
        ),
      );
    const byOperand = groupBy(entries, (entry) => this.nearestOperand(entry));
    const rest = byOperand.get(undefined) ?? [];
    if (rest.length === entries.length && this.junction !== this.filter)
      return `(|${this.text}${clausesFor(rest)})`;
    const last = this.operands.at(-1);
    return this.joined(
      (operand) =>
        operand.withExceptions(byOperand.get(operand) ?? [], clauseOf) +
        (operand === last ? clausesFor(rest) : ''),
    );
  }

  private get text(): string {
    const { spec, filter } = this;
    if (!this.isNegated) return typed(spec, filter);
    return filter.type === 'not' ? typed(spec, filter.filter) : `(!${typed(spec, filter)})`;
  }

  private get operands(): Part[] {
    return (this.foundOperands ??= (this.junction?.filters ?? []).map(
      (operand) => new Part(this.spec, this.directory, operand, this.negatesOperands),
    ));
  }

  /**
   * For alternatives that the entry all fails: the one in which it passes the most tests. Those
   * tests then stay in force for it.
   */
  private nearestOperand(entry: number): Part | undefined {
    let [nearest, most]: [Part | undefined, number] = [undefined, 0];
    for (const operand of this.operands) {
      const passed = operand.testsPassed(entry);
      if (passed > most) [nearest, most] = [operand, passed];
    }
    return nearest;
  }

  /** For an entry that fails this part. */
  private testsPassed(entry: number): number {
    if (!this.junction) return 0;
    if (!this.needsAll) return this.nearestOperand(entry)?.testsPassed(entry) ?? 0;
    return this.operands.reduce(
      (sum, operand) => sum + (operand.passes(entry) ? 1 : operand.testsPassed(entry)),
      0,
    );
  }

  /** The junction with new texts for its operands. A NOT around it moves onto the operands (De Morgan's laws). */
  private joined(textOf: (operand: Part) => string): string {
    const texts = this.operands.map(textOf);
    if (this.junction && !this.negatesOperands) return withOperands(this.spec, this.junction, texts);
    return texts.length === 1 && this.needsAll ? texts[0] : `(${this.needsAll ? '&' : '|'}${texts.join('')})`;
  }
}
