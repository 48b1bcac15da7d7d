import { ticksFromMs } from '../../ldap/values/time';
import { type OrderedSyntax, ordinal } from '../../ldap/values/value';
import type { ByteList } from './byte-list';
import { lowerBound } from './int-list';
import { readDecimals, readTimes, SPLIT } from './usual-numbers';
import type { Hits } from './text-index';

const SECONDS_BEFORE_1970 = Number(ticksFromMs(0) / BigInt(SPLIT));
const LAST_SECOND = SECONDS_BEFORE_1970 + Date.UTC(9999, 0) / 1000;

function split(number: bigint): [high: number, low: number] {
  const low = ((number % BigInt(SPLIT)) + BigInt(SPLIT)) % BigInt(SPLIT);
  return [Number((number - low) / BigInt(SPLIT)), Number(low)];
}

/** A column's numbers or times. A malformed value has NaN for `high`, and passes no test. */
export class NumberIndex {
  private readonly high: Float64Array;
  private readonly low: Int32Array;
  /** Absent where every value is well-formed. */
  readonly malformed?: Hits;

  constructor(values: ByteList, syntax: OrderedSyntax) {
    const { length } = values;
    this.high = new Float64Array(length);
    this.low = new Int32Array(length);
    if (syntax === 'time') readTimes(values, this.high);
    else if (syntax === 'int32') this.high.fill(NaN);
    else readDecimals(values, this.high, this.low);
    if (!this.high.includes(NaN)) return;
    for (let code = 0; code < length; code++) {
      if (!Number.isNaN(this.high[code])) continue;
      const number = ordinal(syntax, values.text(code).trim());
      if (number === undefined) (this.malformed ??= new Uint8Array(length))[code] = 1;
      else [this.high[code], this.low[code]] = split(number);
    }
  }

  equalTo(numbers: readonly bigint[]): Hits {
    const lowsByHigh = new Map<number, Set<number>>();
    for (const [high, low] of numbers.map(split))
      lowsByHigh.set(high, (lowsByHigh.get(high) ?? new Set<number>()).add(low));
    const hits = new Uint8Array(this.high.length);
    for (let code = 0; code < hits.length; code++)
      if (lowsByHigh.get(this.high[code])?.has(this.low[code])) hits[code] = 1;
    return hits;
  }

  /** The values that are at least (`sign` 1) or at most (-1) the bound. */
  beyond(bound: bigint, sign: 1 | -1): Hits {
    return beyond(this.high, this.low, ...split(bound), sign);
  }

  /** For a time or a FILETIME, in milliseconds since 1970 and to the second. NaN for "never", or a malformed value. */
  instantAt(code: number): number {
    const seconds = this.high[code];
    return seconds > 0 && seconds < LAST_SECOND ? (seconds - SECONDS_BEFORE_1970) * 1000 : NaN;
  }

  /** For each code, how many values are smaller. Malformed ones come last. */
  ranks(): Int32Array {
    const numbers = this.high.map((high, code) =>
      Number.isNaN(high) ? Infinity : high * SPLIT + this.low[code],
    );
    const sorted = numbers.toSorted();
    const ranks = new Int32Array(numbers.length);
    for (let code = 0; code < ranks.length; code++) ranks[code] = lowerBound(sorted, numbers[code]);
    return ranks;
  }

  /** Runs a test on each value. That is slow, but attributes that hold flags have few distinct values. */
  where(test: (number: bigint) => boolean): Hits {
    return Uint8Array.from(this.high, (high, code) =>
      Number(!Number.isNaN(high) && test(BigInt(high) * BigInt(SPLIT) + BigInt(this.low[code]))),
    );
  }
}

function beyond(
  high: Float64Array,
  low: Int32Array,
  boundHigh: number,
  boundLow: number,
  sign: number,
): Hits {
  const hits = new Uint8Array(high.length);
  // Rounding may change the difference, but never its sign.
  for (let code = 0; code < hits.length; code++)
    hits[code] = +(((high[code] - boundHigh) * SPLIT + (low[code] - boundLow)) * sign >= 0);
  return hits;
}
