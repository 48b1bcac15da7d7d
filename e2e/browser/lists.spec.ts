import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { ROOT } from '../../scripts/run.mjs';
import { workbook } from '../../src/core/testing/workbooks';
import { CORP, scratch, SOUND } from '../command';
import { filtreeOnTestDay } from '../fixed-day';
import { Editor, file, storage, test } from './editor';
import { axeViolations } from './looks';

const box = (editor) => editor.page.getByRole('textbox', { name: /^People who must/ });
const rows = (editor) => editor.rows('People on the list');
const tally = (editor) => editor.page.getByRole('group', { name: 'Rows of the list' });
const openList = (editor, name, content) =>
  editor.page.getByLabel('Open list').setInputFiles(file(name, content));

function paste(field, text) {
  return field.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

async function startList(editor, text) {
  await editor.openWithCorp(SOUND);
  await editor.tab('Lists');
  await paste(box(editor), text);
}

const MESSY = workbook({
  Wardens: [
    ['Fire wardens, June'],
    [],
    ['Name', 'Room', 'Manager'],
    ['Dr. Mateo Costa (mcosta319@corp.example.com)', 'B1', 'babara406'],
    ['Cara Reyes', 'B2', 'babara406'],
    ['bberg359', 'B3', 'babara406'],
    ['Karl Neu', 'B4', 'babara406'],
    ['jmoss290', 'B5', 'babara406'],
    ['alund64', 'B6', 'babara406'],
    ['alund64', 'B7', 'babara406'],
    ['Total', 7],
  ],
});

test('a messy workbook is put right row by row, and goes back as CSV', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  await editor.tab('Lists');
  await openList(editor, 'wardens.xlsx', MESSY);
  await expect(tally(editor)).toHaveText(
    '7 rows: 3 found, 1 repeat, 2 not found, 1 ambiguous; header, title and total skipped',
  );
  await expect(page.getByText('Columns used: Name. Not used: Room and Manager.')).toBeVisible();

  await editor.button('2 not found').click();
  await expect(rows(editor)).toHaveText([/bberg359/, /Karl Neu/]);
  await editor.field('Who is bberg359?').selectOption({ index: 1 });
  await editor.button('Strike out Karl Neu').click();
  await editor.field('Who is Cara Reyes?').selectOption({ index: 1 });
  await expect(tally(editor)).toContainText('7 rows: 5 found, 1 repeat, 1 struck out');
  await expect(rows(editor).filter({ hasText: 'jmoss290' })).toContainText('not synced, disabled');

  await editor.button('Include the missing…').click();
  const boxes = editor.dialog.getByRole('row');
  await expect(boxes.filter({ hasText: 'disabled' }).last().getByRole('checkbox')).not.toBeChecked();
  await expect(boxes.filter({ hasText: 'Ada Lund' }).getByRole('checkbox')).toBeChecked();
  await editor.button(/^Include \d+…/).click();
  await editor.button('Apply').click();
  await expect(rows(editor).filter({ hasText: 'alund64' }).first()).not.toContainText('not synced');
  await expect(rows(editor).filter({ hasText: 'jmoss290' })).toContainText('not synced');

  const lines = (await editor.download(() => editor.button('Export CSV').click()))
    .toString()
    .trim()
    .split('\r\n');
  expect(lines).toHaveLength(11);
  expect(lines.find((line) => line.includes('Karl Neu'))).toContain('struck out');
});

test('names pasted into the search box become a list, which guards saving and is not stored', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  await page.keyboard.press('Control+f');
  await paste(page.locator('input:focus'), 'alund64; CORP\\bberg395; Ada Berg; nobody@example.com');
  await editor.button('Check them as a list').click();
  await expect(rows(editor)).toHaveText([
    /Ada Lund.*not synced.*Computers/,
    /bberg395/,
    /Ada Berg.*ambiguous/,
    /example.com.*not found/,
  ]);

  await openList(editor, 'list.txt', Buffer.from('\ufeffalund64\r\nbberg395\r\nbdunn90', 'utf16le'));
  await editor.button('Replace').click();
  await expect(editor.button(/^must be synced: 1 of 3/)).toBeVisible();
  await editor.button('Download XML').click();
  await expect(editor.dialog).toContainText('2 people on your list would not be synced');
  await editor.button('Show the list').click();
  await editor.button('Include the missing…').click();
  await editor.button('Include 2…').click();
  await editor.button('Apply').click();
  await expect(editor.button(/^must be synced: 3 of 3/)).toBeVisible();
  await expect(editor.total).toHaveText('309 of 424 users synced');

  await editor.button('Must not be synced').click();
  await box(editor).fill('babara406');
  await editor.button('Check these names').click();
  await expect(editor.button('must not be synced: 0 of 1')).toBeVisible();
  await expect.poll(() => storage(page)).toContain('sound.xml');
  expect(await storage(page)).not.toMatch(/bberg395|babara406/);
});

test('where a row names several people, the user says which columns count', async ({ editor, page }) => {
  await startList(editor, 'Account\tDeputy\nbberg395\talund64\nbabara406\tbdunn90');
  await expect(page.getByText('Each row names several people.')).toBeVisible();
  await expect(editor.button(/^must be synced: 2 of 4/)).toBeVisible();
  await editor.button('Choose columns…').click();
  await editor.dialog.getByRole('checkbox', { name: /Account/ }).uncheck();
  await editor.button('Use these columns').click();
  await expect(editor.button(/^must be synced: 0 of 2/)).toBeVisible();
});

test('forty names from Outlook are met in one edit, and nobody else comes', async ({ editor }) => {
  const everyone = async (config) =>
    JSON.parse(
      (await filtreeOnTestDay(['preview', config, CORP, '--format', 'json', '--columns', 'mail'])).stdout,
    ).entries;
  const before = await everyone(SOUND);
  const disabled = new Set(
    (
      await filtreeOnTestDay([
        'search',
        '(|(userAccountControl:1.2.840.113556.1.4.803:=2)(&(accountExpires>=1)(accountExpires<=150000000000000000)))',
        CORP,
      ])
    ).lines,
  );
  const hasOwnAddress = ({ attributes: { mail } }) =>
    mail.length > 0 && before.filter((other) => other.attributes.mail[0] === mail[0]).length === 1;
  const people = before
    .filter((entry) => entry.kind === 'user' && hasOwnAddress(entry) && !disabled.has(entry.dn))
    .filter((_, index) => index % 6 === 0)
    .slice(0, 40);
  const missing = people.filter(({ verdict }) => verdict !== 'synced');
  expect([people.length, missing.length > 3]).toEqual([40, true]);

  await startList(
    editor,
    people.map(({ name, attributes }) => `"${name}" <${attributes.mail[0]}>`).join('; '),
  );
  await expect(editor.button(`must be synced: ${40 - missing.length} of 40`)).toBeVisible();
  await editor.button('Include the missing…').click();
  await editor.button(`Include ${missing.length}…`).click();
  await editor.button('Apply').click();
  await expect(editor.button('must be synced: 40 of 40')).toBeVisible();
  const after = await everyone(scratch('met.xml', await editor.download()));
  const changed = after.filter(
    ({ kind, verdict }, index) =>
      kind !== 'container' && (verdict === 'synced') !== (before[index].verdict === 'synced'),
  );
  expect(changed.map(({ dn }) => dn)).toEqual(missing.map(({ dn }) => dn));
});

test('a file that is dropped on the Lists tab is a list, and no export', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  await editor.tab('Lists');
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['Name,Room\nbberg395,B1'], 'wardens.csv'));
    return transfer;
  });
  await box(editor).dispatchEvent('drop', { dataTransfer });
  await expect(tally(editor)).toHaveText('1 row: 1 found; header skipped');
});

test('a workbook that cannot be read leaves the list as it was', async ({ editor, page }) => {
  await startList(editor, 'bberg395');
  await openList(editor, 'wardens.xlsx', MESSY.subarray(0, 300));
  await expect(page.getByRole('alert').filter({ hasText: 'wardens.xlsx' })).toContainText(
    'This workbook is damaged.',
  );
  await expect(rows(editor)).toHaveText([/bberg395/]);
});

test('the one-file page reads a large workbook, and shows its rows in a low window', async ({ page }) => {
  await page.setViewportSize({ width: 1093, height: 490 });
  const editor = new Editor(page);
  await editor.visit(pathToFileURL(join(ROOT, 'dist', 'filtree.html')).href);
  await editor.openWithCorp(SOUND);
  await editor.tab('Lists');
  await openList(
    editor,
    'staff.xlsx',
    workbook({ Staff: [['Name', 'Room'], ...Array.from({ length: 9000 }, () => ['bberg395', 'B1'])] }),
  );
  await expect(tally(editor)).toContainText('9,000 rows: 1 found');
  await expect(rows(editor).nth(3)).toBeInViewport({ ratio: 1 });
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing in a list and its dialogs, in the ${colorScheme} theme`, async ({
    editor,
    page,
  }) => {
    test.slow();
    const check = async () => expect(await axeViolations(page)).toEqual([]);
    await page.emulateMedia({ colorScheme });
    await startList(editor, 'Name,Room\nalund64,B1\nAda Berg,B2\nbberg395,B3');
    await expect(rows(editor)).toHaveCount(4);
    await check();
    await editor.button('Choose columns…').click();
    await check();
    await editor.button('Cancel').click();
    await editor.button('Include the missing…').click();
    await expect(editor.dialog.getByRole('checkbox')).toBeVisible();
    await check();
  });
}

test('a sheet of names that is opened as an export can be opened as a list instead', async ({ editor }) => {
  await editor.openWithCorp(SOUND);
  await editor.openExport(file('wardens.csv', 'Name,Floor\nalund64,1\nbberg395,2\n'));
  await editor.button('Open it as a list of people').click();
  await expect(rows(editor)).toHaveText([/skipped/, /Ada Lund.*not synced/, /bberg395/]);
  await expect(editor.total).toHaveText('307 of 424 users synced');
});
