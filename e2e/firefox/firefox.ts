// Playwright drives only its own build of Firefox. The one that admins have is driven over WebDriver BiDi.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../scripts/browser.mjs';
import { FIXED_DAY_SCRIPT } from '../fixed-day';

/** With no proxy and no name look-ups, Firefox's own services reach nothing. */
const OFFLINE = {
  'network.proxy.type': 0,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.region.update.enabled': false,
  'dom.push.connection.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
};

class FirefoxEditor {
  constructor(page, downloads) {
    this.page = page;
    this.downloads = downloads;
  }

  named = (role, name) => this.page.locator(`::-p-aria([name="${name}"][role="${role}"])`);
  text = (selector) => this.page.evaluate((wanted) => document.querySelector(wanted)?.textContent, selector);
  total = () => this.text('header [role=status]');
  click = (selector, text) => this.page.locator(`${selector}::-p-text(${text})`).click();

  async open(label, path) {
    await (await this.page.waitForSelector(`input[aria-label="${label}"]`)).uploadFile(path);
  }

  async addFilter(kind) {
    await this.click('button', 'Add filter');
    await this.click('[role=menuitem]', kind);
  }

  /** In place of what the field holds. */
  async type(role, name, text) {
    await (await this.named(role, name).waitHandle()).evaluate((field) => field.select() ?? field.focus());
    await this.page.keyboard.type(text);
  }

  /** Resolves to the path of the file. */
  async download(name) {
    const path = join(this.downloads, name);
    await this.click('button', 'Download XML');
    await expect.poll(() => existsSync(path) && readFileSync(path).length).toBeGreaterThan(0);
    return path;
  }
}

export const test = base.extend({
  /** The test fails if the page throws, or logs an error. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  editor: async ({}, use, info) => {
    const downloads = info.outputPath('downloads');
    mkdirSync(downloads);
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      timeout: 90_000,
      defaultViewport: { width: 1440, height: 900 },
      extraPrefsFirefox: {
        ...OFFLINE,
        'browser.download.folderList': 2,
        'browser.download.dir': downloads,
        'browser.download.alwaysOpenPanel': false,
      },
    });
    try {
      const page = await browser.newPage();
      await page.evaluateOnNewDocument(FIXED_DAY_SCRIPT);
      const faults = [];
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      await use(new FirefoxEditor(page, downloads));
      expect(faults).toEqual([]);
    } finally {
      await browser.close();
    }
  },
});
