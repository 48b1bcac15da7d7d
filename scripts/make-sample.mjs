// Writes the fictional directory that the editor shows on a first visit.
import { writeFileSync } from 'node:fs';
import { CLASSES, fileTime, generalizedTime, GIVEN_NAMES, ldifRecord, plain, SURNAMES } from './fiction.mjs';
import { seeded } from './random.mjs';

const DOMAIN = 'DC=harbour,DC=example';
const NOW = Date.UTC(2026, 11, 1);
const DAY = 86_400_000;
/** Each OU, with how many people it has. */
const UNITS = {
  Administration: 8,
  'Administration/Finance': 14,
  'Administration/Human Resources': 9,
  Engineering: 12,
  'Engineering/Cranes': 18,
  'Engineering/Dredging': 11,
  'Former Staff': 13,
  Groups: 0,
  Operations: 10,
  'Operations/Contractors': 24,
  'Operations/North Quay': 31,
  'Operations/Pilots': 16,
  'Operations/South Quay': 27,
  'Operations/Training': 7,
  Security: 15,
  'Security/Night Shift': 12,
  'Service Accounts': 0,
  Workstations: 0,
};
const groupDn = (name) => `CN=${name},OU=Groups,${DOMAIN}`;
const GROUPS = {
  'Emergency Team': undefined,
  'Fire Wardens': 'Emergency Team',
  'First Aiders': 'Emergency Team',
  'On Call': undefined,
  Supervisors: 'On Call',
};

const { below, chance, pick } = seeded(1);
const daysAgo = (most) => NOW - below(most) * DAY - below(86_400) * 1000;
const dates = () => ({
  whenCreated: generalizedTime(daysAgo(2000) - 200 * DAY),
  whenChanged: generalizedTime(daysAgo(200)),
});
const unitDn = (path) =>
  [
    ...path
      .split('/')
      .reverse()
      .map((name) => `OU=${name}`),
    DOMAIN,
  ].join(',');
const names = new Set();

function person(path) {
  const [givenName, sn] = [pick(GIVEN_NAMES), pick(SURNAMES)];
  if (names.size === names.add(`${givenName} ${sn}`).size) return person(path);
  const account = `${plain(givenName)}.${plain(sn)}`;
  return {
    dn: `CN=${givenName} ${sn},${unitDn(path)}`,
    objectClass: CLASSES.user,
    givenName,
    sn,
    sAMAccountName: account,
    mail: chance(0.85) ? `${account}@harbour.example` : undefined,
    mobile: chance(0.6) ? `+44 7700 900${100 + below(900)}` : undefined,
    department: path.split('/')[0],
    employeeType: path.endsWith('Contractors') ? 'Contractor' : pick(['Staff', 'Staff', 'Staff', 'Seasonal']),
    userAccountControl:
      (chance(path === 'Former Staff' ? 0.8 : 0.06) ? 514 : 512) + (chance(0.1) ? 65536 : 0),
    memberOf: Object.keys(GROUPS)
      .filter(() => chance(0.1))
      .map(groupDn),
    lastLogonTimestamp: chance(0.92) ? fileTime(daysAgo(150)) : undefined,
    ...dates(),
  };
}

const entries = [
  { dn: DOMAIN, objectClass: ['top', 'domain', 'domainDNS'] },
  ...Object.entries(UNITS).flatMap(([path, people]) => [
    { dn: unitDn(path), objectClass: CLASSES.ou, ...dates() },
    ...Array.from({ length: people }, () => person(path)),
  ]),
  ...Object.entries(GROUPS).map(([name, parent]) => ({
    dn: groupDn(name),
    objectClass: CLASSES.group,
    groupType: -2147483646,
    memberOf: parent && groupDn(parent),
    ...dates(),
  })),
  ...['backup', 'radar', 'tides', 'web'].map((name) => ({
    dn: `CN=svc-${name},${unitDn('Service Accounts')}`,
    objectClass: CLASSES.user,
    sAMAccountName: `svc-${name}`,
    userAccountControl: 66048,
    ...dates(),
  })),
  ...Array.from({ length: 20 }, (_, index) => ({
    dn: `CN=PC${101 + index},${unitDn('Workstations')}`,
    objectClass: CLASSES.computer,
    sAMAccountName: `PC${101 + index}$`,
    userAccountControl: 4096,
    ...dates(),
  })),
];
const header = '# A fictional directory, written by scripts/make-sample.mjs.\nversion: 1\n\n';
writeFileSync(
  new URL('../public/sample/sample.ldif', import.meta.url),
  header + entries.map((entry) => ldifRecord(entry)).join(''),
);
