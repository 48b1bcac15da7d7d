import type { Directory } from '../../directory/directory';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { nameInDn, tryParseDn } from '../../ldap/dn';
import { whyUndefined } from '../../ldap/schema/evaluable';
import { type Clause, equals } from '../../ldap/syntax/filter';
import { isLink, knownSyntax } from '../../ldap/schema/schema';
import { categoryNamed } from '../../ldap/values/value';
import type { Check } from '../context';
import { at } from '../finding';
import { choosingByOu } from '../fixes/by-ou';
import type { Remedy } from '../fixes/remedy';
import { withTest, withValue } from '../fixes/rewrite';
import { dnTested, groupsOf } from '../groups';
import { isName } from './by-name';
import { textOf } from './foreign-spellings';
import { withGroup } from './membership';

const MAX_NAMESAKES = 3;

export const dnWildcard: Check = function* (context) {
  for (const assertion of context.assertions) {
    const { clause } = assertion;
    const { attribute } = clause;
    const namesEntries = isName(attribute) || isLink(attribute);
    if (clause.type === 'substring' && namesEntries && knownSyntax(attribute) === 'dn') {
      const text = textOf(clause);
      yield {
        code: 'dn-wildcard',
        message: `Active Directory cannot match a wildcard in ${attribute}, so this test matches nobody, even under NOT. Name the whole DN, or put the filter on that node.`,
        ...at(assertion),
        // Some admins start the name of an OU with a star, to sort it first.
        remedies: () =>
          context.directory?.tree.find(text) === undefined
            ? [
                sameAttribute(attribute, 'distinguishedName')
                  ? choosingByOu(context, assertion, text)
                  : undefined,
              ]
            : [withTest(context, assertion, 'Take the * as part of the name', equals(attribute, text))],
      };
    } else if (clause.type === 'extensible' && clause.dn) {
      const message =
        "Active Directory ignores :dn:, so this tests only the entry's own attribute and not the OU that it is in. Put the filter on that node.";
      const remedies = (): (Remedy | undefined)[] =>
        sameAttribute(attribute, 'ou') ? [choosingByOu(context, assertion, clause.value)] : [];
      yield { code: 'dn-wildcard', message, ...at(assertion), remedies };
    }
  }
};

/** Whether the value is only a name, or a DN without its domain. */
function isPartial({ attribute }: Clause, value: string, directory?: Directory): boolean {
  if (categoryNamed(attribute, value) !== undefined) return false;
  const top = tryParseDn(value)?.at(-1)?.[0].attribute ?? '';
  return top === '' || (/^(?:cn|ou)$/i.test(top) && directory?.tree.find(value) === undefined);
}

function dnsNamed(directory: Directory, attribute: string, value: string): string[] {
  // Also `DOMAIN\name`, `domain/OU/name`, and a DN without its first `CN=`.
  const name = tryParseDn(value)
    ? nameInDn(value)
    : value.replace(/^[^\\/=]+\\(?=\w)|^[\w.-]+\.\w+\/.*\/|^cn=|,\s*(?:ou|cn|dc)=.*/gi, '');
  if (sameAttribute(attribute, 'memberOf')) return groupsOf(directory).namedLike(name);
  const named = directory.select(equals('name', name)).matching.toArray();
  return Array.from(named.subarray(0, MAX_NAMESAKES), (entry) => directory.tree.dn(entry));
}

export const partialDn: Check = function* (context) {
  const { directory, plan } = context;
  for (const assertion of context.assertions) {
    const { clause } = assertion;
    const value = dnTested(clause);
    if (value === undefined || plan.ruleContext.syntaxOf(clause.attribute) !== 'dn') continue;
    if (!isPartial(clause, value, directory) || whyUndefined(clause, knownSyntax)?.kind === 'not-a-link')
      continue;
    // The builder shows a group by its name, so there a name that matches nothing is the likely slip.
    const isUnknownGroup =
      directory &&
      !assertion.list &&
      sameAttribute(clause.attribute, 'memberOf') &&
      dnsNamed(directory, clause.attribute, value).length === 0;
    yield {
      code: 'partial-dn',
      message: isUnknownGroup
        ? `The export has no group named "${value}", so this matches nobody. Pick a group from the list, or enter its whole DN.`
        : `${clause.attribute} holds whole DNs, so "${value}" matches nobody.`,
      ...at(assertion),
      remedies: () =>
        (directory ? dnsNamed(directory, clause.attribute, value) : []).map((dn) =>
          (sameAttribute(clause.attribute, 'memberOf') ? withGroup : withValue)(
            context,
            assertion,
            `Use ${dn}`,
            dn,
          ),
        ),
    };
  }
};
