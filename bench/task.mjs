// One measurement in a process of its own: task.mjs ENGINE NAME ARGUMENTS... prints its figures as JSON.
import { createHash } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import ldapFilter from 'ldap-filter';
import ldif from 'ldif';
import Papa from 'papaparse';
import { twentyFilters } from './configs.mjs';
import { DOMAIN, TODAY } from './generate.mjs';
import { eachEntry } from './readline-peer.mjs';
import { median } from './table.mjs';
import { configAtKeystroke } from './transforms.mjs';

const [bundle, name, ...args] = process.argv.slice(2);
const {
  certaintySteps,
  DEFAULT_ASSUMPTIONS,
  fileSource,
  findProblems,
  loadExport,
  Preview,
  QUESTIONS,
  readConfig,
  Workspace,
} = await import(pathToFileURL(bundle).href);
const SETTINGS = { today: TODAY, timeZone: 'UTC', root: '', readings: DEFAULT_ASSUMPTIONS };
const EDITS = ['Unit 34', 'Unit 35', 'Unit 36', 'Unit 37', 'Unit 38'];

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

async function heldBytes() {
  // Buffers are given back a moment after the collection.
  for (let round = 0; round < 3; round++)
    await new Promise((resolve) => setTimeout(resolve, 50, globalThis.gc()));
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const load = async (file) => loadExport(await fileSource(file, () => undefined));
const integrationOf = (xml) => readConfig(xml).integrations[0];
const digest = (dns) =>
  `${dns.length} synced, ${createHash('sha1').update(dns.sort().join('\n')).digest('hex')}`;
const syncedDns = ({ synced, directory }) =>
  Array.from(synced.toArray(), (entry) => directory.tree.dn(entry));

/** Objects as `ldap-filter` takes them, by the DN of their parent. */
async function objectsByParent(file) {
  const byParent = new Map();
  await eachEntry(file, (raw) => {
    const decoded = Object.entries(raw).map(([key, values]) =>
      key.endsWith(':')
        ? [key.slice(0, -1), values.map((value) => Buffer.from(value, 'base64').toString())]
        : [key, values],
    );
    const entry = {};
    for (const [key, values] of decoded) entry[key] = [...(entry[key] ?? []), ...values];
    const parent = entry.dn[0].replace(/^(?:\\.|[^,])*,/, '');
    if (!byParent.has(parent)) byParent.set(parent, []);
    byParent.get(parent).push(entry);
  });
  return byParent;
}

/** The same walk as ours. The strings are parsed beforehand, and names are matched in their exact case: its quickest way. */
function peerWalk(byParent, plan) {
  const filters = new Map(
    [...plan.root.withDescendants()]
      .flatMap((scope) => [scope, scope.others])
      .map((scope) => [scope, ldapFilter.parse(scope.ldap)]),
  );
  return timed(() => {
    const synced = [];
    const visit = (dn, scope) => {
      const filter = filters.get(scope);
      for (const entry of byParent.get(dn) ?? []) {
        if (!filter.matches(entry, true)) continue;
        synced.push(entry.dn[0]);
        if (entry.ou) visit(entry.dn[0], scope.child(entry.ou[0]));
      }
    };
    visit(DOMAIN, plan.root);
    return synced;
  });
}

/** The first preview, and then one after each edit of a value. */
async function firstAndAgain(preview) {
  const runs = [];
  for (const edit of [undefined, ...EDITS]) runs.push(await preview(integrationOf(twentyFilters(edit))));
  return {
    ms: runs[0].ms,
    againMs: median(runs.slice(1).map(({ ms }) => ms)),
    answer: runs.map(({ dns }) => digest(dns())).join(),
  };
}

const TASKS = {
  async read(file) {
    const before = await heldBytes();
    const { ms, result } = await timed(() => load(file));
    const bytes = (await heldBytes()) - before;
    const mails = result.directory.select({ type: 'present', attribute: 'mail' }).matching.count();
    return { ms, bytes, answer: `${result.report.entries} entries, ${mails} with mail` };
  },
  async ldif(file) {
    const { ms, result } = await timed(() => ldif.parse(readFileSync(file, 'utf8')).entries);
    const mails = result.filter(({ attributes }) =>
      attributes.some(({ attribute }) => attribute.attribute === 'mail'),
    ).length;
    return { ms, answer: `${result.length} entries, ${mails} with mail` };
  },
  async papaparse(file) {
    let [rows, mails, column] = [0, 0, undefined];
    const chunk = ({ data }) => {
      column ??= data.shift().indexOf('mail');
      for (const cells of data)
        [rows, mails] = [rows + Number(cells.length > 1), mails + Number(Boolean(cells[column]))];
    };
    const { ms } = await timed(
      () =>
        new Promise((complete) =>
          Papa.parse(createReadStream(file, 'utf8'), { delimiter: ',', chunk, complete }),
        ),
    );
    return { ms, answer: `${rows} entries, ${mails} with mail` };
  },
  async preview(file) {
    const { directory } = await load(file);
    await heldBytes();
    return firstAndAgain(async (integration) => {
      const { ms, result } = await timed(() => new Preview(directory, integration, SETTINGS));
      return { ms: ms + (await timed(() => result.counts())).ms, dns: () => syncedDns(result) };
    });
  },
  async ldapFilter(file) {
    const [{ directory }, byParent] = [await load(file), await objectsByParent(file)];
    await heldBytes();
    return firstAndAgain(async (integration) => {
      const { ms, result } = await peerWalk(byParent, new Preview(directory, integration, SETTINGS).plan);
      return { ms, dns: () => result };
    });
  },
  async checks(file, config, code) {
    const integration = integrationOf(readFileSync(config, 'utf8'));
    const preview = new Preview((await load(file)).directory, integration, SETTINGS);
    await heldBytes();
    const { ms, result } = await timed(() => {
      Array.from(certaintySteps(preview));
      return findProblems(integration, SETTINGS, preview);
    });
    return { ms, answer: result.filter((problem) => problem.code === code).length };
  },
  /** All that the engine does for the first screen after a keystroke, and then for the doubts. */
  async keystrokes(file, pair) {
    const { directory } = await load(file);
    const baselines = { opened: integrationOf(configAtKeystroke(0, pair)) };
    const times = [];
    let workspace;
    for (let revision = 0; revision < 41; revision++) {
      const { ms } = await timed(() => {
        const parsed = { integration: integrationOf(configAtKeystroke(revision, pair)), errors: [] };
        workspace = new Workspace({ revision, parsed, settings: SETTINGS, baselines }, directory, workspace);
        QUESTIONS.outcome(workspace);
        QUESTIONS.branches(workspace, ['[]']);
        QUESTIONS.overview(workspace, []);
        Array.from(QUESTIONS.uncertainty(workspace));
      });
      times.push(ms);
    }
    const { preview } = workspace.rows;
    const users = preview.syncedUsers.toArray();
    return { ms: median(times), firstMs: times[0], answer: [users.length, preview.lineageOf(users[0])] };
  },
  async loadAndPreview(file, config) {
    const before = await heldBytes();
    const { ms, result } = await timed(
      async () =>
        new Preview((await load(file)).directory, integrationOf(readFileSync(config, 'utf8')), SETTINGS),
    );
    return {
      ms,
      bytes: (await heldBytes()) - before,
      peakBytes: process.resourceUsage().maxRSS * 1024,
      answer: result.synced.count(),
    };
  },
};

console.log(JSON.stringify(await TASKS[name](...args)));
