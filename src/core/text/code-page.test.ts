import { expect, test } from 'vitest';
import { codePageDecoder, CodeTable, decodeCodePage } from './code-page';
import { encodingNamed } from './encoding';

test.each([
  ['Windows-1250', 'a3f3649f', 'Łódź'],
  ['Windows-1251', 'cfe5f2f0', 'Петр'],
  ['Windows-1252', '80928ae9', '€’Šé'],
  ['Windows-1253', 'c1e8de', 'Αθή'],
  ['Windows-1254', 'ddfef0', 'İşğ'],
  ['Windows-1255', 'f9ec', 'של'],
  ['Windows-1256', 'dae1ed', 'علي'],
  ['Windows-1257', 'ee67e2', 'īgā'],
  ['Windows-1258', 'd0f5', 'Đơ'],
  ['CP437', '9b81e1', '¢üß'],
  ['CP850', '9b81e1', 'øüß'],
  ['CP866', '8fa5e2e0', 'Петр'],
  ['CP932', '835cb1fbfc5c', 'ソｱ髙\\'],
  ['CP936', 'cdf58140', '王丂'],
  ['CP949', 'b1e88c63c652', '김똠힣'],
  ['CP950', 'b35ca55c', '許功'],
  ['ISO-8859-1', '92e9', '\x92é'],
  ['ISO-8859-15', 'a4', '€'],
])('%s reads %s as %s, however it is cut, and writes it back', (page, hex, text) => {
  const bytes = Buffer.from(hex, 'hex');
  const decode = codePageDecoder(page);
  expect(decodeCodePage(bytes, page)).toBe(text);
  expect([...bytes].map((byte) => decode(Uint8Array.of(byte))).join('') + decode()).toBe(text);
  const written = [...text].map((character) =>
    CodeTable.of(page).sequence(character.charCodeAt(0)).toString(16),
  );
  expect(written.join('')).toBe(hex);
});

test('half a character takes no delimiter with it', () => {
  expect(decodeCodePage(Buffer.from('832c83', 'hex'), 'CP932')).toBe('\ufffd,\ufffd');
});

test.each([
  ['cp850', 'CP850'],
  ['IBM437', 'CP437'],
  ['1251', 'Windows-1251'],
  ['cp1250', 'Windows-1250'],
  ['Shift_JIS', 'CP932'],
  ['ks_c_5601-1987', 'CP949'],
  ['utf8', 'UTF-8'],
  ['cp999', undefined],
])('%s names %s', (name, encoding) => expect(encodingNamed(name)).toBe(encoding));
