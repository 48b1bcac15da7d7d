import { type Filter, isJunction, type Junction } from '../../ldap/filter';
import { printFilter } from '../../ldap/print';

/** A junction of more operands than this is cut into parts. */
const LONG_JUNCTION = 512;
const PARTS = 16;
const MAX_NUMBERED = 100_000;
/** So many operands that were never seen before are taken for an edit, and make a part of their own. */
const MAX_EDITED = 8;

/** Some operands of a junction, or several such parts. */
export type Part = { readonly key: string } & (
  { readonly operands: readonly Filter[] } | { readonly parts: readonly Part[] }
);

interface Share {
  readonly operands: Filter[];
  readonly numbers: number[];
}

/**
 * Names filters for a cache: equal keys stand for equal filters. A long junction is cut into parts by what each
 * operand says, so an edit of one value among thousands leaves the keys of the other parts as they were.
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

  /** They share its operands out; `undefined` for a short one. */
  partsOf(junction: Junction): readonly Part[] | undefined {
    if (junction.filters.length <= LONG_JUNCTION) return undefined;
    const parts = this.parts.get(junction) ?? this.cut(junction);
    this.parts.set(junction, parts);
    return parts;
  }

  private cut({ type, filters }: Junction): Part[] {
    const firstNew = this.nextNumber;
    const numbers = filters.map((operand) =>
      operand.type === '=' && operand.attribute !== ''
        ? this.numberOf(operand.attribute, operand.value)
        : this.numberOf('', this.of(operand)),
    );
    const firstEdited = this.nextNumber - firstNew <= MAX_EDITED ? firstNew : Infinity;
    const [edited, ...shares] = Array.from({ length: PARTS + 1 }, (): Share => ({
      operands: [],
      numbers: [],
    }));
    numbers.forEach((number, index) => {
      const share = number >= firstEdited ? edited : shares[number % PARTS];
      share.operands.push(filters[index]);
      share.numbers.push(number);
    });
    const keyOf = (members: readonly (number | string)[]): string =>
      `#${this.numberOf('', `${type} ${members.join()}`)}`;
    const partOf = (share: Share): Part => ({ key: keyOf(share.numbers), operands: share.operands });
    const parts = shares.map(partOf);
    return [{ key: keyOf(parts.map(({ key }) => key)), parts }, partOf(edited)];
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
