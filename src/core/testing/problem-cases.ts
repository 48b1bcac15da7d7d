import { findProblems } from '../checks/check';
import { isError } from '../config/problem';
import { readConfig } from '../config/read';
import { Preview } from '../preview/preview';
import { config, dates, FOR_USERS, ldap, lists, move, node, remove, SETTINGS, transforms } from './configs';
import { corp, directoryOf, DOMAIN } from './directories';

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
const HERE_ONLY = 'inheritable="false"';
const FOR_GROUPS = `appliedClass="group" ${EVERYWHERE}`;
const NO_COMPUTERS = lists('objectClass', [], ['computer']);
const ENABLED = ldap('(!(userAccountControl:1.2.840.113556.1.4.803:=2))');
const nested = (name) => ldap(`(memberOf:1.2.840.113556.1.4.1941:=${group(name)})`);

const NOT_EXPIRED = ldap('(|(accountExpires=0)(accountExpires>=134259552000000001))');
const ONLY_PEOPLE = ldap('(!(|(isCriticalSystemObject=TRUE)(servicePrincipalName=*)))');
const NUMBERED = await directoryOf({
  'CN=Ada': 'objectClass: user|employeeID: 20|employeeNumber: 7100|title: 1st mate',
  'CN=Kai': 'objectClass: user|employeeID: 1500|employeeNumber: 7101|title: Pilot',
  'CN=Lea': 'objectClass: user|employeeID: 15000|employeeNumber: 7102|title: 9',
});
const LOGINS = await directoryOf({
  'CN=Ada': 'objectClass: user|sAMAccountName: aberg|mail: desk@x|employeeID: 1',
  'CN=Kai': 'objectClass: user|sAMAccountName: kholm|mail: DESK@x',
});
const FOR_OUS = `appliedClass="organizationalUnit" ${EVERYWHERE}`;
/** A whole config, with these `<attribute>` elements for users and this `<dataSynchronizer>`. */
export const wholeConfig = (attributes, synchronizer = '', hierarchy = config('')) =>
  `<integration><dataAdapter>${hierarchy}<classConfig><class objectClass="user" type="USER">${attributes && `<attributes>${attributes}</attributes>`}</class>` +
  `<class objectClass="group" type="STATICLIST"/><class objectClass="*" type="TREE"/></classConfig></dataAdapter><dataSynchronizer>${synchronizer}</dataSynchronizer></integration>`;
export const login = (name) => `<attribute memberExport="true">${name}</attribute>`;
const existingOnly = (value) =>
  wholeConfig(
    '',
    `<syncOperations><user><syncExistingUserOnly>${value}</syncExistingUserOnly></user></syncOperations>`,
  );
const HALF_READABLE = await directoryOf({
  'CN=Crew': 'objectClass: group|member: CN=Ada,DC=x|member: CN=Kai,DC=x',
  'CN=Ada': 'objectClass: user|mail: a@x|userAccountControl: 512|memberOf: CN=Crew,DC=x',
  'CN=Kai': 'objectClass: user|mail: k@x',
});

/**
 * For each code: configs in which it fires with a fix, in which it fires without one, and in which it must not.
 * They are checked against corp.ldif, unless the code has a `directory`.
 */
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
  'unsearchable-attribute': {
    fixed: [
      ldap('(canonicalName=corp.example.com/Sales/*)'),
      ldap('(!(canonicalName=corp.example.com/Sales/EMEA/*))'),
      ldap(`(msds-memberOfTransitive=${group('On Call')})`),
      ldap('(!(msDS-User-Account-Control-Computed:1.2.840.113556.1.4.803:=16))'),
    ],
    unfixed: [
      lists('tokenGroups', ['513']),
      dates('msDS-UserPasswordExpiryTimeComputed', '<within>9</within>'),
      ldap('(&(mail=*)(CANONICALNAME=*Sales*))'),
    ],
    quiet: [ldap('(&(modifyTimeStamp>=20260101000000.0Z)(anr=a))')],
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
      lists('name', ['Sales', 'Groups'], [], FOR_OUS),
      lists('name', ['Sales', 'EMEA'], ['Groups'], FOR_OUS),
      ldap('(|(ou=Sales)(ou=Groups))', FOR_OUS),
    ],
    unfixed: [`<a>${config('')}<classConfig><class objectClass="user" type="USER"/></classConfig></a>`],
    quiet: [
      ldap('(mail=*)'),
      ldap('(mail=*)', 'inheritable="false"'),
      ldap('(|(mail=*)(objectClass=organizationalUnit))', EVERYWHERE),
      ldap('(!(mail=x*))', EVERYWHERE),
      lists('name', ['Groups'], [], FOR_OUS),
      lists('name', [], ['EMEA'], FOR_OUS),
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
      config(lists('name', ['*']), node('Sales', lists('name', ['EMEA'], [], HERE_ONLY))),
      lists('name', ['*', 'Sales'], [], HERE_ONLY),
      config(
        lists('department', ['Sales'], [], FOR_USERS) + ldap('(department=*)'),
        node('Sales', lists('department', ['*'], [], FOR_USERS)),
      ),
    ],
    // Without the *, the inherited list would drop everyone in the branch.
    unfixed: [config(lists('name', ['*']), node('Sales', lists('name', ['EMEA'])))],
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
      ldap('(groupType=2147483648)', FOR_GROUPS),
      ldap('(!(groupType=-2147483648))', FOR_GROUPS),
      lists('groupType', ['0'], [], FOR_GROUPS),
    ],
    unfixed: [ldap('(!(userAccountControl=528))')],
    quiet: [ENABLED, ldap('(groupType=-2147483646)', FOR_GROUPS)],
  },
  'never-expires': {
    fixed: [
      dates('accountExpires', '<from>6/15/2026</from>'),
      dates('accountExpires', '<to>6/15/2030</to>'),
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
      ldap('(primaryGroupID=0x201)'),
      ldap('(!(userAccountControl=ACCOUNTDISABLE))'),
      ldap('(!(userAccountControl:1.2.840.113556.1.4.803:=ADS_UF_ACCOUNTDISABLE))'),
      lists('userAccountControl', [], ['DONT_EXPIRE_PASSWORD'], FOR_USERS),
      ldap('(sAMAccountType=SAM_USER_OBJECT)'),
      ldap('(groupType=GROUP_TYPE_SECURITY_ENABLED)', FOR_GROUPS),
      ldap('(!(isCriticalSystemObject=True))'),
      lists('isCriticalSystemObject', [], ['true']),
      ldap('(!(objectGUID=8a9d1300-a52b-4e83-9d7d-8b7034f1a444))'),
    ],
    unfixed: [
      dates('department', '<within>3</within>'),
      lists('primaryGroupID', ['many']),
      ldap('(primaryGroupID=5*)'),
      ldap('(objectClass=*person*)'),
      ldap('(objectCategory=*Person*)'),
      ldap(`(memberOf>=${group('On Call')})`),
      ldap(`(distinguishedName:1.2.840.113556.1.4.1941:=OU=Sales,${DOMAIN})`),
      ldap(`(objectGUID=${'\\41'.repeat(15)})`),
      ldap('(objectSid=513)'),
    ],
    quiet: [
      ldap('(&(whenChanged>=20260101000000.0Z)(pwdLastSet=0))'),
      ldap(`(!(objectGUID=${'\\41'.repeat(16)}))`),
      ldap('(!(objectSid=S-1-5-21-1-2-3-500))'),
      ldap('(!(isCriticalSystemObject=TRUE))'),
    ],
  },
  'not-an-attribute': {
    fixed: [
      ldap('(Enabled=True)'),
      ldap('(&(EmailAddress=*)(!(emailaddress=a*)))'),
      ldap(`(!(dn=CN=Administrator,CN=Users,${DOMAIN}))`),
      ldap('(Created>=2020-01-01)'),
      ldap('(GroupCategory=Security)', FOR_GROUPS),
      lists('Enabled', ['True']),
      lists('Surname', [], ['Berg']),
      dates('Modified', '<within>900</within>'),
    ],
    unfixed: [ldap(`(!(dn=OU=Sales,${DOMAIN}))`), ldap('(dn=*Sales*)'), ldap('(PasswordExpired=False)')],
    quiet: [ldap('(&(sn=*)(mail=*))')],
  },
  'suspect-value': {
    fixed: [
      ldap('(department="Sales")'),
      ldap('(mail=“*@*”)'),
      ldap('(!(department==Sales))'),
      ldap('(!(mail=null))'),
      ldap('(!(mail=))'),
      ldap('(department=Sales|Finance)'),
      ldap("(department='Sales' OR 'Finance')"),
      lists('department', [], ['Sales | Finance']),
      ldap('(department=Sal%)'),
      ldap('(mail=.*@*)'),
      lists('sAMAccountName', [], ['^svc-.*'], FOR_USERS),
      lists('name', [], ['OU=Sales'], HERE_ONLY),
      lists('ou', [], [`OU=Sales,${DOMAIN}`]),
      lists('name', [], ['corp.example.com/Sales/EMEA']),
      lists('sAMAccountName', [], ['CORP\\gjoshi136'], FOR_USERS),
      ldap(`(${group('On Call')})`),
      ldap(`(cn=${group('On Call')})`),
      ldap(`(!(distinguishedName=${group('On Call')}))`),
      ldap('(proxyAddresses=pfaro411@corp.example.com)'),
      ldap('(department=!Sales)'),
      ldap('(department=R&amp;D)'),
      ldap('(department=Sales\u200b)'),
      ldap(`(memberOf:1.2.840.113556.1.4.1941:=CN=On Call,\n  OU=Groups,${DOMAIN})`),
      ldap(`(memberOf:1.2.840.113556.1.4.1941:=LDAP://${group('On Call')})`),
    ],
    unfixed: [
      ldap('(sAMAccountName=%s)'),
      ldap(`(OU=Sales,${DOMAIN})`),
      ldap('(cn=*{0}*)'),
      ldap('(memberOf=${group})'),
      ldap('(department=Sales AND mail=x)'),
      ldap(`${DOMAIN}(&(objectClass=user)(mail=*))`),
    ],
    quiet: [
      ldap('(department=R&D)'),
      ldap('(!(sAMAccountName=*$))'),
      ldap('(!(department=Health and Safety))'),
      ldap('(!(description=100%))'),
      ldap('(!(mail=a.*))'),
      ldap('(anr==Ada)'),
      ldap(`(distinguishedName=${group('On Call')})`, FOR_GROUPS),
      lists('name', [], ['DB*', 'A/B', 'a=b']),
      lists('name', [], ['{31B2F340-016D-11D2-945F-00C04FB984F9}', 'Managers (all)', "O'Neill"]),
    ],
  },
  'constant-logic': {
    fixed: [
      ldap('(&(mail=*)(department=Sales)(department=Finance))'),
      ldap('(|(!(department=Sales))(!(department=Finance)))'),
      ldap('(!(&(department=Sales)(DEPARTMENT=Finance)))'),
      ldap('(&(|(department=Sales)(department=Security))(department=Finance))'),
      ldap('(department=Sales)') + ldap('(department=Finance)'),
      ldap('(|(objectClass=user)(mail=*))'),
    ],
    unfixed: [
      config(ldap('(department=Sales)'), node('Sales', ldap('(department=Finance)'))),
      lists('department', ['Sales']) + ldap('(department=Finance)'),
    ],
    quiet: [
      ldap('(&(department=Sales)(department=SALES))'),
      ldap('(&(objectCategory=person)(objectCategory=user))'),
      ldap('(&(objectClass=person)(objectClass=user))'),
      ldap('(&(!(department=Sales))(!(department=Finance)))'),
      ldap('(name=Ada)') + ldap('(name=Sales)', FOR_GROUPS),
      config(ldap('(department=Security)', 'inheritable="false"'), node('Sales', ldap('(department=Sales)'))),
      config(lists('department', ['Security']), node('Sales', lists('department', ['Sales']))),
    ],
  },
  'misleading-attribute': {
    fixed: [
      dates('lastLogon', '<within>90</within>'),
      ldap('(logonCount>=1)'),
      ldap('(!(lastLogon=0))'),
      dates('lastLogonTimestamp', '<within>13</within>') + ldap('(lastLogonTimestamp=*)'),
      ldap('(isCriticalSystemObject=FALSE)'),
    ],
    unfixed: [
      ldap('(badPwdCount<=3)'),
      ldap('(!(userAccountControl:1.2.840.113556.1.4.804:=8388610))'),
      dates('lastLogonTimestamp', '<from>6/10/2026</from>'),
    ],
    quiet: [dates('lastLogonTimestamp', '<within>14</within>'), ldap('(!(lockoutTime>=1))'), ENABLED],
  },
  'admits-nobody': {
    fixed: [
      lists('name', ['Sales', 'Groups']),
      ldap('(cn=On Call)'),
      ldap('(&(mail=*)(department=Slaes))'),
      ldap('(department=Sales,Finance)'),
      ldap('(sAMAccountName=svc)'),
      ldap('(mail=corp.example.com)'),
      ldap('(department=Finnace*)'),
      ldap('(userAccountControl:1.2.840.113556.1.4.803:=2)'),
    ],
    unfixed: [
      config('', node('Sales', ldap('(sn=Nobody)'))),
      dates('whenChanged', '<to>1/1/1990</to>'),
      ldap('(description=none at all)', FOR_GROUPS),
      lists('objectClass', [], ['user']),
    ],
    quiet: [
      ENABLED,
      lists('name', ['Sales'], [], 'inheritable="false"'),
      config(lists('name', [], ['Sales']), node('Sales', ldap('(sn=Nobody)'))),
      ldap('(department="Sales")'),
      ldap('(mail=*)', EVERYWHERE),
      ldap('(title=*)'),
    ],
  },
  'not-a-group': {
    fixed: [
      ldap(`(memberOf:1.2.840.113556.1.4.1941:=CN=On Call,OU=Sales,${DOMAIN})`),
      lists('memberOf', [], [group('On Cail')]),
    ],
    unfixed: [
      ldap(`(memberOf=OU=Web Team,OU=IT Department,${DOMAIN})`),
      ldap(`(memberOf=CN=Administrator,CN=Users,${DOMAIN})`),
      nested('Nobody'),
    ],
    quiet: [nested('On Call')],
  },
  'wrong-class': {
    fixed: [
      ldap('(!(ou=Sales))'),
      ldap('(&(mail=*)(!(ou=Sales)))'),
      lists('ou', [], ['Sales'], FOR_USERS),
      ldap(`(member=${group('On Call')})`),
      ldap('(&(objectClass=posixAccount)(mail=*))'),
      lists('objectClass', ['inetOrgPerson', 'organizationalUnit', 'container']),
    ],
    unfixed: [
      ldap('(ou=Sales)'),
      ldap('(|(objectClass=organizationalUnit)(&(objectCategory=person)(ou=Sales)))', EVERYWHERE),
    ],
    quiet: [
      ldap('(|(objectClass=inetOrgPerson)(mail=*))'),
      lists('objectClass', ['group', 'organizationalUnit']),
      lists('ou', [], ['Sales']),
      ldap('(groupType=*)', FOR_GROUPS),
      ldap('(!(operatingSystem=*))'),
    ],
  },
  'text-order': {
    directory: NUMBERED,
    unfixed: [ldap('(&(employeeID>=1000)(employeeID<=2000))'), ldap('(!(employeeID>=3))')],
    quiet: [
      ldap('(employeeNumber>=7101)'),
      ldap('(&(employeeID>=1000)(employeeID<=1500))'),
      ldap('(title>=10)'),
    ],
  },
  'partial-export': {
    directory: HALF_READABLE,
    unfixed: [ENABLED, ldap('(memberOf=CN=Crew,DC=x)')],
    quiet: [ldap('(mail=*)')],
  },
  'unexpected-entries': {
    fixed: [
      NO_COMPUTERS +
        lists('objectClass', [], ['contact', 'foreignSecurityPrincipal']) +
        NOT_EXPIRED +
        ONLY_PEOPLE,
    ],
    quiet: [lists('objectClass', ['group', 'organizationalUnit'])],
  },
  'nested-members': {
    fixed: [
      ldap(`(memberOf=${group('Responders')})`),
      lists('memberOf', [group('Responders')], [], FOR_USERS),
    ],
    quiet: [nested('Responders')],
  },
  'unknown-attribute': {
    fixed: [lists('departmnet', [], ['Sales']), ldap('(|(maill=*)(MAILL=a*))'), ldap('(sAMAccount=*)')],
    unfixed: [ldap('(title=*)'), ldap('(cm=*)'), ldap('(extensionAttribute16=*)')],
    quiet: [ldap('(|(MAIL=*)(anr=a))')],
  },
  'lacks-target': {
    fixed: [
      lists('department', ['Sales']),
      dates('lastLogonTimestamp', '<within>90</within>'),
      dates('lastLogonTimestamp', '<from>1/1/2026</from>'),
      ldap('(!(lastLogonTimestamp<=134200000000000000))'),
      ldap('(!(lastLogonTimestamp<=134200000000000000))', EVERYWHERE),
      config(
        lists('department', ['*'], [], FOR_USERS),
        node('Sales', lists('department', ['Sales'], ['*'], FOR_USERS)),
      ),
    ],
    quiet: [
      lists('department', ['Sales'], [], FOR_USERS) + ldap('(department=*)'),
      lists('department', [], ['Sales']),
      dates('whenChanged', '<within>90</within>'),
      ldap('(&(lastLogonTimestamp=*)(!(lastLogonTimestamp<=134200000000000000)))'),
      ldap('(!(lockoutTime>=1))'),
    ],
  },
  'unknown-node': {
    fixed: ['IT Departmnet', 'OU=Sales', 'Old Sales'].map((name) => config('', node(name, ENABLED))),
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
      ldap('(!(department=Slaes))'),
      ldap('(!(department=Slaes*))'),
      ldap('(|(sn=Berg)(mail=*@corp.exmaple.com))'),
      lists('objectClass', [], ['computers']),
      ldap('(!(objectCategory=computr))', EVERYWHERE),
      ldap('(mail=*)', 'appliedClass="usr" inheritable="true"'),
    ],
    unfixed: [
      config('', node('Sales', lists('name', [], ['Web Team']))),
      ldap('(|(mail=*)(sAMAccountName=zz-*))'),
      ldap('(|(mail=*)(userAccountControl:1.2.840.113556.1.4.803:=2097152))'),
      ldap(
        '(|(objectClass=organizationalUnit)(&(objectCategory=person)(|(department=Sales)(department=Catering))))',
        EVERYWHERE,
      ),
      ldap(`(!(objectGUID=${'\\41'.repeat(16)}))`),
      ldap('(|(mail=*)(whenCreated<=19990101000000.0Z))'),
      lists('primaryGroupID', ['513', '5130'], [], FOR_USERS),
      ldap('(!(sAMAccountName=Administrater))'),
    ],
    quiet: [lists('name', [], ['computers']), ldap('(objectCategory=person)')],
  },
  'stale-name': {
    fixed: [
      lists('name', ['Sales Team', 'IT Department'], [], HERE_ONLY),
      lists('name', [], ['Contracters'], HERE_ONLY),
      lists('ou', [], ['EMEA'], HERE_ONLY),
      lists('distinguishedName', [], [`OU=Old Sales,${DOMAIN}`], HERE_ONLY),
      config('', node('Sales', lists('name', [], ['Closed'], HERE_ONLY))),
    ],
    unfixed: [config('', node('Sales', lists('name', ['Closed'], [], HERE_ONLY)))],
    quiet: [
      lists('name', ['sales'], ['Groups'], HERE_ONLY),
      lists('name', [], ['Closed']),
      lists('name', [], ['OU=Sales'], HERE_ONLY),
      lists('name', [], ['Microsoft Exchange System Objects'], HERE_ONLY),
      config('', node('Nowhere', lists('name', ['Sales'], [], HERE_ONLY))),
    ],
  },
  'no-effect': {
    fixed: [
      ldap('(mail=*)', `appliedClass="user" ${HERE_ONLY}`),
      dates('whenChanged', '<within>900</within>').replace(EVERYWHERE, HERE_ONLY),
    ],
    quiet: [
      config('', node('Groups', ldap('(mail=*)', `appliedClass="user" ${HERE_ONLY}`))),
      config('', node('Users', ldap('(mail=*)', `appliedClass="user" ${HERE_ONLY}`))),
      ldap('(name=Sales)', HERE_ONLY),
    ],
  },
  'bad-login': {
    directory: LOGINS,
    unfixed: [wholeConfig(login('mail')), wholeConfig(login('employeeID'))],
    quiet: [
      wholeConfig(login('sAMAccountName')),
      wholeConfig(login('employeeNumber')),
      wholeConfig(login('mail'), '', config(ldap('(employeeID=*)'))),
      wholeConfig(''),
    ],
  },
  'no-login': {
    unfixed: [wholeConfig('<attribute>sAMAccountName</attribute>')],
    quiet: [wholeConfig(login('sAMAccountName')), wholeConfig('')],
  },
  'existing-users-only': { unfixed: [existingOnly('true')], quiet: [existingOnly('false'), wholeConfig('')] },
  duplicate: {
    fixed: [
      lists('name', [], ['Users', 'USERS']),
      ENABLED + ENABLED,
      config('', node('Sales', ENABLED, node('EMEA', '')), node('sales', NO_COMPUTERS)),
    ],
    quiet: [config(lists('name', [], ['Computers']), node('Sales', lists('name', [], ['Computers'])))],
  },
  'transforms-not-previewed': {
    unfixed: [
      '<transform type="delete"/>',
      '<transform type="copy" inheritable="true"><target>Sales</target></transform>',
      '<transform type="delete"><target>Sales</target></transform>',
      remove('Dev*'),
      remove('Sales//EMEA'),
      remove('Sales</target><target>Finance'),
      move('Users/*', 'Groups'),
      move('Sales'),
      move('Nowhere', '..', false),
    ].map((transform) => config('', transforms(transform))),
    quiet: [config('', '<transforms/>'), config('', transforms(move('Users/*'), remove('Users')))],
  },
  'deletes-users': {
    unfixed: [config('', transforms(remove('Contractors'), move('Contractors/*')))],
    quiet: [
      config('', transforms(move('Contractors/*'), remove('Contractors'))),
      config(lists('name', [], ['Contractors']), transforms(remove('Contractors'))),
    ],
  },
};
