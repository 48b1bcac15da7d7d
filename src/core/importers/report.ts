import type { Encoding } from '../encoding';
import { counted } from '../words';

export type ExportFormat = 'LDIF' | 'csvde CSV' | 'PowerShell CSV';

export interface LoadReport {
  readonly format: ExportFormat;
  readonly encoding: Encoding;
  readonly entries: number;
  readonly implied: number;
  readonly duplicates: number;
  readonly passedOver: number;
  /** Those of them that point to another server. */
  readonly referrals: number;
  readonly lostValues: number;
  /** The file's dates are local ones, so another time zone needs another load. */
  readonly hasLocalDates: boolean;
  /** Each says what was passed over, lost or assumed, and where first. */
  readonly warnings: readonly string[];
}

type Counter = 'duplicates' | 'passedOver' | 'referrals' | 'lostValues';

/** Counts what a reader meets, and keeps one warning for each kind of thing. */
export class Tally {
  readonly counts: Record<Counter, number> = { duplicates: 0, passedOver: 0, referrals: 0, lostValues: 0 };
  private readonly seen = new Map<string, { readonly line?: number; count: number }>();

  /** `line` is asked only the first time, since a reader may have to count for it. */
  warn(message: string, line?: () => number, counter?: Counter): void {
    if (counter) this.counts[counter]++;
    const seen = this.seen.get(message);
    if (seen) seen.count++;
    else this.seen.set(message, { line: line?.(), count: 1 });
  }

  duplicate(line: () => number): void {
    this.warn('An entry is listed again; the first one is kept', line, 'duplicates');
  }

  warnings(): string[] {
    return Array.from(this.seen, ([message, { line, count }]) => {
      if (line === undefined) return `${message}.`;
      return `${message} (${count > 1 ? `${counted(count, 'time')}, first at ` : ''}line ${line}).`;
    });
  }
}

/** The report's counts, as one line. */
export function summarizeReport(report: LoadReport): string {
  return [
    `${counted(report.entries, 'entry', 'entries')} (${report.format}, ${report.encoding})`,
    counted(report.implied, 'implied parent'),
    counted(report.duplicates, 'duplicate'),
    `${counted(report.passedOver, 'record')} passed over${report.referrals > 0 ? ` (${counted(report.referrals, 'referral')})` : ''}`,
    counted(report.lostValues, 'lost value'),
  ].join(', ');
}
