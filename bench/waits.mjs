// The table of docs/performance.md: how long the common actions take at three sizes of export.
import { CLI } from '../scripts/run.mjs';
import { twentyFilters } from './configs.mjs';
import { TODAY } from './generate.mjs';
import { data, named, ROUNDS, SIZES, taskOf, watchedCommand, written } from './measure.mjs';
import { pageSession } from './page-session.mjs';
import { median, ms } from './table.mjs';

const ACTIONS = {
  loadMs: 'Load an export, until the first counts show',
  keystrokeMs: 'Type a character in a filter, until the counts change',
  tick: 'Tick a branch that was left out',
  shortList: 'Check a list of 1,000 names',
  driftMs: 'Load and compare two exports with `filtree drift`',
};

async function measureOnce(size) {
  const config = written('twenty.xml', twentyFilters());
  const [earlier, later] = [data(size), data(size, 'later')];
  return {
    ...(await pageSession(CLI, config, earlier)),
    ...taskOf('view-task.mjs', earlier, 'tick', 'shortList')(),
    driftMs: watchedCommand(CLI, ['drift', config, earlier, later, '--old-today', TODAY, '--today', TODAY])
      .ms,
  };
}

export async function measureWaits(sizes = [10_000, ...SIZES], rounds = ROUNDS) {
  const results = sizes.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [column, size] of sizes.entries()) results[column].push(await measureOnce(size));
  console.log(`\n| Action | ${sizes.map((size) => `${named(size)} entries`).join(' | ')} |`);
  console.log(`|---|${'--:|'.repeat(sizes.length)}`);
  for (const [key, action] of Object.entries(ACTIONS)) {
    const cells = results.map((ofSize) => ms(median(ofSize.map((result) => result[key]))).text);
    console.log(`| ${action} | ${cells.join(' | ')} |`);
  }
}
