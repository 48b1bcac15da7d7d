import { expect, test, vi } from 'vitest';
import { Bitset } from '../directory/bitset';
import { config, dates, FOR_USERS, ldap, lists, node, previewOf } from '../testing/configs';
import { directoryOf } from '../testing/directories';
import { certaintySteps } from './certainty';
import { findProblems } from './check';

/** For each code, the node that has that mistake. */
const MISTAKES = {
  'within-ignored': (unit) => node(unit, dates('whenChanged', '<to>1/1/2030</to><within>9000</within>')),
  'suspect-value': (unit) => node(unit, ldap('(department="Cargo")')),
  'admits-nobody': (unit) => node(unit, ldap('(department=Crago)')),
  'unused-value': (unit) => node(unit, lists('department', [], ['Crago'], FOR_USERS)),
  'lacks-target': (unit) => node(unit, lists('department', ['Cargo'], [], FOR_USERS)),
  'conflicting-value': (unit) => node(unit, lists('name', ['Ada', 'Kai'], ['Ada'], FOR_USERS)),
  'unknown-node': (unit) => node(unit.replace('Unit', 'Uint'), ldap('(department=*)')),
};

/** The questions to the directory, and the words of every set that is combined with another. */
async function workFor(code, nodes) {
  const units = Array.from({ length: nodes }, (_, index) => `Unit ${index}`);
  const user = 'objectClass: user|whenChanged: 20260101000000.0Z';
  const entries = units.flatMap((unit) => [
    [`CN=Ada,OU=${unit}`, `${user}|department: Cargo`],
    [`CN=Kai,OU=${unit}`, code === 'admits-nobody' ? `${user}|department: Cargo` : user],
  ]);
  const directory = await directoryOf(Object.fromEntries(entries));
  const preview = previewOf(config('', ...units.map(MISTAKES[code])), directory);
  const questions = ['select', 'selectWith', 'read', 'holdsEach', 'resembling'].map((name) =>
    vi.spyOn(directory, name),
  );
  const joins = ['and', 'or', 'xor', 'without'].map((name) => vi.spyOn(Bitset.prototype, name));
  const found = findProblems(preview.integration, preview.settings, preview).filter(
    (one) => one.code === code,
  );
  Array.from(certaintySteps(preview));
  const calls = (spies) => spies.flatMap(({ mock }) => mock.calls);
  const work = {
    found: found.length,
    questions: calls(questions).length,
    words: calls(joins).reduce((words, [other]) => words + other.words.length, 0),
  };
  vi.restoreAllMocks();
  return work;
}

test.each(Object.keys(MISTAKES))('ten times the findings of %s take ten times the work', async (code) => {
  const [few, many] = [await workFor(code, 20), await workFor(code, 200)];
  expect([few.found, many.found]).toEqual([20, 200]);
  expect(many.questions / few.questions).toBeLessThanOrEqual(12);
  expect(many.words / few.words).toBeLessThanOrEqual(12);
});

test('a long list of groups gets the findings that each would get alone, without a search for each', async () => {
  const dn = (name) => `CN=${name},DC=x`;
  const plain = Array.from({ length: 600 }, (_, index) => `Plain ${index}`);
  const directory = await directoryOf({
    ...Object.fromEntries(plain.map((name) => [`CN=${name}`, 'objectClass: group'])),
    'CN=Outer': 'objectClass: group',
    'CN=Inner': `objectClass: group|memberOf: ${dn('Outer')}`,
    'CN=Primary': 'objectClass: group|objectSid:: AQIAAAAAAAUgAAAAIAIAAA==',
    'CN=Ada': `objectClass: user|primaryGroupID: 544|memberOf: ${dn('Inner')}|memberOf: ${dn('Elsewhere')}`,
  });
  const findingsFor = (names) => {
    const preview = previewOf(config(lists('memberOf', [], names.map(dn), FOR_USERS)), directory);
    return findProblems(preview.integration, preview.settings, preview)
      .filter(({ code }) => ['nested-members', 'not-a-group', 'primary-group'].includes(code))
      .map(({ code, message }) => [code, message]);
  };
  const telling = ['Outer', 'Primary', 'Elsewhere', 'Gone'];
  const alone = findingsFor(telling);
  expect(alone.map(([code]) => code)).toEqual(['primary-group', 'not-a-group', 'nested-members']);

  const searches = vi.spyOn(directory, 'select');
  expect(findingsFor([...plain, ...telling])).toEqual(alone);
  expect(searches.mock.calls.length).toBeLessThan(plain.length / 2);
});
