import { sharedHead, sharedTail } from '../text/shared-ends';
import type { Span } from '../text/span';
import { parseElements, type XmlElement } from './element';
import { refuseUnsafeXml } from './markup';
import { checkWellFormed, isWellFormedContent, type XmlFault } from './well-formed';

/** A well-formed text with its top-level elements. */
export interface ParsedXml {
  readonly xml: string;
  readonly elements: readonly XmlElement[];
}

const [OPEN, CLOSE] = ['<a>', '</a>'];

/**
 * The elements of a changed text, found by parsing only the siblings that the change touches.
 * Well-formed content means the same between any two tags, so the result equals that of a full
 * parse. `undefined` if those siblings are not well-formed on their own, or if the change is at the
 * top level.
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

/** The last text that was well-formed. The next one usually differs by a single keystroke. */
let latest: ParsedXml | undefined;

/**
 * The top-level elements, or the first reason why the text is not well-formed. Throws an `InputError` for a
 * DOCTYPE and for nesting past the limit.
 */
export function readXml(xml: string): ParsedXml | { readonly fault: XmlFault } {
  // The check for unsafe XML is an extra pass, so it runs only if there is a DOCTYPE or an error.
  if (/<!DOCTYPE/i.test(xml)) refuseUnsafeXml(xml);
  try {
    const elements = latest && reparse(latest, xml);
    const fault = elements ? undefined : checkWellFormed(xml);
    if (!fault) return (latest = { xml, elements: elements ?? parseElements(xml) });
    refuseUnsafeXml(xml);
    return { fault };
  } catch (error) {
    refuseUnsafeXml(xml);
    throw error;
  }
}

/** The top-level elements of a text that is known to be well-formed. Throws for nesting past the limit. */
export function elementsIn(xml: string): readonly XmlElement[] {
  return (latest && reparse(latest, xml)) ?? parseElements(xml);
}
