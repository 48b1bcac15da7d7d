import { escapeUnprintable } from '../../ldap/dn';
import type { Span } from '../../text/span';
import type { Bytes } from '../columns/bytes';
import { NOT_FOUND } from '../columns/dictionary';
import type { StoredTree } from '../columns/numbering';
import { type BytesOfEntry, TOP } from '../directory';
import { groupByKey, IntList } from '../columns/int-list';
import { type DnTable, TOP_NODE } from './dn-table';

/** Renumbers the nodes of `DnTable` into the order that `Tree` promises. */
export class EntryTree implements StoredTree {
  readonly parents: Int32Array;
  /** `NOT_FOUND` for a node that was detached. */
  readonly entryOfNode: Int32Array;
  readonly nodeOfEntry: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly childrenEnd: Int32Array;
  private readonly descendantsEnd: Int32Array;

  constructor(private readonly dnTable: DnTable) {
    const size = dnTable.count;
    const column = (): Int32Array => new Int32Array(size);
    [this.entryOfNode, this.nodeOfEntry] = [column().fill(NOT_FOUND, TOP_NODE + 1), column()];
    [this.firstChild, this.childrenEnd, this.descendantsEnd] = [column(), column(), column()];

    const { starts, indexes: children } = groupByKey(dnTable.parents.trim(), size);
    const parents = new IntList();
    let next = TOP + 1;
    const numberBelow = (node: number): void => {
      const entry = this.entryOfNode[node];
      parents.push(entry);
      this.firstChild[entry] = next;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        this.nodeOfEntry[next] = children[at];
        this.entryOfNode[children[at]] = next++;
      }
      this.childrenEnd[entry] = next;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (starts[children[at] + 1] > starts[children[at]]) numberBelow(children[at]);
      }
      this.descendantsEnd[entry] = next;
    };
    numberBelow(TOP_NODE);
    this.parents = parents.trim().sort();
  }

  parent(entry: number): number {
    return entry === TOP ? -1 : this.entryOfNode[this.dnTable.parents.items[this.nodeOfEntry[entry]]];
  }

  children(entry: number): Span {
    return { start: this.firstChild[entry], end: this.childrenEnd[entry] };
  }

  descendants(entry: number): Span {
    return { start: this.firstChild[entry], end: this.descendantsEnd[entry] };
  }

  dn(entry: number): string {
    return escapeUnprintable(this.dnTable.dn(this.nodeOfEntry[entry]));
  }

  name(entry: number): string {
    return entry === TOP ? '' : this.dnTable.name(this.nodeOfEntry[entry]);
  }

  readonly dnBytes: BytesOfEntry = (entry, into, at) =>
    this.dnTable.copyDn(this.nodeOfEntry[entry], into, at);

  readonly nameBytes: BytesOfEntry = (entry, into, at) =>
    this.dnTable.copyName(this.nodeOfEntry[entry], into, at);

  find(dn: string): number | undefined {
    const node = this.dnTable.findText(dn);
    return node === NOT_FOUND || this.dnTable.isDetached(node) ? undefined : this.entryOfNode[node];
  }

  findBytes(source: Bytes, start: number, end: number): number {
    const node = this.dnTable.find(source, start, end);
    return node === NOT_FOUND ? NOT_FOUND : this.entryOfNode[node];
  }
}
