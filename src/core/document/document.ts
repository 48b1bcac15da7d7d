import type { Integration } from '../config/model';
import { isError } from '../config/problem';
import { InputError } from '../common/errors';
import { encodeConfig, type FileFormat, NEW_FILE_FORMAT } from '../xml/file-format';
import type { ConfigFile } from './config-file';
import { pairIntegrations } from './pairing';
import {
  type ParsedConfig,
  readText,
  readTypedText,
  withFileProblems,
  withIntegration,
} from './parsed-config';
import { hideAlike, hideSecrets, type Masked, noSecrets, revealSecrets, secretProblems } from './secrets';
import { validIntegration } from './validity';

const BLANK_CONFIG = '<hierarchyConfig>\n  <filters>\n  </filters>\n</hierarchyConfig>\n';

/** A text to go back or forward to, and the integration in which the change was made. */
export interface UndoStep {
  readonly text: string;
  readonly integrationIndex: number;
}

/**
 * The data that a document is built from. Secrets are masked in every text, except one that is
 * being typed into `text`.
 */
export interface DocumentSource extends Masked {
  readonly name: string;
  readonly format: FileFormat;
  readonly openedText: string;
  /** The text as it was last opened or saved. */
  readonly savedText: string;
  readonly integrationIndex: number;
  readonly isSample: boolean;
  /** It was started from blank and never saved, so no sync has run with it and nobody can be lost. */
  readonly isNew?: boolean;
  /** It was restored from a draft, and needs its file for the secrets before it can be saved. */
  readonly awaitsOriginal: boolean;
}

/**
 * The config that is being edited. It is immutable: each function returns a new document, or the
 * same one if nothing changed.
 */
export interface ConfigDocument extends DocumentSource {
  readonly parsed: ParsedConfig;
  /** The integrations of the file as it was opened. */
  readonly openedIntegrations: readonly Integration[];
  /** The integrations of the last text that was well-formed. */
  readonly lastIntegrations: readonly Integration[];
  /** The chosen integration in its last state without errors. The preview shows this one. */
  readonly lastValid?: Integration;
  /** The chosen integration as it was opened, if it was there and had no errors. */
  readonly baseline?: Integration;
  readonly past: readonly UndoStep[];
  readonly future: readonly UndoStep[];
  /** Changes of one group, such as the keystrokes in one field, are one undo step. */
  readonly undoGroup?: string;
}

/**
 * `seed` is a random number from 0 to 1 (see `noSecrets`). Throws an `InputError` for a file that
 * is refused.
 */
export function openDocument(
  { name, xml, format }: ConfigFile,
  seed: number,
  isSample = false,
): ConfigDocument {
  const { text, secrets } = hideSecrets({ text: xml, secrets: noSecrets(seed) });
  const source = {
    name,
    format,
    text,
    secrets,
    openedText: text,
    savedText: text,
    integrationIndex: 0,
    isSample,
    awaitsOriginal: false,
  };
  return documentFrom(source, readText(text, format));
}

export function blankDocument(seed: number): ConfigDocument {
  return documentFrom({
    ...openDocument({ name: 'filters.xml', xml: BLANK_CONFIG, format: NEW_FILE_FORMAT }, seed),
    isNew: true,
  });
}

export function documentFrom(
  source: DocumentSource,
  parsed = readTypedText(source.text, source.format),
): ConfigDocument {
  const { text, openedText, format } = source;
  const { integrations } = openedText === text ? parsed : readTypedText(openedText, format);
  const document = {
    ...source,
    parsed,
    openedIntegrations: source.isNew ? [] : integrations,
    lastIntegrations: [],
    past: [],
    future: [],
  };
  return withParsedConfig(document, parsed);
}

/** Replaces the document's text, without adding an undo step. */
export function withText(document: ConfigDocument, { text, secrets }: Masked): ConfigDocument {
  return withParsedConfig({ ...document, text, secrets }, readTypedText(text, document.format));
}

function withParsedConfig(document: ConfigDocument, parsed: ParsedConfig): ConfigDocument {
  const { integrations } = parsed;
  if (integrations.length === 0) return { ...document, parsed };
  const checked = withFileProblems(parsed, secretProblems(document, document.awaitsOriginal));
  const next = { ...document, parsed: checked, lastIntegrations: integrations };
  const { lastIntegrations: before, integrationIndex } = document;
  if (before.length === 0 || before.length === integrations.length)
    return withChosenIntegration(next, integrationIndex, document.lastValid);
  // The same integration stays chosen when others are added or removed.
  const followed = pairIntegrations(before, integrations).indexOf(integrationIndex);
  return followed < 0
    ? withChosenIntegration(next, integrationIndex)
    : withChosenIntegration(next, followed, document.lastValid);
}

function withChosenIntegration(
  document: ConfigDocument,
  wanted: number,
  lastValid?: Integration,
): ConfigDocument {
  const { openedIntegrations, lastIntegrations } = document;
  const integrationIndex = Math.max(0, Math.min(wanted, lastIntegrations.length - 1));
  const parsed = withIntegration(document.parsed, integrationIndex);
  const opened = pairIntegrations(openedIntegrations, lastIntegrations).at(integrationIndex);
  const baseline =
    opened === undefined || openedIntegrations[opened].problems.some(isError)
      ? undefined
      : openedIntegrations[opened];
  return {
    ...document,
    integrationIndex,
    parsed,
    baseline,
    lastValid: validIntegration(parsed) ?? lastValid,
  };
}

export function chooseIntegration(document: ConfigDocument, index: number): ConfigDocument {
  return index === document.integrationIndex
    ? document
    : { ...withChosenIntegration(document, index), undoGroup: undefined };
}

/**
 * Hides secrets that were typed or pasted into the text. This adds no undo step, because the saved
 * file stays the same.
 */
export function hideTypedSecrets(document: ConfigDocument): ConfigDocument {
  const masked = hideSecrets(document);
  if (masked === document) return document;
  const [past, future] = [document.past, document.future].map((steps) =>
    steps.map((step) => ({ ...step, text: hideAlike(step.text, document.secrets, masked.secrets) })),
  );
  return withText({ ...document, past, future }, masked);
}

export function isDirty({ text, savedText }: ConfigDocument): boolean {
  return text !== savedText;
}

/** Throws if the XML is not well-formed. Only the XML tab can edit the document then. */
export function checkWellFormedDocument({ parsed }: ConfigDocument): void {
  if (!parsed.integration) throw new InputError('The XML is not well-formed. Fix it on the XML tab first.');
}

/** The file's bytes. Throws an `InputError` where a secret cannot be put back. */
export function bytesToSave(document: ConfigDocument): Uint8Array {
  return encodeConfig(revealSecrets(hideSecrets(document)), document.format);
}

/** `saved` is the version that was written to disk. The document may have been edited since. */
export function markSaved(
  document: ConfigDocument,
  saved: ConfigDocument,
  name = document.name,
): ConfigDocument {
  const marked = { ...document, name, savedText: saved.text };
  if (!document.isNew) return marked;
  const opened = { isNew: false, openedText: saved.text, openedIntegrations: saved.parsed.integrations };
  return withChosenIntegration({ ...marked, ...opened }, document.integrationIndex, document.lastValid);
}
