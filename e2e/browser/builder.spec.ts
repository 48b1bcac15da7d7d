import { expect } from '@playwright/test';
import { file, test } from './editor';

const RESPONDERS = 'memberOf:1.2.840.113556.1.4.1941:=CN=Responders,OU=Groups,DC=corp,DC=example,DC=com';
const SIGNED_IN = 'Only users who last signed in within the last 90 days';

/** How many pixels a field lacks to show its whole text. */
const missingWidth = (field) =>
  field.evaluate((element) => {
    const { font, paddingLeft, paddingRight } = getComputedStyle(element);
    const pen = Object.assign(document.createElement('canvas').getContext('2d'), { font });
    const text = element.selectedOptions?.[0].text ?? element.value;
    const room = element.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    return Math.max(0, pen.measureText(text).width - room);
  });

/** Two ways to add the last condition. Each takes three clicks. */
async function fromTheMenu(editor) {
  await editor.menu('Add filter', 'Signed in recently');
  await editor.button('Add', editor.dialog).click();
}

async function withAnd(editor) {
  await editor.button('and').last().click();
  await editor.page.keyboard.type('signed');
  await editor.option(/^lastLogonTimestamp/).click();
  const link = editor.button('Use “within the last 90 days” instead');
  await expect(link).toBeInViewport();
  await link.click();
}

for (const [width, height, addSignIn] of [
  [1440, 900, withAnd],
  [1024, 768, fromTheMenu],
  [1093, 490, withAnd],
])
  test(`a group or a department, signed in within 90 days, takes ten clicks at ${width}x${height}`, async ({
    editor,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await editor.openWithCorp(file('none.xml', '<hierarchyConfig/>'));
    const pane = page.getByRole('region', { name: 'Filters', exact: true });
    const usualWidth = (await pane.boundingBox()).width;
    await page.evaluate(() => {
      window.clicks = 0;
      addEventListener('pointerdown', () => window.clicks++, true);
    });

    await editor.menu('Add filter', 'Conditions with and / or');
    await expect(editor.field('Attribute to test')).toBeFocused();
    await page.keyboard.type('group');
    await editor.option(/^memberOf/).click();
    await expect(page.getByRole('listbox')).toBeVisible();
    await page.keyboard.type('resp');
    await editor.option(/^Responders/).click();
    await expect(editor.field('Group')).toHaveValue('Responders');
    await editor.button('or').click();
    await page.keyboard.type('depart');
    await editor.option(/^department \d/).click();
    await page.keyboard.type('sal');
    await editor.option(/^Sales \d/).click();
    await expect(editor.field('LDAP filter')).toHaveValue(`(|(${RESPONDERS})(department=Sales))`);
    for (const name of ['Attribute to test', 'Test', 'Group', 'Value'])
      for (const field of await editor.field(name).all()) expect(await missingWidth(field)).toBe(0);

    await addSignIn(editor);
    await expect(page.getByRole('article').getByRole('heading')).toHaveText([
      'Only users in group Responders (nested too) or whose department is Sales',
      SIGNED_IN,
    ]);
    await expect(page.getByRole('heading', { name: SIGNED_IN })).toBeInViewport();
    expect(await page.evaluate(() => window.clicks)).toBeLessThanOrEqual(10);
    expect((await pane.boundingBox()).width).toBeCloseTo(usualWidth, 0);

    const counts = editor.button(/^leaves out \d+ users$/);
    await expect(counts).toHaveCount(2);
    const leftOut = async () =>
      (await counts.allTextContents()).reduce((sum, text) => sum + Number(/\d+/.exec(text)[0]), 0);
    await expect.poll(async () => (await leftOut()) + (await editor.synced())).toBe(424);
  });

test('"and" after alternatives must hold for all of them, and Enter keeps a group', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(file('none.xml', '<hierarchyConfig/>'));
  await editor.menu('Add filter', 'LDAP filter');
  await editor.field('LDAP filter').fill(`(|(${RESPONDERS})(department=Sales))`);
  await editor.field('Group').press('Enter');
  await editor.button('and').last().click();
  await page.keyboard.type('title');
  await editor.field('Test').last().selectOption('set');
  await expect(editor.field('LDAP filter')).toHaveValue(`(&(|(${RESPONDERS})(department=Sales))(title=*))`);
});

test('the two filters of "Signed in recently" are moved, copied and removed as one', async ({
  editor,
  page,
}) => {
  const types = async () =>
    (await editor.sourceText()).match(/(?<=<filter type=")\w+|<node name="\w+"/g).join(' ');
  const act = (item) =>
    editor.menu('Filter actions', item, page.getByRole('article').filter({ hasText: SIGNED_IN }).first());
  await editor.openWithCorp(file('none.xml', '<hierarchyConfig/>'));
  await editor.menu('Add filter', 'No computers');
  await editor.menu('Add filter', 'Signed in recently');
  await editor.button('Add', editor.dialog).click();
  await act('Move up');
  await expect.poll(types).toBe('date LDAP attribute');
  await act('Duplicate');
  await expect.poll(types).toBe('date LDAP date LDAP attribute');
  await act(/^Remove The same entries stay synced/);
  await expect.poll(types).toBe('date LDAP attribute');

  await act('Move to another branch');
  await editor.dialog.getByRole('treeitem', { name: /^Sales/ }).click();
  await editor.button('Move here').click();
  await expect.poll(types).toBe('attribute <node name="Sales" date LDAP');
  await act(/^Remove \+\d+ users if removed/);
  await expect.poll(types).not.toMatch(/date|LDAP/);
});

test('a number of days in a date field becomes a date filter, and an unknown group is named', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(file('none.xml', '<hierarchyConfig/>'));
  await editor.menu('Add filter', 'LDAP filter');
  await editor.field('LDAP filter').fill('(&(memberOf=Nobody)(lastLogonTimestamp>=1))');
  await expect(editor.card('LDAP filter')).toContainText('The export has no group named "Nobody"');
  await editor.field('Value').fill('30 days');
  await expect(editor.field('Value')).toHaveAttribute('aria-invalid', 'true');
  await editor.button('Use “within the last 30 days” instead').click();
  await expect(page.getByRole('article').getByRole('heading')).toHaveText([
    'Only direct members of Nobody',
    'Only users who last signed in within the last 30 days',
  ]);
});
