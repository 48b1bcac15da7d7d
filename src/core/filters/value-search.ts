import { anyOf, type Filter } from '../ldap/syntax/filter';

/** Finds the value that an entry matches among thousands, by halving, so that few tests are evaluated. */
export class ValueSearch<Value> {
  private readonly test: Filter;
  private halves?: [ValueSearch<Value>, ValueSearch<Value>];

  constructor(
    private readonly values: readonly Value[],
    private readonly testOf: (value: Value) => Filter,
  ) {
    this.test = anyOf(values.map(testOf));
  }

  /** One of the values must match. */
  find(holds: (test: Filter) => boolean): Value {
    const { values, testOf } = this;
    if (values.length === 1) return values[0];
    const middle = values.length >> 1;
    const [first, second] = (this.halves ??= [
      new ValueSearch(values.slice(0, middle), testOf),
      new ValueSearch(values.slice(middle), testOf),
    ]);
    return (holds(first.test) ? first : second).find(holds);
  }
}
