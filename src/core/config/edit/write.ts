import { fragment } from 'xmlbuilder2';
import { InputError } from '../../common/errors';
import { type Field, type ListField, textsIn } from '../../filters/field';
import { type FilterSpec, typeOf } from '../../filters/table';
import type { Layout } from '../../xml/layout';
import { forbiddenCharacter } from '../../xml/markup';
import { commentText } from '../comments';
import type { TransformSpec } from '../transform';

type Builder = ReturnType<typeof fragment>;

/**
 * xmlbuilder2 leaves an `&` alone if `name;` follows it, and writes line breaks and tabs raw, which a reader
 * would change. So these are escaped first; it keeps the references.
 */
function guarded(text: string): string {
  const forbidden = forbiddenCharacter(text);
  if (forbidden) throw new InputError(`XML cannot hold the character ${forbidden}.`);
  return text.replaceAll('&', '&amp;').replace(/[\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function written(build: (root: Builder) => void, layout?: Layout, textOnOwnLine = false): string {
  const root = fragment();
  build(root);
  const pretty = layout && {
    prettyPrint: true,
    indent: layout.unit,
    newline: layout.eol,
    indentTextOnlyNodes: textOnOwnLine,
  };
  return root.end({ wellFormed: true, headless: true, ...pretty });
}

export function leafXml(name: string, text: string): string {
  return written((root) => root.ele(name).txt(guarded(text)));
}

export function textXml(text: string): string {
  return leafXml('t', text).slice('<t>'.length, -'</t>'.length);
}

/** Escapes an attribute's value, so that it is safe inside either kind of quotes. */
export function attributeValueXml(value: string): string {
  const tag = written((root) => root.ele('t').att('a', guarded(value)));
  return tag.slice('<t a="'.length, -'"/>'.length).replaceAll("'", '&apos;');
}

/** CDATA cannot hold its own end mark, and a reader would turn its CR into LF. */
export function fitsCdata(text: string): boolean {
  return !/\]\]>|\r/.test(text) && !forbiddenCharacter(text);
}

export function withLineEnds(text: string, { eol }: Layout): string {
  return text.replace(/\r\n|\r|\n/g, eol);
}

/** The XML for an LDAP filter's text. It uses CDATA where possible, as the vendor's manual does. */
export function contentXml(text: string, layout: Layout): string {
  return fitsCdata(text)
    ? withLineEnds(written((root) => root.ele('t').dat(` ${text} `)).slice(3, -4), layout)
    : textXml(text);
}

/** A node that holds nothing but other such nodes. */
export interface EmptyNode {
  readonly name: string;
  readonly children: readonly EmptyNode[];
}

export function nodeXml(node: EmptyNode, layout: Layout): string {
  const add = (parent: Builder, { name, children }: EmptyNode): void => {
    const element = parent.ele('node').att('name', guarded(name));
    for (const child of children) add(element, child);
  };
  return written((root) => add(root, node), layout);
}

function addList(parent: Builder, { element, item }: ListField, values: readonly string[]): void {
  const list = parent.ele(element);
  for (const value of values) list.ele(item).txt(guarded(value));
}

export function listXml(field: ListField, values: readonly string[], layout: Layout): string {
  return written((root) => addList(root, field, values), layout);
}

function addContent(filter: Builder, field: Field, texts: readonly string[], layout: Layout): void {
  const [text] = texts;
  if (field.place === 'list' && texts.length > 0) addList(filter, field, texts);
  if (field.place === 'element' && text) filter.ele(field.name).txt(guarded(text));
  if (field.place !== 'content') return;
  if (fitsCdata(text)) filter.dat(withLineEnds(` ${text} `, layout));
  else filter.txt(guarded(text));
}

export function filterXml(spec: FilterSpec, layout: Layout, comments: readonly string[] = []): string {
  const { keyword, fields } = typeOf(spec);
  const build = (root: Builder): void => {
    const filter = root.ele('filter').att('type', keyword);
    for (const field of fields.filter(({ place }) => place === 'attribute'))
      filter.att(field.name, guarded(textsIn(spec, field)[0]));
    if (spec.appliedClass) filter.att('appliedClass', guarded(spec.appliedClass));
    filter.att('inheritable', String(spec.inheritable));
    for (const comment of comments) filter.com(` ${commentText(comment)} `);
    for (const field of fields) addContent(filter, field, textsIn(spec, field), layout);
  };
  return written(
    build,
    layout,
    fields.some(({ place }) => place === 'content'),
  );
}

export function transformXml(spec: TransformSpec, layout: Layout): string {
  return written((root) => {
    const transform = root
      .ele('transform')
      .att('type', spec.type)
      .att('inheritable', String(spec.inheritable));
    for (const name of ['target', 'destination'] as const)
      if (spec[name].trim()) transform.ele(name).txt(guarded(spec[name].trim()));
  }, layout);
}
