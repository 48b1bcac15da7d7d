import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { DirectoryBuilder } from '../../directory/build/builder';
import { describeError, InputError } from '../../common/errors';
import { damaged, SEEDED } from '../../testing/arbitraries';
import { contents, fixture, load, loadInSlices } from '../../testing/directories';

/** One in `rarity` is drawn from the second list. Each is a function of a number that differs from record to record. */
const records = (usual, unusual, rarity = 6) =>
  fc
    .array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...usual), weight: rarity },
        { arbitrary: fc.constantFrom(...unusual), weight: 1 },
      ),
      { minLength: 30, maxLength: 60 },
    )
    .map((made) => made.map((record, number) => record(number)).join(''));

const LDIF = records(
  [
    (n) => `dn: CN=Zoë ${n},OU=A,DC=x\nobjectClass: user\nsn: Berg\nmail: z${n}@x\nmemberOf: CN=G,DC=x\n\n`,
    (n) =>
      `dn: CN=B\n ${n},OU=B ${n % 3},\n DC=x\nobjectClass: user\nSN:: TsO6w7\n Fleg==\ninfo: a\n dn: b\n\n`,
    (n) => `# é\n dn: no\ndn: CN=${n},DC=x\nchangetype: add\nobjectClass: computer\ncn;lang-de: ${n}\n`,
    (n) => `dn: OU=B ${n},DC=x\nobjectClass: organizationalUnit\njpegPhoto:: AAAA\nuserPassword: x\n\n`,
    (n) =>
      `dn: CN=U${n},DC=x\nobjectClass: user\nuserAccountControl: 512\nurl:< file:///a\n\nref: ldap://y\n\n`,
  ],
  [
    () => 'dn: CN=G,DC=x\nobjectClass: group\nmember;range=0-1: CN=1,DC=x\n\n',
    () => 'dn: cn=g,DC=x\nobjectClass: group\nmember;range=2-*: CN=2,DC=x\n\n',
    () => 'dn: CN=G,DC=x\nchangetype: modify\nadd: member\nmember: CN=3,DC=x\n-\ndelete: member\n-\n\n',
    () => 'dn: CN=Twice,OU=Implied,DC=x\nobjectClass: contact\n\n',
    (n) => `dn: CN=${n - 9},DC=x\nchangetype: delete\n\n`,
    (n) => `dn: CN=Bare ${n},DC=x\n`,
    () => 'dn:\n\n# requesting: mobile\nsearch: 2\nresult: 4 Size limit exceeded\n\n',
  ],
);

const row = (...cells) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')}\n`;
const POWERSHELL = records(
  [
    (n) => row(`CN=Zoë ${n},DC=x`, 'user', '', '1/22/2026 3:04:05 PM', 'True', '', 'CN=G,DC=x;CN=H,DC=x'),
    (n) => row(`CN=${n},OU=A,DC=x`, 'user', 'a "b"\nc', '1/2/2026', 'False', '3/3/2026', 'System.Object[]'),
    // What stands in this cell is a row by itself.
    (n) => row(`CN=${n},DC=x`, 'group', `\nCN=Inside ${n},user,,,,,\n`, '', '', '', ''),
    (n) => `CN=Short ${n},contact\n\n`,
  ],
  [
    () => row('CN=??,DC=x', 'user', 'Zo?', '', '', '', ''),
    () => row('CN=Twice,DC=x', 'user', '', '', '', '', ''),
    () => 'DistinguishedName,ObjectClass\n',
  ],
).map(
  (rows) => `#TYPE x\nDistinguishedName,ObjectClass,info,Modified,Enabled,PasswordLastSet,MemberOf\n${rows}`,
);

const CSVDE = records(
  [
    (n) => `"CN=A\\\\, ${n},DC=x",user,X'c3a9',a\\;b;é,20260615150405.0Z\n`,
    (n) => `X'434e3d3${n % 10}3${Math.floor(n / 10)}',group,,"two\nlines",\n`,
  ],
  [() => '"CN=Twice,DC=x",user,,,\n'],
).map((rows) => `DN,objectClass,sn,description,whenChanged\n${rows}`);

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text.replaceAll('Zo', 'Zo😀')}`, 'utf16le').swap16(),
  (text) => Buffer.from(text, 'latin1'),
  (text) => Buffer.concat([Buffer.from(text), Buffer.from(text.slice(text.length / 2), 'latin1')]),
];
const files = (texts) =>
  fc
    .tuple(texts, fc.constantFrom('\n', '\r\n', '\r'), fc.constantFrom(...ENCODINGS))
    .map(([text, lineEnd, encode]) => encode(text.replaceAll('\n', lineEnd)));

const slicing = fc.record({
  sliceBytes: fc.integer({ min: 1, max: 200 }),
  threads: fc.integer({ min: 1, max: 3 }),
  late: fc.array(fc.nat(20), { maxLength: 1 }),
  options: fc.constantFrom({}, { timeZone: 'Europe/Berlin' }, { attributes: ['sn', 'member'] }),
});

const outcome = (loading) =>
  loading.then(
    ({ directory, report }) => [contents(directory), directory.coverage('mobile'), report],
    (error) => (error instanceof InputError ? describeError(error) : Promise.reject(error)),
  );

/** Also holds that the runs are worth something: slices were joined and refused, and this share of the files read. */
async function expectSameInSlices(bytes, [leastRead, mostRead]) {
  const join = vi.spyOn(DirectoryBuilder.prototype, 'join');
  const numRuns = 60;
  let read = 0;
  await fc.assert(
    fc.asyncProperty(bytes, slicing, async (file, { sliceBytes, ...how }) => {
      const whole = await outcome(load(file, how.options));
      expect(await outcome(loadInSlices(file, sliceBytes, how))).toEqual(whole);
      read += Number(typeof whole !== 'string');
    }),
    { ...SEEDED, numRuns },
  );
  const joined = join.mock.results.filter(({ value }) => value).length;
  expect(joined).toBeGreaterThan(numRuns);
  expect(joined).toBeLessThan(join.mock.results.length);
  expect(read / numRuns).toSatisfy((share) => share >= leastRead && share <= mostRead);
}

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries({ LDIF, POWERSHELL, CSVDE }))('%s', (_, texts) => {
  test('reads the same wherever it is cut into slices', () => expectSameInSlices(files(texts), [0.7, 1]));

  test('when damaged, gives the same directory or the same error on the same line', () =>
    expectSameInSlices(files(texts).chain(damaged), [0.05, 0.9]));
});

test('a real export reads the same in slices', async () => {
  const corp = fixture('corp.ldif');
  expect(await outcome(loadInSlices(corp, 9000))).toEqual(await outcome(load(corp)));
});

const numbered = (count, record) => Array.from({ length: count }, (_, number) => record(number)).join('');
const MANY = numbered(
  12_000,
  (n) => `dn: CN=${n},DC=x\nmail: ${n % 7000}@x\n${n > 6000 ? `sn: ${n}\n` : ''}\n`,
);

test('columns whose values are no longer looked up read the same in slices', async () => {
  expect(await outcome(loadInSlices(MANY, 40_000))).toEqual(await outcome(load(MANY)));
});

test('a limit that no slice reaches by itself is passed on the same line', async () => {
  const ldif = numbered(10_050, (n) => `dn: CN=${n},DC=x\na${n}: 1\n\n`);
  expect(await outcome(loadInSlices(ldif, 20_000))).toMatch(/^line 30002: .* 10,000 attribute names/);
});

test('a thread that fails changes nothing', async () => {
  const read = vi.fn(() => Promise.reject(new Error('Out of memory')));
  expect(await outcome(loadInSlices(MANY, 40_000, { read }))).toEqual(await outcome(load(MANY)));
  expect(read).toHaveBeenCalled();
});

test('progress rises to the size of the file, and a throw from it cancels', async () => {
  const heard = [];
  await loadInSlices(MANY, 40_000, { options: { onProgress: (bytes) => heard.push(bytes) } });
  expect(heard).toEqual(heard.toSorted((one, other) => one - other));
  expect(heard.at(-1)).toBe(MANY.length);

  const onProgress = vi.fn((bytes) => bytes > MANY.length / 2 && Promise.reject(new Error('Cancelled')));
  await expect(loadInSlices(MANY, 40_000, { options: { onProgress } })).rejects.toThrow('Cancelled');
  expect(onProgress.mock.calls.length).toBeLessThan(heard.length);
});
