import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { SOUND, WHOLE } from '../command';
import { Editor, file, reload, storage, test } from './editor';
import { doTheMainJob } from './main-job';

const WHOLE_XML = readFileSync(WHOLE, 'utf8');

async function editAndWait(editor, recipe, clause) {
  await editor.menu('Add filter', recipe);
  await expect.poll(() => storage(editor.page)).toContain(clause);
}

test('a reload asks first, and keeps an edit and the settings', async ({ editor, page }) => {
  await editor.openConfig(SOUND);
  await editor.button('Settings').click();
  await editor.field('Time zone').fill('Europe/Oslo');
  await editor.button('Apply').click();
  await editAndWait(editor, 'Has a mobile number', '(mobile=*)');
  await reload(page);
  await expect(page.getByText('Only users with mobile', { exact: true })).toBeVisible();
  await expect(editor.button(/Europe\/Oslo/)).toBeVisible();
  await editor.download();
  await expect.poll(() => storage(page)).not.toContain('mobile');
});

test('two tabs keep their own drafts, and that of a closed tab is offered', async ({
  editor,
  page,
  context,
  url,
}) => {
  await editAndWait(editor, 'No computers', 'objectClass\\" inheritable=\\"true\\">\\n      <exclude');
  const second = new Editor(await context.newPage());
  await second.visit(url);
  await expect(second.button('Restore')).toBeHidden();
  await second.openConfig(SOUND);
  await expect(second.button(/^Directory ./)).toHaveText('Directory none');
  await editAndWait(second, 'Has a mobile number', 'sound.xml');
  await second.page.close();

  await reload(page);
  await expect(page.getByRole('heading', { name: 'Leave out computers', exact: true })).toBeVisible();
  await editor.button('Restore').click();
  await editor.button('Discard changes').click();
  await expect(page.getByText('Only users with mobile', { exact: true })).toBeVisible();
});

test('unreadable or full storage gives a message, and the editor works', async ({ editor, page, url }) => {
  await page.evaluate(async () => {
    localStorage.setItem('filtree.settings', '{');
    const database = await new Promise(
      (resolve) => (indexedDB.open('filtree').onsuccess = ({ target }) => resolve(target.result)),
    );
    await new Promise(
      (resolve) =>
        (database
          .transaction('drafts', 'readwrite')
          .objectStore('drafts')
          .put({ version: 99 }, 'x').transaction.oncomplete = resolve),
    );
  });
  await editor.visit(url);
  await expect(page.getByRole('alert')).toHaveText([
    /settings cannot be read/,
    /draft cannot be read.*newer version/,
  ]);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await editor.menu('Add filter', 'No computers');
  await expect(page.getByRole('alert').last()).toContainText(/No draft can be kept.*storage is full/);
});

for (const [state, onDisk] of [
  ['unchanged', WHOLE_XML],
  ['changed', WHOLE_XML.replace('nightly', 'hourly').replace('placeholder-2', 'rotated')],
]) {
  test(`secrets are not shown or stored, and a draft goes back into its ${state} original`, async ({
    editor,
    page,
  }) => {
    await editor.openWithCorp(WHOLE, 1);
    await editAndWait(editor, 'Has a mail address', '(mail=*)');
    for (const [tab, view] of [
      ['XML', 'XML source'],
      ['Changes', 'Changes in the XML'],
    ]) {
      await editor.tab(tab);
      if (tab === 'Changes') await editor.button('In the XML').click();
      await expect(page.getByRole('textbox', { name: view })).toContainText('(mail=*)');
      expect(await page.content()).not.toContain('placeholder-');
    }
    expect(await storage(page)).not.toMatch(/placeholder-|Abara/);

    await reload(page);
    await editor.button('Download XML').click();
    const original = () => page.getByLabel('Original config').setInputFiles(file('whole.config', onDisk));
    // A changed original is shown before it is saved.
    if (state === 'changed')
      await original().then(() => expect(page.getByText('has changed since the draft')).toBeVisible());
    const saved = await editor.download(state === 'changed' ? undefined : original);
    expect(
      saved.toString().replace(/\s*<filter [^>]*>\s*<!\[CDATA\[ \(mail=\*\) \]\]>\s*<\/filter>/, ''),
    ).toBe(onDisk);
    expect(saved.toString()).toContain('(mail=*)');
  });
}

test('a password that is typed into the source is saved, and never stored', async ({ editor, page }) => {
  await editor.openConfig(file('a.config', '<a><password>old</password><hierarchyConfig/></a>'));
  await editor.tab('XML');
  await editor.source.locator('.cm-secret').click();
  await page.keyboard.press('Home');
  for (let step = 0; step < '<a><password>'.length; step++) await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Delete');
  await page.keyboard.type('hunter2');
  await expect.poll(() => storage(page)).toMatch(/"text":"<a><password>••••\d+••••</);
  expect(await storage(page)).not.toContain('hunter');
  expect((await editor.download()).toString()).toBe('<a><password>hunter2</password><hierarchyConfig/></a>');
  await expect(editor.source).not.toContainText('hunter2');
});

test('markup in a name or a value shows as text', async ({ editor, page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const escaped = markup.replace('<', '&lt;');
  await editor.openConfig(
    file(
      `${markup}.xml`,
      `<hierarchyConfig><node name="${escaped}"><filters><filter type="attribute" target="info" inheritable="true"><exclude><value>${escaped}</value></exclude></filter></filters></node></hierarchyConfig>`,
    ),
  );
  await editor.openExport(
    file('a.ldif', `dn: DC=x\n\ndn: CN=${markup},OU=${markup},DC=x\nobjectClass: user\ninfo: ${markup}\n`),
  );
  await editor.node(markup).click();
  await expect(page.getByRole('table', { name: 'Deciding filters' })).toContainText(markup);
  await expect(page.locator('img')).toHaveCount(0);
  await editor.tab('People');
  await editor.entries.filter({ hasText: `info ${markup} is excluded` }).click();
  await expect(
    page.getByRole('region', { name: 'Entry' }).getByRole('definition').filter({ hasText: markup }),
  ).toHaveCount(3);
  await expect(page.locator('img')).toHaveCount(0);
});

test('a full round of work asks only for the built files, and the policy forbids any connection', async ({
  page,
  context,
  url,
}) => {
  const requests = [];
  context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  const editor = new Editor(page);
  await editor.visit(url);
  await doTheMainJob(editor);
  for (const tab of ['People', 'Changes', 'Problems', 'XML']) await editor.tab(tab);
  await expect(editor.source).toBeVisible();
  expect(requests.filter((request) => !request.replace('blob:', '').startsWith(`GET ${url}`))).toEqual([]);

  // Even our own server is refused, to the page and to its worker.
  const attempt = (address) =>
    fetch(address).then(
      () => 'connected',
      () => 'refused',
    );
  expect([await page.evaluate(attempt, url), await page.workers()[0].evaluate(attempt, url)]).toEqual([
    'refused',
    'refused',
  ]);
});
