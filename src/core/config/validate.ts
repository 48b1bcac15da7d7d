import { LimitError } from '../errors';
import { FIRST_DAY } from '../ldap/calendar';
import { FilterSyntaxError, tryParseFilter } from '../ldap/parse';
import { repairFilter } from '../ldap/repair';
import { parseConfigDate, parseWithin } from './dates';
import type { DateSpec, FilterSpec, LdapSpec } from './model';

/** Why a filter cannot be previewed. The file's reader and the forms both judge by these. */
export interface SpecError {
  readonly code: 'invalid-filter' | 'invalid-date' | 'ldap-syntax';
  readonly field: 'target' | 'from' | 'to' | 'within' | 'text';
  readonly message: string;
  /** Into an LDAP filter's text. */
  readonly offset?: number;
  /** Set where the input is past a limit, and so to be refused. */
  readonly limit?: LimitError;
  readonly repair?: { readonly label: string; readonly spec: FilterSpec };
}

export function validateSpec(spec: FilterSpec): SpecError[] {
  if (spec.type === 'ldap') return ldapErrors(spec);
  const target: SpecError[] = spec.target
    ? []
    : [
        {
          code: 'invalid-filter',
          field: 'target',
          message: 'The filter has no target: name the attribute to test.',
        },
      ];
  return spec.type === 'date' ? [...target, ...dateErrors(spec)] : target;
}

function ldapErrors(spec: LdapSpec): SpecError[] {
  const error = tryParseFilter(spec.text);
  if (error instanceof LimitError)
    return [{ code: 'ldap-syntax', field: 'text', message: error.message, limit: error }];
  if (!(error instanceof FilterSyntaxError)) return [];
  const text = repairFilter(spec.text);
  const repair =
    text === undefined
      ? text
      : { label: text.length > 70 ? 'Correct the spelling' : `Write ${text}`, spec: { ...spec, text } };
  return [{ code: 'ldap-syntax', field: 'text', message: error.message, offset: error.offset, repair }];
}

function dateErrors(spec: DateSpec): SpecError[] {
  const errors: SpecError[] = [];
  const add = (field: SpecError['field'], message: string, repair?: SpecError['repair']): number =>
    errors.push({ code: 'invalid-date', field, message, repair });

  for (const field of ['from', 'to'] as const) {
    const day = parseConfigDate(spec[field]);
    if (day && day < FIRST_DAY) add(field, `${spec[field]} is before 1601, where directory time begins.`);
    if (day || !spec[field]) continue;
    const swapped = spec[field].replace(/^(\d+)([/.])(\d+)\2/, '$3/$1/');
    const repair = parseConfigDate(swapped)
      ? { label: `Swap day and month: ${swapped}`, spec: { ...spec, [field]: swapped } }
      : undefined;
    add(field, `${spec[field]} is no date. The sync client reads month/day/year.`, repair);
  }
  const [from, to] = [parseConfigDate(spec.from), parseConfigDate(spec.to)];
  if (from && to && from > to) {
    add('from', 'The range starts after it ends, so no date lies in it.', {
      label: 'Swap the ends',
      spec: { ...spec, from: spec.to, to: spec.from },
    });
  }
  if (spec.within && parseWithin(spec.within) === undefined)
    add('within', `${spec.within} is no whole number of days.`);
  if (!spec.from && !spec.to && !spec.within)
    add('within', 'The filter has no range: give dates, or a number of days.');
  return errors;
}
