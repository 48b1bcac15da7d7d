import { TZDate } from '@date-fns/tz';
import { utcMidnight } from './time';

/** A calendar day as `YYYY-MM-DD`. Days sort as their text does. */
export type Day = string;

const MS_PER_DAY = 86_400_000;
/** The range that both FILETIME and Generalized Time can spell. */
export const FIRST_DAY: Day = '1601-01-01';
export const LAST_DAY: Day = '9999-12-31';

export function toDay(year: number, month: number, day: number): Day | undefined {
  const midnight = year >= 1 && year <= 9999 ? utcMidnight(year, month, day) : undefined;
  return midnight === undefined ? undefined : new Date(midnight).toISOString().slice(0, 10);
}

export function parseIsoDay(text: string): Day | undefined {
  const match = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text);
  return match ? toDay(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** Adds days to a date. The result stays between `FIRST_DAY` and `LAST_DAY`. */
export function addDays(day: Day, days: number): Day {
  const ms = Math.max(
    Date.parse(FIRST_DAY),
    Math.min(Date.parse(LAST_DAY), Date.parse(day) + days * MS_PER_DAY),
  );
  return new Date(ms).toISOString().slice(0, 10);
}

export function isTimeZone(zone: string): boolean {
  if (zone === 'UTC') return true;
  try {
    new Intl.DateTimeFormat('en', { timeZone: zone });
    return true;
  } catch {
    return false;
  }
}

/** The instant at which the clocks of `zone` show what `wallMs` shows in UTC. */
export function instantOfWallTime(wallMs: number, zone: string): number {
  if (zone === 'UTC') return wallMs;
  const wall = new Date(wallMs);
  const date = [wall.getUTCFullYear(), wall.getUTCMonth(), wall.getUTCDate()] as const;
  const time = [
    wall.getUTCHours(),
    wall.getUTCMinutes(),
    wall.getUTCSeconds(),
    wall.getUTCMilliseconds(),
  ] as const;
  return new TZDate(...date, ...time, zone).getTime();
}

export function startOfDay(day: Day, zone: string): number {
  return instantOfWallTime(Date.parse(day), zone);
}

/** The first instant after the day. */
export function endOfDay(day: Day, zone: string): number {
  return instantOfWallTime(Date.parse(day) + MS_PER_DAY, zone);
}

/** `YYYY-MM-DDTHH:MM:SS` on the clocks of `zone`. */
export function wallTimeAt(ms: number, zone: string): string {
  return (zone === 'UTC' ? new Date(ms) : new TZDate(ms, zone)).toISOString().slice(0, 19);
}

export function dayAt(ms: number, zone: string): Day {
  return wallTimeAt(ms, zone).slice(0, 10);
}

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Formats a date as `15 Jun 2026`, which means the same in every country. */
export function formatDay(day: Day): string {
  const [year, month, date] = day.split('-').map(Number);
  return `${date} ${MONTHS[month - 1]} ${year}`;
}
