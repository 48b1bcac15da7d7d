import { type Problem, problem } from '../config/problem';
import { InputError } from '../common/errors';
import { positionsIn, type Span, spliceAll } from '../text/span';
import { type SecretPlace, secretPlaces } from '../xml/secret-places';
import { ILL_FORMED_SECRET, isWellFormedContent } from '../xml/well-formed';

const PLACEHOLDERS = /••••\d+••••/g;
export const PLACEHOLDER = new RegExp(PLACEHOLDERS.source);
const ONLY_PLACEHOLDER = new RegExp(`^${PLACEHOLDERS.source}$`);

export interface Secret {
  /**
   * The `owner` of the place that it came from. It can only be saved to a place with the same
   * owner.
   */
  readonly owner: string;
  /**
   * The secret as it is written in the file. It is absent after a reload, because drafts never
   * store it.
   */
  readonly xml?: string;
}

/** The placeholders that one document has issued. None is ever issued twice. */
export interface Secrets {
  readonly issued: ReadonlyMap<string, Secret>;
  readonly next: number;
}

/** A config whose secrets are placeholders. Its text can be shown, stored and edited freely. */
export interface Masked {
  readonly text: string;
  readonly secrets: Secrets;
}

/**
 * `seed` is a random number from 0 to 1. It makes this document's placeholders differ from those of
 * any other document.
 */
export function noSecrets(seed: number): Secrets {
  return { issued: new Map(), next: 100_000_000 + Math.floor(seed * 800_000_000) };
}

/** Issues new placeholders, continuing from an earlier `Secrets` without changing it. */
export class SecretIssuer implements Secrets {
  readonly issued: Map<string, Secret>;
  next: number;

  constructor({ issued, next }: Secrets) {
    this.issued = new Map(issued);
    this.next = next;
  }

  issue(secret: Secret): string {
    const placeholder = `••••${this.next++}••••`;
    this.issued.set(placeholder, secret);
    return placeholder;
  }
}

export interface PlacedSecret extends SecretPlace {
  /** What stands there: a placeholder, or the secret itself. */
  readonly xml: string;
  readonly isHidden: boolean;
}

/** The last result is cached, because parsing a text and storing its draft both need it. */
let latest: { readonly text: string; readonly secrets: readonly PlacedSecret[] } | undefined;

export function secretsIn(text: string): readonly PlacedSecret[] {
  if (latest?.text === text) return latest.secrets;
  const secrets = secretPlaces(text).map((place) => {
    const xml = text.slice(place.span.start, place.span.end);
    return { ...place, xml, isHidden: ONLY_PLACEHOLDER.test(xml) };
  });
  latest = { text, secrets };
  return secrets;
}

/**
 * Replaces each visible secret with a new placeholder. Returns `masked` itself if there is none.
 */
export function hideSecrets(masked: Masked): Masked {
  const visible = secretsIn(masked.text).filter(({ isHidden }) => !isHidden);
  if (visible.length === 0) return masked;
  const secrets = new SecretIssuer(masked.secrets);
  const splices = visible.map(({ span, owner, xml }) => ({ span, text: secrets.issue({ owner, xml }) }));
  return { text: spliceAll(masked.text, splices), secrets };
}

/**
 * Hides in an undo step's text the secrets that were newly hidden between `before` and `after`,
 * with the same placeholders.
 */
export function hideAlike(text: string, before: Secrets, after: Secrets): string {
  const fresh = [...after.issued].filter(
    ([placeholder, { xml = '' }]) => !before.issued.has(placeholder) && text.includes(xml),
  );
  if (fresh.length === 0) return text;
  const splices = secretsIn(text).flatMap(({ span, owner, xml }) => {
    const index = fresh.findIndex(([, secret]) => secret.owner === owner && secret.xml === xml);
    return index < 0 ? [] : { span, text: fresh.splice(index, 1)[0][0] };
  });
  return spliceAll(text, splices);
}

export function replacePlaceholders(text: string, replacement: (placeholder: string) => string): string {
  return text.replace(PLACEHOLDERS, replacement);
}

/** Equal for texts that differ in nothing but the numbers of their placeholders. */
export function withoutPlaceholderNumbers(text: string): string {
  return replacePlaceholders(text, () => '••••');
}

const FAULTS = {
  foreign: 'This hidden secret was copied from another file, and its value is not known here.',
  lost: 'This secret was typed before the page was reloaded, and drafts never store secrets.',
  damaged: 'This hidden secret was partly overwritten.',
  misplaced: 'This hidden secret was moved here from a different setting.',
  'ill-formed': ILL_FORMED_SECRET,
};

interface SecretFault {
  readonly kind: keyof typeof FAULTS;
  readonly span: Span;
}

function faultOf(
  secret: Secret | undefined,
  place: SecretPlace | undefined,
): SecretFault['kind'] | undefined {
  if (!secret) return 'foreign';
  if (secret.owner !== place?.owner) return 'misplaced';
  if (secret.xml === undefined) return 'lost';
  if (secret.xml.includes('•••')) return 'damaged';
  return place.isLiteral || isWellFormedContent(secret.xml) ? undefined : 'ill-formed';
}

function secretFaults({ text, secrets }: Masked): SecretFault[] {
  const places = secretsIn(text);
  return Array.from(text.matchAll(PLACEHOLDERS)).flatMap(({ 0: placeholder, index }) => {
    const span = { start: index, end: index + placeholder.length };
    const place = places.find((around) => around.span.start <= span.start && span.end <= around.span.end);
    const kind = place && !place.isHidden ? 'damaged' : faultOf(secrets.issued.get(placeholder), place);
    return kind ? { kind, span } : [];
  });
}

/**
 * An error for each placeholder that cannot be saved. A lost secret is not an error while the
 * original file may still supply it.
 */
export function secretProblems(masked: Masked, awaitsOriginal: boolean): Problem[] {
  return secretFaults(masked)
    .filter(({ kind }) => kind !== 'lost' || !awaitsOriginal)
    .map(({ kind, span }) => problem('xml-syntax', `${FAULTS[kind]} Type it again here.`, { span }));
}

/**
 * The text to save. Throws if that would write a placeholder, part of one, or a secret in the wrong
 * place.
 */
export function revealSecrets(masked: Masked): string {
  const fault = secretFaults(masked).find(({ kind }) => kind !== 'ill-formed');
  if (fault) {
    const position = positionsIn(masked.text)(fault.span.start);
    throw new InputError(`${FAULTS[fault.kind]} Type it again on the XML tab.`, position);
  }
  return replacePlaceholders(masked.text, (placeholder) => masked.secrets.issued.get(placeholder)?.xml ?? '');
}
