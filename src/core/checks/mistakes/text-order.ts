import type { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import { attributeKey } from '../../ldap/syntax/attribute';
import { type Comparison, type Filter, isJunction, present } from '../../ldap/syntax/filter';
import { usualSpelling } from '../../ldap/schema/schema';
import { oncePer } from '../../common/cache';
import { counted } from '../../text/words';
import { withExport } from '../context';
import { at } from '../finding';
import type { CheckedEntries } from '../checked-entries';

const NUMBER = /^\s*-?\d+(?:\.\d+)?\s*$/;
const UNREAD = Infinity;

const extremesIn = oncePer<Directory, Map<string, Float64Array>>(() => new Map());

/** Gives the one of an entry's numbers that decides a comparison, or NaN. It is kept from one edit to the next. */
function decidingNumbers(directory: Directory, { type, attribute }: Comparison): (entry: number) => number {
  const [known, key] = [extremesIn(directory), type + attributeKey(attribute)];
  const extremes = known.get(key) ?? new Float64Array(directory.size).fill(UNREAD);
  known.set(key, extremes);
  return (entry) => {
    if (extremes[entry] !== UNREAD) return extremes[entry];
    const numbers = directory
      .read(entry, attribute)
      .values.map((value) => (NUMBER.test(value) ? Number(value) : NaN));
    return (extremes[entry] = numbers.reduce(
      (one, other) => (type === '>=' ? Math.max(one, other) : Math.min(one, other)),
      numbers[0],
    ));
  };
}

/** Who would pass the comparison in the order of numbers; `undefined` unless most of the values are numbers. */
function inNumberOrder(checked: CheckedEntries, range: Comparison): Bitset | undefined {
  const { directory } = checked.preview;
  const numberOf = decidingNumbers(directory, range);
  const holders = checked.among(directory.select(present(range.attribute)).matching);
  const numbered = checked.region.where(holders, (entry) => !Number.isNaN(numberOf(entry)));
  if (numbered.count() * 2 <= holders.count()) return undefined;
  const bound = Number(range.value);
  const passing = checked.region.where(numbered, (entry) =>
    range.type === '>=' ? numberOf(entry) >= bound : numberOf(entry) <= bound,
  );
  return checked.among(directory.select(range).matching).without(numbered).or(passing);
}

/**
 * The entries for which a test has the result `wanted`, if some of its clauses have the `given`
 * results.
 */
function outcomeWith(
  checked: CheckedEntries,
  test: Filter,
  given: ReadonlyMap<Filter, Bitset>,
  wanted = true,
): Bitset {
  if (test.type === 'not') return outcomeWith(checked, test.filter, given, !wanted);
  if (isJunction(test)) {
    const parts = test.filters.map((operand) => outcomeWith(checked, operand, given, wanted));
    return (test.type === 'and') === wanted
      ? parts.reduce((all, part) => all.and(part), checked.all)
      : parts.reduce((any, part) => any.or(part), checked.all.without(checked.all));
  }
  const passing = given.get(test);
  if (passing) return wanted ? passing : checked.all.without(passing);
  return checked.among(
    checked.preview.directory.select(wanted ? test : { type: 'not', filter: test }).matching,
  );
}

export const textOrder = withExport(function* (context, preview) {
  const { directory } = preview;
  for (const filter of context.filters) {
    const byNumbers = new Map<Filter, Bitset>();
    const ranges = context.assertionsOf(filter).filter(({ clause }) => {
      if (clause.type !== '>=' && clause.type !== '<=') return false;
      const isSuspect = NUMBER.test(clause.value) && directory.syntaxOf(clause.attribute) === 'text';
      const passing = isSuspect && inNumberOrder(context.entriesFor(filter, preview), clause);
      return passing && byNumbers.set(clause, passing);
    });
    if (ranges.length === 0) continue;
    const [checked, { test }] = [context.entriesFor(filter, preview), context.ruleOf(filter)];
    const differing = outcomeWith(checked, test, byNumbers).xor(
      checked.among(directory.select(test).matching),
    );
    if (differing.isEmpty()) continue;
    yield {
      code: 'text-order',
      message: `${usualSpelling(ranges[0].clause.attribute)} is text, so Active Directory compares it digit by digit, and 20 comes after 100. By the order of numbers, ${counted(differing.count(), 'entry', 'entries')} would get the opposite result.`,
      ...at(ranges[0]),
      about: ranges,
      affected: differing.and(checked.users()).count(),
      statesCount: true,
    };
  }
});
