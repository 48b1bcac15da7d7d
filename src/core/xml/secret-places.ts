import type { Span } from '../span';
import { insideRun } from './element';
import { isOpeningTag, tokenAt, tokensOf, trimSpan } from './markup';

/** Where a password or another secret stands in a text. */
export interface SecretPlace {
  readonly span: Span;
  /** What it is the secret of, such as `<password>`. Equal for places of the same kind and name. */
  readonly owner: string;
  /** In a comment or CDATA, where `&` and `<` need no escape. */
  readonly isLiteral: boolean;
}

const SECRET_WORD = 'password|passwd|passphrase|secret|pwd(?!LastSet)|api[-_.]?key';
const HAS_SECRET_WORD = new RegExp(SECRET_WORD, 'i');
const SECRET_NAME = String.raw`[\w:.-]{0,60}(?:${SECRET_WORD})`;
const IS_SECRET_NAME = new RegExp(`^${SECRET_NAME}$`, 'i');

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

/** Their text names directory data, which may look like anything. */
const DIRECTORY_DATA = /^(?:filter|transform|rootDistinguishedNode)$/i;
/** A filter may list thousands of these, which are passed over in one step. */
const PLAIN_VALUES = /(?:\s*<value>[^<]*<\/value>){1,1000}/y;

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
    const name = /^<\/?([\w:.-]*)/.exec(text)?.[1] ?? '';
    if (kind === 'end' && name.toLowerCase() === inData) inData = undefined;
    if (!isOpeningTag(token)) continue;
    const attributes = attributesAt(xml, start + 1 + name.length);
    const key = attributes.find(
      (own) => /^(?:key|name)$/.test(own.name) && HAS_SECRET_WORD.test(own.value),
    )?.value;
    for (const { name: attribute, span } of attributes) {
      const owner = IS_SECRET_NAME.test(attribute)
        ? `the attribute ${attribute}`
        : attribute === 'value' && key && `the setting ${key}`;
      if (owner) yield { span, owner, isLiteral: isComment };
      else if (attribute !== 'name') yield* inConnectionString(xml, span, isComment);
    }
    if (kind === 'empty') continue;
    const owner = IS_SECRET_NAME.test(name)
      ? `<${name.toLowerCase()}>`
      : name === 'value' && setting && `the setting ${setting}`;
    const end = owner && contentEnd(xml, token.end, name.toLowerCase(), isComment);
    if (owner && end) yield { span: { start: token.end, end }, owner, isLiteral: isComment };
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

/**
 * Up to the closing tag. Where that is missing, or the secret holds a raw `<`, the line bounds it. A comment that
 * never closes the element only names it.
 */
function contentEnd(xml: string, start: number, name: string, isComment: boolean): number | undefined {
  for (const token of tokensOf(xml, { start, end: xml.length })) {
    if (token.kind === 'text' || token.kind === 'cdata' || token.kind === 'comment') continue;
    if (token.text.toLowerCase().startsWith(`</${name}`)) return token.start;
    break;
  }
  const [line] = /\s*[^\r\n]*/.exec(xml.slice(start)) ?? [''];
  const close = line.toLowerCase().indexOf(`</${name}`);
  return close >= 0 ? start + close : isComment ? undefined : start + line.length;
}
