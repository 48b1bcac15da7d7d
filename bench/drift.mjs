// `filtree drift` on two large exports, beside `filtree preview` on one.
import assert from 'node:assert/strict';
import { CLI } from '../scripts/run.mjs';
import { twentyFilters } from './configs.mjs';
import { TODAY } from './generate.mjs';
import { data, inTurns, LARGE, named, watchedCommand, written } from './measure.mjs';
import { bytes, ms, printRow } from './table.mjs';

export function measureDrift() {
  const [config, earlier, later] = [
    written('twenty.xml', twentyFilters()),
    data(LARGE),
    data(LARGE, 'later'),
  ];
  const [drift, preview] = inTurns(
    () => watchedCommand(CLI, ['drift', config, earlier, later, '--old-today', TODAY, '--today', TODAY]),
    () => watchedCommand(CLI, ['preview', config, later, '--today', TODAY]),
  );
  const [, before, after] = /([\d,]+) before, ([\d,]+) after/.exec(drift.answer);
  assert.notEqual(before, after, 'Nothing changed between the exports.');
  assert.equal(after, preview.answer.split(' ')[0], 'The two give different answers.');
  printRow(
    `\`filtree drift\` on two exports of ${named(LARGE)}, beside \`preview\` on one`,
    ms(drift.ms),
    ms(preview.ms),
    { atMost: 3 },
  );
  printRow('The same: peak memory', bytes(drift.peakBytes), bytes(preview.peakBytes), { atMost: 2.5 });
}
