import type { Command } from 'commander';
import { INACTIVE_REASONS } from '../../core/filters/merge';
import { formatPath } from '../../core/filters/path';
import { knownSyntax } from '../../core/ldap/schema/schema';
import { type Effective, effectiveAt } from '../../core/preview/reasons/effective';
import { Plan } from '../../core/preview/walk/plan';
import { openValidConfig } from '../config-file';
import {
  collect,
  CONFIG_HELP,
  example,
  formatOption,
  settingsFrom,
  type SharedOptions,
  withOutput,
  withSharedOptions,
} from '../options';
import { warn, writeJson, writeLines } from '../output';

interface Options extends SharedOptions {
  readonly format: 'text' | 'json' | 'ldap';
  readonly node?: string[];
}

export function addEffective(program: Command): void {
  withSharedOptions(withOutput(program.command('effective')))
    .description('Show the combined filter that applies to the entries in a branch')
    .argument('<config>', CONFIG_HELP)
    .option('--node <name>', 'the branch; repeat it for each level below the root', collect)
    .addOption(formatOption('text', 'json', 'ldap'))
    .addHelpText(...example('filtree effective sync.xml --node Sales --node EMEA --format ldap'))
    .action(async (file: string, options: Options) => {
      const { integration } = await openValidConfig(file, options);
      const plan = new Plan(integration, { settings: settingsFrom(options), syntaxOf: knownSyntax });
      const path = options.node ?? [];
      if (plan.scopeAt(path).nodes.length === 0)
        warn(`note: The config has no node ${formatPath(path)}, so only inherited filters apply there.`);
      const effective = effectiveAt(plan, path);
      if (options.format === 'json') return writeJson({ path, ...effective });
      return writeLines(
        options.format === 'ldap'
          ? [effective.ldap]
          : [`Effective at ${formatPath(path)}`, ...inWords(effective)],
      );
    });
}

function* inWords({ rules, ldap }: Effective): Generator<string> {
  if (rules.length === 0) yield '  No filter applies, so every entry here passes.';
  for (const { test, classes, sources, values } of rules) {
    const origins = [...new Set(sources.map(({ path }) => formatPath(path)))].join(', ');
    yield `  ${classes && `For ${classes}: `}${test} (from ${origins})`;
    for (const { list, value, path, fate } of values) {
      yield `    ${list} ${value} (${formatPath(path)})${fate === 'active' ? '' : ` - ${INACTIVE_REASONS[fate]}`}`;
    }
  }
  yield `LDAP: ${ldap}`;
}
