import { counted, joinWords } from '../text/words';

type Counter = 'duplicates' | 'skipped' | 'referrals' | 'lostValues';

/** Builds one warning for several attributes or columns. It gets their names as `a, b and c`. */
export type Summary = (names: string) => string;

export const LOST_LETTERS =
  'A name or value contains "?", which PowerShell 5.1 writes for each non-ASCII character. Export with -Encoding UTF8';

/** Stands for the names in the text of a summary. */
const NAMES = '\0';

interface Warning {
  readonly line?: number;
  readonly names: Set<string>;
  count: number;
}

/** A tally as plain data. */
export interface Tallied {
  readonly counts: Readonly<Record<Counter, number>>;
  /** The warnings by their text, in the order in which they first occurred. */
  readonly seen: ReadonlyMap<string, Warning>;
}

/** Counts the duplicates, skipped records and lost values of a load, and keeps one warning of each kind. */
export class Tally implements Tallied {
  readonly counts: Record<Counter, number> = { duplicates: 0, skipped: 0, referrals: 0, lostValues: 0 };
  readonly seen = new Map<string, Warning>();

  /** `line` is called only for the first such warning, because it may be slow. */
  warn(message: string, line?: () => number, counter?: Counter): void {
    this.add(message, line, counter);
  }

  /** Warnings with the same summary become one. */
  warnOf(name: string, summary: Summary, line?: () => number, counter?: Counter): void {
    this.add(summary(NAMES), line, counter).names.add(name);
  }

  duplicate(line: () => number): void {
    this.warn('An entry is listed more than once, so only the first is used', line, 'duplicates');
  }

  /** Adds the counts and warnings of a slice that starts after `linesBefore` lines. */
  join({ counts, seen }: Tallied, linesBefore: number): void {
    for (const counter of Object.keys(counts) as Counter[]) this.counts[counter] += counts[counter];
    for (const [kind, { line, names, count }] of seen) {
      const warning = this.add(kind, line === undefined ? line : () => linesBefore + line);
      warning.count += count - 1;
      for (const name of names) warning.names.add(name);
    }
  }

  warnings(): string[] {
    return Array.from(this.seen, ([kind, { line, names, count }]) => {
      const message = names.size > 0 ? kind.replace(NAMES, () => joinWords([...names], 'and')) : kind;
      if (line === undefined) return `${message}.`;
      return `${message} (${count > 1 ? `${counted(count, 'time')}, first at ` : ''}line ${line}).`;
    });
  }

  private add(kind: string, line?: () => number, counter?: Counter): Warning {
    if (counter) this.counts[counter]++;
    let warning = this.seen.get(kind);
    if (!warning) this.seen.set(kind, (warning = { line: line?.(), names: new Set(), count: 0 }));
    warning.count++;
    return warning;
  }
}
