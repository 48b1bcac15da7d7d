import { isAnr } from '../ldap/schema/anr';
import { attributeKey } from '../ldap/syntax/attribute';
import { displayValue } from '../ldap/values/display';
import { nameInDn, tryParseDn } from '../ldap/dn';
import {
  ALL_BITS,
  ALWAYS,
  ANY_BIT,
  type Clause,
  type Extensible,
  type Filter,
  IN_CHAIN,
  isJunction,
  type Substring,
} from '../ldap/syntax/filter';
import { flagsIn } from '../ldap/schema/flags';
import { isTime, usualSpelling } from '../ldap/schema/schema';
import { counted, joinWords } from '../text/words';
import { type EntryFacts, hasTarget, type RuleContext } from './rule';

const MAX_SPOKEN_OPERANDS = 4;
/** Values that could be mistaken for several values, or for a part of the sentence around them. */
const MISREADABLE = /,|\s(?:and|or)\s|^(?:not|no|set|empty|anything)(?:\s|$)|^\s|\s$|^$/i;

/** A value for a sentence: in quotes where it could be misread without them. */
export function spoken(value: string): string {
  return MISREADABLE.test(value) ? `"${value}"` : value;
}

/** A value that is compared as it is, even if it looks like a pattern. */
export function spokenLiteral(value: string): string {
  return value.includes('*') ? `exactly "${value}"` : spoken(value);
}

/** The words for `>=` and for `<=`, each followed by its opposite. */
const TIME_BOUNDS = [
  ['on or after', 'before'],
  ['on or before', 'after'],
];
const NUMBER_BOUNDS = [
  ['at least', 'less than'],
  ['at most', 'more than'],
];

const CLASS_PLURALS = new Map([
  ['', 'entries'],
  ['user', 'users'],
  ['computer', 'computers'],
  ['group', 'groups'],
  ['organizationalunit', 'OUs'],
  ['container', 'containers'],
  ['contact', 'contacts'],
]);

/** The plural that a title uses for a class. An empty class stands for all entries. */
export function pluralOf(objectClass: string): string {
  return CLASS_PLURALS.get(objectClass.toLowerCase()) ?? `${objectClass} entries`;
}

/** A filter as a sentence, such as `mail is set and the account is not disabled`. */
export function describeFilter(filter: Filter, context: RuleContext, negated = false): string {
  return joinClauses(filter, (clause, isNot) => describeClause(clause, context, isNot), negated);
}

/** The entries that a filter matches, for a title: `users with mail or mobile`, `members of Wardens (nested too)`. */
export function describeMatching(objectClass: string, filter: Filter, context: RuleContext): string {
  const plural = pluralOf(objectClass);
  const membership = plural === 'users' && 'attribute' in filter ? membershipIn(filter) : undefined;
  if (membership)
    return membership.isNested
      ? `members of ${membership.group} (nested too)`
      : `direct members of ${membership.group}`;
  return `${plural} ${describeConditions(filter, context)}`;
}

/** A filter in words that can follow a plural: `with mail or mobile`. */
export function describeConditions(filter: Filter, context: RuleContext): string {
  return joinClauses(filter, (clause, negated) => describeCondition(clause, context, negated));
}

/** Joins the words for each clause with "and" and "or". A NOT is moved down into the clauses. */
function joinClauses(
  filter: Filter,
  describe: (clause: Clause, negated: boolean) => string,
  negated = false,
  nested = false,
): string {
  if (filter.type === 'not') return joinClauses(filter.filter, describe, !negated, nested);
  if (!isJunction(filter)) return describe(filter, negated);
  const conjunction = (filter.type === 'and') === negated ? 'or' : 'and';
  const { length } = filter.filters;
  if (length === 0) return conjunction === 'and' ? '(always true)' : '(never true)';
  const parts = filter.filters
    .slice(0, MAX_SPOKEN_OPERANDS)
    .map((operand) => joinClauses(operand, describe, negated, nested || length > 1))
    .map((part, index, all) => (index === 0 ? part : withoutRepeat(part, all[index - 1], conjunction)));
  if (length > MAX_SPOKEN_OPERANDS) parts.push(counted(length - MAX_SPOKEN_OPERANDS, 'more condition'));
  const text = parts.join(` ${conjunction} `);
  return nested && length > 1 ? `(${text})` : text;
}

/** The words that a condition need not repeat from the one before it, the longest first. */
const REPEATS = {
  and: [/^whose /, /^with /],
  or: [/^whose \S+ (?:is (?!not )|starts with |ends with |contains )/, /^whose /, /^with /],
};

/** Turns `whose l is Oslo or whose l is Rome` into `whose l is Oslo or Rome`. */
function withoutRepeat(part: string, previous: string, conjunction: 'and' | 'or'): string {
  for (const repeat of REPEATS[conjunction]) {
    const start = repeat.exec(part)?.[0];
    if (start && start === repeat.exec(previous)?.[0]) return part.slice(start.length);
  }
  return part;
}

/** The group that a clause asks about, if it tests membership. */
function membershipIn(clause: Clause): { group: string; isNested: boolean } | undefined {
  if (attributeKey(clause.attribute) !== 'memberof') return undefined;
  const isNested = clause.type === 'extensible' && clause.rule === IN_CHAIN;
  return isNested || clause.type === '='
    ? { group: spokenLiteral(nameInDn(clause.value)), isNested }
    : undefined;
}

/** A clause in words that can follow a plural such as "users". */
function describeCondition(clause: Clause, context: RuleContext, negated: boolean): string {
  const not = negated ? 'not ' : '';
  if (clause.type === 'present') return `${negated ? 'without' : 'with'} ${usualSpelling(clause.attribute)}`;
  const membership = membershipIn(clause);
  if (membership)
    return membership.isNested
      ? `${not}in group ${membership.group} (nested too)`
      : `${not}directly in group ${membership.group}`;
  const name = nameByDn(clause, context);
  if (name) return `${not}named ${name}`;
  const sentence = describeClause(clause, context, negated);
  return sentence.startsWith(usualSpelling(clause.attribute))
    ? `whose ${sentence}`
    : `where ${sentence}`.replace(/^where the account/, 'whose account');
}

/** `Ada in Sales`, if the clause tests an entry's DN. The parent tells the entry from others of the same name. */
function nameByDn(clause: Clause, { settings }: RuleContext): string | undefined {
  if (clause.type !== '=' || attributeKey(clause.attribute) !== 'distinguishedname') return undefined;
  const dn = tryParseDn(clause.value);
  const name = dn && spokenLiteral(displayValue(clause.attribute, 'dn', clause.value, settings.timeZone));
  return dn && dn.length > 1 ? `${name} in ${spoken(dn[1][0].value)}` : name;
}

function describeClause(clause: Clause, context: RuleContext, negated: boolean): string {
  const { settings, syntaxOf } = context;
  const attribute = usualSpelling(clause.attribute);
  const is = negated ? 'is not' : 'is';
  if (clause.type === 'present') return `${attribute} ${is} set`;
  if (clause.type === 'substring') return `${attribute} ${describePattern(clause, negated)}`;
  if (clause.type === 'extensible' && clause.rule !== '') return describeMatchingRule(clause, negated);

  const syntax = syntaxOf(attribute);
  const shown = displayValue(attribute, syntax, clause.value, settings.timeZone);
  const value = flagsIn(attribute, clause.value).length > 0 ? shown : spokenLiteral(shown);
  const name = nameByDn(clause, context);
  if (name) return `the entry ${is} ${name}`;
  if (isAnr(attribute)) return `${negated ? 'no' : 'a'} name starts with ${value}`;
  if (clause.type !== '>=' && clause.type !== '<=') {
    return attributeKey(attribute) === 'memberof'
      ? `it ${is} a direct member of ${value}`
      : `${attribute} ${is} ${value}`;
  }
  const [upwards, downwards] = isTime(syntax) ? TIME_BOUNDS : NUMBER_BOUNDS;
  const [inside, outside] = clause.type === '>=' ? upwards : downwards;
  return negated ? `${attribute} is ${outside} ${value} (or not set)` : `${attribute} is ${inside} ${value}`;
}

function describePattern({ initial, any, final }: Substring, negated: boolean): string {
  const parts = [initial, ...any, final];
  const single = parts.filter(Boolean).length === 1;
  const [verb, rest] = !single
    ? ['look', `like ${spoken(parts.join('*'))}`]
    : initial
      ? ['start', `with ${spoken(initial)}`]
      : final
        ? ['end', `with ${spoken(final)}`]
        : ['contain', spoken(any[0])];
  return negated ? `does not ${verb} ${rest}` : `${verb}s ${rest}`;
}

function describeMatchingRule({ attribute: spelled, rule, value }: Extensible, negated: boolean): string {
  const attribute = usualSpelling(spelled);
  const is = negated ? 'is not' : 'is';
  if (rule === IN_CHAIN) {
    if (attributeKey(attribute) === 'memberof')
      return `it ${is} a member of ${spoken(nameInDn(value))} (nested too)`;
    return `${attribute} ${negated ? 'does not lead' : 'leads'} to ${spoken(nameInDn(value))}`;
  }
  if (rule !== ALL_BITS && rule !== ANY_BIT)
    return `${attribute || 'any attribute'} ${is} ${value} by rule ${rule}`;
  const flags = flagsIn(attribute, value);
  const named = flags.length > 0 && flags.reduce((bits, { bit }) => bits | bit, 0) === (Number(value) | 0);
  const quantity = (rule === ALL_BITS ? ['has all', 'does not have all'] : ['has at least one', 'has none'])[
    Number(negated)
  ];
  if (!named) return `${attribute} ${quantity} of the bits of ${value}`;
  const subject = attributeKey(attribute) === 'grouptype' ? 'the group' : 'the account';
  const labels = flags.map(({ label }) => `"${label}"`);
  if (flags.length > 1)
    return `${subject} ${quantity} of the flags ${joinWords(labels, 'and')}${rule === ALL_BITS ? ' at once' : ''}`;
  return flags[0].label.includes(' ')
    ? `${subject} ${is} marked ${labels[0]}`
    : `${subject} ${is} ${flags[0].label}`;
}

/** The end of a filter's title, if the filter also keeps the entries that have no value for its target. */
export function describeMissing(target: string, { settings }: RuleContext): string {
  const isOnEveryEntry = hasTarget(target) === ALWAYS || /^when(?:Changed|Created)$/i.test(target);
  return settings.readings.missing === 'pass' && !isOnEveryEntry ? ' (or not set)' : '';
}

/** Says what value an entry has for a filter's target and, if it has one, why that value fails. */
export function describeTargetValue(target: string, entry: EntryFacts, whyItFails: string): string {
  return `${target} is ${entry.describe(target)}${entry.has(target) ? `, ${whyItFails}` : ''}`;
}
