import { expect, test } from 'vitest';
import { alternativesTo, DEFAULT_ASSUMPTIONS } from '../../filters/settings';
import { Reconciler } from '../../preview/dry-run/reconciler';
import { config, lists, previewOf } from '../../testing/configs';
import { corp } from '../../testing/directories';
import { documentOf } from '../../testing/documents';
import { dryRunOf, readDryRun } from '../../testing/dry-runs';
import { runToEnd } from './answers';
import { WorkspaceHost } from '../host';
import { initialState, updateFor, withChoices, withDryRun } from '../state';

const XML = config(lists('sAMAccountName', [], ['svc-*']));
const START = initialState(documentOf(XML), 0);

async function opened() {
  const host = new WorkspaceHost();
  await host.fetchAllQuestions();
  const written = dryRunOf(previewOf(XML, corp, { readings: { wildcard: 'pattern' } }));
  host.hold(1, corp);
  host.holdDryRun(7, new Reconciler(await readDryRun(written)));
  const asking = (state, name, ...args) => {
    host.update({ ...updateFor(state), loadId: 1 });
    return host.answer(state.revision, name, args);
  };
  return { asking, state: withDryRun(START, { id: 7, name: 'a.xml' }) };
}

test('opening or closing a dry run makes a new revision', async () => {
  const { asking, state } = await opened();
  const closed = withDryRun(state, undefined);
  expect([state.revision, closed.revision]).toEqual([START.revision + 1, START.revision + 2]);
  expect(runToEnd(asking(state, 'dryRunSummary')).value.counts.previewOnly).toBe(33);
  expect(runToEnd(asking(closed, 'dryRunSummary')).value).toBeUndefined();
});

test('a list comes in windows', async () => {
  const { asking, state } = await opened();
  const { value } = runToEnd(asking(state, 'differingEntries', 'previewOnly', { start: 30, end: 40 }));
  expect([value.total, value.rows.map(({ account }) => account.slice(0, 4))]).toEqual([
    33,
    ['svc-', 'svc-', 'svc-'],
  ]);
});

test('a comparison that an edit overtakes gives no answer', async () => {
  const { asking, state } = await opened();
  const overtaken = asking(state, 'dryRunSummary');
  overtaken.next();
  const taken = withChoices(state, { readings: { ...DEFAULT_ASSUMPTIONS, wildcard: 'pattern' } });
  const { value } = runToEnd(asking(taken, 'dryRunSummary'));
  expect([runToEnd(overtaken), value.revision, value.counts.previewOnly]).toEqual([
    undefined,
    taken.revision,
    0,
  ]);
});

test('to choose a ruled-out value opens its reading again, and no other', () => {
  const settled = withChoices(START, { ruledOut: ['missing=drop', 'conflict=nearest', 'conflict=cancel'] });
  const doubted = withChoices(settled, { readings: { ...DEFAULT_ASSUMPTIONS, conflict: 'cancel' } });
  const labels = ({ settings }) => alternativesTo(settings).map(({ label }) => label);
  expect(labels(settled)).toEqual(['wildcard=pattern']);
  expect(labels(doubted)).toEqual(['conflict=exclude', 'conflict=nearest', 'wildcard=pattern']);
});
