import { counted, joinWords } from '../words';

type Counter = 'duplicates' | 'passedOver' | 'referrals' | 'lostValues';

/** Words one warning for all the attributes or columns that it is about, which it gets as `a, b and c`. */
export type Summary = (names: string) => string;

export const LOST_LETTERS =
  'A name or value holds "?", which PowerShell 5.1 writes for each non-ASCII character. Export with -Encoding UTF8';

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
  /** By their text, in order of first sight. */
  readonly seen: ReadonlyMap<string, Warning>;
}

/** Counts what a reader meets, and keeps one warning for each kind of thing. */
export class Tally implements Tallied {
  readonly counts: Record<Counter, number> = { duplicates: 0, passedOver: 0, referrals: 0, lostValues: 0 };
  readonly seen = new Map<string, Warning>();

  /** `line` is asked only the first time, since a reader may have to count for it. */
  warn(message: string, line?: () => number, counter?: Counter): void {
    this.add(message, line, counter);
  }

  /** Warnings with the same summary become one. */
  warnOf(name: string, summary: Summary, line?: () => number, counter?: Counter): void {
    this.add(summary(NAMES), line, counter).names.add(name);
  }

  duplicate(line: () => number): void {
    this.warn('An entry is listed again; the first one is kept', line, 'duplicates');
  }

  /** Adds what was met in a slice that has so many lines before it. */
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
