import { attempt, InputError } from '../../common/errors';
import { isEvaluable } from '../schema/evaluable';
import {
  ALL_BITS,
  allOf,
  ANY_BIT,
  anyOf,
  clausesOf,
  equals,
  type Filter,
  IN_CHAIN,
  matchesRule,
  not,
  pattern,
  present,
} from './filter';
import { closingOffset, parseFilter } from './parse';
import { bitTestOf, powerShellProperty } from './powershell';
import { knownSyntax, usualSpelling } from '../schema/schema';

const MAX_DEPTH = 50;
const MAX_LENGTH = 20_000;

const AND = /(?:-?and\b|&&?)/iy;
const OR = /(?:-?or\b|\|\|?)/iy;
const NOT = /(?:-?not\b|!)/iy;
const NAME = /(?:\$_\.)?([a-z][\w-]*)/iy;
const OPERATOR = /-[a-z]+|(?:not\s+)?(?:like|in)\b|is\s+(?:not\s+)?null\b|<>|[<>!]?=|[<>]/iy;
/** Quoted text, a whole number or a Boolean. In double quotes, `$` and a backtick would be PowerShell's own. */
const VALUE = /['‘’]((?:[^'‘’]|'')*)['‘’]|["“”]([^"“”$`]*)["“”]|(-?\d+)\b|\$?(true|false)\b/iy;
/** The start of a filter that is LDAP already, as each half of `(a=b) AND (c=d)` is. */
const LDAP_START = /\((?:[&|]|!\(|[\w;:.-]+[~<>]?=(?![\s'"‘“])(?![^()]*\s-?(?:and|or)\s+[\w-]+\s*[-=<>]))/iy;

const RULES: Readonly<Record<string, string>> = {
  '-band': ALL_BITS,
  '-bor': ANY_BIT,
  '-recursivematch': IN_CHAIN,
};
/** Each operator that is the NOT of another. */
const OPPOSITES: Readonly<Record<string, string>> = {
  '-ne': '-eq',
  '-notlike': '-like',
  '<>': '=',
  '!=': '=',
  'not like': 'like',
  'not in': 'in',
  'is null': 'is not null',
};

/**
 * Translates a condition from PowerShell or SQL to LDAP. `undefined` unless every part has an exact
 * LDAP form that AD can evaluate.
 */
export function translateToLdap(text: string): Filter | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const condition = text
    .trim()
    .replace(/^(?:select\b[^]*?\s)?where\b|^(?:Get-AD\w+\s+)?-Filter\b/i, '')
    .trim()
    .replace(/^\{([^]*)\}$|^"([^"]*)"$/, '$1$2');
  const filter = attempt(() => new Translator(condition).whole());
  if (filter instanceof InputError) return undefined;
  return clausesOf(filter).every((clause) => isEvaluable(clause, knownSyntax)) ? filter : undefined;
}

function giveUp(): never {
  throw new InputError('The condition has no exact LDAP form.');
}

class Translator {
  private at = 0;

  constructor(private readonly text: string) {}

  whole(): Filter {
    const filter = this.junction(0);
    return this.take(/$/y) ? filter : giveUp();
  }

  /** AND binds tighter than OR in SQL alone, so elsewhere a mix of the two needs parentheses. */
  private junction(depth: number): Filter {
    const alternatives = [[this.operand(depth)]];
    let isSql = true;
    for (;;) {
      const and = this.take(AND);
      const joiner = and ?? this.take(OR);
      if (!joiner) break;
      isSql &&= /^\w/.test(joiner[0]);
      if (!and) alternatives.push([]);
      alternatives[alternatives.length - 1].push(this.operand(depth));
    }
    const isMixed = alternatives.length > 1 && alternatives.some(({ length }) => length > 1);
    return isMixed && !isSql ? giveUp() : anyOf(alternatives.map(allOf));
  }

  private operand(depth: number): Filter {
    if (depth > MAX_DEPTH) giveUp();
    if (this.take(NOT)) return not(this.operand(depth + 1));
    const start = this.at;
    if (this.take(LDAP_START)) {
      this.at = closingOffset(this.text, start + 1) + 1;
      return parseFilter(this.text.slice(start, this.at)).filter;
    }
    if (!this.take(/\(/y)) return this.comparison();
    const filter = this.junction(depth + 1);
    return this.take(/\)/y) ? filter : giveUp();
  }

  private comparison(): Filter {
    const name = this.take(NAME)?.[1] ?? giveUp();
    const written = this.take(OPERATOR)?.[0].toLowerCase().replace(/\s+/g, ' ') ?? giveUp();
    const operator = OPPOSITES[written] ?? written;
    const test = this.test(name, operator);
    return operator === written ? test : not(test);
  }

  private test(name: string, operator: string): Filter {
    if (operator === 'is not null') return present(attributeFor(name));
    if (operator === '-eq' && this.take(/\$null\b/iy)) return not(present(attributeFor(name)));
    if (operator !== 'in') return valueTest(name, operator, this.value());
    if (!this.take(/\(/y)) giveUp();
    const values = [this.value()];
    while (this.take(/,/y)) values.push(this.value());
    return this.take(/\)/y) ? anyOf(values.map((value) => valueTest(name, '=', value))) : giveUp();
  }

  private value(): string {
    const [, single, double, number, truth] = (this.take(VALUE) ?? giveUp()) as (string | undefined)[];
    const value = single?.replaceAll("''", "'") ?? double ?? number ?? truth?.toUpperCase();
    return value || giveUp();
  }

  /** Skips white space first. */
  private take(sticky: RegExp): RegExpExecArray | null {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
    sticky.lastIndex = this.at;
    const match = sticky.exec(this.text);
    if (match) this.at = sticky.lastIndex;
    return match;
  }
}

function attributeFor(name: string): string {
  const property = powerShellProperty(name);
  if (!property) return usualSpelling(name);
  return property.kind === 'renamed' ? property.attribute : giveUp();
}

function withWildcards(attribute: string, parts: readonly string[]): Filter {
  if (parts.length === 1) return equals(attribute, parts[0]);
  return parts.join('') === '' ? present(attribute) : pattern(attribute, parts);
}

function valueTest(name: string, operator: string, value: string): Filter {
  const property = powerShellProperty(name);
  if (property?.kind === 'bits' && (operator === '-eq' || operator === '='))
    return bitTestOf(property, value) ?? giveUp();
  const attribute = attributeFor(name);
  const bound = (type: '>=' | '<='): Filter => ({ type, attribute, value });
  switch (operator) {
    case '-eq':
      return equals(attribute, value);
    // In the SQL that ADSI takes, `=` has LDAP's wildcard.
    case '=':
    case '-like':
      return withWildcards(attribute, value.split('*'));
    case 'like':
      return /[_[]/.test(value) ? giveUp() : withWildcards(attribute, value.split(/[%*]/));
    case '-ge':
    case '>=':
      return bound('>=');
    case '-le':
    case '<=':
      return bound('<=');
    case '-gt':
    case '>':
      return allOf([bound('>='), not(equals(attribute, value))]);
    case '-lt':
    case '<':
      return allOf([bound('<='), not(equals(attribute, value))]);
    default:
      return matchesRule(attribute, RULES[operator] ?? giveUp(), value);
  }
}
