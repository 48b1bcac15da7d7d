import { addDays, type Day, formatDay, parseIsoDay, toDay } from '../ldap/values/calendar';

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
export function dayRange(spec: Readonly<Record<'from' | 'to' | 'within', string>>, today: Day): DayRange {
  const days = parseWithin(spec.within);
  if (!spec.from && !spec.to && days !== undefined) return { from: addDays(today, -days), to: today };
  return { from: parseConfigDate(spec.from), to: parseConfigDate(spec.to) };
}

export function describeRange({ from, to }: DayRange): string {
  if (from && to)
    return from === to ? `on ${formatDay(from)}` : `from ${formatDay(from)} to ${formatDay(to)}`;
  if (from) return `on or after ${formatDay(from)}`;
  return to ? `on or before ${formatDay(to)}` : 'in no range';
}
