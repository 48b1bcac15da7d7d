// Reads numbers and times in AD's usual format directly from their bytes. That saves half a second of a first preview
// at 100,000 entries. A value in any other format gets NaN in `high`, and `NumberIndex` parses it as a string.
import type { ByteList } from './byte-list';

/**
 * A 64-bit number is stored exactly, without a bigint, as `high * SPLIT + low`. For a time, `high` is the seconds
 * since 1601.
 */
export const SPLIT = 10_000_000;
const MAX_DIGITS = 19;
const ZERO = 0x30;
const TIME_LENGTH = '20260615090000.0Z'.length;
/** The bytes of `.0Z`, with which AD ends every time. */
const TIME_ENDING = 0x2e305a;
/** The days of a year before each month, from 1 for January, without a leap day. */
const DAYS_BEFORE = Int32Array.of(0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365);

export function readDecimals(
  { bytes: { array, view }, starts }: ByteList,
  high: Float64Array,
  low: Int32Array,
): void {
  for (let code = 0; code < high.length; code++) {
    const start = starts[code];
    const end = starts[code + 1];
    const length = end - start;
    // The number is read in up to three parts: two groups of eight digits from its end, and the digits before them.
    const wordsStart = end - (length & ~7);
    const top = length > 0 && length <= MAX_DIGITS ? digits(array, start, wordsStart) : -1;
    const middle = length < 16 ? top : eightDigits(view, end - 16);
    const bottom = length < 8 ? top : eightDigits(view, end - 8);
    const above = (length < 16 ? 0 : top * 1e8) + (length < 8 ? 0 : middle);
    high[code] = (top | middle | bottom) < 0 ? NaN : above * 10 + ((bottom / SPLIT) | 0);
    low[code] = bottom % SPLIT;
  }
}

/** The value of a short run of decimal digits, or -1. */
function digits(array: Uint8Array, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = array[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

function eightDigits(view: DataView, start: number): number {
  const first = twoPairs(view.getInt32(start));
  const second = twoPairs(view.getInt32(start + 4));
  if ((first | second) < 0) return -1;
  return (((first >> 16) * 100 + (first & 0xff)) * 100 + (second >> 16)) * 100 + (second & 0xff);
}

export function readTimes({ bytes: { view }, starts }: ByteList, high: Float64Array): void {
  for (let code = 0; code < high.length; code++) {
    const start = starts[code];
    const isUsual =
      starts[code + 1] - start === TIME_LENGTH && (view.getInt32(start + 13) & 0xffffff) === TIME_ENDING;
    const day = isUsual ? dayOf(view.getInt32(start), view.getInt32(start + 4)) : -1;
    const second = isUsual ? secondOf(view.getInt32(start + 8), view.getInt32(start + 10)) : -1;
    high[code] = (day | second) < 0 ? NaN : day * 86_400 + second;
  }
}

/**
 * Reads the four digits `ABCD` of a word. Returns `AB` in the upper 16 bits and `CD` in the lower, or -1 if a byte
 * is not a digit.
 */
function twoPairs(word: number): number {
  const units = word ^ 0x30303030;
  return (units | (units + 0x06060606)) & 0xf0f0f0f0 ? -1 : ((units >> 8) & 0xf000f) * 10 + (units & 0xf000f);
}

/** From the digits `YYYY` and `MMDD`, the days since 1601 began; -1 if there is no such day. */
function dayOf(yearDigits: number, dateDigits: number): number {
  const year = twoPairs(yearDigits);
  const date = twoPairs(dateDigits);
  const century = year >> 16;
  const ofCentury = year & 0xff;
  const month = date >> 16;
  const day = date & 0xff;
  const years = century * 100 + ofCentury - 1600;
  if ((year | date) < 0 || years < 1 || month < 1 || month > 12 || day < 1) return -1;
  // This uses arithmetic in place of `if`, because V8 discards optimized code when it first takes a rare branch.
  const leapDay = +(((ofCentury | (century * +(ofCentury === 0))) & 3) === 0);
  if (day > DAYS_BEFORE[month + 1] - DAYS_BEFORE[month] + leapDay * +(month === 2)) return -1;
  const leapDays = (years >> 2) - (century - 16) + ((century - 16) >> 2) - leapDay * +(month < 3);
  return (years - 1) * 365 + leapDays + DAYS_BEFORE[month] + day - 1;
}

/** From the digits `HHMM` and `MMSS`, the seconds since midnight; -1 if there is no such time. */
function secondOf(hourDigits: number, secondDigits: number): number {
  const hour = twoPairs(hourDigits) >> 16;
  const rest = twoPairs(secondDigits);
  const minute = rest >> 16;
  const second = rest & 0xff;
  return (hour | rest) < 0 || hour > 23 || minute > 59 || second > 59
    ? -1
    : hour * 3600 + minute * 60 + second;
}
