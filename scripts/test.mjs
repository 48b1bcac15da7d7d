import { ensureBrowser } from './browser.mjs';
import { build, install, tool } from './run.mjs';

const PARTS = {
  Install: install,
  ESLint: () => tool('eslint', 'eslint', ['.', '--max-warnings', '0']),
  Prettier: () => tool('prettier', 'prettier', ['--check', '.']),
  Types: () => tool('typescript', 'tsc'),
  'Unused code': () => tool('knip', 'knip'),
  Build: build,
  'Unit tests': () => tool('vitest', 'vitest', ['run']),
  'Browser and command tests'() {
    ensureBrowser();
    tool('@playwright/test', 'playwright', ['test', '--project=browser', '--project=cli']);
  },
};

const times = [];
// A part that fails ends the process, and the times of the parts before it are still worth having.
process.on('exit', () => console.log(`\n${times.join('\n')}`));
for (const [name, run] of Object.entries(PARTS)) {
  const start = performance.now();
  run();
  times.push(`${name.padEnd(26)}${((performance.now() - start) / 1000).toFixed(0).padStart(5)} s`);
}
