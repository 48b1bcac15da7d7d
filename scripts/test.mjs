import { ensureBrowser } from './browser.mjs';
import { build, install, tool } from './run.mjs';

install();
tool('eslint', 'eslint', ['.', '--max-warnings', '0']);
tool('prettier', 'prettier', ['--check', '.']);
tool('typescript', 'tsc');
build();
tool('vitest', 'vitest', ['run']);
ensureBrowser();
tool('@playwright/test', 'playwright', ['test', '--project=browser', '--project=cli']);
