// Takes the README's screenshot from the built editor, on the sample.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { ensureBrowser, launchOptions } from './browser.mjs';
import { build, install, ROOT } from './run.mjs';

install();
build();
ensureBrowser();
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
await page.goto(pathToFileURL(join(ROOT, 'dist', 'filtree.html')).href);
await page.getByRole('treeitem', { name: /^Operations/ }).dblclick();
await page.getByRole('button', { name: 'Edit' }).first().click();
await page.getByLabel('Exclude', { exact: true }).fill('Pilots');
await page.keyboard.press('Enter');
await page.getByRole('button', { name: 'Done' }).click();
await page.getByRole('button', { name: /^Without Pilots/ }).waitFor();
await page.getByRole('heading', { name: 'Operations' }).click();
await page.screenshot({ path: join(ROOT, 'docs', 'screenshot.png') });
await browser.close();
