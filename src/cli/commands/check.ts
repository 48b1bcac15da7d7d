import type { Command } from 'commander';
import type { Effect, Fix, Problem } from '../../core/config/problem';
import type { ConfigFilter } from '../../core/filters/table';
import { counted } from '../../core/text/words';
import { runToEnd } from '../../core/workspace/questions/answers';
import { openConfig } from '../config-file';
import { openExport } from '../export-file';
import { openWorkspace } from '../open-workspace';
import {
  CONFIG_HELP,
  example,
  EXPORT_HELP,
  formatOption,
  type SharedOptions,
  withOutput,
  withSharedOptions,
} from '../options';
import { FINDING, warn, writeJson, writeLines } from '../output';

interface Options extends SharedOptions {
  readonly format: 'text' | 'json';
  readonly strict?: boolean;
}

interface PrintedFix {
  readonly label: string;
  /** The LDAP filters that the fix would write. */
  readonly ldap: readonly string[];
  readonly effect?: Effect;
}

function printed({ label, edits, effect }: Fix, filters: readonly ConfigFilter[]): PrintedFix {
  const ldap = edits.flatMap((edit) => {
    if ((edit.kind !== 'add-filter' && edit.kind !== 'update-filter') || edit.spec.type !== 'ldap') return [];
    const before = edit.kind === 'update-filter' ? filters.at(edit.id)?.spec : undefined;
    return before?.type === 'ldap' && before.text === edit.spec.text ? [] : edit.spec.text;
  });
  return { label, ldap, effect };
}

function describeEffect({ gained, lost }: Effect): string {
  const parts = [
    gained > 0 && `adds ${counted(gained, 'user')}`,
    lost > 0 && `leaves out ${counted(lost, 'user')}`,
  ];
  return parts.filter(Boolean).join(', ') || 'the same users stay synced';
}

/** The lines are indented, so that only problems start at the margin. */
function linesOf({ label, ldap, effect }: PrintedFix): string[] {
  const written = ldap.filter((text) => !label.includes(text)).flatMap((text) => text.split(/\r?\n/));
  return [
    `  Fix: ${label}${effect ? ` (${describeEffect(effect)})` : ''}`,
    ...written.map((line) => `    ${line}`),
  ];
}

export function addCheck(program: Command): void {
  withSharedOptions(withOutput(program.command('check')))
    .description('Find mistakes in a config. Exits with 1 if there is an error')
    .argument('<config>', CONFIG_HELP)
    .argument('[export]', `${EXPORT_HELP}, for the checks that need one`)
    .addOption(formatOption('text', 'json'))
    .option('--strict', 'exit with 1 for a warning too')
    .addHelpText(...example('filtree check sync.xml export.ldif --strict'))
    .action(async (configFile: string, exportFile: string | undefined, options: Options) => {
      const config = await openConfig(configFile, () => options.integration);
      const directory = exportFile === undefined ? undefined : await openExport(exportFile, options);
      const problems = runToEnd(openWorkspace(config, directory, options).problems());
      const [errors, warnings, notes] = ['error', 'warning', 'note'].map(
        (wanted) => problems.filter(({ severity }) => severity === wanted).length,
      );
      if (errors > 0 || (options.strict && warnings > 0)) process.exitCode = FINDING;
      const filters = config.parsed.integrations.at(config.index)?.filters ?? [];
      const fixesOf = ({ fixes }: Problem): PrintedFix[] => fixes.map((fix) => printed(fix, filters));
      if (options.format === 'text')
        await writeLines(
          problems.flatMap((found) => [config.describe(found), ...fixesOf(found).flatMap(linesOf)]),
        );
      else
        await writeJson({
          problems: problems.map((found) => ({
            code: found.code,
            severity: found.severity,
            message: found.message,
            ...config.positionOf(found),
            fixes: fixesOf(found),
          })),
        });
      warn(`${counted(errors, 'error')}, ${counted(warnings, 'warning')}, ${counted(notes, 'note')}`);
    });
}
