import type * as Ldapts from 'ldapts';
import type { Filter } from '../../core/ldap/syntax/filter';
import { valueToBytes } from '../../core/ldap/syntax/octets';

/** AD's MaxPageSize is 1,000 unless an admin lowered it; a server sends fewer where it must. */
const PAGE_SIZE = 1000;

/**
 * Converts a filter to ldapts's classes. Its own parser decodes `\c3\bc` as two characters, and
 * alters binary values.
 */
export function wireFilter(ldapts: typeof Ldapts, filter: Filter): Ldapts.Filter {
  const each = (filters: readonly Filter[]): Ldapts.Filter[] =>
    filters.map((operand) => wireFilter(ldapts, operand));
  switch (filter.type) {
    case 'and':
      return new ldapts.AndFilter({ filters: each(filter.filters) });
    case 'or':
      return new ldapts.OrFilter({ filters: each(filter.filters) });
    case 'not':
      return new ldapts.NotFilter({ filter: wireFilter(ldapts, filter.filter) });
    case 'present':
      return new ldapts.PresenceFilter(filter);
    case 'substring': {
      const isEmpty = !filter.initial && !filter.final && filter.any.length === 0;
      return isEmpty
        ? new ldapts.PresenceFilter(filter)
        : new ldapts.SubstringFilter({ ...filter, any: [...filter.any] });
    }
    case 'extensible':
      return new ldapts.ExtensibleFilter({
        matchType: filter.attribute,
        rule: filter.rule,
        dnAttributes: filter.dn,
        value: filter.value,
      });
    case '=':
      return new ldapts.EqualityFilter({
        attribute: filter.attribute,
        value: Buffer.from(valueToBytes(filter.value)),
      });
    case '~=':
      return new ldapts.ApproximateFilter(filter);
    case '>=':
      return new ldapts.GreaterThanEqualsFilter(filter);
    case '<=':
      return new ldapts.LessThanEqualsFilter(filter);
  }
}

/** The paging control, as a plain `Control`, since `Client.search` refuses one of its own class. */
export function pagingControl(ldapts: typeof Ldapts, cookie?: Buffer): Ldapts.Control {
  const paging = new ldapts.PagedResultsControl({ value: { size: PAGE_SIZE, cookie } });
  return Object.assign(new ldapts.Control(paging.type), {
    write: (writer: Ldapts.BerWriter) => paging.write(writer),
  });
}
