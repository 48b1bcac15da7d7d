import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { ROOT } from '../../scripts/run.mjs';
import { serve } from '../command';
import { Editor } from './editor';
import { doTheMainJob } from './main-job';

test('the one file does the main job from disk, alone and offline', async ({ page, context }, info) => {
  const copy = info.outputPath('filtree.html');
  copyFileSync(join(ROOT, 'dist', 'filtree.html'), copy);
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await context.setOffline(true);
  const editor = new Editor(page);
  await editor.visit(pathToFileURL(copy).href);
  await doTheMainJob(editor);
  await editor.tab('XML');
  await expect(editor.source).toContainText('R&amp;D');
  expect(requests.filter((url) => !/^(?:blob|data):/.test(url))).toEqual([pathToFileURL(copy).href]);
});

test('the ordinary build does it from a static host, under a sub-path', async ({ page }) => {
  const types = {
    '.html': 'text/html',
    '.js': 'text/javascript',
    '.css': 'text/css',
    '.svg': 'image/svg+xml',
  };
  const server = createServer(({ url }, response) => {
    const path = join(ROOT, 'dist', 'app', url.replace('/tools/filtree/', '') || 'index.html');
    if (url.startsWith('/tools/filtree/') && existsSync(path))
      response.writeHead(200, { 'Content-Type': types[extname(path)] }).end(readFileSync(path));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const editor = new Editor(page);
  await editor.visit(`http://127.0.0.1:${server.address().port}/tools/filtree/`);
  await doTheMainJob(editor);
  server.close();
});

test('the first screen takes less than 400 kB of script, with the worker and the sample', async ({
  page,
  context,
}) => {
  const { url, stop } = await serve();
  const paths = new Set();
  context.on('request', (request) => paths.add(request.url().replace(url, '')));
  await page.goto(url);
  await expect(page.getByRole('button', { name: 'leaves out 17 users' }))
    .toBeVisible()
    .finally(stop);
  const scripts = [...paths].filter((path) => path.endsWith('.js'));
  expect(scripts.join()).toMatch(/worker|engine/);
  const sizes = scripts.map((path) => gzipSync(readFileSync(join(ROOT, 'dist', 'app', path))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(400_000);
});
