import type { Command } from 'commander';
import { testedAttributes } from '../../core/config/needs';
import type { Directory } from '../../core/directory/directory';
import { bytesToSave, chooseIntegration, openDocument } from '../../core/document/document';

import { InputError } from '../../core/errors';
import { Finder, NAME_ATTRIBUTES } from '../../core/outcomes/people/finder';
import { entryNamed } from '../../core/outcomes/people/identify';
import { describeMovement } from '../../core/outcomes/proposal';
import type { EntryWish, Proposal } from '../../core/outcomes/wish';
import { formatCount } from '../../core/words';
import { offerIn } from '../../core/workspace/wish-questions';
import { openValidConfig } from '../config-file';
import { openExport } from '../export-file';
import { cautiousPreview, openWorkspace } from '../open-workspace';
import { collect, example, type SharedOptions, withSharedOptions } from '../options';
import { FINDING, warn } from '../output';

type Options = SharedOptions & Readonly<Partial<Record<EntryWish['kind'], string[]>>>;

export function addEdit(program: Command): void {
  withSharedOptions(program.command('edit'))
    .description('Print the config with the filters that keep, include or exclude just these')
    .argument('<config>', 'the filter XML')
    .argument('<export>', 'the directory, as LDIF or CSV')
    .option('--only <who>', 'keep only this branch, by its DN or name; repeatable', collect)
    .option('--include <who>', 'then include this person, group or branch; repeatable', collect)
    .option('--exclude <who>', 'then exclude this one; repeatable', collect)
    .addHelpText(
      ...example('filtree edit sync.xml export.ldif --include aberg --exclude "Former Staff" > new.xml'),
    )
    .action(async (configFile: string, exportFile: string, options: Options) => {
      if (!options.only && !options.include && !options.exclude)
        throw new InputError('Say who, with --only, --include or --exclude.');
      const config = await openValidConfig(configFile, options);
      const attributes = [...testedAttributes(config.integration), ...NAME_ATTRIBUTES];
      // The XML writer is most of the program, and no other command needs it.
      const { editDocument } = await import('../../core/document/editing');
      const directory = await openExport(exportFile, options, attributes);
      let workspace = openWorkspace(config, directory, options, { opened: config.integration });
      const before = cautiousPreview(config, workspace);
      const chosen = config.reading.integrations.indexOf(config.integration);
      let document = chooseIntegration(openDocument(config.file, Math.random()), chosen);

      const report: string[] = [];
      for (const wish of wishesOf(directory, options)) {
        const {
          exact,
          refusal = 'The config has no preview.',
          broader = [],
        } = offerIn(workspace, wish) ?? {};
        if (!exact) {
          warn(`filtree: ${refusal}`);
          for (const other of broader) warn(`The editor offers another way. ${effectOf(other)}`);
          process.exitCode = FINDING;
          return;
        }
        document = editDocument(document, exact.edits);
        workspace = openWorkspace(
          { ...config, reading: document.reading },
          directory,
          options,
          workspace.input.baselines,
        );
        report.push(
          effectOf(exact),
          ...[exact.newcomers, ...exact.cautions].filter(Boolean).map((line) => `  ${line}`),
        );
      }
      process.stdout.write(bytesToSave(document));
      const [was, is] = [before, workspace.currentPreview].map((preview) =>
        formatCount(preview?.syncedUsers.count() ?? 0),
      );
      for (const line of [...report, `Users synced: ${was} before, ${is} after`]) warn(line);
    });
}

/** Each include is a wish of its own, since including a branch lifts what including one of its people left. */
function wishesOf(directory: Directory, { only = [], include = [], exclude = [] }: Options): EntryWish[] {
  const finder = new Finder(directory);
  const entryOf = (who: string): number => entryNamed(finder, who);
  const wishes: EntryWish[] = [
    { kind: 'only', entries: only.map(entryOf) },
    ...include.map((who): EntryWish => ({ kind: 'include', entries: [entryOf(who)] })),
    { kind: 'exclude', entries: exclude.map(entryOf) },
  ];
  return wishes.filter(({ entries }) => entries.length > 0);
}

function effectOf({ label, edits, gained, lost }: Proposal): string {
  if (edits.length === 0) return `${label}: that is so already.`;
  const [comes, goes] = [gained, lost].map(describeMovement);
  const moves = [comes && `gains ${comes}`, goes && `loses ${goes}`].filter(Boolean);
  return `${label}: ${moves.join(', ') || 'nobody in this export comes or goes'}.`;
}
