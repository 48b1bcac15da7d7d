// rule-task.mjs ENGINE EXPORT SHAPE loads an export, looks for the rule behind 1,000 people, and prints both times as JSON.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { seeded } from '../scripts/random.mjs';
import { TODAY } from './generate.mjs';

const [bundle, file, shape] = process.argv.slice(2);
const { DEFAULT_ASSUMPTIONS, fileSource, loadExport, QUESTIONS, readConfig, Workspace } = await import(
  pathToFileURL(bundle).href
);
const PEOPLE = 1000;
const SLIPS = 20;

const loadStart = performance.now();
const { directory } = await loadExport(await fileSource(file, () => undefined));
const loadMs = performance.now() - loadStart;
const [integration] = readConfig('<filters/>').integrations;
const settings = { today: TODAY, timeZone: 'UTC', root: '', readings: DEFAULT_ASSUMPTIONS };
const workspace = new Workspace(
  { revision: 0, parsed: { integration, errors: [] }, settings, baselines: {} },
  directory,
);
const users = [...workspace.rows.preview.syncedUsers.toArray()];
const valueOf = (entry, attribute) => directory.read(entry, attribute).values[0];

// The rule is wider in a smaller directory, so that it picks over 1,000 people in both.
const departments = (users.length > 500_000 ? [7, 8] : [7, 8, 9]).map((number) => `Department ${number}`);
const types = users.length > 500_000 ? ['Reserve'] : ['Staff', 'Reserve', 'Intern'];
const meant = users.filter(
  (user) =>
    departments.includes(valueOf(user, 'department')) && types.includes(valueOf(user, 'employeeType')),
);
const { pick } = seeded(1);
const random = (count) => Array.from({ length: count }, () => pick(users));
const people =
  shape === 'random'
    ? random(PEOPLE)
    : [...meant.filter((_, at) => at % (PEOPLE / SLIPS) !== 0), ...random(SLIPS)];
const text = people.map((entry) => valueOf(entry, 'sAMAccountName')).join('\n');

const start = performance.now();
const list = { parts: [{ text }], expectation: 'synced' };
// The page has read the list before a rule is asked for, so that counts for the total but is no step.
QUESTIONS.listReport(workspace, list);
const steps = QUESTIONS.rules(workspace, { list });
let [step, longestStepMs] = [{}, 0];
while (!step.done) {
  const stepStart = performance.now();
  step = steps.next();
  longestStepMs = Math.max(longestStepMs, performance.now() - stepStart);
}
const ms = performance.now() - start;

const [best] = step.value.rules;
assert.equal(
  best && best.picked + best.extra,
  shape === 'random' ? undefined : meant.length,
  'The wrong rule was found.',
);
console.log(JSON.stringify({ ms, loadMs, longestStepMs, answer: people.length }));
