import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splice } from '../text/span';
import { SEEDED } from '../testing/arbitraries';
import { parseElements } from './element';
import { MAX_DEPTH, tokensOf } from './markup';
import { readXml, reparse } from './read-xml';
import { checkWellFormed } from './well-formed';

const TEXTS = [
  readFileSync('fixtures/configs/AtHocDataIntegration.config', 'utf8'),
  '<a>1\r\n<b x="&amp;" y=\'>\'>2<c/>&#13;<c>😀</c ><![CDATA[<c>\r]]><!-- <c/> --><c></c>\r</b>3<?p <b>?><b><c/></b>4</a>',
  '<filter><i><value>a</value><value>a</value></i></filter>\n<filter a="1">x<i/></filter>',
];
const PIECES = [
  ...[
    '',
    'x',
    ' ',
    '\r',
    '\n',
    '\r\n',
    '😀',
    '&amp;',
    '&#10;',
    '<c/>',
    '<value>a</value>',
    '<b k="v">t<c/>u</b>',
  ],
  ...['<!-- c -->', '<![CDATA[<]]>', '<?p?>', '<', '>', '&', '"', ']]>', '<!--', '-->', '<![CDATA[', '\x01'],
  ...['<a>', '</a>', '</a><a>', '</b><b>', '</value><value>', ' z="1"', '<?xml version="1.0"?>', '\ufeff'],
];
const change = fc.record({
  token: fc.noBias(fc.nat()),
  into: fc.constantFrom(0, 0, 0, 1, 2, 5),
  tokens: fc.constantFrom(0, 0, 0, 1, 2, 3),
  pieces: fc.array(fc.constantFrom(...PIECES), { maxLength: 2 }),
});

function changed(xml, { token, into, tokens, pieces }) {
  const starts = Array.from(tokensOf(xml), ({ start }) => start);
  const at = token % starts.length;
  const span = { start: starts[at] + into, end: (starts[at + tokens] ?? xml.length) + into };
  return splice(xml, span, pieces.join(''));
}

const parsed = (xml) => ({ xml, elements: parseElements(xml) });

test('after any changes, reading the changed part gives what reading the whole gives', () => {
  let [wellFormed, inPart] = [0, 0];
  fc.assert(
    fc.property(
      fc.constantFrom(...TEXTS),
      fc.array(change, { minLength: 8, maxLength: 8 }),
      (text, changes) => {
        let before = readXml(text);
        for (const next of changes) {
          const xml = changed(before.xml, next);
          const [read, fault] = [readXml(xml), checkWellFormed(xml)];
          expect(read).toEqual(fault ? { fault } : parsed(xml));
          if (fault) continue;
          wellFormed++;
          if (reparse(before, xml)) inPart++;
          before = read;
        }
      },
    ),
    { ...SEEDED, numRuns: 300 },
  );
  expect(wellFormed).toBeGreaterThan(800);
  expect(inPart).toBeGreaterThan(0.7 * wellFormed);
});

test.each([
  ['changed', ['a', 'b', 'cd']],
  ['added at the end', ['a', 'b', 'c', 'd']],
  ['added in between', ['a', 'b', 'd', 'c']],
  ['removed', ['a', 'b']],
])('where a value is %s, the earlier ones are not read again', (_, values) => {
  for (const gap of ['', '\r\n  ']) {
    const xmlOf = (texts) =>
      `<f><list>${texts.map((text) => `${gap}<v>${text}</v>`).join('')}${gap}</list></f>`;
    const before = parsed(xmlOf(['a', 'b', 'c']));
    const after = reparse(before, xmlOf(values));
    expect(after).toEqual(parseElements(xmlOf(values)));
    expect(after[0].children[0].children[0]).toBe(before.elements[0].children[0].children[0]);
  }
});

test('a change that nests past the limit is refused, at its place in the whole text', () => {
  const nested = (inner) => `${'<a>\n'.repeat(MAX_DEPTH - 1)}<b/>${inner}${'</a>'.repeat(MAX_DEPTH - 1)}`;
  readXml(nested(''));
  expect(readXml(nested('<c/>'))).toEqual(parsed(nested('<c/>')));
  expect(() => readXml(nested('<c><d/></c>'))).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/100 levels/),
      position: { line: 100, column: 8 },
    }),
  );
});
