import { ldapLike, withParts } from '../../filters/ldap-filter';
import { STAR } from '../../filters/merge';
import { spanOf } from '../../filters/placed-filter';
import { hasTarget } from '../../filters/rule';
import { isSettled } from '../../filters/settings';
import { type ConfigFilter, type FilterSpec, isOfType, type Rule } from '../../filters/table';
import { attributeKey, attributeKeys } from '../../ldap/syntax/attribute';
import {
  allOf,
  anyOf,
  type Clause,
  equals,
  type Filter,
  not,
  present,
  rewritten,
} from '../../ldap/syntax/filter';
import { isTime, usualSpelling } from '../../ldap/schema/schema';
import { oncePer } from '../../common/cache';
import { counted } from '../../text/words';
import { withExport } from '../context';
import { nameIn } from '../finding';
import { type Remedy, remedy, replacing } from '../fixes/remedy';
import { sameInLdap } from '../fixes/rewrite';

export const keepingThoseWithout = (target: string): string => `Keep syncing those without ${target}`;

/** Adds `(target=*)` beside the filter. A rule for every class is narrowed to users first, since no OU would pass. */
function requiringTarget(rule: Rule, filter: ConfigFilter): Remedy {
  const classes = rule.appliedClass ? [rule.appliedClass] : rule.classes;
  const presence = (appliedClass: string): FilterSpec =>
    ldapLike({ ...filter.spec, appliedClass }, present(rule.target));
  if (classes.length > 0)
    return remedy(`Leave out those without ${rule.target}`, filter, filter.spec, ...classes.map(presence));
  const sources: readonly ConfigFilter[] = rule.sources;
  const narrowed = (source: ConfigFilter): FilterSpec[] => [
    { ...source.spec, appliedClass: 'user' },
    ...(source === filter ? [presence('user')] : []),
  ];
  return replacing(
    `Apply it to users only, and leave out those without ${rule.target}`,
    new Map(sources.map((source) => [source, narrowed(source)])),
  );
}

/** The filter that first asks something of a rule's target, if any does. */
const firstToAsk = oncePer((rule: Rule): ConfigFilter | undefined => {
  if (rule.type !== 'attribute') return rule.target === '' ? undefined : rule.sources[0];
  if (rule.admits !== 'listed') return undefined;
  return rule.sources.find(({ spec }) => spec.include.some((value) => value !== STAR));
});

export const lacksTarget = withExport(function* (context, preview) {
  const { directory, synced, settings } = preview;
  const doubt = isSettled('missing', settings)
    ? ''
    : ", and the sync client's manual does not make clear whether the client does the same";
  for (const filter of context.filters) {
    const rule = context.ruleOf(filter);
    const { target } = rule;
    if (firstToAsk(rule) !== filter || directory.coverage(target) !== 'present') continue;
    const checked = context.entriesFor(filter, preview);
    const without = directory.select(not(hasTarget(target))).certain;
    const lacking = checked.among(without, synced).count();
    if (lacking === 0) continue;
    yield {
      code: 'lacks-target',
      message: `This filter lets ${counted(lacking, 'entry', 'entries')} pass only because ${lacking === 1 ? 'it has' : 'they have'} no ${target}${doubt}.`,
      filter,
      span: spanOf(filter, 'target'),
      followsFrom: [nameIn(filter, target)],
      remedies: () => [
        sameInLdap(context, filter, keepingThoseWithout(target)),
        requiringTarget(rule, filter),
      ],
      affected: checked.users(without, synced).count(),
    };
  }
});

/** Without these an account is not locked out and does not expire, so it passes for a good reason. */
const ABSENT_MEANS_NEVER = attributeKeys('lockoutTime accountExpires');

/** NOT of a range is also true where the attribute is missing, as for someone who has never signed in. */
export const lacksTime = withExport(function* (context, preview) {
  const { directory, synced } = preview;
  for (const filter of context.filters) {
    if (!isOfType(filter, 'ldap')) continue;
    for (const attribute of context.attributesOf(filter)) {
      if (!isTime(directory.syntaxOf(attribute)) || ABSENT_MEANS_NEVER.has(attributeKey(attribute))) continue;
      const ranges = context
        .assertionsOn(filter, attribute)
        .filter(({ negated, clause }) => negated && (clause.type === '>=' || clause.type === '<='));
      if (ranges.length === 0 || directory.coverage(attribute) !== 'present') continue;
      const [name, isSet] = [usualSpelling(attribute), present(attribute)];
      const eachAs = (form: (range: Clause) => Filter): Map<Filter, Filter> =>
        new Map(ranges.map(({ clause }) => [clause, form(clause)]));
      const keeping = eachAs((range) => not(anyOf([not(isSet), not(range)])));
      // OUs have no such time either, so a filter for every class may ask it of users only.
      const mustBeSet = filter.spec.appliedClass ? isSet : anyOf([not(equals('objectClass', 'user')), isSet]);
      const leavingOut = eachAs((range) => not(allOf([mustBeSet, not(range)])));
      const strict = rewritten(context.ruleOf(filter).test, (part) => leavingOut.get(part));
      const checked = context.entriesFor(filter, preview);
      const affected = checked.users(synced).without(checked.mayPass(strict)).count();
      if (affected === 0) continue;
      const meaning = /^lastLogon/i.test(name) ? ', which means that they have never signed in' : '';
      yield {
        code: 'lacks-target',
        message: `This filter lets ${counted(affected, 'user')} pass only because they have no ${name}${meaning}.`,
        filter,
        span: ranges[0].span,
        followsFrom: [nameIn(filter, attribute), ...ranges],
        affected,
        statesCount: true,
        remedies: () => [
          remedy(keepingThoseWithout(name), filter, withParts(filter.spec, keeping)),
          remedy(`Leave out those without ${name}`, filter, withParts(filter.spec, leavingOut)),
        ],
      };
    }
  }
});
