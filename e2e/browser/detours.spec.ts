// Ways of working that leave the straight path.
import { expect } from '@playwright/test';
import { WHOLE } from '../command';
import { test } from './editor';

test('an edit in another integration is still guarded, and undo goes back to it', async ({ editor }) => {
  await editor.openWithCorp(WHOLE, 1);
  await editor.node(/^Sales/).click();
  await editor.applyProposal('Exclude this branch…');
  await editor.button(/^Integration 1 of 2/).click();
  await editor.button(/^Integration 2/, editor.dialog).click();
  await editor.button('Download XML').click();
  await expect(editor.dialog).toContainText('Integration 1: 76 users would no longer be synced');
  await editor.button('Cancel').click();
  await editor.button('Undo').click();
  await expect(editor.button('Integration 1 of 2')).toBeVisible();
  await expect(editor.total).toHaveText('307 of 424 users synced');
});

test('typing stays where it is typed while a form is open', async ({ editor, page }) => {
  await editor.button('Edit', editor.card('LDAP filter')).click();
  await editor.field('LDAP filter').fill('(&(|(mail=*)(mobile=*))(sn=*))');
  await editor.field('LDAP filter').clear();
  await page.keyboard.type('(mail=*)');
  await expect(editor.field('LDAP filter')).toHaveValue('(mail=*)');

  await editor.tab('XML');
  await editor.source.click();
  await page.keyboard.press('Control+End');
  await page.keyboard.type('<!-- a --><!-- b -->', { delay: 20 });
  await expect(editor.source).toContainText('<!-- a --><!-- b -->');
});

test('the open form follows its filter, and the selection leaves a node that is gone', async ({
  editor,
  page,
}) => {
  await editor.menu('Filter actions', 'Remove', editor.card(/on objectClass/));
  await expect(editor.card(/on objectClass/)).toBeHidden();
  await editor.button('Edit', editor.card(/on name/)).click();
  await page.keyboard.press('Control+Z');
  await expect(editor.card(/on objectClass/)).toBeVisible();
  await expect(editor.field('Attribute')).toHaveValue('name');

  await editor.node(/^Operations/).click();
  await page.keyboard.press('F2');
  await editor.field('Name').fill('Ops');
  await page.keyboard.press('Enter');
  await expect(editor.node(/^Ops/)).toHaveAttribute('aria-selected', 'true');
  await editor.button('Undo').click();
  await expect(editor.node(/^harbour/)).toHaveAttribute('aria-selected', 'true');
});

test('an unfinished row of the builder leaves the filter as it was', async ({ editor }) => {
  await editor.button('Edit', editor.card('LDAP filter')).click();
  await editor.field('LDAP filter').fill('(&(department=Security)(mail=*))');
  await editor.field('Attribute to test').first().fill('my attr');
  await expect(editor.button('Out of date: a field is unfinished')).toBeVisible();
  await expect(editor.field('LDAP filter')).toHaveValue('(&(department=Security)(mail=*))');
  await editor.button('Done').click();
  await editor.button('Discard the field').click();
  await expect(editor.button(/^Out of date/)).toBeHidden();
});

test('where no user moves, a count names what does', async ({ editor }) => {
  await editor.button('leaves out 20 computers').click();
  await expect(editor.entries.first()).toContainText('PC101');
});
