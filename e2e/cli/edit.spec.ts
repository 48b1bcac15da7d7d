import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { CLI } from '../../scripts/run.mjs';
import { CORP, DOMAIN, filtree, scratch, SOUND, WHOLE } from '../command';

const DB_SERVERS = `OU=DB Servers,OU=IT Department,${DOMAIN}`;
const edit = (config, ...args) => filtree(['edit', config, CORP, ...args]);
const bytesOf = (config, ...args) =>
  execFileSync(process.execPath, [CLI, 'edit', config, CORP, ...args], { stdio: 'pipe' });
const changes = async (xml) =>
  (await filtree(['diff', SOUND, scratch('new.xml', xml), CORP, '--format', 'dn'])).lines.sort();

test('edit brings one person back from an excluded branch, and says so', async () => {
  const { code, stdout, stderr } = await edit(SOUND, '--include', 'CORP\\chaas172');
  expect(code).toBe(0);
  expect(await changes(stdout)).toEqual([`+ CN=Cara Haas,${DB_SERVERS}`, `+ ${DB_SERVERS}`]);
  expect(stderr).toContain('Include Cara Haas: Adds 1 user.');
});

test('edit lets exclude win over include for the same person, and include over only', async () => {
  const requests = [
    '--exclude',
    'mcosta319',
    '--include',
    'mcosta319',
    '--include',
    'nohara42',
    '--only',
    'Payroll',
  ];
  const config = scratch('new.xml', (await edit(SOUND, ...requests)).stdout);
  const lists = [
    '--synced',
    scratch('in.txt', 'nohara42'),
    '--not-synced',
    scratch('out.txt', 'mcosta319\ncpark140'),
  ];
  expect(await filtree(['expect', config, CORP, ...lists])).toMatchObject({ code: 0 });
});

test("edit keeps the file's encoding and secrets, and including undoes excluding", () => {
  const original = Buffer.from(`\ufeff${readFileSync(SOUND, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
  const excluded = bytesOf(scratch('a.xml', original), '--exclude', 'München');
  expect(excluded.toString('utf16le')).toContain('<value>München</value>\r\n');
  expect(bytesOf(scratch('b.xml', excluded), '--include', 'München')).toEqual(original);

  const whole = bytesOf(WHOLE, '--integration', '1', '--exclude', 'mcosta319').toString();
  const secrets = (xml) => xml.match(/<(?:password|clientSecret)>.*/g);
  expect(secrets(whole)).toEqual(secrets(readFileSync(WHOLE, 'utf8')));
});

test('edit prints nothing where no exact edit is sound, or WHO is not one entry', async () => {
  const rolling = scratch(
    'a.xml',
    '<filter type="date" target="whenCreated" appliedClass="user" inheritable="true"><within>1</within></filter>',
  );
  expect(await edit(rolling, '--include', 'mcosta319', '--today', '2026-06-15')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/Mateo Costa cannot be included exactly.*within 1 day[^]*another way/),
  });
  for (const [args, message] of [
    [['--exclude', 'Cara Reyes'], /"Cara Reyes" is ambiguous/],
    [['--only', 'nobody-here'], /"nobody-here" was not found/],
    [[], /Name a person or a branch/],
  ])
    expect(await edit(SOUND, ...args)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
});

test('edit judges requests together, and says what to know about each', async () => {
  const { stdout, stderr } = await edit(SOUND, '--include', 'jmoss290', '--exclude', `OU=Sales,${DOMAIN}`);
  const { lines } = await filtree(['preview', scratch('new.xml', stdout), CORP, '--format', 'dn']);
  expect(lines.filter((dn) => dn.startsWith('CN=') && dn.includes(',OU=Sales,'))).toEqual([
    `CN=José Moss,OU=Americas,OU=Sales,${DOMAIN}`,
  ]);
  expect(stderr).toContain('warning: The account of José Moss is disabled');
  expect((await edit(SOUND, '--only', 'Finance', '--only', DB_SERVERS)).stderr).toContain(
    `To sync DB Servers, add --include "${DB_SERVERS}"`,
  );
});

test('edit says that another integration still syncs an excluded branch', async () => {
  const { stderr } = await edit(
    WHOLE,
    '--integration',
    '1',
    '--exclude',
    `OU=Help Desk,OU=IT Department,${DOMAIN}`,
  );
  expect(stderr).toMatch(/warning: Integration 2 .* syncs \d+ of these users/);
});

test("edit writes to its own config with -o, but nothing under another root than the file's", async () => {
  const config = scratch('own.config', readFileSync(WHOLE));
  const args = ['--integration', '1', '--exclude', 'mcosta319', '-o', config];
  expect(await edit(config, ...args, '--root', `OU=IT Department,${DOMAIN}`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/root OU=IT Department,.*<rootDistinguishedNode> is DC=corp/),
  });
  expect(readFileSync(config)).toEqual(readFileSync(WHOLE));
  expect(await edit(config, ...args)).toMatchObject({ code: 0, stdout: '' });
  expect(readFileSync(config, 'utf8')).toContain('<!-- [Excluded: Mateo Costa (mcosta319)] -->');
});
