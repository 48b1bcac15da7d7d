// Random sessions of work, against a model that knows only plain text: no placeholders, drafts or revisions.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { chooseIntegration, hideTypedSecrets, markSaved } from '../document/document';
import { draftOf } from '../document/draft';
import { editDocument } from '../document/editing';
import { changeText, redo, undo } from '../document/history';
import { recover } from '../document/recovery';
import { PLACEHOLDER } from '../document/secrets';
import { DEFAULT_ASSUMPTIONS, ASSUMPTIONS } from '../filters/settings';
import { SEEDED } from '../testing/arbitraries';
import { config, dates, integrationOf, lists } from '../testing/configs';
import { load } from '../testing/directories';
import { documentOf, reloaded, savedXml } from '../testing/documents';
import { runToEnd } from './questions/answers';
import { withFix } from './apply-offer';
import { WorkspaceHost } from './host';
import { endLoad, startLoad } from './loads';
import { QUESTIONS } from './questions/questions';
import {
  initialState,
  updateFor,
  withChoices,
  withDocument,
  withLoads,
  withOpened,
  withResult,
} from './state';
import { Workspace } from './workspace';

const integration = (server, filters) => `
  <integration><dataAdapter enable="true">
    <adParameters><server>${server}</server><password>SECRET-${server}-password</password>
      <add key="ProxyPwd" value="SECRET-${server}-proxy"/></adParameters>
    ${config(filters, '<transforms><transform type="delete"><target>Nowhere</target></transform></transforms>')}
  </dataAdapter></integration>`;
const REPEAT = lists('name', [], ['Ada', 'ADA']);
const fileOf = (...servers) =>
  `<a><!-- revision 0 -->${servers.map((server) => integration(server, REPEAT + dates('whenChanged', '<from>6/15/2026</from>'))).join('')}\n</a>`;
const FILES = [fileOf('north', 'south'), fileOf('east')];
const SECRETS = /SECRET-[\w-]+|••••\d+••••/g;
const withoutSecrets = (xml) => xml.replace(SECRETS, '?');
const outsideFilters = (xml) => xml.replace(/<hierarchyConfig>[^]*?<\/hierarchyConfig>/g, '');
const replaceNth = (xml, pattern, nth, text) => {
  const found = [...xml.matchAll(new RegExp(pattern, 'g'))];
  const match = found.at(nth % found.length);
  return match ? xml.slice(0, match.index) + text + xml.slice(match.index + match[0].length) : xml;
};

const ZONES = ['UTC', 'Asia/Tokyo'];
const csv = (...names) =>
  `DistinguishedName,ObjectClass,Modified\n${names.map((name) => `"CN=${name},DC=x",user,6/15/2026 3:00:00 AM\n`).join('')}`;
const EXPORTS = { small: csv('Ada', 'Bo'), large: csv('Ada', 'Bo', 'Cy', 'Di') };
const LOADED = new Map();
for (const file in EXPORTS)
  for (const timeZone of ZONES) LOADED.set(file + timeZone, await load(EXPORTS[file], { timeZone }));

class Trial {
  constructor() {
    this.host = new WorkspaceHost();
    this.state = initialState(documentOf(FILES[0]), Date.UTC(2026, 5, 15));
    /** Answers and ends of loads that are on their way, and every fix that was ever on the screen. */
    this.mail = [];
    this.fixes = [];
    this.typedSecrets = 0;
    this.seen = new Set();
    this.open(0);
  }

  get document() {
    return this.state.document;
  }

  start(document, disk, text = disk) {
    this.state = withOpened(this.state, document);
    this.model = { disk, text, past: [], future: [], known: new Set(disk.match(SECRETS)) };
  }

  /** `next` is the state after a step that takes the model's text to `text`. */
  step(next, text) {
    const { model } = this;
    if (next.document.text !== this.document.text)
      Object.assign(model, { past: [...model.past, model.text], future: [], text });
    this.state = next;
  }

  type(pattern, nth, shown, plain = shown) {
    const document = changeText(this.document, replaceNth(this.document.text, pattern, nth, shown));
    this.step(withDocument(this.state, document), replaceNth(this.model.text, pattern, nth, plain));
  }

  open(which) {
    this.start(documentOf(FILES[which % 2]), FILES[which % 2]);
  }

  choose(index) {
    this.state = withDocument(this.state, chooseIntegration(this.document, index % 2));
  }

  edit(which) {
    const filters = this.document.parsed.integration.filters.length;
    const edit =
      filters > 0 && which % 2
        ? { kind: 'remove-filter', id: which % filters }
        : { kind: 'add-filter', path: [], spec: integrationOf(REPEAT).filters[0].spec };
    this.step(
      withDocument(this.state, editDocument(this.document, [edit])),
      applyEdits(this.model.text, this.document.integrationIndex, [edit]),
    );
  }

  removeTransforms(nth) {
    this.type(/<transforms>.*<\/transforms>/, nth, '');
  }

  typeSecret(nth) {
    const secret = `SECRET-typed-${++this.typedSecrets}`;
    this.model.known.add(secret);
    this.type(SECRETS, nth, secret);
  }

  pasteForeignSecret(nth) {
    this.type(SECRETS, nth, PLACEHOLDER.exec(documentOf(FILES[1]).text)[0], 'SECRET-foreign');
  }

  leaveXmlView() {
    this.state = withDocument(this.state, hideTypedSecrets(this.document));
  }

  fix(nth) {
    const offered = this.fixes.at(-1 - (nth % 3));
    if (!offered) return;
    const { fix, shownIn } = offered;
    if (shownIn.document.parsed === this.document.parsed && shownIn.revision === this.state.revision) {
      this.seen.add('fix applied');
      return this.step(
        withFix(this.state, fix),
        applyEdits(this.model.text, this.document.integrationIndex, fix.edits),
      );
    }
    this.seen.add('fix refused');
    expect(() => withFix(this.state, fix)).toThrow(/something changed/);
  }

  travel(move, from, to) {
    this.state = withDocument(this.state, move(this.document));
    const { model } = this;
    if (model[from].length > 0)
      Object.assign(model, { [to]: [...model[to], model.text], text: model[from].pop() });
  }

  undo() {
    this.travel(undo, 'past', 'future');
  }

  redo() {
    this.travel(redo, 'future', 'past');
  }

  reload() {
    this.start(reloaded(this.document), this.model.disk, this.model.text);
    this.model.known = new Set();
  }

  giveOriginal(isChanged) {
    if (!this.document.awaitsOriginal) return;
    const { model } = this;
    const change = (xml) =>
      isChanged % 2 ? xml.replace(/revision \d+/, '$&1').replace('-password<', '-rotated-password<') : xml;
    const { kind, document, losesEdits } = recover(this.document, documentOf(change(model.disk)));
    this.seen.add(kind);
    if (kind === 'same file') {
      this.state = withDocument(this.state, document);
      for (const secret of model.disk.match(SECRETS)) model.known.add(secret);
    } else if (outsideFilters(model.text) === outsideFilters(model.disk))
      this.start(document, change(model.disk), change(model.text));
    else expect(losesEdits).toBe(true);
  }

  save() {
    this.leaveXmlView();
    if (this.document.awaitsOriginal) this.giveOriginal(0);
    const { model } = this;
    const isWhole = model.text.match(SECRETS).every((secret) => model.known.has(secret));
    this.seen.add(isWhole ? 'saved' : 'not saved');
    if (!isWhole) return expect(() => savedXml(this.document)).toThrow(/Type it again/);
    expect(savedXml(this.document)).toBe((model.disk = model.text));
    this.state = withDocument(this.state, markSaved(this.document, this.document));
  }

  setZone(which) {
    this.state = withChoices(this.state, { timeZone: ZONES[which % 2] });
  }

  setReading(which) {
    this.state = withChoices(this.state, {
      readings: { ...DEFAULT_ASSUMPTIONS, missing: ASSUMPTIONS.missing[which % 2] },
    });
  }

  openExport(which) {
    this.lastExport = Object.keys(EXPORTS)[which % 2];
    this.state = withLoads(
      this.state,
      startLoad(this.state.loads, { file: this.lastExport }, this.state.settings.timeZone),
    );
  }

  /** The worker gets the present state, and posts its answers. */
  work() {
    const { state, host } = this;
    host.update(updateFor(state, this.sent));
    this.sent = state;
    for (const name of ['outcome', 'findings']) {
      const answer = runToEnd(host.answer(state.revision, name, []));
      this.mail.push(() => withResult(this.state, name, answer));
    }
    const { loading } = state.loads;
    if (!loading) return;
    const { directory, report } = LOADED.get(loading.file + loading.timeZone);
    host.hold(loading.id, directory);
    this.mail.push(() =>
      withLoads(this.state, endLoad(this.state.loads, loading.id, { report, attributes: [] })),
    );
  }

  deliver(count) {
    for (const letter of this.mail.splice(0, 1 + count)) this.state = letter();
  }

  catchUp() {
    this.work();
    this.deliver(Infinity);
  }

  check() {
    const { state, document, model } = this;
    expect(JSON.stringify(draftOf(document, 0))).not.toContain('SECRET');
    expect(withoutSecrets(document.text)).toBe(withoutSecrets(model.text));
    const { loaded, loading } = state.loads;
    const { timeZone } = state.settings;
    if (this.lastExport)
      expect(loading && !loading.isEarlier ? loading : loaded).toMatchObject({ file: this.lastExport });
    if (loading) expect(loading.timeZone).toBe(timeZone);
    for (const load of loading ? [] : [loaded, state.loads.earlier])
      if (load?.report.hasLocalDates) expect(load.timeZone).toBe(timeZone);

    // What is shown must be what a workspace without any past gives.
    const { parsed, lastValid, baseline } = document;
    const input = {
      revision: state.revision,
      parsed,
      lastValid,
      settings: state.settings,
      baselines: { opened: baseline },
    };
    const fresh = new Workspace(input, loaded && LOADED.get(loaded.file + loaded.timeZone).directory);
    const { outcome, findings } = state.results;
    if (outcome) expect(outcome).toEqual(QUESTIONS.outcome(fresh));
    if (outcome?.summary) this.seen.add('counts');
    if (!findings) return;
    expect(findings).toEqual(runToEnd(QUESTIONS.findings(fresh)));
    const [fix] = findings.problems.find(({ code }) => code === 'duplicate')?.fixes ?? [];
    if (fix) this.fixes.push({ fix, shownIn: state });
  }
}

const ACTIONS =
  `open choose edit edit removeTransforms typeSecret typeSecret pasteForeignSecret leaveXmlView fix fix undo undo redo
  reload reload giveOriginal giveOriginal save save setZone setReading openExport work deliver catchUp catchUp`.split(
    /\s+/,
  );

test('no secret is stored or changes its owner, no edit is lost, and no answer of another revision is shown or applied', () => {
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(5)), { maxLength: 40, size: 'max' }),
      (actions) => {
        const trial = new Trial();
        for (const [action, choice] of [...actions, ['save']]) {
          trial[action](choice);
          trial.check();
        }
        for (const event of trial.seen) seen.add(event);
      },
    ),
    SEEDED,
  );
  expect([...seen].sort()).toEqual([
    'changed file',
    'counts',
    'fix applied',
    'fix refused',
    'not saved',
    'same file',
    'saved',
  ]);
});
