const MAX_KEPT = 50_000;

/** Keeps what pure work gave for each text of a long list, since the list comes again with one text changed. */
export class TextResults<Result> {
  private readonly kept = new Map<string, { readonly terms: string; readonly result: Result }>();

  /** `terms` says all that the result depends on beside the text. */
  of(terms: string, work: (text: string) => Result): (text: string) => Result {
    return (text) => {
      const known = this.kept.get(text);
      if (known?.terms === terms) return known.result;
      if (this.kept.size === MAX_KEPT) this.kept.clear();
      const result = work(text);
      this.kept.set(text, { terms, result });
      return result;
    };
  }
}
