import { flagsEquality, notDisabledTest } from './mistakes/account-flags';
import { admitsComputers } from './mistakes/admits-computers';
import { admitsNobody } from './mistakes/admits-nobody';
import { badAssertion, dateOnNonDate } from './mistakes/bad-assertion';
import { noEffect, staleName, staleNameInLdap } from './mistakes/children-only';
import { clashingFilters, constantClause } from './mistakes/constant-logic';
import { dnWildcard, partialDn } from './mistakes/dns';
import { dropsContainers, dropsInnerOus, noRowForOus } from './mistakes/drops-containers';
import { duplicateFilter, duplicateValue, twinNodes } from './mistakes/duplicates';
import { lacksTarget, lacksTime } from './mistakes/lacks-target';
import { ldapNonstandard } from './mistakes/ldap-nonstandard';
import { conflictingValue, includeHasNoEffect, partialWildcard, starHasNoEffect } from './mistakes/lists';
import { badLogin, existingUsersOnly, noLogin } from './mistakes/logins';
import { nestedMembers, notAGroup, primaryGroup } from './mistakes/membership';
import { falseIsUnset, misleadingAttribute } from './mistakes/misleading-attribute';
import { neverExpires } from './mistakes/never-expires';
import { misplacedNodes } from './mistakes/nodes';
import { notAnAttribute } from './mistakes/not-an-attribute';
import { valueInOtherForm } from './mistakes/other-form';
import { partialExport } from './mistakes/partial-export';
import { suspectValue } from './mistakes/suspect-value';
import { syncsNobody } from './mistakes/syncs-nobody';
import { textOrder } from './mistakes/text-order';
import { deletesUsers, transformsNotPreviewed } from './mistakes/transforms';
import { unexpectedAccounts } from './mistakes/unexpected';
import { unknownAttribute } from './mistakes/unknown-attribute';
import { unusedClass, unusedValue } from './mistakes/unused';
import { withinIgnored } from './mistakes/within-ignored';
import { rareClass, wrongClass } from './mistakes/wrong-class';
import type { Check } from './context';
import type { CheckRow } from './precedence';

const checksIn = (rows: readonly CheckRow[]): Check[] => rows.map(({ check }) => check);

/** Mistakes that show without an export. They win over all that need one. */
const IN_THE_CONFIG: readonly CheckRow[] = [
  { check: notAnAttribute, isLocal: true, isCaution: true },
  { check: dateOnNonDate, losesTo: [notAnAttribute], isLocal: true, isCaution: true },
  { check: suspectValue, losesTo: [notAnAttribute], isLocal: true, isCaution: true },
  { check: partialWildcard, losesTo: [suspectValue], isLocal: true },
  { check: dnWildcard, losesTo: [suspectValue], isLocal: true, isCaution: true },
  { check: partialDn, losesTo: [dnWildcard], isLocal: true, isCaution: true },
  { check: badAssertion, losesTo: [partialDn], isLocal: true, isCaution: true },
  { check: ldapNonstandard, losesTo: [badAssertion], isLocal: true },
  { check: flagsEquality, losesTo: [badAssertion], isLocal: true },
  { check: neverExpires, losesTo: [badAssertion], isLocal: true },
  { check: primaryGroup, losesTo: [badAssertion] },
  { check: misleadingAttribute, losesTo: [badAssertion, dateOnNonDate], isLocal: true, isCaution: true },
  { check: notDisabledTest, isLocal: true },
  {
    check: constantClause,
    losesTo: [flagsEquality, neverExpires, misleadingAttribute, notDisabledTest],
    isLocal: true,
    isCaution: true,
  },
  { check: clashingFilters, losesTo: [constantClause], isCaution: true },
  { check: admitsComputers, losesTo: [clashingFilters] },
  { check: withinIgnored, isLocal: true },
  { check: dropsContainers },
  { check: noRowForOus },
  { check: includeHasNoEffect },
  { check: starHasNoEffect },
  { check: conflictingValue },
  { check: duplicateValue, isLocal: true },
  { check: duplicateFilter, isLocal: true },
  { check: twinNodes, isLocal: true },
  { check: transformsNotPreviewed, isLocal: true, isCaution: true },
  { check: noLogin, isLocal: true },
  { check: existingUsersOnly, isLocal: true },
];

/** Mistakes that the export shows. They win over the results that follow from them. */
const IN_THE_EXPORT: readonly CheckRow[] = [
  { check: unknownAttribute, losesTo: checksIn(IN_THE_CONFIG), isLocal: true, isCaution: true },
  { check: valueInOtherForm, losesTo: [unknownAttribute], isCaution: true },
  { check: wrongClass, losesTo: [valueInOtherForm], isCaution: true },
  { check: rareClass, losesTo: [valueInOtherForm] },
  { check: notAGroup, losesTo: [wrongClass], isCaution: true },
  { check: textOrder, losesTo: [wrongClass], isCaution: true },
  { check: falseIsUnset, losesTo: [wrongClass] },
  { check: noEffect, isCaution: true },
  { check: staleName, losesTo: [wrongClass, noEffect], isCaution: true },
  { check: staleNameInLdap, losesTo: [wrongClass, noEffect], isCaution: true },
  { check: dropsInnerOus, losesTo: [dropsContainers] },
  { check: partialExport, isCaution: true },
  { check: deletesUsers },
];

/** What the config does to the people, whatever the cause. */
const RESULTS: readonly CheckRow[] = [
  { check: admitsNobody, losesTo: checksIn(IN_THE_EXPORT) },
  { check: syncsNobody, losesTo: [admitsNobody] },
  { check: lacksTarget, losesTo: [wrongClass] },
  { check: lacksTime, losesTo: [wrongClass] },
  { check: misplacedNodes, losesTo: [admitsNobody], isCaution: true },
  { check: nestedMembers, losesTo: [admitsNobody] },
  { check: unusedValue, losesTo: [nestedMembers] },
  { check: unusedClass },
  { check: unexpectedAccounts, losesTo: [syncsNobody] },
  { check: badLogin },
];

/** Only `losesTo` decides which of two findings is reported. The order of the rows does not. */
export const CHECKS: readonly CheckRow[] = [...IN_THE_CONFIG, ...IN_THE_EXPORT, ...RESULTS];
