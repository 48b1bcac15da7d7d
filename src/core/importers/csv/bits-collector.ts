import type { ColumnBuilder } from '../../directory/columns/column-builder';
import type { BitsProperty } from '../../ldap/syntax/powershell';
import { joinWords } from '../../text/words';
import { readBoolean } from './cells';
import { UnreadableValue } from './values';

/** `GroupCategory` and `GroupScope` together give every bit of `groupType` except the one for built-in groups. */
const CATEGORY_AND_SCOPE = 0x8000000e;
const BUILT_IN = 0x1;
/** `ConvertTo-Json` writes these properties as numbers, which are indexes into these lists. */
const NUMBERED_WORDS: Readonly<Record<string, readonly string[] | undefined>> = {
  GroupCategory: ['distribution', 'security'],
  GroupScope: ['domainlocal', 'global', 'universal'],
};

/** Gathers what one entry's properties, such as `Enabled`, tell of the bits of one attribute. */
export class BitsCollector {
  private mask = 0;
  private bits = 0;

  constructor(private readonly column: ColumnBuilder) {}

  add({ name, mask, bits }: BitsProperty, text: string): void {
    const numbered = NUMBERED_WORDS[name];
    const word = numbered
      ? (numbered[Number(text)] ?? text.toLowerCase().replace(' ', ''))
      : String(readBoolean(name, text));
    const set = bits.get(word);
    if (set === undefined)
      throw new UnreadableValue(
        `${name} must be ${joinWords([...bits.keys()], 'or')}, but is "${text.slice(0, 60)}".`,
      );
    this.mask |= mask;
    this.bits |= set;
  }

  /** Stores what was added, and starts afresh. */
  store(record: number, dn: () => string): void {
    const { column, mask, bits } = this;
    this.mask = this.bits = 0;
    if (mask === 0 || column.endsWithValueOf(record)) return;
    if (mask >>> 0 !== CATEGORY_AND_SCOPE) return column.addKnownBits(record, { mask, bits });
    column.addText(record, String(/,\s*CN=Builtin\s*,\s*DC=/i.test(dn()) ? bits | BUILT_IN : bits));
  }
}
