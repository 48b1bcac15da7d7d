import type { Directory, Selection } from '../../directory/directory';
import type { Filter } from '../../ldap/syntax/filter';
import { oncePer } from '../../common/cache';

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
  /** The attributes that a filter tests and that were not exported. */
  readonly notExportedIn = oncePer((filter: Filter): readonly string[] =>
    this.directory.notExportedIn(filter),
  );

  private readonly selectionsOf = oncePer((filter: Filter) =>
    oncePer((gaps: Gaps) =>
      this.directory.selectWith(filter, { ...gaps, notExported: this.notExportedIn(filter) }),
    ),
  );

  constructor(private readonly directory: Directory) {}

  /** The entries that match a filter, and those that might or must, given these gaps. */
  select(filter: Filter, gaps: Gaps): Selection {
    return gaps.notExported && this.notExportedIn(filter).length > 0
      ? this.selectionsOf(filter)(gaps)
      : this.directory.selectWith(filter, { ...gaps, notExported: [] });
  }
}
