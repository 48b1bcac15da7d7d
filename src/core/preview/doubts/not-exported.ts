import type { Bitset } from '../../directory/bitset';
import type { Selection } from '../../directory/directory';
import { distinctAttributes } from '../../ldap/syntax/attribute';
import { type Filter, isJunction, operandsOf } from '../../ldap/syntax/filter';
import type { Places } from '../walk/places';
import type { Plan } from '../walk/plan';
import type { ScenarioBase } from '../scenario';
import { ALL_GAPS, type ExportGaps } from './export-gaps';

/** The attributes that were not exported and that leave a filter undecided, for the entries that `isOpen` asks about. */
function openAttributes(
  exportGaps: ExportGaps,
  filter: Filter,
  isOpen: (selection: Selection) => boolean,
): readonly string[] {
  const names = exportGaps.notExportedIn(filter);
  if (names.length === 0 || !isOpen(exportGaps.select(filter, ALL_GAPS))) return [];
  return names.length > 1 && (isJunction(filter) || filter.type === 'not')
    ? operandsOf(filter).flatMap((operand) => openAttributes(exportGaps, operand, isOpen))
    : names;
}

/** The attributes that were not exported, and on which it depends whether an entry passes these filters. */
export function openFor(exportGaps: ExportGaps, filters: readonly Filter[], entry: number): string[] {
  const isOpen = ({ possible, certain }: Selection): boolean => possible.has(entry) && !certain.has(entry);
  return filters.flatMap((filter) => openAttributes(exportGaps, filter, isOpen));
}

/** The attributes that were not exported, and on which the result for any `doubtful` entry depends. */
export function attributesBehind(
  { exportGaps, plan, places }: ScenarioBase & { readonly plan: Plan; readonly places: Places },
  doubtful: Bitset,
): string[] {
  const scopes = [...plan.root.withDescendants()].flatMap((scope) => [scope, scope.others]);
  return distinctAttributes(
    scopes.flatMap((scope) => {
      const region = places.childrenIn([scope]);
      const isOpen = ({ possible, certain }: Selection): boolean =>
        !region.cut(doubtful, possible).without(region.cut(certain)).isEmpty();
      return scope.rules.flatMap(({ filter }) => openAttributes(exportGaps, filter, isOpen));
    }),
  );
}
