import { attributeKey } from '../../ldap/syntax/attribute';
import { nameInDn } from '../../ldap/dn';
import { type Clause, IN_CHAIN } from '../../ldap/syntax/filter';
import { categoryNamed, equalityKey, isOrdered } from '../../ldap/values/value';
import { Bitset } from '../bitset';
import type { Column } from '../columns/column';
import { type Selection, TOP } from '../directory';
import { bitHits, equalityTest, ruleTest, withKnownBits } from './match-bits';
import { selectByParent, selectChain, selectOwnDn, unlistedHolders } from './match-links';
import { equalHits, orderHits, substringHits } from './match-values';
import { atLeast, exactly } from './selection';
import { DN_KEY, PARENT_DN_KEY, type StoredColumns } from '../stored-columns';
import type { Hits } from '../columns/text-index';

/** The entries for which a clause is true. The clause must be evaluable. */
export function selectClause(store: StoredColumns, clause: Clause): Selection {
  const { attribute, type } = clause;
  if (type === '=' || type === '~=' || (type === 'extensible' && clause.rule === '')) {
    return selectEqual(store, attribute, [clause.value]);
  }
  if (attributeKey(attribute) === DN_KEY) {
    return clause.type === 'present'
      ? exactly(Bitset.ofSpan(store.size))
      : selectOwnDn(store, 'value' in clause ? [clause.value] : []);
  }
  // The only other test that AD allows on this attribute is whether it is present.
  if (attributeKey(attribute) === PARENT_DN_KEY)
    return exactly(Bitset.ofSpan(store.size, { start: store.tree.children(TOP).end, end: store.size }));
  const column = store.column(attribute);
  if (!column) return exactly(new Bitset(store.size));
  switch (clause.type) {
    case 'present':
      return withKnownBits(
        column,
        atLeast(column.holders, column.lost, unlistedHolders(store, column)),
        () => true,
      );
    case 'substring':
      return ofHits(column, substringHits(column, clause));
    case 'extensible':
      return clause.rule === IN_CHAIN
        ? selectChain(store, column, clause.value)
        : withKnownBits(column, ofHits(column, bitHits(column, clause)), ruleTest(clause));
    default:
      return ofHits(column, orderHits(column, clause.value, type === '>=' ? 1 : -1));
  }
}

/** The entries that hold any of the values, all of which the attribute's syntax can hold. */
export function selectEqual(store: StoredColumns, attribute: string, values: readonly string[]): Selection {
  if (attributeKey(attribute) === DN_KEY) return selectOwnDn(store, values);
  if (attributeKey(attribute) === PARENT_DN_KEY) return selectByParent(store, values);
  const column = store.column(attribute);
  if (!column) return exactly(new Bitset(store.size));
  const hits = equalHits(column, values);
  if (column.syntax === 'dn')
    return atLeast(column.holdersOf(hits), column.lost, unlistedHolders(store, column, values));
  return withKnownBits(column, ofHits(column, hits), equalityTest(values));
}

/** See `Directory.holdsEach`. */
export function holdsEach(
  store: StoredColumns,
  entries: Bitset,
  attribute: string,
  values: readonly string[],
): boolean[] {
  if (attributeKey(attribute) === DN_KEY) return values.map((dn) => entries.has(store.tree.find(dn) ?? TOP));
  if (attributeKey(attribute) === PARENT_DN_KEY) {
    const parents = values.map((dn) => store.tree.find(dn));
    return parents.map((parent) => parent !== undefined && entries.count(store.tree.children(parent)) > 0);
  }
  const column = store.column(attribute);
  if (!column) return values.map(() => false);
  const keyOf = (value: string): string | undefined => equalityKey(attribute, column.syntax, value);
  const held = column.heldBy(entries, equalHits(column, values)).map((code) => column.values.text(code));
  const keysOfHeld = (value: string): (string | undefined)[] => [
    keyOf(column.syntax === 'boolean' ? value.toUpperCase() : value),
    categoryNamed(attribute, nameInDn(value)),
  ];
  const keys = new Set(held.flatMap(keysOfHeld));
  return values.map((value) => keys.has(keyOf(value) ?? value));
}

function ofHits(column: Column, hits: Hits): Selection {
  const malformed = isOrdered(column.syntax) ? column.numbers(column.syntax).malformed : undefined;
  return atLeast(column.holdersOf(hits), column.lost, malformed && column.holdersOf(malformed));
}
