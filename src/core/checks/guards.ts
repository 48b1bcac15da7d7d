import type { Assertion, ConfigFilter } from '../filters/table';
import { attributeKey, attributeKeys, sameAttribute } from '../ldap/syntax/attribute';
import { nameInDn } from '../ldap/dn';
import {
  type Clause,
  clausesOf,
  type Filter,
  IN_CHAIN,
  isJunction,
  not,
  operandsOf,
} from '../ldap/syntax/filter';
import { isOrdered } from '../ldap/values/value';
import { schemaAttribute } from '../ldap/schema/schema';
import { textKey } from '../ldap/values/text';
import type { Preview } from '../preview/preview';
import { oncePer } from '../common/cache';
import type { CheckedEntries } from './checked-entries';
import type { CheckContext } from './context';
import { nearMisses } from './fixes/meant-values';
import { dnTested, groupTested, ridOf } from './groups';
import { isAboutClass } from './mistakes/class-profile';
import { matchesNever } from './mistakes/never-expires';

/** The accounts, groups and containers that Active Directory and Exchange create themselves. */
const STOCK_NAMES = new Set(
  `Administrator, Guest, krbtgt, krbtgt_AzureAD, DefaultAccount, WDAGUtilityAccount, HelpAssistant, SUPPORT_388945a0,
  AZUREADSSOACC, AZUREADSSOACC$, Administrators, Guests, Domain Admins, Domain Computers, Domain Guests, Enterprise Admins, Schema Admins,
  Protected Users, Builtin, Computers, Deleted Objects, Domain Controllers, ForeignSecurityPrincipals, Infrastructure, Keys,
  LostAndFound, Managed Service Accounts, NTDS Quotas, Program Data, System, TPM Devices, Users,
  Microsoft Exchange Security Groups, Microsoft Exchange System Objects, Monitoring Mailboxes`
    .split(/,\s+/)
    .map(textKey),
);
const NAMING = attributeKeys(
  'name cn ou displayName sAMAccountName userPrincipalName uid anr distinguishedName msDS-parentdistname memberOf',
);

/**
 * A guard is a test that is there for what may come, such as `(!(cn=HealthMailbox*))`. It is no mistake when it
 * matches nobody today. A near miss of a word that entries do have is never a guard.
 */
export function isGuard(context: CheckContext, preview: Preview, assertion: Assertion): boolean {
  const { filter, clause, negated } = assertion;
  const looksLikeOne =
    (negated && isUsualExclusion(clause, preview)) ||
    sparesIn(context)(filter).has(clause) ||
    isHalfOfGroupTest(context, preview, assertion);
  return looksLikeOne && nearMisses(context.entriesFor(filter, preview), clause).length === 0;
}

/** Whether leaving this out is a precaution: it is a kind of entry or a stock name, and not one particular value. */
function isUsualExclusion(clause: Clause, { directory }: Preview): boolean {
  const { attribute } = clause;
  const syntax = directory.syntaxOf(attribute) ?? 'text';
  if (clause.type === 'present' || clause.type === 'substring' || isAboutClass(clause)) return true;
  if (syntax === 'boolean' || isOrdered(syntax)) return true;
  if (clause.type === 'extensible' && clause.rule !== '' && clause.rule !== IN_CHAIN) return true;
  const name = nameInDn(clause.value).replace(/@.*/, '');
  if (NAMING.has(attributeKey(attribute)) && STOCK_NAMES.has(textKey(name))) return true;
  return schemaAttribute(attribute)?.constructed === false && directory.coverage(attribute) !== 'present';
}

/**
 * For each filter, the clauses that only add another way to pass, beside one that some entries do
 * pass.
 */
const sparesIn = oncePer((context: CheckContext) =>
  oncePer((filter: ConfigFilter): ReadonlySet<Clause> => {
    const rule = context.ruleOf(filter);
    const included = context
      .assertionsOf(filter)
      .flatMap(({ list, clause }) => (list === 'include' ? clause : []));
    const test: Filter =
      rule.type === 'attribute' ? { type: 'or', filters: [rule.isIncluded, ...included] } : rule.test;
    const { preview } = context;
    return new Set(preview ? spareClauses(context.entriesFor(filter, preview), test) : []);
  }),
);

function spareClauses(checked: CheckedEntries, test: Filter, negated = false): Clause[] {
  if (test.type === 'not') return spareClauses(checked, test.filter, !negated);
  if (!isJunction(test)) return [];
  const signed = (part: Filter): Filter => (negated ? not(part) : part);
  const isPassed = (part: Filter): boolean => !checked.mayPass(signed(part)).isEmpty();
  const isUnusedClass = (part: Filter): boolean => clausesOf(part).every(isAboutClass) && !isPassed(part);
  // As in `(|(!(hidden=*))(hidden=FALSE))`, while nobody has the attribute.
  const isBesideItsAbsence = ({ attribute }: Clause): boolean =>
    checked.preview.directory.coverage(attribute) === 'absent' &&
    test.filters
      .map(signed)
      .some(
        (part) =>
          part.type === 'not' &&
          part.filter.type === 'present' &&
          sameAttribute(part.filter.attribute, attribute),
      );
  const isSpare = (part: Filter): boolean =>
    'attribute' in part
      ? part.type === 'present' || isAboutClass(part) || matchesNever(part) || isBesideItsAbsence(part)
      : isUnusedClass(part) ||
        (part.type === (negated ? 'or' : 'and') && operandsOf(part).some(isUnusedClass));
  const spares = (test.type === 'or') === negated ? [] : test.filters.filter(isSpare);
  return [
    ...(spares.length > 0 && test.filters.some(isPassed) ? spares.flatMap(clausesOf) : []),
    ...test.filters.flatMap((part) => spareClauses(checked, part, negated)),
  ];
}

/** `memberOf` never lists a primary group, so a careful filter tests the group's `primaryGroupID` beside it. */
function isHalfOfGroupTest(context: CheckContext, preview: Preview, assertion: Assertion): boolean {
  const { filter, clause, negated } = assertion;
  const isRidTest = sameAttribute(clause.attribute, 'primaryGroupID');
  return context.assertionsOn(filter, isRidTest ? 'memberOf' : 'primaryGroupID').some((other) => {
    const [ofGroup, ofRid] = isRidTest ? [other.clause, clause] : [clause, other.clause];
    const dn = groupTested(ofGroup);
    const rid = dnTested(ofRid);
    if (!dn || other.negated !== negated || (ridOf(dn, preview.directory) ?? rid) !== rid) return false;
    return negated || !context.entriesFor(filter, preview).mayPass(other.clause).isEmpty();
  });
}
