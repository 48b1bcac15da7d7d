import { sharedHead, sharedTail } from '../shared-ends';
import type { Span } from '../span';
import { parseElements, type XmlElement } from './element';
import { isWellFormedContent } from './well-formed';

/** A well-formed text with its top-level elements. */
export interface ParsedXml {
  readonly xml: string;
  readonly elements: readonly XmlElement[];
}

const [OPEN, CLOSE] = ['<a>', '</a>'];

/**
 * The elements of a changed text, by parsing only the run of siblings that the change touches. Well-formed content
 * means the same between any two tags, so they are those that parsing the whole would give. `undefined` where that
 * run is not well-formed on its own, or the change lies at the top level.
 */
export function reparse(before: ParsedXml, xml: string): readonly XmlElement[] | undefined {
  if (xml === before.xml) return before.elements;
  // Tags begin alike, so the texts may first differ inside one that stayed whole.
  const start = Math.max(0, before.xml.lastIndexOf('<', sharedHead(before.xml, xml) - 1));
  const changed = { start, end: before.xml.length - sharedTail(before.xml.slice(start), xml.slice(start)) };
  const growth = xml.length - before.xml.length;

  // A leaf is parsed with its tags, since a new sibling looks like more text in it.
  const holdsChange = ({ content, children }: XmlElement): boolean =>
    children.length > 0 &&
    content !== undefined &&
    content.start <= changed.start &&
    changed.end <= content.end;

  const among = (siblings: readonly XmlElement[], depth: number): XmlElement[] | undefined => {
    const index = siblings.findIndex(holdsChange);
    const next = index < 0 ? undefined : within(siblings[index], depth);
    return (
      next && [
        ...siblings.slice(0, index),
        next,
        ...siblings.slice(index + 1).map((later) => moved(later, growth)),
      ]
    );
  };

  const within = (element: XmlElement, depth: number): XmlElement | undefined => {
    const { span, content = span, children, text } = element;
    const grown = { ...element, span: longer(span, growth), content: longer(content, growth) };
    if (children.some(holdsChange)) {
      const next = among(children, depth + 1);
      return next && { ...grown, children: next };
    }
    const earlier = children.filter((child) => child.span.end <= changed.start);
    const later = children.filter((child) => child.span.start >= changed.end);
    const from = earlier.at(-1)?.span.end ?? content.start;
    const run = xml.slice(from, (later.at(0)?.span.start ?? content.end) + growth);
    if (!isWellFormedContent(run)) return undefined;
    const [parsed] = parseElements(OPEN + run + CLOSE, depth);
    const [textFrom, textTo] = [earlier.at(-1)?.textBefore ?? 0, later.at(0)?.textBefore ?? text.length];
    return {
      ...grown,
      children: earlier.concat(
        parsed.children.map((child) => moved(child, from - OPEN.length, textFrom)),
        later.map((child) => moved(child, growth, textFrom + parsed.text.length - textTo)),
      ),
      text: text.slice(0, textFrom) + parsed.text + text.slice(textTo),
    };
  };
  return among(before.elements, 1);
}

const longer = ({ start, end }: Span, by: number): Span => ({ start, end: end + by });
const shifted = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

function moved(element: XmlElement, by: number, inText = 0): XmlElement {
  const { name, key, span, content, attributes, children, text, textBefore } = element;
  return {
    name,
    key,
    span: shifted(span, by),
    content: content && shifted(content, by),
    attributes: attributes.map((own) => ({
      ...own,
      span: shifted(own.span, by),
      valueSpan: shifted(own.valueSpan, by),
    })),
    children: children.map((child) => moved(child, by)),
    text,
    textBefore: textBefore + inText,
  };
}
