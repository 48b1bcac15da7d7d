import { expect } from '@playwright/test';
import { file, storage, test } from './editor';

const CONFIG = `<integration><dataAdapter>
<adParameters><server>dc1.example.test:636</server><rootDistinguishedNode>DC=x</rootDistinguishedNode>
<password>
  <iv>1</iv>
  <value>hunter2</value>
</password><param name="password">hunter2</param></adParameters>
<hierarchyConfig><filters/></hierarchyConfig>
<classConfig><class objectClass="user" type="USER" nameAttribute="sn"><attributes>
<attribute memberExport="true">employeeID</attribute></attributes></class><class objectClass="*" type="TREE"/></classConfig>
</dataAdapter></integration>`;
const PEOPLE = { Ada: '1', Bo: '2', Cy: '2', Di: '' };
const EXPORT = [
  'DistinguishedName,ObjectClass,employeeID,sn,mail,mobile',
  ...Object.entries(PEOPLE).map(([name, id]) => `"CN=${name},DC=x",user,${id},Berg,${name}@x,`),
].join('\n');

test.beforeEach(async ({ editor }) => {
  await editor.openConfig(file('sync.config', CONFIG));
  await expect(editor.button(/^Directory ./)).toHaveText('Directory none');
  await editor.openExport(file('people.csv', EXPORT));
  await expect(editor.total).toHaveText('4 of 4 users synced');
});

test('Overview counts and lists the people whose login is empty or shared', async ({ editor }) => {
  await expect(editor.button('1 with no login')).toBeVisible();
  await editor.button('2 with a shared login').click();
  await expect(editor.entries).toHaveText([/Bo/, /Cy/]);
});

test("a dry run is matched by the config's login", async ({ editor, page }) => {
  const nodes = Object.values(PEOPLE).map(
    (id) =>
      `<hynode type="USER" name="Berg"><attributes><employeeid>${id}</employeeid></attributes></hynode>`,
  );
  const dryRun = `<IntegrationData><hynode type="TREE" name="x">${nodes.join('')}</hynode></IntegrationData>`;
  await editor.tab('Dry run');
  await page.getByLabel('Open dry run').setInputFiles(file('run.xml', dryRun));
  await expect(page.getByRole('tabpanel')).toContainText(/agree.* 4 entries/);
  await expect(page.getByRole('tabpanel')).not.toContainText('Open it again');
});

test('a password with child elements is neither shown nor stored, and is saved as it came', async ({
  editor,
  page,
}) => {
  await editor.editSource((text) => text.replace('<filters/>', '<filters></filters>'));
  expect(await editor.sourceText()).not.toContain('hunter2');
  await expect.poll(() => storage(page)).toContain('<filters></filters>');
  expect(await storage(page)).not.toContain('hunter2');
  expect(String(await editor.download())).toBe(CONFIG.replace('<filters/>', '<filters></filters>'));
});
