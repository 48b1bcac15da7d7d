import { expect, test } from 'vitest';
import { config, ldap, namesIn, node, previewOf } from '../../testing/configs';
import { directoryOf } from '../../testing/directories';
import { dryRun, hynode, reconcile, tree } from '../../testing/dry-runs';

const directory = await directoryOf({
  'OU=W1': 'objectClass: organizationalUnit|description: North Ward',
  'CN=Ada,OU=W1': 'objectClass: user|sAMAccountName: ada|employeeID: 1|sn: Berg',
  'CN=Bo,OU=W1': 'objectClass: user|sAMAccountName: bo|employeeID: 2|sn: Berg',
  'CN=Cy,OU=W1': 'objectClass: user|sAMAccountName: cy',
});

const previewWith = (login, filters = '') =>
  previewOf(
    `<dataAdapter>${config('', node('W1', filters))}<classConfig>
      <class objectClass="user" type="USER" nameAttribute="sn"><attributes><attribute memberExport="true">${login}</attribute></attributes></class>
      <class objectClass="*" type="TREE" nameAttribute="description"/>
    </classConfig></dataAdapter>`,
    directory,
    { root: 'DC=x' },
  );
const person = (name, attributes) => hynode('USER', name, { lineage: '/North Ward/', ...attributes });
const ward = (...people) => dryRun(tree('North Ward', ...people));

/** Those that the client alone syncs, those that the preview alone syncs, and how many nodes match nobody. */
async function differences(preview, xml) {
  const { clientOnly, previewOnly, otherLineage, notInExport } = await reconcile(preview, xml);
  expect(otherLineage.isEmpty()).toBe(true);
  return [
    namesIn(preview, clientOnly).join(' '),
    namesIn(preview, previewOnly).join(' '),
    notInExport.length,
  ];
}

test("the lineage is made of the containers' name attribute, while a <node> goes by the RDN", () => {
  const preview = previewWith('employeeid', ldap('(cn=Ada)'));
  expect(namesIn(preview, preview.syncedUsers)).toEqual(['Ada']);
  expect(preview.lineageOf(preview.syncedUsers.toArray()[0])).toBe('/North Ward/');
});

test('people are matched by their login, and those without one by their name', async () => {
  const xml = ward(person('Berg', { employeeid: '2' }), person('Berg', { employeeid: '1' }), person('Cy'));
  expect(await differences(previewWith('employeeid'), xml)).toEqual(['', '', 0]);
});

test('the login tells two namesakes apart', async () => {
  const xml = ward(person('Berg', { employeeid: '2' }));
  expect(await differences(previewWith('employeeid', ldap('(cn=Ada)')), xml)).toEqual(['Bo', 'Ada', 0]);
});

test('samaccountname serves where one side lacks the login, but not where the logins differ', async () => {
  const xml = ward(
    person('?', { samaccountname: 'ada' }),
    person('?', { samaccountname: 'bo', employeeid: '9' }),
    person('?', { samaccountname: 'cy', employeeid: '3' }),
  );
  expect(await differences(previewWith('employeeid'), xml)).toEqual(['', 'Bo', 1]);
});

test('someone whose login the export lacks is matched by name', async () => {
  const xml = ward(person('Cy', { employeeid: '3' }));
  expect(await differences(previewWith('employeeid', ldap('(cn=Cy)')), xml)).toEqual(['', '', 0]);
});

test('a login that was not exported, or not read from the dry run, is named', async () => {
  const xml = ward(person('Cy', { mail: 'cy@x', employeeid: '3' }));
  const cautions = async (login, read) => (await reconcile(previewWith(login), xml, read)).cautions;
  expect(await cautions('mail', ['mail'])).toEqual([
    expect.stringMatching(/by mail, which the export lacks/),
  ]);
  expect(await cautions('employeeid', [])).toEqual([expect.stringMatching(/Open it again.*employeeID/)]);
  expect(await cautions('employeeid', ['employeeID'])).toEqual([]);
});
