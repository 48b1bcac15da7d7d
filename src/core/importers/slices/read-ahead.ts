import type { Span } from '../../text/span';
import { LEAST_SHARED_BYTES, type SeekableSource } from '../source';
import type { Slice, SliceRequest } from './slice';

/** Runs `readSlice` on the same file. */
export interface SliceThread {
  read(request: SliceRequest): Promise<Slice | undefined>;
  stop(): void;
}

/** A file of which other threads can read slices. */
export interface SharedSource extends SeekableSource {
  readonly threads: number;
  readonly sliceBytes: number;
  readonly startThread: () => SliceThread;
}

const MEGABYTE = 1_000_000;
/** More threads would only wait for the main reader, which joins their slices. */
const MOST_THREADS = 3;
const SLICE_BYTES = 16 * MEGABYTE;
/** This bounds the memory of slices that wait to be joined. */
const MOST_WAITING = 8;

/** Lets other threads help to read the file, if it is large and the machine has several cores. */
export function withThreads(
  source: SeekableSource,
  cores: number,
  startThread: () => SliceThread,
): SeekableSource | SharedSource {
  if (cores < 2 || source.size < LEAST_SHARED_BYTES) return source;

  return { ...source, threads: Math.min(cores - 1, MOST_THREADS), sliceBytes: SLICE_BYTES, startThread };
}

/**
 * Keeps other threads reading the slices ahead of the main reader. The main reader never waits for them. It reads
 * any slice that is not ready by itself, so a slow or failed thread only costs time.
 */
export class ReadAhead {
  private readonly threads: SliceThread[];
  private readonly idle: SliceThread[];
  /** By index, the slices that were given to a thread, with what came back. */
  private readonly given = new Map<number, Slice | undefined>();
  private current = 0;

  /** `requestFor` gives `undefined` while it is too early for a request. */
  constructor(
    source: SharedSource,
    private readonly spans: readonly Span[],
    private readonly requestFor: (span: Span) => SliceRequest | undefined,
  ) {
    this.threads = Array.from({ length: spans.length > 1 ? source.threads : 0 }, source.startThread);
    // Each thread is listed twice, so that it has a second slice to read while the main reader is too busy to give it
    // one.
    this.idle = [...this.threads, ...this.threads];
  }

  /** Call it when the main reader comes to this slice. Returns the slice if another thread has finished it. */
  reach(index: number): Slice | undefined {
    const slice = this.given.get(index);
    this.given.delete(index);
    this.current = index;
    this.assignWork();
    return slice;
  }

  stop(): void {
    this.current = this.spans.length;
    for (const thread of this.threads) thread.stop();
  }

  /** Gives work to the threads that have none. */
  assignWork(): void {
    while (this.idle.length > 0 && this.given.size < MOST_WAITING) {
      // The next two free slices are left to the main reader. They keep it busy until the third is ready.
      const index = this.freeAfter(this.freeAfter(this.freeAfter(this.current)));
      const request = index < this.spans.length ? this.requestFor(this.spans[index]) : undefined;
      const thread = request && this.idle.pop();
      if (!thread) return;
      this.given.set(index, undefined);
      thread.read(request).then(
        (slice) => {
          if (index > this.current) this.given.set(index, slice);
          this.idle.push(thread);
          this.assignWork();
        },
        () => thread.stop(),
      );
    }
  }

  private freeAfter(index: number): number {
    let free = index + 1;
    while (this.given.has(free)) free++;
    return free;
  }
}
