import type { Directory, ValueCount } from '../../directory/directory';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { allOf, equals, pattern } from '../../ldap/syntax/filter';
import { nameInDn } from '../../ldap/dn';

const MAX_SUGGESTIONS = 30;

/** Values of an attribute for what was typed. For `memberOf`, also groups that have no direct member. */
export function complete(directory: Directory, attribute: string, typed: string): ValueCount[] {
  const values = directory.suggest(attribute, typed, MAX_SUGGESTIONS);
  if (!sameAttribute(attribute, 'memberOf')) return values;

  // Nearly every DN contains "com" or "corp": only the group's own name should count.
  const groups = directory.select(
    allOf([equals('objectClass', 'group'), pattern('name', ['', nameInDn(typed), ''])]),
  ).matching;
  const isNamed = ({ value }: ValueCount): boolean => {
    const entry = directory.tree.find(value);
    return entry === undefined || groups.has(entry);
  };
  const held = values.filter(isNamed);
  if (values.length === MAX_SUGGESTIONS) return held;
  const known = new Set(held.map(({ value }) => directory.tree.find(value)));
  const empty = groups
    .toArray()
    .filter((entry) => !known.has(entry))
    .subarray(0, MAX_SUGGESTIONS - held.length);
  return [...held, ...Array.from(empty, (entry) => ({ value: directory.tree.dn(entry), count: 0 }))];
}
