import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { CORP, fixture, scratch } from '../command';
import { file, storage, test } from './editor';

const CONFIG = fixture('dry-runs/all-open.xml');
const XML = readFileSync(fixture('dry-runs/drop-nearest-pattern.xml'), 'utf8');
const DRY_RUN = file('run.xml', XML);
const withNodes = (nodes) =>
  XML.replace('</hynode></IntegrationData>', () => `${nodes}</hynode></IntegrationData>`);
const newcomers = (count) =>
  Array.from({ length: count }, (_, n) => `<hynode type="USER" name="Newcomer number ${n}"/>`).join('');

const findings = (page) => page.getByRole('group', { name: 'Findings' });
const dryRunTab = (page) => page.getByRole('tab', { name: 'Dry run' });
const expectNoDryRun = (editor) => expect(editor.button('Choose the dry run…')).toBeVisible();
const uncertain = (page) => page.getByRole('banner').getByRole('button', { name: /uncertain$/ });

/** The uncertain are counted before the problems are, so their absence means something once those show. */
async function expectNobodyUncertain(page) {
  await expect(page.getByRole('tab', { name: /^Problems \d/ })).toBeVisible();
  await expect(uncertain(page)).toBeHidden();
}

async function settle(editor) {
  await editor.openWithCorp(CONFIG);
  await editor.openConfig(DRY_RUN);
  await editor.button('Use these assumptions').click();
  await expect(findings(editor.page)).toContainText('agree: both sync');
}

test('a dropped dry run settles the readings, for good and until they are reset', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(CONFIG);
  await expect(uncertain(page)).toHaveText('268 uncertain');
  const dataTransfer = await page.evaluateHandle(
    (xml) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([xml], 'no telling name'));
      return transfer;
    },
    withNodes(newcomers(1)),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(findings(page)).toContainText('differ on 268 entries');
  await expect(findings(page).getByRole('listitem')).toHaveText([
    /is left out/,
    /filter further down/,
    /is a pattern/,
  ]);

  await editor.button('Use these assumptions').click();
  await expect(findings(page)).toContainText('agree: both sync');
  await expectNobodyUncertain(page);
  expect(await storage(page)).not.toMatch(/Newcomer|hynode/);

  await page.reload();
  await expect(editor.total).toHaveText(/users synced/);
  await editor.openWithCorp(CONFIG);
  await expect(editor.total).toHaveText('142 of 424 users synced');
  await expectNobodyUncertain(page);
  await dryRunTab(page).click();
  await expectNoDryRun(editor);

  await editor.button('Settings').click();
  await editor.button('Reset what is ruled out').click();
  await editor.button('Apply').click();
  await expect(uncertain(page)).toBeVisible();
  await expect(editor.total).toHaveText('142 of 424 users synced');

  await editor.openConfig(DRY_RUN);
  await editor.button('Remember this').click();
  await expectNobodyUncertain(page);
});

test('to choose a ruled-out value brings its uncertain marks back', async ({ editor, page }) => {
  await settle(editor);
  await editor.button('Settings').click();
  await editor.field('A value such as DB*').selectOption({ label: 'is plain text (default) (ruled out)' });
  await expect(editor.dialog).toContainText('A dry run ruled this out');
  await editor.button('Apply').click();
  await expect(uncertain(page)).toHaveText('13 uncertain');
  await expect(findings(page)).toContainText('differ on 13 entries');
});

test('a later dry run that contradicts an earlier one says so', async ({ editor, page }) => {
  await page.evaluate(() => {
    const readings = { missing: 'pass', conflict: 'exclude', wildcard: 'literal' };
    const rest = { timeZone: 'UTC', maxLostPercent: 20, maxLostUsers: 500 };
    localStorage.setItem(
      'filtree.settings',
      JSON.stringify({ version: 2, readings, ruledOut: ['missing=drop'], ...rest }),
    );
  });
  await page.reload();
  await expect(editor.total).toHaveText(/users synced/);
  await editor.openWithCorp(CONFIG);
  await editor.openConfig(DRY_RUN);
  await expect(findings(page)).toContainText('An earlier dry run ruled that out');
  await editor.button('Use these assumptions').click();
  await expectNobodyUncertain(page);
});

test('the comparison follows an edit, says who differs and why, and opens them', async ({ editor, page }) => {
  await settle(editor);
  await editor.editSource((xml) => xml.replace('<value>svc-*</value>', '$&<value>iberg58</value>'));
  await dryRunTab(page).click();
  await expect(findings(page)).toContainText(/differ on 1 entry.*export may be older.*Filtree may be wrong/);
  await expect(editor.rows('Client only')).toHaveText([/Berg, Ivo.*iberg58 is excluded/]);
  await editor.rows('Client only').click();
  await expect(page.getByText('Filters on the path from corp')).toBeVisible();
});

test('it needs an export and says so, and can be closed', async ({ editor, page }) => {
  await editor.tab('Dry run');
  await expect(page.getByRole('tabpanel')).toContainText(
    /AtHocDataIntegrator\.exe.*needs an export.*not tried on the vendor's program/,
  );
  await page.getByLabel('Open dry run').setInputFiles(DRY_RUN);
  await expect(findings(page)).toContainText('sample directory');
  await editor.openConfig(CONFIG);
  await expect(editor.button(/^Directory ./)).toHaveText('Directory none');
  await dryRunTab(page).click();
  await expect(page.getByRole('tabpanel')).toContainText('needs an export');
  await editor.openExport(CORP);
  await expect(findings(page)).toContainText('differ on 268 entries');
  await editor.button('Close the dry run').click();
  await expectNoDryRun(editor);
});

test("one past a config's size limit is recognised on either input, and can be cancelled", async ({
  editor,
  page,
}) => {
  test.slow();
  const large = scratch('large.xml', withNodes(newcomers(600_000)));
  await editor.openWithCorp(CONFIG);
  const cancelled = editor.button('Cancel', page.getByRole('tabpanel')).click();
  await editor.openConfig(large);
  await cancelled;
  await expectNoDryRun(editor);

  await editor.openExport(large);
  await editor.button('Not in the export 600,000').click({ timeout: 60_000 });
  await page.getByRole('grid', { name: 'Not in the export' }).press('End');
  await expect(editor.rows('Not in the export').last()).toContainText('Newcomer number 599999');
  await expect(findings(page)).toContainText('Most of the dry run is not in the export');
  await expect(editor.button(/^Directory ./)).toContainText('corp.ldif');
});

test('a damaged one is refused with its line, and the earlier one stays', async ({ editor, page }) => {
  await settle(editor);
  await editor.openExport(file('cut.xml', XML.slice(0, 5000)));
  await expect(page.getByRole('alert').filter({ hasText: 'cut.xml' })).toContainText(
    /line \d+.*ends too early/,
  );
  await expect(page.getByRole('tabpanel')).toContainText(/Compared with run\.xml.*agree: both sync/);
});

for (const colorScheme of ['light', 'dark']) {
  test.describe(`in the ${colorScheme} theme at 1024×768`, () => {
    test.use({ colorScheme, viewport: { width: 1024, height: 768 } });

    test('axe finds no violation around a dry run', async ({ editor, page }) => {
      test.slow();
      const expectNoViolation = async (shown) => {
        await expect(shown).toBeVisible();
        const { violations } = await new AxeBuilder({ page }).analyze();
        expect.soft(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
      };
      await editor.openWithCorp(CONFIG);
      await editor.tab('Dry run');
      await expectNoViolation(editor.button('Choose the dry run…'));
      await page.getByLabel('Open dry run').setInputFiles(file('run.xml', withNodes(newcomers(3))));
      await expectNoViolation(editor.rows('Preview only').first());
      await expect(dryRunTab(page)).toBeInViewport({ ratio: 0.9 });
      await editor.button('Use these assumptions').click();
      await expectNoViolation(editor.rows('Not in the export').first());
      await editor.button('See it in the settings').click();
      await expectNoViolation(editor.button('Reset what is ruled out'));
    });
  });
}
