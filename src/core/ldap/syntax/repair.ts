import { InputError } from '../../common/errors';
import { splice } from '../../text/span';
import { ATTRIBUTE, sameAttribute } from './attribute';
import { clausesOf, operandsOf } from './filter';
import { closingOffset, FilterSyntaxError, openingOffset, parseFilter, tryParseFilter } from './parse';
import { printFilter } from './print';
import { isSingleValued } from '../schema/schema';
import { INVISIBLE, QUOTE, RULE_WITHOUT_ITS_SIGN } from './slips';
import { translateToLdap } from './translate';

const MAX_REPAIRS = 50;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const NAME_BEFORE = new RegExp(`${ATTRIBUTE}$`);
const LAST_QUOTE = new RegExp(`${QUOTE}(?=\\s*$)`);
const CLOSING_QUOTE = new RegExp(`${QUOTE}(?=\\s*(?:[)=<>~:]|$))`);

/** The text with its mistakes fixed, or `undefined` if it is not clear what was meant. */
export function repairFilter(text: string): string | undefined {
  let repaired: string | undefined = text;
  for (let step = 0; repaired !== undefined && step < MAX_REPAIRS; step++) {
    const result = tryParseFilter(repaired);
    if (!(result instanceof InputError)) return swallowsClause(repaired) ? undefined : repaired;
    repaired = result instanceof FilterSyntaxError ? fixAtError(repaired, result) : undefined;
  }
  return undefined;
}

/** Closing `(&(a=b(c=d))` at its end parses, but makes the second clause part of the first one's value. */
function swallowsClause(text: string): boolean {
  return clausesOf(parseFilter(text).filter).some(
    ({ span }) => span && /\([\w:.-]+[~<>]?=/.test(text.slice(span.start + 1, span.end)),
  );
}

function fixAtError(text: string, { fault, offset }: FilterSyntaxError): string | undefined {
  const [before, ahead] = [text.slice(0, offset), text.slice(offset)];
  switch (fault) {
    case 'unclosed':
      return `${text.trimEnd()})`;
    case 'text-after-end':
      return fixEnd(before.trimEnd(), ahead);
    case 'spare-parentheses':
      return withinGroup(text, offset + 1, (content) => content.trim());
    case 'missing-junction':
      return withinGroup(text, offset, joined);
    case 'not-operands':
      return fixNot(text, offset);
    case 'escape':
      return fixEscape(before, ahead);
    case 'entity':
      return decodeEntities(text);
    case 'quotes':
      return before + ahead.slice(1).replace(before.trim() === '' ? LAST_QUOTE : CLOSING_QUOTE, '');
    case 'invisible':
      return before + ahead.replace(INVISIBLE, '');
    case 'space':
      return before + ahead.trimStart().replace(/^([~<>]?=)\s+/, '$1');
    case 'split-operator':
      return before + ahead.replace(/^\s*(.)\s+=\s*/, '$1=');
    case 'typeset-operator':
      return before + ahead.replace(/^\s*(.)\s*/, (_, sign) => (sign === '≥' ? '>=' : '<='));
    case 'rule-colon':
      return before + ahead.replace(RULE_WITHOUT_ITS_SIGN, '$1:=');
    case 'not-equal':
    case 'strict-order':
      return fixComparison(before, ahead);
    case 'infix':
      return before.endsWith(ahead[0]) ? before + ahead.slice(1) : translated(text);
    case 'powershell':
    case 'sql':
      return translated(text);
    case 'attribute':
      return before.trim() === '' && /^[&|!]/.test(ahead) ? `(${ahead.trim()})` : undefined;
    case 'empty':
    case 'expected-clause':
    case 'operator':
    case 'star':
      return undefined;
  }
}

/**
 * `(!(a=1)(b=2))` is read as "neither of them". But a second NOT inside it shows that its `)` was
 * just put too late. Reading that as "neither" would sync exactly the people that the filter was
 * meant to leave out.
 */
function fixNot(text: string, offset: number): string {
  const [start, end] = [openingOffset(text, offset), closingOffset(text, offset)];
  const [first, others] = [text.slice(start, offset), text.slice(offset, end)];
  const fixed = /\(\s*!/.test(others) ? `${first})${others}` : `(!(|${text.slice(start + 2, end)}))`;
  return splice(text, { start, end: end + 1 }, fixed);
}

function translated(text: string): string | undefined {
  const filter = translateToLdap(text);
  return filter && printFilter(filter);
}

/** Replaces the parentheses that `offset` lies in, and what they hold. */
function withinGroup(text: string, offset: number, rewrite: (content: string) => string): string {
  const [start, end] = [openingOffset(text, offset), closingOffset(text, offset)];
  return splice(text, { start, end: end + 1 }, rewrite(text.slice(start + 1, end)));
}

/** Joins clauses with AND, unless they are values of an attribute that holds only one. */
function joined(clauses: string): string {
  const all = tryParseFilter(`(&${clauses})`);
  const [first, ...others] = all instanceof InputError ? [] : operandsOf(all);
  const areAlternatives =
    others.length > 0 &&
    first.type === '=' &&
    isSingleValued(first.attribute) &&
    others.every((other) => other.type === '=' && sameAttribute(other.attribute, first.attribute));
  return `(${areAlternatives ? '|' : '&'}${clauses})`;
}

function fixEnd(filter: string, rest: string): string | undefined {
  if (/^[\s)"”’]*$/.test(rest)) return filter;
  if (!rest.startsWith('(')) return undefined;
  // `(&(a=b))(c=d))` was closed early; `(a=b)(c=d)` lacks its operator.
  const reopened = filter.slice(0, -1) + rest;
  const closedEarly = /^\s*\([&|]/.test(filter) && !(tryParseFilter(reopened) instanceof InputError);
  return closedEarly ? reopened : joined(filter + rest);
}

function fixEscape(before: string, ahead: string): string | undefined {
  if (!ahead.startsWith('\\')) return undefined;
  // A pasted DN, whose backslash may have been doubled on the way.
  if (/^\\\\?,/.test(ahead)) return before + ahead.replace(/\\\\?,/g, '\\5c,');
  // The escapes of RFC 1960.
  if (ahead[1] === '*') return `${before}\\2a${ahead.slice(2)}`;
  if (ahead[1] === '(') return `${before}\\28${ahead.slice(2).replace(/^([^()]*?)\\?\)/, '$1\\29')}`;
  return `${before}\\5c${ahead.slice(1)}`;
}

function decodeEntities(text: string): string {
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,4}|x[\da-f]{1,4}));/gi,
    (_, name?: string, code?: string) =>
      name ? ENTITIES[name.toLowerCase()] : String.fromCharCode(Number(`0${code}`)),
  );
}

/** `(n!=5)` as `(!(n=5))`, and `(n<5)` as `(&(n<=5)(!(n=5)))`. */
function fixComparison(before: string, ahead: string): string | undefined {
  const attribute = NAME_BEFORE.exec(before.slice(-200))?.[0];
  const [whole, operator, value] = /^\s*(!=|<>|[≠<>])\s*([^()]*)/.exec(ahead) ?? [];
  if (!attribute || whole === undefined) return undefined;
  const unequal = `!(${attribute}=${value})`;
  const clause = /^[<>]$/.test(operator) ? `&(${attribute}${operator}=${value})(${unequal})` : unequal;
  const head = before.slice(0, -attribute.length);
  return head + (head.endsWith('(') ? clause : `(${clause})`) + ahead.slice(whole.length);
}
