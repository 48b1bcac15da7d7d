import { type Filter, isJunction, type Junction } from '../../ldap/filter';
import { printFilter } from '../../ldap/print';

/** A junction of more operands than this is cut into parts. */
const LONG_JUNCTION = 512;
const PARTS = 16;
const MAX_NUMBERED = 100_000;

export interface Part {
  readonly junction: Junction;
  readonly key: string;
}

/**
 * Names filters for a cache: equal keys stand for equal filters. A long junction is cut into parts by what each
 * operand says, so an edit of one value among thousands changes the key of one part, and prints none of the rest.
 */
export class FilterKeys {
  private readonly parts = new WeakMap<Junction, readonly Part[]>();
  /** By attribute and value for tests of equality, and by `''` and key for all else. */
  private readonly numbers = new Map<string, Map<string, number>>();
  private nextNumber = 0;

  of(filter: Filter): string {
    if (filter.type === 'not') return `(!${this.of(filter.filter)})`;
    if (!isJunction(filter)) return printFilter(filter);
    const keys =
      this.partsOf(filter)?.map(({ key }) => key) ?? filter.filters.map((operand) => this.of(operand));
    return `(${filter.type}${keys.join('')})`;
  }

  /** Junctions of the same type that share its operands out; `undefined` for a short one. */
  partsOf(junction: Junction): readonly Part[] | undefined {
    if (junction.filters.length <= LONG_JUNCTION) return undefined;
    const parts = this.parts.get(junction) ?? this.cut(junction);
    this.parts.set(junction, parts);
    return parts;
  }

  private cut({ type, filters }: Junction): Part[] {
    const shares = Array.from({ length: PARTS }, () => ({
      filters: [] as Filter[],
      numbers: [] as number[],
    }));
    for (const operand of filters) {
      const number =
        operand.type === '=' && operand.attribute !== ''
          ? this.numberOf(operand.attribute, operand.value)
          : this.numberOf('', this.of(operand));
      shares[number % PARTS].filters.push(operand);
      shares[number % PARTS].numbers.push(number);
    }
    return shares.map((share) => ({
      junction: { type, filters: share.filters },
      key: `#${this.numberOf('', `${type} ${share.numbers.join()}`)}`,
    }));
  }

  /** No number is given twice, so forgetting them all only makes the cache miss. */
  private numberOf(attribute: string, text: string): number {
    const known = this.numbers.get(attribute)?.get(text);
    if (known !== undefined) return known;
    if (this.nextNumber % MAX_NUMBERED === 0) this.numbers.clear();
    const numbers = this.numbers.get(attribute) ?? new Map<string, number>();
    this.numbers.set(attribute, numbers.set(text, this.nextNumber));
    return this.nextNumber++;
  }
}
