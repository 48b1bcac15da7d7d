import { expect, test } from 'vitest';
import { integrationOf, SETTINGS } from '../../testing/configs';
import { corp, DOMAIN, fixture } from '../../testing/directories';
import { runToEnd } from './answers';
import { RULE_QUESTIONS } from './rule-questions';
import { Workspace } from '../workspace';

const parsed = { integration: integrationOf(fixture('configs/sound.xml')), fileProblems: [], errors: [] };
const workspace = new Workspace({ revision: 1, parsed, settings: SETTINGS, baselines: {} }, corp);
const { start, end } = corp.tree.descendants(corp.tree.find(`OU=Finance,${DOMAIN}`));
const subject = {
  entries: [
    ...workspace.currentPreview.syncedUsers.toArray().filter((entry) => entry >= start && entry < end),
  ],
};

test('each number of a rule lists its people', () => {
  const [best] = runToEnd(RULE_QUESTIONS.rules(workspace, { entries: subject.entries.slice(1) })).rules;
  expect(best).toMatchObject({ text: 'in Finance', picked: 14, missed: 0, extra: 1 });
  const { rows } = RULE_QUESTIONS.rulePeople(workspace, 0, 'extra', { start: 0, end: 9 });
  expect(rows.map(({ entry }) => entry)).toEqual(subject.entries.slice(0, 1));
});

test('a search that is cancelled ends at its next step', () => {
  const steps = RULE_QUESTIONS.rules(workspace, subject);
  expect(steps.next().done).toBe(false);
  RULE_QUESTIONS.cancelRules(workspace);
  expect(steps.next()).toEqual({ done: true, value: undefined });
});
