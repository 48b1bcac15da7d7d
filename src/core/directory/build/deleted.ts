import { lowerBound } from '../columns/int-list';
import type { CollectedEntries } from './collector';
import { TOP_NODE } from './dn-table';

const COLON = 0x3a;
/** AD adds a line feed, `DEL:` and the GUID to the name of an object that it deletes (MS-ADTS 3.1.1.5.5.1.1). */
const DELETED_NAME = /(?:\\0A|\n)DEL:/i;

/**
 * For each node, 1 if it is a deleted object, is inside one, or is an implied parent of deleted objects only.
 * `undefined` if the export has no deleted object.
 */
export function deletedNodes(entries: CollectedEntries): Uint8Array | undefined {
  const { dnTable, nodeOfRecord } = entries;
  const marked: number[] = [];
  const { records, codes, dictionary } = entries.column('isDeleted');
  for (let pair = 0; pair < records.length; pair++) {
    if (/^true$/i.test(dictionary.values.text(codes.items[pair])))
      marked.push(nodeOfRecord.items[records.items[pair]]);
  }
  // Few names hold a colon, so searching all their bytes at once is much faster than reading each name.
  const starts = dnTable.rdns.starts.subarray(0, dnTable.count + 1);
  const bytes = dnTable.rdns.bytes.array.subarray(0, starts[dnTable.count]);
  for (let at = bytes.indexOf(COLON); at >= 0;) {
    const node = lowerBound(starts, at + 1) - 1;
    if (DELETED_NAME.test(dnTable.rdns.text(node))) marked.push(node);
    at = bytes.indexOf(COLON, starts[node + 1]);
  }
  if (marked.length === 0) return undefined;

  // A parent's node always comes before those of its children.
  const parents = dnTable.parents.items;
  const isDeleted = new Uint8Array(dnTable.count);
  for (const node of marked) isDeleted[node] = 1;
  for (let node = TOP_NODE + 1; node < dnTable.count; node++) isDeleted[node] |= isDeleted[parents[node]];
  const isGone = new Uint8Array(dnTable.count).fill(1, TOP_NODE + 1);
  for (const exported of nodeOfRecord.view()) {
    for (let node = exported; isGone[node] && !isDeleted[node]; node = parents[node]) isGone[node] = 0;
  }
  return isGone;
}
