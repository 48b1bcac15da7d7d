import { expect, test } from 'vitest';
import { decodeCodePage } from '../text/code-page';
import { load, names } from '../testing/directories';
import { CodePageError } from './load';

const bytesOf = (text) => Buffer.from(text, 'latin1');
const csv = (name) => bytesOf(`DistinguishedName,ObjectClass\r\n"CN=${name},DC=x",user\r\n`);

test.each([
  ['CSV', csv('\x83\x5c\x8eR')],
  ['LDIF', bytesOf('dn: CN=\x83\x5c\x8eR,DC=x\nobjectClass: user\n')],
  ['LDIF that is folded inside a character', bytesOf('dn: CN=\x83\r\n \x5c\x8eR,DC=x\nobjectClass: user\n')],
  ['JSON', bytesOf('{"DistinguishedName":"CN=\x83\x5c\x8eR,DC=x","ObjectClass":"user"}')],
])('%s is read in the code page that is given', async (_, bytes) => {
  const { directory, report } = await load(bytes, { encoding: 'CP932' }, [1]);
  expect(names(directory, '(objectClass=user)')).toEqual(['ソ山']);
  expect(report).toMatchObject({ encoding: 'CP932', codePage: { isGuess: false }, warnings: [] });
});

test('a guess is said, with names by which to choose another', async () => {
  const { report } = await load(csv('Ro\xe1e'));
  expect(report.warnings).toEqual([expect.stringMatching(/Windows-1252 is a guess.*"Roáe"/)]);
  expect(report.codePage.isGuess).toBe(true);
  expect(report.codePage.samples.map((bytes) => decodeCodePage(bytes, 'CP850'))).toEqual(['Roße']);
});

test('an error that the guess may have caused says so', async () => {
  const json = bytesOf('{"DistinguishedName":"CN=\x83\x5cx,DC=x"}');
  await expect(load(json)).rejects.toSatisfy(
    (error) =>
      error instanceof CodePageError && error.position.line === 1 && error.codePage.samples.length === 1,
  );
});

test('Unicode is told from the bytes, whatever code page is given', async () => {
  for (const encoding of ['CP850', 'CP932']) {
    const { directory, report } = await load('dn: CN=山田,DC=x\n', { encoding });
    expect([names(directory, '(cn=*)'), report.encoding, report.codePage]).toEqual([
      ['山田'],
      'UTF-8',
      undefined,
    ]);
  }
});

test('a Chinese name that passes for UTF-8 is read in the code page that is given', async () => {
  expect(names((await load(csv('\xc2\xa5'), { encoding: 'CP936' })).directory, '(cn=*)')).toEqual(['楼']);
});
