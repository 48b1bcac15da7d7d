import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex, valueToBytes } from '../../ldap/syntax/octets';
import { fold, textKey } from '../../ldap/values/text';
import { formatGeneralizedTime } from '../../ldap/values/time';
import { ordinal } from '../../ldap/values/value';
import { SEEDED } from '../../testing/arbitraries';
import { ByteList } from './byte-list';
import { ranksOfKeys } from './key-ranks';
import { foldedKeys } from './keys';
import { NumberIndex } from './number-index';
import { TextIndex } from './text-index';

function listOf(values: readonly string[]) {
  const list = new ByteList();
  for (const value of values) list.pushText(value);
  return list.trim();
}

const LETTERS = [...'aAsSzZ@[`{ =ßøÁÿŉ×Σж ｱﬃ㌀\t', '\u0301', '\u0338', '\udcc3', '😀'];
const text = (maxLength: number) => fc.string({ unit: fc.constantFrom(...LETTERS), maxLength });
const texts = fc.oneof(
  fc.array(text(9), { maxLength: 30 }),
  fc.array(fc.string({ unit: fc.constantFrom(...'aAsSz'), maxLength: 12, size: 'max' }), { maxLength: 30 }),
  fc.array(fc.string({ unit: fc.constantFrom(...'aasszzZ@ '), maxLength: 9 }), { maxLength: 3 }),
);
/** Values that no test looks for, which stand before the others. */
const padding = fc.constantFrom(0, 120).map((length) => Array.from({ length }, (_, at) => `q${at}`));

test('keys and tests of text agree with textKey', () => {
  fc.assert(
    fc.property(texts, padding, text(2), text(1), text(1), (some, others, initial, inner, final) => {
      const values = [...others, ...some];
      const keys = values.map(textKey);
      const index = () => new TextIndex(foldedKeys(listOf(values)));
      const { bytes, starts } = index().keys;
      expect(values.map((_, code) => bytes.text(starts[code], starts[code + 1]))).toEqual(keys);
      for (const wanted of some.slice(0, 4).map(textKey)) {
        expect([...index().equalTo([wanted])]).toEqual(keys.map((key) => Number(key === wanted)));
        const head = [...wanted].slice(0, 2).join('');
        if (!head.includes('\udcc3'))
          expect([...index().matching(head, [], '')]).toEqual(
            keys.map((key) => Number(key.startsWith(head))),
          );
      }
      for (const word of ['a', 'aas', 'sas', 'ssz', '=', '@z'])
        expect([...index().matching('', [word], '')]).toEqual(keys.map((key) => Number(key.includes(word))));
      // A raw byte would match the start of a character too.
      const [head, part, tail] = [initial, inner, final].map((one) => fold(one.replaceAll('\udcc3', '')));
      const fits = (key: string) =>
        key.length >= head.length + tail.length &&
        key.startsWith(head) &&
        key.endsWith(tail) &&
        key.slice(head.length, key.length - tail.length).includes(part);
      expect([...index().matching(head, [part], tail)]).toEqual(keys.map((key) => Number(fits(key))));
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

test('a search finds every accented Latin letter under its key', () => {
  const values = Array.from({ length: 0x200 }, (_, code) => `${String.fromCharCode(0x80 + code)}x`);
  const index = new TextIndex(foldedKeys(listOf(values)));
  values.forEach((value, code) => expect(index.equalTo([textKey(value)])[code], value).toBe(1));
});

test('keys are ranked by their bytes, and equal ones are found', () => {
  const key = fc.string({ unit: fc.constantFrom('a', 'b', '\0', '\udcff', 'ж'), maxLength: 7, size: 'max' });
  const start = fc.constantFrom('', '', 'ab', 'a'.repeat(300));
  fc.assert(
    fc.property(fc.array(fc.tuple(start, key), { maxLength: 200, size: 'max' }), (parts) => {
      const values = parts.map((both) => both.join(''));
      const hex = values.map((value) => toHex(valueToBytes(value)));
      const sorted = hex.toSorted();
      expect([...ranksOfKeys(listOf(values))]).toEqual(hex.map((one) => sorted.indexOf(one)));
      expect([...new TextIndex(listOf(values)).firstsOfEqual()]).toEqual(hex.map((one) => hex.indexOf(one)));
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

const twoDigits = (...numbers: number[]) =>
  fc.constantFrom(...numbers).map((one) => String(one).padStart(2, '0'));
const time = fc.oneof(
  fc.integer({ min: Date.UTC(1500, 0), max: Date.UTC(9999, 0) }).map(formatGeneralizedTime),
  fc
    .tuple(
      fc.constantFrom('1600', '1601', '1700', '1900', '2000', '2023', '2024', '9999', '20:4', '2/24'),
      twoDigits(0, 1, 2, 2, 2, 3, 4, 12, 13),
      twoDigits(0, 1, 28, 29, 30, 31, 32),
      twoDigits(0, 0, 23, 24),
      twoDigits(0, 0, 59, 60),
      twoDigits(0, 59, 60, 61),
      fc.constantFrom('.0Z', '.0Z', '.0Z', '.5Z', '+02', 'Z', '.0z'),
    )
    .map((parts) => parts.join('')),
);
const integer = fc.oneof(
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String),
  fc.string({ unit: fc.constantFrom(...'0011999-:/ '), maxLength: 20, size: 'max' }),
  fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength: 21, size: 'max' }),
);

test.each([
  ['time', time],
  ['integer', integer],
] as const)('an index of the syntax %s agrees with reading each value alone', (syntax, value) => {
  fc.assert(
    fc.property(fc.array(value, { minLength: 20, maxLength: 40 }), (values) => {
      const index = new NumberIndex(listOf(values), syntax);
      const numbers = values.map((one) => ordinal(syntax, one.trim()));
      const where = (holds: (number: bigint) => boolean) =>
        numbers.map((number) => Number(number !== undefined && holds(number)));
      expect(values.map((_, code) => index.malformed?.[code] === 1)).toEqual(
        numbers.map((number) => number === undefined),
      );
      for (const bound of numbers.filter((number) => number !== undefined)) {
        expect([...index.beyond(bound, 1)]).toEqual(where((number) => number >= bound));
        expect([...index.beyond(bound, -1)]).toEqual(where((number) => number <= bound));
      }
    }),
    SEEDED,
  );
});
