// Finding the rule behind a list, beside loading the export, and at ten times the entries.
import { data, inTurns, LARGE, named, SIZES, SMALL, taskOf } from './measure.mjs';
import { ms, printRow } from './table.mjs';

export function measureRules() {
  for (const [shape, what] of [
    ['planted', 'The rule behind a list'],
    ['random', 'No rule for a random list'],
  ]) {
    const [small, large] = inTurns(...SIZES.map((size) => taskOf('rule-task.mjs', data(size), shape)));
    printRow(
      `${what} of ${named(large.answer)}, ${named(LARGE)}, beside the load`,
      ms(large.ms),
      ms(large.loadMs),
      { atMost: 1 },
    );
    printRow(`The same, beside ${named(SMALL)}`, ms(large.ms), ms(small.ms), { atMost: 12 });
    printRow(
      'The same: its longest step, which a keystroke may wait for, beside the whole',
      ms(large.longestStepMs),
      ms(large.ms),
      { atMost: 0.25 },
    );
  }
}
