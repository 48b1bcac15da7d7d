import { expect, test } from '@playwright/test';
import { filtree, scratch } from '../command';

const inCp850 = () =>
  scratch('dos.csv', Buffer.from('DistinguishedName,ObjectClass\r\n"CN=Ro\xe1e,DC=x",user\r\n', 'latin1'));

test('a guessed code page is said, and --encoding sets it', async () => {
  expect(await filtree(['search', '(cn=*)', inCp850()])).toMatchObject({
    lines: ['CN=Roáe,DC=x'],
    stderr: expect.stringMatching(/warning: .*Windows-1252 is a guess[^]*--encoding/),
  });
  const { lines, stderr } = await filtree(['search', '(cn=*)', inCp850(), '--encoding', 'cp850']);
  expect(lines).toEqual(['CN=Roße,DC=x']);
  expect(stderr).not.toMatch(/warning/);
});

test('an unknown code page is refused with the choices', async () => {
  expect(await filtree(['search', '(cn=*)', inCp850(), '--encoding', 'dos'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('windows-1251'),
  });
});
