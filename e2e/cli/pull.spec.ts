import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { expect, test } from '@playwright/test';
import { filtree, scratch, SOUND } from '../command';
import { scriptedServer } from './scripted-server';

const PLAIN = ['--allow-plaintext', '--config', SOUND];
const EARLIER = 'an earlier export';

async function pull(answer, args = PLAIN, password = 'secret') {
  return pullFrom(await scriptedServer(answer), args, password);
}

async function pullFrom({ url, requests }, args, password = 'secret') {
  const file = scratch('out.ldif', EARLIER);
  const result = await filtree(
    ['pull', '--url', url, '--bind', 'reader', '--base', 'DC=x', '-o', file, ...args],
    { FILTREE_PASSWORD: password },
  );
  return { ...result, requests, ldif: readFileSync(file, 'utf8'), files: readdirSync(dirname(file)) };
}

const FIRST_PAGE = { entries: [{ dn: 'DC=x' }], cookie: 'next' };
const afterFirstPage =
  (reply) =>
  ({ operation, cookie }) =>
    operation !== 'search' ? {} : cookie ? reply : FIRST_PAGE;

test('paging goes on past an empty page', async () => {
  const pages = { '': FIRST_PAGE, next: { cookie: 'last' }, last: { entries: [{ dn: 'CN=a,DC=x' }] } };
  expect((await pull(({ cookie }) => pages[cookie])).ldif).toContain('dn: CN=a,DC=x');
});

test('ranges are followed to the end, and bytes are kept', async () => {
  const bytes = Buffer.from('efbbbf41', 'hex');
  const { ldif } = await pull(({ operation, attributes: [asked] }) => {
    const more = {
      'member;range=1-*': { 'member;range=1-1': ['CN=b'] },
      'member;range=2-*': { 'member;range=2-*': ['CN=c'] },
    }[asked];
    return operation === 'search'
      ? { entries: [{ dn: 'DC=x', ...(more ?? { 'member;range=0-0': ['CN=a'], objectGUID: [bytes] }) }] }
      : {};
  });
  expect(ldif).toContain(
    `member: CN=a\nmember: CN=b\nmember: CN=c\nobjectGUID:: ${bytes.toString('base64')}\n`,
  );
});

test('no password is asked for, nor written if the server sends one', async () => {
  const entries = [{ dn: 'DC=x', mail: ['m'], 'ms-Mcs-AdmPwd': ['hunter2'], userPassword: ['hunter2'] }];
  const { ldif, requests } = await pull(
    ({ operation }) => (operation === 'search' ? { entries } : {}),
    ['--allow-plaintext'],
  );
  expect(
    requests
      .filter(({ operation, namesOnly }) => operation === 'search' && !namesOnly)
      .map(({ attributes }) => attributes),
  ).toEqual([['objectclass', 'mail']]);
  expect(ldif).toMatch(/^version: 1\n# requesting: objectClass mail .*\n\ndn: DC=x\nmail: m\n$/);
  expect(ldif).not.toMatch(/ (?:\*|userPassword|ms-Mcs-AdmPwd)\s/);
});

test('the file says what was asked for', async () => {
  const answer = ({ operation }) =>
    operation === 'search' ? { entries: [{ dn: 'DC=x', acmeSite: ['a'] }] } : {};
  const { ldif, requests } = await pull(answer);
  expect(/^# requesting: (.*)$/m.exec(ldif)[1].toLowerCase().split(' ')).toEqual(requests.at(-1).attributes);
  expect((await pull(answer, ['--allow-plaintext'])).ldif).toContain('\n# requesting: * acmeSite\n');
});

test('an attribute that the forest lacks is not listed as asked for', async () => {
  const filter = '(&(!(msExchHideFromAddressLists=TRUE))(!(acmeSite=x)))';
  const config = scratch('c.xml', `<filter type="LDAP" inheritable="true"><![CDATA[${filter}]]></filter>`);
  const entries = {
    schemanamingcontext: { dn: '', schemaNamingContext: ['CN=Schema'] },
    ldapdisplayname: { dn: 'CN=Acme-Site,CN=Schema', lDAPDisplayName: ['acmeSite'] },
  };
  const { ldif, stderr } = await pull(
    ({ operation, attributes: [asked] }) =>
      operation === 'search' ? { entries: [entries[asked] ?? { dn: 'DC=x' }] } : {},
    ['--allow-plaintext', '--config', config],
  );
  const requested = ldif
    .match(/^# requesting:.*/gm)
    .join(' ')
    .split(' ');
  expect(requested).toEqual(expect.arrayContaining(['acmeSite', 'objectGUID', 'employeeID', 'displayName']));
  expect(requested).not.toContain('msExchHideFromAddressLists');
  expect(stderr).toContain('This forest has no attribute msExchHideFromAddressLists.');
});

for (const [cause, message, answer, args] of [
  ['a size limit', /size limit/, afterFirstPage({ code: 4 })],
  ['a time limit', /time limit/, afterFirstPage({ code: 3 })],
  ['a dropped connection', /was dropped/, afterFirstPage('drop')],
  ['a silent server', /timed out/, afterFirstPage('hang'), [...PLAIN, '--timeout', '1']],
  ['a referral', /not followed/, afterFirstPage({ code: 10 })],
  [
    'a range that breaks off',
    /rest of member/,
    ({ operation, cookie }) =>
      operation === 'search' && cookie === ''
        ? { entries: [{ dn: 'DC=x', 'member;range=0-0': ['CN=a'] }] }
        : {},
  ],
]) {
  test(`${cause} gets one line and exit 2, and leaves the earlier file`, async () => {
    const { code, stderr, ldif, files } = await pull(answer, args);
    expect([code, stderr.trim().split('\n'), ldif, files]).toEqual([
      2,
      [expect.stringMatching(message)],
      EARLIER,
      ['out.ldif'],
    ]);
  });
}

test('without StartTLS, no password is sent', async () => {
  const { code, stderr, requests } = await pull(() => ({ code: 2 }), []);
  expect([code, stderr, requests.map(({ operation }) => operation)]).toEqual([
    2,
    expect.stringMatching(/--allow-plaintext/),
    ['extended'],
  ]);
});

/** As a domain controller does on port 636 while it has no certificate. */
async function serverThatHangsUp() {
  const server = createServer((socket) => socket.unref().once('data', () => socket.resetAndDestroy()));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { url: `ldaps://127.0.0.1:${server.address().port}` };
}

for (const [way, start] of Object.entries({
  'refuses StartTLS as unavailable': () => scriptedServer(() => ({ code: 52 })),
  'hangs up on ldaps://': serverThatHangsUp,
  'has nothing to offer in the handshake': () => scriptedServer(() => ({}), {}),
})) {
  test(`a server that ${way} is said to have no certificate`, async () => {
    const { code, stderr } = await pullFrom(await start(), []);
    expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(/has no certificate/)]]);
    expect(stderr).not.toMatch(/Use ldaps|dropped/);
  });
}

test('an empty password is refused before any request', async () => {
  expect(await pull(() => ({}), PLAIN, '')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/anonymous/),
    requests: [],
  });
});
