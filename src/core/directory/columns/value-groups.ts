import { isExactText } from '../../ldap/values/value';
import { Bitset } from '../bitset';
import type { HeldValues } from '../directory';
import type { Column } from './column';

/** The distinct values of an attribute, where spellings that compare as equal are one value. */
export class ValueGroups {
  readonly length: number;
  /** Whether some entry has several values, and so counts several times. */
  readonly overlaps: boolean;
  /** Pairs of an entry and one of its groups. */
  private readonly entries: Int32Array;
  private readonly groups: Int32Array;
  private readonly firstCodes: Int32Array;

  constructor(private readonly column: Column) {
    const groupOfCode = (isExactText(column.name) ? column.octets : column.text).firstsOfEqual();
    const firstCodes = new Int32Array(groupOfCode.length);
    let length = 0;
    for (let code = 0; code < groupOfCode.length; code++) {
      const first = groupOfCode[code];
      if (first === code) firstCodes[length] = code;
      groupOfCode[code] = first === code ? length++ : groupOfCode[first];
    }
    [this.length, this.firstCodes] = [length, firstCodes];

    const { records, codes } = column.data;
    const [entries, groups] = [new Int32Array(codes.length), new Int32Array(codes.length)];
    const lastHolder = new Int32Array(this.length).fill(-1);
    let pairs = 0;
    for (let pair = 0; pair < codes.length; pair++) {
      const group = groupOfCode[codes[pair]];
      if (lastHolder[group] === records[pair]) continue;
      lastHolder[group] = records[pair];
      entries[pairs] = column.numbering.entryOfRecord[records[pair]];
      groups[pairs++] = group;
    }
    [this.entries, this.groups] = [entries.subarray(0, pairs), groups.subarray(0, pairs)];
    this.overlaps = pairs > column.holders.count();
  }

  get held(): HeldValues {
    return { entries: this.entries, values: this.groups };
  }

  /** The group's value, as the export first spells it. */
  valueAt(group: number): string {
    return this.column.values.text(this.firstCodes[group]);
  }

  /** For each value, how many of these entries hold it. */
  count({ words }: Bitset): Int32Array {
    const { entries, groups } = this;
    const counts = new Int32Array(this.length);
    for (let pair = 0; pair < entries.length; pair++)
      counts[groups[pair]] += (words[entries[pair] >>> 5] >>> entries[pair]) & 1;
    return counts;
  }

  sharedAmong(among: Bitset): Bitset {
    const { entries, groups } = this;
    const shared = new Bitset(among.size);
    const counts = this.count(among);
    for (let pair = 0; pair < entries.length; pair++) if (counts[groups[pair]] > 1) shared.add(entries[pair]);
    return shared.and(among);
  }
}
