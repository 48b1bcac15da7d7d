import { describe, expect, test } from 'vitest';
import { blankDocument } from '../document/document';
import { PLACEHOLDER } from '../document/secrets';
import { config, lists } from '../testing/configs';
import { corp } from '../testing/directories';
import { documentOf, retyped, WHOLE } from '../testing/documents';
import { runToEnd } from './questions/answers';
import { withFix } from './apply-offer';
import { WorkspaceHost } from './host';
import { endLoad, startLoad } from './loads';
import {
  initialState,
  updateFor,
  withChoices,
  withDocument,
  withEndOfLoad,
  withLoads,
  withOpened,
  withResult,
} from './state';

const REPEAT = lists('name', [], ['Users', 'USERS']);

function stateOf(xml) {
  const state = withOpened(initialState(documentOf(xml), 0), documentOf(xml));
  const loads = startLoad(state.loads, { file: 'corp' }, 'UTC');
  return withLoads(state, endLoad(loads, loads.lastId, { report: {}, attributes: [] }));
}

function hostFor(state) {
  const host = new WorkspaceHost();
  host.hold(state.loads.loaded.id, corp);
  host.update(updateFor(state));
  return host;
}

const answer = (state, name, ...args) => runToEnd(hostFor(state).answer(state.revision, name, args));
const typed = (state, ...replacement) => withDocument(state, retyped(state.document, ...replacement));

test('while a secret has an error, the checks are of the present filters and not of the last preview', () => {
  const opened = stateOf(`<a><password>x</password>${config(REPEAT + lists('sn', ['Berg']))}</a>`);
  const state = typed(typed(opened, PLACEHOLDER, 'p&ss'), REPEAT, '');
  expect(answer(state, 'findings').value.problems.map(({ code }) => code)).toEqual(['xml-syntax']);
  expect(answer(state, 'outcome').value.summary).toEqual(answer(opened, 'outcome').value.summary);
});

test('a fix is void after any change', () => {
  const state = stateOf(config(REPEAT));
  const [fix] = answer(state, 'findings').value.problems.find(({ code }) => code === 'duplicate').fixes;
  expect(withFix(state, fix).document.text).toBe(config(lists('name', [], ['Users'])));
  for (const later of [typed(state, 'Users', 'Other'), withChoices(state, { timeZone: 'Asia/Tokyo' })])
    expect(() => withFix(later, fix)).toThrow(/something changed/);
});

test('slow work stops when a later revision comes', () => {
  const state = stateOf(config(REPEAT));
  const host = hostFor(state);
  const steps = host.answer(state.revision, 'findings', []);
  steps.next();
  host.update(updateFor(typed(state, 'Users', 'Other'), state));
  expect(steps.next()).toEqual({ done: true, value: undefined });
});

test('outdated problems go as soon as their filter may be another one', () => {
  const opened = stateOf(config(REPEAT + lists('sn', ['Berg'])));
  const state = withResult(opened, 'findings', answer(opened, 'findings'));
  expect(typed(state, 'Berg', 'Lund').outdated.findings).toBe(state.results.findings);
  expect(typed(state, REPEAT, '').outdated.findings).toBeUndefined();
});

test('the clock makes a revision only when the day changes', () => {
  const state = stateOf(config(''));
  expect([60_000, 86_400_000].map((now) => withChoices(state, { now }).revision - state.revision)).toEqual([
    0, 1,
  ]);
});

test('those who are still synced, but no longer as users, are among the lost', async () => {
  const state = typed(stateOf(WHOLE), 'objectClass="user" type="USER"', 'objectClass="user" type="TREE"');
  const host = hostFor(state);
  await host.fetchAllQuestions();
  const totals = [true, false].map(
    (usersOnly) =>
      runToEnd(host.answer(state.revision, 'changes', [{ against: 'opened', usersOnly }])).value.total.lost,
  );
  expect(totals).toEqual([307, 307]);
});

describe('when the time zone changes', () => {
  const LOCAL = { report: { hasLocalDates: true }, attributes: [] };
  const loading = (state, file) =>
    withLoads(state, startLoad(state.loads, { file }, state.settings.timeZone));
  const ending = (state, result, id = state.loads.loading.id) =>
    withLoads(state, endLoad(state.loads, id, result));
  const inTokyo = (state) => withChoices(state, { timeZone: 'Asia/Tokyo' });
  const earlier = ending(loading(stateOf(config('')), 'earlier'), LOCAL);

  test('the export in use is read again, unless it has no local dates', () => {
    expect(inTokyo(earlier).loads.loading).toMatchObject({ file: 'earlier', timeZone: 'Asia/Tokyo' });
    expect(inTokyo(stateOf(config(''))).loads.loading).toBeUndefined();
  });

  test('during a load, that file is read in the new zone, and its first reading counts for nothing', () => {
    const started = loading(earlier, 'new');
    const state = ending(inTokyo(started), LOCAL, started.loads.loading.id);
    expect(state.loads.loaded.file).toBe('earlier');
    expect(ending(state, LOCAL).loads.loaded).toMatchObject({ file: 'new', timeZone: 'Asia/Tokyo' });
  });

  test('during a load that then fails, the earlier export is read again, once', () => {
    const state = ending(inTokyo(loading(earlier, 'new')));
    expect(state.loads.loading).toMatchObject({ file: 'earlier', timeZone: 'Asia/Tokyo' });
    expect(ending(state).loads.loading).toBeUndefined();
  });
});

describe('at the end of a load', () => {
  const SAMPLE = { ...documentOf(config(REPEAT)), isSample: true };
  const READ = { report: {}, attributes: [] };
  function loaded(document, source, result) {
    const opened = withOpened(initialState(document, 0), document);
    const state = withLoads(opened, startLoad(opened.loads, source, 'UTC'));
    return withEndOfLoad(state, state.loads.loading.id, result, 0.5);
  }

  test("the sample's filters give way to the user's own export", () => {
    const { document, loads } = loaded(SAMPLE, { file: 'own' }, READ);
    expect([document.text, document.isSample, loads.loaded.file]).toEqual([
      blankDocument(0).text,
      false,
      'own',
    ]);
  });

  test.each([
    ['the sample was edited', retyped(SAMPLE, 'Users', 'Other'), {}, READ],
    ["the config is the user's own", documentOf(config(REPEAT)), {}, READ],
    ['the export is the sample', SAMPLE, { isSample: true }, READ],
    ['the load failed', SAMPLE, {}, undefined],
  ])('the config stays if %s', (_, document, source, result) => {
    expect(loaded(document, { file: 'a', ...source }, result).document).toBe(document);
  });
});
