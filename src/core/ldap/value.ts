import { attributeKey } from './attribute';
import { categoryKey, defaultCategory } from './classes';
import { dnKey, tryParseDn } from './dn';
import { parseSid } from './identifiers';
import { toHex, valueToBytes } from './octets';
import type { Syntax } from './schema';
import { textKey } from './text';
import { parseGeneralizedTime } from './time';

export type OrderedSyntax = 'int32' | 'integer' | 'filetime' | 'time';

export function isOrdered(syntax: Syntax): syntax is OrderedSyntax {
  return syntax === 'int32' || syntax === 'integer' || syntax === 'filetime' || syntax === 'time';
}

export function holdsSids(attribute: string): boolean {
  return ['objectsid', 'sidhistory'].includes(attributeKey(attribute));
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

/** Equal for values that LDAP equality cannot tell apart; `undefined` if the syntax cannot hold the value. */
export function equalityKey(attribute: string, syntax: Syntax, value: string): string | undefined {
  switch (syntax) {
    case 'text':
      return textKey(value);
    case 'boolean':
      return /^(?:true|false)$/i.test(value) ? value.toUpperCase() : undefined;
    case 'binary':
      return toHex((holdsSids(attribute) && parseSid(value)) || valueToBytes(value));
    case 'dn': {
      const dn = tryParseDn(value);
      return dn ? dnKey(dn) : categoryNamed(attribute, value);
    }
    default:
      return ordinal(syntax, value)?.toString();
  }
}
