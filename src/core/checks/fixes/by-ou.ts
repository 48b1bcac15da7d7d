import type { Directory } from '../../directory/directory';
import { ldapLike } from '../../filters/ldap-filter';
import type { Assertion } from '../../filters/table';
import { nameInDn, tryParseDn } from '../../ldap/dn';
import { allOf, equals, not } from '../../ldap/syntax/filter';
import type { CheckContext } from '../context';
import { type Remedy, remedy } from './remedy';
import { withoutTests, withTest } from './rewrite';

/** The one OU that a DN, an RDN or a name stands for. Wildcards around it do not count. */
function ouNamed(directory: Directory, text: string): number | undefined {
  const name = text.replace(/^[*,]+|[*,]+$/g, '');
  const isWholeDn = (tryParseDn(name)?.length ?? 0) > 1;
  const test = isWholeDn ? equals('distinguishedName', name) : equals('name', nameInDn(name));
  const ous = directory.select(allOf([equals('objectClass', 'organizationalUnit'), test])).matching.toArray();
  return ous.length === 1 ? ous[0] : undefined;
}

/** Whether the filter leaves out whatever this test matches, no matter what its other tests say. */
function leavesOutOnItsOwn(context: CheckContext, { filter, clause, list }: Assertion): boolean {
  const { test } = context.ruleOf(filter);
  const parts = test.type === 'and' ? test.filters : [test];
  return list ? list === 'exclude' : parts.some((part) => part.type === 'not' && part.filter === clause);
}

/**
 * The fix for a test that tries to select people by their OU in a way that Active Directory does
 * not support.
 */
export function choosingByOu(
  context: CheckContext,
  assertion: Assertion,
  ouText: string,
): Remedy | undefined {
  const { preview } = context;
  const ou = preview && ouNamed(preview.directory, ouText);
  if (!preview || ou === undefined) return undefined;
  const { tree } = preview.directory;
  const { filter } = assertion;
  if (filter.spec.inheritable && leavesOutOnItsOwn(context, assertion) && preview.isBelowRoot(ou)) {
    const rest = withoutTests('', filter, [assertion]).changes.get(filter) ?? [];
    const exclusion = ldapLike(
      { inheritable: true, appliedClass: '' },
      not(equals('distinguishedName', tree.dn(ou))),
    );
    return remedy(`Leave out the branch ${tree.name(ou)}`, filter, ...rest, exclusion);
  }
  // The parent's DN would miss the people in inner OUs.
  if (preview.kinds.entries.container.count(tree.children(ou)) > 0) return undefined;
  return withTest(
    context,
    assertion,
    `Test for the people directly in ${tree.name(ou)}`,
    equals('msDS-parentdistname', tree.dn(ou)),
  );
}
