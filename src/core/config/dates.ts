import { addDays, type Day, parseIsoDay, toDay } from '../ldap/calendar';
import type { DateSpec } from './model';

/** Reads month/day/year, or an ISO date. */
export function parseConfigDate(text: string): Day | undefined {
  const match = /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(text);
  return match ? toDay(Number(match[3]), Number(match[1]), Number(match[2])) : parseIsoDay(text);
}

/** Month/day/year, as the sync client reads it. */
export function formatConfigDate(day: Day): string {
  const [year, month, date] = day.split('-');
  return `${Number(month)}/${Number(date)}/${year}`;
}

export function parseWithin(text: string): number | undefined {
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

/** Both days count in full; an absent one leaves that end open. */
export interface DayRange {
  readonly from?: Day;
  readonly to?: Day;
}

/** The days that a valid date filter admits. `within` counts only where there is no from and no to. */
export function dayRange(spec: Pick<DateSpec, 'from' | 'to' | 'within'>, today: Day): DayRange {
  const days = parseWithin(spec.within);
  if (!spec.from && !spec.to && days !== undefined) return { from: addDays(today, -days), to: today };
  return { from: parseConfigDate(spec.from), to: parseConfigDate(spec.to) };
}
