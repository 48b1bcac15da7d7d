import { ALL_BITS, type Extensible } from '../../ldap/syntax/filter';
import { ordinal } from '../../ldap/values/value';
import type { Bitset } from '../bitset';
import type { Column } from '../columns/column';
import type { Hits } from '../columns/text-index';
import type { KnownBits } from '../columns/column-builder';
import type { Selection } from '../directory';
import { atLeast } from './selection';

/**
 * Tests a number of which only some bits are known. Returns `undefined` if the result depends on the unknown bits.
 */
export type BitsTest = (known: KnownBits) => boolean | undefined;

const int32 = (value: string): number => Number(BigInt.asIntN(32, ordinal('int32', value) ?? 0n));

/** The column's values that pass rule 803 or 804. */
export function bitHits(column: Column, { rule, value }: Extensible): Hits {
  const syntax = column.syntax === 'int32' ? 'int32' : 'integer';
  const mask = ordinal(syntax, value) ?? 0n;
  return column
    .numbers(syntax)
    .where((number) => (rule === ALL_BITS ? (number & mask) === mask : (number & mask) !== 0n));
}

export function ruleTest({ rule, value }: Extensible): BitsTest {
  return ({ mask, bits }) => {
    const tested = int32(value);
    const decides = (tested & mask & (rule === ALL_BITS ? ~bits : bits)) !== 0;
    if (decides) return rule !== ALL_BITS;
    return (tested & ~mask) === 0 ? rule === ALL_BITS : undefined;
  };
}

export function equalityTest(values: readonly string[]): BitsTest {
  return ({ mask, bits }) => (values.every((value) => (int32(value) & mask) !== bits) ? false : undefined);
}

/** Removes the uncertainty for entries whose number is lost, if its known bits are enough to decide the test. */
export function withKnownBits({ knownBits }: Column, selection: Selection, test: BitsTest): Selection {
  if (!knownBits) return selection;
  const outcomes = Array.from({ length: knownBits.values.length }, (_, code) => test(knownBits.bitsAt(code)));
  const where = (wanted: boolean): Bitset =>
    knownBits.holdersOf(Uint8Array.from(outcomes, (outcome) => Number(outcome === wanted)));
  const matching = selection.matching.or(where(true));
  return atLeast(matching, selection.possible.without(matching).without(where(false)));
}
