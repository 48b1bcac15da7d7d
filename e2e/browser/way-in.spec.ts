// From the first visit to one's own files.
import { expect } from '@playwright/test';
import { CORP, SOUND } from '../command';
import { file, storage, test } from './editor';

const TEAM = 'dn: DC=x\n\ndn: CN=Quill,DC=x\nobjectClass: user\n';

/** Makes the picker that gives handles end as it does for a folder that it refuses. */
function refusePicker(page) {
  return page.evaluate(() => {
    window.showOpenFilePicker = () => Promise.reject(new DOMException('', 'AbortError'));
  });
}

async function choosePlainly(page, act, chosen) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), act()]);
  await chooser.setFiles(chosen);
}

test('the first steps lead to both files, also where the picker refuses their folder', async ({
  editor,
  page,
}) => {
  const steps = page.getByRole('region', { name: 'First steps' });
  await expect(steps).toContainText(
    /BlackBerry AtHoc User Sync Client.*sample.*1\. Your config.*2\. Your directory/,
  );
  await editor.button('How do I get an export?', steps).click();
  await expect(editor.dialog).toContainText('ldifde');
  await page.keyboard.press('Escape');
  await editor.button('Paste…', steps).click();
  await editor.dialog.getByRole('textbox').fill('<filters/>');
  await editor.button('Open', editor.dialog).click();
  await expect(steps.getByRole('img', { name: 'done' })).toBeVisible();

  await refusePicker(page);
  await editor.button('Choose an export…', steps).click();
  await choosePlainly(page, () => editor.button('Use the plain chooser').click(), CORP);
  await expect(editor.total).toHaveText('424 of 424 users synced');
  await expect(steps).toBeHidden();
  await choosePlainly(page, () => editor.configMenu('Open from a system folder'), SOUND);
  await expect(editor.total).toHaveText('307 of 424 users synced');
  await expect(editor.button(/^(Config|Directory)/, page.getByRole('banner'))).toHaveText([
    'Config sound.xml',
    'Directory corp.ldif',
  ]);
  await expect(page.locator('.MuiButton-contained')).toHaveText(['Save']);
});

test("one's own export is not checked against the sample's filters, and edits to them are not lost unasked", async ({
  editor,
  page,
}) => {
  await editor.openExport(CORP);
  await expect(editor.total).toHaveText('424 of 424 users synced');
  await expect(editor.card(/filter/)).toHaveCount(0);

  // Nobody was synced by a new file, so nobody is lost.
  await editor.menu('Add filter', 'Has a mobile number');
  await expect(editor.total).toHaveText('203 of 424 users synced');
  await expect(editor.button(/since opening/)).toBeHidden();
  expect((await editor.download()).toString()).toContain('(mobile=*)');

  await editor.configMenu('Open the sample');
  await expect(editor.total).toHaveText(/of 231 users synced/);
  await editor.menu('Add filter', 'Has a mobile number');
  await editor.openExport(CORP);
  await editor.button('Keep them', editor.dialog).click();
  await expect(page.getByRole('heading', { name: 'Only users with mobile', exact: true })).toBeVisible();
  await editor.openExport(file('team.ldif', TEAM));
  await editor.button('Start a new config', editor.dialog).click();
  await expect(editor.total).toHaveText('1 of 1 user synced');
});

test('after a reload one click reopens the last export, of which only a handle was kept', async ({
  editor,
  page,
}) => {
  // The browser's private file system stands in for the picker, as in files.spec.ts.
  await page.evaluate(async (content) => {
    const handle = await (
      await navigator.storage.getDirectory()
    ).getFileHandle('team.ldif', { create: true });
    await new Blob([content]).stream().pipeTo(await handle.createWritable());
    window.showOpenFilePicker = async () => [handle];
  }, TEAM);
  await editor.directoryMenu('Open an export');
  await expect(editor.total).toHaveText('1 of 1 user synced');
  await expect.poll(() => storage(page)).toContain('"handle":{}');
  expect(await storage(page)).not.toContain('Quill');

  await page.reload();
  await editor.button('Reopen team.ldif', page.getByRole('region', { name: 'First steps' })).click();
  await expect(editor.total).toHaveText('1 of 1 user synced');

  await page.evaluate(async () => (await navigator.storage.getDirectory()).removeEntry('team.ldif'));
  await editor.directoryMenu('Reopen team.ldif');
  await expect(page.getByRole('alert').filter({ hasText: 'team.ldif cannot be opened again' })).toBeVisible();

  // An older file is never offered as the last one.
  await editor.openExport(CORP);
  await expect.poll(() => storage(page)).not.toContain('"handle"');
  await editor.visit(page.url());
  await expect(editor.button(/^Reopen/)).toBeHidden();
});

test('a branch is found by its name, and has a menu by mouse and by keyboard', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  const { search } = editor;
  await search.fill('nowhere');
  await expect(page.getByText('Nobody in this export matches.')).toBeVisible();
  await expect(editor.node(/^Finance/)).toBeVisible();
  await search.fill('db ser');
  await expect(page.getByRole('treeitem')).toHaveText([
    /^corp/,
    /^DB Servers/,
    /^IT Department/,
    /^DB Servers/,
  ]);
  await search.press('Enter');
  await expect(editor.node(/^DB Servers/).first()).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('tree')).toBeFocused();
  await page.keyboard.press('End');
  await page.getByRole('heading', { name: 'All filters combined' }).click();
  await expect(page.getByRole('region', { name: 'All filters combined' })).toContainText(
    'This branch is left out, so nothing in it is synced',
  );

  await page.getByRole('tree').press('Shift+F10');
  await expect(page.getByRole('menu', { name: 'DB Servers' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tree')).toBeFocused();

  await search.clear();
  await editor.node(/^Finance/).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'List who is synced' }).click();
  await expect(page.getByText('15 users in Finance')).toBeVisible();
});
