import type { Selection } from '../directory';
import { isExact } from './selection';

const MAX_BYTES = 64 * 1024 * 1024;
const OVERHEAD = 400;
/** A full cache shrinks to this share of its limit, so that it seldom has to sort its contents. */
const SHARE_KEPT = 0.75;

interface Kept {
  readonly selection: Selection;
  readonly bytes: number;
  usedAt: number;
}

/** Selections by a key, within a bound on their memory. Those that were used longest ago go first. */
export class SelectionCache {
  private readonly kept = new Map<string, Kept>();
  private bytes = 0;
  private clock = 0;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  of(key: string, evaluate: () => Selection): Selection {
    const known = this.kept.get(key);
    if (known) {
      known.usedAt = this.clock++;
      return known.selection;
    }
    const selection = evaluate();
    const bytes = OVERHEAD + key.length + selection.matching.words.byteLength * (isExact(selection) ? 1 : 3);
    this.kept.set(key, { selection, bytes, usedAt: this.clock++ });
    this.bytes += bytes;
    if (this.bytes > this.maxBytes) this.makeRoom();
    return selection;
  }

  private makeRoom(): void {
    for (const [key, { bytes }] of [...this.kept].sort(([, one], [, other]) => one.usedAt - other.usedAt)) {
      if (this.bytes <= SHARE_KEPT * this.maxBytes) break;
      this.kept.delete(key);
      this.bytes -= bytes;
    }
  }
}
