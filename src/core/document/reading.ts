import { checkDeclaredEncoding } from '../config/declared-encoding';
import type { ConfigKind, Integration, UnfilteredIntegration } from '../config/model';
import { isError, type Problem, problem } from '../config/problem';
import { readConfig } from '../config/read';
import { InputError } from '../errors';
import { looksLikeExport, WrongKindError } from '../importers/sniff';
import type { FileFormat } from '../xml/file-format';

/** A config's text, read. The page and the commands both judge by it whether the config is valid. */
export interface Reading {
  readonly kind: ConfigKind | 'ill-formed';
  readonly integrations: readonly Integration[];
  readonly unfiltered: readonly UnfilteredIntegration[];
  /** The chosen one; absent if the XML is ill-formed. */
  readonly integration?: Integration;
  /** Those of the file as a whole; an integration has its own. */
  readonly fileProblems: readonly Problem[];
  /** Of the file and of the chosen integration. With any, there is no preview. */
  readonly errors: readonly Problem[];
}

/** Chooses no integration yet. Throws an `InputError` for a text that is past a limit, has a DOCTYPE or is no config. */
export function readText(text: string, format: FileFormat): Reading {
  if (looksLikeExport(text)) throw new WrongKindError('export');
  const config = readConfig(text);
  if (config.kind === 'ill-formed') return illFormed(config.problem);
  return withFileProblems({ ...config, fileProblems: [], errors: [] }, checkDeclaredEncoding(text, format));
}

/** As `readText`, but what a file would be refused for is an error while the user is typing it. */
export function readTypedText(text: string, format: FileFormat): Reading {
  try {
    return readText(text, format);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return illFormed(
      problem('xml-syntax', error.message, { span: { start: 0, end: Math.min(1, text.length) } }),
    );
  }
}

function illFormed(fault: Problem): Reading {
  return { kind: 'ill-formed', integrations: [], unfiltered: [], fileProblems: [fault], errors: [fault] };
}

export function withFileProblems(reading: Reading, problems: readonly Problem[]): Reading {
  const fileProblems = [...reading.fileProblems, ...problems];
  return { ...reading, fileProblems, errors: [...problems.filter(isError), ...reading.errors] };
}

export function withIntegration(reading: Reading, index: number): Reading {
  const integration = reading.integrations.at(index);
  const errors = [...reading.fileProblems, ...(integration?.problems ?? [])].filter(isError);
  return { ...reading, integration, errors };
}
