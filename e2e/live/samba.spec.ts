import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { FURTHER_USERS } from '../../scripts/samba-data.mjs';
import { exportCommands } from '../../src/core/importers/commands';
import { CORP, DOMAIN, filtree, scratch, SOUND } from '../command';

const { FILTREE_TEST_CA: CA, FILTREE_TEST_CONFIGS: CONFIGS = '' } = process.env;
const ACCOUNT = ['--bind', 'Administrator@corp.example.com'];
const LDAPS = ['--url', 'ldaps://127.0.0.1', '--ca', CA, ...ACCOUNT];
const FINANCE = `OU=Finance,${DOMAIN}`;
const forUsers = (type, attributes, content) =>
  `<filter type="${type}" ${attributes} appliedClass="user" inheritable="true">${content}</filter>`;
const NESTED = `(memberOf:1.2.840.113556.1.4.1941:=CN=Responders,OU=Groups,${DOMAIN})`;

async function pull(args, env) {
  const file = test.info().outputPath('pulled.ldif');
  return { file, ...(await filtree(['pull', ...args, '-o', file], env)) };
}
const found = async (filter, file) => (await filtree(['search', filter, file])).lines.sort();

test('pull pages through the whole domain, with binary values and without passwords', async () => {
  const { file, code, stderr } = await pull([...LDAPS, '--base', DOMAIN]);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/2,\d{3} entries; \d referrals? not followed/)]);
  expect(await found(`(memberOf=CN=Reservists,OU=Groups,${DOMAIN})`, file)).toHaveLength(FURTHER_USERS);
  for (const filter of ['(sn=*)', '(objectSid=S-1-5-32-544)', '(description=line one*two)', NESTED])
    expect(await found(filter, file)).toEqual(await found(filter, CORP));
  expect(readFileSync(file, 'utf8')).not.toMatch(/userPassword|unicodePwd|not-for-export/);
});

test("pull --config asks only for what is needed, and adds the domain's groups for a nested test", async () => {
  const { file } = await pull([
    ...LDAPS,
    '--base',
    FINANCE,
    '--config',
    scratch('nested.xml', forUsers('LDAP', '', NESTED)),
  ]);
  expect(readFileSync(file, 'utf8')).toMatch(/^department:/m);
  expect(readFileSync(file, 'utf8')).not.toMatch(/^(?:employeeType|whenChanged):/m);
  const inFinance = (await found(NESTED, CORP)).filter((dn) => dn.endsWith(FINANCE));
  expect(inFinance).not.toEqual([]);
  expect((await filtree(['search', NESTED, file, '--root', FINANCE])).lines.sort()).toEqual(inFinance);
  expect(
    await found('(cn=Responders)', (await pull([...LDAPS, '--base', FINANCE, '--config', SOUND])).file),
  ).toEqual([]);
});

for (const [type, filter] of Object.entries({
  attribute: forUsers(
    'attribute',
    'target="department"',
    '<exclude><value>Sales (EMEA)</value><value>r&amp;d</value></exclude>',
  ),
  date: forUsers('date', 'target="lastLogonTimestamp"', '<within>60</within>'),
  LDAP: forUsers('LDAP', '', `(|(sn=Núñez)(mail=reservist*)${NESTED})`),
})) {
  test(`a ${type} filter keeps some entries and drops others, as the server does`, async () => {
    const verify = async (xml) => {
      const { code, stdout } = await filtree([
        'verify',
        scratch('a.xml', xml),
        ...LDAPS,
        '--today',
        '2026-06-15',
      ]);
      expect([code, stdout]).toEqual([0, expect.stringContaining('agree')]);
      return Number(/([\d,]+) entries synced/.exec(stdout)[1].replace(',', ''));
    };
    const [nobody, some, everybody] = [
      await verify(forUsers('LDAP', '', '(|)')),
      await verify(filter),
      await verify('<filters/>'),
    ];
    expect(some).toBeGreaterThan(nobody + 1000);
    expect(some).toBeLessThan(everybody - 20);
  });
}

test('verify lists each entry on which the server differs', async () => {
  // Windows ignores accents, as the preview does; Samba does not.
  const { code, lines } = await filtree([
    'verify',
    scratch('a.xml', forUsers('LDAP', '', '(sn=Muller)')),
    ...LDAPS,
  ]);
  expect([code, lines.sort()]).toEqual([
    1,
    (await found('(sn=Müller)', CORP)).map((dn) => `preview only: ${dn}`),
  ]);
});

test("on the Global Catalog's port, a tested attribute that it lacks is named", async () => {
  const config = scratch('a.xml', forUsers('LDAP', '', '(|(mail=*)(carLicense=*))'));
  const on = (port) => ['--url', `ldaps://127.0.0.1:${port}`, '--ca', CA, ...ACCOUNT];
  const warning = /warning: The filters test carLicense, which a Global Catalog/;
  const { code, stderr, file } = await pull([...on(3269), '--base', FINANCE, '--config', config]);
  expect([code, stderr]).toEqual([0, expect.stringMatching(warning)]);
  expect(readFileSync(file, 'utf8')).not.toContain('carLicense');
  expect((await filtree(['verify', config, ...on(3269), '--root', FINANCE])).stderr).toMatch(warning);
  expect((await pull([...on(636), '--base', FINANCE, '--config', config])).stderr).not.toContain('warning');
});

for (const [way, args] of Object.entries({ StartTLS: ['--ca', CA], plaintext: ['--allow-plaintext'] })) {
  test(`ldap:// works with ${way}`, async () => {
    expect((await pull(['--url', 'ldap://127.0.0.1', ...args, ...ACCOUNT, '--base', FINANCE])).code).toBe(0);
  });
}

for (const [cause, message, args, env] of [
  ['a wrong password', /password is wrong/, [...LDAPS, '--base', DOMAIN], { FILTREE_PASSWORD: 'wrong' }],
  ['an unknown base', /no such base: OU=Gone/, [...LDAPS, '--base', `OU=Gone,${DOMAIN}`]],
  ['no account', /Use --bind/, ['--url', 'ldaps://127.0.0.1', '--ca', CA, '--base', DOMAIN]],
  ['an untrusted certificate', /not trusted/, ['--url', 'ldaps://127.0.0.1', ...ACCOUNT, '--base', DOMAIN]],
  [
    'an untrusted certificate after StartTLS',
    /not trusted/,
    ['--url', 'ldap://127.0.0.1', ...ACCOUNT, '--base', DOMAIN],
  ],
  [
    "another name's certificate",
    /another name/,
    ['--url', 'ldap://localhost', '--ca', CA, ...ACCOUNT, '--base', DOMAIN],
  ],
]) {
  test(`${cause} gets one line, exit 2 and no file`, async () => {
    const { code, stderr, file } = await pull(args, env);
    expect([code, stderr.trim().split('\n'), readdirSync(dirname(file))]).toEqual([
      2,
      [expect.stringMatching(message)],
      [],
    ]);
  });
}

test("the editor's ldapsearch command gives an export with the preview of a pull", async () => {
  const root = `OU=Test\\, Quality,OU=R&D,${DOMAIN}`;
  const { ldapsearch } = exportCommands({
    root,
    server: '127.0.0.1',
    attributes: ['objectClass', 'memberOf'],
    allGroups: true,
  });
  const command = ldapsearch
    .replaceAll('SYNC-ACCOUNT', 'Administrator')
    .replaceAll(' -W ', ' -w "$FILTREE_PASSWORD" ');
  const config = scratch('nested.xml', forUsers('LDAP', '', `(!${NESTED})`));
  execFileSync('sh', ['-ec', command], { cwd: dirname(config), env: { ...process.env, LDAPTLS_CACERT: CA } });
  const preview = async (file) =>
    (await filtree(['preview', config, file, '--root', root, '--format', 'dn'])).lines.sort();
  expect(await preview(join(dirname(config), 'export.ldif'))).toEqual(
    await preview((await pull([...LDAPS, '--base', DOMAIN])).file),
  );
});

for (const config of CONFIGS.split(delimiter)
  .filter(existsSync)
  .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))) {
  test(`verify agrees on ${config}, unless the config is invalid`, async () => {
    const integration = basename(config).endsWith('.config') ? ['--integration', '2'] : [];
    const isValid = (await filtree(['check', config, ...integration])).code === 0;
    const { code, stdout } = await filtree([
      'verify',
      config,
      ...LDAPS,
      '--today',
      '2026-06-15',
      ...integration,
    ]);
    expect([code, stdout]).toEqual(isValid ? [0, expect.stringContaining('agree')] : [2, '']);
  });
}
