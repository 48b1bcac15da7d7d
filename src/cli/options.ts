import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { CODE_PAGES, type Encoding, encodingNamed } from '../core/text/encoding';
import type { DateOrder } from '../core/importers/csv/local-dates';
import { type Day, dayAt, FIRST_DAY, isTimeZone, parseIsoDay } from '../core/ldap/values/calendar';
import {
  DEFAULT_ASSUMPTIONS,
  ASSUMPTION_NAMES,
  type Assumptions,
  ASSUMPTIONS,
  type Settings,
} from '../core/filters/settings';
import { InputError } from '../core/common/errors';
import { sendResultsTo } from './output';
import { ResultFile } from './result-file';

export const CONFIG_HELP = "the sync client's config file, or only its filter XML";
export const EXPORT_HELP = 'the directory export (LDIF, CSV or JSON)';

export interface SharedOptions {
  readonly root?: string;
  readonly today?: Day;
  readonly timeZone: string;
  readonly reading?: Assumptions;
  readonly integration?: number;
  readonly dateOrder?: DateOrder;
  readonly encoding?: Encoding;
}

export function wholeNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${lowest} to ${highest}.`);
  };
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** The items of a list such as `A,B`. PowerShell passes that on as `A B`, so spaces divide it too. */
export function listItems(text: string): string[] {
  return text.trim().split(/\s*,\s*|\s+/);
}

export function day(text: string): Day {
  const parsed = parseIsoDay(text);
  if (!parsed || parsed < FIRST_DAY) throw new InvalidArgumentError('Expected a date such as 2026-06-15.');
  return parsed;
}

function zone(text: string): string {
  if (!isTimeZone(text)) throw new InvalidArgumentError('Expected a time zone such as Europe/Berlin.');
  return text;
}

function encoding(text: string): Encoding {
  const named = encodingNamed(text);
  if (named) return named;
  const names = CODE_PAGES.map(({ name }) => name.toLowerCase()).join(', ');
  throw new InvalidArgumentError(`Expected one of ${names}.`);
}

const ASSUMPTION_CHOICES = ASSUMPTION_NAMES.map((name) => `${name}=${ASSUMPTIONS[name].join('|')}`).join(
  ', ',
);

function reading(text: string, earlier: Assumptions = DEFAULT_ASSUMPTIONS): Assumptions {
  const name = ASSUMPTION_NAMES.find((known) =>
    ASSUMPTIONS[known].some((value) => text === `${known}=${value}`),
  );
  if (!name) throw new InvalidArgumentError(`Expected one of ${ASSUMPTION_CHOICES}.`);
  return { ...earlier, [name]: text.slice(name.length + 1) };
}

export function integrationOption(
  help = 'the number of the integration; required if the file has several',
): Option {
  return new Option('--integration <n>', help).argParser(wholeNumber(1, 100_000));
}

/**
 * Every command that reads a config or an export accepts all of these, so a script can pass the
 * same options to each.
 */
export function withSharedOptions(command: Command, integrationHelp?: string): Command {
  return command
    .option('--root <dn>', 'the entry at which the sync starts')
    .option('--today <yyyy-mm-dd>', 'the date that <within> counts back from (default: today)', day)
    .option('--time-zone <zone>', 'the time zone for dates, such as Europe/Berlin', zone, 'UTC')
    .option(
      '--reading <name=value>',
      `change an assumption about the sync client (can be repeated): ${ASSUMPTION_CHOICES}`,
      reading,
    )
    .option(
      '--encoding <name>',
      'the code page of an export that is not Unicode, such as cp850 or windows-1251',
      encoding,
    )
    .addOption(integrationOption(integrationHelp))
    .addOption(
      new Option(
        '--date-order <order>',
        'the order of day and month in a CSV, if its dates do not show it',
      ).choices(['dmy', 'mdy']),
    );
}

interface OutputRules {
  /**
   * Whether the result is a config with these options. If so, it may overwrite the config in the
   * first argument.
   */
  readonly writesConfig?: (options: { readonly format?: string }) => boolean;
  /** The result is an export, which must go to a file. */
  readonly writesExport?: boolean;
}

/**
 * Adds `-o FILE`. Everything that the command writes through `output.ts` goes there, once it ends
 * without an error.
 */
export function withOutput(
  command: Command,
  { writesConfig, writesExport = false }: OutputRules = {},
): Command {
  let file: ResultFile | undefined;
  const help = writesExport ? 'the file to write' : 'write the result to this file';
  return command
    .addOption(new Option('-o, --output <file>', help).makeOptionMandatory(writesExport))
    .hook('preAction', () => {
      const options = command.opts<{ output?: string; format?: string }>();
      if (options.output === undefined) return;
      if (options.output === '') throw new InputError('-o needs the name of a file.');
      const isConfig = writesConfig?.(options) ?? false;
      refuseToOverwrite(options.output, [...command.args.slice(isConfig ? 1 : 0), ...optionTexts(command)]);
      // A config may hold passwords, and an export holds the whole directory.
      file = new ResultFile(options.output, isConfig || writesExport);
      sendResultsTo(file);
    })
    .hook('postAction', () => file?.finish());
}

/** The values of the options that could name an input file. */
function optionTexts(command: Command): string[] {
  return command.options
    .filter((option) => option.attributeName() !== 'output' && !option.argChoices)
    .flatMap((option): unknown => command.getOptionValue(option.attributeName()))
    .filter((value) => typeof value === 'string');
}

/**
 * A key that is the same for every name of one file, links included. `undefined` if there is no
 * such file.
 */
function identityOf(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function refuseToOverwrite(output: string, inputs: readonly string[]): void {
  const identity = identityOf(output);
  const input = identity && inputs.find((one) => identityOf(one) === identity);
  if (input)
    throw new InputError(`-o would overwrite ${input}, which this command reads. Name another file.`);
}

/** The `--format` option. The first format is the default. */
export function formatOption(...formats: string[]): Option {
  return new Option('--format <format>', 'the output format').choices(formats).default(formats[0]);
}

export function example(line: string): ['after', string] {
  return ['after', `\nExample:\n  ${line}`];
}

export function settingsFrom({
  root = '',
  today,
  timeZone,
  reading: readings = DEFAULT_ASSUMPTIONS,
}: SharedOptions): Settings {
  return { root, timeZone, readings, today: today ?? dayAt(Date.now(), timeZone) };
}
