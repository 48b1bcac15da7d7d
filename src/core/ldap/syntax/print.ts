import { type Filter, isAlways, isJunction, isNever } from './filter';
import { hasRawBytes, toHex, valueToBytes } from './octets';

/** What RFC 4515 reserves, and what would not survive in XML or on a terminal. */
const UNSAFE = /[()*\\\p{Cc}\ufffe\uffff]/gu;

function escapeValue(value: string): string {
  const escape = (text: string): string => toHex(valueToBytes(text), '\\');
  return hasRawBytes(value) ? escape(value) : value.replace(UNSAFE, escape);
}

/** The RFC 4515 string, with the `(&)` and `(|)` of RFC 4526. It parses back to the same filter. */
export function printFilter(filter: Filter): string {
  return print(filter, printFilter);
}

/** As `printFilter`, but in RFC 4515 alone, for servers that do not know `(&)` and `(|)`. */
export function printForServer(filter: Filter): string {
  if (isAlways(filter)) return '(objectClass=*)';
  if (isNever(filter)) return '(!(objectClass=*))';
  return print(filter, printForServer);
}

function print(filter: Filter, printOperand: (operand: Filter) => string): string {
  if (isJunction(filter)) {
    return `(${filter.type === 'and' ? '&' : '|'}${filter.filters.map(printOperand).join('')})`;
  }
  switch (filter.type) {
    case 'not':
      return `(!${printOperand(filter.filter)})`;
    case 'present':
      return `(${filter.attribute}=*)`;
    case 'substring': {
      const stars = [filter.initial, ...filter.any, filter.final].map(escapeValue).join('*');
      return `(${filter.attribute}=${stars === '*' ? '**' : stars})`;
    }
    case 'extensible': {
      const rule = (filter.dn ? ':dn' : '') + (filter.rule && `:${filter.rule}`);
      return `(${filter.attribute}${rule}:=${escapeValue(filter.value)})`;
    }
    default:
      return `(${filter.attribute}${filter.type}${escapeValue(filter.value)})`;
  }
}
