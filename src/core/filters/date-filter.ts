import { endOfDay, FIRST_DAY, LAST_DAY, parseIsoDay, startOfDay } from '../ldap/values/calendar';
import { absentIfNoAttribute } from '../ldap/schema/evaluable';
import { allOf, ALWAYS, anyOf, equals, type Filter, NEVER, not, present } from '../ldap/syntax/filter';
import { isTime, type Syntax, usualSpelling } from '../ldap/schema/schema';
import { textKey } from '../ldap/values/text';
import { formatGeneralizedTime, ticksFromMs } from '../ldap/values/time';
import { oncePer } from '../common/cache';
import { counted, joinWords } from '../text/words';
import {
  type DayRange,
  dayRange,
  describeRange,
  formatConfigDate,
  parseConfigDate,
  parseWithin,
} from './days';
import { fieldsOf } from './field';
import { type ClassTest, type FilterType, type SpecFault, targetFaults } from './filter-type';
import { describeMissing, describeTargetValue, pluralOf } from './phrases';
import type { PlacedFilter, SpecBase } from './placed-filter';
import { hasTarget, orMissing, type RuleBase, type RuleContext, scoped } from './rule';

/** `from`, `to` and `within` are as written, and empty where absent. */
export interface DateSpec extends SpecBase {
  readonly type: 'date';
  readonly target: string;
  readonly classes: readonly string[];
  readonly from: string;
  readonly to: string;
  readonly within: string;
}

export interface DateRule extends RuleBase<DateSpec> {
  readonly range: DayRange;
}

export const DATE_FILTER: FilterType<DateSpec, DateRule, never> = {
  keyword: 'date',
  title: 'Date',
  blank: {
    type: 'date',
    inheritable: true,
    appliedClass: '',
    target: 'whenChanged',
    classes: ['user'],
    from: '',
    to: '',
    within: '',
  },
  fields: fieldsOf<DateSpec>({
    target: { place: 'attribute' },
    classes: { place: 'list', element: 'applicableClasses', item: 'class' },
    from: { place: 'element', repeatedCode: 'invalid-date' },
    to: { place: 'element', repeatedCode: 'invalid-date' },
    within: { place: 'element', repeatedCode: 'invalid-date' },
  }),
  faults: (spec) => [...targetFaults(spec.target), ...rangeFaults(spec), ...isoDateNotes(spec)],
  clauses: ({ target }) => [present(target)],
  assertions: () => [],
  withAttribute: (spec, _, target) => ({ ...spec, target }),
  mergeKey: () => undefined,
  lower: ([source], context) => dateRule(source, context),
  inLdap,
  describe: describeDates,
  describeRule: ({ target, range }) => `${target} is ${describeRange(range)}`,
  blame: ({ sources }) => [{ filterId: sources[0].id }],
  objection: ({ target, range, sources }, entry) => ({
    text: describeTargetValue(target, entry, describeOutside(range)),
    filterId: sources[0].id,
  }),
};

/** A report asks for this once for each entry that is left out. */
const describeOutside = oncePer((range: DayRange) => `not ${describeRange(range)}`);

function isRolling({ from, to, within }: DateSpec): boolean {
  return within !== '' && !from && !to;
}

function rangeFaults(spec: DateSpec): SpecFault<DateSpec>[] {
  const errors: SpecFault<DateSpec>[] = [];
  const add = (field: keyof DateSpec, message: string, repair?: SpecFault<DateSpec>['repair']): number =>
    errors.push({ code: 'invalid-date', field, message, repair });

  for (const field of ['from', 'to'] as const) {
    const day = parseConfigDate(spec[field]);
    if (day && day < FIRST_DAY) add(field, `${spec[field]} is before 1601, where directory time begins.`);
    if (day || !spec[field]) continue;
    const swapped = spec[field].replace(/^(\d+)([/.])(\d+)\2/, '$3/$1/');
    const repair = parseConfigDate(swapped)
      ? { label: `Swap day and month: ${swapped}`, spec: { ...spec, [field]: swapped } }
      : undefined;
    add(field, `${spec[field]} is not a valid date. The sync client reads month/day/year.`, repair);
  }
  const [from, to] = [parseConfigDate(spec.from), parseConfigDate(spec.to)];
  if (from && to && from > to) {
    add('from', 'The range starts after it ends, so no date lies in it.', {
      label: 'Swap the ends',
      spec: { ...spec, from: spec.to, to: spec.from },
    });
  }
  if (spec.within && parseWithin(spec.within) === undefined)
    add('within', `${spec.within} is not a whole number of days.`);
  if (!spec.from && !spec.to && !spec.within)
    add('within', 'The filter has no range. Enter dates, or a number of days.');
  return errors;
}

function isoDateNotes(spec: DateSpec): SpecFault<DateSpec>[] {
  return (['from', 'to'] as const).flatMap((field) => {
    const day = parseIsoDay(spec[field]);
    if (!day) return [];
    const usual = formatConfigDate(day);
    const message = 'The manual writes dates as month/day/year; the sync client may not read this one.';
    return {
      code: 'spelling',
      field,
      message,
      repair: { label: `Write ${usual}`, spec: { ...spec, [field]: usual } },
    };
  });
}

function dateRule(source: PlacedFilter<DateSpec>, { settings, syntaxOf }: RuleContext): DateRule {
  const { spec } = source;
  const target = usualSpelling(spec.target);
  const range = dayRange(spec, settings.today);
  const test = orMissing(
    target,
    inDayRange(target, syntaxOf(target) ?? 'time', range, settings.timeZone),
    settings,
  );
  return {
    type: 'date',
    sources: [source],
    target,
    range,
    values: [],
    ...scoped(absentIfNoAttribute(target, test, syntaxOf), spec.appliedClass, spec.classes),
  };
}

export function holdsDates(syntax: Syntax): boolean {
  return isTime(syntax) || syntax === 'integer';
}

/** True for the entries whose target is within the range. A value that is not a date never is. */
export function inDayRange(target: string, syntax: Syntax, { from, to }: DayRange, zone: string): Filter {
  if (!holdsDates(syntax) || hasTarget(target) === NEVER) return NEVER;
  const bound = (type: '>=' | '<=', value: string | bigint): Filter => ({
    type,
    attribute: target,
    value: String(value),
  });
  const start = from === undefined ? undefined : startOfDay(from, zone);
  const end = to === undefined ? undefined : endOfDay(to, zone);
  if (syntax !== 'time') {
    return allOf([
      start === undefined ? ALWAYS : bound('>=', ticksFromMs(start)),
      end === undefined ? ALWAYS : bound('<=', ticksFromMs(end) - 1n),
    ]);
  }
  // "Not from the next day on" keeps the last second's fractions, which `<=` 23:59:59 would lose.
  return allOf([
    start === undefined ? present(target) : bound('>=', formatGeneralizedTime(start)),
    end === undefined || to === LAST_DAY ? ALWAYS : not(bound('>=', formatGeneralizedTime(end))),
  ]);
}

/** LDAP has no relative dates, and several classes do not fit in `appliedClass`. */
function inLdap(spec: DateSpec, test: Filter): ClassTest | undefined {
  const { appliedClass, classes } = spec;
  if (isRolling(spec)) return undefined;
  if (!appliedClass && classes.length === 1) return { appliedClass: classes[0], test };
  const otherClass =
    classes.length > 0 ? [allOf(classes.map((name) => not(equals('objectClass', name))))] : [];
  return { appliedClass, test: anyOf([...otherClass, test]) };
}

/** The title of a date filter. `needsDate` says that another filter leaves out the entries that have no date. */
export function describeDates(spec: DateSpec, context: RuleContext, needsDate = false): string {
  if (rangeFaults(spec).length > 0) return 'This date filter has no valid range yet';
  const target = usualSpelling(spec.target) || '…';
  const classes = spec.classes.length > 0 ? spec.classes : [spec.appliedClass];
  const isNarrowed =
    spec.appliedClass && classes.some((name) => textKey(name) !== textKey(spec.appliedClass));
  const subject =
    joinWords(classes.map(pluralOf), 'and') + (isNarrowed ? ` of class ${spec.appliedClass}` : '');
  const when = isRolling(spec)
    ? `within the last ${counted(Number(spec.within), 'day')}`
    : describeRange(dayRange(spec, context.settings.today));
  const orNotSet = needsDate ? '' : describeMissing(spec.target, context);
  return target === 'lastLogonTimestamp'
    ? `Only ${subject} who last signed in ${when}${orNotSet && ' (or never)'}`
    : `Only ${subject} whose ${target} is ${when}${orNotSet}`;
}
