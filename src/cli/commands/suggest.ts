import type { Command } from 'commander';
import type { Bitset } from '../../core/directory/bitset';
import { attempt, InputError } from '../../core/common/errors';
import { describeEffect } from '../../core/outcomes/movement';
import { ListCheck } from '../../core/outcomes/people/check-list';
import { ListResults } from '../../core/outcomes/people/results';
import { findRules, type FoundRule, type Wanted, wantedByList } from '../../core/outcomes/rules/find-rules';
import { syncOnlyRule } from '../../core/outcomes/rules/offers';
import { describeRule } from '../../core/outcomes/rules/rule';
import { checkRoot } from '../../core/outcomes/trial';
import type { Preview } from '../../core/preview/preview';
import { counted, formatCount } from '../../core/text/words';
import { runToEnd } from '../../core/workspace/questions/answers';
import { openValidConfig } from '../config-file';
import { writeEditedConfig } from '../edited-config';
import { openExport } from '../export-file';
import { accountFor, COLUMN_OPTION, type ListOptions, openList, readLists } from '../list-file';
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
import { FINDING, warn, writeJson, writeLines } from '../output';

interface Options extends SharedOptions, ListOptions {
  readonly format: 'text' | 'json' | 'xml';
}

const MAX_NAMES = 20;

export function addSuggest(program: Command): void {
  withOutput(withSharedOptions(program.command('suggest')), {
    writesConfig: ({ format }) => format === 'xml',
  })
    .description('Find a rule that describes a list of people. Exits with 1 if there is none')
    .argument('<config>', CONFIG_HELP)
    .argument('<export>', EXPORT_HELP)
    .argument('<list>', 'the people, as text, CSV or .xlsx')
    .option(...COLUMN_OPTION, collect)
    .addOption(formatOption('text', 'json', 'xml'))
    .addHelpText(...example('filtree suggest sync.xml export.ldif night-shift.xlsx'))
    .action(suggest);
}

async function suggest(
  configFile: string,
  exportFile: string,
  listFile: string,
  options: Options,
): Promise<void> {
  const list = await openList(listFile, options);
  const config = await openValidConfig(configFile, options);
  const directory = await openExport(exportFile, options);
  const preview = cautiousPreview(config, openWorkspace(config, directory, options));
  if (options.format === 'xml') checkRoot(preview);
  const [read] = readLists(directory, [list], options);
  const check = new ListCheck(preview, read, 'synced');
  if (check.score.total === 0) throw new InputError(`${listFile}: The list names nobody.`);
  accountFor(list, new ListResults(check));

  const wanted = wantedByList(preview, read);
  const unsynced = wanted.people.without(preview.syncedUsers);
  if (!unsynced.isEmpty())
    warn(
      `${listFile}: note: These people are not synced now, so no rule can select them: ${namesOf(preview, unsynced)}`,
    );
  const rules = runToEnd(findRules(preview, wanted));
  if (rules.length === 0) {
    warn('No rule describes the list.');
    process.exitCode = FINDING;
  }
  if (options.format === 'json')
    return writeJson({ rules: rules.map((found) => asJson(preview, wanted, found)) });
  if (options.format === 'text') return writeLines(rules.flatMap((found) => inWords(preview, wanted, found)));
  if (rules.length === 0) return undefined;

  const proposal = attempt(() => syncOnlyRule(preview, rules[0].rule, wanted.people));
  if (proposal instanceof InputError) {
    process.exitCode = FINDING;
    return warn(`filtree: ${proposal.message}`);
  }
  await writeEditedConfig(config, directory, options, proposal.edits);
  for (const line of [...inWords(preview, wanted, rules[0]), describeEffect(proposal), ...proposal.remarks])
    warn(line);
  for (const caution of proposal.cautions) warn(`warning: ${caution}`);
  return undefined;
}

/** Names may hold commas, so semicolons separate them. */
function namesOf({ directory }: Preview, people: Bitset, rows: Wanted['unchecked'] = []): string {
  const first = Array.from(people.toArray().subarray(0, MAX_NAMES), (entry) => directory.tree.name(entry));
  const names = [...first, ...rows.slice(0, MAX_NAMES).map(({ given, status }) => `${given} (${status})`)];
  const more = people.count() + rows.length - names.length;
  return [...names, ...(more > 0 ? [`and ${formatCount(more)} more`] : [])].join('; ');
}

function inWords(
  preview: Preview,
  { people, unchecked }: Wanted,
  { rule, picked, missed, extra }: FoundRule,
): string[] {
  const others = extra.isEmpty() ? 'nobody else' : counted(extra.count(), 'other');
  return [
    `${describeRule(preview, rule)}: ${formatCount(picked.count())} of your ${formatCount(people.count() + unchecked.length)}, and ${others}`,
    ...(missed.isEmpty() && unchecked.length === 0
      ? []
      : [`  It misses: ${namesOf(preview, missed, unchecked)}`]),
    ...(extra.isEmpty() ? [] : [`  It also selects: ${namesOf(preview, extra)}`]),
  ];
}

function asJson(preview: Preview, { unchecked }: Wanted, { rule, picked, missed, extra }: FoundRule): object {
  const dnsOf = (people: Bitset): string[] =>
    Array.from(people.toArray(), (entry) => preview.directory.tree.dn(entry));
  return {
    text: describeRule(preview, rule),
    conditions: rule.map(({ kind, attribute, values, isNegated }) => ({
      kind,
      attribute,
      values,
      negated: isNegated,
    })),
    picked: picked.count(),
    missed: dnsOf(missed),
    unchecked: unchecked.map(({ given }) => given),
    extra: dnsOf(extra),
  };
}
