// Also the `prepare` script, so that an install from git builds the package.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, ROOT } from './run.mjs';

if (!existsSync(join(ROOT, 'node_modules', 'vite'))) install();
build();
