import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { installDebianPackages, tool } from './run.mjs';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];

/** FILTREE_BROWSER, or Chromium or Chrome on PATH. `undefined` leaves it to Playwright's own. */
function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return (
    process.env.FILTREE_BROWSER ||
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  );
}

export function ensureBrowser() {
  if (findBrowser()) return;
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version'))
    installDebianPackages(['chromium', 'fonts-liberation']);
  else tool('@playwright/test', 'playwright', ['install', 'chromium']);
}

export function launchOptions() {
  return { executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] };
}
