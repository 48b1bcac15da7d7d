import { type Command, InvalidArgumentError } from 'commander';
import { testedAttributes } from '../../core/config/needs';
import { InputError } from '../../core/errors';
import { exceededLimit, possiblyLost, type RemovalLimits } from '../../core/preview/difference';
import { KINDS } from '../../core/preview/kinds';
import type { Preview } from '../../core/preview/preview';
import { counted, formatCount } from '../../core/words';
import type { ConfigComparison } from '../../core/workspace/comparison';
import { openConfig, requireValid } from '../config-file';
import { openExport } from '../export-file';
import { cautiousPreview, openWorkspace, warnOfLimits } from '../open-workspace';
import { example, formatOption, type SharedOptions, withOutput, withSharedOptions } from '../options';
import { FINDING, mapped, table, warn, write, writeLines } from '../output';

interface Options extends SharedOptions {
  readonly format: 'summary' | 'dn';
  readonly maxRemoved?: RemovalLimits;
}

function removalLimit(text: string): RemovalLimits {
  if (/^\d+$/.test(text)) return { count: Number(text) };
  if (/^\d+(?:\.\d+)?%$/.test(text) && parseFloat(text) <= 100) return { percent: parseFloat(text) };
  throw new InvalidArgumentError('Expected a number of users such as 50, or a share such as 5%.');
}

export function addDiff(program: Command): void {
  withSharedOptions(withOutput(program.command('diff')))
    .description('Show who is gained and lost between two configs')
    .argument('<old>', 'the config in use')
    .argument('<new>', 'the changed config')
    .argument('<export>', 'the directory, as LDIF or CSV')
    .addOption(formatOption('summary', 'dn'))
    .option(
      '--max-removed <n|n%>',
      'exit 1 if more users are lost; a percentage is of those that OLD syncs',
      removalLimit,
    )
    .addHelpText(...example('filtree diff sync.xml new.xml export.ldif --max-removed 5%'))
    .action(async (oldFile: string, newFile: string, exportFile: string, options: Options) => {
      // One of the two may be a lone <hierarchyConfig>, which has no integrations to choose from.
      const choose = (count: number): number | undefined => (count > 1 ? options.integration : undefined);
      const configs = [
        requireValid(await openConfig(oldFile, choose)),
        requireValid(await openConfig(newFile, choose)),
      ];
      if (configs.every(({ reading }) => reading.integrations.length < (options.integration ?? 1))) {
        throw new InputError(`Neither config has an integration ${options.integration}.`);
      }
      const directory = await openExport(
        exportFile,
        options,
        configs.flatMap(({ integration }) => testedAttributes(integration)),
      );
      const [oldConfig, newConfig] = configs;
      const workspace = openWorkspace(newConfig, directory, options, { opened: oldConfig.integration });
      const comparison = workspace.comparedWith('opened');
      // Only a root that is not in the export keeps a valid config from its preview.
      if (!comparison) throw workspace.previewOf(oldConfig.integration) as InputError;
      const {
        entries,
        users,
        before: { preview: before },
      } = comparison;
      warnOfLimits(oldConfig, before);
      const after = cautiousPreview(newConfig, workspace);
      const limit = exceededLimit(users.lost.count(), before.syncedUsers.count(), options.maxRemoved ?? {});
      if (limit) process.exitCode = FINDING;
      if (options.format === 'summary') await writeLines(summary(comparison, after));
      else {
        await write(mapped(entries.gained.toArray(), (entry) => `+ ${directory.tree.dn(entry)}\n`));
        await write(mapped(entries.lost.toArray(), (entry) => `- ${directory.tree.dn(entry)}\n`));
      }
      const inDoubt = possiblyLost(before, after).count();
      if (inDoubt > 0)
        warn(
          `warning: ${counted(inDoubt, 'more user')} may be lost, as their verdict rests on what the export lacks.`,
        );
      if (limit) warn(`${counted(users.lost.count(), 'user')} would be lost, which is more than ${limit}.`);
    });
}

function summary(comparison: ConfigComparison, after: Preview): string[] {
  const moved = comparison.moved({ usersOnly: false });
  const rows = KINDS.map((kind) => {
    const { gained, lost } = comparison.ofKind(kind);
    return [
      kind,
      formatCount(gained),
      formatCount(lost),
      formatCount(moved.and(after.kinds.entries[kind]).count()),
    ];
  });
  const [was, is] = [comparison.before.preview, after].map(({ syncedUsers }) =>
    formatCount(syncedUsers.count()),
  );
  // The column is there only when it has something to say.
  const columns = [['kind', 'gained', 'lost', 'moved'], ...rows].map((row) =>
    moved.isEmpty() ? row.slice(0, -1) : row,
  );
  return [`Users synced: ${was} before, ${is} after`, '', ...table(columns)];
}
