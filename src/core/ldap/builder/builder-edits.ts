import { BLANK_ROW, type BuilderGroup, type BuilderItem, type BuilderRow } from './builder';

export type Joiner = 'and' | 'or';

/** The indexes that lead from the outermost group down to one item. */
export type ItemPlace = readonly number[];

const MODES = { and: 'all', or: 'any' } as const;

/**
 * Adds a row after the one at `place`. "Or" makes it an alternative to that row. "And" makes it a further condition,
 * after all of that row's alternatives. So `A or B and C` means `(A or B) and C`, and `A and B or C` means
 * `A and (B or C)`.
 */
export function withRowAfter(
  group: BuilderGroup,
  [index, ...rest]: ItemPlace,
  joiner: Joiner,
  row: BuilderRow,
): BuilderGroup {
  const { items } = group;
  const item = items[index];
  const mode = MODES[joiner];
  const endsAlternatives = (one: BuilderGroup): boolean => joiner === 'and' && one.mode !== 'all';
  if (item.kind === 'group' && !(rest.length === 1 && endsAlternatives(item) && group.mode === 'all'))
    return { ...group, items: items.with(index, withRowAfter(item, rest, joiner, row)) };

  const inserted = items.toSpliced(index + 1, 0, row);
  // "None of" is the opposite of "any of", so its rows are alternatives too.
  if (group.mode === mode || (group.mode === 'none' && joiner === 'or')) return { ...group, items: inserted };
  if (items.length === 1 && group.mode !== 'none') return { ...group, mode, items: inserted };
  if (endsAlternatives(group)) return { kind: 'group', mode, items: [group, row] };
  return { ...group, items: items.with(index, { kind: 'group', mode, items: [item, row] }) };
}

/** Removes an item. A group that is left with a single item gives way to that item, and an empty one goes too. */
export function withoutItem(rows: BuilderGroup, place: ItemPlace): BuilderGroup {
  const rest = remaining(rows, place) ?? BLANK_ROW;
  return rest.kind === 'group' ? rest : { kind: 'group', mode: 'all', items: [rest] };
}

function remaining(
  item: BuilderItem,
  [index, ...rest]: readonly (number | undefined)[],
): BuilderItem | undefined {
  if (index === undefined || item.kind === 'row') return undefined;
  const inner = remaining(item.items[index], rest);
  const items = inner ? item.items.with(index, inner) : item.items.toSpliced(index, 1);
  return items.length === 0 || (items.length === 1 && item.mode !== 'none')
    ? items.at(0)
    : { ...item, items };
}

/** Where a row stands, or `undefined` if that very object is not among the items. */
export function placeOfRow(item: BuilderItem, row: BuilderRow): ItemPlace | undefined {
  if (item.kind === 'row') return item === row ? [] : undefined;
  for (const [index, inner] of item.items.entries()) {
    const place = placeOfRow(inner, row);
    if (place) return [index, ...place];
  }
  return undefined;
}
