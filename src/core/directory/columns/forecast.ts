const HEADROOM = 1.05;

/** Foresees how long a list will get from how it grew lately, so that it is not copied again and again. */
export class Forecast {
  private lastUsed = 0;

  /** `intervalsLeft` is how many like the one since the last call are to come. Gives the present capacity if that will do. */
  capacity(used: number, capacity: number, intervalsLeft: number): number {
    const growth = (used - this.lastUsed) * intervalsLeft;
    this.lastUsed = used;
    return used + growth > capacity ? Math.ceil(used + growth * HEADROOM) : capacity;
  }
}
