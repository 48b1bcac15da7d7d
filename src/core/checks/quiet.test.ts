import { describe, expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { RECIPES } from '../outcomes/recipes';
import { COMPANY, company, groupDn } from '../testing/company';
import {
  config,
  dates,
  FOR_USERS,
  ldap,
  lists,
  move,
  node,
  remove,
  SETTINGS,
  transforms,
} from '../testing/configs';
import { login, problemsIn, wholeConfig } from '../testing/problem-cases';

const BIT = '1.2.840.113556.1.4.803';
const NESTED = 'memberOf:1.2.840.113556.1.4.1941';
const ENABLED = `(!(userAccountControl:${BIT}:=2))`;
const PERSON = '(objectCategory=person)(objectClass=user)';
const EVERYWHERE = 'inheritable="true"';
const CHILDREN = 'inheritable="false"';
const FOR_GROUPS = `appliedClass="group" ${EVERYWHERE}`;
const FOR_OUS = `appliedClass="organizationalUnit" ${EVERYWHERE}`;
const NO_COMPUTERS = lists('objectClass', [], ['computer']);

function expectQuiet(xml) {
  const messages = (directory) => problemsIn(xml, directory).map(({ message }) => message);
  expect([messages(company), messages(null)]).toEqual([[], []]);
}

describe('a correct filter raises no problem, with or without an export', () => {
  test.each([
    ENABLED,
    `(&${PERSON}${ENABLED}(mail=*))`,
    '(sAMAccountType=805306368)',
    `(&(userAccountControl:${BIT}:=512)(!(userAccountControl:1.2.840.113556.1.4.804:=2082)))`,
    `(!(userAccountControl:${BIT}:=65536))`,
    '(!(cn=HealthMailbox*))',
    '(&(!(name=SystemMailbox{*))(!(name=CAS_{*))(!(mailNickname=DiscoverySearch*)))',
    '(!(|(sAMAccountName=svc-*)(sAMAccountName=MSOL_*)(sAMAccountName=*$)))',
    '(&(!(cn=test*))(!(cn=admin*))(!(cn=shared*))(!(cn=*health*)))',
    '(!(description=*test*))',
    '(!(name=*CNF:*))',
    '(!(isDeleted=TRUE))',
    '(!(isCriticalSystemObject=TRUE))',
    '(!(msExchHideFromAddressLists=TRUE))',
    '(!(|(msExchRecipientTypeDetails=4)(msExchRecipientTypeDetails=16)))',
    '(|(!(msExchHideFromAddressLists=*))(msExchHideFromAddressLists=FALSE))',
    '(!(extensionAttribute10=NoSync))',
    '(!(adminDescription=User_*))',
    '(!(adminCount=1))',
    '(!(primaryGroupID=514))',
    '(!(pwdLastSet=0))',
    '(!(lockoutTime>=1))',
    '(!(servicePrincipalName=*))',
    '(&(!(sAMAccountName=krbtgt))(!(cn=Guest))(!(name=Administrator)))',
    '(&(!(objectClass=computer))(!(objectClass=msDS-GroupManagedServiceAccount))(!(objectCategory=computer)))',
    '(|(accountExpires=0)(accountExpires=9223372036854775807))',
    '(|(accountExpires=0)(accountExpires>=134259552000000000))',
    '(!(&(accountExpires>=1)(accountExpires<=134259552000000000)))',
    `(|(&${PERSON})(objectClass=inetOrgPerson)(&(objectClass=posixAccount)(uidNumber>=1000)))`,
    '(|(mail=*)(telephoneNumber=*)(pager=*))',
    '(|(!(employeeType=*))(employeeType=Staff))',
    `(${NESTED}:=${groupDn('Wardens')})`,
    `(|(memberOf=${groupDn('Domain Users')})(primaryGroupID=513))`,
    `(|(memberOf=${groupDn('Wardens')})(primaryGroupID=1201))`,
    `(msDS-parentdistname=OU=Cargo,OU=Staff,${COMPANY})`,
    `(!(msDS-parentdistname=CN=Users,${COMPANY}))`,
    '(&(userPrincipalName=*@port.example)(givenName=*)(sn=*)(employeeID=*))',
    '(|(department=Cargo)(department=Piloting))',
    '(!(title=*Contractor*))',
    '(proxyAddresses=smtp:ada@port.example)',
    '(|(!(lastLogonTimestamp=*))(!(lastLogonTimestamp<=134000000000000000)))',
    '(&(whenCreated>=20100101000000.0Z)(!(whenChanged<=20100101000000.0Z)))',
  ])('%s', (text) => expectQuiet(ldap(text)));

  test.each([
    ldap(
      `(|(objectClass=organizationalUnit)(objectClass=container)(objectClass=group)(&${PERSON}${ENABLED}))`,
      EVERYWHERE,
    ),
    ldap(`(&(groupType:${BIT}:=2147483648)(!(isCriticalSystemObject=TRUE))(mail=*))`, FOR_GROUPS),
    ldap('(|(objectClass=group)(objectClass=groupOfNames)(objectClass=posixGroup))', FOR_GROUPS),
    lists(
      'objectClass',
      ['user', 'inetOrgPerson', 'group', 'organizationalUnit', 'container'],
      ['computer', 'contact'],
    ),
    lists('name', [], ['Computers', 'Builtin', 'ForeignSecurityPrincipals', 'Domain Controllers'], CHILDREN),
    lists('name', ['Staff', 'Groups'], [], CHILDREN),
    lists('name', [], ['Night'], FOR_OUS),
    lists('name', ['Visitors', 'Groups'], [], FOR_OUS),
    lists('sAMAccountName', [], ['Guest', 'krbtgt', 'kholm'], FOR_USERS),
    lists('extensionAttribute1', [], ['Leaver'], FOR_USERS),
    lists('accountExpires', ['0', '9223372036854775807'], [], FOR_USERS),
    dates('whenChanged', '<within>365</within>').replace('</class>', '</class><class>inetOrgPerson</class>'),
  ])('%s', expectQuiet);
});

test.each([
  [
    'chosen branches, with a filter in one',
    config(
      NO_COMPUTERS + ldap(ENABLED) + lists('name', ['Staff', 'Groups'], [], CHILDREN),
      node('Staff', '', node('Pilots', ldap('(mobile=*)', `appliedClass="user" ${CHILDREN}`))),
      node('Groups', ldap('(mail=*)', FOR_GROUPS)),
    ),
  ],
  [
    'a child that narrows an inherited *',
    config(
      lists('name', ['*'], ['Computers']) + NO_COMPUTERS,
      node('Staff', lists('name', ['Cargo'], ['*'], CHILDREN)),
    ),
  ],
  ['transforms', config(ldap(ENABLED), transforms(move('Night/*'), remove('Night')))],
  [
    "the client's whole file",
    wholeConfig(
      `${login('userPrincipalName')}<attribute>mobile</attribute>`,
      '<syncOperations><user><syncExistingUserOnly>false</syncExistingUserOnly></user></syncOperations>',
      config(
        ldap(`(&${PERSON}${ENABLED}(!(cn=HealthMailbox*)))`) +
          lists('name', [], ['Servers', 'Visitors'], CHILDREN),
      ),
    ),
  ],
])('a sound config raises no problem: %s', (_, xml) => expectQuiet(xml));

describe('no recipe raises a problem, even where it has nobody to leave out', () => {
  const editsOf = ({ input, specs }) =>
    specs(input?.kind === 'group' ? groupDn('Wardens') : input?.initial, SETTINGS).map((spec) => ({
      kind: 'add-filter',
      path: [],
      spec,
    }));
  test.each(RECIPES)('$title', (recipe) => expectQuiet(applyEdits(config(''), 0, editsOf(recipe))));
  test('all together', () => expectQuiet(applyEdits(config(''), 0, RECIPES.flatMap(editsOf))));
});
