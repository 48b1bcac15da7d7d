// What the page cannot know, it says; and what a fix would do, it says first.
import { expect } from '@playwright/test';
import { IN_CP850, SOUND } from '../command';
import { file, test } from './editor';

test('a guessed code page is said, and another is picked by how the names read', async ({ editor, page }) => {
  await editor.openExport(file('dos.csv', IN_CP850));
  await expect(page.getByRole('alert')).toContainText(/Check that these names look right.*Roßé/);
  await editor.button('Choose the code page…').click();
  await editor.button(/Roá‚.*Windows-1252/, editor.dialog).click();
  await expect(page.getByRole('alert')).not.toContainText('look right');
  await editor.tab('People');
  await expect(editor.entries).toHaveText([/Roá‚/]);
  await editor.directoryMenu('Choose the code page');
  await expect(editor.button(/Windows-1252/, editor.dialog)).toHaveClass(/Mui-selected/);
});

test('a fix shows its effect on the count before it is made', async ({ editor }) => {
  // The fix is offered only if someone in the fixture was changed within a day of today.
  await editor.button('Settings').click();
  await editor.field('Today').fill('2026-12-19');
  await editor.button('Apply').click();
  await editor.openWithCorp(
    file(
      'd.xml',
      '<filter type="date" target="whenChanged" appliedClass="user" inheritable="true"><from>1/1/2020</from><within>1</within></filter>',
    ),
  );
  const before = await editor.synced();
  const fix = editor.button(/^Remove the fixed dates/, editor.card(/^Date/));
  await expect(fix).toHaveAccessibleDescription(
    new RegExp(`^leaves out \\d+: from ${before} to \\d+ users?$`),
  );
  const [drops, , after] = (await fix.locator('+ *').textContent()).match(/\d+/g).map(Number);
  expect(before - drops).toBe(after);
  await fix.click();
  await expect(editor.total).toHaveText(`${after} of 424 users synced`);
});

test('a verdict that rests on what was not exported says so, in the entry and before saving', async ({
  editor,
  page,
}) => {
  await editor.openConfig(SOUND);
  await editor.openExport(
    file(
      'a.csv',
      'DistinguishedName,ObjectClass,userAccountControl\n"CN=Ada,DC=x",user,512\n"CN=Bo,DC=x",user,512\n',
    ),
  );
  await expect(page.getByRole('region', { name: 'Reach' })).toContainText(
    'The export has no mail or phone attribute',
  );
  await editor.menu('Add filter', 'LDAP filter');
  await editor.field('LDAP filter').fill('(!(carLicense=none))');
  await editor.button('2 uncertain').click();
  await expect(editor.total).toHaveText('2 of 2 users synced');
  await editor.entries.first().click();
  await expect(page.getByRole('region', { name: 'Entry' })).toContainText(
    'Uncertain: the result depends on carLicense, which was not exported',
  );

  await editor.button('Download XML').click();
  await expect(editor.dialog).toContainText(
    /Up to 2 users may no longer be synced.*the export lacks carLicense/,
  );
  await editor.button('Get an export that has it…', editor.dialog).click();
  await expect(editor.dialog.locator('pre')).toHaveText(Array(3).fill(/carLicense/));
});
