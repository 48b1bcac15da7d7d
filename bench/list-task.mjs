// list-task.mjs ENGINE EXPORT ROWS EXTRA_COLUMNS SHAPE checks one list as the page does, and prints the time as JSON.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { twentyFilters } from './configs.mjs';
import { TODAY } from './generate.mjs';

const [bundle, file, rows, extraColumns, shape] = process.argv.slice(2);
const { fileSource, loadExport, QUESTIONS, readConfig, Workspace } = await import(pathToFileURL(bundle).href);
const ROWS = Number(rows);
const IN_SIGHT = 40;

const { directory } = await loadExport(await fileSource(file, () => undefined));
const [integration] = readConfig(twentyFilters()).integrations;
// Spelled out, since the constant has another name in earlier commits.
const readings = { missing: 'pass', conflict: 'exclude', wildcard: 'literal' };
const settings = { today: TODAY, timeZone: 'UTC', root: '', readings };
const parsed = { integration, errors: [] };
// The engine may be that of an earlier commit, which calls this field `reading`.
const workspace = new Workspace({ revision: 0, parsed, reading: parsed, settings, baselines: {} }, directory);
const { preview } = workspace.rows;
const users = preview.kinds.entries.user.toArray();
const valueOf = (entry, attribute) => directory.read(entry, attribute).values.at(0);

// Every tenth name is misspelt.
const people = Array.from({ length: ROWS }, (_, at) => users[Math.floor((at * users.length) / ROWS)]);
const isMisspelt = (at) => at % 10 === 9;
const nameOf = (at, attribute) => `${isMisspelt(at) ? 'x' : ''}${valueOf(people[at], attribute)}`;
const WAYS = ['userPrincipalName', 'sAMAccountName', 'name'];
const EXTRAS = [
  ['Department', (at) => valueOf(people[at], 'department')],
  ['Training', (at, column) => `done in week ${(at + column) % 52}`],
  ['Manager', (at) => valueOf(people[at >> 3], 'name')],
  ['Locker', (at, column) => `L-${at * 7 + column}`],
];
const extras = Array.from({ length: Number(extraColumns) }, (_, column) => EXTRAS[column % EXTRAS.length]);
const lines =
  shape === 'names'
    ? people.map((_, at) => [nameOf(at, WAYS[at % WAYS.length])])
    : [
        ['Name', 'Account', ...extras.map(([heading]) => heading)],
        ...people.map((_, at) => [
          nameOf(at, 'name'),
          nameOf(at, 'sAMAccountName'),
          ...extras.map(([, cell], column) => cell(at, column)),
        ]),
      ];
const text = lines.map((cells) => cells.join('\t')).join('\n');
// Earlier commits take a list as `text`, and have no `listRows`.
const list = { text, parts: [{ text }], expectation: 'synced' };

globalThis.gc();
const start = performance.now();
const { score } = QUESTIONS.listReport(workspace, list);
const misspelt = QUESTIONS.listRows?.(workspace, list, 'not found', {
  start: 0,
  end: shape === 'names' ? IN_SIGHT : ROWS,
});
const ms = performance.now() - start;

const met = people.filter((entry, at) => !isMisspelt(at) && preview.synced.has(entry)).length;
assert.deepEqual([score.met, score.misfits, score.total], [met, ROWS / 10, ROWS]);
misspelt?.rows.forEach(({ candidates }, at) =>
  assert.ok(
    candidates.some(({ dn }) => dn === directory.tree.dn(people[at * 10 + 9])),
    'The right person is not suggested.',
  ),
);
console.log(JSON.stringify({ ms, answer: met }));
