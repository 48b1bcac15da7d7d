import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { scratch } from '../command';
import { CONFIG, EARLIER, HOSTILE_NAME, LATER, ldif, OTHER_DIRECTORY, SECRETS } from '../two-exports';
import { file, storage, test } from './editor';

const header = (editor) => editor.page.getByRole('banner');

async function open(editor, config, ...exports) {
  await editor.openConfig(file('sync.config', config));
  await expect(editor.button(/^Directory ./)).toHaveText('Directory none');
  for (const [index, text] of exports.entries()) {
    await editor.openExport(file(`export${index + 1}.ldif`, text));
    await expect(editor.button(/^Directory ./)).toContainText(`export${index + 1}.ldif`);
  }
}

/** Opens the downloaded report in a tab of its own, as its reader would. */
async function readReport(editor, act = () => editor.button('Report').click()) {
  const path = scratch('report.html', await editor.download(act));
  const report = await editor.page.context().newPage();
  const requests = [];
  report.on('request', (request) => requests.push(request.url()));
  await report.goto(pathToFileURL(path).href);
  return { report, requests, html: readFileSync(path, 'utf8') };
}

test('a later export shows who is gained and lost and why, and the config follows a new name', async ({
  editor,
  page,
}) => {
  await open(editor, CONFIG, EARLIER, LATER);
  await expect(header(editor)).toContainText('since the earlier export: +1 −6 users');
  await editor.button(/^since the earlier export/).click();
  await expect(page.getByText('The branch Ward was renamed to Ward East.', { exact: true })).toBeVisible();
  await expect(page.getByText(/Sales 1 is lost\. .*moved from Sales to Closed/)).toBeVisible();
  await editor.button('Moved to another branch').click();
  await expect(editor.rows('Gained and lost')).toHaveText([/Sales 1.*was moved from Sales to Closed/]);

  const { report } = await readReport(editor);
  await expect(report.locator('.verdict')).toContainText('6 users are no longer synced, and 1 is added.');
  await expect(report.locator('.verdict')).toContainText('fails the safety check');
  await expect(
    report.getByRole('heading', { name: 'Their branch was renamed or moved: 4 users' }),
  ).toBeVisible();
  await expect(report.getByRole('listitem').filter({ hasText: 'Sales 2 (sales2)' })).toBeVisible();
  expect((await new AxeBuilder({ page: report }).analyze()).violations).toEqual([]);

  await editor.button('Where').click();
  await editor.button('Use Ward East', page.getByRole('tabpanel')).click();
  await expect(header(editor)).toContainText('since the earlier export: +1 −2 users');
  expect(await storage(page)).not.toContain('sales2');
  await editor.button('Stop comparing').click();
  await expect(header(editor)).not.toContainText('since the earlier export');
});

test('names stay text in both reports, and no secret is in them', async ({ editor, page }) => {
  await open(editor, CONFIG, EARLIER);
  await editor.editSource((text) => text.replace('<value>Sales</value>', ''));
  await expect(header(editor)).toContainText('−4');
  for (const act of [undefined, () => editor.button('Report on the whole config').click()]) {
    const { report, requests, html } = await readReport(editor, act);
    await expect(report.locator('main')).toContainText(HOSTILE_NAME);
    await expect(report.locator('img, script, link')).toHaveCount(0);
    expect(requests).toHaveLength(1);
    for (const secret of [...SECRETS, '••••']) expect(html).not.toContain(secret);
    await report.close();
  }
  await editor.button('Download XML').click();
  await editor.download(() => editor.button('Save anyway').click());
  await expect(page.getByText(/holds passwords.*Report/)).toBeVisible();
});

test('Compare with… takes an earlier export, and one that fails or is of another directory changes nothing', async ({
  editor,
  page,
}) => {
  await open(editor, CONFIG, LATER);
  await editor.tab('Changes');
  const compareWith = async (text) => {
    await editor.button('Compare with…').click();
    await page.getByLabel('Second config or earlier export').setInputFiles(file('old.ldif', text));
  };
  await compareWith(OTHER_DIRECTORY);
  await expect(page.getByText(/come from different directories/)).toBeVisible();
  await compareWith(EARLIER);
  await expect(header(editor)).toContainText('+1 −6');
  await editor.openExport(file('broken.ldif', `${EARLIER}\nthis is no LDIF\n`));
  await expect(page.getByText(/broken\.ldif, line/)).toBeVisible();
  await expect(header(editor)).toContainText('+1 −6');
  await expect(editor.button(/^Directory ./)).toContainText('export1.ldif');
});

test('a second export that is cancelled leaves the first, with nothing to compare', async ({
  editor,
  page,
}) => {
  await open(editor, CONFIG, EARLIER);
  await page.evaluate(() => {
    const cancel = () =>
      [...document.querySelectorAll('header button')]
        .find(({ textContent }) => textContent === 'Cancel')
        ?.click();
    new MutationObserver(cancel).observe(document.querySelector('header'), {
      childList: true,
      subtree: true,
    });
  });
  await editor.openExport(file('later.ldif', LATER));
  await editor.tab('Changes');
  await expect(page.getByText('Nothing has changed yet.')).toBeVisible();
  await expect(editor.button(/^Directory ./)).toContainText('export1.ldif');
  await expect(editor.total).toHaveText('8 of 10 users synced');
});

test('no selected branch and no ticked row outlives its export', async ({ editor, page }) => {
  await open(editor, CONFIG, EARLIER);
  await editor.editSource((text) => text.replace('<value>Sales</value>', ''));
  await editor.tab('Changes');
  await editor.button('Sales', page.getByRole('region', { name: 'By branch' })).click();
  await expect(page.getByText('in Sales', { exact: true })).toBeVisible();
  await editor.openExport(file('later.ldif', LATER));
  await expect(page.getByText(/^Compared with export1/)).toBeVisible();
  await expect(page.getByText('in Sales', { exact: true })).toHaveCount(0);

  await editor.tab(/Entries|People/);
  await editor.entries.first().getByRole('checkbox').click();
  await expect(page.getByText('1 selected')).toBeVisible();
  await editor.openExport(file('again.ldif', EARLIER));
  await expect(page.getByText('1 selected')).toHaveCount(0);
});

test('saving asks about a config that syncs nobody, though it was not edited', async ({ editor }) => {
  await open(editor, CONFIG, ldif({ Closed: 3 }));
  await editor.button('Download XML').click();
  await expect(editor.dialog).toContainText('This config syncs nobody');
});
