import { hierarchyFragment, replaceHierarchy } from '../config/edit/transplant';
import type { Integration } from '../config/model';
import { InputError } from '../common/errors';
import { spliceAll } from '../text/span';
import { withLf } from '../xml/markup';
import { chooseIntegration, type ConfigDocument, hideTypedSecrets, withText } from './document';
import { pairIntegrations } from './pairing';
import { readTypedText } from './parsed-config';
import { hideSecrets, replacePlaceholders, secretsIn, withoutPlaceholderNumbers } from './secrets';

/** The result of combining a restored draft with the original file, which holds its secrets. */
export type Recovery =
  | { readonly kind: 'same file'; readonly document: ConfigDocument }
  /** The file has changed since the draft was made, so only the draft's `<hierarchyConfig>`s went into it. */
  | {
      readonly kind: 'changed file';
      readonly document: ConfigDocument;
      /** The draft has edits outside `<hierarchyConfig>`, which this document lacks. */
      readonly losesEdits: boolean;
      /** The draft overwrote a `<hierarchyConfig>` that someone had changed in the file. */
      readonly replacesChanges: boolean;
    };

/** Throws an `InputError` where the draft's filters have no place in the file. */
export function recover(draft: ConfigDocument, original: ConfigDocument): Recovery {
  const same = [draft.savedText, draft.openedText].find((text) => isSameButForSecrets(text, original.text));
  const counterparts = same === undefined ? undefined : placeholderPairs(same, original.text);
  if (!counterparts) return intoChangedFile(hideTypedSecrets(draft), original);
  const issued = new Map(draft.secrets.issued);
  for (const [own, theirs] of counterparts) {
    const secret = original.secrets.issued.get(theirs);
    if (secret) issued.set(own, secret);
  }
  const secrets = { ...draft.secrets, issued };
  return {
    kind: 'same file',
    document: withText({ ...draft, awaitsOriginal: false }, { ...draft, secrets }),
  };
}

function isSameButForSecrets(one: string, other: string): boolean {
  return withoutPlaceholderNumbers(one) === withoutPlaceholderNumbers(other);
}

/**
 * Maps each placeholder in `one` to the matching one in `other`. `undefined` unless both have the
 * same kinds of secret in the same order.
 */
function placeholderPairs(one: string, other: string): Map<string, string> | undefined {
  const [own, theirs] = [secretsIn(one), secretsIn(other)];
  const fits = own.length === theirs.length && own.every(({ owner }, index) => owner === theirs[index].owner);
  return fits ? new Map(own.map(({ xml }, index) => [xml, theirs[index].xml])) : undefined;
}

interface Version {
  readonly text: string;
  readonly integrations: readonly Integration[];
}

/** For each of the draft's integrations, its `<hierarchyConfig>` in another version, if that has it. */
function hierarchiesIn({ text, integrations }: Version, draft: ConfigDocument): (string | undefined)[] {
  return pairIntegrations(integrations, draft.parsed.integrations).map((index) =>
    index === undefined ? index : hierarchyFragment(text, index),
  );
}

function outsideHierarchies({ text, integrations }: Version): string {
  return spliceAll(
    text,
    integrations.map(({ root }) => ({ span: root.span, text: '' })),
  );
}

function intoChangedFile(draft: ConfigDocument, original: ConfigDocument): Recovery {
  const [present, file] = [draft, original].map(({ text, parsed }) => ({
    text,
    integrations: parsed.integrations,
  }));
  if (!draft.parsed.integration)
    throw new InputError(`${original.name} differs from the draft's original. Fix the draft's XML first.`);
  const places = pairIntegrations(file.integrations, present.integrations).flatMap((place, index) =>
    place !== undefined && file.integrations[place].rootDn === present.integrations[index].rootDn
      ? place
      : [],
  );
  if (places.length !== present.integrations.length || places.length !== file.integrations.length)
    throw new InputError(
      `${original.name} does not have the same integrations as the draft. To use it anyway, choose "Put into config file".`,
    );

  const saved = {
    text: draft.savedText,
    integrations: readTypedText(draft.savedText, draft.format).integrations,
  };
  const opened = { text: draft.openedText, integrations: draft.openedIntegrations };
  const [asEdited, asSaved, asOpened, onDisk] = [present, saved, opened, file].map((version) =>
    hierarchiesIn(version, draft),
  );
  let [text, replacesChanges] = [original.text, false];
  for (const [index, place] of places.entries()) {
    const [edited = '', theirs = '', earlier] = [
      asEdited[index],
      onDisk[index],
      [asSaved[index], asOpened[index]],
    ];
    if (earlier.every((hierarchy) => hierarchy === edited)) continue;
    const base = earlier.find((hierarchy) => isSameButForSecrets(withLf(hierarchy ?? ''), withLf(theirs)));
    replacesChanges ||= base === undefined;
    // A comment in the hierarchy may hold a secret too.
    const counterparts = placeholderPairs(base ?? asSaved[index] ?? '', theirs);
    const carried = replacePlaceholders(
      edited,
      (own) => counterparts?.get(own) ?? draft.secrets.issued.get(own)?.xml ?? own,
    );
    text = replaceHierarchy(text, place, carried);
  }
  const document = withText(
    chooseIntegration(original, places[draft.integrationIndex]),
    hideSecrets({ ...original, text }),
  );
  return {
    kind: 'changed file',
    document,
    losesEdits: outsideHierarchies(present) !== outsideHierarchies(saved),
    replacesChanges,
  };
}
