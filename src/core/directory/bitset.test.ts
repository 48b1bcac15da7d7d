import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../testing/arbitraries';
import { Bitset } from './bitset';

const SIZE = 130;
const ALL = Array.from({ length: SIZE }, (_, entry) => entry);
const members = fc.array(fc.boolean(), { minLength: SIZE, maxLength: SIZE });
const place = fc.oneof(fc.nat(SIZE), fc.constantFrom(0, 31, 32, 33, 64, 128));

function setOf(has: boolean[]) {
  const set = new Bitset(SIZE);
  for (const entry of ALL) if (has[entry]) set.add(entry);
  return set;
}

test('each operation agrees with its meaning for one entry at a time', () => {
  fc.assert(
    fc.property(members, members, place, place, (one, other, from, to) => {
      const span = { start: Math.min(from, to), end: Math.max(from, to) };
      const within = (entry: number) => entry >= span.start && entry < span.end;
      const check = (set: Bitset, has: (entry: number) => boolean) =>
        expect([...set.toArray()]).toEqual(ALL.filter(has));
      const changed = (method: 'addSpan' | 'keepWithin' | 'dropWithin') => {
        const set = setOf(one);
        set[method](span, setOf(other));
        return set;
      };
      check(setOf(one).and(setOf(other)), (entry) => one[entry] && other[entry]);
      check(setOf(one).or(setOf(other)), (entry) => one[entry] || other[entry]);
      check(setOf(one).xor(setOf(other)), (entry) => one[entry] !== other[entry]);
      check(setOf(one).without(setOf(other)), (entry) => one[entry] && !other[entry]);
      check(setOf(one).complement(), (entry) => !one[entry]);
      check(changed('addSpan'), (entry) => one[entry] || within(entry));
      check(changed('keepWithin'), (entry) => one[entry] && (other[entry] || !within(entry)));
      check(changed('dropWithin'), (entry) => one[entry] && !(other[entry] && within(entry)));
      expect(setOf(one).count(span)).toBe(ALL.filter((entry) => one[entry] && within(entry)).length);
    }),
    SEEDED,
  );
});
