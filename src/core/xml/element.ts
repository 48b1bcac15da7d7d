import { EntityDecoder } from '@nodable/entities';
import { type XMLMetaData, XMLParser } from 'fast-xml-parser';
import { LimitError } from '../common/errors';
import type { Span } from '../text/span';
import { MAX_DEPTH, type Token, tokensOf, TOO_DEEP, withLf } from './markup';

export interface XmlAttribute {
  readonly name: string;
  readonly value: string;
  /** From the name to the closing quote. */
  readonly span: Span;
  /** Inside the quotes. */
  readonly valueSpan: Span;
}

export interface XmlElement {
  readonly name: string;
  /** The name in lower case. */
  readonly key: string;
  readonly span: Span;
  /** Between the tags; absent for `<empty/>`. */
  readonly content?: Span;
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  /** Its own text and CDATA, without comments. Not trimmed. */
  readonly text: string;
  /** How many characters of its parent's `text` stand before it. */
  readonly textBefore: number;
}

type ParsedNode = Record<string | symbol, unknown>;

const META = XMLParser.getMetaDataSymbol() as symbol;
const entities = new EntityDecoder();
/** Marks the names of elements and attributes. The parser throws on some bare ones, such as `constructor`. */
const NAME_MARK = '<';
const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  ignoreDeclaration: true,
  ignorePiTags: true,
  ignoreAttributes: false,
  attributeNamePrefix: NAME_MARK,
  cdataPropName: '#cdata',
  maxNestedTags: MAX_DEPTH + 1,
  jPath: false,
  transformTagName: (name) => (name.startsWith(NAME_MARK) ? name : NAME_MARK + name),
});

/** The parser takes a `'` in a processing instruction for a quote, and would skip all up to the next one. */
function withEmptyInstructions(xml: string): string {
  if (!/<\?(?!xml\s)/.test(xml)) return xml;
  return xml.replace(/<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>/g, (markup) =>
    markup[1] === '?' ? `${'<?p'.padEnd(markup.length - 2)}?>` : markup,
  );
}

/** The top-level elements of well-formed XML, with their places in it. They count as standing at level `depth`. */
export function parseElements(xml: string, depth = 1): XmlElement[] {
  return contentOf(xml, parser.parse(withEmptyInstructions(xml)) as ParsedNode[], depth).children;
}

function contentOf(
  xml: string,
  nodes: readonly ParsedNode[],
  depth: number,
): { children: XmlElement[]; text: string } {
  const children: XmlElement[] = [];
  let text = '';
  for (const node of nodes) {
    const marked = Object.keys(node).find((key) => key.startsWith(NAME_MARK));
    if (!marked) {
      text += textOf(node);
      continue;
    }
    if (depth > MAX_DEPTH) throw new LimitError(TOO_DEEP);
    const { startIndex: start = 0, endIndex: end = 0 } = node[META] as XMLMetaData;
    const name = marked.slice(1);
    const attributes = attributesOf(
      xml,
      start + marked.length,
      node[':@'] as Record<string, string> | undefined,
    );
    const tagEnd = xml.indexOf('>', attributes.at(-1)?.span.end ?? start) + 1;
    const inner = contentOf(xml, node[marked] as ParsedNode[], depth + 1);
    children.push({
      name,
      key: name.toLowerCase(),
      span: { start, end },
      content: tagEnd === end ? undefined : { start: tagEnd, end: xml.lastIndexOf('<', end - 1) },
      attributes,
      children: inner.children,
      text: inner.text,
      textBefore: text.length,
    });
  }
  return { children, text };
}

function textOf(node: ParsedNode): string {
  if ('#cdata' in node)
    return withLf((node['#cdata'] as ParsedNode[]).map((part) => part['#text'] as string).join(''));
  return '#text' in node ? entities.decode(withLf(node['#text'] as string)) : '';
}

/** The parser gives attributes in order but without places, so each is looked for after the one before. */
function attributesOf(xml: string, from: number, values: Record<string, string> = {}): XmlAttribute[] {
  return Object.entries(values).map(([marked, raw]) => {
    const name = marked.slice(1);
    const start = xml.indexOf(name, from);
    let quote = start + name.length;
    while (quote < xml.length && xml[quote] !== '"' && xml[quote] !== "'") quote++;
    from = xml.indexOf(xml[quote], quote + 1) + 1;
    // XML 1.0, section 3.3.3: a line break or a tab in an attribute is a space.
    const value = entities.decode(raw.replace(/\r\n|[\r\n\t]/g, ' '));
    return { name, value, span: { start, end: from }, valueSpan: { start: quote + 1, end: from - 1 } };
  });
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  const wanted = name.toLowerCase();
  return element?.children.filter(({ key }) => key === wanted) ?? [];
}

export function attributeNamed(element: XmlElement, name: string): XmlAttribute | undefined {
  return element.attributes.find((attribute) => attribute.name.toLowerCase() === name.toLowerCase());
}

/** Trimmed, and empty where the attribute is absent. */
export function attributeText(element: XmlElement, name: string): string {
  return attributeNamed(element, name)?.value.trim() ?? '';
}

/** The trimmed text of the first such child, and empty where there is none. */
export function childText(element: XmlElement | undefined, name: string): string {
  return childrenNamed(element, name).at(0)?.text.trim() ?? '';
}

/** The element's own runs of text and CDATA. */
export function textRuns(xml: string, { content, children }: XmlElement): Token[] {
  if (!content) return [];
  const starts = [content.start, ...children.map(({ span }) => span.end)];
  return starts
    .flatMap((start, index) => [...tokensOf(xml, { start, end: children[index]?.span.start ?? content.end })])
    .filter(({ kind }) => kind === 'text' || kind === 'cdata');
}

/** A run's characters, without the marks of CDATA. */
export function insideRun({ kind, start, end }: Token): Span {
  return kind === 'cdata' ? { start: start + '<![CDATA['.length, end: end - ']]>'.length } : { start, end };
}

/** Where the character at `offset` of the element's trimmed text stands in the source. */
export function sourceOffset(xml: string, element: XmlElement, offset: number): number {
  let remaining = offset + element.text.length - element.text.trimStart().length;
  for (const run of textRuns(xml, element)) {
    const { start, end } = insideRun(run);
    const raw = xml.slice(start, end);
    let at = 0;
    // Only a reference or a CRLF is longer in the source than in the text.
    for (const { 0: unit, index } of raw.matchAll(run.kind === 'cdata' ? /\r\n/g : /&[^;]+;|\r\n/g)) {
      if (remaining < index - at) break;
      remaining -= index - at + (unit === '\r\n' ? 1 : entities.decode(unit).length);
      if (remaining < 0) return start + index;
      at = index + unit.length;
    }
    if (remaining < raw.length - at) return start + at + remaining;
    remaining -= raw.length - at;
  }
  return element.content?.end ?? element.span.start;
}
