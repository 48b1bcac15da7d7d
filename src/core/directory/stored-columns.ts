import type { Bitset } from './bitset';
import type { Column } from './columns/column';
import type { Directory } from './directory';

/** The key of `distinguishedName`. No column stores it, because the tree has each entry's DN. */
export const DN_KEY = 'distinguishedname';
/** The key of `msDS-parentdistname`, which is the parent's DN. The tree has that too. */
export const PARENT_DN_KEY = 'msds-parentdistname';

/** The part of the store that the matching of filters uses. */
export interface StoredColumns extends Pick<Directory, 'size' | 'tree' | 'syntaxOf' | 'select' | 'coverage'> {
  readonly implied: Bitset;
  exportedColumn(attribute: string): Column | undefined;
  /** As exported, but `member` and `memberOf` are completed from each other on first use. */
  column(attribute: string): Column | undefined;
}
