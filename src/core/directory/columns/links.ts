import { groupBy } from '../../common/group-by';
import { dnKey, tryParseDn } from '../../ldap/dn';
import { Bitset } from '../bitset';
import type { Numbering } from './numbering';
import type { ColumnData } from './column-builder';
import { NOT_FOUND } from './dictionary';
import { groupByKey, type Grouping, IntList, lookUp } from './int-list';
import type { Hits } from './text-index';

/** A column of DNs, as links from the entries that hold them to the entries that they name. */
export class Links {
  /** For each code, the entry that it names, or `NOT_FOUND` if the export lacks it. */
  readonly targets: Int32Array;
  private danglingByKey?: Map<string | undefined, number[]>;
  private pairsByTarget?: Grouping;

  constructor(
    private readonly data: ColumnData,
    private readonly numbering: Numbering,
  ) {
    const { bytes, starts, length } = data.values;
    this.targets = new Int32Array(length);
    for (let code = 0; code < length; code++) {
      this.targets[code] = numbering.tree.findBytes(bytes, starts[code], starts[code + 1]);
    }
  }

  /** Marks the values that equal one of these well-formed DNs. */
  naming(dns: readonly string[]): Hits {
    const { targets } = this;
    const hits = new Uint8Array(targets.length);
    const wanted = new Bitset(this.numbering.entryOfRecord.length);
    for (const dn of dns) {
      const entry = this.numbering.tree.find(dn);
      if (entry !== undefined) wanted.add(entry);
      else for (const code of this.danglingCodes().get(dnKey(tryParseDn(dn) ?? [])) ?? []) hits[code] = 1;
    }
    for (let code = 0; code < hits.length; code++)
      if (targets[code] !== NOT_FOUND && wanted.has(targets[code])) hits[code] = 1;
    return hits;
  }

  /** The values that name no entry of the export. */
  dangling(implied: Bitset): Hits {
    return Uint8Array.from(this.targets, (target) => Number(target === NOT_FOUND || implied.has(target)));
  }

  /** The given entries, and all from which a chain of links leads to one of them. Safe on cycles. */
  leadingTo(entries: Bitset): Bitset {
    const { records, codes } = this.data;
    const { entryOfRecord } = this.numbering;
    const { starts, indexes } = (this.pairsByTarget ??= groupByKey(
      lookUp(this.targets, codes),
      entries.size,
    ));
    const reached = entries.copy();
    const queue = new IntList();
    for (const entry of entries.toArray()) queue.push(entry);
    for (let next = 0; next < queue.length; next++) {
      const target = queue.items[next];
      for (let at = starts[target]; at < starts[target + 1]; at++) {
        const holder = entryOfRecord[records[indexes[at]]];
        if (reached.has(holder)) continue;
        reached.add(holder);
        queue.push(holder);
      }
    }
    return reached;
  }

  private danglingCodes(): Map<string | undefined, number[]> {
    const { targets, data } = this;
    return (this.danglingByKey ??= groupBy(
      [...targets.keys()].filter((code) => targets[code] === NOT_FOUND),
      (code) => {
        const dn = tryParseDn(data.values.text(code));
        return dn && dnKey(dn);
      },
    ));
  }
}
