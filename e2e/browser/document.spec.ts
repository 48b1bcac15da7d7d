// Nothing is lost, and nothing stale is used.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { fixture, SOUND, WHOLE } from '../command';
import { file, reload, storage, test } from './editor';

const WHOLE_XML = readFileSync(WHOLE, 'utf8');
const INTEGRATION = /<integration>[^]*?<\/integration>/;
const PASSWORD = /(?<=<password[^>]*>)[^<]+/;
const CLIENT_SECRET = /(?<=<clientSecret>)[^<]+/;

async function giveOriginal(editor, xml) {
  await editor.button('Choose the original…').click();
  await editor.page.getByLabel('Original config').setInputFiles(file('whole.config', xml));
  await expect(editor.button('Choose the original…')).toBeHidden();
}

async function expectNoDownload(editor, reason) {
  await editor.button('Download XML').click();
  await expect(editor.page.getByRole('alert').filter({ hasText: 'The file was not saved' })).toContainText(
    reason,
  );
}

test("an integration pasted from another file does not get this file's password", async ({
  editor,
  page,
}) => {
  await editor.openConfig(
    file('other.config', `<a>${INTEGRATION.exec(WHOLE_XML)[0].replace('dc1', 'dc9')}</a>`),
  );
  await expect(page).toHaveTitle(/^other.config/);
  const [copied] = INTEGRATION.exec(await editor.sourceText());
  await editor.openConfig(WHOLE);
  await editor.button(/^Integration 1/, editor.dialog).click();
  await editor.editSource((xml) => xml.replace('</integrations>', `${copied}$&`));
  await expectNoDownload(editor, 'copied from another file');
});

test('after a reload, a retyped secret goes to its own place only', async ({ editor, page }) => {
  await editor.openWithCorp(WHOLE, 1);
  await editor.editSource((xml) => xml.replace(PASSWORD, 'first').replace(CLIENT_SECRET, 'second'));
  await expect.poll(() => storage(page)).toContain('AtHocDataIntegration');
  await reload(page);
  await giveOriginal(editor, WHOLE_XML);
  await editor.editSource((xml) => xml.replace(CLIENT_SECRET, 'second'));
  await expectNoDownload(editor, 'Type it again');
  await editor.editSource((xml) => xml.replace(PASSWORD, 'first'));
  expect((await editor.download()).toString()).toBe(
    WHOLE_XML.replace(PASSWORD, 'first').replace(CLIENT_SECRET, 'second'),
  );
});

test('a fix goes with its filter, also while a password has an error', async ({ editor, page }) => {
  await editor.openWithCorp(file('a.config', WHOLE_XML.replace('<value>computer</value>', '$&$&')), 1);
  await expect(editor.button('Remove the repeat')).toBeEnabled();
  await editor.editSource((xml) => xml.replace(PASSWORD, 'p&ss'));
  await editor.menu('Filter actions', 'Remove', editor.card(/on objectclass/));
  await editor.tab(/Problems/);
  await expect(page.getByRole('tabpanel').getByRole('listitem')).toHaveText([/Write &amp; for &/]);
  await expect(editor.button('Remove the repeat')).toHaveCount(0);
});

for (const [change, edit] of [
  ['removed', (xml) => xml.replace(INTEGRATION, '')],
  ['switched off', (xml) => xml.replace('enable="true"', 'enable="false"')],
]) {
  test(`saving asks first if an integration is ${change}`, async ({ editor }) => {
    await editor.openWithCorp(WHOLE, 1);
    await editor.editSource(edit);
    await editor.button('Download XML').click();
    await expect(editor.dialog).toContainText(
      new RegExp(`Integration 1: 307 users would no longer be synced.*${change}`),
    );
    await editor.button('Review changes').click();
    await expect(editor.page.getByRole('tabpanel')).toContainText(`is now ${change}, so it syncs nobody`);
    await expect(editor.page.getByRole('tabpanel')).not.toContainText('are synced');
    await expect(editor.page.getByRole('banner')).toContainText(new RegExp(`integration (is|was) ${change}`));
    await editor.button('Download XML').click();
    expect((await editor.download(() => editor.button('Save anyway').click())).toString()).toBe(
      edit(WHOLE_XML),
    );
  });
}

test('transforms that were deleted do not come back from a changed original', async ({ editor, page }) => {
  const edit = (xml) => xml.replace(/\s*<transforms>[^]*?<\/transforms>/, '');
  const changed = WHOLE_XML.replace('nightly', 'hourly');
  await editor.openWithCorp(WHOLE, 1);
  await editor.editSource(edit);
  await expect.poll(() => storage(page)).toContain('AtHocDataIntegration');
  await reload(page);
  await giveOriginal(editor, changed);
  expect((await editor.download()).toString()).toBe(edit(changed));
});

test('a CSV is read in the time zone that is chosen while it loads', async ({ editor, page }) => {
  const csv = (name) =>
    file(
      name,
      'DistinguishedName,ObjectClass,Modified\nDC=x,domain,\n"CN=a,DC=x",user,6/15/2026 8:00:00 PM\n',
    );
  await editor.openConfig(
    file('d.xml', '<filter type="date" target="whenChanged" inheritable="true"><to>6/15/2026</to></filter>'),
  );
  await editor.openExport(csv('earlier.csv'));
  await expect(editor.total).toHaveText('1 of 1 user synced');
  // The worker's next read waits until the zone has been changed.
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const { read } = ReadableStreamBYOBReader.prototype;
    const gate = new Promise((open) => (self.openGate = open));
    ReadableStreamBYOBReader.prototype.read = function (...args) {
      return gate.then(() => read.apply(this, args));
    };
  });
  await editor.openExport(csv('later.csv'));
  await editor.button('Settings').click();
  await editor.field('Time zone').fill('Asia/Tokyo');
  await editor.button('Apply').click();
  await worker.evaluate(() => self.openGate());
  await editor.menu(/^Directory.*later\.csv/, 'About this export');
  await expect(editor.dialog).toContainText('read in the time zone Asia/Tokyo');
  await page.keyboard.press('Escape');
  await expect(editor.total).toHaveText('1 of 1 user synced');
});

test('finished rows of the builder are in the XML at once, and an unfinished one is asked about', async ({
  editor,
}) => {
  await editor.openWithCorp(SOUND);
  await editor.menu('Add filter', 'LDAP filter');
  await editor.field('Attribute to test').fill('title');
  for (const [attribute, value] of [
    ['sn', 'Berg'],
    ['givenName', 'Ada'],
  ]) {
    await editor.page.keyboard.press('Tab');
    await editor.button('and').last().click();
    await editor.field('Attribute to test').last().fill(attribute);
    await editor.field('Value').last().fill(value);
  }
  await expect(editor.field('LDAP filter')).toHaveValue('(&(sn=Berg)(givenName=Ada))');
  await editor.node(/^Sales/).click();
  await editor.button('Cancel', editor.dialog).click();
  await expect(editor.field('Attribute to test').first()).toHaveValue('title');
  await editor.node(/^Sales/).click();
  await editor.button('Discard the field').click();
  expect(await editor.sourceText()).toContain('(&(sn=Berg)(givenName=Ada))');
});

test("secrets in .NET's style reach neither the page nor a draft", async ({ editor, page }) => {
  const xml =
    '<a><add key="LdapPassword" value="hunter2"/>\n<add connectionString="Server=x;Password=hunter3"/>\n<hierarchyConfig/></a>';
  await editor.openConfig(file('a.config', xml));
  await expect(page).toHaveTitle(/^a.config/);
  await editor.menu('Add filter', 'No computers');
  await expect.poll(() => storage(page)).toContain('LdapPassword');
  expect((await editor.sourceText()) + (await storage(page))).not.toContain('hunter');
  expect((await editor.download()).toString()).toContain(xml.slice(0, xml.indexOf('<hierarchyConfig')));
});

test("the first release's draft and settings open in the page", async ({ editor, page }) => {
  const released = (name) => readFileSync(fixture(`released/${name}`), 'utf8');
  await page.evaluate(
    async ([draft, settings]) => {
      localStorage.setItem('filtree.settings', settings);
      const database = await new Promise(
        (resolve) => (indexedDB.open('filtree').onsuccess = ({ target }) => resolve(target.result)),
      );
      const { transaction } = database
        .transaction('drafts', 'readwrite')
        .objectStore('drafts')
        .put(JSON.parse(draft), 'x');
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    },
    [released('draft-v1-secrets.json'), released('settings-v1.json')],
  );
  await page.reload();
  await editor.button('Restore').click();
  await expect(editor.button(/Asia\/Tokyo/)).toBeVisible();
  await giveOriginal(editor, released('AtHocDataIntegration.config'));
  const saved = (await editor.download()).toString();
  expect(saved.replace(/\s*<filter [^>]*>\s*<!\[CDATA\[ \(mail=\*\) \]\]>\s*<\/filter>/, '')).toBe(
    released('AtHocDataIntegration.config'),
  );
  expect(saved).toContain('(mail=*)');
});
