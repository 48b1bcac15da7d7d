import { isTime } from '../../ldap/schema/schema';
import type { Bitset } from '../bitset';
import type { FirstValues } from '../directory';
import type { Column } from './column';
import { NOT_FOUND } from './dictionary';
import { foldedKeys } from './keys';

export function firstValuesOf({ data, numbering, values }: Column, ignoresCase: boolean): FirstValues {
  const { entryOfRecord } = numbering;
  const codes = new Int32Array(entryOfRecord.length).fill(NOT_FOUND);
  for (let pair = data.records.length - 1; pair >= 0; pair--)
    codes[entryOfRecord[data.records[pair]]] = data.codes[pair];
  return { codes, values: ignoresCase ? foldedKeys(values) : values };
}

/** See `Directory.instants`. */
export function instantsIn(column: Column, among: Bitset): Float64Array {
  const { syntax, data, numbering } = column;
  if (!isTime(syntax)) return new Float64Array();
  const numbers = column.numbers(syntax);
  const instants = new Float64Array(data.codes.length);
  let [count, last] = [0, -1];
  for (let pair = 0; pair < data.codes.length; pair++) {
    const entry = numbering.entryOfRecord[data.records[pair]];
    if (entry !== last && among.has(entry)) instants[count++] = numbers.instantAt(data.codes[pair]);
    last = entry;
  }
  return instants.subarray(0, count);
}
