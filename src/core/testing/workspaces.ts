import { runToEnd } from '../workspace/questions/answers';
import { QUESTIONS } from '../workspace/questions/questions';
import { Workspace } from '../workspace/workspace';
import { integrationOf, SETTINGS } from './configs';
import { corp } from './directories';

export const EVERYONE = { path: [], search: '', show: 'all', usersOnly: true, narrowings: [] };

/** Puts the page's questions to a config, which was `opened` before it was edited. */
export function askerOf(xml, { directory = corp, opened = xml, ...settings } = {}) {
  const workspace = new Workspace(
    {
      revision: 1,
      parsed: { integration: integrationOf(xml), fileProblems: [], errors: [] },
      settings: { ...SETTINGS, ...settings },
      baselines: { opened: integrationOf(opened) },
    },
    directory,
  );
  const ask = (name, ...args) => {
    const answer = QUESTIONS[name](workspace, ...args);
    return answer?.next ? runToEnd(answer) : answer;
  };
  const list = (query, columns = [], end = Infinity) =>
    ask('entries', { ...EVERYONE, ...query }, columns, { start: 0, end });
  return {
    ask,
    rows: (query, columns) => list(query, columns).rows,
    names: (query) => list(query).rows.map(({ name }) => name),
    length: (query) => list(query, [], 0).total,
  };
}
