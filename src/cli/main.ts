#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { describeError } from '../core/common/errors';
import { addCheck } from './commands/check';
import { addDiff } from './commands/diff';
import { addDrift } from './commands/drift';
import { addEdit } from './commands/edit';
import { addEffective } from './commands/effective';
import { addExpect } from './commands/expect';
import { addExplain } from './commands/explain';
import { addPreview } from './commands/preview';
import { addPull } from './commands/pull';
import { addReconcile } from './commands/reconcile';
import { addSearch } from './commands/search';
import { addServe } from './commands/serve';
import { addSuggest } from './commands/suggest';
import { addVerify } from './commands/verify';
import { BAD_INPUT, endQuietlyOnClosedPipe, warn } from './output';

const program = new Command('filtree')
  .description(
    'Edit, preview and check the filters of a directory sync. With no command, it starts the editor.',
  )
  .version(version)
  .exitOverride()
  .addHelpText(
    'after',
    '\nExit codes: 0 = nothing to report, 1 = a check found something, 2 = bad input or wrong usage.\n\nExample:\n  filtree preview sync.xml export.ldif',
  );
for (const add of [
  addServe,
  addPreview,
  addSearch,
  addEffective,
  addExplain,
  addCheck,
  addDiff,
  addDrift,
  addExpect,
  addSuggest,
  addEdit,
  addReconcile,
  addPull,
  addVerify,
])
  add(program);

// Not commander's default command, which would take a misspelled command for an argument of `serve`.
const args = process.argv.slice(2);
const servesByDefault = args.length === 0 || args[0].startsWith('--port');

endQuietlyOnClosedPipe();
try {
  await program.parseAsync(servesByDefault ? ['serve', ...args] : args, { from: 'user' });
} catch (error) {
  if (!(error instanceof CommanderError)) warn(`filtree: ${describeError(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
