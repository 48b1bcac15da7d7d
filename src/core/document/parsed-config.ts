import { checkDeclaredEncoding } from '../config/declared-encoding';
import type { ConfigKind, Integration, UnfilteredIntegration } from '../config/model';
import { isError, type Problem, problem } from '../config/problem';
import { readConfig } from '../config/read';
import { InputError } from '../common/errors';
import { looksLikeExport, WrongKindError } from '../importers/sniff';
import type { FileFormat } from '../xml/file-format';

/**
 * A config's text after parsing, with its errors. The editor and the commands both use it to decide
 * whether the config is valid.
 */
export interface ParsedConfig {
  readonly kind: ConfigKind | 'ill-formed';
  readonly integrations: readonly Integration[];
  readonly unfiltered: readonly UnfilteredIntegration[];
  /** The chosen integration. It is absent if the XML is ill-formed. */
  readonly integration?: Integration;
  /** The problems of the file as a whole. Each integration has its own as well. */
  readonly fileProblems: readonly Problem[];
  /**
   * The errors of the file and of the chosen integration. If there are any, there is no preview.
   */
  readonly errors: readonly Problem[];
}

/**
 * No integration is chosen in the result. Throws an `InputError` for a text that is past a limit,
 * has a DOCTYPE or is not a config.
 */
export function readText(text: string, format: FileFormat): ParsedConfig {
  if (looksLikeExport(text)) throw new WrongKindError('export');
  const config = readConfig(text);
  if (config.kind === 'ill-formed') return illFormed(config.problem);
  return withFileProblems({ ...config, fileProblems: [], errors: [] }, checkDeclaredEncoding(text, format));
}

/**
 * As `readText`, but for text that is being typed. It never throws: a reason to refuse the file
 * becomes an error in the result.
 */
export function readTypedText(text: string, format: FileFormat): ParsedConfig {
  try {
    return readText(text, format);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return illFormed(
      problem('xml-syntax', error.message, { span: { start: 0, end: Math.min(1, text.length) } }),
    );
  }
}

function illFormed(fault: Problem): ParsedConfig {
  return { kind: 'ill-formed', integrations: [], unfiltered: [], fileProblems: [fault], errors: [fault] };
}

export function withFileProblems(parsed: ParsedConfig, problems: readonly Problem[]): ParsedConfig {
  const fileProblems = [...parsed.fileProblems, ...problems];
  return { ...parsed, fileProblems, errors: [...problems.filter(isError), ...parsed.errors] };
}

export function withIntegration(parsed: ParsedConfig, index: number): ParsedConfig {
  const integration = parsed.integrations.at(index);
  const errors = [...parsed.fileProblems, ...(integration?.problems ?? [])].filter(isError);
  return { ...parsed, integration, errors };
}
