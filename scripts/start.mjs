import { pathToFileURL } from 'node:url';
import { build, CLI, install } from './run.mjs';

install();
build();
process.argv.splice(2, 0, 'serve');
await import(pathToFileURL(CLI).href);
