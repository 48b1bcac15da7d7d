import { FileComparison, pairsOf } from '../document/file-comparison';
import { readText } from '../document/parsed-config';
import { Comparison, sideOf } from '../preview/changes/comparison';
import { ExportMatch } from '../preview/changes/export-match';
import { NEW_FILE_FORMAT } from '../xml/file-format';
import { SETTINGS } from './configs';
import { load } from './directories';

/** A small directory as plain objects, which a test can change and export again. `id` stands for the GUID. */
export function company() {
  const entries = [];
  const add = (entry) => (entries.push({ id: entries.length + 1, ...entry }), entries.at(-1));
  const unit = (name, parent) => add({ kind: 'unit', name, parent });
  const [staff, ward, closed] = ['Staff', 'Ward', 'Closed'].map((name) => unit(name));
  for (const parent of [staff, unit('Sales', staff), ward, unit('Night', ward), closed]) {
    for (let number = 1; number <= 4; number++) {
      const account = `${parent.name.toLowerCase()}${number}`;
      add({
        kind: 'user',
        name: `${parent.name} ${number}`,
        parent,
        account,
        mail: `${account}@x`,
        flags: 512,
      });
    }
  }
  const named = (name) => entries.find((entry) => entry.name === name);
  add({ kind: 'group', name: 'Wardens', parent: staff, members: [named('Ward 1'), named('Night 1')] });
  return { entries, add, named };
}

export const dnOf = ({ kind, name, parent }) =>
  `${kind === 'unit' ? 'OU' : 'CN'}=${name},${parent ? dnOf(parent) : 'DC=x'}`;

export function ldifOf({ entries }, { hasGuids = true, heading = '# requesting: ALL' } = {}) {
  const records = entries
    .filter(({ isDeleted }) => !isDeleted)
    .map((entry) =>
      [
        ['dn', dnOf(entry)],
        ['objectClass', entry.kind === 'unit' ? 'organizationalUnit' : entry.kind],
        [
          'objectGUID:',
          hasGuids ? Buffer.from(String(entry.id).padStart(16, '0')).toString('base64') : undefined,
        ],
        ['sAMAccountName', entry.account],
        ['mail', entry.mail],
        ['userAccountControl', entry.flags],
        ['title', entry.title],
        ['whenChanged', entry.changed],
        ...(entry.members ?? [])
          .filter(({ isDeleted }) => !isDeleted)
          .map((member) => ['member', dnOf(member)]),
      ]
        .flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}\n`))
        .join(''),
    );
  return [`${heading}\n`, 'dn: DC=x\nobjectClass: domain\n', ...records].join('\n');
}

export const exportOf = async (...args) => (await load(ldifOf(...args))).directory;

/** The company's export, and another after `change` has been made to it. */
export async function twoExports(change, before = {}, after = before) {
  const people = company();
  const earlier = await exportOf(people, before);
  change(people);
  return new ExportMatch(earlier, await exportOf(people, after));
}

export const integrationsOf = (xml) => readText(xml, NEW_FILE_FORMAT).integrations;

/** As `diff` and `drift` compare. `exports` is one directory, or the match of two. */
export function compareFiles(oldXml, newXml, exports, oldToday = SETTINGS.today) {
  const match = exports instanceof ExportMatch ? exports : undefined;
  const compare = ({ before, after }) =>
    new Comparison(
      sideOf(match?.earlier ?? exports, before, { ...SETTINGS, today: oldToday }),
      sideOf(match?.later ?? exports, after, SETTINGS),
      match,
    );
  return new FileComparison(pairsOf(integrationsOf(oldXml), integrationsOf(newXml)), compare, false);
}

/** A whole config file with these integrations, each `[hierarchy, options]`. */
export function wholeFile(...integrations) {
  const xml = integrations.map(([hierarchy, { root = 'DC=x', reads = true, sends = true, login } = {}]) => {
    const attributes = login
      ? `<attributes><attribute memberExport="true">${login}</attribute></attributes>`
      : '';
    const classes = `<classConfig><class objectClass="user" type="USER">${attributes}</class><class objectClass="group" type="STATICLIST"/><class objectClass="*" type="TREE"/></classConfig>`;
    const server = `<adParameters><server>dc1</server><username>reader-9</username><password>tulip-77</password><rootDistinguishedNode>${root}</rootDistinguishedNode></adParameters>`;
    return `<integration><dataAdapter enable="${reads}">${server}${hierarchy}${classes}</dataAdapter><dataSynchronizer enable="${sends}"/></integration>`;
  });
  return `<AtHocDataIntegration><integrations>${xml.join('')}</integrations></AtHocDataIntegration>`;
}
