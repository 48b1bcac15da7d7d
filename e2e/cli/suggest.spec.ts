import { expect, test } from '@playwright/test';
import { CORP, filtree, scratch, SOUND } from '../command';

async function syncedUsers(config) {
  const { stdout } = await filtree([
    'preview',
    config,
    CORP,
    '--format',
    'json',
    '--only',
    'synced',
    '--columns',
    'sAMAccountName,department',
  ]);
  return JSON.parse(stdout).entries.filter(({ kind }) => kind === 'user');
}
const accountsOf = (users) => users.map(({ attributes }) => attributes.sAMAccountName[0]);
const suggest = (names, ...more) =>
  filtree(['suggest', SOUND, CORP, scratch('list.txt', names.join('\n')), ...more]);

test('suggest says the rule behind a list with slips, and narrows the config to it', async () => {
  const users = await syncedUsers(SOUND);
  const finance = users.filter(({ dn }) => dn.includes(',OU=Finance,'));
  const [forgotten, ...listed] = finance;
  const names = [...accountsOf(listed), 'Karl Neu'];
  expect(await suggest(names)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(
      `in Finance: ${listed.length} of your ${names.length}, and 1 other\n  It misses: Karl Neu (not found)\n  It also selects: ${forgotten.name}`,
    ),
  });
  expect(JSON.parse((await suggest(names, '--format', 'json')).stdout).rules[0]).toMatchObject({
    unchecked: ['Karl Neu'],
    extra: [forgotten.dn],
  });

  const narrowed = scratch('new.xml', (await suggest(names, '--format', 'xml')).stdout);
  expect(accountsOf(await syncedUsers(narrowed))).toEqual(accountsOf(finance));
  expect((await filtree(['diff', SOUND, narrowed, CORP, '--format', 'json'])).stdout).not.toContain(
    '"kind": "group"',
  );
});

test('suggest gives no config for a list that no rule describes', async () => {
  const names = accountsOf((await syncedUsers(SOUND)).filter((_, at) => at % 13 === 0));
  expect(await suggest(names, '--format', 'xml')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('No rule describes the list.'),
  });
});
