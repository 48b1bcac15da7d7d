import { isOrdered } from '../../ldap/values/value';
import type { Column } from './column';
import { groupByKey, lookUp } from './int-list';
import { ranksOfKeys } from './key-ranks';

const NO_RANK = -1;

/** For each entry, the rank of its first value. */
function ranksOfEntries(
  { data: { records, codes }, numbering: { entryOfRecord } }: Column,
  ranks: Int32Array,
): Int32Array {
  const rankOf = new Int32Array(entryOfRecord.length).fill(NO_RANK);
  for (let pair = codes.length - 1; pair >= 0; pair--)
    rankOf[entryOfRecord[records[pair]]] = ranks[codes[pair]];
  return rankOf;
}

/** Every entry that has a name, ordered by it. Those whose name was lost come last. */
export function orderByName(names: Column): Int32Array {
  const { length } = names.values;
  const rankOf = ranksOfEntries(names, ranksOfKeys(names.text.keys));
  for (const entry of names.lost?.without(names.holders).toArray() ?? []) rankOf[entry] = length;
  return groupByKey(rankOf, length + 1).indexes;
}

/** The entries that have a value, ordered by their first. Equal ones stay in the order of their names. */
export function orderByValue(column: Column, byName: Int32Array): Int32Array {
  const { syntax } = column;
  const ranks = isOrdered(syntax) ? column.numbers(syntax).ranks() : ranksOfKeys(column.text.keys);
  return lookUp(byName, groupByKey(lookUp(ranksOfEntries(column, ranks), byName), ranks.length).indexes);
}
