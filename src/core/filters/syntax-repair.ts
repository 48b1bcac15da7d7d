import { repairFilter } from '../ldap/syntax/repair';
import type { SpecFault } from './filter-type';
import type { FilterSpec } from './table';

const MAX_QUOTED = 70;

/**
 * The corrected form of an LDAP filter that does not parse, where it is plain what was meant. It is kept out of
 * the table of filter types, so that the worker, which never needs it, does not load it.
 */
export function syntaxRepair(spec: FilterSpec): SpecFault<FilterSpec>['repair'] {
  if (spec.type !== 'ldap') return undefined;
  const text = repairFilter(spec.text);
  if (text === undefined) return undefined;
  return {
    label: text.length > MAX_QUOTED ? 'Correct the filter' : `Write ${text}`,
    spec: { ...spec, text },
  };
}
