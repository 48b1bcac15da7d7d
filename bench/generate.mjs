// A seeded, AD-like directory. Everything in it grows with its size, so that two sizes can be compared.
import { closeSync, openSync, writeSync } from 'node:fs';
import {
  CLASSES,
  fileTime,
  generalizedTime,
  GIVEN_NAMES,
  ldifRecord,
  plain,
  SURNAMES,
} from '../scripts/fiction.mjs';
import { seeded } from '../scripts/random.mjs';

export const DOMAIN = 'DC=bench,DC=example,DC=com';
export const TODAY = '2026-06-15';
export const groupDn = (index) => `CN=Group ${index},OU=Groups,${DOMAIN}`;
const REGIONS = 10;
const DAY = 86_400_000;
const CSV_COLUMNS =
  `objectClass cn name ou givenName sn displayName sAMAccountName userPrincipalName mail mobile department
  title employeeType employeeID userAccountControl sAMAccountType primaryGroupID groupType member memberOf lastLogonTimestamp
  accountExpires whenCreated whenChanged uSNChanged objectGUID objectSid objectCategory distinguishedName`.split(
    /\s+/,
  );

/**
 * `shape`: `even`; `group`, where one group holds a tenth of the entries; `ou`, where one OU holds half; or `later`,
 * which is `even` after two OUs were renamed and one user in a hundred each was moved, disabled, or left and was replaced.
 */
function* entries(size, shape) {
  const { below, chance, pick } = seeded(size);
  const daysAgo = (most) => Date.parse(TODAY) - below(most) * DAY - below(86_400) * 1000;
  let made = 0;
  const entry = (kind, name, parent, category, attributes) => {
    const dn = `${kind === 'ou' ? 'OU' : 'CN'}=${name.replace(',', '\\,')},${parent}`;
    const objectGUID = Buffer.from(Uint32Array.from({ length: 4 }, () => below(2 ** 32)).buffer);
    const times = {
      whenCreated: generalizedTime(daysAgo(4000)),
      whenChanged: generalizedTime(daysAgo(400)),
      uSNChanged: 4000 + ++made,
    };
    const objectCategory = `CN=${category},CN=Schema,CN=Configuration,${DOMAIN}`;
    return {
      dn,
      objectClass: CLASSES[kind],
      [kind === 'ou' ? 'ou' : 'cn']: name,
      name,
      ...attributes,
      ...times,
      objectGUID,
      objectCategory,
      distinguishedName: dn,
    };
  };
  const sid = () =>
    Buffer.concat([
      Buffer.from('010500000000000515000000e831c8940f91df70572c90fb', 'hex'),
      Buffer.from(Uint32Array.of(1000 + made).buffer),
    ]);
  const unit = (name, parent) => entry('ou', name, parent, 'Organizational-Unit');

  yield { dn: DOMAIN, objectClass: ['top', 'domain', 'domainDNS'], name: 'bench' };
  yield unit('Groups', DOMAIN);
  const units = [];
  for (let index = 0; index < size / 250; index++) {
    const level = index < REGIONS ? 'Region' : index < size / 5000 ? 'Site' : 'Unit';
    const parent =
      level === 'Region'
        ? DOMAIN
        : units[level === 'Site' ? index % REGIONS : REGIONS + below(size / 5000 - REGIONS)];
    const isRenamed = shape === 'later' && [1, 12].includes(index);
    const record = unit(`${level} ${index}${isRenamed ? ' East' : ''}`, parent);
    units.push(record.dn);
    yield record;
  }

  const groups = Array.from({ length: size / 100 }, () => []);
  const parentGroup = (index) => (index < 20 ? undefined : 1 + ((index * 7) % 19));
  for (let index = 0; made + 1 + groups.length < size; index++) {
    const home = shape === 'ou' && (index % 2 === 0 || index < size / 30) ? units[1] : pick(units);
    const change = shape === 'later' && ['moved', 'disabled', 'replaced'][index % 100];
    const parent = change === 'moved' ? units[index % (units.length - 1)] : home;
    const account = {
      objectSid: sid(),
      accountExpires: '9223372036854775807',
      lastLogonTimestamp: chance(0.9) ? fileTime(daysAgo(300)) : undefined,
    };
    if (index % 10 === 9) {
      yield entry('computer', `PC${index}`, parent, 'Computer', {
        ...account,
        sAMAccountName: `PC${index}$`,
        userAccountControl: 4096,
        sAMAccountType: 805306369,
        primaryGroupID: 515,
      });
      continue;
    }
    const [givenName, sn] = [pick(GIVEN_NAMES), pick(SURNAMES)];
    const login = `${chance(0.01) ? 'svc-' : ''}${plain(givenName)}.${plain(sn)}${index}`;
    const memberships = [
      ...new Set([
        shape === 'group' && index % 9 === 0 ? 0 : 1 + below(groups.length - 1),
        1 + below(groups.length - 1),
      ]),
    ];
    const user = entry(
      'user',
      index % 4 ? `${givenName} ${sn} ${index}` : `${sn} ${index}, ${givenName}`,
      parent,
      'Person',
      {
        givenName,
        sn,
        displayName: `${givenName} ${sn} (${index})`,
        sAMAccountName: login,
        userPrincipalName: `${login}@bench.example.com`,
        mail: chance(0.95) ? `${login}@example.com` : undefined,
        mobile: chance(0.7) ? `+1 555 ${1_000_000 + index}` : undefined,
        department: `Department ${below(200)}`,
        title: `Title ${below(500)}`,
        employeeType: pick(['Staff', 'Staff', 'Staff', 'Reserve', 'Contractor', 'Intern']),
        employeeID: String(index).padStart(7, '0'),
        userAccountControl: pick([512, 512, 512, 512, 512, 512, 66048, 514]),
        sAMAccountType: 805306368,
        primaryGroupID: 513,
        memberOf: memberships.map(groupDn),
        ...account,
      },
    );
    if (change === 'disabled') user.userAccountControl = 514;
    if (change === 'replaced') user.objectGUID.reverse();
    for (const group of memberships) groups[group].push(user.dn);
    yield user;
  }
  groups.forEach((_, index) => groups[parentGroup(index)]?.push(groupDn(index)));
  for (const [index, member] of groups.entries()) {
    const memberOf = parentGroup(index) && groupDn(parentGroup(index));
    yield entry('group', `Group ${index}`, `OU=Groups,${DOMAIN}`, 'Group', {
      member,
      memberOf,
      groupType: -2147483646,
      sAMAccountName: `group${index}`,
      sAMAccountType: 268435456,
      objectSid: sid(),
    });
  }
}

/** Both Windows tools give only the most specific class. */
const valuesOf = (entry, name) => [entry[name] ?? []].flat().slice(name === 'objectClass' ? -1 : 0);

/** A row as `csvde` writes it. */
function csvdeRow(entry) {
  const spell = (value) =>
    Buffer.isBuffer(value) || /[^ -~]/.test(value)
      ? `X'${Buffer.from(value).toString('hex')}'`
      : String(value).replace(/[\\;]/g, '\\$&');
  const cells = ['dn', ...CSV_COLUMNS].map((name) => valuesOf(entry, name).map(spell).join(';'));
  return `${cells.map((cell) => (cell.includes(',') ? `"${cell}"` : cell)).join(',')}\r\n`;
}

/** A row as `Export-Csv` writes it on an American machine, with lists joined by `;`. */
function powerShellRow(entry) {
  const spell = (name, value) => {
    if (name === 'objectGUID')
      return value.toString('hex').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    if (name === 'objectSid') return `S-1-5-21-2496147944-1893699855-4220529751-${value.readUInt32LE(24)}`;
    if (!name.startsWith('when')) return value;
    const [year, month, day, hour, minute, second] = /(....)(..)(..)(..)(..)(..)/.exec(value).slice(1);
    return `${Number(month)}/${Number(day)}/${year} ${hour % 12 || 12}:${minute}:${second} ${hour < 12 ? 'AM' : 'PM'}`;
  };
  return `${['dn', ...CSV_COLUMNS.slice(0, -1)]
    .map(
      (name) =>
        `"${valuesOf(entry, name)
          .map((value) => spell(name, value))
          .join(';')}"`,
    )
    .join(',')}\r\n`;
}

const FORMATS = {
  ldif: { head: 'version: 1\n\n', row: (entry) => ldifRecord(entry, 78) },
  csvde: { head: `DN,${CSV_COLUMNS.join(',')}\r\n`, row: csvdeRow },
  powershell: { head: `DistinguishedName,${CSV_COLUMNS.slice(0, -1).join(',')}\r\n`, row: powerShellRow },
};

/** LDIF is folded as `ldapsearch` does it. */
export function generate(file, size, shape, format) {
  const { head, row } = FORMATS[format];
  const descriptor = openSync(file, 'w');
  let text = head;
  for (const entry of entries(size, shape)) {
    text += row(entry);
    if (text.length < 2 ** 20) continue;
    writeSync(descriptor, text);
    text = '';
  }
  writeSync(descriptor, text);
  closeSync(descriptor);
}
