// Takes the pictures of the README and the manual from the built editor, on the sample.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { ensureBrowser, launchOptions } from './browser.mjs';
import { build, install, ROOT } from './run.mjs';

const MISSING_PERSON = 'Leif Cardoso';

install();
build();
ensureBrowser();
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });

/** Saves a picture of the whole window, or of one element down to `height`. */
async function takePicture(name, element, height = Infinity) {
  await page.mouse.move(0, 0);
  const box = await element?.boundingBox();
  await page.screenshot({
    path: join(ROOT, 'docs', 'pictures', `${name}.png`),
    animations: 'disabled',
    clip: box && { ...box, height: Math.min(box.height, height) },
  });
}

await page.goto(pathToFileURL(join(ROOT, 'dist', 'filtree.html')).href);
await page.getByRole('button', { name: 'Hide the first steps' }).click();
await page.getByRole('treeitem', { name: /^Operations/ }).dblclick();
await page.getByRole('treeitem', { name: /^harbour/ }).click();
await page
  .getByRole('button', { name: /^leaves out \d+ users/ })
  .first()
  .waitFor();
await page.getByRole('table', { name: 'By department' }).waitFor();
await page.getByRole('heading', { name: 'harbour', exact: true }).click();
await takePicture('editor');

const results = page.getByRole('region', { name: 'Results' });
await takePicture('overview', results, 310);

await page.getByRole('searchbox', { name: 'Find a person or branch' }).fill(MISSING_PERSON);
await page.getByRole('row', { name: MISSING_PERSON }).first().click();
const include = page.getByRole('button', { name: 'Include this person…' });
await include.waitFor();
await takePicture('person', results, 230);

await include.click();
const dialog = page.getByRole('dialog');
await dialog.getByRole('radio').first().waitFor();
await takePicture('include', dialog);
await browser.close();
