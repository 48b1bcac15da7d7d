import { nameInDn } from '../ldap/dn';
import { ALWAYS } from '../ldap/syntax/filter';
import { usualSpelling } from '../ldap/schema/schema';
import { joinWords, MOST_WORDS } from '../text/words';
import { type ListSpec, type MergedLists, STAR } from './merge';
import { describeMissing, pluralOf, spoken, spokenLiteral } from './phrases';
import { hasTarget, type RuleContext } from './rule';

/** The values in words. Those past the first few are left empty, because a sentence only counts them. */
function spokenValues(
  target: string,
  values: readonly string[],
  { syntaxOf, settings }: RuleContext,
): string[] {
  const say = (value: string): string =>
    value.includes(STAR) && settings.readings.wildcard === 'pattern'
      ? `like ${spoken(value)}`
      : spokenLiteral(value);
  return values
    .filter((value) => value !== STAR)
    .map((value, index) =>
      index < MOST_WORDS ? say(syntaxOf(target) === 'dn' ? nameInDn(value) : value) : '',
    );
}

/** The title of an attribute filter, which leaves aside any filters that it merges with. */
export function describeLists(spec: ListSpec, context: RuleContext): string {
  const target = usualSpelling(spec.target) || '…';
  const cancelsStar = spec.exclude.includes(STAR);
  const admitsAny = spec.include.includes(STAR) && !cancelsStar;
  const [include, exclude] = [admitsAny ? [] : spec.include, spec.exclude].map((values) =>
    spokenValues(target, values, context),
  );
  if (admitsAny && context.settings.readings.missing === 'drop' && hasTarget(target) !== ALWAYS)
    include.push('set');
  if (include.length + exclude.length === 0)
    return cancelsStar ? `Cancel an inherited * for ${target}` : `Keep any ${target}`;
  const note = cancelsStar
    ? ', and cancel an inherited *'
    : admitsAny && include.length === 0
      ? `, and keep any other ${target}`
      : '';

  if (!spec.appliedClass && ['name', 'objectClass'].includes(target)) {
    // A bare name would read as a kind of entry: "Leave out Users".
    const [kept, left] = [include, exclude].map((values) =>
      target === 'name' && values.length > 0
        ? `named ${joinWords(values, 'or')}`
        : joinWords(values.map(pluralOf), 'and'),
    );
    // A list of names that applies to the children only is nearly always a list of branches.
    if (target === 'name' && !spec.inheritable && kept && !left)
      return `Only ${joinWords(include, 'and')}${note}`;
    if (target === 'name')
      return (
        (kept ? `Only entries ${kept}${left && `, but none ${left}`}` : `Leave out anything ${left}`) + note
      );
    return (kept ? `Only ${kept}${left && `, but not ${left}`}` : `Leave out ${left}`) + note;
  }
  const subject = `${pluralOf(spec.appliedClass)} whose ${target} is`;
  const [kept, left] = [include, exclude].map((values) => joinWords(values, 'or'));
  if (!kept) return `Leave out ${subject} ${left}${note}`;
  return `Only ${subject} ${kept}${describeMissing(spec.target, context)}${left && `, but not ${left}`}${note}`;
}

export function describeMergedLists(
  rule: MergedLists & { readonly target: string },
  context: RuleContext,
): string {
  const [included, excluded] = [rule.include, rule.exclude].map((values) => {
    const active = values.filter(({ status }) => status === 'active').map(({ value }) => value);
    return joinWords(spokenValues(rule.target, active, context), 'or');
  });
  if (rule.admits !== 'listed') return `${rule.target} is anything${excluded && ` except ${excluded}`}`;
  return `${rule.target} is ${included || 'on a list with no usable value'}${excluded && `, but not ${excluded}`}`;
}
