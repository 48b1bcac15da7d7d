import { expect, test } from 'vitest';
import { testedAttributes } from '../config/needs';
import { config, integrationOf, ldap, namesIn, previewOf } from '../testing/configs';
import { directoryOf, load } from '../testing/directories';
import { askerOf } from '../testing/workspaces';
import { badLogins, hierarchyNameOf, loginOf } from './logins';

const row = (objectClass, login, more = '') =>
  `<class objectClass="${objectClass}" type="USER" ${more}><attributes><attribute>sn</attribute><attribute memberExport="true"> ${login} </attribute></attributes></class>`;
const file = (rows, filters = '', settings = '') =>
  `<integration><dataAdapter>${config(filters)}<classConfig>${rows}<class objectClass="*" type="TREE"/></classConfig></dataAdapter><dataSynchronizer>${settings}</dataSynchronizer></integration>`;

const directory = await directoryOf({
  'CN=Ada': 'objectClass: user|sAMAccountName: ada|mail: desk@x|sn: Berg',
  'CN=Bo': 'objectClass: user|sAMAccountName: bo|mail: Desk@X',
  'CN=Cy': 'objectClass: user|sAMAccountName: cy',
  'CN=Di': 'objectClass: user|sAMAccountName: di|mail: di@x',
  'CN=Ed': 'objectClass: inetOrgPerson|objectClass: user|mail: ed@x|uid: DI@x',
});
const entry = (name) => directory.tree.find(`CN=${name},DC=x`);

function found(xml, within = directory) {
  const preview = previewOf(xml, within);
  const { empty, shared, unknown } = badLogins(preview);
  return [empty, shared, unknown].map((users) => namesIn(preview, users).join(' '));
}

test('a class gives its login and name attributes, which commands then load', () => {
  const unmarked = '<class objectClass="group" type="STATICLIST"><attributes/></class>';
  const xml = file(row('user', 'mail', 'nameAttribute="displayName"') + unmarked);
  const integration = integrationOf(xml);
  expect(integration.classRows.map(({ login }) => login)).toEqual(['mail', '', undefined]);
  expect(xml.slice(integration.classRowSpans[1].start, integration.classRowSpans[1].end)).toBe(unmarked);
  expect(testedAttributes(integration)).toEqual(['mail', 'displayName']);
});

test.each([
  ['true', true],
  [' True ', true],
  ['false', false],
  ['', false],
])('<syncExistingUserOnly> with "%s" is %s', (text, isOn) => {
  const setting = `<syncExistingUserOnly>${text}</syncExistingUserOnly>`;
  const xml = file('', '', `<syncOperations><user>${setting}</user></syncOperations>`);
  const span = integrationOf(xml).existingUsersOnly;
  expect(span && xml.slice(span.start, span.end)).toBe(isOn ? setting : undefined);
});

test('empty and shared logins are found among the synced users only', () => {
  expect(found(file(row('user', 'mail')))).toEqual(['Cy', 'Ada Bo', '']);
  expect(found(file(row('user', 'mail'), ldap('(!(cn=Bo))')))).toEqual(['Cy', '', '']);
});

test('the first row that fits gives the login, and two rows can give the same one', () => {
  expect(found(file(row('inetOrgPerson', 'uid') + row('user', 'mail')))).toEqual(['Cy', 'Ada Bo Di Ed', '']);
});

test('a login that the config does not name is assumed, and not checked', () => {
  expect(found(config(''))).toEqual(['', '', '']);
  expect(loginOf(previewOf(config(''), directory), entry('Ada'))).toBe('ada');
});

test('a login that was not exported is unknown, and one that was asked for is empty', async () => {
  const xml = file(row('user', 'employeeID'));
  expect(found(xml)).toEqual(['', '', 'Ada Bo Cy Di Ed']);
  expect(loginOf(previewOf(xml, directory), entry('Ada'))).toBeUndefined();
  const asked = await load('DN,objectClass,employeeID\n"CN=Ada,DC=x",user,\n"CN=Bo,DC=x",user,\n');
  expect(found(xml, asked.directory)).toEqual(['Ada Bo', '', '']);
});

test('an entry without the name attribute goes by its RDN', () => {
  const preview = previewOf(file(row('user', 'mail', 'nameAttribute="sn"')), directory);
  expect(['Ada', 'Bo'].map((name) => hierarchyNameOf(preview, entry(name)))).toEqual(['Berg', 'Bo']);
});

test('the overview counts the users with a bad login, and can list them', () => {
  const asker = askerOf(file(row('user', 'mail')), { directory });
  const { loginGaps, loginAttributes } = asker.ask('overview', []);
  expect(loginAttributes).toEqual(['mail']);
  expect(
    loginGaps.map(({ narrowing, users }) => [
      narrowing.label,
      users,
      asker.names({ narrowings: [narrowing] }),
    ]),
  ).toEqual([
    ['no login', 1, ['Cy']],
    ['a shared login', 2, ['Ada', 'Bo']],
  ]);
});
