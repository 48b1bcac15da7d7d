import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, run } from '../scripts/run.mjs';
import { engineIn, FOLDER } from './measure.mjs';

/** Builds any commit of this repository with its own packages, once, and gives its name, its folder and its command. */
export function buildCommit(commit) {
  const git = (...args) => execFileSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 30 });
  const name = git('rev-parse', '--short', '--verify', `${commit}^{commit}`).toString().trim();
  const folder = join(FOLDER, `commit-${name}`);
  const cli = join(folder, 'dist', 'cli', 'filtree.js');
  if (!existsSync(cli)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    execFileSync('tar', ['-x', '-C', folder], { input: git('archive', name) });
    run(process.execPath, [join('scripts', 'build.mjs')], { cwd: folder });
  }
  return { name, folder, cli };
}

/** Bundles `bench/engine.mjs` of the checkout in this folder, and gives the bundle. */
export async function bundleEngine(root) {
  const outDir = dirname(engineIn(root));
  const input = {
    engine: join(root, 'bench', 'engine.mjs'),
    'slice-thread': join(root, 'src', 'cli', 'slice-thread.ts'),
  };
  const output = { chunkFileNames: '[name]-[hash].js' };
  const vite = await import('vite');
  await vite.build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: { ssr: true, outDir, emptyOutDir: true, rolldownOptions: { input, output } },
  });
  writeFileSync(join(outDir, 'package.json'), '{ "type": "module" }');
  return engineIn(root);
}
