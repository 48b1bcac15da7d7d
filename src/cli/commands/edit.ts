import type { Command } from 'commander';
import { testedAttributes } from '../../core/config/needs';
import type { Directory } from '../../core/directory/directory';
import { InputError } from '../../core/common/errors';
import { stillMissing } from '../../core/outcomes/entry-sets';
import { describeEffect } from '../../core/outcomes/movement';
import { ACCOUNT_ATTRIBUTES } from '../../core/outcomes/naming';
import { Finder, NAME_ATTRIBUTES } from '../../core/outcomes/people/finder';
import { entryNamed } from '../../core/outcomes/people/identify';
import { checkRoot } from '../../core/outcomes/trial';
import type { CombinedRequest, EntryRequest, Proposal } from '../../core/outcomes/request';
import type { Preview } from '../../core/preview/preview';
import { formatCount } from '../../core/text/words';
import { runToEnd } from '../../core/workspace/questions/answers';
import { REQUEST_QUESTIONS } from '../../core/workspace/questions/request-questions';
import { openValidConfig } from '../config-file';
import { writeEditedConfig } from '../edited-config';
import { openExport } from '../export-file';
import { cautiousPreview, openWorkspace } from '../open-workspace';
import {
  collect,
  CONFIG_HELP,
  example,
  EXPORT_HELP,
  type SharedOptions,
  withOutput,
  withSharedOptions,
} from '../options';
import { FINDING, warn } from '../output';

type Options = SharedOptions & Readonly<Partial<Record<EntryRequest['kind'], string[]>>>;

/** These are loaded so that the command can warn if an included account is disabled or expired. */
const ACCOUNT_STATE = ['userAccountControl', 'accountExpires'];

export function addEdit(program: Command): void {
  withOutput(withSharedOptions(program.command('edit')), { writesConfig: () => true })
    .description('Include or exclude people and branches, and print the changed config')
    .argument('<config>', CONFIG_HELP)
    .argument('<export>', EXPORT_HELP)
    .option('--only <who>', 'sync only this branch, given by its DN or name (can be repeated)', collect)
    .option('--include <who>', 'include this person, group or branch (can be repeated)', collect)
    .option('--exclude <who>', 'exclude this person, group or branch (can be repeated)', collect)
    .addHelpText(
      ...example('filtree edit sync.xml export.ldif --exclude "Former Staff" --include aberg -o new.xml'),
    )
    .action(edit);
}

async function edit(configFile: string, exportFile: string, options: Options): Promise<void> {
  if (!options.only && !options.include && !options.exclude)
    throw new InputError('Name a person or a branch with --only, --include or --exclude.');
  const config = await openValidConfig(configFile, options);
  const directory = await openExport(exportFile, options, [
    ...config.parsed.integrations.flatMap(testedAttributes),
    ...NAME_ATTRIBUTES,
    ...ACCOUNT_ATTRIBUTES,
    ...ACCOUNT_STATE,
  ]);
  const workspace = openWorkspace(config, directory, options);
  const before = cautiousPreview(config, workspace);
  checkRoot(before);

  const request = requestOf(directory, options);
  const { offer, elsewhere } = runToEnd(REQUEST_QUESTIONS.offerFor(workspace, request));
  if (!offer?.exact) {
    warn(`filtree: ${offer?.refusal ?? 'The config has no preview.'}`);
    for (const other of offer?.broader ?? []) warn(`The editor offers another way. ${summaryOf(other)}`);
    process.exitCode = FINDING;
    return;
  }

  const { exact } = offer;
  const after = await writeEditedConfig(config, directory, options, exact.edits);
  const cautions = [
    ...exact.cautions,
    ...elsewhere.map(({ text }) => `${text} This edit does not change that.`),
  ];
  warn(summaryOf(exact));
  for (const caution of cautions) warn(`  warning: ${caution}`);
  for (const line of [...includeHints(after, request), ...exact.remarks, exact.newcomers])
    if (line) warn(`  ${line}`);
  const [was, is] = [before, after].map(({ syncedUsers }) => formatCount(syncedUsers.count()));
  warn(`Users synced: ${was} before, ${is} after`);
}

function requestOf(
  directory: Directory,
  { only = [], include = [], exclude = [] }: Options,
): CombinedRequest {
  const finder = new Finder(directory);
  const entryOf = (who: string): number => entryNamed(finder, who);
  return {
    kind: 'combined',
    only: only.map(entryOf),
    include: include.map(entryOf),
    exclude: exclude.map(entryOf),
  };
}

function summaryOf(proposal: Proposal): string {
  return `${proposal.label}: ${proposal.edits.length === 0 ? 'The config needs no edit.' : describeEffect(proposal)}`;
}

/** `--only` never syncs someone who is left out now, so these lines say how to include them. */
function includeHints(after: Preview, { only, exclude }: CombinedRequest): string[] {
  const { tree } = after.directory;
  return stillMissing(after, only)
    .filter((entry) => !exclude.includes(entry))
    .map((entry) => `To sync ${tree.name(entry)}, add --include "${tree.dn(entry)}".`);
}
