import { attempt, InputError, LimitError } from '../../common/errors';
import type { Span } from '../../text/span';
import { ATTRIBUTE, OID } from './attribute';
import { type Clause, type Comparison, type Filter, pattern } from './filter';
import { decodeHexEscapes, valueToBytes } from './octets';
import { escapeAdvice, type Slip, slipAt } from './slips';

const MAX_BYTES = 1024 * 1024;
const MAX_DEPTH = 200;

export type SyntaxFault =
  | 'empty'
  | 'unclosed'
  | 'text-after-end'
  | 'spare-parentheses'
  | 'missing-junction'
  | 'expected-clause'
  | 'not-operands'
  | 'attribute'
  | 'operator'
  | 'escape'
  | 'star'
  | Slip;

export class FilterSyntaxError extends InputError {
  constructor(
    readonly fault: SyntaxFault,
    message: string,
    /** Into the filter's text, from 0. */
    readonly offset: number,
  ) {
    super(message);
  }
}

/** A spelling that Windows accepts and RFC 4515 does not. */
export interface Leniency {
  readonly kind: 'bare-not' | 'no-outer-parentheses' | 'raw-parentheses';
  readonly offset: number;
}

export interface ParsedFilter {
  readonly filter: Filter;
  readonly leniencies: readonly Leniency[];
}

/** Parses the whole text. Throws a `FilterSyntaxError` or a `LimitError`; a prefix is never returned. */
export function parseFilter(text: string): ParsedFilter {
  if (text.length > MAX_BYTES || (text.length > MAX_BYTES / 3 && valueToBytes(text).length > MAX_BYTES)) {
    throw new LimitError('The LDAP filter is past the size limit of 1 MB.');
  }
  return new Parser(text).whole();
}

/** The filter, or what is wrong with its text. */
export function tryParseFilter(text: string): Filter | InputError {
  return attempt(() => parseFilter(text).filter);
}

const SPACE = /[ \t\r\n]*/y;
const ATTRIBUTE_NAME = new RegExp(ATTRIBUTE, 'y');
const COMPARISON = /[~<>]?=/y;
const EXTENSIBLE = new RegExp(`(:dn)?(?::(${OID}))?:=`, 'iy');
const HEX_ESCAPE = /\\[0-9a-f]{2}/iy;
const HEX_RUN = /(?:\\[0-9a-f]{2})+/gi;

const NEVER_CLOSED = 'This parenthesis is never closed.';
const EXPECTED_CLAUSE = 'Expected ( to start a clause, or ).';

class Parser {
  private at = 0;
  private readonly leniencies: Leniency[] = [];

  constructor(private readonly text: string) {}

  whole(): ParsedFilter {
    this.take(SPACE);
    if (this.atEnd()) throw this.error('empty', 'The filter is empty.');
    const bare = this.next() !== '(';
    if (bare) this.leniencies.push({ kind: 'no-outer-parentheses', offset: this.at });
    const filter = bare ? this.clause(this.text.trimEnd().length) : this.filter(1);
    this.take(SPACE);
    if (!this.atEnd())
      throw this.unexpected(
        'text-after-end',
        'The filter is complete here, but more text follows. Check the parentheses.',
      );
    return { filter, leniencies: this.leniencies };
  }

  private filter(depth: number): Filter {
    if (depth > MAX_DEPTH) {
      throw new LimitError(`The LDAP filter is nested past the limit of ${MAX_DEPTH} levels deep.`);
    }
    const start = this.at++;
    const filter = this.content(depth);
    if (this.atEnd()) throw this.error('unclosed', NEVER_CLOSED, start);
    if (this.next() !== ')') throw this.unexpected('expected-clause', EXPECTED_CLAUSE);
    return { ...filter, span: { start, end: ++this.at } };
  }

  private content(depth: number): Filter {
    const operator = this.next();
    if (operator === '(') throw this.faultOfBareGroup(depth);
    if (operator !== '&' && operator !== '|' && operator !== '!') return this.clause();
    this.at++;
    this.take(SPACE);
    if (operator === '!') return { type: 'not', filter: this.negated(depth) };
    const filters: Filter[] = [];
    for (; this.next() === '('; this.take(SPACE)) filters.push(this.filter(depth + 1));
    return { type: operator === '&' ? 'and' : 'or', filters };
  }

  /** Works out the error for `((`. What follows the inner filter shows which mistake was made. */
  private faultOfBareGroup(depth: number): FilterSyntaxError {
    const inner = this.at;
    this.filter(depth + 1);
    this.take(SPACE);
    if (this.atEnd()) return this.error('unclosed', NEVER_CLOSED, inner - 1);
    if (this.next() === ')')
      return this.error(
        'spare-parentheses',
        'This is an extra pair of parentheses, which LDAP does not allow: remove it.',
        inner - 1,
      );
    return this.next() === '('
      ? this.error('missing-junction', 'Several clauses need & (all) or | (any) before them.', inner)
      : this.unexpected('expected-clause', EXPECTED_CLAUSE);
  }

  private negated(depth: number): Filter {
    if (this.next() !== '(') {
      this.leniencies.push({ kind: 'bare-not', offset: this.at });
      return this.clause();
    }
    const filter = this.filter(depth + 1);
    this.take(SPACE);
    if (this.next() === '(') {
      throw this.error('not-operands', 'NOT (!) takes one clause. Join several with & or | first.');
    }
    return filter;
  }

  private clause(limit = this.text.length): Clause {
    const start = this.at;
    const attribute = this.take(ATTRIBUTE_NAME)?.[0] ?? '';
    const extensible = this.take(EXTENSIBLE);
    if (!attribute && !extensible?.[2]) {
      this.at = start;
      const lacksParentheses =
        /^[&|!]/.test(this.text.slice(start, start + 1)) && this.text.slice(0, start).trim() === '';
      throw this.unexpected(
        'attribute',
        lacksParentheses
          ? 'The whole filter must be in parentheses, as in (&(a=b)(c=d)).'
          : 'Expected the name of an attribute, as in (mail=*).',
      );
    }
    const type = extensible ? 'extensible' : (this.take(COMPARISON)?.[0] as Comparison['type'] | undefined);
    if (!type) throw this.unexpected('operator', `Expected =, >=, <=, ~= or :rule:= after ${attribute}.`);

    const parts = this.valueParts(limit, type === '=');
    const span: Span = { start, end: this.at };
    const [value] = parts;
    if (type === 'extensible') {
      return { type, attribute, dn: Boolean(extensible?.[1]), rule: extensible?.[2] ?? '', value, span };
    }
    if (parts.length === 1) return { type, attribute, value, span };
    if (parts.length === 2 && parts.join('') === '') return { type: 'present', attribute, span };
    return { ...pattern(attribute, parts), span };
  }

  /** Reads up to the parenthesis that closes the clause, and cuts the value at its stars. */
  private valueParts(limit: number, allowStars: boolean): string[] {
    const start = this.at;
    const open: number[] = [];
    while (this.at < limit && (this.next() !== ')' || open.length > 0)) {
      const character = this.next();
      if (this.take(HEX_ESCAPE)) continue;
      if (character === '\\') throw this.error('escape', escapeAdvice(this.text.charAt(this.at + 1)));
      if (character === '\0') throw this.error('escape', 'A NUL character must be written as \\00.');
      if (character === '*' && !allowStars) {
        throw this.error('star', 'A wildcard works with = only. Write \\2a for a literal *.');
      }
      if (character === '(') open.push(this.at);
      if (character === ')') this.leniencies.push({ kind: 'raw-parentheses', offset: open.pop() ?? start });
      this.at++;
    }
    if (open.length > 0) {
      throw this.error('unclosed', `${NEVER_CLOSED} Write \\28 for a literal (.`, open[0]);
    }
    const parts = this.text.slice(start, this.at).split('*');
    return parts.map((part) => part.replace(HEX_RUN, decodeHexEscapes));
  }

  private next(): string {
    return this.text.charAt(this.at);
  }

  private atEnd(): boolean {
    return this.at >= this.text.length;
  }

  private take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const match = sticky.exec(this.text);
    if (match) this.at = sticky.lastIndex;
    return match;
  }

  private unexpected(fault: SyntaxFault, expectation: string): FilterSyntaxError {
    const slip = slipAt(this.text, this.at);
    return slip ? this.error(slip.kind, slip.message) : this.error(fault, expectation);
  }

  private error(fault: SyntaxFault, message: string, offset = this.at): FilterSyntaxError {
    return new FilterSyntaxError(fault, message, offset);
  }
}

/** The offset of the `)` that closes what `from` lies in; the text's length if there is none. */
export function closingOffset(text: string, from: number): number {
  let at = from;
  for (let depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && depth-- === 0) break;
  }
  return at;
}

/** The offset of the `(` that opens what `from` lies in; -1 if there is none. */
export function openingOffset(text: string, from: number): number {
  let at = from - 1;
  for (let depth = 0; at >= 0; at--) {
    if (text[at] === ')') depth++;
    else if (text[at] === '(' && depth-- === 0) break;
  }
  return at;
}
