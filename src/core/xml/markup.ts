import { InputError, LimitError } from '../common/errors';
import { positionsIn, type Span } from '../text/span';

export interface Token extends Span {
  readonly kind: 'comment' | 'cdata' | 'instruction' | 'declaration' | 'start' | 'end' | 'empty' | 'text';
  readonly text: string;
}

const TOKEN = new RegExp(
  [
    String.raw`<!--[^]*?(?:-->|$)`,
    String.raw`<!\[CDATA\[[^]*?(?:\]\]>|$)`,
    String.raw`<\?[^]*?(?:\?>|$)`,
    String.raw`<[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*){0,1000}>`,
    String.raw`<[^<>]*>?`,
    String.raw`[^<]+`,
  ].join('|'),
  'g',
);

const NEXT_TOKEN = new RegExp(TOKEN, 'y');

function kindOf(text: string): Token['kind'] {
  if (text[0] !== '<') return 'text';
  if (text.startsWith('<!--')) return 'comment';
  if (text.startsWith('<![CDATA[')) return 'cdata';
  if (text[1] === '?') return 'instruction';
  if (text[1] === '!') return 'declaration';
  if (text[1] === '/') return 'end';
  return text.endsWith('/>') ? 'empty' : 'start';
}

/** Splits any text, well-formed or not, into markup and the text between. It reports no errors. */
export function* tokensOf(
  xml: string,
  { start, end }: Span = { start: 0, end: xml.length },
): Generator<Token> {
  for (const { 0: text, index } of xml.slice(start, end).matchAll(TOKEN)) {
    yield { kind: kindOf(text), text, start: start + index, end: start + index + text.length };
  }
}

/** The token that starts at an offset inside the text. */
export function tokenAt(xml: string, start: number): Token {
  NEXT_TOKEN.lastIndex = start;
  const [text] = NEXT_TOKEN.exec(xml) ?? [''];
  return { kind: kindOf(text), text, start, end: start + text.length };
}

export function isOpeningTag({ kind }: Token): boolean {
  return kind === 'start' || kind === 'empty';
}

/** The span without the white space at its ends. */
export function trimSpan(xml: string, { start, end }: Span): Span {
  while (start < end && /\s/.test(xml[start])) start++;
  while (end > start && /\s/.test(xml[end - 1])) end--;
  return { start, end };
}

/** The first character that XML 1.0 cannot hold, even as a reference, spelled `U+0001`. */
export function forbiddenCharacter(text: string): string | undefined {
  const character = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.exec(text)?.[0];
  return character && `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Converts line endings to LF, as an XML parser and CodeMirror do. */
export function withLf(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** How deeply elements may be nested. */
export const MAX_DEPTH = 100;
export const TOO_DEEP = `Elements are nested past the limit of ${MAX_DEPTH} levels deep.`;

/** Throws for a DOCTYPE, whose entities could expand without bound, and for nesting past the limit. */
export function refuseUnsafeXml(xml: string): void {
  let depth = 0;
  for (const token of tokensOf(xml)) {
    if (token.kind === 'declaration' && /^<!DOCTYPE/i.test(token.text))
      throw new InputError('A config must have no DOCTYPE.', positionsIn(xml)(token.start));
    if (isOpeningTag(token) && depth === MAX_DEPTH)
      throw new LimitError(TOO_DEEP, positionsIn(xml)(token.start));
    depth += token.kind === 'start' ? 1 : token.kind === 'end' && depth > 0 ? -1 : 0;
  }
}
