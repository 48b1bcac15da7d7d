import { closeSync, openSync, readFileSync, rmSync, truncateSync, writeSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { CORP, filtree, fixture, scratch } from '../command';

const CONFIG = fixture('dry-runs/all-open.xml');
const DRY_RUN = fixture('dry-runs/drop-nearest-pattern.xml');
const FITTING = ['missing=drop', 'conflict=nearest', 'wildcard=pattern'].flatMap((label) => [
  '--reading',
  label,
]);

const reconcile = (dryRun, ...options) => filtree(['reconcile', CONFIG, CORP, dryRun, ...options]);
const changed = (change) => scratch('dry-run.xml', change(readFileSync(DRY_RUN, 'utf8')));

test('names the readings that fit, and agrees under them', async () => {
  const { code, stdout } = await reconcile(DRY_RUN);
  expect([code, stdout]).toEqual([1, expect.stringContaining('differ on 268 entries')]);
  expect(stdout).toContain(FITTING.join(' '));
  expect(await reconcile(DRY_RUN, ...FITTING)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('agree: both sync'),
  });
});

test('gives the same differences as DNs and as JSON', async () => {
  const json = JSON.parse((await reconcile(DRY_RUN, '--format', 'json')).stdout);
  expect(json).toMatchObject({
    agrees: false,
    readings: { missing: ['drop'], conflict: ['nearest'], wildcard: ['pattern'] },
    nearest: { missing: 'drop', conflict: 'nearest', wildcard: 'pattern' },
    unexplained: 0,
  });
  expect([json.clientOnly.length, json.previewOnly.length]).toEqual([19, 249]);
  expect((await reconcile(DRY_RUN, '--format', 'dn')).lines).toEqual([
    ...json.clientOnly.map(({ dn }) => `+ ${dn}`),
    ...json.previewOnly.map(({ dn }) => `- ${dn}`),
  ]);
});

test('a newcomer and another lineage are reported, and are no disagreement', async () => {
  const newcomer = '<hynode type="USER" name="New&#10;Hire"/></hynode></IntegrationData>';
  const file = changed((xml) =>
    xml
      .replace('</hynode></IntegrationData>', newcomer)
      .replace('<lineage>/Program Data/<', '<lineage>/Elsewhere/<'),
  );
  const { code, lines } = await reconcile(file, ...FITTING);
  expect([code, lines.filter((line) => /^[-+~?] /.test(line))]).toEqual([
    0,
    [
      expect.stringMatching(/^~ CN=Microsoft,.*\/Elsewhere\/.*\/Program Data\//),
      expect.stringMatching(/^\? \/New\\0aHire \(USER, line \d+\)$/),
    ],
  ]);
  expect(await reconcile(file, ...FITTING, '--format', 'dn')).toMatchObject({
    code: 0,
    stdout: '',
    stderr: expect.stringContaining('not in the export'),
  });
});

test('says where no reading explains a difference', async () => {
  const { code, stdout } = await reconcile(
    changed((xml) => xml.replace(/<hynode type="USER".*\r\n<\/hynode>/, '')),
    ...FITTING,
  );
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/at least 1 entry\. The export may be older.*Filtree may be wrong/),
  ]);
});

function expectRefusal({ code, stdout, stderr }, message) {
  expect([code, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
}

test('refuses another file, and one that is cut short', async () => {
  expectRefusal(await reconcile(CONFIG), /all-open\.xml, line 1: This is not a dry run/);
  expectRefusal(await reconcile(CORP), /not a dry run/);
  expectRefusal(
    await reconcile(changed((xml) => xml.slice(0, 5000))),
    /line \d+, column \d+: The file ends too early/,
  );
});

test.describe('under a cap on memory, a dry run', () => {
  const MB = 2 ** 20;
  const numbered = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join('');

  /** The parts stand inside the root, and are written one by one. */
  async function read(parts, prolog = '') {
    const path = scratch('large.xml', '');
    const file = openSync(path, 'w');
    writeSync(file, `${prolog}<IntegrationData><hynode type="TREE" name="corp">`);
    for (const part of parts) writeSync(file, part);
    writeSync(file, '</hynode></IntegrationData>');
    closeSync(file);
    const args = ['reconcile', CONFIG, CORP, path, '--format', 'dn'];
    return filtree(args, { NODE_OPTIONS: '--max-old-space-size=256' }).finally(() => rmSync(path));
  }

  /** None of these syncs what the preview does, so one that is read differs. */
  const expectRead = ({ code, lines }) => expect([code, lines.length > 0]).toEqual([1, true]);

  test('may have 2,000,000 nodes', async () => {
    test.slow();
    function* nodes(count) {
      for (let start = 1; start < count; start += 10_000)
        yield numbered(Math.min(10_000, count - start), (n) => `<hynode name="n${start + n}"/>`);
    }
    expect((await read(nodes(2_000_000))).stderr).toContain('Not listed: 1,999,999 entries');
    expectRefusal(await read(nodes(2_000_001)), /limit of 2,000,000 entries/);
  });

  test('may not be past 4 GB', async () => {
    const path = scratch('sparse.xml', '<IntegrationData>');
    truncateSync(path, 4 * 1024 * MB + 1);
    expectRefusal(await reconcile(path).finally(() => rmSync(path)), /limit of 4 GB/);
  });

  for (const [what, open, unit, close] of [
    [
      'an account',
      '<hynode name="a"><attributes><samaccountname>',
      'a',
      '</samaccountname></attributes></hynode>',
    ],
    ['a text of line breaks', '<attributes><info>', '\r', '</info></attributes>'],
    ['a name of tabs', '<hynode name="', '\t', '"/>'],
    ['a CDATA section of brackets', '<a><![CDATA[', ']', ']]></a>'],
  ]) {
    test(`may have 16 MB in ${what}`, async () => {
      test.slow();
      expectRead(await read([open, unit.repeat(16 * MB), close]));
      expectRefusal(await read([open, unit.repeat(16 * MB + 1), close]), /line 1: .*limit of 16 MB/);
    });
  }

  test('is refused in the middle of a value that does not end', async () => {
    expectRefusal(await read(['\n<!--', ...Array(40).fill('-a'.repeat(4 * MB))]), /line 2: .*limit of 16 MB/);
  });

  test('may be nested 100 deep', async () => {
    const nested = (tag, depth) => [`<${tag} name="a">`.repeat(depth - 1), `</${tag}>`.repeat(depth - 1)];
    expectRead(await read(nested('hynode', 100)));
    expectRefusal(await read(nested('hynode', 101)), /limit of 100 levels/);
    expectRefusal(await read(nested('a', 1_000_000)), /limit of 100 levels/);
  });

  test('may have 10,000 attribute names, of 1,000 characters', async () => {
    const named = (count) => [`<attributes>${numbered(count, (n) => `<a${n}/>`)}</attributes>`];
    expectRead(await read([...named(10_000), `<${'a'.repeat(1000)}/>`]));
    expectRefusal(await read(named(10_001)), /limit of 10,000 attribute names/);
    expectRefusal(await read([`<a${' b=""'.repeat(3_000_000)}/>`]), /limit of 10,000 attribute names/);
    expectRefusal(await read([`<${'a'.repeat(1001)}/>`]), /limit of 1,000 characters/);
  });

  test('has no DOCTYPE', async () => {
    const entities = numbered(30, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`);
    expectRefusal(
      await read(['&e30;'], `<!DOCTYPE IntegrationData [<!ENTITY e0 "a">${entities}]>`),
      /no DOCTYPE/,
    );
  });
});
