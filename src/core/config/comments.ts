import type { Span } from '../text/span';
import { forbiddenCharacter, tokensOf } from '../xml/markup';

export const [COMMENT_START, COMMENT_END] = ['<!--', '-->'];

/** The position of each comment's text in a part of well-formed XML, without `<!--` and `-->`. */
export function commentsIn(xml: string, span: Span): Span[] {
  const found: Span[] = [];
  // Reading stops after the last comment, so a list of thousands of values below it costs nothing.
  const last = xml.slice(span.start, span.end).lastIndexOf(COMMENT_START);
  if (last < 0) return found;
  for (const { kind, start, end } of tokensOf(xml, span)) {
    if (start > span.start + last) break;
    if (kind === 'comment')
      found.push({ start: start + COMMENT_START.length, end: end - COMMENT_END.length });
  }
  return found;
}

/**
 * Puts the text on one line and makes it safe for a comment, which has no escapes and no `--` (XML
 * 1.0, section 2.5).
 */
export function commentText(text: string): string {
  return Array.from(text, (character) => forbiddenCharacter(character) ?? character)
    .join('')
    .replace(/\s+/g, ' ')
    .replace(/-(?=-)/g, '- ')
    .trim();
}
