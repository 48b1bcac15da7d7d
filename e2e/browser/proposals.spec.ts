// Saying who, and getting the filters.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { CORP, DOMAIN, scratch, SOUND, WHOLE } from '../command';
import { filtreeOnTestDay } from '../fixed-day';
import { test } from './editor';
import { axeViolations } from './looks';

const tick = (page, name) => page.getByRole('checkbox', { name: `Sync ${name}`, exact: true });
const xml = (editor) => editor.dialog.getByRole('textbox', { name: 'Changes in the XML' });
const counts = (synced) => `${synced} of 424 users synced`;

async function apply(editor, way) {
  if (way) await editor.dialog.getByRole('radio', { name: way }).check();
  await editor.button('Apply').click();
}

async function openPerson(page, account, name) {
  await page.keyboard.press('Control+F');
  await page.keyboard.insertText(account);
  await page.getByRole('row', { name }).click();
}

test('ticks follow the XML, and ticking straight after unticking restores the file', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  await expect(tick(page, 'System')).not.toBeChecked();
  await expect(tick(page, 'IT Department')).toHaveAttribute('data-indeterminate', 'true');
  await tick(page, 'Security').click();
  await expect(editor.total).toHaveText(counts(275));
  await expect(
    page.getByText(/Removes 32 users.*New OUs and people directly in corp are synced/),
  ).toBeVisible();
  await editor.node(/^Security/).click();
  await page.keyboard.press('Space');
  await expect(editor.total).toHaveText(counts(307));
  expect(await editor.download()).toEqual(readFileSync(SOUND));

  // From below a parent that is left out.
  await editor.node(/^IT Department/).dblclick();
  const helpDesk = Number(/(\d+)\//.exec(await editor.node(/^Help Desk/).textContent())[1]);
  await editor.button('Exclude this branch…').click();
  await apply(editor);
  await expect(editor.total).toHaveText(counts(231));
  await tick(page, 'Help Desk').click();
  await expect(editor.total).toHaveText(counts(231 + helpDesk));
  await expect(tick(page, 'Web Team')).not.toBeChecked();
});

test('a double click unticks once, and the offer to take it back ends with the next change', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  await tick(page, 'Finance').dblclick();
  await expect(editor.total).toHaveText(counts(292));
  await tick(page, 'Security').click();
  await expect(editor.total).toHaveText(counts(260));
  await expect(page.getByText(/was not applied/)).toHaveCount(0);
  await editor.button('Undo this edit').click();
  await expect(editor.total).toHaveText(counts(292));

  await tick(page, 'Security').click();
  await expect(editor.button('Undo this edit')).toBeVisible();
  await page.keyboard.press('Control+Z');
  await expect(editor.total).toHaveText(counts(292));
  await expect(editor.button('Undo this edit')).toHaveCount(0, { timeout: 1000 });
});

test('unticking warns of another integration that syncs the same people', async ({ editor, page }) => {
  await editor.openWithCorp(WHOLE, 1);
  await editor.node(/^IT Department/).dblclick();
  await tick(page, 'Help Desk').click();
  await expect(editor.dialog.getByRole('alert')).toContainText(
    /Integration 2 .* syncs \d+ of these users\. This edit does not change that/,
  );
});

test('only the selected branches are synced', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  await editor.syncOnly('Sales', 'Finance');
  await expect(editor.dialog).toContainText('−216 users');
  await expect(editor.dialog).toContainText('Afterwards, 91 of 424 users would be synced.');
  await apply(editor);
  await expect(editor.total).toHaveText(counts(76 + 15));
  await expect(tick(page, 'Security')).not.toBeChecked();
});

test('the branches to keep are chosen by keyboard, and each brings all that is below it', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  await editor.button('Sync only some branches…').press('Enter');
  await expect(editor.button('Sync only these…')).toBeDisabled();
  const tree = editor.dialog.getByRole('tree');
  await expect(tree.getByRole('treeitem', { name: /^IT Department/ })).toBeVisible();
  for (const key of ['i', 'Space', 'ArrowRight']) await tree.press(key);
  await expect(tick(editor.dialog, 'Help Desk')).toBeChecked();
  await expect(tick(editor.dialog, 'Help Desk')).toBeDisabled();
  await editor.button('Sync only these…').press('Enter');
  await expect(page.getByRole('dialog', { name: 'Sync only IT Department' })).toBeVisible();
});

test('one person comes back from an excluded branch, exactly or with the others', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  await openPerson(page, 'bdunn90', /Ben Dunn/);
  await editor.button('Include this person…').click();
  await expect(editor.dialog.getByRole('radio').first()).toHaveAccessibleName(
    /only what you asked for \+1 user$/,
  );
  await expect(editor.dialog.getByRole('radio').nth(1)).toHaveAccessibleName(
    /^Include all of DB Servers \+\d+ users$/,
  );
  await apply(editor);
  await expect(editor.total).toHaveText(counts(308));
  await expect(page.getByRole('region', { name: 'Entry' })).toContainText('Synced');
  await editor.button('Undo').click();
  await expect(editor.total).toHaveText(counts(307));
});

test('selected rows are excluded together', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  await editor.button(counts(307)).click();
  await page
    .getByRole('checkbox', { name: /^Select / })
    .first()
    .check();
  await page.getByRole('grid').focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'Space']) await page.keyboard.press(key);
  await editor.button('Exclude…').click();
  await apply(editor);
  await expect(editor.total).toHaveText(counts(305));
});

test('a breakdown writes the filter for its chosen values, and asks about those who have none', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  const synced = async (name) =>
    Number(await editor.button(new RegExp(`^${name}: \\d+ synced`)).textContent());
  const [finance, security, none] = [
    await synced('Finance'),
    await synced('Security'),
    await synced('No department'),
  ];
  for (const name of ['Finance', 'Security'])
    await page.getByRole('checkbox', { name: `Choose ${name}` }).check();
  await editor.button('Keep only these…').click();
  await expect(editor.dialog).toContainText(`−${307 - finance - security} users`);
  await editor.dialog.getByRole('radio', { name: 'stay as they are' }).check();
  await expect(editor.dialog).toContainText(`−${307 - finance - security - none} users`);
  await apply(editor);
  await expect(editor.total).toHaveText(counts(finance + security + none));
});

test('including a disabled account comes with a warning, and its XML explains itself', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  await openPerson(page, 'jmoss290', /José Moss/);
  await editor.button('Include this person…').click();
  await expect(editor.dialog.getByRole('alert')).toContainText('The account of José Moss is disabled');
  await expect(editor.dialog.getByRole('radio').first()).not.toHaveAccessibleName(/only what you asked for/);
  await expect(xml(editor)).toHaveCount(0);
  await editor.dialog.getByText('Show the XML').click();
  await expect(xml(editor).locator('.xml-added')).toHaveText([
    /<!-- raw filter \[Exception for: José Moss \(jmoss290\)\] -->/,
    /sAMAccountName=jmoss290/,
  ]);
  await expect(xml(editor).locator('.xml-removed')).toHaveCount(2);
});

const syncedDns = async (config) =>
  (await filtreeOnTestDay(['preview', config, CORP, '--format', 'dn'])).lines;
const searched = async (filter) => (await filtreeOnTestDay(['search', filter, CORP])).lines;

test('a first config for two branches takes at most 15 clicks from blank, and no LDAP', async ({
  editor,
  page,
}) => {
  await editor.openExport(CORP);
  await expect(editor.total).toHaveText(counts(424));
  await page.evaluate(() => {
    window.clicks = 0;
    addEventListener('mousedown', () => window.clicks++, true);
  });
  await editor.button('Write a first config…').click();
  for (const name of [/mail address or a phone/, /No service accounts/])
    await editor.dialog.getByRole('checkbox', { name }).check();
  await editor.button('Write the filters').click();
  await expect(page.getByText(/AtHocDataIntegration\.config/).last()).toBeVisible();
  await editor.syncOnly('Sales', 'Security');
  await apply(editor);
  await expect(tick(page, 'Finance')).not.toBeChecked();
  const saved = scratch('first.xml', await editor.download());
  expect(await page.evaluate(() => window.clicks)).toBeLessThanOrEqual(15);

  const accounts = new Set(await searched('(objectClass=user)'));
  const wanted = await searched(
    '(&(objectClass=user)(!(objectClass=computer))(!(userAccountControl:1.2.840.113556.1.4.803:=2))(|(mail=*)(mobile=*)(telephoneNumber=*))(!(sAMAccountName=svc-*)))',
  );
  expect((await syncedDns(saved)).filter((dn) => accounts.has(dn))).toEqual(
    wanted.filter((dn) => ['Sales', 'Security'].some((name) => dn.endsWith(`,OU=${name},${DOMAIN}`))),
  );
  expect(readFileSync(saved, 'utf8').match(/<!--/g)).toHaveLength(7);
  expect((await filtreeOnTestDay(['check', saved, CORP, '--strict'])).code).toBe(0);
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing in ticks and proposals, in the ${colorScheme} theme`, async ({ editor, page }) => {
    test.slow();
    const check = async () => expect(await axeViolations(page)).toEqual([]);
    await page.emulateMedia({ colorScheme });
    await editor.openWithCorp(SOUND);
    await check();
    await editor.button('Sync only some branches…').click();
    await editor.dialog.getByRole('checkbox', { name: 'Sync Sales', exact: true }).click();
    await check();
    await editor.button('Sync only these…').click();
    await editor.dialog.getByText('Show the XML').click();
    await expect(xml(editor)).toBeVisible();
    await check();
  });
}
