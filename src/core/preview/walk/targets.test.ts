import { expect, test } from 'vitest';
import { config, dates, FOR_USERS, lists, namesIn, previewOf } from '../../testing/configs';
import { directoryOf } from '../../testing/directories';

const people = await directoryOf({
  'CN=Ada': 'objectClass: user|rank: 10|State: away|loginShell: /bin/Bash|isDeleted: FALSE',
  'CN=Kai': 'objectClass: user|rank: 9|State: here|loginShell: /bin/bash|isDeleted: FALSE',
});
const list = (target, include, exclude = []) => lists(target, include, exclude, FOR_USERS);

test.each([
  ['an include list on what is no attribute', list('City', ['Oslo']), {}, 'Ada Kai'],
  ['an include list on what is no attribute', list('City', ['Oslo']), { missing: 'drop' }, ''],
  ['an exclude list on what is no attribute', list('dn', [], ['x']), { missing: 'drop' }, 'Ada Kai'],
  ['a date filter on what is no attribute', dates('LastLogonDate', '<within>9</within>'), {}, 'Ada Kai'],
  ["a name of PowerShell's that the LDIF has", list('State', ['here']), {}, 'Kai'],
  ['a value that does not fit a guess', list('rank', ['high', '9']), {}, 'Kai'],
  ['a pattern on a guessed number', list('rank', ['1*']), { wildcard: 'pattern' }, 'Ada'],
  ['a pattern on a class', list('objectClass', [], ['us*']), { wildcard: 'pattern' }, 'Ada Kai'],
  ['exact text', list('loginShell', ['/bin/bash'], ['/bin/Bash']), {}, 'Kai'],
  ['a Boolean in small letters', list('isDeleted', [], ['false']), {}, 'Ada Kai'],
])('%s (%#)', (_, filter, readings, expected) => {
  const preview = previewOf(config(filter), people, { root: 'DC=x', readings });
  expect(namesIn(preview, preview.syncedUsers).join(' ')).toBe(expected);
});
