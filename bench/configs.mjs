import { DOMAIN, groupDn } from './generate.mjs';

const values = (list, items) =>
  items.length > 0 ? `<${list}>${items.map((item) => `<value>${item}</value>`).join('')}</${list}>` : '';
const USERS = 'appliedClass="user" inheritable="true"';
const lists = (target, include, exclude, scope = USERS) =>
  `<filter type="attribute" target="${target}" ${scope}>${values('include', include)}${values('exclude', exclude)}</filter>`;
const ldap = (text, scope = USERS) => `<filter type="LDAP" ${scope}><![CDATA[${text}]]></filter>`;
const dates = (target, range) => `<filter type="date" target="${target}" ${USERS}>${range}</filter>`;
const node = (name, ...filters) =>
  `<node name="${name}"><filters>\n${filters.join('\n')}\n</filters></node>\n`;
const config = (filters, ...nodes) =>
  `<hierarchyConfig><filters>\n${filters.join('\n')}\n</filters>\n${nodes.join('')}</hierarchyConfig>\n`;

/** Twenty filters of all types. None uses a matching rule, since `ldap-filter` cannot evaluate those. */
export function twentyFilters(excludedName = 'Unit 33') {
  return config(
    [
      lists('objectClass', ['user', 'group', 'organizationalUnit'], ['computer'], 'inheritable="true"'),
      lists('name', [], ['Site 12', excludedName], 'inheritable="true"'),
      lists('employeeType', ['Staff', 'Reserve', 'Contractor'], []),
      lists('department', [], ['Department 7', 'Department 70', 'Department 170']),
      lists('title', [], ['Title 1', 'Title 2']),
      lists('memberOf', [], [groupDn(25), groupDn(26)]),
      ldap('(mail=*)'),
      ldap('(!(sAMAccountName=svc-*))'),
      ldap('(!(userAccountControl=514))'),
      ldap('(|(groupType=-2147483646)(mail=*))', 'appliedClass="group" inheritable="true"'),
      dates('whenChanged', '<within>380</within>'),
      dates('lastLogonTimestamp', '<within>280</within>'),
    ],
    node('Region 0', lists('employeeType', ['Intern'], ['Contractor']), ldap('(mobile=*)')),
    node(
      'Region 1',
      lists('department', [], ['Department 1']),
      dates('whenCreated', '<from>1/1/2018</from>'),
    ),
    node(
      'Region 2',
      ldap('(|(mail=*a*)(title=Title 3*))'),
      lists('name', [], ['Site 22'], 'inheritable="false"'),
    ),
    node('Region 3', ldap('(&(sn=*)(!(givenName=Bea)))'), lists('title', [], ['Title 9'])),
  );
}

export const NESTED_GROUP = config([
  ldap(`(|(memberOf=${groupDn(0)})(memberOf:1.2.840.113556.1.4.1941:=${groupDn(1)}))`),
]);

export function manyValues(count) {
  return config([
    lists(
      'employeeID',
      [],
      Array.from({ length: count }, (_, index) => String(index * 17).padStart(7, '0')),
    ),
  ]);
}

export const manyGroups = (count) =>
  config([
    lists(
      'memberOf',
      [],
      Array.from({ length: count }, (_, index) => groupDn(500 + index)),
    ),
  ]);

/** As the client's own file has it, beside a password. */
export const inClientFile = (hierarchy) =>
  `<AtHocDataIntegration><integrations><integration><dataAdapter>
<adParameters><password>placeholder</password></adParameters>
${hierarchy.replaceAll('<value>', '\n                <value>')}</dataAdapter></integration></integrations></AtHocDataIntegration>\n`;

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const unwanted = (index) => ldap(`(!(mail=user${index}-1@example.com))`);

/** The ways in which a config grows, each from a count. They suit `unitsLdif`, whose OUs and users they outnumber. */
export const LARGE_SHAPES = {
  'values in one filter': (count) =>
    config([
      lists(
        'mail',
        [],
        numbered(count, (index) => `user${index}-1@example.com`),
      ),
    ]),
  'nodes with a filter each': (count) =>
    config(
      [ldap('(mail=*)')],
      numbered(count, (unit) => node(`Unit ${unit}`, lists('mail', [], [`user${unit}-1@example.com`]))).join(
        '',
      ),
    ),
  'LDAP filters on one node': (count) => config(numbered(count, unwanted)),
  'attribute filters on one node': (count) =>
    config(numbered(count, (index) => lists('mail', [], [`user${index}-1@example.com`]))),
};

/** For each code, a node with that one mistake. The values differ from node to node, so that no cache helps. */
export const MISTAKES = {
  'within-ignored': (unit) =>
    node(`Unit ${unit}`, dates('whenChanged', `<to>1/1/2030</to><within>${9000 + unit}</within>`)),
  'suspect-value': (unit) => node(`Unit ${unit}`, ldap(`(department="Cargo ${unit}")`)),
  'admits-nobody': (unit) => node(`Unit ${unit}`, ldap(`(department=Crago ${unit})`)),
  'unused-value': (unit) => node(`Unit ${unit}`, lists('title', [], [`Pliot ${unit}`])),
  'lacks-target': (unit) => node(`Unit ${unit}`, lists('title', [`Pilot ${unit}`], [])),
  'unknown-node': (unit) => node(`Uint ${unit}`, ldap('(mail=*)')),
};

export function mistakeAtEachNode(code, nodes) {
  return config([], ...Array.from({ length: nodes }, (_, unit) => MISTAKES[code](unit)));
}

/** The directory for those: an OU for each unit, with ten users, of whom one has no title. */
export function unitsLdif(units) {
  const records = Array.from({ length: units }, (_, unit) => {
    const ou = `OU=Unit ${unit},${DOMAIN}`;
    const users = Array.from({ length: 10 }, (_, seat) => [
      `dn: CN=User ${unit}-${seat},${ou}`,
      'objectClass: user',
      `mail: user${unit}-${seat}@example.com`,
      `department: Cargo ${unit}`,
      ...(seat > 0 ? [`title: Pilot ${unit}`] : []),
      'whenChanged: 20260101000000.0Z',
    ]);
    return [[`dn: ${ou}`, 'objectClass: organizationalUnit'], ...users];
  });
  return `${records
    .flat()
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
