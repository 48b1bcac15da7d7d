import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { DOMAIN, SOUND } from '../command';
import { file, test } from './editor';

const hierarchy = (transforms = '') => `<hierarchyConfig><filters/>${transforms}</hierarchyConfig>`;
const DELETE =
  '<transforms><transform type="delete" inheritable="true"><target>Contractors</target></transform></transforms>';
const integration = (root, content, enable = true) =>
  `<integration><dataAdapter enable="${enable}"><adParameters><rootDistinguishedNode>${root}</rootDistinguishedNode></adParameters>${content}</dataAdapter></integration>`;
const SEVERAL = file(
  'several.config',
  `<AtHocDataIntegration><integrations>
    <integration><dataAdapter enable="true"><csvParameters/></dataAdapter></integration>
    ${integration(DOMAIN, hierarchy(DELETE))}
    ${integration(`OU=Sales,${DOMAIN}`, hierarchy())}
    ${integration(DOMAIN, hierarchy(), false)}
  </integrations></AtHocDataIntegration>`,
);

async function openBranches(editor, ...names) {
  for (const name of names) {
    await editor.node(name).click();
    await editor.page.getByRole('tree').press('ArrowRight');
  }
}

test("the manual's pair, built through the forms, changes the hierarchy and loses nobody", async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  const synced = await editor.synced();
  await editor.button('After the sync').click();
  await openBranches(editor, /^Sales/, /^EMEA/);
  await expect(editor.node(/^Contractors/)).toBeVisible();
  await expect(editor.node(/^System/)).toBeHidden();
  const emea = await editor.node(/^EMEA/).textContent();

  await editor.node(/^corp/).click();
  await editor.menu('Add transform', 'Move entries up');
  await page.keyboard.type('contra');
  await editor.option(/^Contractors\/\*/).click();
  await expect(editor.card(/^Transform: move/)).toContainText('moves 28 users');
  await editor.menu('Add transform', 'Delete entries');
  await page.keyboard.type('Contractors');
  await expect(editor.card(/^Transform: delete/)).toContainText('removes 2 entries, but no users');

  await expect(editor.node(/^Contractors/)).toBeHidden();
  await expect(editor.node(/^EMEA/)).toHaveText(emea);
  expect(await editor.synced()).toBe(synced);
  expect(String(await editor.download()).replace(/>\s+</g, '><')).toContain(
    '</filters><transforms><transform type="move" inheritable="true"><target>Contractors/*</target><destination>..</destination></transform>' +
      '<transform type="delete" inheritable="true"><target>Contractors</target></transform></transforms>',
  );

  await editor.tab('Changes');
  await editor.button('28 moved').click();
  await editor.rows('Moved').filter({ hasText: 'Ben Reyes' }).click();
  await expect(page.getByRole('region', { name: 'Entry' })).toContainText(
    'It arrives in /Sales/EMEA/ in the alerting system.',
  );
});

test('the recipe is one undo step, is inherited, and warns once its order is wrong', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SOUND);
  const synced = await editor.synced();
  await editor.menu('Add transform', /^Move the contents/);
  await editor.field('Container').fill('Contractors');
  await editor.field('Container').press('Tab');
  await editor.button('Add', editor.dialog).click();
  await editor.menu('Transform actions', 'Run earlier', editor.card(/^Transform: delete/));
  await expect(editor.card(/^Transform: delete/)).toContainText('leaves out 28 users');
  await expect(editor.total).toContainText(`${synced - 28} of`);

  await editor.node(/^Sales/).click();
  const section = page.getByRole('region', { name: 'Transforms' });
  await expect(section).toContainText(
    /Remove Contractors.*inherited from corp.*Move everything in Contractors/,
  );
  await editor.button('Go there', section).first().click();
  await expect(editor.field('Target')).toBeFocused();
  await editor.button('Undo').click();
  await expect(editor.total).toContainText(`${synced} of`);
  await expect(editor.field('Target')).toHaveValue('Contractors');
  await editor.button('Undo').click();
  await expect(editor.card(/^Transform/)).toHaveCount(0);
});

test('what is typed stays, even where it cannot be previewed or written', async ({ editor, page }) => {
  await editor.openWithCorp(file('a.xml', hierarchy(DELETE)));
  await editor.button('Edit', editor.card(/^Transform/)).click();
  await editor.field('Target').fill('');
  await page.keyboard.type('R&D / <Dev*');
  await expect(editor.field('Target')).toHaveValue('R&D / <Dev*');
  await expect(editor.button('1 transform not previewed')).toBeVisible();
  await editor.button('Undo').click();
  await expect(editor.field('Target')).toHaveValue('Contractors');
  await editor.button('Redo').click();
  await expect(editor.field('Target')).toHaveValue('R&D / <Dev*');

  await editor.field('Target').fill('a\u0001');
  await editor.node(/^Sales/).click();
  await editor.button('Cancel', editor.dialog).click();
  await expect(editor.field('Target')).toHaveValue('a\u0001');
});

test('an entry names the other integrations that sync it, and those without a part are named as such', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(SEVERAL, 1);
  await editor.button(/^removes/).click();
  await editor.search.fill('svc-breyes300');
  await expect(editor.entries).toHaveCount(1);
  await editor.entries.click();
  const entry = page.getByRole('region', { name: 'Entry' });
  await expect(entry).toContainText('Left out: the transform "delete Contractors"');
  await expect(entry).toContainText(`Integration 2 (OU=Sales,${DOMAIN}) syncs Ben Reyes.`);
  await expect(entry).not.toContainText('Integration 3');

  await editor.button(/^Integration 1 of 3/).click();
  await expect(editor.dialog).toContainText('Another integration reads CSV');
  await editor.button(/^Integration 3.*switched off/, editor.dialog).click();
  await expect(page.getByRole('banner')).toContainText('this integration is switched off');
});

for (const colorScheme of ['light', 'dark']) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme, viewport: { width: 1024, height: 768 } });

    test('axe finds no violation in the form, the hierarchy, an entry or the recipe', async ({
      editor,
      page,
    }) => {
      test.slow();
      const violations = async () =>
        (await new AxeBuilder({ page }).analyze()).violations.flatMap(({ id, nodes }) =>
          nodes.map(({ html }) => `${id}: ${html}`),
        );
      await editor.openWithCorp(SEVERAL, 1);
      await editor.button('After the sync').click();
      await editor.button(/^removes/).click();
      await editor.entries.first().click();
      await editor.button('Edit', editor.card(/^Transform/)).click();
      await expect(page.getByRole('heading', { name: 'After the filters', exact: true })).toBeVisible();
      expect(await violations()).toEqual([]);
      await editor.menu('Add transform', /^Move the contents/);
      await expect(editor.field('Container')).toBeFocused();
      expect(await violations()).toEqual([]);
    });
  });
}
