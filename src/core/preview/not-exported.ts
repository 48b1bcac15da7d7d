import type { Bitset } from '../directory/bitset';
import type { Selection } from '../directory/directory';
import { distinctAttributes } from '../ldap/attribute';
import { type Filter, isJunction, operandsOf } from '../ldap/filter';
import type { Places } from './places';
import type { Plan } from './plan';
import type { ScenarioBase } from './scenario';
import { ALL_GAPS, type Unknowns } from './unknowns';

/** The attributes that were not exported and that leave a filter undecided, for the entries that `isOpen` asks about. */
function openAttributes(
  unknowns: Unknowns,
  filter: Filter,
  isOpen: (selection: Selection) => boolean,
): readonly string[] {
  const names = unknowns.notExportedIn(filter);
  if (names.length === 0 || !isOpen(unknowns.select(filter, ALL_GAPS))) return [];
  return names.length > 1 && (isJunction(filter) || filter.type === 'not')
    ? operandsOf(filter).flatMap((operand) => openAttributes(unknowns, operand, isOpen))
    : names;
}

/** The attributes that were not exported, and on which it depends whether an entry passes these filters. */
export function openFor(unknowns: Unknowns, filters: readonly Filter[], entry: number): string[] {
  const isOpen = ({ possible, certain }: Selection): boolean => possible.has(entry) && !certain.has(entry);
  return filters.flatMap((filter) => openAttributes(unknowns, filter, isOpen));
}

/** The attributes that were not exported, and on which the result for any `doubtful` entry depends. */
export function attributesBehind(
  { unknowns, plan, places }: ScenarioBase & { readonly plan: Plan; readonly places: Places },
  doubtful: Bitset,
): string[] {
  const scopes = [...plan.root.withDescendants()].flatMap((scope) => [scope, scope.others]);
  return distinctAttributes(
    scopes.flatMap((scope) => {
      const region = places.judgedBy([scope]);
      const isOpen = ({ possible, certain }: Selection): boolean =>
        !region.cut(doubtful, possible).without(region.cut(certain)).isEmpty();
      return scope.rules.flatMap(({ filter }) => openAttributes(unknowns, filter, isOpen));
    }),
  );
}
