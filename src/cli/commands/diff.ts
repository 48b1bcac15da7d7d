import { basename } from 'node:path';
import type { Command } from 'commander';
import { FileComparison, type IntegrationPair, pairsOf } from '../../core/document/file-comparison';
import { isIncomplete } from '../../core/document/guard';
import { InputError } from '../../core/common/errors';
import { Comparison, sideOf } from '../../core/preview/changes/comparison';
import { findRoot } from '../../core/preview/walk/root';
import {
  comparedAttributes,
  type CompareOptions,
  hasLimit,
  printComparison,
  refuseRootOverDifferentRoots,
  withCompareOptions,
} from '../comparing';
import { openIntegrations } from '../config-file';
import { readExport } from '../export-file';
import { warnOfEachPreview } from '../open-workspace';
import { example, EXPORT_HELP, settingsFrom } from '../options';

export function addDiff(program: Command): void {
  withCompareOptions(program.command('diff'))
    .description('Show who is gained and lost between two configs')
    .argument('<old>', 'the config in use')
    .argument('<new>', 'the changed config')
    .argument('<export>', EXPORT_HELP)
    .addHelpText(...example('filtree diff sync.xml new.xml export.ldif --max-removed 5%'))
    .action(async (oldFile: string, newFile: string, exportFile: string, options: CompareOptions) => {
      // One of the two may be a lone <hierarchyConfig>, which has no integrations to choose from.
      const choose = (count: number): number | undefined =>
        options.integration && count === 1 ? 1 : options.integration;
      const [before, after] = [
        await openIntegrations(oldFile, choose),
        await openIntegrations(newFile, choose),
      ];
      if ([before, after].every(([{ parsed }]) => parsed.integrations.length < (options.integration ?? 1)))
        throw new InputError(`Neither config has an integration ${options.integration}.`);
      const [was, is] = [before, after].map((configs) => configs.map(({ integration }) => integration));
      refuseRootOverDifferentRoots([...was, ...is], options);
      const { directory, report } = await readExport(
        exportFile,
        options,
        comparedAttributes([...was, ...is]),
      );
      const settings = settingsFrom(options);
      const pairs = options.integration
        ? [{ number: options.integration, before: was[0], after: is[0] }]
        : pairsOf(was, is);
      const compare = (pair: IntegrationPair): Comparison =>
        new Comparison(sideOf(directory, pair.before, settings), sideOf(directory, pair.after, settings));
      const files = new FileComparison(pairs, compare, isIncomplete(report));

      // A root that is not in the export is bad input. The exceptions: another integration can be
      // compared, or a limit is given, which then fails.
      const unusable = files.integrations.every(({ comparison }) => !comparison.before.preview)
        ? was[0]
        : !hasLimit(options) &&
          files.integrations.find(({ loss }) => loss.missingRoot)?.comparison.after.integration;
      if (unusable) findRoot(directory, settings.root || unusable.rootDn);

      warnOfEachPreview(
        [...before, ...after],
        files.listed.flatMap(({ comparison }) => [comparison.before.preview, comparison.after.preview]),
      );
      const [oldFiles, newFiles] = [before, after].map(([{ file }]) => ({
        configName: basename(file.name),
        configText: file.xml,
        exportName: basename(exportFile),
        exportWarnings: report.warnings,
        day: settings.today,
      }));
      await printComparison(files, oldFiles, newFiles, options);
    });
}
