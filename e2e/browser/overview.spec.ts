// The pictures and the table, checked against what the command line says of the same files.
import Papa from 'papaparse';
import { expect } from '@playwright/test';
import { CORP, SOUND } from '../command';
import { filtreeOnTestDay } from '../fixed-day';
import { test } from './editor';

async function previewedUsers() {
  const columns = 'department,mail,mobile,sAMAccountName,lastLogonTimestamp';
  const { stdout } = await filtreeOnTestDay([
    'preview',
    SOUND,
    CORP,
    '--format',
    'json',
    '--columns',
    columns,
  ]);
  return JSON.parse(stdout)
    .entries.filter(({ kind }) => kind === 'user')
    .map(({ attributes, ...user }) => ({
      ...user,
      ...Object.fromEntries(Object.entries(attributes).map(([name, [first]]) => [name, first])),
      isSynced: user.verdict === 'synced',
    }));
}

/** The label and the counts of each bar, as its text equivalent gives them. */
function barsOf(page, name) {
  return page
    .getByRole('table', { name })
    .locator('tbody tr')
    .evaluateAll((rows) =>
      rows.map((row) => [
        row.querySelector('th').textContent.trim(),
        ...Array.from(row.querySelectorAll('.number'), (cell) => Number(cell.textContent)),
      ]),
    );
}

const reportOf = async (editor) =>
  Papa.parse((await editor.download(() => editor.button('Export CSV').click())).toString(), {
    header: true,
    skipEmptyLines: true,
  }).data;
const dns = (users) => users.map(({ dn }) => dn).sort();

test('which departments lose people, and why', async ({ editor, page }) => {
  const users = await previewedUsers();
  const count = (fits) => users.filter(fits).length;
  await editor.openWithCorp(SOUND);
  for (const place of [page.getByRole('banner'), editor.node(/^corp/)])
    await expect(place.locator('.coverage > *')).toHaveAttribute('style', /width: 72\b/);

  const departments = [...new Set(users.map(({ department }) => department?.toLowerCase()))].map((name) => [
    name ?? 'no department',
    ...[true, false].map((isSynced) =>
      count((user) => user.department?.toLowerCase() === name && user.isSynced === isSynced),
    ),
  ]);
  const shown = async () =>
    (await barsOf(page, 'By department')).map(([name, ...counts]) => [name.toLowerCase(), ...counts]);
  await expect.poll(async () => (await shown()).sort()).toEqual(departments.sort());
  const losses = (await shown()).slice(0, -1).map(([, , lost]) => lost);
  expect(losses).toEqual(losses.toSorted((one, other) => other - one));
  await editor.button(/^Sales: \d+ not synced/).click();
  expect(dns(await reportOf(editor))).toEqual(
    dns(users.filter(({ department, isSynced }) => /^sales$/i.test(department) && !isSynced)),
  );

  await editor.tab('Overview');
  const causes = Object.entries({
    'Leave out disabled accounts (corp)': /the account is disabled/,
    'Leave out anything named Computers or System (corp)': /name (Computers|System) is excluded/,
    'Leave out anything named DB Servers (IT Department)': /name DB Servers is excluded/,
  }).map(([title, words]) => [title, count(({ reason }) => words.test(reason))]);
  expect(causes.reduce((sum, [, users]) => sum + users, 0)).toBe(424 - 307);
  await expect.poll(async () => (await barsOf(page, 'Deciding filters')).sort()).toEqual(causes.toSorted());

  // A bar leads to its people and to its filter, and follows each key there.
  await editor.button(/DB Servers: \d+ not synced/).click();
  await expect(page.getByText(`${causes[2][1]} users in corp`)).toBeVisible();
  await expect(editor.node(/^IT Department/)).toHaveAttribute('aria-selected', 'true');
  await editor.tab('Overview');
  await editor.field('Exclude').pressSequentially('Help Desk');
  const helpDesk = count(({ dn, reason }) => /,OU=Help Desk,/.test(dn) && !/is excluded/.test(reason));
  await expect(
    editor.button(new RegExp(`DB Servers or Help Desk: ${causes[2][1] + helpDesk} not synced`)),
  ).toBeVisible();
  const synced = count(
    ({ dn, isSynced }) => isSynced && /OU=IT Department,/.test(dn) && !/,OU=Help Desk,/.test(dn),
  );
  await expect(page.getByRole('heading', { name: /^In IT Department/ })).toContainText(`, ${synced} of`);

  // Changes rolls a loss up as the tree does, and has the same breakdown.
  const lost = users.filter(({ dn, isSynced }) => isSynced && /,OU=Help Desk,/.test(dn));
  await editor.tab('Changes');
  await expect
    .poll(async () => (await barsOf(page, 'By branch')).slice(0, 2))
    .toEqual([
      ['IT Department', 0, lost.length],
      ['Help Desk', 0, lost.length],
    ]);
  const without = lost.filter(({ department }) => !department);
  await editor.button(`No department: ${without.length} lost`).click();
  expect(dns(await reportOf(editor))).toEqual(dns(without));
});

test('who is synced but has no phone, as a table with chosen columns', async ({ editor, page }) => {
  const synced = (await previewedUsers()).filter(({ isSynced }) => isSynced);
  const [noMail, noPhone] = ['mail', 'mobile'].map((attribute) => synced.filter((user) => !user[attribute]));
  await editor.openWithCorp(SOUND);
  await expect(page.getByRole('region', { name: 'Reach' }).getByRole('button')).toHaveText([
    `${noMail.length} with no mail address`,
    `${noPhone.length} with no phone number`,
    `${noMail.filter(({ mobile }) => !mobile).length} with neither`,
  ]);
  await editor.button(/with no phone number/).click();
  await expect(page.getByText(`${noPhone.length} users in corp`)).toBeVisible();

  await editor.field('Add a column').selectOption('mail');
  await editor.field('Add a column').selectOption('department');
  const mails = noPhone
    .flatMap(({ mail }) => mail ?? [])
    .sort((one, other) => (one.toLowerCase() < other.toLowerCase() ? -1 : 1));
  const heading = page.getByRole('columnheader', { name: /^mail/ });
  for (const [order, first] of [
    ['ascending', mails[0]],
    ['descending', mails.at(-1)],
  ]) {
    await editor.button('mail', heading).click();
    await expect(heading).toHaveAttribute('aria-sort', order);
    await expect(editor.entries.first()).toContainText(
      `${noPhone.find(({ mail }) => mail === first).sAMAccountName}${first}`,
    );
  }
  const report = await reportOf(editor);
  expect(dns(report)).toEqual(dns(noPhone));
  expect(Object.keys(report[0]).slice(-2)).toEqual(['mail', 'department']);
  expect(report.map(({ mail }) => mail)).toEqual([
    ...mails.toReversed(),
    ...Array(noPhone.length - mails.length).fill(''),
  ]);

  const narrow = async (attribute, condition, value) => {
    await editor.button('Add a condition…').click();
    await editor.field('Attribute').fill(attribute);
    await editor
      .option(new RegExp(`^${attribute} `))
      .first()
      .click();
    await editor.field('Condition').selectOption({ label: condition });
    if (value) {
      await editor.field('Value').fill(value);
      await editor.option(/./).first().click();
    }
    await editor.button('Add', editor.dialog).click();
  };
  const inSecurity = noPhone.filter(({ department }) => department === 'Security');
  await narrow('department', 'is', 'Security');
  await expect(editor.entries).toHaveCount(inSecurity.length);
  await narrow('mail', 'is not set');
  await expect(editor.entries).toHaveCount(inSecurity.filter(({ mail }) => !mail).length);
  await editor.button('Remove the condition: no mail').click();
  await editor.button('Remove the column mail').click();
  await expect(editor.entries).toHaveCount(inSecurity.length);
  await expect(heading).toBeHidden();
  await expect(editor.button('Undo')).toBeDisabled();

  // Back closes an entry, as often as one is opened, and the list is as it was.
  const entry = page.getByRole('region', { name: 'Entry' });
  for (const row of [0, 1]) {
    await editor.entries.nth(row).click();
    await expect(entry).toContainText('Synced');
    await page.goBack();
    await expect(entry).toBeHidden();
  }
  await expect(editor.entries).toHaveCount(inSecurity.length);
});

test("the date form draws the target's values, with the range on them", async ({ editor, page }) => {
  const users = await previewedUsers();
  await editor.openWithCorp(SOUND);
  await editor.menu('Add filter', 'Date filter');
  await editor.field('Attribute').fill('lastLogonTimestamp');
  await editor.field('From').fill('1/1/2026');
  const figure = page.getByRole('figure', { name: 'Values of lastLogonTimestamp' });
  const lacking = users.filter(({ lastLogonTimestamp }) => !lastLogonTimestamp).length;
  await expect(editor.button(`${lacking} users: no lastLogonTimestamp`, figure)).toBeVisible();
  await figure.getByText('The bars as a list').click();
  const counts = (await figure.getByRole('listitem').allTextContents()).map((text) => parseInt(text));
  expect(counts.reduce((sum, count) => sum + count)).toBe(424);

  const rangeStart = async () => (await figure.locator('.histogram-range').boundingBox()).x;
  const earlier = await rangeStart();
  await editor.field('From').fill('4/1/2026');
  await expect.poll(rangeStart).toBeGreaterThan(earlier);
  const bar = figure.getByTitle(/from 1 Apr 2026/);
  const count = parseInt(await bar.getAttribute('title'));
  await expect(bar.locator('.is-synced')).toBeVisible();
  await expect(figure.getByTitle(/to 31 Mar 2026/).locator('.is-left-out')).toBeVisible();
  await bar.click();
  await expect(page.getByText(`${count} users in corp`)).toBeVisible();
});
