// A config and two exports of one small directory. Between them, Ward is renamed, one user is moved out, one leaves and one is hired.
export const SECRETS = ['tulip-77', 'maple-88', 'reader-9'];
export const HOSTILE_NAME = '<img src=x onerror=alert(1)>';

export const CONFIG = `<AtHocDataIntegration><integrations><integration>
<dataAdapter enable="true">
<adParameters><server>dc1</server><username>reader-9</username><password>tulip-77</password><rootDistinguishedNode>DC=x</rootDistinguishedNode></adParameters>
<hierarchyConfig>
  <filters>
    <filter type="attribute" target="name" inheritable="false"><include><value>Ward</value><value>Sales</value></include></filter>
  </filters>
</hierarchyConfig>
</dataAdapter>
<dataSynchronizer enable="true"><sdkParameters><clientSecret>maple-88</clientSecret></sdkParameters></dataSynchronizer>
</integration></integrations></AtHocDataIntegration>
`;

const HOSTILE_RDN = HOSTILE_NAME.replace(/[<>=]/g, '\\$&');
const user = (name, unit, account, domain = 'DC=x') =>
  `dn: CN=${name},OU=${unit},${domain}\nobjectClass: user\nsAMAccountName: ${account}\nmail: ${account}@x\n\n`;

/** From the number of users in each OU. */
export function ldif(units, domain = 'DC=x') {
  const records = Object.entries(units).flatMap(([unit, count]) => [
    `dn: OU=${unit},${domain}\nobjectClass: organizationalUnit\n\n`,
    ...Array.from({ length: count }, (_, index) =>
      user(`${unit} ${index + 1}`, unit, `${unit.toLowerCase()}${index + 1}`, domain),
    ),
  ]);
  return `dn: ${domain}\nobjectClass: domain\n\n${records.join('')}`;
}

export const EARLIER =
  ldif({ Ward: 4, Sales: 3, Closed: 2 }) + user(HOSTILE_RDN, `${HOSTILE_RDN},OU=Sales`, 'odd');
export const LATER =
  EARLIER.replaceAll('OU=Ward', 'OU=Ward East')
    .replace('Sales 1,OU=Sales', 'Sales 1,OU=Closed')
    .replace(user('Sales 2', 'Sales', 'sales2'), '') + user('Zoë Köln', 'Sales', 'zkoeln');
export const OTHER_DIRECTORY = ldif({ Plant: 20 }, 'DC=y');
