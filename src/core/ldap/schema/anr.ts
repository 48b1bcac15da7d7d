import { attributeKey } from '../syntax/attribute';
import { allOf, anyOf, type Clause, equals, type Filter, NEVER, pattern } from '../syntax/filter';
import { KNOWN_ATTRIBUTES } from './schema';

const BASE_ANR_ATTRIBUTES = KNOWN_ATTRIBUTES.filter(({ anr }) => anr).map(({ name }) => name);

/** The attributes that Ambiguous Name Resolution may search. Exchange's setup adds the last two. */
export const ANR_ATTRIBUTES: readonly string[] = [...BASE_ANR_ATTRIBUTES, 'mail', 'mailNickname'];

/** Only Exchange fills these in, so a value in one of them shows that the forest has Exchange's schema. */
export const SIGNS_OF_EXCHANGE: readonly string[] = ['mailNickname', 'legacyExchangeDN'];

/** The attributes that an export must have for the result of an `anr` test to be certain. */
export const ANR_NAMES: readonly string[] = ['name', 'displayName', 'givenName', 'sn', 'sAMAccountName'];

export function isAnr(attribute: string): boolean {
  return attributeKey(attribute) === 'anr';
}

/**
 * Expands a clause on `anr` into the tests that it stands for (MS-ADTS 3.1.1.3.1.3.4). `undefined`
 * for any other clause.
 */
export function expandAnr(clause: Clause, hasExchange: boolean): Filter | undefined {
  if (!isAnr(clause.attribute)) return undefined;
  if (clause.type === 'present') return NEVER;
  const typed = (clause.type === 'substring' ? clause.initial : clause.value).trim();
  const exact = typed.startsWith('=');
  const text = exact ? typed.slice(1).trim() : typed;
  if (text === '') return NEVER;
  const test = (attribute: string, value: string): Filter =>
    exact || attribute === 'legacyExchangeDN' ? equals(attribute, value) : pattern(attribute, [value, '']);

  const tests = (hasExchange ? ANR_ATTRIBUTES : BASE_ANR_ATTRIBUTES).map((attribute) =>
    test(attribute, text),
  );
  const space = text.indexOf(' ');
  if (space < 0) return anyOf(tests);
  const [first, rest] = [text.slice(0, space), text.slice(space).trim()];
  const fullName = (given: string, surname: string): Filter =>
    allOf([test('givenName', given), test('sn', surname)]);
  return anyOf([...tests, fullName(first, rest), fullName(rest, first)]);
}
