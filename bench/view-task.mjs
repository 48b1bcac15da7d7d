// view-task.mjs ENGINE EXPORT VIEW... asks for each view as the page does, checks the answer, and prints the times as JSON.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { twentyFilters } from './configs.mjs';
import { TODAY } from './generate.mjs';

const [bundle, file, ...views] = process.argv.slice(2);
const { DEFAULT_ASSUMPTIONS, fileSource, loadExport, QUESTIONS, readConfig, runToEnd, textKey, Workspace } =
  await import(pathToFileURL(bundle).href);
const ROWS = 50;

const { directory, report } = await loadExport(await fileSource(file, () => undefined));
const [integration] = readConfig(twentyFilters()).integrations;
const workspace = new Workspace(
  {
    revision: 0,
    parsed: { integration, errors: [] },
    settings: { today: TODAY, timeZone: 'UTC', root: '', readings: DEFAULT_ASSUMPTIONS },
    baselines: { opened: integration },
  },
  directory,
);
const { preview } = workspace.rows;
const regions = QUESTIONS.branches(workspace, ['[]']).children;
runToEnd(QUESTIONS.uncertainty(workspace));
const users = preview.kinds.entries.user.toArray();
const valueOf = (entry, attribute) => directory.read(entry, attribute).values.at(0);

function request(kind, entries, check) {
  return {
    ask: () => runToEnd(QUESTIONS.offerFor(workspace, { kind, entries })),
    check: ({ offer }) => check(offer.exact),
  };
}

function sort(attribute) {
  const query = {
    search: '',
    show: 'all',
    usersOnly: false,
    narrowings: [],
    sort: { attribute, descending: false },
  };
  return {
    ask: () => QUESTIONS.entries(workspace, query, [attribute], { start: 0, end: ROWS }),
    check({ total, rows }) {
      const order = workspace.rows.matching(query);
      assert.deepEqual([total, new Set(order).size, rows.length], [report.entries, report.entries, ROWS]);
      let last = Buffer.alloc(0);
      for (const entry of order) {
        const value = valueOf(entry, attribute);
        const key = value === undefined ? Buffer.of(0xff) : Buffer.from(textKey(value));
        assert.ok(last.compare(key) <= 0, `${value} is out of order.`);
        last = key;
      }
    },
  };
}

function breakdown(attribute) {
  return {
    ask: () => QUESTIONS.breakdown(workspace, [], attribute, ROWS),
    check({ rows, more }) {
      const counts = new Map();
      for (const user of users) {
        const value = valueOf(user, attribute);
        if (!counts.has(value)) counts.set(value, [0, 0]);
        counts.get(value)[Number(!preview.synced.has(user))]++;
      }
      assert.equal(rows.length + more, counts.size);
      assert.ok(rows.length >= ROWS);
      for (const row of rows) assert.deepEqual(row.counts, counts.get(row.value));
    },
  };
}

/** People from all over the directory, by address, account or name, and a few who are not in it. */
function list(names) {
  const strangers = names / 100;
  const people = Array.from(
    { length: names - strangers },
    (_, at) => users[Math.floor((at * users.length) / names)],
  );
  const ways = ['userPrincipalName', 'sAMAccountName', 'name'];
  const text = [
    ...people.map((entry, at) => valueOf(entry, ways[at % ways.length])),
    ...Array.from({ length: strangers }, (_, at) => `No Body${at}`),
  ].join('\n');
  const met = people.filter((entry) => preview.synced.has(entry)).length;
  return {
    ask: () => QUESTIONS.listReport(workspace, { parts: [{ text }], expectation: 'synced' }),
    check: ({ score }) => assert.deepEqual([score.met, score.misfits, score.total], [met, strangers, names]),
  };
}

const VIEWS = {
  untick() {
    const { entries, syncedUsers } = regions.find(({ name }) => name === 'Region 4');
    return request('exclude', entries, ({ lost }) =>
      assert.ok(syncedUsers > 0 && lost.counts.user === syncedUsers),
    );
  },
  tick() {
    // The config leaves out both of these. The smallest directory has no sites.
    const [{ entry }] = ['Site 12', 'Unit 33'].flatMap((name) =>
      regions.flatMap((region) => QUESTIONS.containersAt(workspace, [region.name, name])),
    );
    return request('include', [entry], ({ edits, gained }) =>
      assert.ok(edits.length > 0 && gained.counts.user > 0),
    );
  },
  sortByName: () => sort('name'),
  sortByMail: () => sort('mail'),
  byDepartment: () => breakdown('department'),
  byMail: () => breakdown('mail'),
  list: () => list(10_000),
  shortList: () => list(1000),
};

// The checks come last, so that they warm nothing up.
const results = views.map((view) => {
  const { ask, check } = VIEWS[view]();
  globalThis.gc();
  const start = performance.now();
  const answer = ask();
  return { view, ms: performance.now() - start, answer, check };
});
for (const { answer, check } of results) check(answer);
console.log(JSON.stringify(Object.fromEntries(results.map(({ view, ms }) => [view, ms]))));
