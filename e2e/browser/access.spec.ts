import { expect } from '@playwright/test';
import { fixture, IN_CP850, SOUND, WHOLE } from '../command';
import { file, test } from './editor';
import { axeViolations, cutOffControls } from './looks';

const JARGON = /missing=|conflict=|wildcard=|implied parent|true: the opposite|LDAP\s+inheritable|Add group/;

for (const colorScheme of ['light', 'dark']) {
  test.describe(`in the ${colorScheme} theme at 1024×768`, () => {
    test.use({ colorScheme, viewport: { width: 1024, height: 768 } });

    test('axe finds no violation on any main view, and nothing overflows', async ({ editor, page }) => {
      test.slow();
      const check = async (view, ready) => {
        await expect(ready).toBeVisible();
        expect.soft(await axeViolations(page), view).toEqual([]);
        expect.soft(await cutOffControls(page), view).toEqual([]);
        expect.soft(await page.locator('body').innerText(), view).not.toMatch(JARGON);
        expect
          .soft(
            await page
              .locator('header, .pane-body')
              .evaluateAll((parts) => parts.filter((part) => part.scrollWidth > part.clientWidth).length),
            view,
          )
          .toBe(0);
      };
      await check('first visit', editor.button('leaves out 17 users'));
      await editor.openConfig(SOUND);
      await check('no export', editor.button('Choose an export…', page.getByRole('tabpanel')));
      await editor.openWithCorp(fixture('configs/manual-all.xml'));
      await editor.node(/^Sales/).click({ button: 'right' });
      await check('menu of a branch', page.getByRole('menu'));
      await page.keyboard.press('Escape');
      await editor.button('Edit').first().click();
      await editor.tab('People');
      await editor.field('Add a column').selectOption('mail');
      await editor.button('Add a condition…').click();
      await editor.field('Attribute').and(editor.dialog.locator('input')).fill('mail');
      await check('narrowing', editor.option(/^mail email/));
      await editor.option(/^mail email/).click();
      await editor.field('Condition').selectOption('set');
      await editor.button('Add').click();
      await editor.button('mail').click();
      await check('table', editor.entries.first());
      await editor.entries.first().click();
      await check('attribute form and trace', page.getByText('Filters on the path from corp'));
      await editor.button('Edit', editor.card(/^Date/)).click();
      await editor.tab(/Problems/);
      await page.getByText('The bars as a list').click();
      await check('date form and problems', page.getByTitle('Problem code: within-ignored'));
      await editor.button('Edit', editor.card('LDAP filter')).click();
      await editor
        .field('LDAP filter')
        .fill(
          '(&(mail=a*)(|(memberOf=CN=a,DC=x)(userAccountControl:1.2.840.113556.1.4.803:=2)(whenChanged>=20260101000000.0Z)))',
        );
      await editor.tab('Changes');
      await check('where it changes', page.getByRole('table', { name: 'By branch' }));
      await editor.button('Who').click();
      await check('who changes', editor.rows('Gained and lost').first());
      await editor.button('In the XML').click();
      await check('builder and changes', page.getByRole('textbox', { name: 'Changes in the XML' }));
      await editor.button('Download XML').click();
      await check('guard', editor.dialog);
      await page.keyboard.press('Escape');
      await editor.field('LDAP filter').fill('(a<b)');
      await editor.tab('XML');
      await check('errors and source', editor.source);
      for (const [view, open] of Object.entries({
        settings: () => editor.button('Settings').click(),
        'export commands': () => editor.directoryMenu('How do I get an export?'),
      })) {
        await open();
        await check(view, editor.field('Root DN'));
        await page.keyboard.press('Escape');
      }
      await editor.openExport(file('a.csv', 'DN\nCN=a,DC=x\n'));
      await check('warning', page.getByText('user is assumed'));
      await editor.openExport(file('dos.csv', IN_CP850));
      await editor.button('Choose the code page…').click();
      await check('code pages', editor.dialog);
    });
  });
}

test.describe('at 200%', () => {
  test.use({ viewport: { width: 720, height: 450 }, deviceScaleFactor: 2 });

  test('the panes are tabs, and no control is cut off', async ({ editor, page }) => {
    const check = async (view, ready) => {
      await expect(ready).toBeVisible();
      expect.soft(await cutOffControls(page), view).toEqual([]);
    };
    await expect(page.getByRole('tablist', { name: 'Panes' }).getByRole('tab')).toHaveText([
      'Branches',
      'Filters',
      'Results',
    ]);
    await check('first visit', page.getByRole('region', { name: 'First steps' }));
    await editor.openWithCorp(WHOLE, 1);
    await editor.search.fill('Sales');
    await editor.search.press('Enter');
    await editor.node(/^Sales/).click();
    await check('tree', page.getByRole('tree'));
    await editor.tab('Filters');
    await editor.menu('Add filter', 'LDAP filter');
    await editor.field('LDAP filter').fill('(&(mail=*)(|(sn=B*)(whenChanged>=20260101000000.0Z)))');
    await check('builder', editor.button(/^since opening/));

    await editor.tab('Results');
    await editor.tab('Overview');
    await check('overview', page.getByRole('table', { name: 'Deciding filters' }));
    expect(await axeViolations(page)).toEqual([]);
    await editor.button(/with no phone number/).click();
    await check('table', editor.entries.first());
    await editor.entries.first().click();
    await check('entry', page.getByText('Filters on the path from corp'));
    await editor.tab('Changes');
    await check('changes', page.getByRole('table', { name: 'By branch' }));
    await editor.button('Settings').click();
    await check('settings', editor.field('Root DN'));
    await page.keyboard.press('Escape');

    // The form kept its place meanwhile.
    await editor.tab('Filters');
    await expect(editor.field('LDAP filter')).toHaveValue(/^\(&\(mail/);
  });
});

async function tabTo(target, key = 'Tab') {
  for (
    let presses = 0;
    presses < 80 && !(await target.evaluate((element) => element === document.activeElement));
    presses++
  )
    await target.page().keyboard.press(key);
  await expect(target).toBeFocused();
}

test('a bar leads to its people, who are sorted and read, by keyboard alone', async ({ editor, page }) => {
  const { keyboard } = page;
  await page.getByRole('tab', { name: 'Overview' }).focus();
  await tabTo(editor.button(/^Leave out disabled accounts: \d+ not synced/));
  await keyboard.press('Enter');
  const table = page.getByRole('grid', { name: 'Entries' });
  await expect(editor.entries.first()).toContainText('the account is disabled');
  await tabTo(editor.button('Account', table));
  const first = await editor.entries.first().textContent();
  for (const key of ['Enter', 'Enter']) await keyboard.press(key);
  await expect(editor.entries.first()).not.toHaveText(first);
  await tabTo(table, 'Shift+Tab');
  await keyboard.press('ArrowDown');
  await expect(page.getByRole('note', { name: 'The whole reason' })).toHaveText(
    /is left out: the account is disabled \(filter on harbour\)\.$/,
  );
  await tabTo(editor.button(/^Remove the condition/), 'Shift+Tab');
  await keyboard.press('Enter');
  await expect(page.getByText('231 users in harbour')).toBeVisible();
});

test('a filter is added, tried and saved by keyboard alone', async ({ editor, page }) => {
  const { keyboard } = page;
  await tabTo(page.getByRole('tree'));
  for (const key of ['s', 'ArrowRight']) await keyboard.press(key);
  await expect(editor.node(/^Night Shift/)).toBeVisible();
  await keyboard.press('ArrowDown');
  await expect(editor.node(/^Night Shift/)).toHaveAttribute('aria-selected', 'true');
  await keyboard.press('ArrowLeft');

  await tabTo(editor.button('Add filter'));
  await keyboard.press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Attribute filter' })).toBeFocused();
  await keyboard.press('Enter');
  await expect(editor.field('Attribute')).toBeFocused();
  await keyboard.type('name');
  await tabTo(editor.field('Exclude'));
  await keyboard.type('Night Shift\n');
  await expect(editor.node(/^Night Shift left out/)).toBeVisible();
  await keyboard.press('Escape');
  await expect(editor.button('Edit')).toBeFocused();

  await tabTo(page.getByRole('tab', { name: 'Overview' }));
  for (const key of ['ArrowRight', 'Enter']) await keyboard.press(key);
  await tabTo(page.getByRole('grid', { name: 'Entries' }));
  await keyboard.press('End');
  await expect(page.getByRole('row', { selected: true })).toHaveAccessibleName(
    /^Select Night Shift left out Night Shift/,
  );
  await keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Entry' })).toContainText(
    'Left out: the name Night Shift is excluded',
  );
  await keyboard.press('Escape');
  await expect(page.getByRole('grid', { name: 'Entries' })).toBeFocused();

  await tabTo(editor.button('Download XML'), 'Shift+Tab');
  expect((await editor.download(() => keyboard.press('Enter'))).toString()).toContain(
    '<value>Night Shift</value>',
  );
});

test('the panes are resized by keyboard', async ({ editor, page }) => {
  const width = async () => (await editor.node(/^harbour/).boundingBox()).width;
  const before = await width();
  await page.getByRole('separator', { name: 'Resize the tree' }).press('ArrowRight');
  await expect.poll(width).toBeGreaterThan(before);
});
