import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../common/errors';
import { positionsIn } from '../text/span';
import { damaged, SEEDED } from '../testing/arbitraries';
import { config, integrationOf, ldap, lists } from '../testing/configs';
import { fixture } from '../testing/directories';
import { decodeConfig, encodeConfig } from '../xml/file-format';
import { checkDeclaredEncoding } from './declared-encoding';
import { readConfig } from './read';

const FILTER = lists('name', ['München', ' 007 ', ''], ['R&amp;D']);
const WHOLE = fixture('configs/AtHocDataIntegration.config').toString();

test.each([
  ['bare', `<?xml version="1.0"?>\n<!-- a -->\n${FILTER}\n${FILTER}`],
  ['filters', `<filters>${FILTER}</filters>`],
  ['hierarchy', config(FILTER).replaceAll('value>', 'VALUE>').replace('"true"', "'True'")],
  ['whole', `<a><constructor __proto__="x"/><b>${config(FILTER)}</b></a>`],
])('a file of kind %s is read', (kind, xml) => {
  const read = readConfig(xml);
  expect(read.kind).toBe(kind);
  expect(read.integrations[0].filters[0].spec).toEqual({
    type: 'attribute',
    target: 'name',
    appliedClass: '',
    inheritable: true,
    include: ['München', '007'],
    exclude: ['R&D'],
  });
});

test.each([
  '<a/>',
  '<a />',
  '<a b="c/"></a>',
  '<a b=">"/>',
  "<a\n\tb = 'c'\n></a\n>",
  '<?pi <a>?>',
  '<a><![CDATA[</a>]]></a>',
  '<é:x xmlns:é="y"/>',
])('%j before a filter does not shift it', (before) => {
  const xml = config(before + FILTER);
  const [{ span }] = integrationOf(xml).filters;
  expect(xml.slice(span.start, span.end)).toBe(FILTER);
});

test('each integration has its own root, classes and transforms', () => {
  expect(integrationOf(WHOLE, 1)).toMatchObject({
    rootDn: expect.stringMatching(/^OU=IT/),
    classRows: [{ type: 'USER' }, { type: 'TREE' }],
    transforms: [{ type: 'move' }],
  });
});

test("an LDAP filter's string is its text and CDATA, without comments", () => {
  expect(
    integrationOf(
      '<filter type="ldap" inheritable="true">(&amp;<!-- (x=y) --><![CDATA[(a=&amp;)]]>&#40;b=c))</filter>',
    ).filters[0].spec.text,
  ).toBe('(&(a=&amp;)(b=c))');
});

test('an error is placed at its character, after CRLF, entities and astral characters', () => {
  const ofLdap = '<!-- 😀 -->\r\n<filter type="LDAP" inheritable="true">\r\n(&amp;\r\n(a>1))</filter>';
  expect(positionsIn(ofLdap)(integrationOf(ofLdap).problems[0].span.start)).toEqual({ line: 4, column: 3 });
  const ofXml = '<filters>😀😀\r\n<a></b></filters>';
  expect(positionsIn(ofXml)(readConfig(ofXml).problem.span.start)).toEqual({ line: 2, column: 4 });
});

test.each(
  [
    [`<!DOCTYPE a>${config('')}`, /DOCTYPE/],
    [`<hierarchyConfig>${'<node name="a">'.repeat(100)}`, /100 levels/],
    [config(ldap('(!'.repeat(300))), /200 levels/],
    [config(`<!--${'a'.repeat(11_000_000)}-->`), /10 MB/],
    ['<project/>', /hierarchyConfig/],
  ].map(([xml, message]) => [message, xml]),
)('a file is refused with %s', (message, xml) => expect(() => readConfig(xml)).toThrow(message));

test('a DOCTYPE in a comment, and 100 levels, are no reason to refuse', () => {
  expect(
    readConfig(
      `<!-- <!DOCTYPE a> --><hierarchyConfig>${'<node name="a">'.repeat(99)}${'</node>'.repeat(99)}</hierarchyConfig>`,
    ).kind,
  ).toBe('hierarchy');
});

test.each([
  ['UTF-8', Buffer.from(FILTER)],
  ['UTF-8', Buffer.from(`\ufeff${FILTER}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${FILTER}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(FILTER, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(FILTER, 'latin1')],
])('%s is told from the bytes', (encoding, bytes) =>
  expect(decodeConfig(bytes)).toMatchObject({ text: FILTER, format: { encoding } }),
);

test.each(['windows-1252', 'iso-8859-2'])(
  'in %s, what the encoding cannot hold becomes a reference',
  (declared) => {
    const head = `<?xml version="1.0" encoding="${declared}"?>`;
    const { format } = decodeConfig(Buffer.from(head + config('')));
    const saved = decodeConfig(
      encodeConfig(head + config(lists('name', ['東é😀']) + ldap('(cn=東€)')), format),
    ).text;
    expect(integrationOf(saved).filters.map(({ spec }) => spec.text ?? spec.include[0])).toEqual([
      '東é😀',
      '(cn=東€)',
    ]);
    expect(saved).toContain('&#x6771;');
  },
);

test('a code page that cannot be read is an error, and no guess', () => {
  const { text, format } = decodeConfig(
    Buffer.from(`<?xml version="1.0" encoding="EUC-JP"?>${FILTER}`, 'latin1'),
  );
  expect(checkDeclaredEncoding(text, format)).toMatchObject([{ severity: 'error' }]);
});

test.each([Buffer.from(WHOLE), Buffer.from(`\ufeff${FILTER}${ldap('(a=b)')}`)])(
  'damaged bytes are saved as they came, and give a config or a refusal (%#)',
  (original) => {
    fc.assert(
      fc.property(damaged(original), (bytes) => {
        let read;
        try {
          const { text, format } = decodeConfig(bytes);
          expect(Buffer.from(encodeConfig(text, format)).equals(bytes)).toBe(true);
          read = readConfig(text);
        } catch (error) {
          if (error instanceof InputError) return;
          throw error;
        }
        for (const { span } of read.problem
          ? [read.problem]
          : read.integrations.flatMap(({ problems }) => problems)) {
          expect(span.start >= 0 && span.start <= span.end && span.end <= bytes.length).toBe(true);
        }
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  },
);
