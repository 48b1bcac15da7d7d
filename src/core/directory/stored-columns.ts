import type { Bitset } from './bitset';
import type { Column } from './columns/column';
import type { Directory } from './directory';

/** It is the entry's DN, so no column holds it. */
export const DN_KEY = 'distinguishedname';
/** It is the DN of the entry's parent, so the tree holds it. */
export const PARENT_DN_KEY = 'msds-parentdistname';

/** What matching needs of the store. */
export interface StoredColumns extends Pick<Directory, 'size' | 'tree' | 'syntaxOf' | 'select' | 'coverage'> {
  readonly implied: Bitset;
  exportedColumn(attribute: string): Column | undefined;
  /** As exported, but `member` and `memberOf` are completed from each other on first use. */
  column(attribute: string): Column | undefined;
}
