import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeError, InputError, LimitError } from '../common/errors';
import { damaged, SEEDED } from '../testing/arbitraries';
import { contents, load } from '../testing/directories';
import { loadExport } from './load';
import { WrongKindError } from './sniff';

const LDIF =
  '\r\n# é\r\n x\r\ndn: CN=Zoë 😀,OU=A,DC=x\r\nobjectClass: user\r\nsn:: TsO6w7\r\n Fleg==\r\nmemberOf: CN=G,DC=x\r\n\r\ndn: CN=G,DC=x\r\nobjectClass: group\r\n\r\ndn: CN=G,DC=x\r\nchangetype: modify\r\nadd: member\r\nmember: CN=a,DC=x\r\n-\r\n';
const CSV =
  'sep=,\r\nDistinguishedName,info,Modified,Enabled\r\n"CN=Zoë 😀,DC=x","a ""b""\r\nc",1/2/2026 3:04:05 PM,True\r\n\r\n"CN=b,DC=x",é,1/22/2026,"False"\r\n';
const JSON =
  '[{"DistinguishedName": "CN=Zoë 😀,DC=x",\r\n"info": "a \\"b\\"\\r\\n\\u00e9", "Enabled": true},\r\n{"dn": "CN=b,DC=x", "memberOf": ["CN=é,DC=x"],\r\n"SID": {"Value": "S-1-1-0"}, "Modified": "\\/Date(0)\\/", "logonCount": 12}]\r\n';
const SAMPLES = Object.entries({ LDIF, CSV, JSON }).flatMap(([format, text]) => [
  [`${format} in UTF-8`, Buffer.from(text)],
  [`${format} in UTF-16`, Buffer.from(`\ufeff${text}`, 'utf16le')],
  [`${format} in Windows-1252`, Buffer.from(text.replace('😀', ''), 'latin1')],
]);
const chunkSizes = fc.array(fc.integer({ min: 1, max: 24 }), { minLength: 1, maxLength: 8 });
const outcome = (bytes, sizes) =>
  load(bytes, {}, sizes).then(
    ({ directory, report }) => [contents(directory), report],
    (error) => (error instanceof InputError ? describeError(error) : Promise.reject(error)),
  );

describe.each(SAMPLES)('%s', (_, bytes) => {
  test('reads the same wherever the chunks are cut', async () => {
    const whole = await outcome(bytes);
    expect(whole[1].entries).toBe(2);
    await fc.assert(
      fc.asyncProperty(chunkSizes, async (sizes) => {
        expect(await outcome(bytes, sizes)).toEqual(whole);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  test('when damaged, gives a directory or a located error, however it is cut', async () => {
    await fc.assert(
      fc.asyncProperty(damaged(bytes), chunkSizes, async (broken, sizes) => {
        const whole = await outcome(broken);
        if (typeof whole === 'string') expect(whole).toMatch(/^line \d+|is empty|is XML|UTF-32/);
        expect(await outcome(broken, sizes)).toEqual(whole);
      }),
      SEEDED,
    );
  });
});

test('other kinds of file are named', async () => {
  await expect(load(' <filters/>')).rejects.toBeInstanceOf(WrongKindError);
  await expect(load('PK\x03\x04')).rejects.toThrow(/Excel workbook/);
  await expect(load('')).rejects.toThrow(/empty/);
});

describe('a limit refuses by its name, before the rest is read', () => {
  /** An export without end: only a refusal stops it. */
  const endless = (head, next) =>
    loadExport({
      size: 1,
      *open() {
        yield Buffer.from(head);
        for (let turn = 0; ; turn++) yield Buffer.from(next(turn));
      },
    });
  const megabyte = () => 'a'.repeat(2 ** 20);
  const thousand = (turn) =>
    Array.from({ length: 1000 }, (_, index) => `dn: CN=${turn}.${index},DC=x\n`).join('');

  test.each([
    ['4 GB', () => loadExport({ size: 2 ** 32 + 1, open: () => [] })],
    ['16 MB', () => endless('dn: CN=a,DC=x\ninfo: ', megabyte)],
    ['16 MB', () => endless('DN,info\n"CN=a,DC=x","', megabyte)],
    ['16 MB', () => load(`DN,info\n"CN=a,DC=x",${'a'.repeat(2 ** 24 + 1)}\n`)],
    ['100 levels', () => load(`dn: ${'OU=a,'.repeat(100)}DC=x\n`)],
    ['2,000,000 entries', () => endless('', thousand)],
  ])('%s (%#)', async (name, attempt) => {
    await expect(attempt()).rejects.toSatisfy(
      (error) => error instanceof LimitError && error.message.includes(name),
    );
  });

  test('a DN of 100 levels is within it', async () => {
    expect((await load(`dn: ${'OU=a,'.repeat(99)}DC=x\n`)).report.entries).toBe(1);
  });
});
