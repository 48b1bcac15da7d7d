import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { FileComparison, type IntegrationPair } from '../../core/document/file-comparison';
import { isIncomplete } from '../../core/document/guard';
import { InputError } from '../../core/common/errors';
import { type Day, dayAt } from '../../core/ldap/values/calendar';
import { Comparison, sideOf } from '../../core/preview/changes/comparison';
import { KEY_ATTRIBUTES } from '../../core/preview/changes/entry-keys';
import { DIFFERENT_DIRECTORIES, ExportMatch } from '../../core/preview/changes/export-match';
import { CONTACT_ATTRIBUTES } from '../../core/preview/changes/still-synced';
import { findRoot } from '../../core/preview/walk/root';
import {
  comparedAttributes,
  type CompareOptions,
  printComparison,
  refuseRootOverDifferentRoots,
  withCompareOptions,
} from '../comparing';
import { openIntegrations } from '../config-file';
import { readExport } from '../export-file';
import { warnOfEachPreview } from '../open-workspace';
import { CONFIG_HELP, day, example, settingsFrom } from '../options';
import { warn } from '../output';

interface Options extends CompareOptions {
  readonly oldToday?: Day;
}

export function addDrift(program: Command): void {
  withCompareOptions(program.command('drift'))
    .description('Show who is gained and lost between two exports, and why')
    .argument('<config>', CONFIG_HELP)
    .argument('<old-export>', 'the earlier directory export')
    .argument('<new-export>', 'the later directory export')
    .option('--old-today <yyyy-mm-dd>', 'the date of the earlier export (default: the date of its file)', day)
    .addHelpText(...example('filtree drift sync.xml yesterday.ldif today.ldif --max-removed 2%'))
    .action(async (configFile: string, oldFile: string, newFile: string, options: Options) => {
      const configs = await openIntegrations(configFile, () => options.integration);
      const integrations = configs.map(({ integration }) => integration);
      refuseRootOverDifferentRoots(integrations, options);
      const attributes = [...comparedAttributes(integrations), ...KEY_ATTRIBUTES, ...CONTACT_ATTRIBUTES];
      const earlier = await readExport(oldFile, options, attributes);
      const later = await readExport(newFile, options, attributes);
      const match = new ExportMatch(earlier.directory, later.directory);
      if (!match.isSameDirectory) throw new InputError(DIFFERENT_DIRECTORIES);

      const settings = settingsFrom(options);
      const oldSettings = {
        ...settings,
        today: options.oldToday ?? (await dayWritten(oldFile, settings.timeZone)),
      };
      const pairs = configs.map(({ index, integration }) => ({
        number: index + 1,
        before: integration,
        after: integration,
      }));
      const compare = (pair: IntegrationPair): Comparison =>
        new Comparison(
          sideOf(match.earlier, pair.before, oldSettings),
          sideOf(match.later, pair.after, settings),
          match,
        );
      const files = new FileComparison(
        pairs,
        compare,
        isIncomplete(earlier.report) || isIncomplete(later.report),
      );
      // This throws, with the reason why the root cannot be used.
      if (files.listed.length === 0) findRoot(match.later, settings.root || integrations[0].rootDn);

      warnOfEachPreview(
        configs,
        files.listed.map(({ comparison }) => comparison.after.preview),
      );
      const config = { configName: basename(configFile), configText: configs[0].file.xml };
      await printComparison(
        files,
        {
          ...config,
          exportName: basename(oldFile),
          exportWarnings: earlier.report.warnings,
          day: oldSettings.today,
        },
        {
          ...config,
          exportName: basename(newFile),
          exportWarnings: later.report.warnings,
          day: settings.today,
        },
        options,
      );
    });
}

async function dayWritten(file: string, timeZone: string): Promise<Day> {
  const written = dayAt((await stat(file)).mtimeMs, timeZone);
  warn(
    `${file}: note: This export is previewed for ${written}, the date of its file. Use --old-today to set another date.`,
  );
  return written;
}
