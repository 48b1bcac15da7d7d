import { spliceAll } from '../text/span';
import { damagedError, isCount, storedFields } from '../common/stored-version';
import { type FileFormat, isFileFormat } from '../xml/file-format';
import { type ConfigDocument, documentFrom } from './document';
import { hideSecrets, noSecrets, PLACEHOLDER, type Secret, SecretIssuer, secretsIn } from './secrets';

/**
 * Version 1 numbered its placeholders from 1 in every file, and kept secrets in .NET's style in the clear.
 * `restoreDraft` migrates both.
 */
const DRAFT_VERSION = 2;

/** All that is stored of a document. Neither secrets nor directory data belong here. */
export interface Draft {
  readonly version: number;
  readonly changedAt: number;
  readonly name: string;
  readonly format: FileFormat;
  readonly text: string;
  readonly openedText: string;
  readonly savedText: string;
  readonly integrationIndex: number;
  readonly isSample: boolean;
  readonly isNew?: boolean;
}

export function draftOf(document: ConfigDocument, changedAt: number): Draft {
  const { name, format, openedText, savedText, integrationIndex, isSample, isNew } = document;
  // A secret that is being typed is not hidden yet.
  const { text } = hideSecrets(document);
  return {
    version: DRAFT_VERSION,
    changedAt,
    name,
    format,
    text,
    openedText,
    savedText,
    integrationIndex,
    isSample,
    isNew,
  };
}

/** Throws if the stored value is damaged or comes from a newer release. */
export function loadDraft(stored: unknown): Draft {
  const fields = storedFields(stored, DRAFT_VERSION);
  const isWhole =
    [fields.name, fields.text, fields.openedText, fields.savedText].every(
      (value) => typeof value === 'string',
    ) &&
    [fields.changedAt, fields.integrationIndex].every(isCount) &&
    typeof fields.isSample === 'boolean' &&
    isFileFormat(fields.format);
  if (!isWhole) throw damagedError();
  return stored as Draft;
}

/**
 * Turns a draft into a document, with new placeholders. `seed` is a random number from 0 to 1 (see
 * `noSecrets`).
 */
export function restoreDraft(draft: Draft, seed: number): ConfigDocument {
  const secrets = new SecretIssuer(noSecrets(seed));
  const reissued = new Map<string, string>();
  const reissue = (identity: string, secret: Secret): string => {
    const placeholder = reissued.get(identity) ?? secrets.issue(secret);
    reissued.set(identity, placeholder);
    return placeholder;
  };
  // The saved and opened texts come first, because they show which setting each secret belongs to.
  const [savedText, openedText, text] = [draft.savedText, draft.openedText, draft.text].map((stored) => {
    const seen = new Map<string, number>();
    const splices = secretsIn(stored).map(({ span, owner, xml }) => {
      // An earlier release may have hidden only a part of this secret. The original file brings all of it back.
      if (PLACEHOLDER.test(xml)) return { span, text: reissue(xml, { owner }) };
      const turn = (seen.get(owner + xml) ?? 0) + 1;
      seen.set(owner + xml, turn);
      return { span, text: reissue(`${turn} ${owner} ${xml}`, { owner, xml }) };
    });
    return spliceAll(stored, splices);
  });
  const awaitsOriginal = secretsIn(text).some(({ xml }) => secrets.issued.get(xml)?.xml === undefined);
  const { name, format, integrationIndex, isSample, isNew } = draft;
  const isFromFile = secretsIn(savedText).length + secretsIn(openedText).length > 0;
  return documentFrom({
    name,
    format,
    text,
    secrets,
    openedText,
    savedText,
    integrationIndex,
    isSample,
    isNew,
    awaitsOriginal: awaitsOriginal && isFromFile,
  });
}

/**
 * Whether a restored draft had a secret typed into it, which the original file cannot bring back.
 */
export function lacksTypedSecret({ text, openedText, savedText, secrets }: ConfigDocument): boolean {
  return secretsIn(text).some(
    ({ xml }) =>
      secrets.issued.get(xml)?.xml === undefined && !openedText.includes(xml) && !savedText.includes(xml),
  );
}
