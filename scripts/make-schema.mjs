// Writes src/core/ldap/schema/schema-table.ts. It takes names and flags from the schema file, and none of its prose.
//   node scripts/make-schema.mjs [FILE]
// Without FILE, Debian's package samba-ad-provision must be installed.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.mjs';

const INSTALLED = '/usr/share/samba/setup/ad-schema/AD_DS_Attributes__Windows_Server_2016.ldf';
const TABLE = join(ROOT, 'src', 'core', 'ldap', 'schema', 'schema-table.ts');
const LINE_WIDTH = 110;

/** By `attributeSyntax` (MS-ADTS 3.1.1.2.2.2). The words are those that `schema.ts` reads. */
const SYNTAXES = {
  '2.5.5.1': 'dn',
  '2.5.5.2': 'text identifier',
  '2.5.5.4': 'text',
  '2.5.5.5': 'text exact',
  '2.5.5.6': 'text exact',
  '2.5.5.7': 'text identifier',
  '2.5.5.8': 'boolean',
  '2.5.5.9': 'int32',
  '2.5.5.10': 'binary',
  '2.5.5.11': 'time',
  '2.5.5.12': 'text',
  '2.5.5.13': 'text',
  '2.5.5.14': 'text identifier',
  '2.5.5.15': 'binary',
  '2.5.5.16': 'integer',
  '2.5.5.17': 'binary sid',
};
const SEARCH_FLAG_ANR = 0x4;
const SYSTEM_FLAG_CONSTRUCTED = 0x4;

/** The schema calls these 64-bit integers, like any count or duration. */
const FILETIMES = new Set(
  `accountExpires badPasswordTime builtinCreationTime creationTime lastBackupRestorationTime lastContentIndexed
  lastLogoff lastLogon lastLogonTimestamp lastSetTime lockoutTime lSACreationTime priorSetTime pwdLastSet
  msDS-ApproximateLastLogonTimeStamp msDS-Cached-Membership-Time-Stamp msDS-KeyApproximateLastLogonTimeStamp
  msDS-LastFailedInteractiveLogonTime msDS-LastSuccessfulInteractiveLogonTime
  msDS-UserPasswordExpiryTimeComputed msKds-CreateTime msKds-UseStartTime`.split(/\s+/),
);

function readDefinitions(file) {
  const records = readFileSync(file, 'latin1')
    .replace(/\r?\n /g, '')
    .split(/(?:\r?\n){2,}/);
  return records
    .map((record) => Object.fromEntries([...record.matchAll(/^(\w+): (.*)/gm)].map((line) => line.slice(1))))
    .filter((definition) => definition.lDAPDisplayName);
}

function factsOf(definition, catalogLinks) {
  const { lDAPDisplayName: name, attributeSyntax, linkID } = definition;
  if (!SYNTAXES[attributeSyntax]) throw new Error(`${name} has the unknown syntax ${attributeSyntax}.`);
  const flags = {
    single: definition.isSingleValued === 'TRUE',
    link: linkID !== undefined,
    constructed: definition.systemFlags & SYSTEM_FLAG_CONSTRUCTED,
    anr: definition.searchFlags & SEARCH_FLAG_ANR,
    // A back link, whose number is its forward link's plus one, is wherever that link is.
    catalog: definition.isMemberOfPartialAttributeSet === 'TRUE' || catalogLinks.has(linkID - 1),
  };
  const syntax = FILETIMES.has(name) ? 'filetime' : SYNTAXES[attributeSyntax];
  return [syntax, ...Object.keys(flags).filter((flag) => flags[flag])].join(' ');
}

const source = process.argv[2] ?? INSTALLED;
if (!existsSync(source)) {
  console.error(`There is no ${source}. Install samba-ad-provision, or name the schema file.`);
  process.exit(2);
}
const definitions = readDefinitions(source);
const catalogLinks = new Set(
  definitions
    .filter(
      ({ linkID, isMemberOfPartialAttributeSet }) =>
        linkID % 2 === 0 && isMemberOfPartialAttributeSet === 'TRUE',
    )
    .map(({ linkID }) => Number(linkID)),
);
const namesByFacts = new Map();
for (const definition of definitions) {
  const facts = factsOf(definition, catalogLinks);
  namesByFacts.set(facts, [...(namesByFacts.get(facts) ?? []), definition.lDAPDisplayName]);
}
const wrapped = (names) =>
  names
    .join(' ')
    .match(new RegExp(`\\S.{0,${LINE_WIDTH - 1}}(?= |$)`, 'g'))
    .join('\n');
const rows = [...namesByFacts.keys()]
  .sort()
  .map((facts) => `  '${facts}': \`\n${wrapped(namesByFacts.get(facts).sort())}\`,\n`);

writeFileSync(
  TABLE,
  `// Written by scripts/make-schema.mjs. The names and flags are those of Microsoft's Active Directory schema for
// Windows Server 2016, as the Samba project ships it in Debian's package samba-ad-provision.

/** The ${definitions.length} attributes of the base schema, listed under the facts that they share. */
export const BASE_SCHEMA: Readonly<Record<string, string>> = {
${rows.join('')}};
`,
);
console.log(`Wrote ${definitions.length} attributes.`);
