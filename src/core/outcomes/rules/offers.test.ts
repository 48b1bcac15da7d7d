import { expect, test } from 'vitest';
import { findProblems } from '../../checks/check';
import { applyEdits } from '../../config/edit/apply';
import { config, ldap, lists, namesIn, previewOf, SETTINGS } from '../../testing/configs';
import { directoryOf } from '../../testing/directories';
import { runToEnd } from '../../workspace/questions/answers';
import { setOf } from '../entry-sets';
import { offerFor } from '../offer';
import { findRules } from './find-rules';
import { includeByRule, offerSyncOnly } from './offers';
import { describeRule } from './rule';

const SITES = ['North', 'South', 'West'];
const personAt = (at) => ({
  name: `P${at}`,
  site: SITES[at % 3],
  department: ['Care', 'Kitchen', 'Legal', undefined][Math.floor(at / 3) % 4],
  type: Math.floor(at / 12) % 3 === 0 ? 'Contractor' : 'Staff',
  isNight: at % 5 === 0,
});
const peopleOf = (count) => Array.from({ length: count }, (_, at) => personAt(at));
const directoryWith = (people, more = {}) =>
  directoryOf({
    ...Object.fromEntries(
      [...SITES, 'Groups'].map((name) => [`OU=${name}`, 'objectClass: organizationalUnit']),
    ),
    'CN=Wardens,OU=Groups': 'objectClass: group|sAMAccountName: Wardens',
    'CN=Night,OU=South': 'objectClass: group|sAMAccountName: Night|memberOf: CN=Wardens,OU=Groups,DC=x',
    ...Object.fromEntries(
      people.map(({ name, site, department, type, isNight }) => [
        `CN=${name},OU=${site}`,
        `objectClass: user|sAMAccountName: ${name}|userAccountControl: 512|employeeType: ${type}${department ? `|department: ${department}` : ''}${isNight ? '|memberOf: CN=Night,OU=South,DC=x' : ''}`,
      ]),
    ),
    ...more,
  });
const [TODAY, LATER] = [peopleOf(144), peopleOf(216)];
const [today, later] = [
  await directoryWith(TODAY),
  await directoryWith(LATER, { 'CN=New group,OU=South': 'objectClass: group' }),
];
const names = (people) => people.map(({ name }) => name).sort();
const entriesOf = (people) => people.map(({ name, site }) => today.tree.find(`CN=${name},OU=${site},DC=x`));
const EMPTY = config('');

function bestRule(people, xml = EMPTY) {
  const preview = previewOf(xml, today);
  const wanted = setOf(preview, entriesOf(people));
  const [best] = runToEnd(findRules(preview, { people: wanted, unchecked: [] }));
  return best && { text: describeRule(preview, best.rule), offer: offerSyncOnly(preview, best.rule, wanted) };
}

const usersOf = (xml, directory) => {
  const preview = previewOf(xml, directory);
  return namesIn(preview, preview.syncedUsers);
};

test.each([
  [
    'department is Care, in North',
    (person) => person.department === 'Care' && person.site === 'North',
    /\(department=Care\)/,
  ],
  ['not in South', ({ site }) => site !== 'South', /objectClass=group/],
  ['not in West', ({ site }) => site !== 'West', /<exclude>\s*<value>West/],
  ['employeeType is Contractor', ({ type }) => type === 'Contractor', /<include>\s*<value>Contractor/],
  ['department is not Legal', ({ department }) => department !== 'Legal', /<exclude>\s*<value>Legal/],
  ['member of Night', ({ isNight }) => isNight, /1941:=CN=Night/],
])('"%s" takes in later hires, and keeps the groups', (text, holds, written) => {
  const best = bestRule(TODAY.filter(holds));
  expect(best.text).toBe(text);
  const xml = applyEdits(EMPTY, 0, best.offer.exact.edits);
  expect(xml).toMatch(written);
  expect(usersOf(xml, later)).toEqual(names(LATER.filter(holds)));
  const preview = previewOf(xml, later);
  expect(namesIn(preview, preview.synced.and(preview.kinds.entries.group))).toEqual([
    'New group',
    'Night',
    'Wardens',
  ]);
  expect(preview.uncertain.isEmpty()).toBe(true);
  expect(findProblems(preview.integration, SETTINGS, preview).map(({ code }) => code)).toEqual([]);
});

test('a branch that stayed open for its groups can be included again', () => {
  const xml = applyEdits(EMPTY, 0, bestRule(TODAY.filter(({ site }) => site !== 'South')).offer.exact.edits);
  const { exact } = offerFor(previewOf(xml, today), {
    kind: 'include',
    entries: [today.tree.find('OU=South,DC=x')],
  });
  expect(usersOf(applyEdits(xml, 0, exact.edits), today)).toEqual(names(TODAY));
});

test('those whom a rule misses are included by name, or lost with a warning', () => {
  const isMeant = (person) => person.department === 'Care' && person.site === 'North';
  const odd = TODAY.find((person) => person.department === 'Legal' && person.site === 'West');
  const { offer } = bestRule([...TODAY.filter(isMeant), odd]);
  expect(usersOf(applyEdits(EMPTY, 0, offer.exact.edits), later)).toEqual(
    names([...LATER.filter(isMeant), odd]),
  );
  expect(usersOf(applyEdits(EMPTY, 0, offer.broader[0].edits), later)).toEqual(names(LATER.filter(isMeant)));
  expect(offer.broader[0].cautions).toEqual([expect.stringContaining(`no longer be synced: ${odd.name}`)]);
});

test('a list beside an earlier one on the same attribute would widen it, so the rule is written as LDAP', () => {
  const xml = config(
    lists('employeeType', ['Staff', 'Contractor'], [], 'appliedClass="user" inheritable="true"'),
  );
  const people = TODAY.filter(({ type }) => type === 'Contractor');
  expect(usersOf(applyEdits(xml, 0, bestRule(people, xml).offer.exact.edits), today)).toEqual(names(people));
});

test('too few people, everyone, or a list with too many strays gets no rule', () => {
  const care = TODAY.filter((person) => person.department === 'Care' && person.site === 'North');
  const strays = TODAY.filter(({ department }) => department !== 'Care').filter((_, at) => at % 23 === 1);
  expect([care.slice(0, 4), TODAY, [...care, ...strays]].map((people) => bestRule(people))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('missing people can be included by a rule, which lets in later ones too', () => {
  const xml = config(ldap('(!(employeeType=Contractor))'));
  const before = previewOf(xml, today);
  const missing = TODAY.filter(({ type, department }) => type === 'Contractor' && department === 'Care');
  const proposal = runToEnd(includeByRule(before, entriesOf(missing)));
  expect(proposal.label).toBe('Include by a rule: department is Care');
  expect(usersOf(applyEdits(xml, 0, proposal.edits), later)).toEqual(
    names(LATER.filter(({ type, department }) => type === 'Staff' || department === 'Care')),
  );
  expect(runToEnd(includeByRule(before, entriesOf(missing.slice(0, 3))))).toBeUndefined();
});
