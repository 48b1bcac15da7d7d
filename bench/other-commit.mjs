import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../scripts/run.mjs';
import { FOLDER } from './measure.mjs';

/** Builds any commit of this repository with its own packages, once, and gives its name and its command. */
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
  return { name, cli };
}
