import type { Directory, Selection } from '../directory/directory';
import type { Filter } from '../ldap/filter';

/** What an export may leave unknown: values that it lost, and attributes that were not exported. */
export interface Gaps {
  readonly lostValues: boolean;
  readonly notExported: boolean;
}

export const LOST_VALUES_ONLY: Gaps = { lostValues: true, notExported: false };
export const NOT_EXPORTED_ONLY: Gaps = { lostValues: false, notExported: true };
export const ALL_GAPS: Gaps = { lostValues: true, notExported: true };

/** Answers about the gaps of one export, kept for as long as the filter that was asked about. */
export class ExportGaps {
  private readonly lacking = new WeakMap<Filter, string[]>();
  private readonly selections = new WeakMap<Filter, Map<Gaps, Selection>>();

  constructor(private readonly directory: Directory) {}

  notExportedIn(filter: Filter): readonly string[] {
    const names = this.lacking.get(filter) ?? this.directory.notExportedIn(filter);
    this.lacking.set(filter, names);
    return names;
  }

  /** With bounds for these gaps. */
  select(filter: Filter, gaps: Gaps): Selection {
    const notExported = gaps.notExported ? this.notExportedIn(filter) : [];
    if (notExported.length === 0) return this.directory.selectWith(filter, { ...gaps, notExported });
    const known = this.selections.get(filter) ?? new Map<Gaps, Selection>();
    const selection = known.get(gaps) ?? this.directory.selectWith(filter, { ...gaps, notExported });
    this.selections.set(filter, known.set(gaps, selection));
    return selection;
  }
}
