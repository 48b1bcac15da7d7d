import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { CORP, filtree, scratch } from '../command';

const FLAG_BY_NAME =
  '<filter type="LDAP" appliedClass="user" inheritable="true">(!(userAccountControl=ACCOUNTDISABLE))</filter>';
const FIXED = '(!(userAccountControl:1.2.840.113556.1.4.803:=2))';

test('check prints each fix under its problem, with its effect and the LDAP that it would write', async () => {
  const config = scratch('flag.xml', FLAG_BY_NAME);
  const { stdout } = await filtree(['check', config, CORP]);
  const json = JSON.parse((await filtree(['check', config, CORP, '--format', 'json'])).stdout);
  const [{ effect, ...fix }] = json.problems[0].fixes;
  const after = await filtree([
    'preview',
    scratch('fixed.xml', FLAG_BY_NAME.replace(/\(!.*\)/, FIXED)),
    CORP,
    '--format',
    'json',
  ]);
  const synced = JSON.parse(after.stdout).entries.filter(
    ({ kind, verdict }) => kind === 'user' && verdict === 'synced',
  );
  expect([fix, effect]).toEqual([
    { label: 'Test the flag 2', ldap: [FIXED] },
    { gained: synced.length, lost: 0 },
  ]);
  expect(stdout.split('\n').slice(0, 3)).toEqual([
    expect.stringMatching(/flag.xml:1:\d+: warning: .* \[bad-assertion\]$/),
    `  Fix: Test the flag 2 (adds ${synced.length} users)`,
    `    ${FIXED}`,
  ]);
});

test('check writes to the -o file even when it finds an error', async () => {
  const config = scratch('two.xml', '<filter type="LDAP" inheritable="false">(mail=*)(sn=*)</filter>');
  const output = scratch('problems.txt', '');
  expect(await filtree(['check', config, '-o', output])).toMatchObject({ code: 1, stdout: '' });
  expect(readFileSync(output, 'utf8')).toMatch(
    /\[ldap-syntax\]\n {2}Fix: Write \(&\(mail=\*\)\(sn=\*\)\)\n$/,
  );
});
