// Small slips and second thoughts, after which the screen must still tell the truth.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { DOMAIN, SOUND, WHOLE } from '../command';
import { file, reload, storage, test } from './editor';

test('Enter takes the attribute that is shown first, and removing the last row removes the filter', async ({
  editor,
}) => {
  await editor.openWithCorp(SOUND);
  await editor.menu('Add filter', 'LDAP filter');
  await editor.field('Attribute to test').fill('phone');
  await editor.field('Attribute to test').press('Enter');
  await editor.field('Test').selectOption({ label: 'is set' });
  await expect(editor.field('LDAP filter')).toHaveValue('(mobile=*)');
  await editor.button('Remove this condition').click();
  await editor.button('Done').click();
  expect(await editor.download()).toEqual(readFileSync(SOUND));
});

test('another export takes neither the narrowing nor a branch that it lacks from the one before', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  await editor.node(/^Sales/).click();
  await editor.button(/with no phone number/).click();
  await expect(page.getByText('35 users in Sales')).toBeVisible();
  const withoutSales = `dn: ${DOMAIN}\nobjectClass: domain\n\ndn: CN=Ada,${DOMAIN}\nobjectClass: user\n`;
  await editor.openExport(file('renamed.ldif', withoutSales));
  await expect(editor.node(/^corp/)).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('tabpanel')).not.toContainText('no telephoneNumber');
});

test('Changes names another integration that was edited', async ({ editor, page }) => {
  await editor.openWithCorp(WHOLE, 1);
  await editor.editSource((xml) => {
    const at = xml.lastIndexOf('</filters>');
    return `${xml.slice(0, at)}<filter type="ldap" inheritable="true">(mobile=*)</filter>${xml.slice(at)}`;
  });
  await editor.tab('Changes');
  await expect(page.getByText('Integration 2 has changes too.')).toBeVisible();
  await editor.button('Show them').click();
  await expect(editor.button(/^[1-9]\d* lost$/)).toBeVisible();
});

test('a restored draft says at once that a changed password is not in it', async ({ editor, page }) => {
  await editor.openWithCorp(WHOLE, 1);
  await editor.editSource((xml) => xml.replace(/••••\d+••••/, 'another'));
  await expect.poll(() => storage(page)).toContain('AtHocDataIntegration');
  await reload(page);
  await expect(page.getByText(/Type the password that you changed again/)).toBeVisible();
});

test('removing a node asks first if a transform would go with it', async ({ editor }) => {
  const transforms =
    '<transforms><transform type="delete" inheritable="false"><target>Old</target></transform></transforms>';
  await editor.openWithCorp(
    file('one.xml', `<hierarchyConfig><node name="Sales">${transforms}</node></hierarchyConfig>`),
  );
  await editor.node(/^Sales 1 transform/).click();
  await editor.page.keyboard.press('Delete');
  await expect(editor.dialog).toContainText('1 transform in this node and below it will be removed too.');
});

test('a download that is asked for before the draft is restored gives the draft', async ({
  editor,
  page,
}) => {
  await editor.openConfig(SOUND);
  await expect(page).toHaveTitle(/^sound.xml/);
  await editor.menu('Add filter', 'Has a mail address');
  await expect.poll(() => storage(page)).toContain('sound.xml');
  await page.addInitScript(() =>
    new MutationObserver((_, observer) => {
      const button = [...document.querySelectorAll('button')].find(
        ({ textContent }) => textContent === 'Download XML',
      );
      button?.click();
      if (button) observer.disconnect();
    }).observe(document, { childList: true, subtree: true }),
  );
  expect((await editor.download(() => reload(page))).toString()).toMatch(/\(mail=\*\)[^]*DB Servers/);
});
