import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { config, FOR_USERS, ldap, lists, namesIn, node, previewOf } from '../../testing/configs';
import { directoryOf, load } from '../../testing/directories';
import { possiblyLost } from '../changes/difference';
import { SyncChange } from '../changes/sync-change';
import { describeDoubts } from './doubts';
import { Reasons } from '../reasons/reason';
import { entriesCsv } from '../csv/report';
import { traceEntry } from '../reasons/trace';

const people = (more = '') =>
  directoryOf({
    'OU=Dock': 'objectClass: organizationalUnit',
    'OU=Tower': 'objectClass: organizationalUnit',
    'CN=Ada,OU=Dock': `objectClass: user|department: Cargo${more}`,
    'CN=Eli,OU=Dock': `objectClass: user|department: Legal${more}`,
    'CN=Kai,OU=Tower': `objectClass: user|department: Pilots${more}`,
  });
const port = await people();
const doubtsOf = (preview) =>
  preview.doubts.map(({ cause, attributes, entries }) => [
    cause,
    attributes,
    namesIn(preview, entries).join(' '),
  ]);

describe('an attribute that was not exported', () => {
  test.each([
    [ldap('(mobile=*)'), ['mobile'], 'Ada Eli Kai'],
    [ldap('(|(department=Cargo)(!(MOBILE=*)))'), ['mobile'], 'Eli Kai'],
    [ldap('(|(mobile=*)(&(department=None)(title=*)))'), ['mobile'], 'Ada Eli Kai'],
    [config('', node('Tower', ldap('(&(mobile=*)(title=*))'))), ['mobile', 'title'], 'Kai'],
    [
      config(lists('name', [], ['Dock']), node('Dock', ldap('(title=*)')), node('Tower', ldap('(l=*)'))),
      ['l'],
      'Kai',
    ],
    [ldap('(|(ou=Dock)(l=*))', 'inheritable="false"'), ['l'], 'Kai Tower'],
  ])('leaves in doubt those whose verdict rests on it: %s', (xml, attributes, names) => {
    expect(doubtsOf(previewOf(xml, port))).toEqual([['not exported', attributes, names]]);
  });

  test('is not one that was asked for, nor a name that is no attribute', async () => {
    const { directory } = await load('DN,objectClass,mobile\n"CN=Ada,DC=x",user,\n"CN=Kai,DC=x",user,\n');
    expect(previewOf(ldap('(|(mobile=*)(City=Oslo))'), directory).doubts).toEqual([]);
  });

  test('shares the doubt with a lost value where only both together turn the verdict', async () => {
    const { directory } = await load(
      'DistinguishedName,ObjectClass,proxyAddresses\n"CN=Ada,DC=x",user,System.Object[]\n"CN=Kai,DC=x",user,k\n',
    );
    expect(doubtsOf(previewOf(ldap('(&(proxyAddresses=x)(mobile=*))'), directory))).toEqual([
      ['lost value', undefined, 'Ada'],
      ['not exported', ['mobile'], 'Ada'],
    ]);
  });

  test('is named for each entry in its row, its trace and the CSV', () => {
    const preview = previewOf(
      config('', node('Dock', ldap('(title=*)')), node('Tower', ldap('(mobile=*)'))),
      port,
    );
    const [reasons, kai] = [new Reasons(preview), port.tree.find('CN=Kai,OU=Tower,DC=x')];
    const { uncertain, notExported, steps } = traceEntry(reasons, kai);
    expect(describeDoubts(uncertain, notExported)).toBe(
      'the result depends on mobile, which was not exported',
    );
    expect(steps[1].rules[0].clauses.value).toBe('unknown: it was not exported');
    const [, row] = entriesCsv(reasons, Int32Array.of(kai));
    expect(Buffer.from(row).toString()).toMatch(/,not exported: mobile\r\n$/);
  });
});

describe('possibly lost', () => {
  const MOBILE = ldap('(mobile=*)');
  const between = (before, after) => {
    const previews = [before, after].map((xml) => previewOf(xml.startsWith('<h') ? xml : config(xml), port));
    return namesIn(previews[0], possiblyLost(...previews)).join(' ');
  };

  test.each([
    ['a new doubtful test', '', ldap('(!(title=Temp))'), 'Ada Eli Kai'],
    ['one in a branch', '', config('', node('Tower', lists('title', [], ['Temp'], FOR_USERS))), 'Kai'],
    ['another value', ldap('(!(title=Temp))'), ldap('(!(title=Guest))'), 'Ada Eli Kai'],
    [
      'a longer exclude list',
      lists('title', [], ['A'], FOR_USERS),
      lists('title', [], ['A', 'B'], FOR_USERS),
      'Ada Eli Kai',
    ],
    ['dropping some who may have been synced', MOBILE, MOBILE + ldap('(!(department=Legal))'), 'Eli'],
    ['those whom the preview loses anyway', '', MOBILE, ''],
    ['no change', MOBILE, MOBILE, ''],
    ['a change elsewhere', MOBILE + ldap('(department=Cargo)'), MOBILE + ldap('(!(department=Pilots))'), ''],
    [
      'a change beside it',
      ldap('(|(mobile=*)(department=Cargo))'),
      ldap('(|(department=Legal)(MOBILE=*)(department=Cargo))'),
      '',
    ],
    [
      'a shorter exclude list',
      lists('title', [], ['A', 'B'], FOR_USERS),
      lists('title', [], ['B'], FOR_USERS),
      '',
    ],
    ['a wider test', ldap('(mobile=+47*)'), MOBILE, ''],
    ['the test moved to the nodes', MOBILE, config('', node('Dock', MOBILE), node('Tower', MOBILE)), ''],
    ['the test removed', MOBILE, '', ''],
  ])('%s', (_, before, after, names) => expect(between(before, after)).toBe(names));

  test('by a lost value', async () => {
    const { directory } = await load(
      'DistinguishedName,ObjectClass,proxyAddresses\n"CN=Ada,DC=x",user,System.Object[]\n"CN=Kai,DC=x",user,k\n',
    );
    const [before, after] = [config(''), ldap('(!(proxyAddresses=x))')].map((xml) =>
      previewOf(xml, directory),
    );
    expect([namesIn(before, possiblyLost(before, after)), possiblyLost(after, after).count()]).toEqual([
      ['Ada'],
      0,
    ]);
  });

  test('misses nobody who is lost for some content of the gaps', async () => {
    const worlds = await Promise.all(
      ['', '|mobile: 1', '|title: A', '|title: B', '|mobile: 1|title: A'].map(people),
    );
    const clause = fc.constantFrom(
      '(mobile=*)',
      '(title=A)',
      '(title=B)',
      '(title=*)',
      '(department=Cargo)',
      '(department=Legal)',
    );
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof(
        { maxDepth: 3 },
        clause,
        tie('text').map((inner) => `(!${inner})`),
        fc.tuple(fc.constantFrom('&', '|'), tie('text'), tie('text')).map((parts) => `(${parts.join('')})`),
      ),
    }));
    const xml = fc.tuple(text, text).map(([root, dock]) => config(ldap(root), node('Dock', ldap(dock))));
    const property = fc.property(xml, xml, (...configs) => {
      const [before, after] = configs.map((one) => previewOf(one, port));
      const feared = namesIn(
        before,
        possiblyLost(before, after).or(SyncChange.between(before, after).users.lost),
      );
      for (const world of worlds) {
        const previews = configs.map((one) => previewOf(one, world));
        expect(feared).toEqual(
          expect.arrayContaining(namesIn(previews[0], SyncChange.between(...previews).users.lost)),
        );
      }
      expect(possiblyLost(before, previewOf(configs[0], port)).count()).toBe(0);
    });
    fc.assert(property, { seed: 10, numRuns: 100 });
  });
});
