import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { launchOptions } from '../../scripts/browser.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { CORP, scratch } from '../command';
import { COUNTS, WITH_MAIL, withLargeExport } from '../large-export';
import { file, test } from './editor';

const { args = [], ...launch } = launchOptions();
test.use({ launchOptions: { ...launch, args: [...args, '--js-flags=--expose-gc'] } });

/** Counts what the first worker reads by itself, and holds it back so that the others are sure to be ready. */
function watchReading() {
  const { read } = ReadableStreamBYOBReader.prototype;
  self.bytesRead = 0;
  ReadableStreamBYOBReader.prototype.read = async function (into) {
    const result = await read.call(this, into);
    self.bytesRead += result.value?.length ?? 0;
    await new Promise((resume) => setTimeout(resume, (result.value?.length ?? 0) / 30_000));
    return result;
  };
}

for (const [where, format] of [
  ['served', 'ldif'],
  ['on disk', 'csv'],
]) {
  test(`the page, ${where}, shares a large ${format} file among workers, and then ends them`, ({
    editor,
    page,
  }) =>
    withLargeExport(format, async (path, size) => {
      if (where === 'on disk') await editor.visit(pathToFileURL(join(ROOT, 'dist', 'filtree.html')).href);
      const [engine] = page.workers();
      await engine.evaluate(watchReading);
      await editor.openConfig(file('mail.xml', WITH_MAIL));
      await editor.openExport(path);
      await expect(editor.total).toHaveText(COUNTS, { timeout: 60_000 });
      expect(await engine.evaluate(() => self.bytesRead)).toBeLessThan(0.9 * size);
      await expect.poll(() => page.workers().length).toBe(1);
    }));
}

test('cancelling a shared load ends its workers, and shows no counts of the part that was read', ({
  editor,
  page,
}) =>
  withLargeExport('ldif', async (path) => {
    await page.workers()[0].evaluate(watchReading);
    await editor.openConfig(file('mail.xml', WITH_MAIL));
    await editor.openExport(path);
    await expect.poll(() => page.workers().length).toBeGreaterThan(1);
    await editor.button('Cancel').click();
    await expect.poll(() => page.workers().length).toBe(1);
    await expect(editor.total).toHaveText(/no counts/);
  }));

test('a load outlives a collection of garbage while it waits for the disk', async ({ editor, page }) => {
  await page.workers()[0].evaluate(() => void setInterval(self.gc));
  await editor.openConfig(file('mail.xml', WITH_MAIL));
  // Whether a collection falls into that moment is chance.
  for (let turn = 0; turn < 12; turn++) {
    await editor.openExport(scratch(`${turn}.ldif`, readFileSync(CORP)));
    await expect(editor.button(/^Directory ./)).toHaveText(`Directory ${turn}.ldif`);
  }
});
