import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { CORP, serve } from '../command';
import { FIXED_DAY_SCRIPT } from '../fixed-day';

export const file = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

/** The editor as a user works it: by roles and names. */
export class Editor {
  constructor(page) {
    this.page = page;
    this.total = page.getByRole('banner').getByRole('status');
    this.dialog = page.getByRole('dialog');
    this.entries = this.rows('Entries');
    this.search = page.getByRole('searchbox', { name: 'Find a person or branch' });
    this.source = page.getByRole('textbox', { name: 'XML source' });
  }

  button = (name, within = this.page) =>
    within.getByRole('button', { name, exact: typeof name === 'string' });
  field = (name) =>
    this.page.getByLabel(name, { exact: true }).and(this.page.locator('input, textarea, select'));
  node = (name) => this.page.getByRole('treeitem', { name });
  card = (name) => this.page.getByRole('article', { name });
  /** Those of a table of entries that are in sight. */
  rows = (name) => this.page.getByRole('grid', { name }).getByRole('rowgroup').getByRole('row');
  /** One of a field's completions. */
  option = (name) => this.page.getByRole('listbox').getByRole('option', { name });
  tab = (name) => this.page.getByRole('tab', { name }).click();
  openConfig = (config) => this.page.getByLabel('Open config').setInputFiles(config);
  openExport = (directory) => this.page.getByLabel('Open directory export').setInputFiles(directory);

  async visit(url) {
    await this.page.addInitScript(FIXED_DAY_SCRIPT);
    await this.page.goto(url);
    await expect(this.total).toHaveText(/^\d+ of 231 users synced$/);
  }

  async openWithCorp(config, integration) {
    await this.openConfig(config);
    if (integration) await this.button(new RegExp(`^Integration ${integration}`), this.dialog).click();
    await expect(this.button(/^Directory ./)).toHaveText('Directory none');
    await this.openExport(CORP);
    await expect(this.total).toHaveText(/users synced/);
  }

  async menu(opener, item, within = this.page) {
    await this.button(opener, within).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  configMenu = (item) => this.menu(/^Config ./, item);
  directoryMenu = (item) => this.menu(/^Directory ./, item);

  /** Ticks these branches in the dialog for it, which leads on to the proposed edit. */
  async syncOnly(...branches) {
    await this.button('Sync only some branches…').click();
    for (const name of branches)
      await this.dialog.getByRole('checkbox', { name: `Sync ${name}`, exact: true }).click();
    await this.button('Sync only these…').click();
  }

  /** Takes the first way that is proposed for a request. */
  async applyProposal(opener) {
    await this.button(opener).click();
    await this.button('Apply').click();
  }

  async addValue(list, value) {
    await this.field(list).fill(value);
    await this.field(list).press('Enter');
  }

  /** The whole text of the XML view, which draws only the lines in sight. */
  async sourceText() {
    await this.tab('XML');
    await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.source.press('Control+A');
    await this.source.press('Control+C');
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async editSource(change) {
    await this.page.keyboard.insertText(change(await this.sourceText()));
    await this.source.blur();
  }

  async synced() {
    return Number(/^\d+/.exec(await this.total.textContent())[0]);
  }

  /** The bytes of the download that `act` starts. */
  async download(act = () => this.button('Download XML').click()) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return readFileSync(await download.path());
  }
}

export const test = base.extend({
  url: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { url, stop } = await serve();
      await use(url);
      stop();
    },
    { scope: 'worker' },
  ],
  /** On the sample. The test fails if the page throws, or logs an error. */
  editor: async ({ page, url }, use) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    const editor = new Editor(page);
    await editor.visit(url);
    await use(editor);
    expect(faults).toEqual([]);
  },
});

/** All that the page's origin has stored, as text. */
export function storage(page) {
  return page.evaluate(async () => {
    const settled = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const stored = [{ ...localStorage }, { ...sessionStorage }, document.cookie];
    for (const { name } of await indexedDB.databases()) {
      const database = await settled(indexedDB.open(name));
      for (const store of database.objectStoreNames)
        stored.push(await settled(database.transaction(store).objectStore(store).getAll()));
    }
    return JSON.stringify(stored);
  });
}

/** For a page with unsaved work, which asks first. */
export async function reload(page) {
  const asked = page.waitForEvent('dialog').then(async (dialog) => (await dialog.accept(), dialog.type()));
  await page.reload();
  expect(await asked).toBe('beforeunload');
}
