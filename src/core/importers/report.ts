import type { CodePage, Encoding } from '../encoding';
import { counted } from '../words';

export type ExportFormat =
  'LDIF' | 'csvde CSV' | 'PowerShell CSV' | 'Directory Studio CSV' | 'PowerShell JSON';

/** For a file that is not Unicode, whose bytes do not tell how they are meant. */
export interface CodePageChoice {
  readonly name: CodePage;
  /** Nobody chose it. */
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
  readonly passedOver: number;
  /** Those of them that point to another server. */
  readonly referrals: number;
  readonly lostValues: number;
  /** The file's dates are local ones, so another time zone needs another load. */
  readonly hasLocalDates: boolean;
  /** Each says what was skipped, lost or assumed, and where first. */
  readonly warnings: readonly string[];
}

/** The report's counts that are not zero, as one line. */
export function summarizeReport(report: LoadReport): string {
  const { implied, duplicates, passedOver, referrals, lostValues } = report;
  const ofReferrals = referrals > 0 ? ` (${counted(referrals, 'referral')})` : '';
  return [
    `${counted(report.entries, 'entry', 'entries')} (${report.format}, ${report.encoding})`,
    implied > 0 && `${counted(implied, 'container')} known only from DNs`,
    duplicates > 0 && counted(duplicates, 'duplicate'),
    passedOver > 0 && `${counted(passedOver, 'record')} skipped${ofReferrals}`,
    lostValues > 0 && counted(lostValues, 'lost value'),
  ]
    .filter(Boolean)
    .join(', ');
}
