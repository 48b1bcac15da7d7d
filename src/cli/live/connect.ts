import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import type { Command } from 'commander';
import { InputError } from '../../core/common/errors';
import { wholeNumber } from '../options';
import { trustedAuthorities } from './authorities';
import { Connection } from './connection';

export interface ConnectionOptions {
  readonly url: string;
  readonly bind?: string;
  readonly ca?: readonly string[];
  readonly allowPlaintext?: boolean;
  readonly timeout: number;
}

/** Active Directory's MaxQueryDuration, after which the server ends a search by itself. */
const DEFAULT_TIMEOUT_SECONDS = 120;

export function withConnectionOptions(command: Command): Command {
  return command
    .requiredOption('--url <url>', 'ldaps://HOST, or ldap://HOST for StartTLS')
    .option(
      '--bind <name>',
      'the account to sign in with; its password comes from FILTREE_PASSWORD or a prompt',
    )
    .option(
      '--ca <file>',
      'also trust the certificate authority in this PEM file (can be repeated)',
      (file: string, files: readonly string[] = []) => [...files, file],
    )
    .option('--allow-plaintext', 'use ldap:// without TLS, which sends the password in clear text')
    .option(
      '--timeout <seconds>',
      'how long to wait for each answer',
      wholeNumber(1, 86_400),
      DEFAULT_TIMEOUT_SECONDS,
    );
}

/** Runs `use` on a connection that is secured and bound as the options say, and closes it. */
export async function connected(
  options: ConnectionOptions,
  use: (connection: Connection) => Promise<void>,
): Promise<void> {
  const url = URL.canParse(options.url) ? new URL(options.url) : undefined;
  if (!url?.hostname || !/^ldaps?:$/.test(url.protocol) || url.username || url.password) {
    throw new InputError(
      '--url must be ldaps://HOST[:PORT] or ldap://HOST[:PORT], without an account or a password.',
    );
  }
  const ca = trustedAuthorities(options.ca ?? []);
  const password = options.bind === undefined ? '' : await passwordFor(options.bind);
  const connection = new Connection(await import('ldapts'), url, options.timeout, ca);
  try {
    if (url.protocol === 'ldap:' && !options.allowPlaintext) await connection.startTls();
    if (options.bind !== undefined) await connection.bind(options.bind, password);
    await use(connection);
  } finally {
    connection.close();
  }
}

async function passwordFor(account: string): Promise<string> {
  if (account.trim() === '') throw new InputError('--bind needs the name of an account.');
  const password = process.env.FILTREE_PASSWORD ?? (await askHidden(`Password for ${account}: `));
  // RFC 4513, section 5.1.2.
  if (password === '')
    throw new InputError('The password is empty, which the server would take as an anonymous bind.');
  return password;
}

function askHidden(prompt: string): Promise<string> {
  if (!process.stdin.isTTY)
    throw new InputError('There is no terminal to ask for the password. Set FILTREE_PASSWORD.');
  const silent = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: silent, terminal: true });
  process.stderr.write(prompt);
  return new Promise<string>((resolve, reject) => {
    reader.once('line', resolve);
    reader.once('close', () => reject(new InputError('No password was given.')));
  }).finally(() => {
    reader.close();
    process.stderr.write('\n');
  });
}
