// A throwaway Samba AD domain on loopback, for the live tests. It needs root, and Debian to install itself.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { installDebianPackages } from './run.mjs';
import { domainLdif } from './samba-data.mjs';

const HOST = '127.0.0.1';
const PACKAGES = [
  'samba',
  'samba-ad-dc',
  'samba-ad-provision',
  'samba-dsdb-modules',
  'samba-vfs-modules',
  'ldb-tools',
  'ldap-utils',
  'openssl',
];

const quietly = (command, ...args) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });

function install() {
  const isInstalled = (name) =>
    spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' }).stdout ===
    'install ok installed';
  if (!PACKAGES.every(isInstalled)) installDebianPackages(PACKAGES);
}

/** An authority, and its certificate for the loopback address alone. */
function makeCertificates(at) {
  const request = (name, ...more) =>
    quietly(
      'openssl',
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-days',
      '2',
      '-subj',
      `/CN=${name}`,
      '-keyout',
      at(`${name}.key`),
      '-out',
      at(`${name}.pem`),
      ...more,
    );
  request('authority');
  request(
    'server',
    '-CA',
    at('authority.pem'),
    '-CAkey',
    at('authority.key'),
    '-addext',
    `subjectAltName=IP:${HOST}`,
    '-addext',
    'basicConstraints=CA:FALSE',
  );
}

function provision(at, password) {
  const options = {
    interfaces: HOST,
    'bind interfaces only': 'yes',
    'vfs objects': 'dfs_samba4 acl_xattr xattr_tdb',
    'pid directory': at('run'),
    'ncalrpc dir': at('run', 'ncalrpc'),
    'log file': at('samba.log'),
    'tls keyfile': at('server.key'),
    'tls certfile': at('server.pem'),
    'tls cafile': at('authority.pem'),
  };
  mkdirSync(at('run'));
  const settings = [
    '--realm=CORP.EXAMPLE.COM',
    '--domain=CORP',
    '--host-name=dc1',
    '--server-role=dc',
    '--dns-backend=NONE',
    `--host-ip=${HOST}`,
    `--adminpass=${password}`,
  ];
  quietly(
    'samba-tool',
    'domain',
    'provision',
    `--targetdir=${at()}`,
    ...settings,
    ...Object.entries(options).map(([name, value]) => `--option=${name}=${value}`),
  );

  const database = ['-H', at('private', 'sam.ldb'), `--configfile=${at('etc', 'smb.conf')}`];
  const { additions, links } = domainLdif(quietly('ldbsearch', ...database, 'dn'));
  for (const [tool, ldif] of [
    ['ldbadd', additions],
    ['ldbmodify', links],
  ]) {
    writeFileSync(at('load.ldif'), ldif);
    quietly(tool, ...database, '--nosync', '--relax', at('load.ldif'));
  }
}

async function isListening(port) {
  const socket = connect(port, HOST);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Resolves once the domain answers. `env` tells the tests how to reach it; `stop` ends it and removes its files. */
export async function startDomain() {
  if (process.getuid?.() !== 0)
    throw new Error('The live tests need root: Samba listens on ports 389 and 636.');
  if (await isListening(389)) throw new Error(`Something listens on ${HOST}:389 already. Stop it first.`);
  install();
  const folder = mkdtempSync(join(tmpdir(), 'filtree-samba-'));
  const at = (...parts) => join(folder, ...parts);
  const password = `Aa1-${randomBytes(12).toString('hex')}`;
  let samba;
  const stop = async () => {
    if (samba?.exitCode === null && samba.kill()) await once(samba, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    makeCertificates(at);
    provision(at, password);
    const log = openSync(at('output.log'), 'w');
    // Plain binds are allowed so that --allow-plaintext can be tested. Samba ends when its input pipe closes.
    const options = ['--option=server services=ldap', '--option=ldap server require strong auth=no'];
    samba = spawn('samba', ['-s', at('etc', 'smb.conf'), '-i', '-M', 'single', ...options], {
      stdio: ['pipe', log, log],
    });
    for (let tries = 0; !(await isListening(636)); tries++) {
      if (tries === 300 || samba.exitCode !== null)
        throw new Error(`Samba did not start:\n${readFileSync(at('output.log'), 'utf8')}`);
      await sleep(200);
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return { env: { FILTREE_PASSWORD: password, FILTREE_TEST_CA: at('authority.pem') }, stop };
}
