import { load } from './directories';

export const COMPANY = 'DC=port,DC=example';
export const groupDn = (name) => `CN=${name},OU=Groups,${COMPANY}`;

export function sid(rid) {
  const bytes = Buffer.from([1, 5, 0, 0, 0, 0, 0, 5, ...Array(20).fill(0)]);
  [21, 1, 2, 3, rid].forEach((part, index) => bytes.writeUInt32LE(part, 8 + 4 * index));
  return `objectSid:: ${bytes.toString('base64')}`;
}

const PLACES = ['OU=Cargo,OU=Staff', 'OU=Pilots,OU=Staff', 'OU=Night,OU=Pilots,OU=Staff', 'OU=Visitors'];
const NAMES = 'Ada Berg,Kai Holm,Tess Lund,Armin Roy,Sharad Rao,Lea Heath,Eli Moss,Ivy Sato'.split(',');

function person(name, index) {
  const [given, surname] = name.split(' ');
  const account = (given[0] + surname).toLowerCase();
  return [
    `CN=${name},${PLACES[index % 4]}`,
    `objectClass: user|givenName: ${given}|sn: ${surname}|displayName: ${name}|sAMAccountName: ${account}`,
    `userPrincipalName: ${account}@port.example|mail: ${account}@port.example|mobile: 555 01${index}`,
    `proxyAddresses: SMTP:${account}@port.example|proxyAddresses: smtp:${given}@port.example`,
    `department: ${['Cargo', 'Piloting'][index % 2]}|title: ${index % 4 === 3 ? 'External Contractor' : 'Officer'}`,
    `description: Works at the west gate|employeeID: ${7100 + index}|employeeType: ${index % 4 === 3 ? 'Guest' : 'Staff'}`,
    `userAccountControl: ${index === 5 ? 66048 : 512}|sAMAccountType: 805306368|primaryGroupID: 513|${sid(1100 + index)}`,
    'accountExpires: 9223372036854775807|lastLogonTimestamp: 134250000000000000|pwdLastSet: 134200000000000000',
    `whenCreated: 20200101000000.0Z|whenChanged: 20260601000000.0Z${index < 3 ? `|memberOf: ${groupDn('Wardens')}` : ''}`,
  ];
}

/**
 * A small, tidy domain with every attribute exported. It has nothing but enabled people, so each guard in a filter
 * matches nobody. `more` adds entries, as `[RDNs, 'name: value|name: value']`.
 */
export async function companyWith(...more) {
  const entries = [
    ...['OU=Staff', ...PLACES, 'OU=Groups', 'OU=Servers'].map((dn) => [
      dn,
      'objectClass: organizationalUnit',
    ]),
    [
      'CN=Wardens,OU=Groups',
      `objectClass: group|groupType: -2147483646|mail: wardens@port.example|${sid(1201)}`,
    ],
    ['CN=Domain Users,OU=Groups', `objectClass: group|groupType: -2147483646|${sid(513)}`],
    ...NAMES.map(person),
    ...more,
  ];
  const records = entries.map(
    ([dn, ...lines]) => `dn: ${dn},${COMPANY}\n${lines.join('|').replaceAll('|', '\n')}\n`,
  );
  return (await load(['# requesting: ALL\n', `dn: ${COMPANY}\nobjectClass: domain\n`, ...records].join('\n')))
    .directory;
}

export const company = await companyWith();
