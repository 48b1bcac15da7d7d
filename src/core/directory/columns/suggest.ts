import { valueToBytes } from '../../ldap/syntax/octets';
import { fold, textKey } from '../../ldap/values/text';
import type { Column } from './column';
import type { ValueCount } from '../directory';

/** This is larger than any count, so values that start with the text come first. */
const PREFIX_BONUS = 2 ** 32;

/** See `Directory.suggest`. Spellings that compare as equal are counted as one value. */
export function suggest(column: Column, containing: string, limit: number): ValueCount[] {
  const needle = fold(containing);
  const { text, countsOfEqual: counts, values } = column;
  const hits = text.matching('', [needle], '');
  const prefixed = text.matching(
    column.syntax === 'dn' && !needle.includes('=') ? `cn=${needle}` : needle,
    [],
    '',
  );

  const best: { code: number; rank: number }[] = [];
  let lowest = 0;
  for (let code = 0; code < hits.length; code++) {
    const rank = hits[code] && counts[code] && counts[code] + prefixed[code] * PREFIX_BONUS;
    if (rank <= lowest) continue;
    best.splice(best.findLastIndex((other) => other.rank >= rank) + 1, 0, { code, rank });
    if (best.length > limit) best.pop();
    if (best.length === limit) lowest = best[limit - 1].rank;
  }
  return best.map(({ code }) => ({ value: values.text(code), count: counts[code] }));
}

const MAX_DIFFERING_BYTES = 3;
const MAX_RESEMBLING = 500;

/** See `Directory.resembling`. */
export function resembling({ text: { keys }, values }: Column, text: string): string[] {
  const wanted = valueToBytes(textKey(text));
  const {
    bytes: { array },
    starts,
    length,
  } = keys;
  // A column may hold one value under many codes.
  const found = new Set<string>();
  for (let code = 0; code < length && found.size < MAX_RESEMBLING; code++) {
    const size = starts[code + 1] - starts[code];
    if (Math.abs(size - wanted.length) > MAX_DIFFERING_BYTES) continue;
    const shorter = Math.min(size, wanted.length);
    let same = 0;
    while (same < shorter && array[starts[code] + same] === wanted[same]) same++;
    for (
      let back = 1;
      same < shorter && array[starts[code + 1] - back] === wanted[wanted.length - back];
      back++
    )
      same++;
    if (Math.max(size, wanted.length) - same <= MAX_DIFFERING_BYTES) found.add(values.text(code));
  }
  return [...found];
}
