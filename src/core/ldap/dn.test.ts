import fc from 'fast-check';
import { expect, test } from 'vitest';
import { awkwardText, damaged, SEEDED } from '../testing/arbitraries';
import { dnKey, DnSyntaxError, formatDn, parseDn } from './dn';

test.each([
  ['CN=Berg\\, Ada,DC=x', 'cn = berg\\2C ada , dc=X'],
  ['CN=a+SN=b,DC=x', 'sn=B+cn=A,DC=x'],
  ['OU=M\\C3\\BCnchen', 'ou=MUNCHEN'],
])('%s is %s', (one, other) => expect(dnKey(parseDn(one))).toBe(dnKey(parseDn(other))));

test('an escaped comma is no separator', () => {
  expect(dnKey(parseDn('CN=a\\,DC=x'))).not.toBe(dnKey(parseDn('CN=a,DC=x')));
});

test.each([
  ['On Call', 0],
  ['CN=a,', 5],
  ['CN=,DC=x', 3],
  ['CN=a\\q', 4],
])('%s is refused at %i', (text, offset) => {
  expect(() => parseDn(text)).toThrow(expect.objectContaining({ offset }));
});

test('any value comes back from its DN', () => {
  fc.assert(
    fc.property(awkwardText.filter(Boolean), (value) => {
      const dn = [[{ attribute: 'CN', value }], [{ attribute: 'DC', value: 'x' }]];
      expect(parseDn(formatDn(dn))).toEqual(dn);
    }),
    SEEDED,
  );
});

test('damaged text gives a DN or an error within it', () => {
  fc.assert(
    fc.property(damaged('CN=Berg\\, Ada+UID=\\41b,OU=R&D,DC=x'), (bytes) => {
      let dn;
      try {
        dn = parseDn(bytes.toString());
      } catch (error) {
        expect(error).toBeInstanceOf(DnSyntaxError);
        expect(error.offset).toBeLessThanOrEqual(bytes.toString().length);
        return;
      }
      expect(dnKey(parseDn(formatDn(dn)))).toBe(dnKey(dn));
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
