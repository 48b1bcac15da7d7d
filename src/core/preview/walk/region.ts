import { Bitset } from '../../directory/bitset';
import type { Span } from '../../text/span';

/** A run of entries, and where its words stand in a cut. */
interface Run extends Span {
  /** Added to an entry's number, it gives the entry's place in a cut. A multiple of 32. */
  readonly shift: number;
}

/**
 * Some runs of entries, such as the branch below a node. A "cut" is a set that has only the region's entries,
 * numbered anew. Cuts combine like any other sets, so work on a branch takes time in proportion to the branch's size.
 */
export class Region {
  readonly spans: readonly Run[];
  /** The cut that has every entry of the region. */
  readonly all: Bitset;

  /** The spans must not overlap. */
  constructor(spans: readonly Span[]) {
    const runs: Run[] = [];
    let size = 0;
    for (const { start, end } of spans.toSorted((one, other) => one.start - other.start)) {
      if (start === end) continue;
      const joined = runs.at(-1)?.end === start ? runs.pop() : undefined;
      const run = joined ? { ...joined, end } : { start, end, shift: size - (start & ~31) };
      runs.push(run);
      size = (end + run.shift + 31) & ~31;
    }
    this.spans = runs;
    this.all = new Bitset(size);
    for (const { start, end, shift } of runs) this.all.addSpan({ start: start + shift, end: end + shift });
  }

  /** The entries of the region that are in every one of the sets, numbered anew. */
  cut(...sets: readonly Bitset[]): Bitset {
    const cut = this.all.copy();
    for (const { words } of sets) {
      for (const { start, end, shift } of this.spans) {
        for (let word = start >> 5; word << 5 < end; word++) cut.words[word + (shift >> 5)] &= words[word];
      }
    }
    return cut;
  }

  /** The entries of a cut, by their own numbers, ascending. */
  *entriesOf(cut: Bitset): Generator<number> {
    for (const { start, end, shift } of this.spans)
      for (let entry = start; entry < end; entry++) if (cut.has(entry + shift)) yield entry;
  }

  /** Those entries of a cut that pass a test. */
  where(cut: Bitset, test: (entry: number) => boolean): Bitset {
    const kept = new Bitset(cut.size);
    for (const { start, end, shift } of this.spans) {
      for (let entry = start; entry < end; entry++)
        if (cut.has(entry + shift) && test(entry)) kept.add(entry + shift);
    }
    return kept;
  }

  /** A cut as a set of a directory with this many entries. */
  restore(cut: Bitset, size: number): Bitset {
    const set = new Bitset(size);
    for (const { start, end, shift } of this.spans) {
      for (let word = start >> 5; word << 5 < end; word++) set.words[word] |= cut.words[word + (shift >> 5)];
    }
    return set;
  }
}
