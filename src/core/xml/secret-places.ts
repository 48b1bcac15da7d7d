import type { Span } from '../text/span';
import { insideRun } from './element';
import { isOpeningTag, tokenAt, trimSpan } from './markup';

/** Where a password or another secret stands in a text. */
export interface SecretPlace {
  readonly span: Span;
  /**
   * The setting that the secret belongs to, such as `<password>`. It is equal for places of the
   * same kind and name.
   */
  readonly owner: string;
  /** In a comment or CDATA, where `&` and `<` need no escape. */
  readonly isLiteral: boolean;
}

const SECRET_WORD = 'password|passwd|passphrase|secret(?!ar)|pwd(?!LastSet)|api[-_.]?key';
const HAS_SECRET_WORD = new RegExp(SECRET_WORD, 'i');
const SECRET_NAME = String.raw`[\w:.-]{0,60}(?:${SECRET_WORD})\d{0,3}`;

/** The value may hold a raw `<`, have curly quotes, or lack its closing quote. The line then bounds it. */
const ATTRIBUTE_IN_TAG =
  /\s*([\w:.-]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)'|["“”„]([^"“”\r\n]*)["“”]|'([^'\r\n]*)'|["'“”„]([^\r\n]*?)(?=\s*\/?>[ \t]*$|$))/dmy;

/** .NET's `Password=…;`. The value is in quotes or braces, or ends at a `;` that ends no reference. */
const IN_CONNECTION_STRING = new RegExp(
  String.raw`(?<=^|[;\s"'])(${SECRET_NAME})[ \t]*=[ \t]*(?:` +
    [
      String.raw`"((?:[^"\r\n]|""){0,4096})"`,
      String.raw`'((?:[^'\r\n]|''){0,4096})'`,
      String.raw`(&quot;|&apos;)((?:(?!\4).|\4\4){0,4096})\4`,
      String.raw`\{((?:[^}\r\n]|\}\}){0,4096})\}`,
      String.raw`((?:(?!&quot;\s*(?:;|$))(?:&(?:amp|lt|gt|quot|apos|#\w+);|[^;\r\n])){1,4096})`,
    ].join('|') +
    ')',
  'dgi',
);

/**
 * The text of these elements is directory data. It is never a secret, even if it looks like one.
 */
const DIRECTORY_DATA = /^(?:filter|transform|rootDistinguishedNode)$/i;
/**
 * The elements that Filtree reads. They are never secrets, and neither is an element around them,
 * whatever its name.
 */
const CONFIG_STRUCTURE =
  /^(?:filters?|transforms?|node|hierarchyConfig|classConfig|adParameters|dataAdapter|dataSynchronizer)$/i;
/** A filter may list thousands of these, which are skipped in one step. */
const PLAIN_VALUES = /(?:\s*<value>[^<]*<\/value>){1,1000}/y;
/** A search for a missing closing tag reads the rest of the text, so only a few of them are made. */
const MAX_FAILED_SEARCHES = 20;
const VALUE_ELEMENT = /\s*<value[\s/>]/y;

const tagName = (tag: string): string => /^<\/?([\w:.-]*)/.exec(tag)?.[1] ?? '';

/**
 * Every place of a secret, in order: in elements and attributes that are named as secrets, in .NET's settings and
 * connection strings, and in commented-out XML. The text need not be well-formed.
 */
export function secretPlaces(xml: string): SecretPlace[] {
  if (!HAS_SECRET_WORD.test(xml)) return [];
  const found = [...placesIn(xml, false)]
    .map((place) => ({ ...place, span: trimSpan(xml, place.span) }))
    .filter(({ span }) => span.end > span.start)
    .sort((one, other) => one.span.start - other.span.start);
  let end = 0;
  return found.filter(({ span }) => span.start >= end && (end = span.end));
}

function* placesIn(xml: string, isComment: boolean): Generator<SecretPlace> {
  let inData: string | undefined;
  /** The name of the `<setting>` whose `<value>` comes next. */
  let setting: string | undefined;
  let failedSearches = 0;
  for (let at = 0; at < xml.length;) {
    PLAIN_VALUES.lastIndex = at;
    if (inData && !setting && PLAIN_VALUES.test(xml)) {
      at = PLAIN_VALUES.lastIndex;
      continue;
    }
    const token = tokenAt(xml, at);
    const { kind, text, start } = token;
    at = token.end;
    if (kind === 'comment') {
      if (!isComment) yield* shifted(placesIn(text.slice(4).replace(/-->$/, ''), true), start + 4);
      continue;
    }
    if (kind === 'text' || kind === 'cdata') {
      if (!inData) yield* inConnectionString(xml, insideRun(token), isComment || kind === 'cdata');
      continue;
    }
    const name = tagName(text);
    if (kind === 'end' && name.toLowerCase() === inData) inData = undefined;
    if (!isOpeningTag(token)) continue;
    const attributes = attributesAt(xml, start + 1 + name.length);
    const key = attributes.find(
      (own) => /^(?:key|name)$/.test(own.name) && HAS_SECRET_WORD.test(own.value),
    )?.value;
    const element = HAS_SECRET_WORD.test(name) && `<${name.toLowerCase()}>`;
    const keyed = key && !CONFIG_STRUCTURE.test(name) && `the setting ${key}`;
    for (const { name: attribute, span } of attributes) {
      const owner = HAS_SECRET_WORD.test(attribute)
        ? `the attribute ${attribute}`
        : attribute === 'value' && (keyed || element);
      if (owner) yield { span, owner, isLiteral: isComment };
      else if (attribute !== 'name') yield* inConnectionString(xml, span, isComment);
    }
    if (kind === 'empty') continue;
    VALUE_ELEMENT.lastIndex = at;
    const hasValueElement = name === 'setting' && VALUE_ELEMENT.test(xml);
    const owner =
      element || (name === 'value' && setting ? `the setting ${setting}` : !hasValueElement && keyed);
    if (owner) {
      const closing =
        failedSearches < MAX_FAILED_SEARCHES ? closingTag(xml, at, name.toLowerCase()) : 'unclosed';
      const isWrapper = closing === 'structure' && /^\s*<[\w!]/.test(xml.slice(at));
      const end =
        typeof closing === 'number'
          ? closing
          : !isWrapper && endInLine(xml, at, name.toLowerCase(), isComment);
      if (end) yield { span: { start: at, end }, owner, isLiteral: isComment };
      if (typeof closing === 'number') at = closing;
      else failedSearches++;
    }
    setting = name === 'setting' ? key : undefined;
    if (DIRECTORY_DATA.test(name)) inData = name.toLowerCase();
  }
}

function* shifted(places: Iterable<SecretPlace>, by: number): Generator<SecretPlace> {
  for (const place of places)
    yield { ...place, span: { start: place.span.start + by, end: place.span.end + by } };
}

function lastGroup({ indices }: RegExpExecArray): Span {
  const [start, end] = indices?.findLast((group) => group !== undefined) ?? [0, 0];
  return { start, end };
}

/** The attributes from an offset on, with their names and values in lower case. */
function attributesAt(xml: string, offset: number): { name: string; value: string; span: Span }[] {
  const attributes = [];
  ATTRIBUTE_IN_TAG.lastIndex = offset;
  for (let match; (match = ATTRIBUTE_IN_TAG.exec(xml));) {
    const span = lastGroup(match);
    attributes.push({
      name: match[1].toLowerCase(),
      value: xml.slice(span.start, span.end).toLowerCase(),
      span,
    });
  }
  return attributes;
}

function inConnectionString(xml: string, { start, end }: Span, isLiteral: boolean): Iterable<SecretPlace> {
  const text = xml.slice(start, end);
  if (!HAS_SECRET_WORD.test(text)) return [];
  const places = Array.from(text.matchAll(IN_CONNECTION_STRING), (match) => ({
    span: lastGroup(match),
    owner: `${match[1].toLowerCase()}= in a connection string`,
    isLiteral,
  }));
  return shifted(places, start);
}

/** The offset of the element's closing tag, past any child elements, or why there is none. */
function closingTag(xml: string, start: number, name: string): number | 'structure' | 'unclosed' {
  for (let at = start, depth = 0; at < xml.length;) {
    const { kind, text, end } = tokenAt(xml, at);
    const own = kind === 'start' || kind === 'end' ? tagName(text).toLowerCase() : '';
    if (own === name && (depth += kind === 'start' ? 1 : -1) < 0) return at;
    if (kind === 'start' && CONFIG_STRUCTURE.test(own)) return 'structure';
    at = end;
  }
  return 'unclosed';
}

/**
 * Where a secret ends if its closing tag is missing or it holds a raw `<`. It never goes past its
 * line. A comment that does not close the element only mentions it, and has no secret.
 */
function endInLine(xml: string, start: number, name: string, isComment: boolean): number | undefined {
  const [line] = /\s*[^\r\n]*/.exec(xml.slice(start)) ?? [''];
  const close = line.toLowerCase().indexOf(`</${name}`);
  return close >= 0 ? start + close : isComment ? undefined : start + line.length;
}
