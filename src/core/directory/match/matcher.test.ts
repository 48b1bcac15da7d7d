import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pattern } from '../../ldap/syntax/filter';
import { tryParseFilter } from '../../ldap/syntax/parse';
import { textKey } from '../../ldap/values/text';
import { SEEDED } from '../../testing/arbitraries';
import { corp, directoryOf, load, names } from '../../testing/directories';

const people = await directoryOf({
  'CN=Ada':
    'objectClass: user|givenName: Ada|sn: Søndergård|street: Straße|userAccountControl: 514|whenChanged: 20260615120000.0Z|accountExpires: 9223372036854775807|rank: 10|badge: 007|cn: Ada|cn;lang-de: Adelheid',
  'CN=Kai':
    'objectClass: user|givenName: Kai|sn: ﾔﾏﾀﾞ|mail: kai@x|userAccountControl: 66048|whenChanged: 20260615140000+0200|accountExpires: 9223372036854775806|rank: 9|badge: 10|showInAdvancedViewOnly: TRUE',
  'CN=Team':
    'objectClass: group|groupType: -2147483646|objectSid:: AQIAAAAAAAUgAAAAIAIAAA==|managedBy: cn=ada, dc=X|objectGUID:: //4AKg==',
});

test.each([
  ['(sn=SONDERGARD)', 'Ada'],
  ['(sn=søndergård )', 'Ada'],
  ['(street=strasse)', 'Ada'],
  ['(sn=やまだ)', 'Kai'],
  ['(cn=Adelheid)', 'Ada'],
  ['(sn=s*GÅRD)', 'Ada'],
  ['(rank>=10)', 'Ada'],
  ['(badge=7)', ''],
  ['(groupType=2147483650)', 'Team'],
  ['(groupType:1.2.840.113556.1.4.803:=2147483648)', 'Team'],
  ['(userAccountControl:1.2.840.113556.1.4.803:=65538)', ''],
  ['(userAccountControl:1.2.840.113556.1.4.804:=65538)', 'Ada Kai'],
  ['(accountExpires>=9223372036854775807)', 'Ada'],
  ['(whenChanged=20260615120000Z)', 'Ada Kai'],
  ['(managedBy=CN=ADA,DC=x)', 'Team'],
  ['(distinguishedName=cn=kai, dc=x)', 'Kai'],
  ['(objectSid=S-1-5-32-544)', 'Team'],
  ['(objectGUID=\\ff\\fe\\00\\2a)', 'Team'],
  ['(showInAdvancedViewOnly=TRUE)', 'Kai'],
  ['(objectCategory=contact)', 'Ada Kai'],
  ['(objectClass=person)', 'Ada Kai'],
  ['(anr=sond ada)', 'Ada'],
  ['(anr==Ka)', ''],
  ['(cn:dn:=Kai)', 'Kai'],
  ['(!(mail=x))', 'Ada Kai Team'],
  ['(&(!(cn=Ada))(!(cn=Kai)))', 'Team'],
])('%s matches %j', (filter, expected) => expect(names(people, filter).join(' ')).toBe(expected));

test.each([
  '(whenChanged>=yesterday)',
  '(userAccountControl=5*)',
  '(memberOf=On Call)',
  '(distinguishedName=*DC=x)',
  '(cn:1.2.3:=Ada)',
  '(cn:1.2.840.113556.1.4.803:=1)',
])('%s is Undefined, and so is its NOT', (clause) => {
  expect([names(people, clause), names(people, `(!${clause})`)]).toEqual([[], []]);
  expect(names(people, `(|${clause}(cn=Ada))`)).toEqual(['Ada']);
  expect(names(people, `(!(&${clause}(cn=Ada)))`)).toEqual(['Kai', 'Team']);
});

test('substrings agree with a regular expression', async () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 12 });
  const words = [...new Set(fc.sample(word, SEEDED))].filter(Boolean);
  const directory = await directoryOf(
    Object.fromEntries(words.map((name) => [`CN=${name}`, 'objectClass: user'])),
  );
  fc.assert(
    fc.property(
      fc.array(
        word.map((text) => text.slice(0, 5)),
        { minLength: 2, maxLength: 4 },
      ),
      (parts) => {
        const found = directory.select(pattern('cn', parts)).matching.toArray();
        expect(Array.from(found, (entry) => directory.tree.name(entry)).sort()).toEqual(
          words.filter((name) => new RegExp(`^${parts.join('.*')}$`).test(name)).sort(),
        );
      },
    ),
    SEEDED,
  );
});

test('a pattern that makes a regular expression backtrack without end is answered', async () => {
  const directory = await directoryOf({ 'CN=x': `description: ${'a'.repeat(100_000)}` });
  expect(names(directory, `(description=${'*a'.repeat(100)}*b*)`)).toEqual([]);
});

describe('membership', () => {
  const chain = (attribute, name) => `(${attribute}:1.2.840.113556.1.4.1941:=CN=${name},DC=x)`;
  const BY_MEMBER = {
    'CN=A': 'objectClass: group|member: CN=B,DC=x',
    'CN=B': 'objectClass: group|member: CN=A,DC=x|member: CN=Ada,DC=x',
    'CN=Ada': 'objectClass: user',
    'CN=Kai': 'objectClass: user',
  };
  const BY_MEMBER_OF = {
    'CN=A': 'objectClass: group|memberOf: CN=B,DC=x',
    'CN=B': 'objectClass: group|memberOf: CN=A,DC=x',
    'CN=Ada': 'objectClass: user|memberOf: CN=B,DC=x',
    'CN=Kai': 'objectClass: user',
  };

  test.each([[BY_MEMBER], [BY_MEMBER_OF], [{ ...BY_MEMBER, 'CN=Ada': BY_MEMBER_OF['CN=Ada'] }]])(
    'either end gives both, and cycles are safe (%#)',
    async (entries) => {
      const directory = await directoryOf(entries);
      expect(names(directory, '(memberOf=CN=B,DC=x)')).toEqual(['A', 'Ada']);
      expect(names(directory, '(member=CN=Ada,DC=x)')).toEqual(['B']);
      expect(names(directory, chain('memberOf', 'A'), 'possible')).toEqual(['A', 'Ada', 'B']);
      expect(names(directory, chain('member', 'Ada'), 'certain')).toEqual(['A', 'B']);
    },
  );

  test('a chain through a group that the export lacks is unknown', async () => {
    const directory = await directoryOf({
      ...BY_MEMBER_OF,
      'CN=Kai': 'objectClass: user|memberOf: CN=Gone,DC=x',
      'CN=Lone': 'objectClass: user',
    });
    expect(names(directory, chain('memberOf', 'A'), 'certain')).toEqual(['A', 'Ada', 'B']);
    expect(names(directory, chain('memberOf', 'A'), 'possible')).toEqual(['A', 'Ada', 'B', 'Kai']);
    expect(names(directory, `(!${chain('memberOf', 'A')})`, 'certain')).toEqual(['Lone']);
    expect(names(directory, chain('memberOf', 'Gone'), 'certain')).toEqual(['Kai']);
  });

  test('with only member exported, so is membership of a group that the export lacks', async () => {
    expect(names(await directoryOf(BY_MEMBER), '(!(memberOf=CN=Gone,DC=x))', 'certain')).toEqual([]);
  });

  test('whoever is not in an incomplete range may still be a member', async () => {
    const directory = await directoryOf({
      'CN=A': 'objectClass: group|member;range=0-0: CN=Ada,DC=x',
      'CN=Ada': 'objectClass: user',
      'CN=Kai': 'objectClass: user',
    });
    expect(names(directory, '(memberOf=CN=A,DC=x)', 'certain')).toEqual(['Ada']);
    expect(names(directory, '(memberOf=CN=A,DC=x)', 'possible')).toContain('Kai');
  });
});

test.each([
  ['(userAccountControl:1.2.840.113556.1.4.803:=2)', ['Off'], ['Off']],
  ['(userAccountControl:1.2.840.113556.1.4.804:=65538)', ['Off'], ['Off', 'On']],
  ['(userAccountControl:1.2.840.113556.1.4.803:=65538)', [], ['Off']],
  ['(userAccountControl=512)', [], ['On']],
  ['(userAccountControl=*)', ['Off', 'On'], ['Off', 'On']],
])(
  'with only an Enabled column, %s is certain for %j and possible for %j',
  async (filter, certain, possible) => {
    const { directory } = await load('DistinguishedName,Enabled\n"CN=On,DC=x",True\n"CN=Off,DC=x",False\n');
    expect([names(directory, filter, 'certain'), names(directory, filter, 'possible')]).toEqual([
      certain,
      possible,
    ]);
  },
);

test('text is folded the same in the store as in a filter', async () => {
  const text = fc.string({
    unit: fc.constantFrom(...'aAΣσςßẞøÆİıéǄﬃ½㎡ｶﾞガか한가ᅡ😀\u0301\u00a0 ;'),
    minLength: 1,
    maxLength: 4,
  });
  const values = fc.sample(text, { ...SEEDED, numRuns: 600 }).filter((value) => value.trim());
  const directory = await directoryOf(
    Object.fromEntries(
      values.map((value, index) => [`CN=${index}`, `info:: ${Buffer.from(value).toString('base64')}`]),
    ),
  );
  for (const value of values) {
    const expected = values.flatMap((other, index) =>
      textKey(other) === textKey(value) ? String(index) : [],
    );
    expect(names(directory, `(info=${value})`), value).toEqual(expected.sort());
  }
});

test('suggestions put prefixes first, and count spellings together', () => {
  expect(corp.suggest('employeeType', 'st', 5)).toEqual([
    { value: expect.stringMatching(/^staff$/i), count: 136 },
  ]);
  expect(corp.suggest('department', 'e', 2)[0].value).toBe('Engineering');
});

test('entries are ordered by name', () => {
  const keys = Array.from(corp.byName, (entry) => Buffer.from(textKey(corp.tree.name(entry))));
  expect(keys).toHaveLength(corp.size - 1);
  expect(keys).toEqual(keys.toSorted(Buffer.compare));
});

test('a long list selects what its short pieces do together, before and after an edit', async () => {
  const { directory } = await load(
    [
      'DN,rank,mail',
      ...Array.from(
        { length: 900 },
        (_, at) => `"CN=${at},DC=x",${at},${at % 7 ? `m${at}` : 'System.Object[]'}`,
      ),
    ].join('\n'),
  );
  const operand = fc.tuple(
    fc.constantFrom('(rank=%)', '(mail=m%)', '(mail=m%*)', '(cn:1.2.3:=%)', '(title=%)'),
    fc.noBias(fc.nat(5000)),
  );
  const sides = (text) => {
    const { matching, certain, possible } = directory.selectWith(tryParseFilter(text), {
      lostValues: true,
      notExported: ['title'],
    });
    return [matching, certain, possible].map((entries) => entries.toArray().join());
  };
  fc.assert(
    fc.property(
      fc.array(operand, { minLength: 601, maxLength: 601 }),
      fc.constantFrom('|', '&'),
      fc.subarray(['(cn:1.2.3:=%)', '(title=%)']),
      (drawn, sign, absent) => {
        const tests = drawn.map(([form, number]) =>
          (absent.includes(form) ? '(rank=%)' : form).replace('%', number),
        );
        const operands = sign === '|' ? tests : tests.map((text) => `(!${text})`);
        const joined = (texts) => `(${sign}${texts.join('')})`;
        for (const list of [
          operands.slice(1),
          operands,
          operands.toSpliced(9, 1),
          operands.with(9, operands[9].replace(/\d+(?=\*?\))/, '8$&')),
        ]) {
          const [long, short] = [joined(list), joined([joined(list.slice(0, 300)), joined(list.slice(300))])];
          expect([sides(long), sides(`(!${long})`)]).toEqual([sides(short), sides(`(!${short})`)]);
        }
      },
    ),
    { ...SEEDED, numRuns: 12 },
  );
});
