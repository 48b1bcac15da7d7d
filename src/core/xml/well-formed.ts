import { parseXml, XmlError } from '@rgrove/parse-xml';
import type { Span, Splice } from '../text/span';
import { isOpeningTag, type Token, tokensOf } from './markup';
import { secretPlaces } from './secret-places';

const WRAPPER = 'filtree-roots';
export const ILL_FORMED_SECRET =
  'A password or secret holds a character that XML does not allow there. Write &amp; for & and &lt; for <.';

/** Why a text is not well-formed. */
export interface XmlFault {
  readonly message: string;
  readonly span: Span;
  /** Where the cause is a usual one. */
  readonly repair?: { readonly label: string; readonly splices: readonly Splice[] };
}

interface Fault {
  readonly offset: number;
  readonly message: string;
}

function firstFault(xml: string): Fault | undefined {
  try {
    parseXml(xml);
    return undefined;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The parser counts code points, and appends the line, which may hold a secret.
    let offset = 0;
    for (let point = 0; point < error.pos; point++) offset += (xml.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    return { offset, message: error.message.replace(/ \(line \d+, column \d+\)[^]*/, '') };
  }
}

/** Bare `<filter>`s have no single root element, so they are checked inside a wrapper. */
function faultOfConfig(xml: string): Fault | undefined {
  let first: Token | undefined;
  for (first of tokensOf(xml)) if (isOpeningTag(first)) break;
  if (!first || !/^<filter[\s/>]/i.test(first.text)) return firstFault(xml);
  const fault = firstFault(`${xml.slice(0, first.start)}<${WRAPPER}>${xml.slice(first.start)}</${WRAPPER}>`);
  if (!fault) return undefined;
  const offset =
    fault.offset < first.start ? fault.offset : Math.max(first.start, fault.offset - WRAPPER.length - 2);
  return {
    offset: Math.min(offset, xml.length),
    message: closesNothing(xml, offset) ? 'This end tag closes nothing' : fault.message,
  };
}

function closesNothing(xml: string, offset: number): boolean {
  const before = [...tokensOf(xml, { start: 0, end: offset })];
  const depth = before.reduce((sum, { kind }) => sum + Number(kind === 'start') - Number(kind === 'end'), 0);
  return depth === 0 && xml.startsWith('</', offset);
}

interface Cause {
  readonly message: string;
  readonly label: string;
  readonly find: (token: Token) => Splice[];
}

function replacing(token: Token, pattern: RegExp, text: string): Splice[] {
  return Array.from(token.text.matchAll(pattern), ({ 0: found, index }) => ({
    span: { start: token.start + index, end: token.start + index + found.length },
    text,
  }));
}

const USUAL_CAUSES: readonly Cause[] = [
  {
    message: 'A bare & is not allowed in XML: write &amp;.',
    label: 'Write &amp;',
    find: (token) =>
      token.kind === 'text' || isOpeningTag(token)
        ? replacing(token, /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[0-9a-fA-F]+);)/g, '&amp;')
        : [],
  },
  {
    message: 'A bare < is not allowed in XML: write &lt;, or put the LDAP string in CDATA.',
    label: 'Write &lt;',
    find: (token) => (isOpeningTag(token) ? replacing(token, /^<(?=[=\s\d])/g, '&lt;') : []),
  },
  {
    message: 'Curly quotes, as a PDF or Word writes them, are not XML: use straight ones.',
    label: 'Use straight quotes',
    find: (token) =>
      isOpeningTag(token) && /=\s*[“”„‘’]|[“”’]\s*\/?>$|[“”’]\s+\w+=/.test(token.text)
        ? replacing(token, /[“”„]|(?<==)[‘’]|’(?=[\s/>])/g, '"')
        : [],
  },
  {
    message: 'This comment has a long dash, as a PDF or Word writes it: use <!-- and -->.',
    label: 'Use plain hyphens',
    find: (token) =>
      token.kind === 'declaration' || token.kind === 'comment'
        ? [...replacing(token, /^<!-?[–—][-–—]?/g, '<!--'), ...replacing(token, /-?[–—]-?>/g, '-->')]
        : [],
  },
];

/** The first reason why the text is not well-formed. Its message never quotes a secret. */
export function checkWellFormed(xml: string): XmlFault | undefined {
  const fault = faultOfConfig(xml);
  if (!fault) return undefined;
  const tokens = [...tokensOf(xml)];
  // The parser places some faults one token after their cause.
  const near = tokens.filter(({ start }) => start <= fault.offset).slice(-2);
  const at = (offset: number): Span => ({ start: offset, end: Math.min(offset + 1, xml.length) });

  for (const { message, label, find } of USUAL_CAUSES) {
    const [first] = near.flatMap(find);
    if (first)
      return { message, span: at(first.span.start), repair: { label, splices: tokens.flatMap(find) } };
  }
  const inSecret = secretPlaces(xml).some(
    ({ span }) => span.start <= fault.offset && fault.offset <= span.end + 2,
  );
  return {
    message: inSecret ? ILL_FORMED_SECRET : `The XML is not well-formed: ${fault.message}.`,
    span: at(fault.offset),
  };
}

/** Whether a piece of XML may stand between two tags. */
export function isWellFormedContent(xml: string): boolean {
  return !firstFault(`<a>${xml}</a>`);
}
