// The built page in Chromium, for the parts of the benchmark that measure there.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium, expect as expectAtOnce } from '@playwright/test';
import { ensureBrowser, launchOptions } from '../scripts/browser.mjs';
import { TODAY } from './generate.mjs';

const PATIENCE_MS = 180_000;

export const expect = expectAtOnce.configure({ timeout: PATIENCE_MS });
export const total = (page) => page.getByRole('banner').getByRole('status');
export const tab = (page, name) => page.getByRole('tab', { name }).click();
export const button = (page, name) => page.getByRole('button', { name, exact: true });
/** Earlier releases call this tab Entries. */
export const PEOPLE_TAB = /^(?:People|Entries)/;
export const field = (page, name) => page.getByRole('combobox', { name, exact: true });

/**
 * Serves the page of the command `cli`, and gives what `work` makes of it in a new browser.
 * `work` starts once the sample's counts show. `prepare` gets the page before anything is fetched.
 */
export async function withPage(cli, work, prepare) {
  ensureBrowser();
  const server = spawn(process.execPath, [cli, 'serve', '--port', '0']);
  let browser;
  try {
    const [url] = /http:\S+/.exec((await once(server.stdout, 'data'))[0]);
    browser = await chromium.launch(launchOptions());
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(PATIENCE_MS);
    await prepare?.(page);
    await page.goto(url);
    await expect(total(page)).toHaveText(/users synced/);
    return await work(page);
  } finally {
    await browser?.close();
    server.kill();
  }
}

/** Opens the form of the filter on `name`, which is found by one of its values. */
export const editNameFilter = (page, value) =>
  page.getByRole('article').filter({ hasText: value }).getByRole('button', { name: /^Edit/ }).click();

/** Sets the day from which the generated directory's dates count. */
export async function setToday(page) {
  // Earlier releases have the day on this button.
  await page
    .getByRole('button', { name: /Today:|^Settings$/ })
    .first()
    .click();
  await page.getByLabel('Today', { exact: true }).fill(TODAY);
  await button(page, 'Apply').click();
}
