import fc from 'fast-check';
import { bytesToValue } from '../ldap/syntax/octets';
import { printFilter } from '../ldap/syntax/print';
import { config, dates, FOR_USERS, ldap, lists, node } from './configs';
import { DOMAIN } from './directories';

export const SEEDED = { seed: 20_260_615, numRuns: 200 };

const AWKWARD = [
  '&',
  '<',
  '>',
  ']]>',
  '"',
  "'",
  '007',
  '1e3',
  '&amp;',
  '&#65;',
  '<!--',
  '*',
  '(',
  ')',
  '\\',
  ' ',
  '\n',
  '\r',
  '\t',
  'é',
  '東',
  '😀',
  '$&',
  '\x85',
];
export const awkwardText = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ maxLength: 3 })), { maxLength: 6 })
  .map((parts) => parts.join(''));

const junctions = (clause, maxDepth) =>
  fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth },
      clause,
      fc.record({ type: fc.constantFrom('and', 'or'), filters: fc.array(tie('filter'), { maxLength: 3 }) }),
      fc.record({ type: fc.constant('not'), filter: tie('filter') }),
    ),
  })).filter;

const attribute = fc.constantFrom('cn', 'cn;lang-de', '2.5.4.3', 'msDS-Thing');
const value = fc.oneof(awkwardText, fc.uint8Array({ maxLength: 5 }).map(bytesToValue));

/** Any filter that can be written. */
export const anyFilter = junctions(
  fc.oneof(
    fc.record({ type: fc.constantFrom('=', '~=', '>=', '<='), attribute, value }),
    fc.record({ type: fc.constant('present'), attribute }),
    fc.record({
      type: fc.constant('substring'),
      attribute,
      initial: value,
      any: fc.array(value.filter(Boolean), { maxLength: 2 }),
      final: value,
    }),
    fc.record({
      type: fc.constant('extensible'),
      attribute,
      rule: fc.constantFrom('', '1.2.3', '1.2.840.113556.1.4.803'),
      dn: fc.boolean(),
      value,
    }),
  ),
  4,
);

const group = (name) => `CN=${name},OU=Groups,${DOMAIN}`;

/** A filter whose clauses tell the entries of corp.ldif apart, or are Undefined. */
export const corpFilter = junctions(
  fc.constantFrom(
    { type: 'present', attribute: 'mail' },
    { type: '=', attribute: 'department', value: 'Sales (EMEA)' },
    { type: '=', attribute: 'department', value: 'R&D' },
    { type: '~=', attribute: 'sn', value: 'Muller' },
    { type: '=', attribute: 'objectClass', value: 'organizationalUnit' },
    { type: '=', attribute: 'memberOf', value: group('On Call') },
    { type: '>=', attribute: 'whenChanged', value: '20260101000000.0Z' },
    { type: '<=', attribute: 'whenChanged', value: 'yesterday' },
    { type: 'substring', attribute: 'sn', initial: '', any: ['a'], final: '' },
    { type: 'substring', attribute: 'mail', initial: 's', any: ['1'], final: 'com' },
    {
      type: 'extensible',
      attribute: 'userAccountControl',
      rule: '1.2.840.113556.1.4.803',
      dn: false,
      value: '2',
    },
    {
      type: 'extensible',
      attribute: 'memberOf',
      rule: '1.2.840.113556.1.4.1941',
      dn: false,
      value: group('Responders'),
    },
  ),
  3,
);

const TARGETS = {
  name: ['*', 'Web Team', 'EMEA', 'Computers', 'Web*', 'Contractors'],
  department: ['*', 'Sales', 'sales', 'Security', 'S*', 'R&amp;D'],
  objectClass: ['user', 'organizationalUnit', 'computer', 'group'],
  memberOf: ['*', group('On Call'), 'On Call'],
};
const scope = fc.constantFrom(FOR_USERS, FOR_USERS, 'inheritable="true"', 'inheritable="false"');
const filterXml = fc.oneof(
  fc.constantFrom(...Object.keys(TARGETS)).chain((target) => {
    const some = fc.subarray(TARGETS[target], { maxLength: 3 });
    return fc.tuple(some, some, scope).map((parts) => lists(target, ...parts));
  }),
  fc
    .tuple(
      fc.constantFrom('whenChanged', 'lastLogonTimestamp'),
      fc.constantFrom('<within>200</within>', '<to>3/1/2026</to>'),
    )
    .map((parts) => dates(...parts)),
  fc.tuple(corpFilter.map(printFilter), scope).map((parts) => ldap(...parts)),
);
const filtersXml = fc.array(filterXml, { maxLength: 2 }).map((filters) => filters.join(''));

/** A valid config for corp.ldif, with filters on three levels. */
export const corpConfig = fc
  .array(filtersXml, { minLength: 5, maxLength: 5 })
  .map(([root, it, web, sales, twin]) =>
    config(root, node('IT Department', it, node('Web Team', web)), node('Sales', sales), node('SALES', twin)),
  );

export const anyAssumptions = fc.record({
  missing: fc.constantFrom('pass', 'drop'),
  conflict: fc.constantFrom('exclude', 'nearest', 'cancel'),
  wildcard: fc.constantFrom('literal', 'pattern'),
});

/** The bytes with a few runs overwritten, cut out or put in. */
export function damaged(original) {
  const bytes = [...Buffer.from(original)];
  const byte = fc.oneof(
    fc.constantFrom(...Buffer.from('<>&"\'\\()*:;,=+ \n\r\0#-')),
    fc.integer({ min: 0, max: 255 }),
  );
  const damage = fc.tuple(fc.nat(bytes.length), fc.nat(6), fc.array(byte, { maxLength: 3 }));
  return fc
    .array(damage, { minLength: 1, maxLength: 4 })
    .map((damages) =>
      Buffer.from(damages.reduce((all, [at, cut, added]) => all.toSpliced(at, cut, ...added), bytes)),
    );
}
