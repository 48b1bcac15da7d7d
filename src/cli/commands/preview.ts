import { basename } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Bitset } from '../../core/directory/bitset';
import type { Directory } from '../../core/directory/directory';
import { undecided } from '../../core/directory/match/selection';
import { InputError } from '../../core/common/errors';
import { isAttributeName } from '../../core/ldap/syntax/attribute';
import { present } from '../../core/ldap/syntax/filter';
import { KINDS } from '../../core/preview/kinds';
import { type Preview, VERDICTS } from '../../core/preview/preview';
import { Reasons } from '../../core/preview/reasons/reason';
import { columnValues, entriesCsv } from '../../core/preview/csv/report';
import { counted, formatCount } from '../../core/text/words';
import { runToEnd } from '../../core/workspace/questions/answers';
import { EntryRows } from '../../core/workspace/views/entry-rows';
import { openValidConfig } from '../config-file';
import { readExport } from '../export-file';
import { cautiousPreview, openWorkspace, previewOfFiles } from '../open-workspace';
import {
  CONFIG_HELP,
  example,
  EXPORT_HELP,
  formatOption,
  listItems,
  type SharedOptions,
  withOutput,
  withSharedOptions,
} from '../options';
import { mapped, table, warn, write, writeBytes, writeLines } from '../output';

interface Options extends SharedOptions {
  readonly format: 'summary' | 'dn' | 'csv' | 'json' | 'html';
  readonly only?: 'synced' | 'dropped' | 'uncertain';
  readonly columns?: readonly string[];
}

function attributeList(text: string): string[] {
  const names = listItems(text);
  if (!names.every(isAttributeName))
    throw new InvalidArgumentError('Expected attributes such as sAMAccountName,mobile.');
  return names;
}

export function addPreview(program: Command): void {
  withSharedOptions(withOutput(program.command('preview')))
    .description('Show who a config would sync from an export')
    .argument('<config>', CONFIG_HELP)
    .argument('<export>', EXPORT_HELP)
    .addOption(formatOption('summary', 'dn', 'csv', 'json', 'html'))
    .addOption(
      new Option('--only <result>', 'list only these entries; "dropped" means all that are left out').choices(
        ['synced', 'dropped', 'uncertain'],
      ),
    )
    .option('--columns <a,b>', 'attributes to add to each entry, with --format csv or json', attributeList)
    .addHelpText(...example('filtree preview sync.xml export.ldif --format dn --only dropped'))
    .action(async (config: string, directory: string, options: Options) => {
      const { format, only, columns } = options;
      if (columns && format !== 'csv' && format !== 'json')
        throw new InputError('--columns needs --format csv or --format json.');
      if (format === 'html') return write([await reportOfFiles(config, directory, options)]);
      const preview = await previewOfFiles(config, directory, options, columns);
      for (const attribute of columns ?? []) warnOfEmptyCells(preview.directory, attribute);
      if (format === 'summary') return writeLines(summary(preview, selected(preview, only)));
      const entries = selected(preview, only ?? (format === 'dn' ? 'synced' : undefined)).toArray();
      if (format === 'dn') return write(mapped(entries, (entry) => `${preview.directory.tree.dn(entry)}\n`));
      if (format === 'json') return write(json(new Reasons(preview), entries, columns));
      for (const chunk of entriesCsv(new Reasons(preview), entries, columns)) await writeBytes(chunk);
    });
}

async function reportOfFiles(configFile: string, exportFile: string, options: Options): Promise<string> {
  if (options.only)
    throw new InputError('--only cannot be used with --format html, which reports on everyone.');
  const config = await openValidConfig(configFile, options);
  // The report has the problems too, and the checks may read any attribute.
  const { directory, report } = await readExport(exportFile, options);
  const workspace = openWorkspace(config, directory, options);
  const { configReport } = await import('../../core/workspace/report/config-report');
  return configReport({
    rows: new EntryRows(cautiousPreview(config, workspace)),
    configName: basename(configFile),
    exportName: basename(exportFile),
    integrationNumber: config.parsed.integrations.length > 1 ? config.index + 1 : undefined,
    exportWarnings: report.warnings,
    problems: runToEnd(workspace.problems()),
    lists: [],
  });
}

function warnOfEmptyCells(directory: Directory, attribute: string): void {
  const lost = undecided(directory.select(present(attribute))).count();
  if (directory.coverage(attribute) === 'not-exported')
    warn(`warning: The export does not have ${attribute}, so that column is empty.`);
  else if (lost > 0)
    warn(
      `warning: The export lost ${attribute} for ${counted(lost, 'entry', 'entries')}, so those cells are empty.`,
    );
}

function selected(preview: Preview, only: Options['only']): Bitset {
  if (only === 'dropped') return preview.inScope.without(preview.synced);
  return only ? preview[only] : preview.inScope;
}

function summary(preview: Preview, entries: Bitset): string[] {
  const { kinds, settings, directory, uncertain } = preview;
  const counts = preview.counts(entries);
  const rows = KINDS.map((kind) => {
    const numbers = [
      ...VERDICTS.map((verdict) => counts[kind][verdict]),
      uncertain.and(entries).and(kinds.entries[kind]).count(),
    ];
    return [kind, ...numbers.map(formatCount)];
  });
  return [
    `${formatCount(preview.syncedUsers.count())} of ${counted(kinds.entries.user.and(preview.inScope).count(), 'user')} synced`,
    '',
    ...table([['kind', ...VERDICTS, 'uncertain'], ...rows]),
    '',
    `Root: ${directory.tree.dn(preview.root) || 'above all entries'}`,
    `Today: ${settings.today} (${settings.timeZone})`,
  ];
}

function* json(reasons: Reasons, entries: Int32Array, columns?: readonly string[]): Generator<string> {
  const { preview } = reasons;
  const { today, timeZone, readings } = preview.settings;
  const head = {
    root: preview.directory.tree.dn(preview.root),
    today,
    timeZone,
    readings,
    counts: preview.counts(),
    outside: preview.outside,
  };
  yield `${JSON.stringify(head).slice(0, -1)},"entries":[`;
  for (let at = 0; at < entries.length; at++) {
    const { dn, name, kind, verdict, reason, uncertain, notExported } = reasons.row(entries[at]);
    const lineage = verdict === 'synced' ? preview.lineageOf(entries[at]) : undefined;
    const attributes =
      columns &&
      Object.fromEntries(
        columns.map((attribute) => [attribute, columnValues(preview.directory, entries[at], attribute)]),
      );
    yield `${at > 0 ? ',' : ''}\n${JSON.stringify({ dn, name, kind, verdict, reason, lineage, uncertain: uncertain.length > 0, attributes, dependsOn: uncertain, notExported: notExported.length > 0 ? notExported : undefined })}`;
  }
  yield '\n]}\n';
}
