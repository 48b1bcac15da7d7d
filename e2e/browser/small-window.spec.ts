// What must fit into the smallest usual screen.
import { expect } from '@playwright/test';
import { SOUND, WHOLE } from '../command';
import { test } from './editor';
import { cutOffControls } from './looks';

test.use({ viewport: { width: 1024, height: 768 } });

const overflowOf = (locator) => locator.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);

test('good news covers nothing, and what belongs together fits side by side', async ({ editor, page }) => {
  await editor.openWithCorp(SOUND);
  const tree = await page.getByRole('tree').boundingBox();
  const news = await page.getByRole('alert').filter({ hasText: 'corp.ldif' }).boundingBox();
  expect(news.y).toBeGreaterThanOrEqual(tree.y + tree.height);

  const [keep, leave] = [/^Keep only these/, /^Leave these out/].map((name) =>
    editor.button(name).boundingBox(),
  );
  expect((await keep).y).toBe((await leave).y);

  await editor.tab('People');
  expect(await overflowOf(page.getByRole('grid', { name: 'Entries' }))).toBe(0);
  const spare = await editor.search.evaluate((input) => {
    const { font, paddingLeft, paddingRight } = getComputedStyle(input);
    const pen = Object.assign(document.createElement('canvas').getContext('2d'), { font });
    return (
      input.clientWidth -
      parseFloat(paddingLeft) -
      parseFloat(paddingRight) -
      pen.measureText(input.placeholder).width
    );
  });
  expect(spare).toBeGreaterThanOrEqual(0);

  await editor.menu('Add filter', 'LDAP filter');
  await editor.field('LDAP filter').fill('(userAccountControl=512)');
  expect(await overflowOf(editor.field('Attribute to test'))).toBe(0);
});

for (const viewport of [
  { width: 1024, height: 768 },
  { width: 1093, height: 490 },
]) {
  test(`at ${viewport.width}×${viewport.height} the page does not scroll, and the main controls are in sight`, async ({
    editor,
    page,
  }) => {
    await page.setViewportSize(viewport);
    await expect(page.getByRole('banner')).toContainText('Preview:');
    const buttons = [
      'Sync only some branches…',
      'Download without passwords',
      'Download XML',
      'Report',
      'Settings',
    ];
    const controls = [
      editor.search,
      page.getByRole('tab', { name: 'Dry run' }),
      ...buttons.map((name) => editor.button(name)),
    ];
    const expectAllInSight = async () => {
      for (const control of controls) await expect(control).toBeInViewport({ ratio: 0.99 });
      expect(await cutOffControls(page)).toEqual([]);
      expect(await page.locator('#root').evaluate((root) => root.scrollHeight - root.clientHeight)).toBe(0);
    };
    await expectAllInSight();
    await editor.openWithCorp(WHOLE, 1);
    await editor.search.fill('lund');
    await expect(editor.entries.nth(2)).toBeInViewport();
    await expectAllInSight();
  });
}
