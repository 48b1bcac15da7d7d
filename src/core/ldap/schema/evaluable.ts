import { isAnr } from './anr';
import { attributeKey } from '../syntax/attribute';
import {
  ALL_BITS,
  ANY_BIT,
  type Clause,
  type Extensible,
  type Filter,
  IN_CHAIN,
  NEVER,
  rewritten,
} from '../syntax/filter';
import { powerShellProperty } from '../syntax/powershell';
import { isNumber, isUnsearchable, knownSyntax, schemaAttribute, type Syntax, type SyntaxOf } from './schema';
import { equalityKey, ordinal } from '../values/value';

/** Why a clause is Undefined for every entry (RFC 4511, section 4.5.1.7). */
export type UndefinedReason =
  /** Worse than Undefined: AD fails the whole search. */
  | { readonly kind: 'constructed' }
  /** `dn`, or a property of PowerShell's. */
  | { readonly kind: 'not-an-attribute' }
  /** The syntax lacks the operator. It is `text` for a name such as `objectClass`, and for `anr`. */
  | { readonly kind: 'no-wildcard' | 'no-order' | 'no-bits'; readonly syntax: Syntax }
  /**
   * The value is not valid for this syntax. If the clause has a matching rule, it is the rule's
   * syntax.
   */
  | { readonly kind: 'malformed-value'; readonly syntax: Syntax }
  /** Rule 1941 follows links only. */
  | { readonly kind: 'not-a-link' }
  | { readonly kind: 'unknown-rule' }
  /** As in `(:1.2.840.113556.1.4.803:=2)`. */
  | { readonly kind: 'rule-without-attribute' };

/** True for `dn` and PowerShell's own names, unless the schema or the export has such an attribute. */
export function isNoAttribute(name: string, syntaxOf: SyntaxOf = knownSyntax): boolean {
  const isSuspect = attributeKey(name) === 'dn' || powerShellProperty(name) !== undefined;
  return isSuspect && syntaxOf(name) === undefined;
}

/**
 * For an attribute or date filter. If its target is not a real attribute, no entry has it, so its
 * clauses become false and not Undefined.
 */
export function absentIfNoAttribute(target: string, test: Filter, syntaxOf: SyntaxOf): Filter {
  if (!isNoAttribute(target, syntaxOf)) return test;
  return rewritten(test, (part) => ('attribute' in part ? NEVER : undefined));
}

/**
 * False only if the schema says so. For an attribute that the schema does not know, a wildcard
 * compares text.
 */
export function takesWildcards(attribute: string): boolean {
  const known = schemaAttribute(attribute);
  return !known || known.syntax === 'binary' || (known.syntax === 'text' && !known.identifier);
}

/**
 * `undefined` for a clause that can be evaluated. `syntaxOf` only tells whether the export has the name, since
 * a guessed syntax never makes a clause Undefined. Operators follow MS-ADTS 3.1.1.2.2.4.
 */
export function whyUndefined(clause: Clause, syntaxOf: SyntaxOf): UndefinedReason | undefined {
  const { attribute } = clause;
  if (attribute === '') return { kind: 'rule-without-attribute' };
  if (isUnsearchable(attribute)) return { kind: 'constructed' };
  if (isNoAttribute(attribute, syntaxOf)) return { kind: 'not-an-attribute' };
  if (clause.type === 'extensible' && clause.rule !== '') return faultOfRule(clause);

  const known = schemaAttribute(attribute);
  if (!known || clause.type === 'present') return undefined;
  const { syntax } = known;
  if (clause.type === 'substring') {
    const works = isAnr(attribute) ? clause.initial !== '' : takesWildcards(attribute);
    return works ? undefined : { kind: 'no-wildcard', syntax };
  }
  if ((clause.type === '>=' || clause.type === '<=') && (syntax === 'dn' || known.identifier))
    return { kind: 'no-order', syntax };
  return syntax === 'text' ? undefined : faultOfValue(attribute, syntax, clause.value);
}

export function isEvaluable(clause: Clause, syntaxOf: SyntaxOf): boolean {
  return whyUndefined(clause, syntaxOf) === undefined;
}

function faultOfRule({ attribute, rule, value }: Extensible): UndefinedReason | undefined {
  const known = schemaAttribute(attribute);
  if (rule === IN_CHAIN)
    return known?.link === false ? { kind: 'not-a-link' } : faultOfValue('member', 'dn', value);
  if (rule !== ALL_BITS && rule !== ANY_BIT) return { kind: 'unknown-rule' };
  if (known && !isNumber(known.syntax)) return { kind: 'no-bits', syntax: known.syntax };
  return ordinal('integer', value) === undefined ? { kind: 'malformed-value', syntax: 'integer' } : undefined;
}

function faultOfValue(attribute: string, syntax: Syntax, value: string): UndefinedReason | undefined {
  return equalityKey(attribute, syntax, value) === undefined
    ? { kind: 'malformed-value', syntax }
    : undefined;
}

/** Completes "the value is not …". */
export const EXPECTED_VALUE: Readonly<Record<Syntax, string>> = {
  text: 'text',
  int32: 'a whole number',
  integer: 'a whole number',
  filetime: 'a count of 100 ns since 1601',
  time: 'a time such as 20260615000000.0Z',
  dn: 'a DN',
  boolean: 'TRUE or FALSE, in capitals',
  binary: 'bytes, written as \\XX',
};

/** Completes "the test cannot be evaluated, because …". */
export function describeUndefined(attribute: string, reason: UndefinedReason): string {
  switch (reason.kind) {
    case 'constructed':
      return `${attribute} is a constructed attribute, which Active Directory cannot search`;
    case 'not-an-attribute':
      return `${attribute} is not an attribute in Active Directory`;
    case 'no-wildcard':
      return `this wildcard does not work on ${attribute}`;
    case 'no-order':
      return `>= and <= do not work on ${attribute}`;
    case 'no-bits':
      return `${attribute} is not a number, so it has no flags to test`;
    case 'malformed-value':
      return `the value is not ${EXPECTED_VALUE[reason.syntax]}`;
    case 'not-a-link':
      return `${attribute} is not a link such as memberOf or manager, so there is no chain to follow`;
    case 'unknown-rule':
      return 'the matching rule is not .803, .804 or .1941';
    case 'rule-without-attribute':
      return 'the matching rule needs an attribute before it';
  }
}
