import { expect, test } from 'vitest';
import { Preview } from '../preview/preview';
import { config, FOR_USERS, integrationOf, ldap, lists, SETTINGS } from '../testing/configs';
import { corp, fixture, load } from '../testing/directories';
import { documentOf, integrationsIn, retyped, WHOLE } from '../testing/documents';
import { blankDocument, chooseIntegration } from './document';
import { errorQuestion, lossQuestion, NO_EXPORT } from './guard';
import { changesToGuard } from './integration-changes';
import { changeText } from './history';
import { measureLoss } from './loss';

const LIMITS = { percent: 20, count: 500 };
const titles = (document, measure = (change) => measureLoss(change, corp, SETTINGS)) =>
  changesToGuard(document).flatMap((change) => lossQuestion(change, measure(change), LIMITS)?.title ?? []);
const opened = documentOf(WHOLE);
const [first, second] = integrationsIn(opened.text);
const usersOf = (index) => new Preview(corp, integrationOf(WHOLE, index), SETTINGS).syncedUsers.count();
const switchedOff = (xml) => xml.replace('enable="true"', 'enable="False"');

test.each([
  ['the first is removed', first, '', 0],
  ['the second is removed', second, '', 1],
  ['the first is commented out', first, `<!-- ${first.replace(/<!--.*-->/, '')} -->`, 0],
  ["the second's adapter is switched off", second, switchedOff(second), 1],
  ['the second has no <hierarchyConfig> any more', second, second.replaceAll('hierarchyConfig', 'other'), 1],
])('saving asks if %s, with or without an export', (_, before, after, index) => {
  const edited = retyped(opened, before, after);
  expect(titles(edited)).toEqual([
    `Integration ${index + 1}: ${usersOf(index)} users would no longer be synced`,
  ]);
  expect(titles(edited, () => NO_EXPORT)).toEqual([
    `Integration ${index + 1}: its users would no longer be synced`,
  ]);
});

test('saving asks if the synchronizer is switched off', () => {
  expect(
    titles(retyped(documentOf(WHOLE.replaceAll("'false'", "'true'")), "'true'", "'false'")),
  ).toHaveLength(1);
});

test('saving asks nothing if integrations change places, one is added, or one that was off goes', () => {
  const swapped = changeText(
    opened,
    opened.text.replace(second, '@').replace(first, second).replace('@', first),
  );
  const wasOff = documentOf(switchedOff(WHOLE));
  const edits = [
    swapped,
    retyped(opened, first, second + first),
    retyped(wasOff, integrationsIn(wasOff.text)[0], ''),
  ];
  expect(edits.map((edited) => titles(edited))).toEqual([[], [], []]);
});

test('a loss is asked about only past a limit, in whichever integration', () => {
  expect(titles(retyped(opened, 'DB Servers', 'Web Team'))).toEqual([]);
  expect(titles(chooseIntegration(retyped(opened, '>System<', '>Sales<'), 1))).toEqual([
    'Integration 1: 76 users would no longer be synced',
  ]);
});

test("an error in another integration is asked about, and is that one's reason for no count", () => {
  const broken = retyped(opened, second, second.replace('target="name"', ''));
  expect(errorQuestion(broken).message).toContain('Integration 2: The filter has no target');
  expect(measureLoss(changesToGuard(broken)[1], corp, SETTINGS)).toEqual({ reason: 'the file has errors' });
});

test('a new file is not asked about users who were synced before', () => {
  const blank = blankDocument(0.5);
  expect(titles(changeText(blank, config(ldap('(sn=Berg)'))))).toEqual([]);
  expect(titles(changeText(documentOf(blank.text), config(ldap('(sn=Berg)'))))).toHaveLength(1);
});

/** Without its heading, the export does not show that every attribute was asked for. */
const { directory: partial } = await load(
  fixture('corp.ldif').toString().replaceAll('# requesting: ALL', ''),
);
const questionAbout = (filter) => {
  const [change] = changesToGuard(changeText(documentOf(config('')), config(filter)));
  return lossQuestion(change, measureLoss(change, partial, SETTINGS), LIMITS);
};

test('saving asks about those who may be lost through an attribute that was not exported', () => {
  expect(questionAbout(lists('title', [], ['Pilot'], FOR_USERS))).toEqual({
    title: 'Up to 424 users may no longer be synced',
    message: expect.stringContaining('cannot tell for 424 of them, because the export lacks title'),
    notExported: ['title'],
  });
  expect(questionAbout(ldap('(title=Pilot)'))).toEqual({
    title: '424 users would no longer be synced',
    message: expect.stringContaining('The count is uncertain, because the export lacks title'),
    notExported: ['title'],
  });
});

test('it does not ask where even the worst case is within the limits', () => {
  expect(questionAbout(ldap('(!(&(sn=Berg)(title=Pilot)))'))).toBeUndefined();
});
