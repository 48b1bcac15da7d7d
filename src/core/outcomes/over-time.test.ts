// Edits must last: after random requests the directory changes, and each request must still hold as it was meant.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../testing/arbitraries';
import { config, FOR_USERS, ldap, lists, node, previewOf } from '../testing/configs';
import { directoryOf } from '../testing/directories';
import { problemsIn } from '../testing/problem-cases';
import { entryOf, afterRequests } from '../testing/requests';

const RUNS = { ...SEEDED, numRuns: Number(process.env.RUNS ?? 25) };
const BRANCHES = [
  'OU=Dock',
  'OU=Cranes,OU=Dock',
  'OU=Night,OU=Cranes,OU=Dock',
  'OU=Leavers,OU=Dock',
  'OU=Tower',
  'OU=Radar,OU=Tower',
  'OU=Yard',
];
const PEOPLE = Array.from({ length: 20 }, (_, at) => ({
  account: `p${at}`,
  name: `Person ${at}`,
  branch: BRANCHES[at % BRANCHES.length],
  hasMail: at % 3 > 0,
  isEnabled: at % 5 > 0,
  department: ['Cargo', 'Pilots', 'Legal', 'Cargo'][at % 4],
}));
const HIRE = { account: 'hire', name: 'New Hire', hasMail: true, isEnabled: true, department: 'Cargo' };

function directoryWith(people, branches = BRANCHES) {
  const record = ({ account, hasMail, isEnabled, department }) =>
    `objectClass: user|sAMAccountName: ${account}|userAccountControl: ${isEnabled ? 512 : 514}|department: ${department}` +
    (hasMail ? `|mail: ${account}@x` : '');
  return directoryOf({
    ...Object.fromEntries(branches.map((dn) => [dn, 'objectClass: organizationalUnit'])),
    ...Object.fromEntries(people.map((person) => [`CN=${person.name},${person.branch}`, record(person)])),
  });
}
const today = await directoryWith(PEOPLE);

async function syncedAccounts(xml, people, branches) {
  const directory = people ? await directoryWith(people, branches) : today;
  const { syncedUsers } = previewOf(xml, directory);
  return Array.from(
    syncedUsers.toArray(),
    (entry) => directory.read(entry, 'sAMAccountName').values[0],
  ).sort();
}

const DISABLED = '(userAccountControl:1.2.840.113556.1.4.803:=2)';
const HERE = 'inheritable="false"';
/** Each keeps only enabled accounts and leaves out every `Leavers`, in one of the ways that admins write that. */
const anyConfig = fc
  .tuple(
    fc.constantFrom(
      ldap(`(!${DISABLED})`),
      ldap(`(&(mail=*)(!${DISABLED}))`),
      ldap(`(!(|${DISABLED}(department=Legal)))`),
      ldap(`(|(&(department=Cargo)(!${DISABLED}))(&(mail=*)(!${DISABLED})))`),
      ldap(`(!${DISABLED})`) + lists('department', ['Cargo', 'Pilots'], [], FOR_USERS),
    ),
    fc.constantFrom(lists('name', [], ['Leavers']), ldap('(!(ou=Leavers))', 'inheritable="true"')),
    fc.constantFrom('', lists('name', [], ['Tower'], HERE), lists('name', ['Dock', 'Yard'], [], HERE)),
    fc.constantFrom('', node('Dock', lists('name', [], ['Cranes'], HERE))),
  )
  .map(([people, leavers, top, below]) => config(people + leavers + top, below));

const branch = fc.constantFrom(...BRANCHES);
const person = fc.constantFrom(...PEOPLE);
const account = person.map((one) => one.account);
const anyRequests = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom('include', 'exclude'), account) },
    { weight: 2, arbitrary: fc.tuple(fc.constantFrom('include', 'exclude'), branch) },
    fc.tuple(fc.constant('only'), branch, branch),
  ),
  { minLength: 1, maxLength: 6 },
);
const edited = fc
  .tuple(anyConfig, anyRequests)
  .map(([xml, requests]) => ({ xml: afterRequests(xml, requests, today), requests }));
const holds = (...args) => fc.assert(fc.asyncProperty(edited, ...args), RUNS);
const changed = (who, change) => PEOPLE.map((one) => (one === who ? { ...one, ...change } : one));

test('renaming people changes no verdict, and a namesake is treated like any other new hire', () =>
  holds(async ({ xml }) => {
    const renamed = PEOPLE.map((one) => ({ ...one, name: `${one.name} Berg` }));
    expect(await syncedAccounts(xml, renamed)).toEqual(await syncedAccounts(xml));
    const hires = (nameOf) =>
      PEOPLE.map((one) => ({ ...HIRE, account: `n${one.account}`, name: nameOf(one), branch: one.branch }));
    expect(await syncedAccounts(xml, [...renamed, ...hires(({ name }) => name)])).toEqual(
      await syncedAccounts(xml, [...renamed, ...hires(({ name }) => `New ${name}`)]),
    );
  }));

test('an excluded person stays out when they move, and when every other reason goes', () =>
  holds(person, branch, branch, async ({ xml, requests }, who, movedTo, included) => {
    fc.pre(!requests.some(([kind, name]) => kind === 'include' && name === who.account));
    const later = afterRequests(
      xml,
      [
        ['exclude', who.account],
        ['include', included],
        ['include', movedTo],
      ],
      today,
    );
    const moved = changed(who, { ...HIRE, account: who.account, branch: movedTo });
    expect(await syncedAccounts(later, moved)).not.toContain(who.account);
  }));

test('an included person is left out once their account is disabled', () =>
  holds(
    person.filter(({ isEnabled }) => isEnabled),
    async ({ xml }, who) => {
      const later = afterRequests(xml, [['include', who.account]], today);
      expect(await syncedAccounts(later)).toContain(who.account);
      expect(await syncedAccounts(later, changed(who, { isEnabled: false }))).not.toContain(who.account);
    },
  ));

test('a branch called Leavers stays out wherever it appears', () =>
  holds(async ({ xml }) => {
    const later = afterRequests(xml, [['include', 'p3']], today);
    const places = ['OU=Leavers', ...BRANCHES.map((dn) => `OU=Leavers,${dn}`)].filter(
      (dn) => !BRANCHES.includes(dn),
    );
    const leavers = places.map((dn, at) => ({ ...HIRE, account: `left${at}`, branch: dn }));
    expect(await syncedAccounts(later, [...PEOPLE, ...leavers], [...BRANCHES, ...places])).toEqual(
      await syncedAccounts(later),
    );
  }));

const parentOf = (dn) => dn.split(',').slice(1);
/** Whether someone who is hired into a new OU beside this branch is synced. */
async function syncsNewSibling(xml, dn) {
  const sibling = ['OU=New', ...parentOf(dn)].join(',');
  const synced = await syncedAccounts(xml, [...PEOPLE, { ...HIRE, branch: sibling }], [...BRANCHES, sibling]);
  return synced.includes(HIRE.account);
}

test('"only these" keeps a new OU out, and "all but these" lets it in', () =>
  holds(branch, async ({ xml }, dn) => {
    expect(await syncsNewSibling(afterRequests(xml, [['only', dn]], today), dn)).toBe(false);
    expect(await syncsNewSibling(afterRequests(xml, [['exclude', dn]], today), dn)).toBe(
      await syncsNewSibling(xml, dn),
    );
  }));

test('a branch that was opened for one person stays closed to new hires', () =>
  holds(person, async ({ xml }, who) => {
    const later = afterRequests(
      xml,
      [
        ['exclude', who.branch],
        ['include', who.account],
      ],
      today,
    );
    const hired = [...PEOPLE, { ...HIRE, branch: who.branch }];
    expect(previewOf(later, today).synced.has(entryOf(who.account, today))).toBe(true);
    expect(await syncedAccounts(later, hired)).not.toContain(HIRE.account);
  }));

test('renaming an OU changes no verdict without a warning from the checks', () =>
  holds(branch, async ({ xml }, dn) => {
    // The configs' own rule names this OU at every level, and no request wrote that.
    fc.pre(!dn.startsWith('OU=Leavers'));
    const renamed = (other) =>
      `,${other}`.endsWith(`,${dn}`) ? other.replace(dn, dn.replace('OU=', 'OU=New ')) : other;
    const [people, branches] = [
      PEOPLE.map((one) => ({ ...one, branch: renamed(one.branch) })),
      BRANCHES.map(renamed),
    ];
    if (String(await syncedAccounts(xml, people, branches)) === String(await syncedAccounts(xml))) return;
    const codes = problemsIn(xml, await directoryWith(people, branches)).map(({ code }) => code);
    expect(codes.filter((code) => ['stale-name', 'unknown-node'].includes(code))).not.toEqual([]);
  }));
