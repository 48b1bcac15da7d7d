import { elementOf, type Field, type ListField, textsIn } from '../../filters/field';
import { type FilterSpec, typeOf } from '../../filters/table';
import { sharedEnds } from '../../text/shared-ends';
import { insertion, type Span, type Splice, spliceAll } from '../../text/span';
import {
  attributeNamed,
  attributeText,
  childrenNamed,
  childText,
  insideRun,
  parseElements,
  textRuns,
  type XmlElement,
} from '../../xml/element';
import { type Layout, lineIndent, Splicer } from '../../xml/layout';
import { tokensOf, trimSpan } from '../../xml/markup';
import { itemsOf, typeNameOf } from '../read-filter';
import {
  attributeValueXml,
  contentXml,
  filterXml,
  fitsCdata,
  leafXml,
  listXml,
  textXml,
  withLineEnds,
} from './write';

/** Changes only the attributes, values and text that differ, so that comments and spelling stay. */
export function updateFilter(xml: string, element: XmlElement, spec: FilterSpec, layout: Layout): Splice {
  if (typeNameOf(element) !== spec.type) {
    const comments = [...tokensOf(xml, element.span)]
      .filter(({ kind }) => kind === 'comment')
      .map(({ text }) => text.slice('<!--'.length, -'-->'.length));
    return new Splicer(xml, layout).replace(element.span, filterXml(spec, layout, comments));
  }
  const { fields } = typeOf(spec);
  const values = fields.map((field): FieldValue => [field, textsIn(spec, field)]);
  values.push(
    attributeValue('appliedClass', spec.appliedClass),
    ...keywordChange(element, 'inheritable', spec.inheritable),
  );
  return new ElementPatch(xml, element, fields, layout).set(values);
}

/** A field with the texts that it is to have. */
export type FieldValue = readonly [field: Field, texts: readonly string[]];

const attributeValue = (name: string, value: string): FieldValue => [{ name, place: 'attribute' }, [value]];

/**
 * The change that sets an attribute to a keyword. There is none if they differ only in letter case.
 */
export function keywordChange(element: XmlElement, name: string, keyword: string | boolean): FieldValue[] {
  return attributeText(element, name).toLowerCase() === String(keyword)
    ? []
    : [attributeValue(name, String(keyword))];
}

function holds(element: XmlElement, [field, texts]: FieldValue): boolean {
  switch (field.place) {
    case 'attribute':
      return attributeText(element, field.name) === texts[0];
    case 'element':
      return childText(element, field.name) === texts[0];
    case 'content':
      return element.text.trim() === texts[0];
    case 'list': {
      const items = itemsOf(element, field);
      return items.length === texts.length && items.every(({ text }, index) => text.trim() === texts[index]);
    }
  }
}

/** Sets, adds or (for an empty value) removes an attribute. */
export function attributeSplice(xml: string, element: XmlElement, name: string, value: string): Splice {
  const attribute = attributeNamed(element, name);
  if (attribute && value) return { span: attribute.valueSpan, text: attributeValueXml(value) };
  if (attribute)
    return {
      span: {
        ...attribute.span,
        start: trimSpan(xml, { start: element.span.start, end: attribute.span.start }).end,
      },
      text: '',
    };
  const end = element.attributes.at(-1)?.span.end ?? element.span.start + 1 + element.name.length;
  return insertion(end, ` ${name}="${attributeValueXml(value)}"`);
}

/**
 * Changes the fields of one filter or transform. The first change copies the element out of the
 * file, and each further change parses that copy again to get current positions. So changing one
 * field needs no parsing.
 */
export class ElementPatch {
  private parsed?: XmlElement;
  private readonly indent: string;
  /** The element's position in `xml`. */
  private span: Span;

  constructor(
    private xml: string,
    private readonly original: XmlElement,
    private readonly fields: readonly Field[],
    private readonly layout: Layout,
  ) {
    this.parsed = original;
    this.span = original.span;
    this.indent = lineIndent(xml, original.span.start);
  }

  /** The one splice of the file that sets the fields to these texts. */
  set(values: readonly FieldValue[]): Splice {
    for (const value of values.filter((own) => !holds(this.original, own))) this.setField(value);
    return { span: this.original.span, text: this.xml.slice(this.span.start, this.span.end) };
  }

  private get element(): XmlElement {
    return (this.parsed ??= parseElements(this.xml)[0]);
  }

  private get splicer(): Splicer {
    return new Splicer(this.xml, this.layout);
  }

  private setField([field, texts]: FieldValue): void {
    const [text] = texts;
    switch (field.place) {
      case 'attribute':
        return this.apply([attributeSplice(this.xml, this.element, field.name, text)]);
      case 'element':
        return this.setLeaf(field.name, text);
      case 'list':
        return this.setList(field, texts);
      case 'content':
        return this.apply(this.textSplices(this.element, text, contentXml(text, this.layout)));
    }
  }

  private setLeaf(name: string, text: string): void {
    const leaves = childrenNamed(this.element, name);
    if (leaves.length === 0) this.apply([this.addChild(name, leafXml(name, text))]);
    else
      this.apply(text ? this.textSplices(leaves[0], text) : leaves.map((leaf) => this.splicer.remove(leaf)));
  }

  private setList(field: ListField, values: readonly string[]): void {
    const { element: listName, item: itemName } = field;
    const items = itemsOf(this.element, field);
    if (items.length > 0) this.apply(this.itemSplices(items, values, itemName));
    else {
      const list = childrenNamed(this.element, listName).at(0);
      const leaves = (): string[] => values.map((value) => leafXml(itemName, value));
      this.apply([
        list
          ? this.splicer.append(list, leaves())
          : this.addChild(listName, listXml(field, values, this.layout)),
      ]);
    }
    const isBlank = ({ content }: XmlElement): boolean =>
      content !== undefined && this.xml.slice(content.start, content.end).trim() === '';
    if (values.length === 0)
      this.apply(
        childrenNamed(this.element, listName)
          .filter(isBlank)
          .map((list) => this.splicer.remove(list)),
      );
  }

  /** Keeps each item whose value stays, rewrites the others in place, and adds or removes the rest. */
  private itemSplices(items: readonly XmlElement[], values: readonly string[], name: string): Splice[] {
    const { splicer } = this;
    const tally = (texts: readonly string[]): Map<string, number> =>
      texts.reduce(
        (counts, text) => counts.set(text, (counts.get(text) ?? 0) + 1),
        new Map<string, number>(),
      );
    const olds = items.map(({ text }) => text.trim());
    const { head, tail } = sharedEnds(olds, values);
    const [oldsEnd, newsEnd] = [olds.length - tail, values.length - tail];
    const [oldsLeft, newsLeft] = [tally(olds.slice(head, oldsEnd)), tally(values.slice(head, newsEnd))];
    const splices: Splice[] = [];
    for (let [at, next] = [head, head]; at < oldsEnd || next < newsEnd;) {
      const [old, value] = [at < oldsEnd ? olds[at] : undefined, next < newsEnd ? values[next] : undefined];
      const removes =
        old !== undefined && (value === undefined || (!newsLeft.get(old) && Boolean(oldsLeft.get(value))));
      const adds =
        value !== undefined && (old === undefined || (!oldsLeft.get(value) && Boolean(newsLeft.get(old))));
      if (removes) splices.push(splicer.remove(items[at]));
      else if (adds)
        splices.push(
          at === items.length
            ? splicer.after(items[at - 1], [leafXml(name, value)])
            : splicer.before(items[at], [leafXml(name, value)]),
        );
      else if (old !== value) splices.push(...this.textSplices(items[at], values[next]));
      if (!adds) oldsLeft.set(olds[at], (oldsLeft.get(olds[at++]) ?? 0) - 1);
      if (!removes) newsLeft.set(values[next], (newsLeft.get(values[next++]) ?? 0) - 1);
    }
    return splices;
  }

  /**
   * Replaces the element's text in place. `whole` is the XML to insert if the element has no text
   * yet.
   */
  private textSplices(element: XmlElement, text: string, whole = textXml(text)): Splice[] {
    if (!element.content) return [this.splicer.fill(element, whole)];
    const runs = textRuns(this.xml, element).filter(
      ({ kind, text: raw }) => kind === 'cdata' || raw.trim() !== '',
    );
    if (runs.length === 0) return [insertion(trimSpan(this.xml, element.content).end, whole)];
    return runs.map((run, index) => {
      if (index > 0) return { span: trimSpan(this.xml, run), text: '' };
      if (run.kind === 'text') return { span: trimSpan(this.xml, run), text: textXml(text) };
      const inside = trimSpan(this.xml, insideRun(run));

      return fitsCdata(text)
        ? { span: inside, text: withLineEnds(text, this.layout) }
        : { span: run, text: textXml(text) };
    });
  }

  private addChild(name: string, fragment: string): Splice {
    const order = this.fields.map((field) => elementOf(field)?.toLowerCase());
    const later = this.element.children.find(
      ({ key }) => order.indexOf(key) > order.indexOf(name.toLowerCase()),
    );
    return later ? this.splicer.before(later, [fragment]) : this.splicer.append(this.element, [fragment]);
  }

  private apply(splices: readonly Splice[]): void {
    const { start, end } = this.span;
    const inside = splices.map(({ span, text }) => ({
      span: { start: span.start - start, end: span.end - start },
      text,
    }));
    this.xml = this.indent + spliceAll(this.xml.slice(start, end), inside);
    this.span = { start: this.indent.length, end: this.xml.length };
    this.parsed = undefined;
  }
}
