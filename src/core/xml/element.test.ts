import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../testing/arbitraries';
import { config, integrationOf, ldap } from '../testing/configs';
import { parseElements } from './element';

const AWKWARD = [
  ...["'", '"', '>', '<', '/', '?', '-', '!', ']', '[', '=', '&', ' ', '\t', '\r\n', '\r', 'x', '😀'],
  ...['<b>', '</b>', '<b/>', '<?', '?>', '<!--', '-->', '<![CDATA[', ']]>', '&amp;', '<!DOCTYPE'],
];
const awkward = (isAllowed) =>
  fc
    .array(fc.constantFrom(...AWKWARD), { maxLength: 5 })
    .map((pieces) => pieces.join(''))
    .filter(isAllowed);
const escaped = awkward(() => true).map((text) =>
  text.replace(/[&<]|(?<=\])>/g, (mark) => `&#${mark.charCodeAt(0)};`),
);
const space = fc.constantFrom('', ' ', '\t', '\r\n');
const joined = (parts) => fc.array(parts, { maxLength: 4 }).map((all) => all.join(''));

const aside = fc.oneof(
  awkward((text) => !/--|-$/.test(text)).map((text) => `<!--${text}-->`),
  fc
    .tuple(
      fc.constantFrom('p', 'todo', 'xml-stylesheet'),
      awkward((text) => !text.includes('?>')),
    )
    .map(([target, text]) => `<?${target}${text && ` ${text}`}?>`),
);
const cdata = awkward((text) => !text.includes(']]>')).map((text) => `<![CDATA[${text}]]>`);
const attribute = (name) =>
  fc
    .tuple(fc.constantFrom('"', "'", ''), escaped, space)
    .map(
      ([quote, text, gap]) =>
        quote && `${gap || ' '}${name}${gap}=${gap}${quote}${text.replaceAll(quote, '')}${quote}`,
    );
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom('a', 'b', 'x:y', 'constructor'),
      attribute('k'),
      attribute('a'),
      space,
      tie('content'),
      space,
    )
    .map(([name, one, other, gap, content, endGap]) =>
      content
        ? `<${name}${one}${other}${gap}>${content}</${name}${endGap}>`
        : `<${name}${one}${other}${gap}/>`,
    ),
  content: joined(
    fc.oneof(
      { maxDepth: 3 },
      aside,
      cdata,
      escaped.map((text) => `.${text}.`),
      tie('element'),
    ),
  ),
}));

const asJudged = (xml, { name, start, end, attributes, children }) => ({
  name,
  source: xml.slice(start, end),
  attributes: Object.entries(attributes),
  text: children.map((child) => (child.type === 'text' ? child.text : '')).join(''),
  children: children.filter(({ type }) => type === 'element').map((child) => asJudged(xml, child)),
});
const asRead = (xml, { name, span, attributes, text, children }) => ({
  name,
  source: xml.slice(span.start, span.end),
  attributes: attributes.map((own) => [own.name, own.value]),
  text,
  children: children.map((child) => asRead(xml, child)),
});

test('both XML parsers see the same elements, with comments, CDATA and processing instructions in any place', () => {
  const declaration = fc.constantFrom('', `<?xml version='1.0'?>`);
  fc.assert(
    fc.property(fc.tuple(declaration, joined(aside), element, joined(aside)), (parts) => {
      const xml = parts.join('');
      const { root } = parseXml(xml, { includeOffsets: true });
      expect(parseElements(xml).map((top) => asRead(xml, top))).toEqual([asJudged(xml, root)]);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test('apostrophes in processing instructions do not hide the filters between them', () => {
  const xml = config(ldap('(mail=*)'))
    .replace('<filters>', "<?todo don't?>$&")
    .replace('</filters>', "$&<?todo it's?>");
  expect(integrationOf(xml).filters).toHaveLength(1);
});
