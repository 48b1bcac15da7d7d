import type { Bitset } from '../../directory/bitset';
import { lowerBound } from '../../directory/columns/int-list';
import { inDayRange } from '../../filters/date-filter';
import { describeRange } from '../../filters/days';
import { addDays, type Day, dayAt, endOfDay, LAST_DAY, startOfDay, toDay } from '../../ldap/values/calendar';
import { allOf, anyOf, equals, not, present } from '../../ldap/syntax/filter';
import { isTime } from '../../ldap/schema/schema';
import { MAX_FILETIME } from '../../ldap/values/time';
import type { Preview } from '../../preview/preview';
import { narrowed } from './entry-query';
import { lacking, lostIn, type Narrowing } from './narrowing';

const MOST_BINS = 30;
/** Dates at the very ends of the directory's range mean "never" or "at once", and get no bar. */
const USABLE = { from: '1602-01-01', to: '9998-12-31' };
/** In months. */
const LONG_STEPS = [1, 3, 6, 12, 24, 60, 120, 600, 6000];
/** In days. */
const SHORT_STEPS = [1, 7];

export interface Bin {
  /** Both days count in full. */
  readonly from: Day;
  readonly to: Day;
  readonly count: number;
  readonly narrowing: Narrowing;
}

/** How the values of a time attribute are spread. */
export interface Histogram {
  readonly bins: readonly Bin[];
  /** The entries without a date, by the reason. */
  readonly others: readonly { readonly count: number; readonly narrowing: Narrowing }[];
}

/** The first day of each bin, and the day after the last. Bins are days, weeks or whole months. */
function binStarts(first: Day, last: Day): Day[] {
  const days = (Date.parse(last) - Date.parse(first)) / 86_400_000;
  const short = SHORT_STEPS.find((step) => days / step < MOST_BINS);
  if (short)
    return Array.from({ length: Math.floor(days / short) + 2 }, (_, index) => addDays(first, index * short));
  const [start, end] = [first, last].map((day) => 12 * Number(day.slice(0, 4)) + Number(day.slice(5, 7)) - 1);
  const step = LONG_STEPS.find((months) => (end - start) / months < MOST_BINS) ?? 6000;
  return Array.from({ length: Math.floor(end / step) - Math.floor(start / step) + 2 }, (_, index) => {
    const month = (Math.floor(start / step) + index) * step;
    return toDay(Math.floor(month / 12), (month % 12) + 1, 1) ?? LAST_DAY;
  });
}

function clamped(day: Day): Day {
  return day < USABLE.from ? USABLE.from : day > USABLE.to ? addDays(USABLE.to, 1) : day;
}

export function histogramOf(preview: Preview, attribute: string, among: Bitset): Histogram | undefined {
  const {
    directory,
    settings: { timeZone },
  } = preview;
  const syntax = directory.syntaxOf(attribute);
  if (!isTime(syntax) || directory.coverage(attribute) !== 'present') return undefined;
  const [start, end] = [startOfDay(USABLE.from, timeZone), endOfDay(USABLE.to, timeZone)];
  const instants = directory
    .instants(attribute, among)
    .filter((instant) => instant >= start && instant < end);
  let [earliest, latest] = [Infinity, -Infinity];
  for (const instant of instants) {
    if (instant < earliest) earliest = instant;
    if (instant > latest) latest = instant;
  }
  const starts =
    earliest > latest ? [] : binStarts(dayAt(earliest, timeZone), dayAt(latest, timeZone)).map(clamped);
  const bounds = Float64Array.from(starts, (day) => startOfDay(day, timeZone));
  const counts = new Int32Array(starts.length);
  for (const instant of instants) counts[lowerBound(bounds, instant + 1) - 1]++;

  const bins = starts.slice(0, -1).map((from, index): Bin => {
    const range = { from, to: addDays(starts[index + 1], -1) };
    const test = inDayRange(attribute, syntax, range, timeZone);
    return {
      ...range,
      count: counts[index],
      narrowing: { kind: 'test', label: `${attribute} is ${describeRange(range)}`, test },
    };
  });
  const nevers = syntax === 'filetime' ? [0n, MAX_FILETIME] : [];
  const isNever = anyOf(nevers.map((ticks) => equals(attribute, String(ticks))));
  const isOdd = allOf([
    present(attribute),
    not(isNever),
    not(inDayRange(attribute, syntax, USABLE, timeZone)),
  ]);
  const dateless: Narrowing[] = [
    { kind: 'test', label: `${attribute} is "never"`, test: isNever },
    { kind: 'test', label: `${attribute} is not a valid date`, test: isOdd },
    lacking(attribute),
    lostIn(attribute),
  ];
  const others = dateless.flatMap((narrowing) => {
    const count = narrowed(preview, among, [narrowing]).count();
    return count > 0 ? { count, narrowing } : [];
  });
  return { bins, others };
}
