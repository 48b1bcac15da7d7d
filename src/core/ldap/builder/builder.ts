import { isAttributeName } from '../syntax/attribute';
import {
  ALL_BITS,
  ANY_BIT,
  type Clause,
  type Filter,
  IN_CHAIN,
  isJunction,
  matchesRule,
  pattern,
} from '../syntax/filter';
import { hasRawBytes } from '../syntax/octets';
import { tryParseFilter } from '../syntax/parse';
import { printFilter } from '../syntax/print';

export type Test =
  | 'is'
  | 'set'
  | 'starts'
  | 'ends'
  | 'contains'
  | 'at-least'
  | 'at-most'
  | 'all-bits'
  | 'any-bit'
  | 'chain'
  /** For what no other test can say: the value is the clause from its operator on, in LDAP's own syntax. */
  | 'raw';

export interface BuilderRow {
  readonly kind: 'row';
  readonly attribute: string;
  readonly test: Test;
  readonly negated: boolean;
  /** Plain text, which the builder escapes itself. */
  readonly value: string;
  /** The text tested one flag with the rule for all bits. That means the same as any bit, so the text keeps its rule. */
  readonly wasAllBits?: boolean;
  /** What a row that is being retyped said before. The filter keeps that until the row is finished again. */
  readonly lastFinished?: BuilderRow;
}

export interface BuilderGroup {
  readonly kind: 'group';
  readonly mode: 'all' | 'any' | 'none';
  readonly items: readonly BuilderItem[];
}

/** A filter as the visual builder shows it. Unlike a `Filter`, it can hold rows that are half filled in. */
export type BuilderItem = BuilderRow | BuilderGroup;

export const BLANK_ROW: BuilderRow = { kind: 'row', attribute: '', test: 'is', negated: false, value: '' };

const RULES = { 'all-bits': ALL_BITS, 'any-bit': ANY_BIT, chain: IN_CHAIN } as const;

export function toBuilder(filter: Filter): BuilderGroup {
  const item = toItem(filter);
  return item.kind === 'group' ? item : { kind: 'group', mode: 'all', items: [item] };
}

function toItem(filter: Filter): BuilderItem {
  if (isJunction(filter))
    return { kind: 'group', mode: filter.type === 'and' ? 'all' : 'any', items: filter.filters.map(toItem) };
  if (filter.type !== 'not') return toRow(filter);
  const inner = toItem(filter.filter);
  if (inner.kind === 'row' && !inner.negated) {
    // "Lacks one of" would let disabled accounts in as soon as a second flag is added.
    const isOneFlag = inner.test === 'all-bits' && isOneBit(inner.value);
    return isOneFlag
      ? { ...inner, negated: true, test: 'any-bit', wasAllBits: true }
      : { ...inner, negated: true };
  }
  return {
    kind: 'group',
    mode: 'none',
    items: inner.kind === 'group' && inner.mode === 'any' ? inner.items : [inner],
  };
}

function isOneBit(value: string): boolean {
  return /^[1-9]\d{0,9}$/.test(value) && Number.isInteger(Math.log2(Number(value)));
}

function toRow(clause: Clause): BuilderRow {
  const { attribute } = clause;
  const [test, value] = plainTest(clause) ?? [];
  // A text field can hold neither line breaks nor raw bytes, and an empty one means "not filled in".
  const fitsField = test === 'set' || (value && !/\p{Cc}/u.test(value) && !hasRawBytes(value));
  if (test && fitsField && attribute) return { ...BLANK_ROW, attribute, test, value: value ?? '' };
  return { ...BLANK_ROW, attribute, test: 'raw', value: printFilter(clause).slice(1 + attribute.length, -1) };
}

function plainTest(clause: Clause): [Test, string] | undefined {
  switch (clause.type) {
    case 'present':
      return ['set', ''];
    case 'substring': {
      const { initial, any, final } = clause;
      if ([initial, ...any, final].filter(Boolean).length !== 1) return undefined;
      return initial ? ['starts', initial] : final ? ['ends', final] : ['contains', any[0]];
    }
    case 'extensible': {
      const test = (['all-bits', 'any-bit', 'chain'] as const).find((name) => RULES[name] === clause.rule);
      return test && !clause.dn ? [test, clause.value] : undefined;
    }
    case '~=':
      return undefined;
    default:
      return [({ '=': 'is', '>=': 'at-least', '<=': 'at-most' } as const)[clause.type], clause.value];
  }
}

/** The filter, without the rows that are not filled in; `undefined` if that leaves nothing. */
export function fromBuilder(item: BuilderItem): Filter | undefined {
  if (item.kind === 'row') {
    const clause = clauseOf(item);
    return clause && item.negated ? { type: 'not', filter: clause } : clause;
  }
  const filters = item.items.flatMap((inner) => fromBuilder(inner) ?? []);
  if (filters.length === 0 && item.items.length > 0) return undefined;
  const filter: Filter =
    filters.length === 1 ? filters[0] : { type: item.mode === 'all' ? 'and' : 'or', filters };
  return item.mode === 'none' ? { type: 'not', filter } : filter;
}

function clauseOf({ attribute, test, value, wasAllBits }: BuilderRow): Filter | undefined {
  if (test === 'raw') {
    const filter = tryParseFilter(`(${attribute}${value})`);
    return 'attribute' in filter && filter.attribute === attribute ? filter : undefined;
  }
  if (!isAttributeName(attribute) || (value === '' && test !== 'set')) return undefined;
  switch (test) {
    case 'set':
      return { type: 'present', attribute };
    case 'is':
    case 'at-least':
    case 'at-most':
      return { type: test === 'is' ? '=' : test === 'at-least' ? '>=' : '<=', attribute, value };
    case 'starts':
      return pattern(attribute, [value, '']);
    case 'ends':
      return pattern(attribute, ['', value]);
    case 'contains':
      return pattern(attribute, ['', value, '']);
    default:
      return matchesRule(
        attribute,
        test === 'any-bit' && wasAllBits && isOneBit(value) ? ALL_BITS : RULES[test],
        value,
      );
  }
}

/** Whether a row is partly filled in, so that it gives no test yet. A blank row is not unfinished. */
export function isUnfinished(row: BuilderRow): boolean {
  return row.attribute + row.value !== '' && !clauseOf(row);
}
