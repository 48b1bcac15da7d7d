// npm run bench [-- [--beside COMMIT] PART...]: see docs/performance.md. Generated files are kept in the temporary folder.
import assert from 'node:assert/strict';
import { mkdirSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build, CLI, install, ROOT } from '../scripts/run.mjs';
import {
  manyValues,
  mistakeAtEachNode,
  MISTAKES,
  NESTED_GROUP,
  twentyFilters,
  unitsLdif,
} from './configs.mjs';
import { measureDrift } from './drift.mjs';
import { TODAY } from './generate.mjs';
import {
  command,
  data,
  FOLDER,
  inTurns,
  LARGE,
  named,
  script,
  SHORT_WORK_ROUNDS,
  sideBySide,
  SIZES,
  SMALL,
  task,
  written,
} from './measure.mjs';
import { buildCommit, bundleEngine } from './other-commit.mjs';
import { bytes, ms, printHeader, printRow } from './table.mjs';
import { generateDepartments } from './transforms.mjs';
import { measureViews } from './views.mjs';

const { values: options, positionals } = parseArgs({
  options: { beside: { type: 'string' } },
  allowPositionals: true,
});

const PARTS = {
  /** It prints a table of its own, so it runs before the others. */
  waits: async () => (await import('./waits.mjs')).measureWaits(),
  async load() {
    const { measureBesideCommit } = await import('./beside-commit.mjs');
    await measureBesideCommit(otherCommit);
  },
  ldif() {
    const [ours, theirs] = sideBySide(
      task('read', data(SMALL)),
      task('ldif', data(SMALL)),
      SHORT_WORK_ROUNDS,
    );
    printRow(`Read LDIF, ${named(SMALL)}, beside \`ldif\``, ms(ours.ms), ms(theirs.ms), { faster: 20 });
  },
  /** From start to exit, with 20 filters. From LDIF, the command stores only the attributes that they test. */
  command() {
    for (const size of SIZES) {
      const preview = command(
        CLI,
        'preview',
        written('twenty.xml', twentyFilters()),
        data(size),
        '--today',
        TODAY,
      );
      for (const [objects, words] of [
        ['keep', 'keeps'],
        ['drop', 'drops'],
      ]) {
        const [ours, theirs] = sideBySide(
          preview,
          command('--max-old-space-size=12000', script('readline-peer.mjs'), data(size), objects),
        );
        printRow(
          `\`filtree preview\`, ${named(size)}, beside a \`readline\` loop that ${words} its objects`,
          ms(ours.ms),
          ms(theirs.ms),
          { faster: 1.5 },
        );
      }
    }
  },
  drift: measureDrift,
  csv() {
    for (const [format, name] of [
      ['csvde', '`csvde`'],
      ['powershell', 'PowerShell'],
    ]) {
      for (const size of SIZES) {
        const [ours, theirs] = sideBySide(
          task('read', data(size, 'even', format)),
          task('papaparse', data(size, 'even', format)),
        );
        printRow(`Read ${name} CSV, ${named(size)}, beside papaparse alone`, ms(ours.ms), ms(theirs.ms), {
          atMost: 2.5,
        });
      }
    }
  },
  preview() {
    const [ours, theirs] = sideBySide(
      task('preview', data(SMALL)),
      task('ldapFilter', data(SMALL)),
      SHORT_WORK_ROUNDS,
    );
    printRow(`First preview, ${named(SMALL)}, beside \`ldap-filter\``, ms(ours.ms), ms(theirs.ms), {
      faster: 10,
    });
    printRow(
      `Preview after an edit, ${named(SMALL)}, beside \`ldap-filter\``,
      ms(ours.againMs),
      ms(theirs.againMs),
      { faster: 20 },
    );
  },
  /** A load and a preview of 1,000,000 entries beside 100,000. The group, the OU and the list grow tenfold too. */
  scale() {
    for (const [what, shape, xmlOf] of [
      ['the entries', 'even', () => twentyFilters()],
      ['with a group of 100,000', 'group', () => NESTED_GROUP],
      ['with an OU of 500,000', 'ou', () => twentyFilters()],
      ['with 5,000 values', 'even', (size) => manyValues(size / 200)],
    ]) {
      const [small, large] = inTurns(
        ...SIZES.map((size) =>
          task('loadAndPreview', data(size, shape), written(`scale-${size}.xml`, xmlOf(size))),
        ),
      );
      printRow(`Ten times ${what}: time`, ms(large.ms), ms(small.ms), { atMost: 12 });
      printRow(`Ten times ${what}: memory held`, bytes(large.bytes), bytes(small.bytes), { atMost: 12 });
      printRow(`Ten times ${what}: peak memory`, bytes(large.peakBytes), bytes(small.peakBytes), {
        atMost: 12,
      });
    }
  },
  /** Every check and the effect of every fix, for a config with one mistake at each of 3,000 nodes beside 300. */
  checks() {
    const counts = [300, 3000];
    for (const [where, unitsFor] of [
      ['one directory', () => counts[1]],
      ['a growing directory', (nodes) => nodes],
    ]) {
      for (const code of Object.keys(MISTAKES)) {
        const [few, many] = inTurns(
          ...counts.map((nodes) =>
            task(
              'checks',
              written(`units-${unitsFor(nodes)}.ldif`, unitsLdif(unitsFor(nodes))),
              written(`checks-${nodes}.xml`, mistakeAtEachNode(code, nodes)),
              code,
            ),
          ),
        );
        assert.deepEqual([few.answer, many.answer], counts, `Not every node has its ${code}.`);
        printRow(`Ten times the findings, \`${code}\`, ${where}`, ms(many.ms), ms(few.ms), { atMost: 12 });
      }
    }
  },
  /**
   * An edit of a filter, timed in the engine alone. Transforms are not run again for such an edit, so the two sides
   * should differ only by noise.
   */
  transforms() {
    const file = join(FOLDER, 'departments.ldif');
    generateDepartments(file, LARGE);
    const [paired, plain] = inTurns(task('keystrokes', file, 'pair'), task('keystrokes', file));
    const [users, lineage] = plain.answer;
    assert.deepEqual(paired.answer, [users, lineage.replace('/Users/', '/')]);
    printRow(
      `A keystroke with the manual's transforms, ${named(LARGE)}, beside one without`,
      ms(paired.ms),
      ms(plain.ms),
      { atMost: 1.5 },
    );
  },
  views: measureViews,
  rules: async () => (await import('./rules.mjs')).measureRules(),
  lists: async () => (await import('./lists.mjs')).measureLists(otherCommit),
  memory() {
    for (const [size, format, name] of [
      [SMALL, 'ldif', 'LDIF'],
      [LARGE, 'ldif', 'LDIF'],
      [LARGE, 'csvde', '`csvde` CSV'],
      [LARGE, 'powershell', 'PowerShell CSV'],
    ]) {
      const file = data(size, 'even', format);
      printRow(
        `Memory held after a load of ${name}, ${named(size)}, beside the file`,
        bytes(task('read', file)().bytes),
        bytes(statSync(file).size),
        { atMost: 1 },
      );
    }
  },
  configs: async () => (await import('./large-configs.mjs')).measureLargeConfigs(),
  values: async () => (await import('./long-lists.mjs')).measureLongLists(),
  async page() {
    const { measurePage } = await import('./page.mjs');
    await measurePage(data(LARGE), written('twenty.xml', twentyFilters()), named(LARGE));
  },
};

const parts =
  positionals.length > 0
    ? positionals
    : Object.keys(PARTS).filter((part) => options.beside || part !== 'load');
assert.ok(options.beside || !parts.includes('load'), 'The part load needs --beside COMMIT.');
assert.ok(
  parts.every((part) => part in PARTS),
  `The parts are: ${Object.keys(PARTS).join(', ')}.`,
);
install();
build();
mkdirSync(FOLDER, { recursive: true });
await bundleEngine(ROOT);
const otherCommit = options.beside && buildCommit(options.beside);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Files are in ${FOLDER}.`);
if (parts.includes('waits')) await PARTS.waits();
const compared = parts.filter((part) => part !== 'waits');
if (compared.length > 0) printHeader();
for (const part of compared) await PARTS[part]();
