import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { filtree, scratch } from '../command';
import { COUNTS, WITH_MAIL, withLargeExport } from '../large-export';

/** Says how much the main thread read, and holds it back so that the others are sure to be ready. */
const WATCHER = `
  import { open } from 'node:fs/promises';
  import { setTimeout } from 'node:timers/promises';
  import { isMainThread } from 'node:worker_threads';
  const handle = await open(process.execPath);
  const shared = Object.getPrototypeOf(handle);
  const { read } = shared;
  await handle.close();
  let bytes = 0;
  if (isMainThread) {
    shared.read = async function (...args) {
      const [result] = await Promise.all([read.apply(this, args), setTimeout(10)]);
      bytes += result.bytesRead;
      return result;
    };
    process.on('exit', () => console.error('main thread: ' + bytes));
  }`;

const preview = (path) =>
  filtree(['preview', scratch('mail.xml', WITH_MAIL), path], {
    NODE_OPTIONS: `--import=${pathToFileURL(scratch('watcher.mjs', WATCHER))}`,
  });

for (const format of ['ldif', 'csv']) {
  test(`other threads read a share of a large ${format} file`, () =>
    withLargeExport(format, async (path, size) => {
      const { code, lines, stderr } = await preview(path);
      expect([code, lines[0]]).toEqual([0, COUNTS]);
      expect(Number(/main thread: (\d+)/.exec(stderr)[1])).toBeLessThan(0.9 * size);
    }));
}

test('an error far into a large file has its line', () =>
  withLargeExport(
    'ldif',
    async (path) => {
      const { code, stderr } = await preview(path);
      expect([code, stderr]).toEqual([2, expect.stringContaining('line 225002: This line is not LDIF')]);
    },
    (text, user) => (user >= 45_000 ? text.replace('objectClass: ', '') : text),
  ));
