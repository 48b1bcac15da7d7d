import { attributeKey } from '../syntax/attribute';
import { categoryKey, defaultCategory } from '../schema/classes';
import { dnKey, tryParseDn } from '../dn';
import { parseSid } from './identifiers';
import { toHex, valueToBytes } from '../syntax/octets';
import { isNumber, knownSyntax, schemaAttribute, type Syntax } from '../schema/schema';
import { textKey } from './text';
import { parseGeneralizedTime } from './time';

export type OrderedSyntax = 'int32' | 'integer' | 'filetime' | 'time';

export function isOrdered(syntax: Syntax): syntax is OrderedSyntax {
  return isNumber(syntax) || syntax === 'time';
}

export function holdsSids(attribute: string): boolean {
  return schemaAttribute(attribute)?.sid ?? false;
}

/** Whether case, accents and spaces all matter when the attribute's text is compared. */
export function isExactText(attribute: string): boolean {
  return schemaAttribute(attribute)?.exact ?? false;
}

/**
 * Whether the value is a 64-bit number as a directory writes it. A value with a leading zero counts
 * as text.
 */
export function looksLikeInteger(value: string): boolean {
  return /^(?:0|-?[1-9]\d{0,18})$/.test(value) && BigInt.asIntN(64, BigInt(value)) === BigInt(value);
}

/**
 * The syntax used to compare a value. It is the attribute's syntax, unless that was guessed and the
 * value does not fit it. Then it is text.
 */
export function comparedAs(attribute: string, syntax: Syntax, value: string): Syntax {
  if (syntax === 'text' || syntax === 'binary' || knownSyntax(attribute)) return syntax;
  if (syntax === 'time') return parseGeneralizedTime(value) === undefined ? 'text' : syntax;
  if (syntax === 'dn') return tryParseDn(value) ? syntax : 'text';
  return isNumber(syntax) && looksLikeInteger(value) ? syntax : 'text';
}

/** A number or a time as the number that orders it, or `undefined` if it is malformed. */
export function ordinal(syntax: OrderedSyntax, value: string): bigint | undefined {
  if (syntax === 'time') return parseGeneralizedTime(value);
  if (!/^-?\d{1,40}$/.test(value)) return undefined;
  const number = BigInt(value);
  const unsigned32 = syntax === 'int32' && number >= 0n && number <= 0xffffffffn;
  return unsigned32 ? BigInt.asIntN(32, number) : number;
}

/** The `categoryKey` that a class name stands for in a test of `objectCategory`; else `undefined`. */
export function categoryNamed(attribute: string, value: string): string | undefined {
  const namesClass = attributeKey(attribute) === 'objectcategory' && /^[a-z][a-z0-9-]*$/i.test(value);
  return namesClass ? categoryKey(defaultCategory(value)) : undefined;
}

/** Equal for values that LDAP equality cannot tell apart; `undefined` if the schema's syntax cannot hold it. */
export function equalityKey(attribute: string, syntax: Syntax, value: string): string | undefined {
  const compared = comparedAs(attribute, syntax, value);
  switch (compared) {
    case 'text':
      return isExactText(attribute) ? value : textKey(value);
    case 'boolean':
      return value === 'TRUE' || value === 'FALSE' ? value : undefined;
    case 'binary':
      return toHex((holdsSids(attribute) && parseSid(value)) || valueToBytes(value));
    case 'dn': {
      const dn = tryParseDn(value);
      return dn ? dnKey(dn) : categoryNamed(attribute, value);
    }
    default:
      return ordinal(compared, value)?.toString();
  }
}
