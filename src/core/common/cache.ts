// The ways to remember a result. Use `oncePer` where the key is an object, and the classes where memory must be bounded.

/** Calls `work` once for each key, and keeps the result for as long as the key lives. */
export function oncePer<Key extends object, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, work(key));
    return results.get(key) as Result;
  };
}

/** What `work` gives, or gave for this key before. Only the results of the latest keys stay. */
function remembered<Key, Result>(
  results: Map<Key, Result>,
  most: number,
  key: Key,
  work: (key: Key) => Result,
): Result {
  const result = results.get(key) ?? work(key);
  results.delete(key);
  results.set(key, result);
  for (const oldest of [...results.keys()].slice(0, -most)) results.delete(oldest);
  return result;
}

/** Remembers what a costly function gave for the last few arguments. */
export class RecentResults<Key, Result> {
  private readonly results = new Map<Key, Result>();

  constructor(
    private readonly work: (key: Key) => Result,
    private readonly most: number,
  ) {}

  of(key: Key): Result {
    return remembered(this.results, this.most, key, this.work);
  }
}

/** Remembers the last few results for each owner, such as a directory, for as long as that lives. */
export class RecentPerOwner<Result> {
  private readonly byOwner = new WeakMap<object, Map<string, Result>>();

  constructor(private readonly most: number) {}

  of(owner: object, key: string, work: () => Result): Result {
    const results = this.byOwner.get(owner) ?? new Map<string, Result>();
    this.byOwner.set(owner, results);
    return remembered(results, this.most, key, work);
  }
}
