import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { workbook } from '../../testing/workbooks';
import { readListFile } from './list-file';

test('a text file may be UTF-8, UTF-16 or in a code page', async () => {
  const parts = [{ text: 'Zoë' }];
  const utf16 = Buffer.from('\ufeffZoë', 'utf16le');
  for (const bytes of [
    Buffer.from('Zoë'),
    Buffer.from('\ufeffZoë'),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ])
    expect(await readListFile(bytes)).toEqual({ parts });
  expect(await readListFile(Buffer.from('Zoë', 'latin1'))).toEqual({
    parts,
    guessedEncoding: 'Windows-1252',
  });
  expect(await readListFile(Uint8Array.of(0x5a, 0x6f, 0x89), 'CP850')).toEqual({ parts });
});

test('a workbook gives each sheet that is not empty, with its rows in their places', async () => {
  const bytes = workbook({
    North: [['Name', 'Employee ID'], [], ['Berg, Ada', 417], ['Kai "K" Lund\nIvy Tran']],
    Empty: [],
    South: [['', 'R&D']],
  });
  expect((await readListFile(bytes)).parts).toEqual([
    { sheet: 'North', text: 'Name\tEmployee ID\n\n"Berg, Ada"\t417\n"Kai ""K"" Lund; Ivy Tran"' },
    { sheet: 'South', text: '\tR&D' },
  ]);
});

test('a cell with an error, or a formula without a result, does not vanish', async () => {
  const rows = [
    [{ attributes: ' t="e"', xml: '<f>VLOOKUP(1,B:C,2)</f><v>#N/A</v>' }],
    [{ xml: '<f>B2</f><v></v>' }],
  ];
  expect((await readListFile(workbook({ Staff: rows }))).parts[0].text).toBe('#N/A\n=B2');
});

const SOUND = workbook({ Staff: Array.from({ length: 40 }, (_, at) => [`Person ${at}`]) });

test('a workbook with any one byte changed is refused, or read as it was', async () => {
  const { parts } = await readListFile(SOUND);
  let refused = 0;
  for (let at = 4; at < SOUND.length; at += 3) {
    const damaged = Buffer.from(SOUND);
    damaged[at] ^= 0x10;
    const result = await readListFile(damaged).catch((error) => error);
    if (result instanceof Error)
      expect([++refused, result.message]).toEqual([refused, expect.stringMatching(/damaged/)]);
    else expect(result.parts).toEqual(parts);
  }
  expect(refused).toBeGreaterThan(100);
});

const office97 = (stream) =>
  Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(stream, 'utf16le')]);

test.each([
  ['cut short', SOUND.subarray(0, SOUND.length / 2), /damaged/],
  ['encrypted', office97('EncryptedPackage'), /encrypted/],
  ['an .xls', office97('Workbook'), /old Office file/],
  ['a Word document', zipSync({ 'word/document.xml': strToU8('<a/>') }), /not an .xlsx workbook/],
  ['a picture', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\x01', 'latin1'), /neither text nor/],
  ['too wide', workbook({ A: '<row r="1"><c r="ALM1"><v>1</v></c></row>' }), /limit of 1,000 columns/],
  [
    'too sparse',
    workbook({ A: '<row r="900000"><c r="ZZ900000"><v>1</v></c></row>' }),
    /limit of 10,000,000 cells/,
  ],
])('a file that is %s is refused', (_, bytes, message) =>
  expect(readListFile(bytes)).rejects.toThrow(message),
);
