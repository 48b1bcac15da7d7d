import { insertion, type Span, splice, type Splice, spliceAll } from '../../text/span';
import { tokenAt, trimSpan } from '../../xml/markup';
import { COMMENT_END, COMMENT_START, commentsIn } from '../comments';
import { withoutNotes } from '../notes';

const REMOVED = ' [A filter that stood here was removed]';

/** The XML of one filter, with these notes in place of its old ones. Taking all notes out restores the earlier text. */
export function withNotes(filterXml: string, notes: string): string {
  const xml = withoutOldNotes(filterXml);
  const startTag = tokenAt(xml, 0);
  if (notes === '' || startTag.kind !== 'start') return xml;
  const [space] = /^\s*/.exec(xml.slice(startTag.end)) ?? [''];
  const first = tokenAt(xml, startTag.end + space.length);
  const [at, text] =
    first.kind === 'comment'
      ? [endOfText(xml, first), ` ${notes}`]
      : [startTag.end, `${space}${COMMENT_START} ${notes} ${COMMENT_END}`];
  return splice(xml, { start: at, end: at }, text);
}

/**
 * Removes the notes. A comment that held nothing else is removed too, with the white space before
 * it.
 */
function withoutOldNotes(xml: string): string {
  const splices = commentsIn(xml, { start: 0, end: xml.length }).flatMap((span): Splice[] => {
    const comment = xml.slice(span.start, span.end);
    const rest = withoutNotes(comment);
    if (rest === comment) return [];
    // What is left must not form `--`, which would end the comment.
    if (rest.trim() !== '') return [{ span, text: rest.replace(/-(?=-|$)/g, '- ') }];
    const start = trimSpan(xml, { start: 0, end: span.start - COMMENT_START.length }).end;
    return [{ span: { start, end: span.end + COMMENT_END.length }, text: '' }];
  });
  return spliceAll(xml, splices);
}

function endOfText(xml: string, comment: Span): number {
  return trimSpan(xml, { start: comment.start, end: comment.end - COMMENT_END.length }).end;
}

/**
 * If a comment stands on its own lines right above the filter, adds a note to it that the filter
 * was removed.
 */
export function removalNote(xml: string, filter: Span): Splice[] {
  const { end } = trimSpan(xml, { start: 0, end: filter.start });
  if (!xml.endsWith(COMMENT_END, end)) return [];
  const start = xml.lastIndexOf(COMMENT_START, end);
  const lineStart = Math.max(xml.lastIndexOf('\n', start), xml.lastIndexOf('\r', start)) + 1;
  const isRightAbove = /^[ \t]*(?:\r\n|\r|\n)[ \t]*$/.test(xml.slice(end, filter.start));
  const comment = xml.slice(start, end);
  // A comment with a tag in it is a filter that was switched off, and describes nothing.
  const describesFilter = !/<\/?filter/i.test(comment) && !comment.includes(REMOVED);
  return isRightAbove && describesFilter && xml.slice(lineStart, start).trim() === ''
    ? [insertion(endOfText(xml, { start, end }), REMOVED)]
    : [];
}
