import { attributeKey } from '../../ldap/syntax/attribute';
import { MAX_ATTRIBUTE_NAMES, tooManyNames } from './attribute-names';
import type { CollectedEntries } from './collector';
import type { ColumnBuilder } from '../columns/column-builder';
import { indexOfByte } from '../columns/bytes';
import { Dictionary, NOT_FOUND } from '../columns/dictionary';
import { TOP_NODE } from './dn-table';

const [EQUALS, PLUS] = [0x3d, 0x2b];

/**
 * An attribute that is used in RDNs, such as `cn`. It steps through its column along with the records, so it needs
 * no table of them.
 */
class NamingAttribute {
  private readonly pairCount: number;
  private readonly lost: ReadonlySet<number>;
  private pair = 0;

  /** There is no column where the attribute is not wanted. */
  constructor(readonly column?: ColumnBuilder) {
    // A value under `cn;lang-de` is not the one in the DN.
    this.pairCount = column && !column.hasOptions ? column.records.length : 0;
    this.lost = new Set(column?.lost.view());
  }

  /** Records must be asked for in ascending order. */
  isMissingFrom(record: number): boolean {
    if (!this.column) return false;
    const records = this.column.records.items;
    while (this.pair < this.pairCount && records[this.pair] < record) this.pair++;
    return (this.pair === this.pairCount || records[this.pair] !== record) && !this.lost.has(record);
  }
}

/** Gives each entry that lacks them `name` and its RDN's attributes, from its DN. */
export function deriveNames(builder: CollectedEntries): void {
  const { dnTable, recordCount } = builder;
  const attributes = new Map<string, NamingAttribute>();
  const attributeNamed = (attribute: string): NamingAttribute => {
    const key = attributeKey(attribute);
    const naming =
      attributes.get(key) ??
      new NamingAttribute(builder.wants(attribute) ? builder.column(attribute) : undefined);
    if (attributes.set(key, naming).size > MAX_ATTRIBUTE_NAMES) throw tooManyNames();
    return naming;
  };
  const name = attributeNamed('name');
  const types = new Dictionary();
  const attributeOfType: NamingAttribute[] = [];
  const { bytes, starts } = dnTable.rdns;

  for (let record = 0, type = NOT_FOUND; record < recordCount; record++) {
    const node = builder.nodeOfRecord.items[record];
    if (node === TOP_NODE) continue;
    const start = starts[node];
    const end = starts[node + 1];
    let equals = start;
    while (bytes.array[equals] !== EQUALS) equals++;
    if (type === NOT_FOUND || !types.values.holds(type, bytes, start, equals))
      type = types.intern(bytes, start, equals);
    const own = (attributeOfType[type] ??= attributeNamed(types.values.text(type).trim()));
    const plus = indexOfByte(bytes, PLUS, equals, end);
    if (!name.isMissingFrom(record) && !own.isMissingFrom(record) && plus === end) continue;

    const rdn = dnTable.rdn(node);
    if (name.isMissingFrom(record)) name.column?.addText(record, rdn[0].value);
    for (const { attribute, value } of rdn) {
      const naming = rdn.length === 1 ? own : attributeNamed(attribute);
      if (naming.isMissingFrom(record)) naming.column?.addText(record, value);
    }
  }
}
