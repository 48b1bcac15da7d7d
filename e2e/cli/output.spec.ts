import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from '@playwright/test';
import { CLI } from '../../scripts/run.mjs';
import { CORP, filtree, scratch, SOUND } from '../command';

const LIST = ['preview', SOUND, CORP, '--format', 'dn'];
const textOf = (file) => readFileSync(file, 'utf8');
/** Runs the command where no file may grow past a kilobyte or so. */
const onFullDisk = (args, redirect = '') =>
  spawnSync('sh', ['-c', `ulimit -f 2; exec "$@" ${redirect}`, 'sh', process.execPath, CLI, ...args], {
    encoding: 'utf8',
  });

test('-o writes what would be printed, even if that is nothing', async () => {
  for (const args of [
    LIST,
    ['effective', SOUND],
    ['search', '(cn=nobody)', CORP],
    ['diff', SOUND, SOUND, CORP],
  ]) {
    const file = scratch('result.txt', 'old');
    expect(await filtree([...args, '-o', file])).toMatchObject({ code: 0, stdout: '' });
    expect(textOf(file)).toBe((await filtree(args)).stdout);
  }
});

test('-o refuses an input file under any of its names, and a failure leaves the old result', async () => {
  const config = scratch('sync.xml', textOf(SOUND));
  linkSync(config, `${config}.link`);
  expect(await filtree(['preview', config, CORP, '-o', `${config}.link`])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('would overwrite'),
  });
  expect((await filtree(['preview', SOUND, 'missing.ldif', '-o', config])).code).toBe(2);
  expect(textOf(config)).toBe(textOf(SOUND));
  expect(readdirSync(dirname(config))).toEqual(['sync.xml', 'sync.xml.link']);
});

test('a list may be divided by spaces, as PowerShell passes it on', async () => {
  const csv = ['preview', SOUND, CORP, '--format', 'csv', '--columns'];
  expect((await filtree([...csv, 'mail sn'])).lines[0]).toMatch(/,mail,sn\s*$/);
});

test.describe('on a POSIX system', () => {
  test.skip(process.platform === 'win32');

  test('-o keeps permissions, symbolic links and hard links', async () => {
    const { stdout } = await filtree(LIST);
    const file = scratch('result.txt', 'old');
    chmodSync(file, 0o640);
    symlinkSync('result.txt', `${file}.soft`);
    await filtree([...LIST, '-o', `${file}.soft`]);
    expect(lstatSync(`${file}.soft`).isSymbolicLink()).toBe(true);
    expect([textOf(file), statSync(file).mode & 0o777]).toEqual([stdout, 0o640]);
    linkSync(file, `${file}.hard`);
    await filtree(['effective', SOUND, '-o', file]);
    expect(textOf(`${file}.hard`)).toBe((await filtree(['effective', SOUND])).stdout);
  });

  test('a hang-up leaves the old result and no partial file', async () => {
    const file = scratch('result.txt', 'old');
    // Nothing is ever written to this pipe, so the command waits there.
    spawnSync('mkfifo', [`${file}.pipe`]);
    const child = spawn(process.execPath, [CLI, 'preview', SOUND, `${file}.pipe`, '-o', file]);
    await expect.poll(() => readdirSync(dirname(file))).toHaveLength(3);
    child.kill('SIGHUP');
    await once(child, 'exit');
    expect([textOf(file), readdirSync(dirname(file))]).toEqual(['old', ['result.txt', 'result.txt.pipe']]);
  });

  test('a short write is exit 2, and leaves no part of the result', () => {
    const file = scratch('result.txt', 'old');
    expect(onFullDisk([...LIST, '-o', file]).status).toBe(2);
    expect([textOf(file), readdirSync(dirname(file))]).toEqual(['old', ['result.txt']]);
    expect(onFullDisk(LIST, `> "${file}"`).status).toBe(2);
  });
});
