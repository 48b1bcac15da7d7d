import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Bitset } from '../../directory/bitset';
import { Region } from './region';

const SIZE = 200;
const numbers = (most) =>
  fc.uniqueArray(fc.nat(SIZE - 1), { maxLength: most }).map((all) => all.sort((a, b) => a - b));

test('a cut has the members that lie in the region, and gives them back', () => {
  const property = fc.property(
    numbers(12),
    fc.infiniteStream(fc.boolean()),
    numbers(SIZE),
    (ends, kept, members) => {
      const spans = ends
        .slice(1)
        .flatMap((end, index) => (kept.next().value ? { start: ends[index], end } : []));
      const set = new Bitset(SIZE);
      for (const member of members) set.add(member);
      const region = new Region(spans.toReversed());
      const inside = members.filter((member) =>
        spans.some(({ start, end }) => member >= start && member < end),
      );
      const cut = region.cut(set);
      expect([cut.count(), [...region.entriesOf(cut)], [...region.restore(cut, SIZE).toArray()]]).toEqual([
        inside.length,
        inside,
        inside,
      ]);
    },
  );
  fc.assert(property, { seed: 8 });
});
