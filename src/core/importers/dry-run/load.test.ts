import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeError, InputError } from '../../common/errors';
import { damaged, SEEDED } from '../../testing/arbitraries';
import { dryRun, readDryRun, tree, user } from '../../testing/dry-runs';
import { isDryRun } from './recognise';

const SAMPLE = `<IntegrationData from="AdDataAdapter">
  <hynode type="TREE" name="corp">
    <attributes><lineage /></attributes>
    <hynode type="TREE" name="R&amp;D">
      <attributes><lineage>/</lineage></attributes>
      <hynode type="USER" name="Zoë Berg">
        <attributes>
          <lineage>/R&amp;D/</lineage>
          <samaccountname>zberg</samaccountname>
          <objectclass><value>user</value><value>top</value></objectclass>
        </attributes>
      </hynode>
      <hynode type="STATICLIST" name="Wardens">
        <attributes><lineage>/R&amp;D/</lineage><cn>Wardens</cn></attributes>
        <members><member type="USER"><samaccountname>other</samaccountname></member></members>
      </hynode>
    </hynode>
  </hynode>
</IntegrationData>`;
const NODES = [
  { parent: -1, type: 'TREE', name: 'corp', account: '', lineage: '', line: 2 },
  { parent: 0, type: 'TREE', name: 'R&D', account: '', lineage: '/', line: 4 },
  { parent: 1, type: 'USER', name: 'Zoë Berg', account: 'zberg', lineage: '/R&D/', line: 6 },
  { parent: 1, type: 'STATICLIST', name: 'Wardens', account: '', lineage: '/R&D/', line: 13 },
];

async function nodesOf(content, chunkSize = undefined) {
  const read = await readDryRun(content, chunkSize);
  return Array.from({ length: read.size }, (_, node) => ({ parent: read.parent(node), ...read.node(node) }));
}

const refusalOf = (content) => readDryRun(content).then(() => 'It was read.', describeError);
const declared = (encoding, xml = SAMPLE) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;

describe.each([
  ['UTF-8', Buffer.from(SAMPLE)],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${declared('utf-8').replaceAll('\n', '\r\n')}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${declared('utf-16')}`, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(SAMPLE, 'utf16le').swap16()],
  ['UTF-8 that says it is UTF-16', Buffer.from(declared('utf-16'))],
  ['UTF-8 that says it is a code page', Buffer.from(declared('windows-1252'))],
  ['Windows-1252', Buffer.from(declared('windows-1252'), 'latin1')],
  ['code page 850', Buffer.from(declared('IBM850').replace('ë', '\x89'), 'latin1')],
  ['other letter case', Buffer.from(SAMPLE.replace(/(?<=<\/?)\w+| \w+=/g, (name) => name.toUpperCase()))],
  ['a comment first', Buffer.from(`<!-- <filters> -->${SAMPLE}`)],
])("the manual's shape in %s", (_, bytes) => {
  test.each([1, 7, 65_536])('is read in chunks of %i', async (size) => {
    expect(await nodesOf(bytes, size)).toEqual(NODES);
  });

  test('is recognised', () => expect(isDryRun(bytes)).toBe(true));
});

test.each([
  '<filters/>',
  '<!-- <IntegrationData> --><a/>',
  '<a><IntegrationData/></a>',
  '<IntegrationDatabase>',
  'dn: <IntegrationData>',
  '',
])('%j is no dry run', async (text) => {
  expect(isDryRun(Buffer.from(text))).toBe(false);
  expect(await refusalOf(text)).toMatch(/not a dry run.*<IntegrationData>/);
});

test.each([' a\n', '<![CDATA[a]]>', '<value>a</value><value>b</value>', '\n<value/><!-- b -->&#97;'])(
  'the account %j is a',
  async (content) => {
    const xml = dryRun(user('A', 'HERE')).replace('HERE', content);
    expect((await nodesOf(xml))[1].account).toBe('a');
  },
);

test('nothing among the members is a node, but an unknown element may hold some', async () => {
  const xml = dryRun(`<members>${user('Member', 'm')}</members><children>${user('Child', 'c')}</children>`);
  expect((await nodesOf(xml)).map(({ name }) => name)).toEqual(['x', 'Child']);
});

test.each([
  ['a bare ampersand', SAMPLE.replace('zberg', 'z & b;'), /^line 9, column \d+: This is not well-formed XML/],
  ['a wrong end tag', SAMPLE.replace('</cn>', '</sn>'), /^line 14, column \d+: This is not well-formed XML/],
  [
    'a file cut short',
    SAMPLE.slice(0, SAMPLE.indexOf('<objectclass')),
    /^line 10, column \d+: The file ends too early/,
  ],
  ['a DOCTYPE', `\n<!DOCTYPE IntegrationData [\n<!ENTITY a "b">\n]>${SAMPLE}`, /^line 2: .*no DOCTYPE/],
  [
    'an undeclared code page',
    Buffer.from(SAMPLE, 'latin1'),
    /^line 6: This line is not valid UTF-8.*encoding=/,
  ],
  ['an unknown encoding', Buffer.from(declared('morse'), 'latin1'), /^line 6: .*as morse/],
  [
    'a damaged character',
    Buffer.from(declared('shift_jis').replace('ë', '\x81 '), 'latin1'),
    /^line 6: .*not valid CP932/,
  ],
  ['no root', '<IntegrationData/>', /no <hynode>/],
  ['two roots', `<IntegrationData>${tree('a')}${tree('b')}</IntegrationData>`, /^line 2: .*second <hynode>/],
  ['a node that nothing names', dryRun('<hynode type="USER">\n</hynode>'), /^line 2: .*neither a name/],
])('%s is refused with its place', async (_, content, message) => {
  expect(await refusalOf(content)).toMatch(message);
});

test('a load tells its progress, and stops when that throws', async () => {
  const heard = [];
  const stop = (read) => {
    if (heard.push(read) === 2) throw new RangeError('stop');
  };
  await expect(readDryRun(SAMPLE, 100, stop)).rejects.toThrow(RangeError);
  expect(heard).toEqual([100, 200]);
});

test('a damaged file is read or refused, and never crashes the reader', async () => {
  await fc.assert(
    fc.asyncProperty(damaged(Buffer.from(SAMPLE)), async (bytes) => {
      await readDryRun(bytes).catch((error) => expect(error).toBeInstanceOf(InputError));
    }),
    SEEDED,
  );
});
