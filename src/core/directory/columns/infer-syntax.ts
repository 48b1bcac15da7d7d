import { tryParseDn } from '../../ldap/dn';
import { characterLength } from '../../ldap/syntax/octets';
import type { Syntax } from '../../ldap/schema/schema';
import { parseGeneralizedTime } from '../../ldap/values/time';
import { looksLikeInteger } from '../../ldap/values/value';
import type { ByteList } from './byte-list';

const CANDIDATES: readonly (readonly [Syntax, (value: string) => boolean])[] = [
  ['integer', looksLikeInteger],
  ['time', (value) => parseGeneralizedTime(value) !== undefined],
  ['boolean', (value) => /^(?:TRUE|FALSE|True|False)$/.test(value)],
  ['dn', (value) => /,\s*(?:dc|o|c)=[^,]+$/i.test(value) && tryParseDn(value) !== undefined],
];
/** Checking this many values is enough to recognize a binary attribute. */
const BINARY_SAMPLE = 1000;

/** The syntax that every value fits. A number with a leading zero is text. */
export function inferSyntax(values: ByteList): Syntax {
  const every = (test: (value: string) => boolean): boolean => {
    for (let code = 0; code < values.length; code++) if (!test(values.text(code))) return false;
    return true;
  };
  if (values.length === 0) return 'text';
  for (let code = 0; code < Math.min(values.length, BINARY_SAMPLE); code++)
    if (!isText(values, code)) return 'binary';
  return CANDIDATES.find(([, test]) => every(test))?.[0] ?? 'text';
}

/** It checks the bytes, because making a string of a binary value is slow. */
function isText({ bytes: { array }, starts }: ByteList, code: number): boolean {
  for (let at = starts[code]; at < starts[code + 1];) {
    const length = characterLength(array, at, starts[code + 1]);
    if (length === 0 || array[at] === 0) return false;
    at += length;
  }
  return true;
}
