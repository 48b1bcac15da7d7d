import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from '@playwright/test';
import { CLI } from '../../scripts/run.mjs';
import { CORP, DOMAIN, filtree, fixture, scratch, serve, SOUND, WHOLE } from '../command';

const MANUAL = fixture('configs/manual-all.xml');

test('preview gives the same entries in each format', async () => {
  const preview = (...args) => filtree(['preview', SOUND, CORP, ...args]);
  const { counts, entries } = JSON.parse((await preview('--format', 'json')).stdout);
  expect(counts.user).toEqual({ synced: 307, dropped: expect.any(Number), 'cut off': expect.any(Number) });
  expect(Object.keys(entries[0])).toEqual([
    'dn',
    'name',
    'kind',
    'verdict',
    'reason',
    'lineage',
    'uncertain',
    'dependsOn',
  ]);
  expect((await preview('--format', 'dn')).lines).toEqual(
    entries.filter(({ verdict }) => verdict === 'synced').map(({ dn }) => dn),
  );
  expect((await preview('--format', 'csv', '--only', 'dropped')).lines).toHaveLength(1 + 371);
  expect((await preview()).lines[0]).toBe('307 of 424 users synced');
});

test('preview adds the chosen columns, and says which it cannot fill', async () => {
  const directory = scratch(
    'a.ldif',
    'dn: DC=x\n\ndn: CN=Ada,DC=x\nobjectClass: user\notherMobile: 1\notherMobile: 2\ninfo: =1+1, "a"\n\ndn: CN=Bo,DC=x\nobjectClass: user\n',
  );
  const preview = (...args) => filtree(['preview', scratch('a.xml', '<filters/>'), directory, ...args]);
  const json = await preview('--format', 'json', '--columns', 'OTHERmobile, info,title');
  expect(JSON.parse(json.stdout).entries.map(({ attributes }) => attributes)).toEqual([
    { OTHERmobile: ['1', '2'], info: ['=1+1, "a"'], title: [] },
    { OTHERmobile: [], info: [], title: [] },
  ]);
  expect([json.code, json.stderr]).toEqual([0, expect.stringContaining('The export does not have title')]);

  const [plain, wide] = [
    await preview('--format', 'csv'),
    await preview('--format', 'csv', '--columns', 'otherMobile,info'),
  ];
  const added = [',otherMobile,info', `,1; 2,"'=1+1, ""a"""`, ',,'];
  expect(wide.lines).toEqual(plain.lines.map((line, index) => line.replace('\r', `${added[index]}\r`)));

  for (const args of [
    ['--columns', 'mail'],
    ['--format', 'csv', '--columns', 'mail,'],
    ['--format', 'csv', '--columns', 'a=b'],
  ])
    expect(await preview(...args)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('--columns'),
    });
});

test('preview says what limits it', async () => {
  const config = scratch(
    'a.xml',
    '<hierarchyConfig><filters><filter type="LDAP" inheritable="true">(title=x)</filter></filters><filter/><transforms><transform/></transforms></hierarchyConfig>',
  );
  expect((await filtree(['preview', config, CORP])).stderr).toMatch(
    /unknown-attribute[^]*ignores it[^]*transforms-not-previewed/,
  );
});

test('the effective string, given to search, finds what it should', async () => {
  const { lines } = await filtree(['effective', SOUND, '--node', 'it department', '--format', 'ldap']);
  const found = (await filtree(['search', lines[0], CORP])).stdout;
  expect(found).toContain(`OU=Web Team,OU=IT Department,${DOMAIN}`);
  expect(found).not.toMatch(/^OU=DB Servers/m);
  expect((await filtree(['effective', SOUND, '--node', 'IT Department'])).stdout).toContain(
    'exclude DB Servers (IT Department)',
  );
});

test('explain leads with the deciding clause', async () => {
  const { lines } = await filtree(['explain', SOUND, CORP, `cn=abara\\, pia, ou=EMEA,OU=Sales,${DOMAIN}`]);
  expect(lines[0]).toBe('Abara, Pia (user) is dropped: the account is disabled (filter on corp)');
  expect(lines.join('\n')).toMatch(
    /false: \(!\(userAccountControl:1.2.840.113556.1.4.803:=2\)\) - here: \d+ \(disabled/,
  );
});

test('check places each problem, and its exit code follows the severity', async () => {
  const { code, stdout } = await filtree(['check', MANUAL, '--format', 'json']);
  expect([code, JSON.parse(stdout).problems[0]]).toEqual([
    0,
    {
      code: 'within-ignored',
      severity: 'warning',
      message: expect.any(String),
      line: 18,
      column: expect.any(Number),
      fixes: [
        { label: 'Remove within', ldap: [] },
        { label: 'Remove the fixed dates', ldap: [] },
      ],
    },
  ]);
  expect((await filtree(['check', MANUAL, '--strict'])).code).toBe(1);
  expect(await filtree(['check', scratch('bad.xml', '<filters>\n&</filters>')])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/bad.xml:2:1: error/),
  });
});

test('diff lists who changes, and guards against removal', async () => {
  const diff = (...args) => filtree(['diff', scratch('none.xml', '<filters/>'), SOUND, CORP, ...args]);
  expect(await diff('--format', 'dn', '--max-removed', '117')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^- /),
  });
  expect([
    (await diff('--max-removed', '116')).code,
    (await diff('--max-removed', '27%')).code,
    (await diff('--max-removed', '28%')).code,
  ]).toEqual([1, 1, 0]);
});

for (const [message, ...args] of [
  [/unknown command/, 'prevue'],
  [/--integration/, 'preview', WHOLE, CORP],
  [/--integration/, 'preview', SOUND, CORP, '--integration', '2'],
  [/no such file/, 'preview', SOUND, 'nowhere.ldif'],
  [/is a directory export/, 'preview', CORP, SOUND],
  [/OU=Gone/, 'preview', SOUND, CORP, '--root', `OU=Gone,${DOMAIN}`],
  [/2026-06-15/, 'preview', SOUND, CORP, '--today', '15/06/2026'],
  [/time zone/, 'preview', SOUND, CORP, '--time-zone', 'Mars'],
  [/missing=pass\|drop/, 'preview', SOUND, CORP, '--reading', 'missing=maybe'],
  [/position 3/, 'search', '(a<b)', CORP],
  [/no entry/, 'explain', SOUND, CORP, 'CN=Nobody,DC=x'],
]) {
  test(`bad input exits 2 with nothing on standard output: ${message} for ${args.length} arguments`, async () => {
    expect(await filtree(args)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
}

test('a value past the limit is refused under a small heap', async () => {
  const huge = scratch('huge.ldif', `dn: DC=x\ninfo: ${'a'.repeat(60_000_000)}`);
  expect(await filtree(['search', '(&)', huge], { NODE_OPTIONS: '--max-old-space-size=32' })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/line 2.*16 MB/),
  });
});

test('a closed pipe ends the command quietly', async () => {
  const many = scratch(
    'many.ldif',
    Array.from({ length: 50_000 }, (_, index) => `dn: CN=${index},DC=x\nobjectClass: user\n`).join(''),
  );
  const child = spawn(process.execPath, [
    CLI,
    'preview',
    scratch('none.xml', '<filters/>'),
    many,
    '--format',
    'json',
  ]);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});

test("each command's help has an example", async () => {
  const commands = (await filtree(['--help'])).stdout.match(/(?<=^ {2})(?!help|filtree)[a-z]+(?= )/gm);
  expect(commands).toHaveLength(14);
  for (const command of commands)
    expect((await filtree([command, '--help'])).stdout).toContain(`Example:\n  filtree ${command} `);
});

test('serve gives only the built files, on loopback, and says if its port is taken', async () => {
  const { url, stop } = await serve();
  const { hostname, port } = new URL(url);
  const status = async (path) =>
    (await once(get({ hostname, port, path }), 'response'))[0].resume().statusCode;
  expect([
    hostname,
    await status('/'),
    await status('/../cli/filtree.js'),
    await status('/%2e%2e/%2e%2e/package.json'),
  ]).toEqual(['127.0.0.1', 200, 404, 404]);
  expect(await filtree(['--port', port])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/is taken/),
  });
  stop();
});

test('diff lists those who stop being users through <classConfig>', async () => {
  const file = (type) =>
    scratch(
      `${type}.xml`,
      `<a><hierarchyConfig/><classConfig><class objectClass="user" type="${type}"/><class objectClass="*" type="TREE"/></classConfig></a>`,
    );
  const count = async (before, after, sign) =>
    (await filtree(['diff', file(before), file(after), CORP, '--format', 'dn'])).lines.filter((line) =>
      line.startsWith(sign),
    ).length;
  expect([await count('USER', 'TREE', '-'), await count('TREE', 'USER', '+')]).toEqual([424, 424]);
});
