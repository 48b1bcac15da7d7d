import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { scriptedServer } from '../cli/scripted-server';
import { filtree } from '../command';

const at = (name) => test.info().outputPath(name);

function certificate(name, issuer, ...extensions) {
  execFileSync(
    'openssl',
    [
      ...`req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=${name}`.split(' '),
      ...['-keyout', at(`${name}.key`), '-out', at(`${name}.pem`)],
      ...(issuer ? ['-CA', at(`${issuer}.pem`), '-CAkey', at(`${issuer}.key`)] : []),
      ...extensions.flatMap((extension) => ['-addext', extension]),
    ],
    { stdio: 'pipe' },
  );
  return at(`${name}.pem`);
}

test('a chain of two authorities needs the root, and any that the server does not send', async () => {
  const [root, issuer, stranger] = [
    certificate('root'),
    certificate('issuer', 'root'),
    certificate('stranger'),
  ];
  const cert = readFileSync(
    certificate('server', 'issuer', 'subjectAltName=IP:127.0.0.1', 'basicConstraints=CA:FALSE'),
  );
  const { url } = await scriptedServer(() => ({ entries: [{ dn: 'DC=x' }] }), {
    cert,
    key: readFileSync(at('server.key')),
  });
  const pull = (authorities, env) =>
    filtree(
      [
        'pull',
        '--url',
        url,
        '--base',
        'DC=x',
        '-o',
        at('out.ldif'),
        ...authorities.flatMap((file) => ['--ca', file]),
      ],
      env,
    );

  expect(await pull([issuer])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--ca to add the root authority/),
  });
  expect((await pull([root])).code).toBe(2);
  expect((await pull([root, issuer, stranger])).code).toBe(0);
  expect((await pull([issuer], { NODE_EXTRA_CA_CERTS: root })).code).toBe(0);
  expect((await pull([root, issuer], { NODE_EXTRA_CA_CERTS: at('gone.pem') })).code).toBe(0);
});
