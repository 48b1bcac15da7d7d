// Further arguments are folders of configs, on each of which `filtree verify` must agree as well.
import { spawnSync } from 'node:child_process';
import { delimiter, join, resolve } from 'node:path';
import { build, install, ROOT } from './run.mjs';
import { startDomain } from './samba.mjs';

install();
build();
const domain = await startDomain();
try {
  const folders = [
    join(ROOT, 'fixtures', 'configs'),
    ...process.argv.slice(2).map((folder) => resolve(folder)),
  ];
  const env = { ...process.env, ...domain.env, FILTREE_TEST_CONFIGS: folders.join(delimiter) };
  const playwright = join(ROOT, 'node_modules', '@playwright', 'test', 'cli.js');
  process.exitCode =
    spawnSync(process.execPath, [playwright, 'test', '--project=live'], { cwd: ROOT, stdio: 'inherit', env })
      .status ?? 1;
} finally {
  await domain.stop();
}
