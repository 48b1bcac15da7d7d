// Loading a large export, beside the build of another commit.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { CLI } from '../scripts/run.mjs';
import { expect, setToday, total, withPage } from './browser.mjs';
import { twentyFilters } from './configs.mjs';
import { TODAY } from './generate.mjs';
import { data, LARGE, medians, named, ROUNDS, watchedCommand, written } from './measure.mjs';
import { bytes, ms, printRow } from './table.mjs';

const SYNCED = /[\d,]+ of [\d,]+ users synced/;

/** Of the largest of the browser's processes for pages. Only Linux tells it. */
async function peakOfPage(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const peaks = processInfo
    .filter(({ type, id }) => type === 'renderer' && existsSync(`/proc/${id}/status`))
    .map(({ id }) => 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
  return Math.max(0, ...peaks);
}

function inPage(cli, config, directory) {
  return withPage(cli, async (page) => {
    await page.getByLabel('Open config').setInputFiles(config);
    await expect(total(page)).toHaveText(/no counts/i);
    await setToday(page);
    // The page times itself, since polling it would take from the load.
    await page.getByLabel('Open directory export').evaluate((input, synced) => {
      window.counted = new Promise((resolve) =>
        input.addEventListener('change', ({ timeStamp }) => {
          const header = document.querySelector('header');
          new MutationObserver(() => {
            const answer = new RegExp(synced).exec(header.querySelector('strong')?.textContent)?.[0];
            if (answer) resolve({ ms: performance.now() - timeStamp, answer });
          }).observe(header, { childList: true, subtree: true, characterData: true });
        }),
      );
    }, SYNCED.source);
    await page.getByLabel('Open directory export').setInputFiles(directory);
    return { ...(await page.evaluate(() => window.counted)), peakBytes: await peakOfPage(page) };
  });
}

export async function measureBesideCommit(other) {
  const [config, directory] = [written('twenty.xml', twentyFilters()), data(LARGE)];
  for (const [what, measure, faster] of [
    [
      '`filtree preview`',
      (cli) => watchedCommand(cli, ['preview', config, directory, '--today', TODAY]),
      1.6,
    ],
    ['From choosing the export to the first counts', (cli) => inPage(cli, config, directory), 2],
  ]) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) rounds.push([await measure(CLI), await measure(other.cli)]);
    const [ours, theirs] = medians(rounds);
    assert.match(ours.answer, SYNCED);
    assert.equal(ours.answer, theirs.answer, 'The two give different answers.');
    printRow(`${what}, ${named(LARGE)}, beside ${other.name}`, ms(ours.ms), ms(theirs.ms), { faster });
    if (ours.peakBytes > 0)
      printRow('The same: peak memory', bytes(ours.peakBytes), bytes(theirs.peakBytes), { atMost: 1.5 });
  }
}
