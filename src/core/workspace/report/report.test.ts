import { expect, test } from 'vitest';
import { company, compareFiles, exportOf, wholeFile } from '../../testing/changing-directories';
import { config, ldap, lists, node, remove, SETTINGS, transforms } from '../../testing/configs';
import { changeReport } from './change-report';
import { markup } from './html';

const directory = await exportOf(company());

function reportOf(oldXml, newXml, limits = {}, within = directory) {
  const files = (configText) => ({
    configName: 'a.config',
    configText,
    exportName: 'a.ldif',
    exportWarnings: [],
    day: SETTINGS.today,
  });
  return changeReport(compareFiles(oldXml, newXml, within), files(oldXml), files(newXml), limits);
}

test('text stays text in markup, in lists too', () => {
  expect(markup`<p title="${'"'}">${['<b>', false, markup`<i>${'&'}</i>`]}</p>`.markup).toBe(
    '<p title="&quot;">&lt;b&gt;<i>&amp;</i></p>',
  );
});

test('the verdict comes first, with the limit', () => {
  const edit = [config(''), config(lists('name', [], ['Night']))];
  expect(reportOf(...edit, { users: { count: 3 } })).toMatch(
    /4 users will no longer be synced, and nobody will be added\.[^]*fails the safety check[^]*Totals[^]*What was edited[^]*Night 1[^]*<ins>/,
  );
  expect(reportOf(...edit, { users: { count: 4 } })).toMatch(
    /4 of the 20 users synced before \(20%\)[^]*within the safety limit[^]*loses more than 4 users[^]*Who is lost: Night 1; [^]*Totals/,
  );
  expect(reportOf(...edit)).toContain('No limit was set');
});

test('the summary is green only if nobody is lost', () => {
  const limits = { users: { count: 4 } };
  expect(reportOf(config(''), config(lists('name', [], ['Night'])), limits)).toContain('"verdict caution"');
  expect(reportOf(config(''), config(''), limits)).toMatch(
    /"verdict passed"[^]*The config was not changed\./,
  );
});

test('it does not say that nobody is lost where the export cannot tell', async () => {
  const report = reportOf(
    config(''),
    config(lists('title', [], ['Pilot'])),
    {},
    await exportOf(company(), { heading: '' }),
  );
  expect(report).toMatch(/No user is known to be removed[^]*Up to 20 more users may be lost/);
});

test('each edit is said in words', () => {
  const before = config(
    lists('name', [], ['Closed']) + ldap('(mail=*)'),
    node('Ward', lists('title', ['Nurse'])),
  );
  const after = config(
    lists('name', [], ['Closed', 'Night']) + lists('title', ['Nurse']),
    transforms(remove('Sales')),
  );
  const report = reportOf(wholeFile([before]), wholeFile([after, { root: 'OU=Staff,DC=x', sends: false }]));
  for (const words of [
    'Added to the values to leave out: Night.',
    'was moved from Ward to the top',
    '” was removed (at the top',
    'The transform “Remove Sales',
    '(the synchronizer) was switched off',
    'from DC=x to OU=Staff,DC=x',
  ])
    expect(report).toContain(words);
});

test('it holds nothing from outside the filters, and no comment or secret from inside them', () => {
  const filter = lists('name', [], ['Night']).replace(
    '<exclude>',
    '<!-- old password: maple-88 --><password>aspen-99</password><exclude>',
  );
  const report = reportOf(
    wholeFile([config('')]),
    wholeFile([config(filter, '<note>birch-11</note>')]).replace('tulip-77', 'tulip-78'),
  );
  expect(report).toContain('&lt;value&gt;Night');
  expect(report).not.toMatch(/tulip|maple|aspen|birch|reader-9/);
});

test('it names the first 500 of a cause, and says how many more there are', async () => {
  const people = company();
  for (let number = 0; number < 600; number++)
    people.add({ kind: 'user', name: `Temp ${number}`, parent: people.named('Ward') });
  const report = reportOf(config(''), config(ldap('(!(cn=Temp*))')), {}, await exportOf(people));
  expect([report.match(/<li>Temp \d/g).length, report.includes('And 100 more.')]).toEqual([500, true]);
});
