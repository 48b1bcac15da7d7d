import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { ROOT } from '../../scripts/run.mjs';
import { CORP, filtree, scratch, serve, SOUND } from '../command';
import { filtreeOnTestDay } from '../fixed-day';
import { COUNTS, WITH_MAIL, withLargeExport } from '../large-export';
import { test } from './firefox';

// Firefox starts slowly on a new profile.
test.slow();

/** Builds a filter of each type on a child node, reads the result, downloads, and reopens the download. */
async function doTheMainJob(editor, url) {
  const { page, total } = editor;
  await page.goto(url);
  await expect.poll(total).toMatch(/of 231 users synced$/);
  await editor.open('Open config', SOUND);
  await expect.poll(total).toMatch(/no counts/);
  await editor.open('Open directory export', CORP);
  await expect.poll(total).toBe('307 of 424 users synced');

  await page.locator('[role=treeitem] [title=Sales]').click();
  for (const [kind, ...fields] of [
    ['Attribute filter', ['combobox', 'Attribute', 'department'], ['combobox', 'Exclude', 'R&D']],
    ['Date filter', ['textbox', 'From', '1/1/2026']],
    ['LDAP filter', ['textbox', 'LDAP filter', '(&(mail=*)(!(sn=Berg)))']],
  ]) {
    const before = parseInt(await total());
    await editor.addFilter(kind);
    for (const field of fields) await editor.type(...field);
    await expect.poll(async () => parseInt(await total())).toBeLessThan(before);
    await editor.click('button', 'Done');
  }

  const saved = await editor.download('sound.xml');
  const [counts] = (await filtreeOnTestDay(['preview', saved, CORP])).lines;
  expect((await filtree(['effective', saved, '--node', 'Sales', '--format', 'ldap'])).stdout).toMatch(
    /R&D.*whenChanged>=20260101.*sn=Berg/,
  );
  await expect.poll(total).toBe(counts);
  await editor.click('[aria-label="Deciding filters"] button', 'whose department is');
  await expect.poll(() => editor.text('[role=grid]')).toContain('department R&D is excluded');

  await editor.open('Open config', SOUND);
  await expect.poll(total).toBe('307 of 424 users synced');
  await editor.open('Open config', saved);
  await expect.poll(total).toBe(counts);
  await editor.named('tab', 'XML').click();
  await expect.poll(() => editor.text('[aria-label="XML source"]')).toContain('<hierarchyConfig>');
}

test('the served editor does the main job', async ({ editor }) => {
  const { url, stop } = await serve();
  await doTheMainJob(editor, url).finally(stop);
});

test('so does the one file, from disk and alone', async ({ editor }, info) => {
  const copy = info.outputPath('filtree.html');
  copyFileSync(join(ROOT, 'dist', 'filtree.html'), copy);
  await doTheMainJob(editor, pathToFileURL(copy).href);
});

test('the one file reads an export that is large enough for several workers', ({ editor }) =>
  withLargeExport('ldif', async (path) => {
    await editor.page.goto(pathToFileURL(join(ROOT, 'dist', 'filtree.html')).href);
    await expect.poll(editor.total).toMatch(/of 231 users synced$/);
    await editor.open('Open config', scratch('mail.xml', WITH_MAIL));
    await expect.poll(editor.total).toMatch(/no counts/);
    await editor.open('Open directory export', path);
    await expect.poll(editor.total, { timeout: 120_000 }).toBe(COUNTS);
  }));
