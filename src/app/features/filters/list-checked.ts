import type { FilterReach, Narrowing } from '../../../core/workspace/views/narrowing';
import { listEntries } from '../../store/view-actions';

/** Lists some of the entries that a filter applies to. */
export function listChecked(reach: FilterReach, usersOnly: boolean, narrowing: Narrowing): void {
  listEntries({
    place: reach.path,
    usersOnly,
    narrowings: [{ kind: 'checked', reach, label: 'checked by this filter' }, narrowing],
  });
}
