// One visit to the page: load an export, type into a filter, and save a CSV report. It works on earlier releases too.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import {
  button,
  editNameFilter,
  expect,
  field,
  PEOPLE_TAB,
  setToday,
  tab,
  total,
  withPage,
} from './browser.mjs';
import { keystroke, SETTLE_MS } from './keystrokes.mjs';
import { median } from './table.mjs';

export const SYNCED = /[\d,]+ of [\d,]+ users synced/;
/** Every generated directory has these branches, and leaving one out changes the counts. */
const TYPED = ['Region 4', 'Region 5', 'Region 6'];

/** The peak memory of the browser's largest page process. Only Linux reports it. */
async function peakOfPage(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const peaks = processInfo
    .filter(({ type, id }) => type === 'renderer' && existsSync(`/proc/${id}/status`))
    .map(({ id }) => 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
  return Math.max(0, ...peaks);
}

/** From choosing the export to the first counts. The page times itself, because polling would slow the load. */
async function timeLoad(page, directory) {
  await page.getByLabel('Open directory export').evaluate((input, synced) => {
    window.counted = new Promise((resolve) =>
      input.addEventListener('change', ({ timeStamp }) => {
        const header = document.querySelector('header');
        new MutationObserver(() => {
          const answer = new RegExp(synced).exec(header.querySelector('[role=status]')?.textContent)?.[0];
          if (answer) resolve({ loadMs: performance.now() - timeStamp, answer });
        }).observe(header, { childList: true, subtree: true, characterData: true });
      }),
    );
  }, SYNCED.source);
  await page.getByLabel('Open directory export').setInputFiles(directory);
  return page.evaluate(() => window.counted);
}

async function timeTyping(page) {
  await editNameFilter(page, 'Site 12');
  // The checks that follow a load take longer than those that follow an edit.
  await page.waitForTimeout(2 * SETTLE_MS);
  const times = [];
  for (const text of TYPED) times.push(await keystroke(page, field(page, 'Exclude'), text));
  await field(page, 'Exclude').fill('');
  return median(times);
}

/** From the click until the file is saved, for all entries with the column `mail`, sorted by it. */
async function timeReport(page, size) {
  await tab(page, PEOPLE_TAB);
  await field(page, 'Add a column').selectOption('mail');
  const mails = () => page.getByRole('grid').getByTitle('@').allTextContents();
  await expect.poll(mails).not.toEqual([]);
  const unsorted = await mails();
  await button(page, 'mail').click();
  await expect.poll(async () => [unsorted[0], undefined].includes((await mails())[0])).toBe(false);
  await page.waitForTimeout(SETTLE_MS);
  const start = performance.now();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
  const path = await download.path();
  const elapsed = performance.now() - start;
  const report = readFileSync(path);
  let lines = 0;
  for (let at = report.indexOf(10); at >= 0; at = report.indexOf(10, at + 1)) lines++;
  assert.equal(lines, size, 'The report must have a header and every entry below the root.');
  return elapsed;
}

/** `config` must be that of `twentyFilters`. Give `reportSize`, the export's number of entries, to time a report too. */
export function pageSession(cli, config, directory, reportSize) {
  return withPage(cli, async (page) => {
    await page.getByLabel('Open config').setInputFiles(config);
    await expect(total(page)).not.toHaveText(SYNCED);
    await setToday(page);
    const loaded = { ...(await timeLoad(page, directory)), peakBytes: await peakOfPage(page) };
    const keystrokeMs = await timeTyping(page);
    return { ...loaded, keystrokeMs, ...(reportSize && { reportMs: await timeReport(page, reportSize) }) };
  });
}
