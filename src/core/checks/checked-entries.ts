import type { Bitset } from '../directory/bitset';
import type { Filter } from '../ldap/syntax/filter';
import type { Preview } from '../preview/preview';
import type { Region } from '../preview/walk/region';
import { ALL_GAPS } from '../preview/doubts/export-gaps';

/**
 * The entries that a filter or a rule applies to. Every set that it returns covers only its region
 * of the directory.
 */
export class CheckedEntries {
  readonly all: Bitset;

  /** The entries are those of the region that are in all of the sets. */
  constructor(
    readonly preview: Preview,
    readonly region: Region,
    ...sets: readonly Bitset[]
  ) {
    this.all = region.cut(...sets);
  }

  /** Those of them that are in every one of the sets. */
  among(...sets: readonly Bitset[]): Bitset {
    return this.region.cut(...sets).and(this.all);
  }

  users(...sets: readonly Bitset[]): Bitset {
    return this.among(this.preview.kinds.entries.user, this.preview.inScope, ...sets);
  }

  /** Those that pass the test, or might pass it if the export were complete. */
  mayPass(test: Filter): Bitset {
    return this.among(this.preview.exportGaps.select(test, ALL_GAPS).possible);
  }
}
