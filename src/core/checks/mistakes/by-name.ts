import { attributeKey, attributeKeys } from '../../ldap/syntax/attribute';
import { type Filter, signedClausesOf } from '../../ldap/syntax/filter';

const NAMES = attributeKeys('name ou cn distinguishedName msDS-parentdistname anr');

export function isName(attribute: string): boolean {
  return NAMES.has(attributeKey(attribute));
}

/** Whether a test only leaves entries out by their names, which nobody writes by mistake. */
export function dropsByName(test: Filter): boolean {
  const clauses = signedClausesOf(test);
  return clauses.length > 0 && clauses.every(({ clause, negated }) => negated && isName(clause.attribute));
}
