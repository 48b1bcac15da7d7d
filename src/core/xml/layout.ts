import { insertion, type Span, type Splice } from '../text/span';
import type { XmlElement } from './element';
import { tokensOf, trimSpan } from './markup';

/** The line ending and the indentation step that a file uses. */
export interface Layout {
  readonly eol: string;
  readonly unit: string;
}

export function layoutOf(xml: string): Layout {
  return { eol: /\r\n|\r|\n/.exec(xml)?.[0] ?? '\n', unit: /^(\t| {1,8})[ \t]*</m.exec(xml)?.[1] ?? '  ' };
}

/** The white space before an offset, if nothing else stands before it on its line. */
function ownIndent(xml: string, offset: number): string | undefined {
  let start = offset;
  while (xml[start - 1] === ' ' || xml[start - 1] === '\t') start--;
  return start === 0 || xml[start - 1] === '\n' || xml[start - 1] === '\r'
    ? xml.slice(start, offset)
    : undefined;
}

/** The indentation of the line on which an offset stands. */
export function lineIndent(xml: string, offset: number): string {
  const start = Math.max(xml.lastIndexOf('\n', offset), xml.lastIndexOf('\r', offset)) + 1;
  return /^[ \t]*/.exec(xml.slice(start, offset))?.[0] ?? '';
}

/** Changes the white space that stands alone between markup. Text, CDATA and comments stay as they are. */
function mapBreaks(xml: string, change: (space: string) => string): string {
  const tokens = [...tokensOf(xml)];
  const isBreak = (index: number): boolean =>
    tokens[index].kind === 'text' &&
    tokens[index].text.trim() === '' &&
    !(tokens[index - 1]?.kind === 'cdata' && tokens[index + 1]?.kind === 'cdata');
  return tokens.map(({ text }, index) => (isBreak(index) ? change(text) : text)).join('');
}

/** Indents every line of a fragment but the first. */
export function indented(fragment: string, indent: string): string {
  return mapBreaks(fragment, (space) =>
    space.replace(/[ \t]*$/, (last) => (last.length < space.length ? indent + last : last)),
  );
}

/** A part of the file as a fragment: without the indentation of its first line. */
export function fragmentOf(xml: string, { start, end }: Span): string {
  const indent = lineIndent(xml, start);
  return mapBreaks(xml.slice(start, end), (space) =>
    space.replace(new RegExp(`(?<=[\r\n])${indent}(?=[ \t]*$)`), ''),
  );
}

export function wrapped(name: string, fragment: string, { eol, unit }: Layout): string {
  return `<${name}>${eol}${unit}${indented(fragment, unit)}${eol}</${name}>`;
}

/** Inserts and removes elements, with the indentation and line endings of the XML around them. */
export class Splicer {
  constructor(
    private readonly xml: string,
    readonly layout: Layout = layoutOf(xml),
  ) {}

  replace(span: Span, fragment: string): Splice {
    return { span, text: indented(fragment, lineIndent(this.xml, span.start)) };
  }

  /** Takes an element out, with its line if it has one to itself. */
  remove({ span }: XmlElement): Splice {
    const indent = ownIndent(this.xml, span.start);
    const [rest] = /^[ \t]*(?:\r\n|\r|\n|$)/.exec(this.xml.slice(span.end)) ?? [];
    if (indent === undefined || rest === undefined) return { span, text: '' };
    return { span: { start: span.start - indent.length, end: span.end + rest.length }, text: '' };
  }

  /** Right after an element, and after a comment that ends its line. */
  after(sibling: XmlElement, fragments: readonly string[]): Splice {
    const indent = ownIndent(this.xml, sibling.span.start);
    if (indent === undefined) return insertion(sibling.span.end, this.inline(sibling, fragments));
    const [remark] = /^[ \t]*<!--(?:(?!-->).)*-->(?=[ \t]*[\r\n])/.exec(this.xml.slice(sibling.span.end)) ?? [
      '',
    ];
    return insertion(sibling.span.end + remark.length, this.lines(fragments, indent));
  }

  before(sibling: XmlElement, fragments: readonly string[]): Splice {
    const indent = ownIndent(this.xml, sibling.span.start);
    if (indent === undefined) return insertion(sibling.span.start, this.inline(sibling, fragments));
    return insertion(
      sibling.span.start,
      fragments.map((fragment) => indented(fragment, indent) + this.layout.eol + indent).join(''),
    );
  }

  /** As the last children of an element. */
  append(parent: XmlElement, fragments: readonly string[]): Splice {
    const last = parent.children.at(-1);
    if (last) return this.after(last, fragments);
    const indent = lineIndent(this.xml, parent.span.start);
    const inner = this.lines(fragments, indent + this.layout.unit) + this.layout.eol + indent;
    if (!parent.content) return this.fill(parent, inner);
    const kept = trimSpan(this.xml, parent.content);
    return {
      span: { start: kept.end > kept.start ? kept.end : parent.content.start, end: parent.content.end },
      text: inner,
    };
  }

  /** Turns an `<empty/>` element into one with this content. */
  fill({ name, span }: XmlElement, content: string): Splice {
    const { end } = trimSpan(this.xml, { start: span.start, end: span.end - 2 });
    return { span: { start: end, end: span.end }, text: `>${content}</${name}>` };
  }

  private lines(fragments: readonly string[], indent: string): string {
    return fragments.map((fragment) => this.layout.eol + indent + indented(fragment, indent)).join('');
  }

  private inline(sibling: XmlElement, fragments: readonly string[]): string {
    const indent = lineIndent(this.xml, sibling.span.start);
    return fragments.map((fragment) => indented(fragment, indent)).join('');
  }
}
