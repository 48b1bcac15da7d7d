import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { CORP, SOUND } from '../command';
import { filtreeOnTestDay } from '../fixed-day';
import { file, test } from './editor';

async function accountsIn(branch) {
  const { stdout } = await filtreeOnTestDay([
    'preview',
    SOUND,
    CORP,
    '--format',
    'json',
    '--only',
    'synced',
    '--columns',
    'sAMAccountName',
  ]);
  return JSON.parse(stdout)
    .entries.filter(({ kind, dn }) => kind === 'user' && dn.includes(`,OU=${branch},`))
    .map(({ attributes }) => attributes.sAMAccountName[0]);
}

async function findRuleFor(editor, names) {
  await editor.openWithCorp(SOUND);
  await editor.tab('Lists');
  await editor.page.getByLabel('Open list').setInputFiles(file('list.txt', names.join('\n')));
  await editor.button('Find a rule').click();
}

test('the rule behind a list is applied in one edit, with the one whom it misses', async ({
  editor,
  page,
}) => {
  const security = await accountsIn('Security');
  await findRuleFor(editor, [...security.slice(1), 'mcosta319']);
  const best = page.getByRole('region', { name: 'Rules' }).getByRole('article').first();
  await expect(best).toContainText(
    `in Security: ${security.length - 1} of your ${security.length}, and 1 other.`,
  );
  await expect(best).toContainText('It misses 1: Mateo Costa.');
  await editor.button('1 other', best).click();
  await expect(editor.rows('People of the rule')).toHaveText([/not on the list/]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await editor.button('Sync only these…', best).click();
  await expect(editor.dialog.getByRole('radio').first()).toHaveAccessibleName(/include Mateo Costa by name/);
  await editor.button('Apply').click();
  await expect(editor.total).toContainText(`${security.length + 1} of 424 users synced`);
  await expect(
    editor.button(new RegExp(`^must be synced: ${security.length} of ${security.length}\\b`)),
  ).toBeVisible();
});

test('a list that no rule describes is told so', async ({ editor, page }) => {
  await findRuleFor(editor, ['mcosta319', 'bberg395', 'babara406']);
  await expect(page.getByText('No rule describes these people')).toBeVisible();
  await editor.button('Close', page.getByRole('region', { name: 'Rules' })).click();
  await expect(editor.rows('People on the list')).toHaveCount(3);
});

test('a rule is found for rows that are ticked in the table', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  await editor.node(/^Finance/).click();
  await editor.tab('People');
  await editor.field('Users only').check();
  await editor.button('Synced').click();
  await expect(editor.entries).toHaveCount(15);
  for (const box of await editor.entries.getByRole('checkbox').all()) await box.click();
  await editor.button('Find a rule').click();
  await expect(page.getByRole('region', { name: 'Rules' })).toContainText(
    'in Finance: 15 of your 15, and nobody else.',
  );
});
