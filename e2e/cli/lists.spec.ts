import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { workbook } from '../../src/core/testing/workbooks';
import { CORP, DOMAIN, filtree, scratch, SOUND, WHOLE } from '../command';

const check = (...args) => filtree(['expect', SOUND, CORP, ...args]);

test('expect gives the score, and each person whose result is the other one', async () => {
  const list = scratch('list.txt', '"Costa, Mateo" <mcosta319@corp.example.com>; chaas172');
  expect(await check('--synced', list)).toMatchObject({
    code: 1,
    lines: [
      expect.stringMatching(/1 of 2 are synced$/),
      expect.stringMatching(/Cara Haas \(chaas172\) is not synced: .*DB Servers/),
      `    CN=Cara Haas,OU=DB Servers,OU=IT Department,${DOMAIN}`,
    ],
  });
  expect(JSON.parse((await check('--not-synced', list, '--format', 'json')).stdout).lists).toMatchObject([
    {
      file: list,
      expectation: 'not-synced',
      score: { met: 1, broken: 1, misfits: 0, total: 2 },
      people: [
        {
          name: 'Mateo Costa',
          listedAs: '"Costa, Mateo" <mcosta319@corp.example.com>',
          line: 1,
          verdict: 'synced',
          uncertain: false,
        },
      ],
      misfits: [],
      rows: { found: 2 },
    },
  ]);
});

test('expect accounts for every row, and names those that it could not check', async () => {
  const list = scratch(
    'a.csv',
    'Wardens in June\nName,Room\nmcosta319,B1\nmcosta391,B2\nCara Reyes,B3\nmcosta319,B4',
  );
  const { code, stdout, stderr } = await check('--synced', list, '--format', 'json');
  expect(code).toBe(1);
  for (const line of [
    'a.csv: 4 rows: 1 found, 1 repeat, 1 not found, 1 ambiguous; header and title skipped',
    'Columns used: Name. Not used: Room.',
    'a.csv:1: note: "Wardens in June" was skipped (title).',
    'a.csv:4: "mcosta391" was not found in the export. Did you mean Mateo Costa (mcosta319)?',
    'a.csv:5: "Cara Reyes" is ambiguous. It matches 4 entries',
  ])
    expect(stderr).toContain(line);
  const { misfits } = JSON.parse(stdout).lists[0];
  expect(misfits.map(({ name, line, fits }) => [name, line, fits.length])).toEqual([
    ['mcosta391', 4, 0],
    ['Cara Reyes', 5, 4],
  ]);
});

test('expect reads every sheet with people, and takes the columns that are named', async () => {
  const list = scratch(
    'staff.xlsx',
    workbook({
      North: [
        ['Name', 'Deputy'],
        ['mcosta319', 'chaas172'],
      ],
      Notes: [['Keep this up to date']],
    }),
  );
  const { code, stderr, lines } = await check('--synced', list, '--format', 'dn');
  expect([code, lines]).toEqual([1, [expect.stringContaining('Cara Haas')]]);
  expect(stderr).toContain('The sheet "Notes" was skipped');
  expect((await check('--synced', list, '--column', 'name')).code).toBe(0);
  expect(await check('--synced', list, '--column', 'Warden')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No list has the column "Warden". The columns are: Name; Deputy.'),
  });
});

test('a warning leaves a list met, unless it is strict', async () => {
  const list = scratch('a.txt', 'OTHER\\mcosta319');
  expect(await check('--synced', list)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/a.txt:1: warning: .*another domain/),
  });
  expect((await check('--synced', list, '--strict')).code).toBe(1);
  expect((await check('--synced', scratch('b.txt', 'CORP\\mcosta319'), '--strict')).code).toBe(0);
});

for (const [element, word] of [
  ['dataAdapter', 'adapter'],
  ['dataSynchronizer', 'synchronizer'],
])
  test(`no list is met while the ${word} is off`, async () => {
    const xml = readFileSync(WHOLE, 'utf8').replace("enable='false'", 'enable="true"');
    const run = (config) =>
      filtree(['expect', config, CORP, '--integration', '1', '--synced', scratch('a.txt', 'mcosta319')]);
    expect((await run(scratch('on.config', xml))).code).toBe(0);
    expect(
      await run(scratch('off.config', xml.replace(new RegExp(`(<${element}[^>]*enable=")true`), '$1false'))),
    ).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('0 of 1 are synced'),
      stderr: expect.stringContaining(`${word} is switched off`),
    });
  });

test('expect refuses a list that could check nothing', async () => {
  for (const [args, message] of [
    [[], /Give a list/],
    [['--synced', scratch('empty.txt', '\n')], /names nobody/],
    [['--synced', scratch('staff.xlsx', 'PK\x03\x04\x14\0')], /staff.xlsx: This workbook is damaged/],
    [['--synced', 'missing.txt'], /missing.txt: There is no such file/],
  ])
    expect(await check(...args)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  expect(await check('--not-synced', scratch('none.txt', ''))).toMatchObject({ code: 0 });
});

test.describe('under a heap of 512 MB', () => {
  const MB = 2 ** 20;
  const capped = (content) =>
    filtree(['expect', SOUND, CORP, '--synced', scratch('list', content)], {
      NODE_OPTIONS: '--max-old-space-size=512',
    });
  const filled = (header, row) =>
    (header + row.repeat(Math.floor((10 * MB - header.length) / row.length))).padEnd(10 * MB);

  test('a list may have 10 MB', async () => {
    test.slow();
    const text = filled('', 'mcosta319\n');
    expect(await capped(text)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('1,048,576 rows: 1 found, 1,048,575 repeats'),
    });
    expect(await capped(filled('Name,Room\n', 'mcosta319,B1\n'))).toMatchObject({ code: 0 });
    expect(await capped(`${text} `)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('limit of 10 MB'),
    });
  });

  test('a workbook may not unpack to more than 100 MB', async () => {
    expect(await capped(workbook({ Staff: ' '.repeat(101 * MB) }))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('limit of 100 MB'),
    });
  });
});
