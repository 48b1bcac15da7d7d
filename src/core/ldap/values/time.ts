// Instants are FILETIME ticks: 100 ns since 1601-01-01 UTC. They pass 2^53, so they are bigints.

const TICKS_PER_MS = 10_000n;
const MS_BEFORE_1970 = 11_644_473_600_000n;

/** The largest FILETIME. Like 0, it means "never". */
export const MAX_FILETIME = 9_223_372_036_854_775_807n;

export function ticksFromMs(ms: number): bigint {
  return (BigInt(ms) + MS_BEFORE_1970) * TICKS_PER_MS;
}

export function msFromTicks(ticks: bigint): number {
  return Number(ticks / TICKS_PER_MS - MS_BEFORE_1970);
}

const GENERALIZED_TIME =
  /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)?(\d\d)?(?:[.,](\d{1,30}))?(?:Z|([+-])(\d\d)(\d\d)?)$/;

/** Reads a Generalized Time (RFC 4517, section 3.3.13), whose fraction is of the last unit given. */
export function parseGeneralizedTime(text: string): bigint | undefined {
  const match = GENERALIZED_TIME.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second, , , zoneHour, zoneMinute] = match
    .slice(1)
    .map((part) => Number(part ?? 0));
  const midnight = utcMidnight(year, month, day);
  if (midnight === undefined || Math.max(hour, zoneHour) > 23) return undefined;
  if (Math.max(minute, zoneMinute) > 59 || second > 60) return undefined;

  const offset = (zoneHour * 60 + zoneMinute) * (match[8] === '-' ? -1 : 1);
  const whole = ticksFromMs(midnight + ((hour * 60 + minute - offset) * 60 + second) * 1000);
  const fraction = match[7] ?? '0';
  if (fraction === '0') return whole;
  const unitMs = match[6] ? 1000n : match[5] ? 60_000n : 3_600_000n;
  return whole + (BigInt(fraction) * unitMs * TICKS_PER_MS) / 10n ** BigInt(fraction.length);
}

/** In Active Directory's spelling, to the second: `20260615090000.0Z`. */
export function formatGeneralizedTime(ms: number): string {
  const date = new Date(ms);
  const day = date.getUTCFullYear() * 10_000 + (date.getUTCMonth() + 1) * 100 + date.getUTCDate();
  const time = date.getUTCHours() * 10_000 + date.getUTCMinutes() * 100 + date.getUTCSeconds();
  return `${String(day).padStart(8, '0')}${String(time).padStart(6, '0')}.0Z`;
}

/** The start of a calendar day in UTC, or `undefined` if there is no such day. */
export function utcMidnight(year: number, month: number, day: number): number | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}
