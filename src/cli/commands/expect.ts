import type { Command } from 'commander';
import { testedAttributes } from '../../core/config/needs';
import { InputError } from '../../core/errors';
import { readHead } from '../../core/importers/source';
import { checkListSize, decodeList } from '../../core/outcomes/people/cells';
import { describeMisfit, NAME_ATTRIBUTES } from '../../core/outcomes/people/fits';
import { type ResolvedList, resolveList } from '../../core/outcomes/people/resolve';
import { brokenIn, type Expectation, type Score, scoreOf } from '../../core/outcomes/people/score';
import type { Preview } from '../../core/preview/preview';
import { Reasons } from '../../core/preview/reason';
import { counted, formatCount, joinWords } from '../../core/words';
import { openValidConfig } from '../config-file';
import { openExport } from '../export-file';
import { fileSource, inFile } from '../files';
import { cautiousPreview, openWorkspace } from '../open-workspace';
import { collect, example, formatOption, type SharedOptions, withSharedOptions } from '../options';
import { FINDING, warn, writeJson, writeLines } from '../output';

interface Options extends SharedOptions {
  readonly synced?: string[];
  readonly notSynced?: string[];
  readonly format: 'text' | 'json' | 'dn';
}

interface ListFile {
  readonly file: string;
  readonly expectation: Expectation;
  readonly text: string;
}

/** Someone whose verdict is not the expected one. */
interface Surprise {
  readonly dn: string;
  readonly name: string;
  readonly listedAs: string;
  readonly line: number;
  readonly verdict: string;
  readonly reason: string;
  readonly uncertain: boolean;
}

interface ListResult extends Omit<ListFile, 'text'> {
  readonly score: Score;
  readonly people: readonly Surprise[];
  readonly misfits: readonly {
    readonly name: string;
    readonly line: number;
    readonly fits: readonly string[];
  }[];
}

export function addExpect(program: Command): void {
  withSharedOptions(program.command('expect'))
    .description('Check lists of people who must, or must not, be synced')
    .argument('<config>', 'the filter XML')
    .argument('<export>', 'the directory, as LDIF or CSV')
    .option('--synced <list>', 'a file of the people who must be synced; repeatable', collect)
    .option('--not-synced <list>', 'a file of the people who must not be; repeatable', collect)
    .addOption(formatOption('text', 'json', 'dn'))
    .addHelpText(...example('filtree expect sync.xml export.ldif --synced wardens.txt'))
    .action(async (configFile: string, exportFile: string, options: Options) => {
      const lists: ListFile[] = [];
      for (const file of options.synced ?? []) lists.push(await openList(file, 'synced', options));
      for (const file of options.notSynced ?? []) lists.push(await openList(file, 'not-synced', options));
      if (lists.length === 0) throw new InputError('Give a list of people, with --synced or --not-synced.');
      const config = await openValidConfig(configFile, options);
      const attributes = [...testedAttributes(config.integration), ...NAME_ATTRIBUTES];
      const directory = await openExport(exportFile, options, attributes);
      const preview = cautiousPreview(config, openWorkspace(config, directory, options));

      const results = lists.map((list) => check(preview, list));
      if (results.some(({ score }) => score.met < score.total)) process.exitCode = FINDING;
      if (options.format === 'json') return writeJson({ lists: results });
      if (options.format === 'text') return writeLines(results.flatMap(inWords));
      return writeLines(new Set(results.flatMap(({ people }) => people.map(({ dn }) => dn))));
    });
}

async function openList(file: string, expectation: Expectation, { encoding }: Options): Promise<ListFile> {
  try {
    const source = await fileSource(file, checkListSize);
    const { text, guessedEncoding } = decodeList(
      (await readHead(source.open(), source.size)).subarray(0, source.size),
      encoding,
    );
    if (guessedEncoding)
      warn(
        `${file}: note: It is not Unicode, and was read as ${guessedEncoding}. If names look wrong, save it as UTF-8.`,
      );
    return { file, expectation, text };
  } catch (error) {
    throw inFile(error, file);
  }
}

function check(preview: Preview, { file, expectation, text }: ListFile): ListResult {
  const { tree } = preview.directory;
  const list = resolveList(preview.directory, { text });
  const score = scoreOf(preview, list, expectation);
  // Nobody may have left, but a check that nobody is synced would pass for ever.
  if (score.total === 0 && expectation === 'synced') throw new InputError(`${file}: The list names nobody.`);
  warnAbout(preview, file, list);
  const reasons = new Reasons(preview);
  const people = brokenIn(preview, list, expectation).map(({ entry, name, line }) => ({
    dn: tree.dn(entry),
    name: tree.name(entry),
    listedAs: name,
    line,
    verdict: preview.standingOf(entry),
    reason: reasons.of(entry).text,
    uncertain: preview.uncertain.has(entry),
  }));
  const misfits = list.misfits.map(({ name, line, entries }) => ({
    name,
    line,
    fits: entries.map((entry) => tree.dn(entry)),
  }));
  return { file, expectation, score, people, misfits };
}

function warnAbout(
  { directory, uncertain }: Preview,
  file: string,
  { columns, misfits, people }: ResolvedList,
): void {
  const titles = joinWords(
    columns.map(({ title }) => title),
    'and',
  );
  if (titles) warn(`${file}: note: It was read as a table, with the people under ${titles}.`);
  for (const { name, line, entries } of misfits)
    warn(`${file}:${line}: "${name}" ${describeMisfit(directory, entries)}`);
  const doubtful = people.filter(({ entry }) => uncertain.has(entry)).map(({ name }) => name);
  if (doubtful.length > 0)
    warn(`${file}: warning: The verdict is uncertain for ${joinWords(doubtful, 'and')}.`);
}

function inWords({ file, expectation, score, people }: ListResult): string[] {
  const misfits =
    score.misfits > 0 ? `; ${counted(score.misfits, 'name fits', 'names fit')} nobody or several` : '';
  return [
    `${file}: ${formatCount(score.met)} of ${formatCount(score.total)} are ${expectation.replace('-', ' ')}${misfits}`,
    ...people.flatMap(({ name, listedAs, verdict, reason, dn }) => [
      `  ${name}${listedAs === name || listedAs === dn ? '' : ` (${listedAs})`} is ${verdict}: ${reason}`,
      `    ${dn}`,
    ]),
  ];
}
