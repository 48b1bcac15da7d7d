import { markedEncoding } from '../../text/encoding';

export const DRY_RUN_HEAD_BYTES = 64 * 1024;

/** A declaration, a comment or the start of an element, whose name is captured. A DOCTYPE names the root too. */
const MARKUP = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<(?:!DOCTYPE\s+)?([^\s/>[]+))/giy;

/** Whether the text's root element is `<IntegrationData>`. */
export function startsAsDryRun(text: string): boolean {
  for (const [, name] of text.matchAll(MARKUP)) if (name) return /^IntegrationData$/i.test(name);
  return false;
}

/** From a file's first bytes. Markup reads the same in every code page as in UTF-8. */
export function isDryRun(head: Uint8Array): boolean {
  return startsAsDryRun(new TextDecoder(markedEncoding(head)?.encoding).decode(head));
}
