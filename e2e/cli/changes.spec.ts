import { utimesSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { filtree, scratch } from '../command';
import { CONFIG, EARLIER, LATER, OTHER_DIRECTORY } from '../two-exports';

const drift = (later, ...args) =>
  filtree([
    'drift',
    scratch('sync.config', CONFIG),
    scratch('old.ldif', EARLIER),
    scratch('new.ldif', later),
    ...args,
  ]);
const diff = (edited, ...args) =>
  filtree([
    'diff',
    scratch('old.config', CONFIG),
    scratch('new.config', edited),
    scratch('now.ldif', EARLIER),
    ...args,
  ]);

test('drift names the renamed branch and each cause, and holds to its limit', async () => {
  const { code, stdout } = await drift(LATER, '--max-removed', '5');
  expect([code, (await drift(LATER, '--max-removed', '6')).code]).toEqual([1, 0]);
  expect(stdout).toMatch(/^Users synced: 8 before, 3 after[^]*was renamed to Ward East[^]*"Use Ward East"/);
  const { entries, renamed } = JSON.parse((await drift(LATER, '--format', 'json')).stdout);
  expect(renamed).toEqual([{ oldDn: 'OU=Ward,DC=x', newDn: 'OU=Ward East,DC=x' }]);
  expect(entries.filter(({ name }) => !name.startsWith('Ward'))).toMatchObject([
    { dn: 'CN=Zoë Köln,OU=Sales,DC=x', kind: 'user', change: 'gained', cause: 'new' },
    { dn: 'CN=Sales 1,OU=Closed,DC=x', change: 'lost', cause: 'moved' },
    { dn: 'CN=Sales 2,OU=Sales,DC=x', change: 'lost', cause: 'deleted' },
  ]);
  expect((await drift(LATER, '--format', 'dn')).lines).toContain('- CN=Ward 1,OU=Ward East,DC=x');
});

test('drift says for which day it previews the old export', async () => {
  const old = scratch('old.ldif', EARLIER);
  utimesSync(old, new Date('2026-05-02T10:00Z'), new Date('2026-05-02T10:00Z'));
  expect((await filtree(['drift', scratch('sync.config', CONFIG), old, old])).stderr).toContain(
    'previewed for 2026-05-02',
  );
});

test('drift refuses another directory, and an incomplete export fails only with a limit', async () => {
  expect(await drift(OTHER_DIRECTORY)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('different directories'),
  });
  const short = `${EARLIER}search: 2\nresult: 4 Size limit exceeded\n`;
  expect([(await drift(short)).code, (await drift(short, '--max-removed-groups', '9')).code]).toEqual([0, 1]);
});

test('diff counts all as lost where the integration is switched off or its root is gone', async () => {
  expect(await diff(CONFIG.replace('enable="true"', 'enable="false"'), '--max-removed', '7')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('switched off'),
  });
  const elsewhere = CONFIG.replace('DC=x', 'OU=Gone,DC=x');
  expect([(await diff(elsewhere, '--max-removed', '7')).code, (await diff(elsewhere)).code]).toEqual([1, 2]);
});

test('with a limit, --root cannot hide a change of root', async () => {
  const narrowed = CONFIG.replace('DC=x', 'OU=Ward,DC=x');
  expect((await diff(narrowed, '--root', 'DC=x')).code).toBe(0);
  expect(await diff(narrowed, '--root', 'DC=x', '--max-removed', '0')).toMatchObject({ code: 2, stdout: '' });
});
