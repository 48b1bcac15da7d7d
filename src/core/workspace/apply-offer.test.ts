import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { undo } from '../document/history';
import { pathKey } from '../filters/path';
import { corpConfig, SEEDED } from '../testing/arbitraries';
import { config, ldap, lists, node, SETTINGS } from '../testing/configs';
import { corp, fixture } from '../testing/directories';
import { documentOf, WHOLE } from '../testing/documents';
import { entryOf, afterRequests, requestOf } from '../testing/requests';
import { runToEnd } from './questions/answers';
import { QUESTIONS } from './questions/questions';
import { initialState, updateFor } from './state';
import { withProposal } from './apply-offer';
import { Workspace } from './workspace';

const SOUND = String(fixture('configs/sound.xml'));
const stateOf = (xml) => initialState(documentOf(xml), 0);
const workspaceOf = (state) =>
  new Workspace({ ...updateFor(state), settings: SETTINGS, baselines: {} }, corp);
const offerIn = (workspace, request) => runToEnd(QUESTIONS.offerFor(workspace, request)).offer;
const applying = (state, request) =>
  withProposal(state, offerIn(workspaceOf(state), requestOf(request)).exact);

describe('ticking straight after unticking', () => {
  const BRANCHES = [
    'OU=Sales',
    'OU=EMEA,OU=Sales',
    'OU=Web Team,OU=IT Department',
    'OU=Lab (North),OU=R&D',
    'OU=IT Department',
  ];
  const thereAndBack = (branch) => ['exclude', 'include'].map((kind) => [kind, branch]);

  test('gives back the bytes of any file, in two undo steps', () => {
    const files = fc.oneof(
      corpConfig,
      fc.constantFrom(
        WHOLE,
        SOUND,
        '<hierarchyConfig/>',
        '<filters/>',
        ldap('(mail=*)'),
        config('', '<node name="sales"/>'),
      ),
      fc.constant(lists('name', ['Sales', 'R&amp;D', 'IT Department'], [], 'inheritable="false"')),
    );
    fc.assert(
      fc.property(files, fc.constantFrom(...BRANCHES), (xml, branch) => {
        const start = stateOf(xml);
        fc.pre(workspaceOf(start).currentPreview.synced.has(entryOf(branch)));
        const { document } = thereAndBack(branch).reduce(applying, start);
        expect(document.text).toBe(start.document.text);
        expect(undo(document).text).not.toBe(document.text);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  test.each(BRANCHES)('%s gives them back by its edits alone, as on the command line', (branch) => {
    for (const xml of [
      SOUND,
      SOUND.replaceAll('\n', '\r\n').replaceAll('  ', '\t'),
      '<hierarchyConfig>\n</hierarchyConfig>\n',
    ])
      expect(afterRequests(xml, thereAndBack(branch))).toBe(xml);
  });

  test('undoes nothing that came between', () => {
    const requests = [
      ['exclude', 'OU=Sales'],
      ['exclude', 'OU=Finance'],
      ['include', 'OU=Sales'],
    ];
    expect(requests.reduce(applying, stateOf(SOUND)).document.text).toBe(afterRequests(SOUND, [requests[1]]));
  });
});

test('a proposal of another revision is not applied', () => {
  const start = stateOf(SOUND);
  const { exact } = offerIn(workspaceOf(start), requestOf(['exclude', 'OU=Sales']));
  expect(() => withProposal(withProposal(start, exact), exact)).toThrow(/something changed/);
});

test.each([
  ['nothing', config(''), 'ticked ticked ticked'],
  ['filters on people', ldap('(mail=*)'), 'ticked ticked ticked'],
  ['an excluded name', lists('name', [], ['Payroll']), 'mixed mixed unticked'],
  ['hand-written LDAP', ldap('(!(ou=Fin*))', 'inheritable="false"'), 'mixed unticked unticked'],
  [
    'a choice among people',
    config('', node('Finance', lists('name', ['Payroll'], [], 'inheritable="false"'))),
    'mixed mixed ticked',
  ],
])('the ticks of the root, Finance and Payroll follow %s', (_, xml, ticks) => {
  const root = QUESTIONS.branches(workspaceOf(stateOf(xml)), [[], ['Finance']].map(pathKey));
  const finance = root.children.find(({ name }) => name === 'Finance');
  expect([root, finance, finance.children[0]].map(({ tick }) => tick).join(' ')).toBe(ticks);
  expect(finance.entries).toEqual([entryOf('OU=Finance')]);
});
