// What must fit into the smallest usual screen.
import { expect } from '@playwright/test';
import { SOUND } from '../command';
import { test } from './editor';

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

  await editor.tab('Entries');
  expect(await overflowOf(page.getByRole('grid', { name: 'Entries' }))).toBe(0);
  const search = page.getByRole('searchbox', { name: 'Find by name' });
  const spare = await search.evaluate((input) => {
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
