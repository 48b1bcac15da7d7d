// What the test domain holds: the entries of corp.ldif that a new domain lacks, and enough users to need paging.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ldifRecord } from './fiction.mjs';
import { ROOT } from './run.mjs';

const DOMAIN = 'DC=corp,DC=example,DC=com';
export const FURTHER_USERS = 1600;
/** The server sets the other attributes itself. */
const COPIED =
  `objectClass sAMAccountName userPrincipalName givenName sn displayName description department employeeType
  employeeID mail mobile proxyAddresses operatingSystem userAccountControl groupType accountExpires lastLogonTimestamp
  showInAdvancedViewOnly whenCreated whenChanged`.split(/\s+/);

/** Just enough of a reader for the output of `ldapsearch`. The product's own is what is under test. */
function records(ldif) {
  return ldif
    .replaceAll('\n ', '')
    .split('\n\n')
    .flatMap((block) => {
      const entry = {};
      for (const [, name, colons, value] of block.matchAll(/^([\w-]+)(::?) (.*)$/gm))
        (entry[name] ??= []).push(colons === ':' ? value : Buffer.from(value, 'base64').toString());
      return entry.dn ? entry : [];
    });
}

const change = (dn, attribute, values) =>
  ldifRecord({ dn, changetype: 'modify', add: attribute, [attribute]: values });

/** `existing` is an LDIF of the DNs in the new domain. Links come apart, since they need their targets. */
export function domainLdif(existing) {
  const known = new Set(records(existing).map(({ dn }) => dn[0].toLowerCase()));
  const corp = records(readFileSync(join(ROOT, 'fixtures', 'corp.ldif'), 'utf8'))
    .filter(({ dn }) => !known.has(dn[0].toLowerCase()) && !/OU=Domain Controllers|CN=System,/.test(dn[0]))
    .sort((one, other) => one.dn[0].length - other.dn[0].length);
  const further = Array.from({ length: FURTHER_USERS }, (_, index) => ({
    dn: `CN=Reservist ${index},OU=Reserve,${DOMAIN}`,
    objectClass: 'user',
    sAMAccountName: `reservist${index}`,
    mail: index % 3 ? `reservist${index}@corp.example.com` : undefined,
    userAccountControl: index % 10 ? 544 : 546,
  }));
  const additions = [
    ...corp.map((entry) => Object.fromEntries(['dn', ...COPIED].map((name) => [name, entry[name]]))),
    { dn: `OU=Reserve,${DOMAIN}`, objectClass: 'organizationalUnit' },
    ...further,
    { dn: `CN=Reservists,OU=Groups,${DOMAIN}`, objectClass: 'group', member: further.map(({ dn }) => dn) },
    { dn: `CN=Has Secrets,OU=Reserve,${DOMAIN}`, objectClass: 'contact', userPassword: 'not-for-export' },
  ];
  const links = corp.flatMap((entry) =>
    ['member', 'manager'].filter((name) => entry[name]).map((name) => change(entry.dn, name, entry[name])),
  );
  return { additions: additions.map((entry) => ldifRecord(entry)).join(''), links: links.join('') };
}
