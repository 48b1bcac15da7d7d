import { expect } from '@playwright/test';
import { fixture, SOUND } from '../command';
import { file, test } from './editor';

test('find out why one person is missing, and fix it', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  await editor.node(/^Finance/).click();
  await page.keyboard.press('Control+F');
  await expect(editor.search).toBeFocused();
  await page.keyboard.type('ada lund');
  await editor.entries.filter({ hasText: 'Computers is left out' }).first().click();
  const entry = page.getByRole('region', { name: 'Entry' });
  await expect(entry).toContainText(
    'Left out: its branch Computers is left out because the name Computers is excluded (filter on corp)',
  );

  await editor.button('Edit this filter').click();
  await editor.button('Remove Computers').click();
  await expect(entry).toContainText('Synced: it passes every filter');
  await expect(editor.button(/since opening: \+\d+ users/)).toBeVisible();
  await editor.applyProposal('Exclude this person…');
  await expect(entry).toContainText('Left out: the sAMAccountName alund64 is excluded (filter on corp)');
});

test('be stopped before saving a filter that drops most users', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  await editor.menu('Add filter', 'LDAP filter');
  await editor.field('LDAP filter').fill('(mail=*)');
  await editor.field('Only for class').fill('');
  await expect(editor.total).toHaveText('0 of 424 users synced');
  await expect(editor.card('LDAP filter').last()).toContainText('every OU is left out');

  for (const save of ['Save', 'Download XML']) {
    await editor.button(save).click();
    await expect(editor.dialog).toContainText('307 users would no longer be synced');
    await editor.button('Review changes').click();
  }
  await expect(page.getByText('0 gained, 307 lost')).toBeVisible();
  await editor.button('In the XML').click();
  await expect(page.getByRole('textbox', { name: 'Changes in the XML' })).toContainText('(mail=*)');
  await editor.button('Who').click();
  await expect(editor.rows('Gained and lost').first()).toContainText(
    'leaves out the branch IT Department, because mail is not set.',
  );
  expect(
    (await editor.download(() => editor.button('Export CSV').click())).toString().trim().split('\r\n'),
  ).toHaveLength(308);

  await editor.button('Apply it to users only').click();
  await expect(editor.total).not.toHaveText(/^0 of/);
  await editor.button('Settings').click();
  await editor.field('Percent of synced users').fill('50');
  await editor.button('Apply').click();
  expect((await editor.download()).toString()).toContain('appliedClass="user"');
});

test('build a nested-group filter without typing any LDAP', async ({ editor, page }) => {
  await editor.openWithCorp(file('none.xml', '<hierarchyConfig/>'));
  await editor.menu('Add filter', 'LDAP filter');
  await editor.field('Attribute to test').fill('membero');
  await editor.option(/^memberOf/).click();
  await editor.field('Group').fill('respond');
  await editor.option(/^Responders/).click();
  await editor.field('Test').selectOption({ label: 'is directly in' });
  await expect(editor.field('LDAP filter')).toHaveValue(/^\(memberOf=/);
  await expect(editor.button(/^\d+ users$/, editor.card('LDAP filter'))).toBeVisible();
  await expect(editor.total).not.toHaveText(/^424/);
  const direct = await editor.synced();
  await editor.field('Test').selectOption({ label: 'is in (nested too)' });
  await expect.poll(() => editor.synced()).toBeGreaterThan(direct);
  await expect(page.getByRole('group', { name: 'Test of memberOf' })).toContainText(
    `${await editor.synced()} users`,
  );

  await editor.button('and').last().click();
  await page.keyboard.type('userAccountControl');
  await page.keyboard.press('Enter');
  await editor.field('Test').last().selectOption({ label: 'has none of' });
  await editor.field('Add a flag').selectOption({ label: 'disabled' });
  await editor.button('and').last().click();
  await page.keyboard.type('whenChanged');
  await editor.field('Value').fill('2020-01-31');
  await expect(editor.field('LDAP filter')).toHaveValue(
    '(&(memberOf:1.2.840.113556.1.4.1941:=CN=Responders,OU=Groups,DC=corp,DC=example,DC=com)(!(userAccountControl:1.2.840.113556.1.4.804:=2))(whenChanged>=20200131000000.0Z))',
  );
});

test('typed LDAP shows in the builder, and is reformatted only by an edit there', async ({ editor }) => {
  await editor.button('Edit', editor.card('LDAP filter')).click();
  await editor.field('LDAP filter').fill('(| (!sn=A*)  (mail=*) )');
  await expect(editor.field('Test').first()).toHaveValue('!starts');
  await editor.button('and').last().click();
  await expect(editor.field('LDAP filter')).toHaveValue('(| (!sn=A*)  (mail=*) )');
  await editor.field('Value').first().fill('(B)');
  await expect(editor.field('LDAP filter')).toHaveValue('(|(!(sn=\\28B\\29*))(mail=*))');
});

test('a value says what its removal would change, but only in an open form', async ({ editor, page }) => {
  await expect(editor.button('leaves out 17 users', editor.card('on name'))).toBeVisible();
  await expect(editor.button(/if removed/)).toHaveCount(0);
  await editor.button('Edit', editor.card('on name')).click();
  await editor.button('Service Accounts: +4 users if removed').click();
  await expect(editor.entries).toHaveText([/svc-backup/, /svc-radar/, /svc-tides/, /svc-web/]);
  await editor.node(/^Security/).click();
  await editor.applyProposal('Exclude this branch…');
  await expect(editor.node(/^Security left out/)).toContainText('0/27');
  await page.keyboard.press('Control+Z');
  await expect(editor.node(/^Security/)).toContainText('27/27');
});

test("the manual's mistake shows on the tree, the form, the list and the source, and is fixed in one click", async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(fixture('configs/manual-all.xml'));
  await expect(editor.node(/^corp 5 filters warning/)).toBeVisible();
  await expect(editor.card('LDAP filter')).toContainText(/keeps disabled users\. Affects \d+ users/);
  await editor.tab('XML');
  await expect(editor.source.locator('.cm-lintRange-warning', { hasText: 'samaccounttype' })).toBeVisible();
  await editor.tab(/Problems/);
  await expect(page.getByTitle('Problem code: not-disabled-test')).toBeVisible();
  await editor.button(/Test the "disabled" flag/, page.getByRole('tabpanel')).click();
  await expect(editor.card('LDAP filter')).toContainText('Leave out disabled accounts');
  await expect(page.getByTitle('Problem code: not-disabled-test')).toBeHidden();
});

test('changes can be shown against a second config', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  await editor.tab('Changes');
  await editor.button('Compare with…').click();
  await page.getByLabel('Second config or earlier export').setInputFiles(file('none.xml', '<filters/>'));
  await expect(page.getByText('0 gained, 117 lost')).toBeVisible();
  await editor
    .button('Computers', page.getByRole('table', { name: 'By branch' }))
    .first()
    .click();
  await expect(editor.rows('Gained and lost').first()).toContainText('leaves out the branch Computers.');
});
