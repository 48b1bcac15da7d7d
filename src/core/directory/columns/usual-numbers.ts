// Reads numbers and times as AD spells them, straight from the bytes. Any other spelling gets NaN for `high`.
import type { ByteList } from './byte-list';

/** 64-bit numbers are held as `high * SPLIT + low`, exactly and without bigints. For a time, `high` is seconds since 1601. */
export const SPLIT = 10_000_000;
const LOW_DIGITS = 7;
const MAX_DIGITS = 19;
const ZERO = 0x30;
const TIME_LENGTH = '20260615090000.0Z'.length;
/** `.0Z`. */
const TIME_ENDING = 0x2e305a;
/** By the month's number, in a year that is no leap year. */
const DAYS_BEFORE = Int32Array.of(0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365);

export function readDecimals(
  { bytes: { array }, starts }: ByteList,
  high: Float64Array,
  low: Int32Array,
): void {
  for (let code = 0; code < high.length; code++) {
    const start = starts[code];
    const end = starts[code + 1];
    // In three runs, each of which fits a small integer.
    const lowStart = Math.max(start, end - LOW_DIGITS);
    const middleStart = Math.max(start, lowStart - LOW_DIGITS);
    const top = end > start && end - start <= MAX_DIGITS ? digits(array, start, middleStart) : -1;
    const middle = digits(array, middleStart, lowStart);
    const bottom = (low[code] = digits(array, lowStart, end));
    high[code] = (top | middle | bottom) < 0 ? NaN : top * SPLIT + middle;
  }
}

/** The value of a run of decimal digits, or -1. */
function digits(array: Uint8Array, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = array[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

export function readTimes({ bytes: { view }, starts }: ByteList, high: Float64Array): void {
  for (let code = 0; code < high.length; code++)
    high[code] = starts[code + 1] - starts[code] === TIME_LENGTH ? secondsAt(view, starts[code]) : NaN;
}

/** Four digits as two numbers below 100, in the halves of a word; -1 if a byte is no digit. */
function twoPairs(word: number): number {
  const units = word ^ 0x30303030;
  return (units | (units + 0x06060606)) & 0xf0f0f0f0 ? -1 : ((units >> 8) & 0xf000f) * 10 + (units & 0xf000f);
}

function secondsAt(view: DataView, start: number): number {
  const yearPairs = twoPairs(view.getInt32(start));
  const date = twoPairs(view.getInt32(start + 4));
  const clock = twoPairs(view.getInt32(start + 8));
  const second = twoPairs(view.getInt32(start + 10));
  if ((yearPairs | date | clock | second) < 0 || (view.getInt32(start + 13) & 0xffffff) !== TIME_ENDING)
    return NaN;
  const year = (yearPairs >> 16) * 100 + (yearPairs & 0xff);
  const month = date >> 16;
  const day = date & 0xff;
  if (year < 1601 || month < 1 || month > 12 || day < 1) return NaN;
  if (clock >> 16 > 23 || (clock & 0xff) > 59 || (second & 0xff) > 59) return NaN;
  const days = daysBefore(year, month) + day - 1;
  if (days >= daysBefore(year, month + 1)) return NaN;
  return days * 86_400 + (clock >> 16) * 3600 + (clock & 0xff) * 60 + (second & 0xff);
}

/** From the start of 1601 to that of a month, of which 13 is the next January. */
function daysBefore(year: number, month: number): number {
  const februaries = year - 1600 - +(month < 3);
  const centuries = (februaries / 100) | 0;
  return (year - 1601) * 365 + (februaries >> 2) - centuries + (centuries >> 2) + DAYS_BEFORE[month];
}
