import type { CodePage, Encoding } from '../text/encoding';
import { counted } from '../text/words';

export type ExportFormat =
  'LDIF' | 'csvde CSV' | 'PowerShell CSV' | 'Directory Studio CSV' | 'PowerShell JSON';

/** The code page in which a file that is not Unicode was read. */
export interface CodePageChoice {
  readonly name: CodePage;
  /** Whether Filtree guessed it, because the user chose none. */
  readonly isGuess: boolean;
  /** The bytes of a few names that read differently in each code page: see `decodeCodePage`. */
  readonly samples: readonly Uint8Array[];
}

export interface LoadReport {
  readonly format: ExportFormat;
  readonly encoding: Encoding;
  readonly codePage?: CodePageChoice;
  readonly entries: number;
  readonly implied: number;
  readonly duplicates: number;
  readonly skipped: number;
  /** The number of skipped records that point to another server. */
  readonly referrals: number;
  readonly lostValues: number;
  /** The file's dates are local ones, so another time zone needs another load. */
  readonly hasLocalDates: boolean;
  /** Each says what was skipped, lost or assumed, and where first. */
  readonly warnings: readonly string[];
}

/** The report's counts that are not zero, as one line. */
export function summarizeReport(report: LoadReport): string {
  const { implied, duplicates, skipped, referrals, lostValues } = report;
  const ofReferrals = referrals > 0 ? ` (${counted(referrals, 'referral')})` : '';
  return [
    `${counted(report.entries, 'entry', 'entries')} (${report.format}, ${report.encoding})`,
    implied > 0 && `${counted(implied, 'container')} known only from DNs`,
    duplicates > 0 && counted(duplicates, 'duplicate'),
    skipped > 0 && `${counted(skipped, 'record')} skipped${ofReferrals}`,
    lostValues > 0 && counted(lostValues, 'lost value'),
  ]
    .filter(Boolean)
    .join(', ');
}
