import type { Command } from 'commander';
import { testedAttributes } from '../../core/config/needs';
import { InputError } from '../../core/common/errors';
import { LIST_ATTRIBUTES, ListCheck } from '../../core/outcomes/people/check-list';
import { isSkipped, isUnchecked, type ListRow } from '../../core/outcomes/people/list';
import { ListResults, listsCsv } from '../../core/outcomes/people/results';
import type { Expectation } from '../../core/outcomes/people/score';
import { counted, formatCount } from '../../core/text/words';
import { openValidConfig } from '../config-file';
import { openExport } from '../export-file';
import {
  accountFor,
  COLUMN_OPTION,
  type ListFile,
  type ListOptions,
  openList,
  placeOf,
  readLists,
} from '../list-file';
import { cautiousPreview, openWorkspace } from '../open-workspace';
import {
  collect,
  CONFIG_HELP,
  example,
  EXPORT_HELP,
  formatOption,
  type SharedOptions,
  withOutput,
  withSharedOptions,
} from '../options';
import { FINDING, warn, write, writeJson, writeLines } from '../output';

interface Options extends SharedOptions, ListOptions {
  readonly synced?: string[];
  readonly notSynced?: string[];
  readonly strict?: boolean;
  readonly format: 'text' | 'json' | 'dn' | 'csv';
}

interface CheckedList {
  readonly name: string;
  readonly list: ListFile;
  readonly results: ListResults;
}

export function addExpect(program: Command): void {
  withOutput(withSharedOptions(program.command('expect')))
    .description('Check lists of people who must, or must not, be synced')
    .argument('<config>', CONFIG_HELP)
    .argument('<export>', EXPORT_HELP)
    .option(
      '--synced <list>',
      'the people who must be synced, as text, CSV or .xlsx (can be repeated)',
      collect,
    )
    .option('--not-synced <list>', 'the people who must not be synced (can be repeated)', collect)
    .option(...COLUMN_OPTION, collect)
    .option('--strict', 'exit with 1 for a warning too')
    .addOption(formatOption('text', 'json', 'dn', 'csv'))
    .addHelpText(...example('filtree expect sync.xml export.ldif --synced wardens.xlsx'))
    .action(async (configFile: string, exportFile: string, options: Options) => {
      const checked = await checkLists(configFile, exportFile, options);
      for (const list of checked) {
        accountFor(list.list, list.results);
        warnAbout(list);
        const { met, total, warnings } = list.results.check.score;
        if (met < total || (options.strict && warnings > 0)) process.exitCode = FINDING;
      }
      if (options.format === 'csv') return write(listsCsv(checked));
      if (options.format === 'json') return writeJson({ lists: checked.map(asJson) });
      if (options.format === 'text') return writeLines(checked.flatMap(inWords));
      return writeLines(new Set(checked.flatMap(brokenPeople).map(({ dn }) => dn)));
    });
}

async function checkLists(configFile: string, exportFile: string, options: Options): Promise<CheckedList[]> {
  const { synced = [], notSynced = [] } = options;
  const lists: ListFile[] = [];
  for (const file of [...synced, ...notSynced]) lists.push(await openList(file, options));
  if (lists.length === 0) throw new InputError('Give a list of people, with --synced or --not-synced.');
  const config = await openValidConfig(configFile, options);
  const directory = await openExport(exportFile, options, [
    ...testedAttributes(config.integration),
    ...LIST_ATTRIBUTES,
  ]);
  const workspace = openWorkspace(config, directory, options);
  const preview = cautiousPreview(config, workspace);
  if (notSynced.length > 0 && workspace.input.others?.length)
    warn(
      'note: The file has other integrations that are switched on. Use --integration to check each of them too.',
    );
  return readLists(directory, lists, options).map((read, at) => {
    const expectation: Expectation = at < synced.length ? 'synced' : 'not-synced';
    const check = new ListCheck(preview, read, expectation);
    // A list of people who left may be empty. An empty list of people who must be synced would
    // always pass, so it is refused.
    if (expectation === 'synced' && check.score.total === 0)
      throw new InputError(`${lists[at].file}: The list names nobody.`);
    return { name: lists[at].file, list: lists[at], results: new ListResults(check) };
  });
}

function warnAbout({ list, results }: CheckedList): void {
  const { check } = results;
  if (check.switchedOff) warn(`${list.file}: ${check.switchedOff}`);
  for (const text of check.generalWarnings) warn(`${list.file}: warning: ${text}`);
  for (const row of check.list.rows)
    for (const { text } of check.warningsOf(row))
      warn(`${placeOf(list, row)}: warning: ${results.nameOf(row.entries[0])}: ${text}`);
}

interface BrokenPerson {
  readonly dn: string;
  readonly name: string;
  readonly listedAs: string;
  readonly line: number;
  readonly sheet?: string;
  readonly verdict: string;
  readonly reason: string;
  readonly uncertain: boolean;
}

function brokenPeople({ list, results }: CheckedList): BrokenPerson[] {
  const { check, reasons } = results;
  const { preview, switchedOff } = check;
  return check.list.rows
    .filter((row) => check.isBroken(row))
    .map(({ entries: [entry], given, line, part }) => {
      const unsent = preview.synced.has(entry) ? switchedOff : undefined;
      return {
        dn: preview.directory.tree.dn(entry),
        name: preview.directory.tree.name(entry),
        listedAs: given,
        line,
        sheet: list.parts[part].sheet,
        verdict: unsent ? 'dropped' : preview.standingOf(entry),
        reason: unsent ?? reasons.of(entry).text,
        uncertain: preview.uncertain.has(entry),
      };
    });
}

function asJson(checked: CheckedList): object {
  const { list, results } = checked;
  const { check } = results;
  const { rows, counts, tables } = check.list;
  const dnsOf = (entries: readonly number[]): string[] =>
    entries.map((entry) => check.preview.directory.tree.dn(entry));
  const place = ({ given, line, part }: ListRow): object => ({
    name: given,
    line,
    sheet: list.parts[part].sheet,
  });
  return {
    file: list.file,
    expectation: check.expectation,
    score: check.score,
    people: brokenPeople(checked),
    misfits: rows.filter(isUnchecked).map((row) => ({
      ...place(row),
      status: row.status,
      fits: row.status === 'not found' ? [] : dnsOf(row.entries),
      suggestions: row.status === 'not found' ? dnsOf(results.of(row).candidates) : [],
    })),
    rows: Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0)),
    skipped: rows.filter(isSkipped).map((row) => ({ ...place(row), status: row.status })),
    columns: tables.flatMap(({ part, columns }) =>
      columns.map(({ title, isUsed }) => ({ title, sheet: list.parts[part].sheet, used: isUsed })),
    ),
    warnings: [
      ...check.generalWarnings.map((message) => ({ message })),
      ...rows.flatMap((row) => check.warningsOf(row).map(({ text }) => ({ ...place(row), message: text }))),
    ],
  };
}

function inWords(checked: CheckedList): string[] {
  const { score, expectation } = checked.results.check;
  const [expected, other] = expectation === 'synced' ? ['synced', 'not synced'] : ['not synced', 'synced'];
  const notes = [
    score.misfits > 0 && `; ${counted(score.misfits, 'row')} could not be checked`,
    score.warnings > 0 && `; ${counted(score.warnings, 'warning')}`,
  ];
  return [
    `${checked.name}: ${formatCount(score.met)} of ${formatCount(score.total)} are ${expected}${notes.filter(Boolean).join('')}`,
    ...brokenPeople(checked).flatMap(({ name, listedAs, reason, dn }) => [
      `  ${name}${listedAs === name || listedAs === dn ? '' : ` (${listedAs})`} is ${other}: ${reason}`,
      `    ${dn}`,
    ]),
  ];
}
