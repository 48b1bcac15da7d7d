import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { SOUND } from '../command';
import { file, test } from './editor';
import { doTheMainJob } from './main-job';

const SOUND_XML = readFileSync(SOUND, 'utf8');

test('build a filter of each type, download, and reopen to the same counts', ({ editor }) =>
  doTheMainJob(editor));

test("the sample is labelled, and is put aside for one's own config", async ({ editor, page }) => {
  await expect(page.getByText('Sample directory', { exact: true })).toBeVisible();
  await editor.openConfig(SOUND);
  await expect(editor.total).toHaveText(/no counts/);
  await editor.directoryMenu('Use the sample directory');
  await expect(editor.total).toHaveText(/of 231 users synced/);
});

test('invalid text stays, with its position, and the preview is marked as stale', async ({
  editor,
  page,
}) => {
  const before = await editor.total.textContent();
  await editor.button('Edit', editor.card('LDAP filter')).click();
  await editor.field('LDAP filter').fill('(&(mail=*)(sn<B))');
  await expect(page.getByText('At character 14: LDAP has no < or >')).toBeVisible();
  await expect(editor.button(/^Out of date/)).toBeVisible();
  await expect(editor.total).toHaveText(before);

  await editor.node(/^Security/).click();
  await editor.node(/^harbour/).click();
  await editor.button('Edit', editor.card('LDAP filter')).click();
  await expect(editor.field('LDAP filter')).toHaveValue('(&(mail=*)(sn<B))');
  await editor.button('Download XML').click();
  await editor.button('Cancel', editor.dialog.filter({ hasText: 'Save a file with errors?' })).click();
  await editor.button(/^Write/).click();
  await expect(editor.button(/^Out of date/)).toBeHidden();
  await expect(editor.field('LDAP filter')).toHaveValue('(&(mail=*)(&(sn<=B)(!(sn=B))))');
});

test('values complete with counts, a pasted list becomes values, and a forbidden character is refused', async ({
  editor,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.menu('Add filter', 'Attribute filter');
  await editor.field('Attribute').fill('depa');
  await editor.option(/^department 227/).click();
  await editor.field('Exclude').fill('secu');
  await editor.option('Security 27').click();
  await page.evaluate(() => navigator.clipboard.writeText('Berg, Ada\r\n007\nSecurity\n'));
  await editor.field('Exclude').press('Control+V');
  await expect(
    page.getByRole('heading', {
      name: 'Leave out entries whose department is Security, "Berg, Ada" or 007',
    }),
  ).toBeVisible();

  await editor.field('Exclude').fill('a\x01');
  await expect(page.getByText('XML cannot hold the character U+0001')).toBeVisible();
  await expect(editor.button(/^Out of date/)).toBeVisible();
});

test('the source and the forms are in step both ways, and share one undo', async ({ editor, page }) => {
  const original = SOUND_XML.replaceAll('\n', '\r\n');
  await editor.openWithCorp(file('crlf.xml', original));
  await editor.tab('XML');
  await editor.button('Edit', editor.card(/on name/)).click();
  await editor.addValue('Exclude', 'Former Staff');
  await expect(editor.source).toContainText('<value>Former Staff</value>');

  await editor.source
    .getByText(/Former Staff/)
    .first()
    .click();
  await page.keyboard.press('End');
  for (let step = 0; step < '</value></exclude>'.length; step++) await page.keyboard.press('ArrowLeft');
  await page.keyboard.type(' 2');
  await expect(editor.button('Change Former Staff 2')).toBeVisible();
  expect((await editor.download()).toString()).toBe(
    original.replace('System</value>', '$&<value>Former Staff 2</value>'),
  );

  await editor.source.press('Control+Z');
  await expect(editor.button('Change Former Staff')).toBeVisible();
  await editor.button('Undo').click();
  expect((await editor.download()).toString()).toBe(original);
  await editor.button('Redo').click();
  await expect(editor.source).toContainText('Former Staff');
});

test('with no export, nodes and filters are added, renamed, moved and removed', async ({ editor, page }) => {
  const name = async (text) => {
    await editor.field('Name').fill(text);
    await page.keyboard.press('Enter');
  };
  const moveTo = async (place) => {
    await editor.dialog.getByRole('treeitem', { name: place }).click();
    await editor.button('Move here').click();
  };
  const outline = async () =>
    (await editor.download())
      .toString()
      .match(/name="[^"]*"|<\/node>|\(\w+=\*\)/g)
      ?.join(' ');

  await editor.configMenu('Start a new config');
  for (const node of ['Sites', 'R&D']) {
    await editor.node(/^Root/).click();
    await editor.button('Add node').click();
    await name(node);
  }
  await editor.menu('Add filter', 'Has a mail address');
  await editor.menu('Add filter', 'Has a mobile number');
  await editor.menu('Filter actions', 'Move up', editor.card('LDAP filter').last());
  await editor.menu('Filter actions', 'Duplicate', editor.card('LDAP filter').last());
  await editor.menu('Node actions', 'Rename node');
  await name('Labs');
  await editor.menu('Node actions', /^Move node/);
  await moveTo(/^Sites/);
  await editor.menu('Filter actions', 'Move to another branch', editor.card('LDAP filter').last());
  await moveTo(/^Root/);
  expect(await outline()).toBe('(mail=*) name="Sites" name="Labs" (mobile=*) (mail=*) </node> </node>');
  // A new file synced nobody before.
  await expect(page.getByText('Downloaded filters.xml.', { exact: true })).toBeVisible();

  await editor.menu('Filter actions', 'Remove');
  await editor.node(/^Sites/).click();
  await page.keyboard.press('Delete');
  await editor.button('Remove', editor.dialog).click();
  expect(await outline()).toBeUndefined();

  await editor.openConfig(SOUND);
  await expect(page).toHaveTitle(/^sound.xml/);
  await editor.download();
  await expect(page.getByText('The check for lost users did not run: no export is loaded')).toBeVisible();
});

test('the merged result shows origins and struck values, and its string can be copied', async ({
  editor,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const filter = (include, exclude) =>
    `<filters><filter type="attribute" target="name" inheritable="true"><include><value>${include}</value></include><exclude><value>${exclude}</value></exclude></filter></filters>`;
  await editor.openWithCorp(
    file(
      'star.xml',
      `<hierarchyConfig>${filter('*', 'Users')}<node name="Sales">${filter('EMEA', '*')}</node></hierarchyConfig>`,
    ),
  );
  const effective = page.getByRole('region', { name: 'All filters combined' });
  // At the root it would only repeat the card.
  await expect(effective.locator('pre')).toHaveText('(!(name=Users))');
  await expect(effective.locator('pre')).toBeHidden();
  await editor.node(/^Sales/).click();
  await expect(effective.locator('pre')).toBeVisible();
  await expect(effective.locator('s')).toHaveText(['*', '*']);
  await expect(effective).toContainText('corp · cancelled: it is in both lists');
  await editor.button('Copy the LDAP string').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('(&(name=EMEA)(!(name=Users)))');
  await editor.button('Go there').click();
  await expect(editor.node(/^corp/)).toHaveAttribute('aria-selected', 'true');
});

test('today, the time zone, the root and the readings change the preview', async ({ editor, page }) => {
  await editor.openWithCorp(
    file(
      'd.xml',
      '<filter type="date" target="lastLogonTimestamp" appliedClass="user" inheritable="true"><within>90</within></filter>',
    ),
  );
  const set = async (change) => {
    const before = await editor.total.textContent();
    await editor.button('Settings').click();
    await change();
    await editor.button('Apply').click();
    await expect(editor.total).not.toHaveText(before);
  };
  await set(async () => {
    await editor.field('Today').fill('2026-06-15');
    await editor.field('Time zone').fill('Asia/Tokyo');
  });
  await editor.button(/\d+ uncertain/).click();
  await editor.entries.first().hover();
  await expect(page.getByRole('note', { name: 'The whole reason' })).toContainText(
    'the opposite if an entry without the tested attribute is left out',
  );
  await set(() => editor.field('An entry without the tested attribute').selectOption('drop'));
  await set(() => editor.field('Root DN').fill('OU=Sales,DC=corp,DC=example,DC=com'));
  await expect(editor.button(/Today: 15 Jun 2026 · Asia\/Tokyo · Root: Sales/)).toBeVisible();
});

test('a typed list is split on request, and a filter goes with its last value', async ({ editor, page }) => {
  const original = await editor.download();
  await editor.menu('Add filter', 'Attribute filter');
  await editor.field('Attribute').fill('phone');
  await editor.option(/^mobile/).click();
  await editor.field('Exclude').fill('a; b; c');
  await editor.button('Split “a; b; c” into 3 values').click();
  await expect(
    page.getByRole('heading', { name: 'Leave out entries whose mobile is a, b or c' }),
  ).toBeVisible();
  for (const value of ['a', 'b', 'c']) await editor.button(`Remove ${value}`).click();
  expect(await editor.download()).toEqual(original);
  await editor.addValue('Exclude', 'd');
  await expect(page.getByRole('heading', { name: 'Leave out entries whose mobile is d' })).toBeVisible();
});

test('a second flag in "not disabled" lets nobody in, and a row counts users alone', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  await editor.button('Edit', editor.card('LDAP filter')).click();
  await expect(editor.field('Test').locator('option:checked')).toHaveText('has none of');
  await editor.field('Add a flag').selectOption({ label: 'password never expires' });
  await expect(editor.button(/^since opening: −\d+ users/)).toBeVisible();

  await editor.field('LDAP filter').fill('(sAMAccountName=*)');
  const row = page.getByRole('group', { name: 'Test of sAMAccountName' });
  await editor.button('424 users', row).click();
  await expect(page.getByText('424 users in corp')).toBeVisible();
  const [first, last] = [
    await editor.field('Attribute to test').boundingBox(),
    await editor.button('Remove this condition').boundingBox(),
  ];
  expect(last.y).toBeLessThan(first.y + first.height);
});
