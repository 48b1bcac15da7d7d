import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { CORP, SOUND, WHOLE } from '../command';
import { file, test } from './editor';

const SOUND_XML = readFileSync(SOUND, 'utf8');
const WHOLE_XML = readFileSync(WHOLE, 'utf8');
const ACCENTED = SOUND_XML.replace('System', 'München');

for (const [encoding, bytes] of Object.entries({
  'UTF-16': Buffer.from(`\ufeff${ACCENTED}`, 'utf16le'),
  'Windows-1252': Buffer.from(ACCENTED, 'latin1'),
})) {
  test(`open then save gives the same bytes in ${encoding}`, async ({ editor }) => {
    await editor.openConfig(file('a.xml', bytes));
    await expect(editor.card(/on name/)).toContainText('München');
    expect(await editor.download()).toEqual(bytes);
  });
}

test('a refused file or export leaves the present work as it was', async ({ editor, page }) => {
  const counts = await editor.total.textContent();
  await editor.openConfig(file('d.xml', '<!DOCTYPE a><filters/>'));
  await expect(page.getByRole('alert')).toContainText(
    'd.xml, line 1, column 1: A config must have no DOCTYPE',
  );
  await editor.openExport(file('bad.ldif', 'dn: DC=x\nstray'));
  await expect(page.getByRole('alert').last()).toContainText('bad.ldif, line 2');
  await editor.node(/^Security/).click();
  await editor.tab('People');
  await expect(page.getByText('28 entries in Security')).toBeVisible();
  await expect(editor.total).toHaveText(counts);
});

test('an ill-formed file opens in the source view, with no preview until it is mended', async ({
  editor,
  page,
}) => {
  await editor.openExport(CORP);
  await editor.openConfig(file('amp.xml', SOUND_XML.replace('System', 'R&D')));
  await expect(editor.total).toHaveText(/No preview/);
  await expect(editor.source).toBeVisible();
  await expect(editor.button(/Line \d+, column \d+/)).toBeVisible();
  await editor.button('Write &amp;', page.getByRole('alert')).click();
  await expect(editor.total).toHaveText(/of 424 users synced/);
});

test('a file on the wrong input is recognised, and files open by drop and by paste', async ({
  editor,
  page,
}) => {
  await editor.openConfig(CORP);
  await expect(editor.total).toHaveText(/of 424 users synced/);
  await editor.openExport(SOUND);
  await expect(editor.total).toHaveText('307 of 424 users synced');

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['<filters/>'], 'dropped.xml'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(editor.total).toHaveText('424 of 424 users synced');
  await page.evaluate((xml) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', xml);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, SOUND_XML);
  await expect(editor.total).toHaveText('307 of 424 users synced');
});

test('the page asks where day and month cannot be told apart, and reports the load', async ({
  editor,
  page,
}) => {
  await editor.openConfig(
    file(
      'd.xml',
      '<filter type="date" target="whenChanged" inheritable="true"><from>4/1/2026</from></filter>',
    ),
  );
  await editor.openExport(
    file('a.csv', 'DistinguishedName,Modified\n"CN=a,DC=x",03/04/2026\n"CN=b,DC=x",03/02/2026\n'),
  );
  await editor.button(/^Day first/).click();
  await expect(editor.total).toHaveText('1 of 2 users synced');
  await expect(page.getByRole('alert')).toContainText(
    /2 entries \(PowerShell CSV, UTF-8\).*the class user is assumed/,
  );
});

test('a load shows progress, and cancelling it keeps the earlier directory', async ({ editor, page }) => {
  const counts = await editor.total.textContent();
  await page.getByLabel('Open directory export').evaluate((input) => {
    // A gigabyte of comments, which takes no room: it is one blob many times over.
    const megabyte = new Blob(['#\n'.repeat(500_000)]);
    const transfer = new DataTransfer();
    transfer.items.add(new File(['dn: DC=x\n', ...Array(1000).fill(megabyte)], 'long.ldif'));
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  });
  await expect(page.getByRole('progressbar')).toHaveAttribute('aria-valuenow', /^[1-9]/);
  await editor.button('Cancel').click();
  await editor.menu('Add filter', 'No computers');
  await expect(editor.button(/^Directory ./)).toHaveText('Directory sample.ldif');
  await editor.tab('People');
  await expect(page.getByText('274 entries in harbour')).toBeVisible();
  await expect(editor.total).toHaveText(counts);
});

test("the export commands cover the integration's root and its filters", async ({ editor }) => {
  await editor.openWithCorp(file('whole.config', WHOLE_XML.replaceAll('target="name"', 'target="title"')), 2);
  await editor.directoryMenu('How do I get an export?');
  await expect(editor.dialog.locator('pre')).toHaveText([
    /-d "OU=IT Department,DC=corp.*title/,
    /'title'[^]*-SearchBase 'OU=IT Department,/,
    /-b 'OU=IT Department,.* title/,
  ]);
});

test('filters go into a whole config with every other byte as it was, and come out without its secrets', async ({
  editor,
  page,
}) => {
  await editor.openConfig(SOUND);
  await editor.configMenu('Put into config file');
  await page.getByLabel('Target config').setInputFiles(WHOLE);
  await editor.button(/^Integration 2/, editor.dialog).click();
  await expect(editor.node(/^IT Department 3 filters/)).toBeVisible();
  const saved = (await editor.download()).toString();
  const outside = (xml) =>
    xml.slice(0, xml.lastIndexOf('<hierarchyConfig>')) + xml.slice(xml.lastIndexOf('</hierarchyConfig>'));
  expect(outside(saved)).toBe(outside(WHOLE_XML));
  const shared = (
    await editor.download(() => editor.button('Download without passwords').click())
  ).toString();
  expect(shared).toMatch(/^<hierarchyConfig>[^]*DB Servers/);
  expect(shared).not.toContain('placeholder');
});

test.describe('saving in place', () => {
  /** The browser's private file system stands in for the picker, which no test can click. Its handles are real. */
  const onDisk = (page, text) =>
    page.evaluate(async (content) => {
      const handle = await (
        await navigator.storage.getDirectory()
      ).getFileHandle('sync.xml', { create: true });
      window.showOpenFilePicker = async () => [handle];
      if (content) await new Blob([content]).stream().pipeTo(await handle.createWritable());
      return (await handle.getFile()).text();
    }, text);

  test.beforeEach(async ({ editor, page }) => {
    await onDisk(page, SOUND_XML);
    await page.keyboard.press('Control+O');
    await expect(page).toHaveTitle(/^sync.xml/);
    await editor.menu('Add filter', 'Has a mail address');
    await expect(page).toHaveTitle(/^• sync.xml/);
  });

  test('writes the file, and asks first if it changed on disk', async ({ editor, page }) => {
    await page.keyboard.press('Control+S');
    await expect(page).toHaveTitle(/^sync.xml/);
    expect(await onDisk(page)).toContain('(mail=*)');

    await onDisk(page, '<filters/>');
    await editor.button('Save').click();
    await editor.button('Cancel', editor.dialog.filter({ hasText: 'changed on disk' })).click();
    expect(await onDisk(page)).toBe('<filters/>');
    await editor.button('Save').click();
    await editor.button('Overwrite').click();
    // A read fails while the browser swaps the written copy in.
    await expect(async () => expect(await onDisk(page)).toContain('(mail=*)')).toPass({ timeout: 15_000 });
  });

  test('shows a failure, and keeps the work', async ({ editor, page }) => {
    await page.evaluate(() => {
      FileSystemFileHandle.prototype.createWritable = () =>
        Promise.reject(new DOMException('read-only', 'NotAllowedError'));
    });
    await editor.button('Save').click();
    await expect(page.getByRole('alert')).toContainText('The file was not saved');
    await expect(page).toHaveTitle(/^• sync.xml/);
    await editor.openConfig(WHOLE);
    await editor.button(/^Integration 1/).click();
    await editor.button('Cancel', editor.dialog.filter({ hasText: 'Discard unsaved changes?' })).click();
    expect((await editor.download()).toString()).toContain('(mail=*)');
  });
});
