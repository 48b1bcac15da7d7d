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
const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
await page.goto(pathToFileURL(join(ROOT, 'dist', 'filtree.html')).href);
await page.getByRole('button', { name: 'Hide the first steps' }).click();
await page.getByRole('treeitem', { name: /^Operations/ }).dblclick();
await page.getByRole('treeitem', { name: /^harbour/ }).click();
await page.getByRole('button', { name: 'leaves out 17 users' }).waitFor();
await page.getByRole('table', { name: 'By department' }).waitFor();
await page.getByRole('heading', { name: 'harbour', exact: true }).click();
await page.screenshot({ path: join(ROOT, 'docs', 'screenshot.png'), animations: 'disabled' });
await browser.close();
