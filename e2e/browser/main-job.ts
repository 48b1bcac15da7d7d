import { expect } from '@playwright/test';
import { CORP, scratch, SOUND } from '../command';
import { filtreeOnTestDay } from '../fixed-day';
import { file } from './editor';

/** Builds a filter of each type on a child node, downloads, and reopens the download. */
export async function doTheMainJob(editor) {
  const { total } = editor;
  await editor.openWithCorp(SOUND);
  await expect(total).toHaveText('307 of 424 users synced');
  await editor.node(/^Sales/).click();
  const lowers = async (edit) => {
    const before = await editor.synced();
    await edit();
    await expect.poll(() => editor.synced()).toBeLessThan(before);
    await editor.button('Done').click();
  };

  await editor.menu('Add filter', 'Attribute filter');
  await lowers(async () => {
    await editor.field('Attribute').fill('department');
    await editor.field('Exclude').pressSequentially('R&D');
  });
  await editor.menu('Add filter', 'Date filter');
  await lowers(() => editor.field('From').fill('1/1/2026'));
  await editor.menu('Add filter', 'LDAP filter');
  await lowers(() => editor.field('LDAP filter').fill('(&(mail=*)(!(sn=Berg)))'));

  const counts = await total.textContent();
  const saved = await editor.download();
  expect((await filtreeOnTestDay(['preview', scratch('saved.xml', saved), CORP])).lines[0]).toBe(counts);
  await editor.openConfig(SOUND);
  await expect(total).toHaveText('307 of 424 users synced');
  await editor.openConfig(file('saved.xml', saved));
  await expect(total).toHaveText(counts);
  await expect(editor.node(/^Sales 3 filters/)).toBeVisible();
}
