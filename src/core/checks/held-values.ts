import type { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import { isExact } from '../directory/match/selection';
import type { Assertion } from '../filters/table';
import { groupBy } from '../common/group-by';
import { attributeKey } from '../ldap/syntax/attribute';
import { isEvaluable } from '../ldap/schema/evaluable';
import { equals, present } from '../ldap/syntax/filter';
import { equalityKey } from '../ldap/values/value';
import type { CheckedEntries } from './checked-entries';

/** Up to this many entries, reading each one is faster than searching the whole directory. */
const MAX_READ_ENTRIES = 200;
/** Up to this many values, each gets its own search, which takes lost values into account. */
const MAX_SEARCHED_VALUES = 20;

/** A long list is looked up in at most so many steps, each of which reads the column. */
const [MAX_STEPS, MIN_VALUES_IN_STEP] = [20, 250];

/** Those of the values that one of the entries holds. The attribute's syntax must be able to hold them. */
export function* heldBy(
  directory: Directory,
  entries: Bitset,
  attribute: string,
  values: readonly string[],
): Generator<undefined, Set<string>> {
  const distinct = [...new Set(values)];
  if (distinct.length <= MAX_SEARCHED_VALUES)
    return new Set(
      distinct.filter((value) => !directory.select(equals(attribute, value)).matching.and(entries).isEmpty()),
    );
  const held = new Set<string>();
  const step = Math.max(MIN_VALUES_IN_STEP, Math.ceil(distinct.length / MAX_STEPS));
  for (let start = 0; start < distinct.length; start += step) {
    const some = distinct.slice(start, start + step);
    directory.holdsEach(entries, attribute, some).forEach((isHeld, index) => isHeld && held.add(some[index]));
    yield;
  }
  return held;
}

/**
 * The values that some of the checked entries have. `undefined` if there are too many entries, or
 * if the export lost some values.
 */
export function valuesOfFew(
  { preview, region }: CheckedEntries,
  entries: Bitset,
  attribute: string,
): string[] | undefined {
  if (entries.count() > MAX_READ_ENTRIES) return undefined;
  const read = Array.from(region.entriesOf(entries), (entry) => preview.directory.read(entry, attribute));
  return read.some(({ lost }) => lost) ? undefined : [...new Set(read.flatMap(({ values }) => values))];
}

/** The tests that can be evaluated, and that are surely true for none of the checked entries. */
export function unmatched(checked: CheckedEntries, assertions: readonly Assertion[]): Assertion[] {
  const { directory } = checked.preview;
  const evaluable = assertions.filter(({ clause }) => isEvaluable(clause, directory.syntaxOf));
  const groups = groupBy(evaluable, ({ clause }) =>
    clause.type === '=' ? attributeKey(clause.attribute) : '',
  );
  const found = new Set(
    [...groups].flatMap(([attribute, tests]) => {
      const held = attribute === '' ? undefined : heldAtOnce(checked, attribute, tests);
      return tests.filter(({ clause }, index) => (held ? !held[index] : checked.mayPass(clause).isEmpty()));
    }),
  );
  return assertions.filter((assertion) => found.has(assertion));
}

/** For tests of equality, where there is a quicker way than a search for each. */
function heldAtOnce(
  checked: CheckedEntries,
  attribute: string,
  tests: readonly Assertion[],
): boolean[] | undefined {
  const { directory } = checked.preview;
  if (attribute === 'anr' || directory.coverage(attribute) !== 'present') return undefined;
  const values = tests.map(({ clause }) => ('value' in clause ? clause.value : ''));
  const few = directory.syntaxOf(attribute) === 'text' && valuesOfFew(checked, checked.all, attribute);
  if (few) {
    const keys = new Set(few.map((value) => equalityKey(attribute, 'text', value)));
    return values.map((value) => keys.has(equalityKey(attribute, 'text', value)));
  }
  if (tests.length <= MAX_SEARCHED_VALUES) return undefined;
  return isExact(directory.select(present(attribute)))
    ? directory.holdsEach(checked.region.restore(checked.all, directory.size), attribute, values)
    : values.map(() => true);
}

/** An even sample of at most `most` of the entries. */
export function spreadOver(entries: Bitset, most: number): number[] {
  const all = entries.toArray();
  const count = Math.min(most, all.length);
  return Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
}
