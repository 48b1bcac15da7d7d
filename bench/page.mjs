// What is measured in Chromium, on the built page.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { CLI } from '../scripts/run.mjs';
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
import { keystrokesOfEachKind, SETTLE_MS } from './keystrokes.mjs';
import { bytes, ms, printRow } from './table.mjs';

const table = (page) => page.getByRole('grid', { name: 'Entries' });
const causes = (page) => page.getByRole('table', { name: 'Deciding filters' });
const rows = (page) => table(page).getByRole('rowgroup').getByRole('row');

/** Each step throws if it does not work. */
async function tryAtSize(page, size) {
  const step = async (what, work) => {
    const start = performance.now();
    await work();
    console.log(`| At ${size} entries: ${what} | ${ms(performance.now() - start).text} | | | works |`);
  };
  await step('open a branch of the tree', async () => {
    await page.getByRole('treeitem', { name: /^Region 4/ }).dblclick();
    await expect(page.getByRole('treeitem', { name: /^Site 14 / })).toBeVisible();
  });
  await page.getByRole('tree').press('Home');
  await step('a breakdown by another attribute', async () => {
    await field(page, 'Attribute to group by').selectOption('title');
    await expect(page.getByRole('table', { name: 'By title' })).toContainText(/Title \d/);
  });
  await tab(page, PEOPLE_TAB);
  await step('scroll to the last row', async () => {
    await expect(page.getByText('999,999 entries in bench')).toBeVisible();
    await table(page).evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await expect(
      rows(page).and(page.locator('[aria-rowindex="1000000"]')).filter({ hasText: 'Unit' }),
    ).toBeInViewport({ ratio: 0.9 });
  });
  await table(page).evaluate((list) => list.scrollTo(0, 0));
  await field(page, 'Add a column').selectOption('mail');
  const mails = () => rows(page).getByTitle('@').allTextContents();
  for (const what of ['the first sort, by `mail`', 'the same sort, downwards']) {
    await page.waitForTimeout(SETTLE_MS);
    const before = await mails();
    await step(what, async () => {
      await button(page, 'mail').click();
      await expect.poll(mails, { intervals: [20] }).not.toEqual(before);
    });
  }
  await step('the CSV report of all', async () => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
    expect(readFileSync(await download.path()).reduce((lines, byte) => lines + Number(byte === 10), 0)).toBe(
      1_000_000,
    );
  });
  await step('the first search', async () => {
    await page.getByRole('searchbox', { name: 'Find a person or branch' }).fill('765432@');
    await expect(rows(page)).toHaveCount(1);
  });
  await editNameFilter(page, 'Site 12');
  await step('complete a name', async () => {
    await field(page, 'Exclude').fill('Unit 399');
    await expect(page.getByRole('option', { name: /^Unit 3999/ })).toBeVisible();
  });
}

export async function measurePage(directory, config, size) {
  const scripts = [];
  const collectScripts = (page) =>
    page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  const measure = async (page) => {
    await expect(causes(page)).toBeVisible();
    const script = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
    printRow(
      'Script for the first screen, gzip, with the worker and the sample',
      bytes(script),
      bytes(400_000),
      { atMost: 1 },
    );
    const sample = await keystrokesOfEachKind(page);

    await page.getByLabel('Open config').setInputFiles(config);
    await button(page, 'Discard changes').click();
    await setToday(page);
    await page.getByLabel('Open directory export').setInputFiles(directory);
    await expect(page.getByRole('progressbar', { name: 'Reading the export' })).toHaveAttribute(
      'aria-valuenow',
      /^[1-9]\d$/,
    );
    await button(page, 'Cancel').click();
    await expect(page.getByRole('progressbar', { name: 'Reading the export' })).toBeHidden();
    await expect(total(page)).not.toHaveText(/users synced/);
    const start = performance.now();
    await page.getByLabel('Open directory export').setInputFiles(directory);
    await expect(total(page)).toHaveText(/users synced/);
    console.log(
      `| At ${size} entries: load in the page, after a cancelled load | ${ms(performance.now() - start).text} | | | works |`,
    );
    await expect(button(page, /^leaves out \d/).first()).toBeVisible();

    const large = await keystrokesOfEachKind(page);
    for (const [what, time] of large)
      printRow(`Keystroke to ${what}, ${size}, beside the sample`, ms(time), ms(sample.get(what)), {
        atMost: 2,
      });
    await tryAtSize(page, size);
  };
  await withPage(CLI, measure, collectScripts);
}
