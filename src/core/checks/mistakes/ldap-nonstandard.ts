import { spanOf } from '../../filters/placed-filter';
import { isOfType } from '../../filters/table';
import { type Leniency, parseFilter } from '../../ldap/syntax/parse';
import { printFilter } from '../../ldap/syntax/print';
import type { Check } from '../context';
import { remedy } from '../fixes/remedy';

const LENIENCIES: Readonly<Record<Leniency['kind'], string>> = {
  'bare-not': 'NOT without parentheses around its clause',
  'no-outer-parentheses': 'A clause without outer parentheses',
  'raw-parentheses': 'A value with raw parentheses',
};

export const ldapNonstandard: Check = function* (context) {
  for (const filter of context.filters) {
    if (!isOfType(filter, 'ldap')) continue;
    const { filter: tree, leniencies } = parseFilter(filter.spec.text);
    if (leniencies.length === 0) continue;
    yield {
      code: 'ldap-nonstandard',
      message: `${LENIENCIES[leniencies[0].kind]} is accepted by Windows, but is not standard LDAP (RFC 4515).`,
      filter,
      span: spanOf(filter, 'text'),
      // Parentheses that are a mistake in a value must not be escaped into it.
      followsFrom: context.assertionsOf(filter).filter(({ clause }) => printFilter(clause).includes('\\28')),
      remedies: () => [remedy('Write the strict form', filter, { ...filter.spec, text: printFilter(tree) })],
      affected: 0,
    };
  }
};
