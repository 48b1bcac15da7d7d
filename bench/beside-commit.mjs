// Loading a large export, typing, and a CSV report, beside the build of another commit.
import assert from 'node:assert/strict';
import { CLI } from '../scripts/run.mjs';
import { twentyFilters } from './configs.mjs';
import { TODAY } from './generate.mjs';
import { data, LARGE, medians, named, watchedCommand, written } from './measure.mjs';
import { pageSession, SYNCED } from './page-session.mjs';
import { bytes, ms, printRow } from './table.mjs';

const NO_SLOWER = { atMost: 1.15 };

export async function measureBesideCommit(other, size = LARGE, rounds = 7) {
  const [config, directory] = [written('twenty.xml', twentyFilters()), data(size)];
  const compare = async (measure, rows) => {
    const results = [];
    for (let round = 0; round < rounds; round++) results.push([await measure(CLI), await measure(other.cli)]);
    const [ours, theirs] = medians(results);
    assert.match(ours.answer, SYNCED);
    assert.equal(
      SYNCED.exec(ours.answer)[0],
      SYNCED.exec(theirs.answer)?.[0],
      'The two give different answers.',
    );
    for (const [what, key, format, target] of rows) {
      if (ours[key] > 0)
        printRow(
          `${what}, ${named(size)}, beside ${other.name}`,
          format(ours[key]),
          format(theirs[key]),
          target,
        );
    }
  };
  await compare(
    (cli) => watchedCommand(cli, ['preview', config, directory, '--today', TODAY]),
    [
      ['`filtree preview`', 'ms', ms, NO_SLOWER],
      ['Peak memory of `filtree preview`', 'peakBytes', bytes, { atMost: 1.5 }],
    ],
  );
  await compare(
    (cli) => pageSession(cli, config, directory, size),
    [
      ['From choosing the export to the first counts', 'loadMs', ms, NO_SLOWER],
      ['Peak memory of that load', 'peakBytes', bytes, { atMost: 1.5 }],
      ['Keystroke to counts, with Overview open', 'keystrokeMs', ms, NO_SLOWER],
      ['The CSV report of all, sorted by `mail`', 'reportMs', ms, { faster: 1.5 }],
    ],
  );
}
