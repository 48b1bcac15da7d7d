import { noteOnUnfiltered } from '../core/config/integrations';
import type { Integration } from '../core/config/model';
import type { Problem } from '../core/config/problem';
import { checkConfigSize } from '../core/config/read';
import { type ConfigFile, readConfigFile } from '../core/document/config-file';
import { type ParsedConfig, readText, withIntegration } from '../core/document/parsed-config';
import { validIntegration } from '../core/document/validity';
import { InputError } from '../core/common/errors';
import { readHead } from '../core/importers/source';
import { positionsIn } from '../core/text/span';
import { fileSource, inFile } from './files';
import { warn } from './output';

/** A config file that was read from disk, with one of its integrations chosen. */
export interface OpenedConfig {
  readonly file: ConfigFile;
  readonly parsed: ParsedConfig;
  /** The index of the chosen integration, from 0. */
  readonly index: number;
  readonly positionOf: (problem: Problem) => { line: number; column: number };
  /** Formats a problem as `file:line:column: severity: message [code]`. */
  readonly describe: (problem: Problem) => string;
}

export interface ValidConfig extends OpenedConfig {
  readonly integration: Integration;
}

/**
 * `choose` gets the number of integrations in the file, and returns the number of the one to use,
 * from 1.
 */
export async function openConfig(
  file: string,
  choose: (count: number) => number | undefined,
): Promise<OpenedConfig> {
  const config = await readConfig(file, choose);
  for (const note of notesOn(config.parsed, config.index)) warn(`${file}: note: ${note}`);
  return config;
}

/**
 * The chosen integration, or all of them if `choose` returns no number. Throws if any of them has
 * an error.
 */
export async function openIntegrations(
  file: string,
  choose: (count: number) => number | undefined,
): Promise<ValidConfig[]> {
  const first = requireValid(await readConfig(file, (count) => choose(count) ?? 1));
  const { integrations, unfiltered } = first.parsed;
  for (const other of unfiltered) warn(`${file}: note: ${noteOnUnfiltered(other)}`);
  if (choose(integrations.length) !== undefined) return [first];
  return integrations.map((_, index) =>
    requireValid({ ...first, index, parsed: withIntegration(first.parsed, index) }),
  );
}

async function readConfig(
  file: string,
  choose: (count: number) => number | undefined,
): Promise<OpenedConfig> {
  try {
    const source = await fileSource(file, checkConfigSize);
    const { xml, format } = await readConfigFile(file, source.size, async (length) =>
      (await readHead(source.open(), length)).subarray(0, length),
    );
    // No command prints a secret, so the text is not masked. Line numbers and columns then match
    // the file.
    const parsed = readText(xml, format);
    const { integrations } = parsed;
    const positions = positionsIn(xml);
    const positionOf: OpenedConfig['positionOf'] = ({ span }) => positions(span.start);
    const describe: OpenedConfig['describe'] = (problem) => {
      const { line, column } = positionOf(problem);
      return `${file}:${line}:${column}: ${problem.severity}: ${problem.message} [${problem.code}]`;
    };
    const index = integrations.length === 0 ? 0 : chosenIndex(parsed, choose(integrations.length));
    return {
      file: { name: file, xml, format },
      parsed: withIntegration(parsed, index),
      index,
      positionOf,
      describe,
    };
  } catch (error) {
    throw inFile(error, file);
  }
}

function notesOn(parsed: ParsedConfig, index: number): string[] {
  const isOff = parsed.integrations.at(index)?.isReading === false;
  const off = `Integration ${index + 1} is switched off, so it syncs nobody now. The results are for when it is on.`;
  return [...(isOff ? [off] : []), ...parsed.unfiltered.map(noteOnUnfiltered)];
}

function chosenIndex(parsed: ParsedConfig, number: number | undefined): number {
  const { integrations } = parsed;
  if (number === undefined ? integrations.length === 1 : number <= integrations.length)
    return (number ?? 1) - 1;
  const choices = integrations
    .map(
      ({ rootDn, isReading }, index) =>
        `${index + 1}${rootDn && ` (${rootDn})`}${isReading ? '' : ' (switched off)'}`,
    )
    .join(', ');
  throw new InputError(
    [
      `Choose one of this file's integrations with --integration: ${choices}.`,
      ...parsed.unfiltered.map(noteOnUnfiltered),
    ].join(' '),
  );
}

/** Throws an `InputError` with the first error, because a config with an error gets no preview. */
export function requireValid(config: OpenedConfig): ValidConfig {
  const integration = validIntegration(config.parsed);
  if (integration) return { ...config, integration };
  const { errors } = config.parsed;
  throw new InputError(
    config.describe(errors[0]) + (errors.length > 1 ? ' Run filtree check for the other errors.' : ''),
  );
}

export async function openValidConfig(
  file: string,
  { integration }: { integration?: number },
): Promise<ValidConfig> {
  return requireValid(await openConfig(file, () => integration));
}
