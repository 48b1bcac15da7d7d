// A date filter lets entries without a date pass. "Signed in recently" therefore writes a second filter after it,
// such as `(lastLogonTimestamp=*)`. The page shows and counts the two as one.
import { sameAttribute } from '../ldap/syntax/attribute';
import { textKey } from '../ldap/values/text';
import { describeDates } from './date-filter';
import { samePath } from './path';
import type { RuleContext } from './rule';
import { describeSpec } from './spec';
import type { ConfigFilter } from './table';

/** Whether a filter comes right after a date filter, and only requires the same entries to have that date. */
function isPartner({ spec, path }: ConfigFilter, next?: ConfigFilter): boolean {
  if (spec.type !== 'date' || next?.spec.type !== 'ldap') return false;
  const classes = new Set([spec.appliedClass, ...spec.classes].filter(Boolean).map(textKey));
  return (
    sameAttribute(/^\(([\w-]+)=\*\)$/.exec(next.spec.text)?.[1] ?? '', spec.target) &&
    [...classes].join() === textKey(next.spec.appliedClass) &&
    spec.inheritable === next.spec.inheritable &&
    samePath(path, next.path)
  );
}

/** An id is the filter's index, except in a proposed edit that has removed filters. */
function withId(id: number, filters: readonly ConfigFilter[]): ConfigFilter | undefined {
  return filters.at(id)?.id === id ? filters[id] : filters.find((filter) => filter.id === id);
}

/** The partner of a date filter, if it has one among all the integration's `filters`. */
export function partnerOf(filter: ConfigFilter, filters: readonly ConfigFilter[]): ConfigFilter | undefined {
  const next = withId(filter.id + 1, filters);
  return isPartner(filter, next) ? next : undefined;
}

/** How many cards show the filters of one node. */
export function countCards(filters: readonly ConfigFilter[]): number {
  return filters.filter((filter, index) => !isPartner(filter, filters.at(index + 1))).length;
}

/** The id under which a filter is shown and counted: that of its date filter if it is a partner, else its own. */
export function shownId(id: number, filters: readonly ConfigFilter[]): number {
  const previous = withId(id - 1, filters);
  return previous && partnerOf(previous, filters) ? previous.id : id;
}

/** The title of a filter, together with its partner if it has one. */
export function titleOf(
  filter: ConfigFilter,
  filters: readonly ConfigFilter[],
  context: RuleContext,
): string {
  return filter.spec.type === 'date' && partnerOf(filter, filters)
    ? describeDates(filter.spec, context, true)
    : describeSpec(filter.spec, context);
}
