import { findProblems } from '../checks/check';
import { isError } from '../config/problem';
import { readConfig } from '../config/read';
import { Preview } from '../preview/preview';
import { config, dates, FOR_USERS, ldap, lists, node, SETTINGS } from './configs';
import { corp, DOMAIN } from './directories';

export function problemsIn(xml, directory = corp) {
  const read = readConfig(xml);
  if (read.kind === 'ill-formed') return [read.problem];
  const [integration] = read.integrations;
  return findProblems(
    integration,
    SETTINGS,
    directory && !integration.problems.some(isError)
      ? new Preview(directory, integration, SETTINGS)
      : undefined,
  );
}

const group = (name) => `CN=${name},OU=Groups,${DOMAIN}`;
const DOMAIN_USERS = `CN=Domain Users,CN=Users,${DOMAIN}`;
const EVERYWHERE = 'inheritable="true"';
const NO_COMPUTERS = lists('objectClass', [], ['computer']);
const ENABLED = ldap('(!(userAccountControl:1.2.840.113556.1.4.803:=2))');
const nested = (name) => ldap(`(memberOf:1.2.840.113556.1.4.1941:=${group(name)})`);

/** For each code: configs in which it fires with a fix, in which it fires without one, and in which it must not. */
export const PROBLEM_CASES = {
  'xml-syntax': {
    fixed: [
      lists('name', [], ['R&D', 'A&B']),
      lists('name', [], [], 'inheritable=”true”'),
      `<!—- why -->${ENABLED}`,
      '<filter type="LDAP" inheritable="false">(logonCount<=5)</filter>',
      `<!-- why —>${ENABLED}`,
    ],
    unfixed: ['<filters><filter></filters>'],
    quiet: [lists('name', [], ['R&amp;D', '“quoted”'])],
  },
  'invalid-filter': {
    fixed: [
      lists('name', []).replace('attribute', 'atribute'),
      lists('name', [], [], ''),
      lists('name', [], [], 'inheritable="yes"'),
    ],
    unfixed: [
      lists('', ['a']),
      lists('a', [], [], `${EVERYWHERE} Inheritable="false"`),
      '<filter inheritable="true"/>',
      config('', node('', '')),
    ],
    quiet: [lists('name', [], [], 'INHERITABLE="False"')],
  },
  'invalid-date': {
    fixed: [
      dates('whenChanged', '<from>18/07/2007</from>'),
      dates('whenChanged', '<from>2/1/2026</from><to>1/1/2026</to>'),
    ],
    unfixed: [
      dates('whenChanged', '<to>2/30/2026</to>'),
      dates('whenChanged', '<within>1.5</within>'),
      dates('whenChanged', ''),
    ],
    quiet: [dates('whenChanged', '<from>02/29/2024</from><to>2/29/2024</to>')],
  },
  'ldap-syntax': {
    fixed: [ldap('(logonCount<5)'), ldap('(&amp;(sn=A)(sn=B))'), ldap('(!(sn=A)(sn=B))')],
    unfixed: [ldap('')],
    quiet: [ldap('(sn=a<b&amp;“c”)')],
  },
  'ldap-nonstandard': {
    fixed: [ldap('(!sn=A)'), ldap('sn=A'), ldap('(name=Managers (all))')],
    quiet: [ldap('(& (sn=A)\n (mail=*) )')],
  },
  spelling: {
    fixed: [
      ENABLED.replace('LDAP', 'ldap'),
      dates('whenChanged', '<from>2007-07-01</from>'),
      lists('name', [], ['Users']).replaceAll('exclude', 'exlude'),
      ENABLED.replace('appliedClass', 'appliedclass'),
    ],
    unfixed: [config('<remark/>'), `<a>${config('')}<classConfig><rows/></classConfig></a>`],
    quiet: [ENABLED],
  },
  'drops-containers': {
    fixed: [
      ldap('(mail=*)', EVERYWHERE),
      lists('objectClass', ['user'], ['computer']),
      ldap('(objectCategory=person)', EVERYWHERE),
      ldap('(displayName=*)', EVERYWHERE),
    ],
    unfixed: [`<a>${config('')}<classConfig><class objectClass="user" type="USER"/></classConfig></a>`],
    quiet: [
      ldap('(mail=*)'),
      ldap('(mail=*)', 'inheritable="false"'),
      ldap('(|(mail=*)(objectClass=organizationalUnit))', EVERYWHERE),
      ldap('(!(mail=x*))', EVERYWHERE),
      lists('department', ['Sales']),
    ],
  },
  'admits-computers': {
    fixed: [
      lists('objectClass', ['user', 'organizationalUnit']),
      ldap('(|(objectClass=person)(objectClass=organizationalUnit))', EVERYWHERE),
    ],
    quiet: [
      lists('objectClass', ['user', 'organizationalUnit']) + NO_COMPUTERS,
      ldap('(&(objectCategory=person)(objectClass=user))'),
      ENABLED,
    ],
  },
  'not-disabled-test': {
    fixed: [ldap('(!(samaccounttype=268435456))', EVERYWHERE), lists('samaccounttype', [], ['268435456'])],
    quiet: [ENABLED, ldap('(sAMAccountType=268435456)', 'appliedClass="group" inheritable="true"')],
  },
  'include-has-no-effect': {
    fixed: [
      config(lists('name', ['*']), node('Sales', lists('name', ['EMEA']))),
      lists('name', ['*', 'Sales']),
      config(lists('name', ['Sales']), node('Sales', lists('name', ['*']))),
    ],
    quiet: [config(lists('name', ['*']), node('Sales', lists('name', ['EMEA'], ['*'])))],
  },
  'star-has-no-effect': {
    fixed: [lists('name', [], ['*'])],
    quiet: [config(lists('name', [], ['*']), node('Sales', lists('name', ['*'])))],
  },
  'conflicting-value': {
    unfixed: [config(lists('name', [], ['EMEA']), node('Sales', lists('name', ['emea'])))],
    quiet: [lists('name', ['*', 'a'], ['*', 'b'])],
  },
  'partial-wildcard': {
    fixed: [
      lists('sAMAccountName', [], ['svc-*', 'x']),
      lists('department', ['S*', 'R&amp;D'], [], FOR_USERS),
    ],
    quiet: [lists('name', ['*'])],
  },
  'within-ignored': {
    fixed: [dates('whenChanged', '<to>1/1/2026</to><within>3</within>')],
    quiet: [dates('whenChanged', '<within>3</within>')],
  },
  'dn-wildcard': {
    unfixed: [ldap('(memberOf=*Alerts*)'), ldap('(ou:dn:=Sales)')],
    quiet: [ldap('(memberOf=*)')],
  },
  'partial-dn': {
    fixed: [ldap('(memberOf=On Call)'), lists('memberOf', [], ['CN=On Call'])],
    unfixed: [ldap('(manager=Nobody)')],
    quiet: [nested('On Call'), ldap('(objectCategory=person)')],
  },
  'primary-group': {
    fixed: [
      ldap(`(memberOf=${DOMAIN_USERS})`),
      lists('memberOf', [DOMAIN_USERS], [], FOR_USERS),
      lists('memberOf', [], [`CN=Domain Computers,CN=Users,${DOMAIN}`]),
    ],
    quiet: [nested('On Call')],
  },
  'flags-equality': {
    fixed: [
      lists('userAccountControl', [], ['546', '66082']),
      ldap('(|(userAccountControl=512)(userAccountControl=66048))'),
    ],
    quiet: [ENABLED],
  },
  'never-expires': {
    fixed: [
      dates('accountExpires', '<from>6/15/2026</from>'),
      dates('accountExpires', '<to>6/15/2026</to>'),
      ldap('(accountExpires=0)'),
      lists('accountExpires', ['0']),
      ldap('(accountExpires>=1)'),
    ],
    quiet: [
      dates('accountExpires', '<within>30</within>'),
      ldap('(|(accountExpires=0)(accountExpires>=134259552000000000))'),
    ],
  },
  'bad-assertion': {
    fixed: [
      ldap('(whenChanged>=2026-01-01)'),
      ldap('(pwdLastSet>=1767225600)'),
      ldap('(pwdLastSet>=20260101)'),
      ldap('(logonCount=0x10)'),
      ldap('(objectGUID=7e3b2a5b-216b-4e69-b9bb-a7320a6cf9e8)'),
    ],
    unfixed: [
      dates('department', '<within>3</within>'),
      lists('primaryGroupID', ['many']),
      ldap('(logonCount=1*)'),
    ],
    quiet: [ldap('(&(whenChanged>=20260101000000.0Z)(pwdLastSet=0))')],
  },
  'nested-members': {
    fixed: [
      ldap(`(memberOf=${group('Responders')})`),
      lists('memberOf', [group('Responders')], [], FOR_USERS),
    ],
    quiet: [nested('Responders')],
  },
  'unknown-attribute': {
    fixed: [lists('departmnet', [], ['Sales']), ldap('(|(maill=*)(MAILL=x))')],
    unfixed: [ldap('(title=*)')],
    quiet: [ldap('(|(MAIL=*)(anr=a))')],
  },
  'lacks-target': {
    fixed: [
      lists('department', ['Sales']),
      dates('lastLogonTimestamp', '<within>90</within>'),
      dates('lastLogonTimestamp', '<from>1/1/2026</from>'),
      config(
        lists('department', ['*'], [], FOR_USERS),
        node('Sales', lists('department', ['Sales'], ['*'], FOR_USERS)),
      ),
    ],
    quiet: [
      lists('department', ['Sales'], [], FOR_USERS) + ldap('(department=*)'),
      lists('department', [], ['Sales']),
      dates('whenChanged', '<within>90</within>'),
    ],
  },
  'unknown-node': {
    fixed: [config('', node('IT Departmnet', ENABLED))],
    unfixed: [config('', node('Web Team', ENABLED))],
    quiet: [config('', node('SALES', '', node('emea', ENABLED)), node('ForeignSecurityPrincipals', ''))],
  },
  'unreachable-node': {
    unfixed: [config(lists('name', [], ['Sales']), node('Sales', ENABLED))],
    quiet: [config('', node('Sales', ENABLED))],
  },
  'unused-value': {
    fixed: [
      lists('name', [], ['Computerz']),
      ldap('(department=Slaes)'),
      ldap('(mail=*)', 'appliedClass="usr" inheritable="true"'),
    ],
    unfixed: [config('', node('Sales', lists('name', [], ['Web Team'])))],
    quiet: [lists('name', [], ['computers']), ldap('(objectCategory=person)')],
  },
  duplicate: {
    fixed: [
      lists('name', [], ['Users', 'USERS']),
      ENABLED + ENABLED,
      config('', node('Sales', ENABLED, node('EMEA', '')), node('sales', NO_COMPUTERS)),
    ],
    quiet: [config(lists('name', [], ['Computers']), node('Sales', lists('name', [], ['Computers'])))],
  },
  'transforms-not-previewed': {
    unfixed: [config('', '<transforms><transform type="delete"/></transforms>')],
    quiet: [config('', '<transforms/>')],
  },
};
