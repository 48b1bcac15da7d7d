import { InputError } from '../../common/errors';
import { instantOfWallTime } from '../../ldap/values/calendar';
import { utcMidnight } from '../../ldap/values/time';
import { UnreadableValue } from './values';

export type DateOrder = 'dmy' | 'mdy';

export interface DateSettings {
  /** For the local dates of CSV and JSON. UTC unless given. */
  readonly timeZone?: string;
  /** For a file in which no date shows it. */
  readonly dateOrder?: DateOrder;
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME =
  /[ T,]+(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?\s?m\.?)?\s*(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const NUMERIC = /^(\d{1,4})([./-]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;
const NAMED = /^(?:[a-z]+day,? )?(?:(\d\d?)[ .-]+([a-z]{3,9})|([a-z]{3,9})\.? (\d\d?))[ .,-]+(\d{4}|\d\d)$/i;
/** How `ConvertTo-Json` of PowerShell 5.1 writes an instant. */
const MILLISECONDS = /^\/Date\((-?\d{1,15})(?:[+-]\d{4})?\)\/$/;
const LOCAL_SPELLING =
  /^(?:[0-3]?\d([./-])[0-3]?\d\1\d{4}|\d{4}([./-])[01]?\d\2[0-3]?\d) [0-2]?\d:[0-5]\d:[0-5]\d(?:\s[AP]M|Z)?$/;
const ISO_SPELLING = /^\d{4}-[01]\d-[0-3]\dT[0-2]\d:[0-5]\d:[0-5]\d(?:\.\d{1,7})?(?:Z|[+-]\d\d:\d\d)?$/;
/** The Korean, Chinese and Japanese words for AM, or else for PM, which usually stand before the time. */
const ASIAN_HALF_DAY = /\s*(?:(오전|上午|午前)|오후|下午|午後)\s*([\d:]*)$/;
/** Years in the Thai calendar are 543 ahead. No real date in a directory is in this range of years. */
const THAI_YEARS = { first: 2500, last: 2699, ahead: 543 };
const LONGEST_DATE = 80;
const QUARTER_HOUR_MS = 15 * 60_000;

/** The date with plain spaces, and with AM or PM after the time. */
function inAscii(text: string): string {
  if (text.length > LONGEST_DATE || !/[^\0-\x7f]/.test(text)) return text;
  return text
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(
      ASIAN_HALF_DAY,
      (_, morning?: string, time?: string) => `${time ? ` ${time}` : ''} ${morning ? 'AM' : 'PM'}`,
    );
}

/** Whether a value is spelled as PowerShell writes a date and time, in a column whose syntax is not known. */
export function isDateAndTime(text: string): boolean {
  return (
    (text[0] <= '9' && LOCAL_SPELLING.test(inAscii(text))) ||
    ISO_SPELLING.test(text) ||
    MILLISECONDS.test(text)
  );
}

/** Excel's rule for a year of two digits. */
const fullYear = (digits: string): number =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 30 ? 2000 : 1900);

/** Reads dates as PowerShell and Excel write them. Day and month are decided once for the whole file. */
export class LocalDates {
  /** Whether any date had to be read in the preview's time zone. */
  usedZone = false;
  /** The date that showed the order, where it was not given. */
  decidedBy = '';
  private readonly midnights = new Map<string, number>();
  private readonly offsets = new Map<number, number>();

  private readonly zone: string;
  order?: DateOrder;

  constructor({ timeZone = 'UTC', dateOrder }: DateSettings) {
    this.zone = timeZone;
    this.order = dateOrder;
  }

  /** The instant in ms; `undefined` while the order of day and month is open. Throws if the text is no date. */
  read(written: string): number | undefined {
    const text = inAscii(written);
    if (text.length > LONGEST_DATE) throw notADate(text);
    if (text.startsWith('/') && MILLISECONDS.test(text)) return parseInt(text.slice('/Date('.length));
    const time = text.includes(':') || /\d[ T]\d\d?\.\d\d/.test(text.slice(6)) ? TIME.exec(text) : null;
    const [hour, minute, second] = time
      ? [Number(time[1]), Number(time[2]), Number(time[3] ?? 0)]
      : [0, 0, 0];
    const half = time?.[5]?.toLowerCase();
    if (hour > (half ? 12 : 23) || minute > 59 || second > 59) throw notADate(text);

    const date = time ? text.slice(0, time.index) : text;
    const midnight = this.midnights.get(date) ?? this.readDay(date, text);
    if (midnight === undefined) return undefined;
    const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
    const wall = midnight + ((hours * 60 + minute) * 60 + second) * 1000;
    return wall - (time?.[6] ? statedOffset(time[6]) : this.zoneOffset(wall));
  }

  /** Learns the order of day and month from a text, if it is a date that shows it. */
  observe(text: string): void {
    const [, first, separator, second] = /^(\d\d?)([./-])(\d\d?)\2/.exec(text) ?? [];
    if (this.order || !separator) return;
    if (separator === '.' || Number(first) > 12) this.setOrder('dmy', text);
    else if (Number(second) > 12) this.setOrder('mdy', text);
  }

  private readDay(date: string, text: string): number | undefined {
    const parts = this.partsOf(date, text);
    if (!parts) return undefined;
    const [year, month, day] = parts;
    const isThai = year >= THAI_YEARS.first && year <= THAI_YEARS.last;
    const midnight = utcMidnight(isThai ? year - THAI_YEARS.ahead : year, month, day);
    if (midnight === undefined) throw notADate(text);
    this.midnights.set(date, midnight);
    return midnight;
  }

  private partsOf(date: string, text: string): [year: number, month: number, day: number] | undefined {
    const named = NAMED.exec(date);
    if (named) {
      const month = MONTHS.indexOf((named[2] ?? named[3]).slice(0, 3).toLowerCase()) + 1;
      return [fullYear(named[5]), month, Number(named[1] ?? named[4])];
    }
    const numeric = NUMERIC.exec(date);
    if (!numeric) throw notADate(text);
    const [first, second] = [Number(numeric[1]), Number(numeric[3])];
    if (numeric[1].length === 4) return [first, second, Number(numeric[4])];
    if (numeric[2] === '.') {
      if (!this.order) this.setOrder('dmy', text);
      return [fullYear(numeric[4]), second, first];
    }
    if (first > 12 !== second > 12) this.setOrder(first > 12 ? 'dmy' : 'mdy', text);
    else if (first > 12 || first * second === 0) throw notADate(text);
    if (!this.order && first !== second) return undefined;
    return this.order === 'dmy'
      ? [fullYear(numeric[4]), second, first]
      : [fullYear(numeric[4]), first, second];
  }

  private setOrder(order: DateOrder, text: string): void {
    if (!this.order) [this.order, this.decidedBy] = [order, text];
    if (this.order === order) return;
    const other = this.decidedBy
      ? `"${this.decidedBy}" has it the other way`
      : `the date order is set to ${this.order}`;
    throw new InputError(
      `The date "${text}" has the ${order === 'dmy' ? 'day' : 'month'} first, but ${other}.`,
    );
  }

  /**
   * The time zone's offset at a local time. Looking it up is slow, so it is cached by day. On a day when the offset
   * changes, it is cached by quarter hour.
   */
  private zoneOffset(wall: number): number {
    this.usedZone = true;
    if (this.zone === 'UTC') return 0;
    const offsetAt = (time: number): number => {
      const offset = this.offsets.get(time) ?? time - instantOfWallTime(time, this.zone);
      this.offsets.set(time, offset);
      return offset;
    };
    const dayMs = 96 * QUARTER_HOUR_MS;
    const midnight = Math.floor(wall / dayMs) * dayMs;
    const steady = offsetAt(midnight) === offsetAt(midnight + dayMs);
    return offsetAt(steady ? midnight : Math.floor(wall / QUARTER_HOUR_MS) * QUARTER_HOUR_MS);
  }
}

function statedOffset(zone: string): number {
  const minutes = /\d/.test(zone) ? Number(zone.slice(1, 3)) * 60 + Number(zone.slice(-2)) : 0;
  return minutes * (zone.startsWith('-') ? -60_000 : 60_000);
}

function notADate(text: string): UnreadableValue {
  return new UnreadableValue(
    `"${text.slice(0, 60)}" is not a date. Use a format such as 2026-06-15 15:04:05.`,
  );
}
