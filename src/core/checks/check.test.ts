import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { SEVERITIES } from '../config/problem';
import { config, dates, effectBetween, ldap, lists, node, previewOf } from '../testing/configs';
import { corp, fixture, load } from '../testing/directories';
import { PROBLEM_CASES, problemsIn } from '../testing/problem-cases';
import { certaintySteps } from './certainty';

const codes = (...args) => problemsIn(...args).map(({ code }) => code);
const warnings = (...args) =>
  problemsIn(...args).flatMap(({ code, severity }) => (severity === 'note' ? [] : code));
/** Without the notes on who is synced, which are true of the people whatever the filters say. */
const aboutFilters = (xml) => codes(xml).filter((code) => code !== 'unexpected-entries');
const sample = (name) => readFileSync(new URL(`../../../public/sample/${name}`, import.meta.url));

// That one is of the file's bytes: see config/declared-encoding.test.ts.
describe.each(Object.keys(SEVERITIES).filter((code) => code !== 'xml-encoding'))('%s', (code) => {
  const { fixed = [], unfixed = [], quiet, directory } = PROBLEM_CASES[code];
  const problemIn = (xml) => problemsIn(xml, directory).find((problem) => problem.code === code);
  test.each([...fixed, ...unfixed])('fires in %s', (xml) => {
    expect(problemIn(xml)?.fixes.length > 0).toBe(fixed.includes(xml));
    expect(problemIn(xml).span.end).toBeLessThanOrEqual(xml.length);
  });
  test.each(quiet)('does not fire in %s', (xml) => expect(codes(xml, directory)).not.toContain(code));

  if (SEVERITIES[code] === 'error' || code === 'spelling') return;
  test.each(fixed)('has fixes that do as they say, and raise no problem, in %s', (xml) => {
    const others = aboutFilters(xml).filter((other) => other !== code);
    for (const { edits, effect } of problemIn(xml).fixes) {
      const after = applyEdits(xml, 0, edits);
      expect(effect).toEqual(effectBetween(xml, after));
      expect(others, after).toEqual(expect.arrayContaining(aboutFilters(after)));
    }
  });
});

test.each([
  ['a sound config', fixture('configs/sound.xml').toString(), corp],
  ['the sample', sample('sample.xml').toString(), (await load(sample('sample.ldif'))).directory],
])('%s has no warning with its export, and no problem without', (_, xml, directory) => {
  expect([warnings(xml, directory), codes(xml, null)]).toEqual([[], []]);
});

test('with an export, a problem says how many users it affects', () => {
  const xml = ldap('(!(samaccounttype=268435456))');
  const disabled = previewOf(ldap('(userAccountControl:1.2.840.113556.1.4.803:=2)')).syncedUsers.count();
  expect(problemsIn(xml)[0]).toMatchObject({
    affected: disabled,
    message: expect.stringContaining(`${disabled} users`),
  });
  expect(problemsIn(xml, null)[0].affected).toBeUndefined();
});

test('one filter with an error does not hide the mistakes of the others', () => {
  expect(codes(ldap('(a=') + ldap('(memberOf=*x*)'))).toEqual(['ldap-syntax', 'dn-wildcard']);
});

test('no fix turns within into LDAP', () => {
  const xml = dates('lastLogonTimestamp', '<within>90</within>');
  const fixed = problemsIn(xml)
    .filter(({ filterId }) => filterId === 0)
    .flatMap(({ fixes }) => fixes.map(({ edits }) => applyEdits(xml, 0, edits)));
  expect(fixed).toEqual([
    expect.stringMatching(/<within>90<\/within>[^]*appliedClass="user"[^]*\(lastLogonTimestamp=\*\)/),
  ]);
});

test.each([
  lists('department', ['Sales']),
  dates('lastLogonTimestamp', '<from>1/1/2026</from>'),
  config(lists('name', [], ['EMEA']), node('Sales', lists('name', ['EMEA']))),
])('an offer syncs the same entries without the doubt (%#)', (xml) => {
  const before = previewOf(xml);
  const [{ fix, settles }] = [...certaintySteps(before)].flat();
  const after = previewOf(applyEdits(xml, 0, fix.edits));
  expect(after.synced.toArray()).toEqual(before.synced.toArray());
  expect([settles, after.uncertain.count()]).toEqual([before.uncertain.count(), 0]);
  expect(fix.effect).toEqual({ gained: 0, lost: 0 });
});
