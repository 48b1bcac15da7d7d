import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { labelsIn } from '../../filters/settings';
import { anyAssumptions, corpConfig, SEEDED } from '../../testing/arbitraries';
import {
  config,
  FOR_USERS,
  ldap,
  lists,
  move,
  namesIn,
  node,
  previewOf,
  remove,
  transforms,
} from '../../testing/configs';
import { corp, directoryOf } from '../../testing/directories';
import { dryRun, dryRunOf, hynode, readDryRun, reconcile, tree, user } from '../../testing/dry-runs';
import { runToEnd } from '../../workspace/questions/answers';
import { Reconciler } from './reconciler';

const OU = 'objectClass: organizationalUnit';
const person = (account, more = '') =>
  `objectClass: user${account ? `|sAMAccountName: ${account}` : ''}${more}`;
const withTransforms = (xml, list) => xml.replace('</filters>', `</filters>${transforms(list)}`);
const LIFT = move('Users/*') + remove('Users');
const NOT_B = config(ldap('(!(sn=b))'));

/** Differences as `+DN` and `-DN`, other lineages as `~DN`, and what is not in the export as `?name`. */
async function compare(entries, xml, nodes) {
  const directory = await directoryOf(entries);
  const found = await reconcile(previewOf(xml, directory, { root: 'DC=x' }), dryRun(...nodes));
  const dns = (sign, set) =>
    Array.from(set.toArray(), (entry) => sign + directory.tree.dn(entry).replace(',DC=x', ''));
  return [
    ...dns('+', found.clientOnly),
    ...dns('-', found.previewOnly),
    ...dns('~', found.otherLineage),
    ...Array.from(found.notInExport, (unknown) => `?${found.unknownNode(unknown).name}`),
  ];
}

describe('a node is matched', () => {
  test('by its account in any case, whatever its name and place', async () => {
    const entries = { 'OU=S': OU, 'CN=Ada,OU=S': person('ada') };
    expect(await compare(entries, config(''), [tree('S'), user('Ada Berg', 'ADA')])).toEqual([]);
  });

  test('by its place and name as text, where either side lacks an account', async () => {
    const entries = { 'OU=S': OU, 'CN=Zoë,OU=S': person(''), 'CN=Bo,OU=S': person('bo') };
    expect(await compare(entries, config(''), [tree('s', user('ZOE', 'zoe'), user('Bo'))])).toEqual([]);
  });

  test('never to a namesake with another account, or in another place', async () => {
    const entries = { 'OU=S': OU, 'CN=Ada': person('ada'), 'CN=Bo': person('bo') };
    expect(await compare(entries, config(''), [user('Ada', 'ada2'), tree('S', user('Bo'))])).toEqual([
      '-CN=Ada',
      '-CN=Bo',
      '?Ada',
      '?Bo',
    ]);
  });

  test('after the transforms, and else before them', async () => {
    const entries = { 'OU=S': OU, 'OU=Users,OU=S': OU, 'CN=Ada,OU=Users,OU=S': person('') };
    const xml = withTransforms(config(''), LIFT);
    expect(await compare(entries, xml, [tree('S', user('Ada'))])).toEqual([]);
    expect(await compare(entries, xml, [tree('S', tree('Users', user('Ada')))])).toEqual(['+OU=Users,OU=S']);
  });

  test('where the transforms would put an entry that the preview drops', async () => {
    const entries = { 'OU=Users': OU, 'CN=Bo,OU=Users': person('', '|sn: b') };
    expect(await compare(entries, withTransforms(NOT_B, LIFT), [user('Bo')])).toEqual(['+CN=Bo,OU=Users']);
  });

  test('to an implied container, which has no verdict', async () => {
    const entries = { 'CN=Ada,OU=S': person('') };
    expect(await compare(entries, config(''), [tree('S', user('Ada'))])).toEqual([]);
  });

  test('to an entry outside the root, which is then a difference', async () => {
    const directory = await directoryOf({ 'OU=S': OU, 'CN=Ada': person('ada') });
    const preview = previewOf(config(''), directory, { root: 'OU=S,DC=x' });
    const found = await reconcile(preview, dryRun(user('Ada', 'ada')));
    expect(Array.from(found.clientOnly.toArray(), (entry) => found.why(entry))).toEqual([
      expect.stringContaining('outside the root'),
    ]);
    expect(found.cautions).toEqual([expect.stringContaining('starts at x, but the preview at S')]);
  });
});

describe('namesakes', () => {
  const twins = { 'OU=Users': OU, 'CN=Ada': person('', '|sn: b'), 'CN=Ada,OU=Users': person('', '|sn: a') };
  const lifted = withTransforms(NOT_B, LIFT);

  test('pair off one to one, the synced one first', async () => {
    const ada = user('Ada');
    expect(await compare(twins, lifted, [ada])).toEqual([]);
    expect(await compare(twins, lifted, [ada, ada])).toEqual(['+CN=Ada']);
    expect(await compare(twins, lifted, [ada, ada, ada])).toEqual(['+CN=Ada', '?Ada']);
  });

  test('are told apart by their type', async () => {
    const entries = { 'OU=IT': OU, 'CN=IT': 'objectClass: group' };
    expect(await compare(entries, config(''), [hynode('STATICLIST', 'IT')])).toEqual(['-OU=IT']);
  });

  test('that are containers share their contents', async () => {
    const entries = {
      'OU=U': OU,
      'CN=U': 'objectClass: container',
      'CN=A,OU=U': person(''),
      'CN=B,CN=U': person(''),
    };
    expect(await compare(entries, config(''), [tree('U', user('B')), tree('U', user('A'))])).toEqual([]);
  });

  test('with one account are told apart by their place', async () => {
    const entries = { 'CN=Admin,DC=a': person('admin'), 'CN=Admin,DC=b': person('admin', '|sn: b') };
    expect(await compare(entries, NOT_B, [tree('b', user('Admin', 'admin'))])).toEqual([
      '+CN=Admin,DC=b',
      '-CN=Admin,DC=a',
    ]);
    expect(await compare(entries, NOT_B, [user('Renamed', 'admin')])).toEqual([]);
  });
});

test('a member is no evidence of being synced', async () => {
  const members = '<members><member type="USER"><samaccountname>ada</samaccountname></member></members>';
  const entries = { 'CN=Ada': person('ada'), 'CN=G': 'objectClass: group' };
  expect(await compare(entries, config(''), [hynode('STATICLIST', 'G', {}, members)])).toEqual(['-CN=Ada']);
});

test('another lineage, and a node that is not in the export, are no disagreement', async () => {
  const entries = { 'OU=S': OU, 'CN=A,OU=S': person('a'), 'CN=B,OU=S': person('b') };
  const nodes = [tree('S', user('A', 'a', '/s/'), user('B', 'b', '/T/'), user('New', 'new'))];
  expect(await compare(entries, config(''), nodes)).toEqual(['~CN=B,OU=S', '?New']);
  const found = await reconcile(
    previewOf(config(''), await directoryOf(entries), { root: 'DC=x' }),
    dryRun(...nodes),
  );
  expect([found.agrees, found.unknownNode(found.notInExport[0]).place]).toEqual([true, '/S/']);
});

describe('a difference is explained', () => {
  const whyOf = async (entries, xml, nodes) => {
    const found = await reconcile(previewOf(xml, await directoryOf(entries)), dryRun(...nodes));
    const differing = found.clientOnly.or(found.previewOnly).toArray();
    return Object.fromEntries(
      Array.from(differing, (entry) => [found.preview.directory.tree.name(entry), found.why(entry)]),
    );
  };

  test('by just the readings that the entry needs', async () => {
    const entries = {
      'CN=A': person('a'),
      'CN=B': person('b', '|title: DBA'),
      'CN=C': person('c', '|title: Boss'),
    };
    expect(
      await whyOf(entries, config(lists('title', ['Boss', 'DB*'])), [user('B', 'b'), user('C', 'c')]),
    ).toEqual({
      A: expect.stringMatching(/title.* if an entry without the tested attribute is left out$/),
      B: expect.stringMatching(/^in the preview, title.*agree if a value such as DB\* is a pattern$/),
    });
  });

  test('by an attribute that was not exported', async () => {
    expect(
      await whyOf({ 'CN=A': person('a'), 'OU=S': OU }, config(ldap('(mobile=*)')), [
        user('A', 'a'),
        tree('S'),
      ]),
    ).toEqual({
      A: expect.stringContaining('depends on mobile, which was not exported'),
    });
  });

  test('by its container, or by nothing', async () => {
    expect(
      await whyOf({ 'OU=S': OU, 'CN=A,OU=S': person('a'), 'OU=T': OU }, config(''), [tree('T')]),
    ).toEqual({
      S: expect.stringContaining('Filtree cannot explain'),
      A: 'it is in S, which the client left out too',
    });
  });
});

describe('the readings', () => {
  const OPEN = config(
    lists('employeeType', ['Staff'], ['Contractor'], FOR_USERS) + lists('sAMAccountName', [], ['svc-*']),
    node('IT Department', lists('employeeType', ['Contractor'], [], FOR_USERS)),
  );
  const under = (readings, ruledOut = []) => previewOf(OPEN, corp, { readings, ruledOut });
  const TRUE = { missing: 'drop', conflict: 'nearest', wildcard: 'pattern' };

  test('that fit are offered, and leave nobody uncertain once taken', async () => {
    const xml = dryRunOf(under(TRUE));
    const { agrees, fit } = await reconcile(under({}), xml);
    expect([agrees, fit.differences, fit.offer.readings]).toEqual([false, 0, TRUE]);
    expect(under(TRUE).uncertain.count()).toBeGreaterThan(0);
    const taken = under(fit.offer.readings, fit.offer.ruledOut);
    expect(namesIn(taken, taken.uncertain)).toEqual([]);
    expect((await reconcile(taken, xml)).fit.offer).toBeUndefined();
  });

  test('that fit only best are offered, but rule nothing out', async () => {
    const xml = dryRunOf(under(TRUE)).replace(/<hynode type="USER".*\n<\/hynode>/, '');
    const { fit } = await reconcile(under({}), xml);
    expect([fit.differences, fit.offer.readings, fit.offer.ruledOut]).toEqual([1, TRUE, []]);
  });

  test('are all tried though some were ruled out, and the later dry run wins', async () => {
    const { offer } = (
      await reconcile(under({}, ['missing=drop', 'wildcard=pattern']), dryRunOf(under({ missing: 'drop' })))
    ).fit;
    expect(offer).toMatchObject({
      contradicts: true,
      switched: ['missing=drop'],
      ruledOut: ['missing=pass', 'conflict=nearest', 'wildcard=pattern'],
    });
  });

  test('stay ruled out after a dry run that says nothing of them', async () => {
    const xml = config(lists('sAMAccountName', [], ['svc-*']));
    const preview = previewOf(xml, corp, { ruledOut: ['conflict=cancel'] });
    expect((await reconcile(preview, dryRunOf(preview))).fit.offer).toMatchObject({
      contradicts: false,
      switched: [],
      newlyRuledOut: ['wildcard=pattern'],
      ruledOut: ['conflict=cancel', 'wildcard=pattern'],
    });
  });
});

test('one dry run follows edits, transforms and another export', async () => {
  const entries = { 'OU=Users': OU, 'CN=Ada,OU=Users': person('', '|sn: b') };
  const [directory, other] = [
    await directoryOf(entries),
    await directoryOf({ 'CN=Ada': person(''), 'CN=Bo': person('') }),
  ];
  const reconciler = new Reconciler(await readDryRun(dryRun(user('Ada'))));
  const counts = (xml, among = directory) => {
    const found = runToEnd(reconciler.reconcile(previewOf(xml, among, { root: 'DC=x' })));
    return [found.clientOnly.count(), found.previewOnly.count(), found.notInExport.length];
  };
  expect(counts(config(''))).toEqual([0, 2, 1]);
  expect(counts(withTransforms(config(''), LIFT))).toEqual([0, 0, 0]);
  expect(counts(withTransforms(NOT_B, LIFT))).toEqual([1, 0, 0]);
  expect(counts(config(''), other)).toEqual([0, 1, 0]);
});

test('a dry run written from a preview under random readings is reconciled to readings that give the same result', async () => {
  const anyTransforms = fc.constantFrom('', LIFT, move('Web Team/*'), move('*/*'), remove('EMEA'));
  await fc.assert(
    fc.asyncProperty(
      corpConfig,
      anyTransforms,
      anyAssumptions,
      anyAssumptions,
      fc.boolean(),
      async (filters, added, truth, present, withAccounts) => {
        const xml = added ? withTransforms(filters, added) : filters;
        const client = previewOf(xml, corp, { readings: truth });
        const written = dryRunOf(client, { withAccounts });
        const { fit, notInExport } = await reconcile(previewOf(xml, corp, { readings: present }), written);
        expect([fit.differences, notInExport.length]).toEqual([0, 0]);
        expect(fit.values).toEqual(expect.arrayContaining(labelsIn(truth)));
        const taken = previewOf(xml, corp, { readings: fit.nearest });
        // Without accounts, a dry run cannot tell which of two namesakes in one place it has.
        const told = (preview) =>
          withAccounts
            ? [...preview.synced.toArray()]
            : Array.from(
                preview.synced.toArray(),
                (entry) => preview.lineageOf(entry) + corp.tree.name(entry),
              ).sort();
        expect(told(taken)).toEqual(told(client));
        const again = await reconcile(taken, written);
        expect([again.agrees, again.otherLineage.count()]).toEqual([true, 0]);
      },
    ),
    { ...SEEDED, numRuns: 60 },
  );
});
