import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { ROOT } from '../../scripts/run.mjs';
import { Editor } from '../browser/editor';
import { CORP, serve, SOUND } from '../command';

test.describe.configure({ mode: 'serial', timeout: 900_000 });

const IS_WINDOWS = process.platform === 'win32';
/** As in a user's shell: without the settings that `npm run` hands down. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_(?:local_)?prefix)/i.test(name),
  ),
);
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
let outside;
const sources = {};

test.beforeAll(() => {
  test.setTimeout(900_000);
  outside = mkdtempSync(join(tmpdir(), 'filtree-install-'));
  // A repository of the files as they are now, committed or not.
  const copy = join(outside, 'source');
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
    encoding: 'utf8',
  }).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(copy, file));
  shell(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test',
    copy,
  );
  sources.git = `git+${pathToFileURL(copy)}`;
  sources.tarball = join(copy, shell('npm pack --silent', copy).trim().split('\n').pop());
});
test.afterAll(() => rmSync(outside, { recursive: true, force: true }));

for (const [scope, source] of [
  ['local', 'tarball'],
  ['global', 'tarball'],
  ['local', 'git'],
]) {
  test(`a ${scope} install from ${source} previews, and serves the editor`, async ({ page }) => {
    const prefix = join(outside, `${scope}-${source}`);
    mkdirSync(prefix);
    writeFileSync(join(prefix, 'package.json'), '{}');
    shell(
      `npm install ${scope === 'global' ? `--global --prefix "${prefix}"` : ''} "${sources[source]}"`,
      prefix,
    );
    const isUnixGlobal = scope === 'global' && !IS_WINDOWS;
    const modules = join(prefix, isUnixGlobal ? 'lib' : '', 'node_modules');
    const bin = scope === 'local' ? join(modules, '.bin') : join(prefix, isUnixGlobal ? 'bin' : '');

    expect(shell(`"${join(bin, 'filtree')}" preview "${SOUND}" "${CORP}"`, outside)).toContain(
      '307 of 424 users synced',
    );
    expect(
      [modules, join(modules, 'filtree', 'node_modules')].filter((folder) =>
        existsSync(join(folder, 'react')),
      ),
    ).toEqual([]);
    const { url, stop } = await serve(join(modules, 'filtree', 'dist', 'cli', 'filtree.js'));
    await new Editor(page).visit(url).finally(stop);
  });
}
